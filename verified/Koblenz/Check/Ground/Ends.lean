import Koblenz.Check.Ground.Classes
import Koblenz.Check.Ground.Links
import Koblenz.Data.Facts
import Koblenz.Ground.Ends

/-! # The fields `ends` and `stable`, which prove CR or NFP -/

namespace Koblenz.Ground

variable {G : Graph} {C : Classes G}

/-- Ends and stable sides, with the tables that list them. -/
structure ListedEnds (C : Classes G) extends Ends C where
  ends : Groups G.Node G.Node
  stable : Groups G.Node G.Node
  mem_ends : ∀ {e c}, IsEnd e → C.cls e = c → e ∈ ends.get c
  mem_stable : ∀ {p c}, Stable p → C.cls p = c → p ∈ stable.get c
  /-- The end of a node, if it rewrites back to the node. -/
  home : (n : G.Node) → Option { e // G.Reaches e n }

namespace ListedEnds

private def BecomesNode (pair : G.Node × G.Node) : Prop :=
  ∃ m, G.Steps (.apply (G.term pair.1) (G.term pair.2)) (G.term m)

/-- The pairs of ends at which some application has its arguments. -/
private def becoming (home : (n : G.Node) → Option { e // G.Reaches e n }) :
    Facts (BecomesNode (G := G)) :=
  Facts.insertAll {} <| (List.finRange G.size).filterMap fun m =>
    match shape : G.shape m with
    | .symbol _ => none
    | .apply l r => do
      let (⟨a, left⟩, ⟨b, right⟩) := (← home l, ← home r)
      some ⟨(a, b), m, Graph.term_apply shape ▸ steps_apply left right⟩

def read (C : Classes G) (links : Links G) (endsField stableField : Sexp) :
    Result (ListedEnds C) := do
  let node := readNode G.size
  let endOf := overwrite (.ofFn id) (← endsField.fieldOf "ends" (Sexp.pair node node))
  let ⟨down⟩ ← eachNode fun n : G.Node => need (links.reaches? n endOf[n])
    s!"ground: node {n} is not shown to rewrite to its end"
  let ⟨final⟩ ← eachNode fun n : G.Node => require (endOf[endOf[n]] = endOf[n])
    s!"ground: the end of node {n} is no end"
  let ends := Groups.byKey C.cls ((List.finRange G.size).filter fun e => endOf[e] = e)
  -- A symbol rewrites to its end, so it need not count as stable.
  let listed := (← stableField.fieldOf "stable" node).filter fun n => (G.sideOf C.cls n).isSome
  let sides := Std.HashSet.ofList (listed.map C.side)
  let stable := Groups.byKey C.cls sides.toList
  let home (n : G.Node) : Option { e // G.Reaches e n } :=
    (links.reaches? endOf[n] n).map fun h => ⟨endOf[n], PLift.down h⟩
  let becomes := becoming home
  let ⟨unstable⟩ ← eachNode fun n : G.Node =>
    require (C.side n = n → ¬ sides.contains n → ∀ p ∈ G.sideOf C.cls n,
        (stable.get p.1).isEmpty ∧ (stable.get p.2).isEmpty ∧
        ∀ a ∈ ends.get p.1, ∀ b ∈ ends.get p.2, (becomes.find? (a, b)).isSome)
      s!"ground: the side of node {n} may be stable, but is not listed"
  have mem_ends {e c : G.Node} (h : endOf[e] = e) (same : C.cls e = c) : e ∈ ends.get c :=
    Groups.mem_byKey.2 ⟨List.mem_filter.2 ⟨List.mem_finRange e, decide_eq_true h⟩, same⟩
  have mem_stable {p c} (h : sides.contains p = true) (same : C.cls p = c) : p ∈ stable.get c :=
    Groups.mem_byKey.2 ⟨Std.HashSet.mem_toList.2 h, same⟩
  pure {
    IsEnd := fun e => endOf[e] = e
    Stable := (sides.contains · = true)
    reach := fun n => ⟨_, final n, down n⟩
    unstable := fun n c d named side notStable =>
      have ⟨left, right, all⟩ := unstable n named notStable (c, d) side
      have empty {p c} h (nil : (stable.get c).isEmpty = true) (same : C.cls p = c) : False :=
        List.not_mem_nil (List.isEmpty_iff.1 nil ▸ mem_stable h same)
      ⟨fun _ h => ⟨empty h left, empty h right⟩, fun a b ha hb hc hd =>
        (Option.get _ (all a (mem_ends ha hc) b (mem_ends hb hd))).down⟩
    ends, stable, mem_ends, mem_stable, home }

def cr (E : ListedEnds C) (links : Links G) : Checked (CR G.Step) := do
  let onSide : Facts fun pair : G.Node × G.Node => ∃ m, G.Reaches pair.1 m ∧ C.side m = pair.2 :=
    Facts.insertAll {} <| (List.finRange G.size).filterMap fun m =>
      if (E.stable.get (C.cls m)).isEmpty then none
      else (E.home m).map fun ⟨e, h⟩ => ⟨(e, C.side m), m, h, rfl⟩
  let ⟨single⟩ ← eachNode fun c => require (∀ p ∈ E.stable.get c, ∀ q ∈ E.stable.get c, p = q)
    s!"ground: the class of node {c} has two stable sides"
  let ⟨onto⟩ ← eachNode fun c => checkAll (E.stable.get c) fun p => checkAll (E.ends.get c) fun e =>
    need (onSide.find? (e, p)) s!"ground: node {e} does not reach its stable side"
  let ⟨join⟩ ← eachNode fun c => checkAll (E.ends.get c) fun a => checkAll (E.ends.get c) fun b => do
    let link ← links.get a b
    let ⟨valley⟩ ← require link.valley s!"ground: nodes {a} and {b} are not shown joinable"
    pure (PLift.up (link.of_valley valley))
  pure ⟨Ends.Join.cr (E := E.toEnds) {
    ends := fun a b ha hb same => join _ a (E.mem_ends ha same) b (E.mem_ends hb rfl)
    single := fun p q hp hq same => single _ p (E.mem_stable hp same) q (E.mem_stable hq rfl)
    onto := fun e p he hp same => onto _ p (E.mem_stable hp rfl) e (E.mem_ends he same) }⟩

def nfp (N : Nodes) {C : Classes N.toGraph} (E : ListedEnds C) : Checked (NFP N.Step) := do
  let U ← UniqueForms.checkAll N C
  let ⟨only⟩ ← eachNode fun n : N.Node =>
    require (N.normal n →
        (∀ e ∈ E.ends.get (C.cls n), e = n) ∧ ∀ p ∈ E.stable.get (C.cls n), p = C.side n)
      s!"ground: the class of the normal node {n} has another end, or another stable side"
  have normalise : E.Normalise := fun n normal =>
    have ⟨ends, stable⟩ := only n (N.normal_iff.2 normal)
    ⟨fun e he same => ends e (E.mem_ends he same), fun p hp same => stable p (E.mem_stable hp same)⟩
  pure ⟨normalise.nfp U⟩

end ListedEnds

end Koblenz.Ground
