import Koblenz.Check.Ground.Nodes
import Koblenz.Ground.Unique

/-! # The field `classes`, and the normal forms in them -/

namespace Koblenz.Ground

/-- Accepts any partition that is closed under the rules and under congruence. -/
def Classes.read (G : Graph) (field : Sexp) : Result (Classes G) := do
  let lists ← field.fieldOf "classes" fun e => do (← e.items).mapM (readNode G.size)
  let names := overwrite (.ofFn id) <| lists.flatMap fun
    | [] => []
    | members@(first :: _) => members.map (·, first)
  let cls (n : G.Node) := names[n]
  let firsts : Std.HashMap (G.Node × G.Node) G.Node := Fin.foldl G.size (init := {}) fun firsts n =>
    match G.sideOf cls n with
    | some p => firsts.insertIfNew p n
    | none => firsts
  let sides : Vector G.Node G.size := .ofFn fun n =>
    match G.sideOf cls n with
    | some p => firsts.getD p p.1
    | none => n
  let ⟨rule⟩ ← eachNode fun l => require (∀ r ∈ G.rightSides l, cls l = cls r)
    s!"ground: a rule leads from node {l} out of its class"
  let ⟨side⟩ ← eachNode fun n : G.Node =>
    require (cls sides[n] = cls n ∧ G.sideOf cls sides[n] = G.sideOf cls n)
      s!"ground: nodes {n} and {sides[n]} are on one side, but in two classes"
  pure {
    cls, side := (sides[·]), rule := rule _ _
    side_cls := fun n => (side n).1
    sideOf_side := fun n => (side n).2
    side_eq := fun hm hn => by simp [sides, hm, hn] }

/-- Each chosen class has one normal form at most, which is a node. -/
def UniqueForms.check (N : Nodes) (C : Classes N.toGraph) (chosen : N.Node → Bool) :
    Result (UniqueForms C (chosen · = true)) := do
  let normal := (List.finRange N.size).filter N.normal
  let forms := overwrite (.replicate N.size none) (normal.map fun n => (C.cls n, some n))
  let ⟨only⟩ ← eachNode fun n : N.Node =>
    require (chosen (C.cls n) → N.normal n → forms[C.cls n] = some n)
      s!"ground: the class of node {n} has two normal forms"
  let ⟨below⟩ ← eachNode fun n : N.Node =>
    require (∀ p ∈ N.sideOf C.cls n, chosen (C.cls n) → chosen p.1 ∧ chosen p.2 ∧
        ∀ l ∈ forms[p.1], ∀ r ∈ forms[p.2], N.listed l r)
      s!"ground: the side of node {n} may have a normal form that is no node"
  pure {
    form := (forms[·])
    form_eq := fun n h normal => only n h (N.normal_iff.2 normal)
    below := fun n c d side h =>
      have ⟨left, right, listed⟩ := below n (c, d) side h
      ⟨left, right, fun l r hl hr => Nodes.of_listed (listed l hl r hr)⟩ }

/-- The same for all classes. -/
def UniqueForms.checkAll (N : Nodes) (C : Classes N.toGraph) :
    Result (UniqueForms C fun _ => True) := do
  let U ← check N C fun _ => true
  pure {
    form := U.form
    form_eq := fun n _ => U.form_eq n rfl
    below := fun n c d side _ => ⟨trivial, trivial, (U.below n c d side rfl).2.2⟩ }

end Koblenz.Ground
