import Koblenz.Check.Goal
import Koblenz.Data.Groups
import Koblenz.Ground.Currying
import Koblenz.Ground.Graph

/-!
# The field `nodes`

The table is read, and the sides of all rules are looked up in it. That shows that the system is
ground, and that the graph is its curried form.

Here and in the other ground checks, a table is first filled by code that needs no proof, and is then
tested, node by node, for what the theorems ask of it.
-/

namespace Koblenz.Ground

variable {size : Nat}

-- Or else `∀ n ∈ list, p n` would be decided by trying every node, in quadratic time overall.
attribute [scoped instance high] List.decidableBAll Option.decidableForallMem

/-- Runs a check on each node. -/
@[inline] def eachNode {P : Fin size → Prop} (check : ∀ n, Checked (P n)) : Checked (∀ n, P n) := do
  let ⟨all⟩ ← checkAll (List.finRange size) fun n => check n
  pure ⟨fun n => all n (List.mem_finRange n)⟩

/-- A table that is filled from the first node to the last. -/
@[specialize] def bottomUp {α : Type} (blank : α) (value : (Fin size → α) → Fin size → α) :
    Vector α size :=
  Fin.foldl size (fun table n => table.set n (value (table[·]) n)) (.replicate size blank)

/-- A table with the given entries. -/
def overwrite {α : Type} (table : Vector α size) (entries : List (Fin size × α)) : Vector α size :=
  entries.foldl (fun table (n, a) => table.set n a) table

def readNode (size : Nat) (e : Sexp) : Result (Fin size) := do
  let n ← e.nat
  if h : n < size then pure ⟨n, h⟩ else reject s!"ground: node {n} is not defined"

private def readShape (scope : Scope) (size index : Nat) (e : Sexp) : Result (Shape size) := do
  let (tag, number :: rest) ← e.tagged | e.expected "a node"
  ensure ((← number.nat) = index) s!"ground: node {number.brief} is out of order"
  match tag, rest with
  | "symbol", [f] => pure (.symbol (← scope.symbol f))
  | "apply", [l, r] => pure (.apply (← readNode size l) (← readNode size r))
  | _, _ => e.expected "a node"

mutual
/-- The node of a term. A term with a variable has none. -/
private def locate (find : Shape size → Option (Fin size)) : Term → Option (Fin size)
  | .var _ => none
  | .app f args => (find (.symbol f)).bind fun head => locateAll find head args

private def locateAll (find : Shape size → Option (Fin size)) (head : Fin size) :
    List Term → Option (Fin size)
  | [] => some head
  | t :: rest =>
    (locate find t).bind fun arg => (find (.apply head arg)).bind fun n => locateAll find n rest
end

private theorem curry_locate (G : Graph) {find : Shape G.size → Option G.Node}
    (sound : ∀ {s n}, find s = some n → G.shape n = s) (σ : Subst) {t : Term} {n : G.Node}
    (h : locate find t = some n) : curry (t.subst σ) = G.term n := by
  induction t generalizing n with
  | var x => cases h
  | app f args ih =>
    obtain ⟨head, found, h⟩ := Option.bind_eq_some_iff.1 h
    rw [Term.subst_app, curry, ← Graph.term_symbol (sound found)]
    clear found ‹locate find (.app f args) = some n›
    induction args generalizing head with
    | nil => cases h; rfl
    | cons t args rest =>
      rw [List.forall_mem_cons] at ih
      simp only [locateAll, Option.bind_eq_some_iff] at h
      obtain ⟨arg, located, m, found, h⟩ := h
      rw [List.map_cons, applyAll, ih.1 located, ← Graph.term_apply (sound found), rest ih.2 m h]

/-- A graph, with what the checks look up in it. -/
structure Nodes extends Graph where
  find : Shape size → Option (Fin size)
  shape_find : ∀ {s n}, find s = some n → shape n = s
  normal : Fin size → Bool
  normal_iff : ∀ {n}, normal n = true ↔ toGraph.Normal (toGraph.term n)

namespace Nodes

/-- The application of one node to another is a node. -/
def listed (N : Nodes) (l r : N.Node) : Bool := (N.find (.apply l r)).isSome

theorem of_listed {N : Nodes} {l r : N.Node} (h : N.listed l r = true) :
    ∃ n, N.shape n = .apply l r :=
  (Option.isSome_iff_exists.1 h).imp fun _ => N.shape_find

private def isNormal (G : Graph) (normal : G.Node → Bool) (n : G.Node) : Bool :=
  (G.rightSides n).isEmpty && match G.shape n with
    | .symbol _ => true
    | .apply l r => normal l && normal r

private def withNormal (G : Graph) (find : Shape G.size → Option G.Node)
    (sound : ∀ {s n}, find s = some n → G.shape n = s) : Result { N : Nodes // N.toGraph = G } := do
  let normal := bottomUp false (isNormal G)
  let ⟨settled⟩ ← require (∀ n ∈ List.finRange G.size, normal[n] = isNormal G (normal[·]) n)
    "ground: the normal nodes are not settled"
  have normal_iff (n : G.Node) : normal[n] = true ↔ G.Normal (G.term n) := by
    induction n using Graph.induct with
    | symbol n f shape => rw [settled n (by simp), Graph.normal_iff]; simp [isNormal, shape]
    | apply n l r shape left right =>
      rw [settled n (by simp), Graph.normal_iff]
      simp only [isNormal, shape, Bool.and_eq_true, left, right]
      simp
  pure ⟨⟨G, find, sound, (normal[·]), normal_iff _⟩, rfl⟩

private def Shape.Below (n : Fin size) : Shape size → Bool
  | .symbol _ => true
  | .apply l r => l < n && r < n

def read (scope : Scope) (R : TRS) (valid : R.Valid) (field : Sexp) :
    Result { N : Nodes // Curries R N.Rules } := do
  let items := (← field.field "nodes").toArray
  let size := items.size
  let shapes ← items.toVector.mapIdxM (readShape scope size)
  let index : Std.HashMap (Shape size) (Fin size) :=
    Fin.foldl size (fun index n => index.insert shapes[n] n) (.emptyWithCapacity size)
  let find (s : Shape size) := index[s]?.filter (shapes[·] = s)
  let ⟨ordered⟩ ← eachNode fun n : Fin size =>
    require (Shape.Below n shapes[n]) s!"ground: node {n} comes before its arguments"
  let ⟨found⟩ ← eachNode fun n : Fin size =>
    require (find shapes[n] = some n) s!"ground: node {n} is listed twice"
  let sides (rule : Rule) := (locate find rule.lhs).bind fun l => (locate find rule.rhs).map (l, ·)
  let located := R.rules.map sides
  let ⟨all⟩ ← require (located.all Option.isSome) "ground: a side of a rule is not among the nodes"
  let rules := Groups.of (located.filterMap id)
  let G : Graph := {
    size, shape := (shapes[·]), rightSides := rules.get
    ordered := fun {n l r} h => by have := ordered n; rw [h] at this; simpa [Shape.Below] using this
    distinct := fun {m n} h => Option.some.inj ((found m).symm.trans (h ▸ found n)) }
  have sound {s n} (h : find s = some n) : G.shape n = s :=
    of_decide_eq_true (Option.filter_eq_some_iff.1 h).2
  have curried {rule l r} (h : sides rule = some (l, r)) σ :
      curry (rule.lhs.subst σ) = G.term l ∧ curry (rule.rhs.subst σ) = G.term r := by
    obtain ⟨_, lhs, h⟩ := Option.bind_eq_some_iff.1 h
    obtain ⟨_, rhs, ⟨⟩⟩ := Option.map_eq_some_iff.1 h
    exact ⟨curry_locate G sound σ lhs, curry_locate G sound σ rhs⟩
  have mem {l r : Fin size} : r ∈ G.rightSides l ↔ ∃ rule ∈ R.rules, sides rule = some (l, r) := by
    simp only [G, rules, Groups.mem_of, located, List.filterMap_map, List.mem_filterMap]; rfl
  have curries : Curries R G.Rules := {
    valid
    forth := fun rule hr σ =>
      have ⟨(l, r), h⟩ := Option.isSome_iff_exists.1
        (List.all_eq_true.1 all _ (List.mem_map_of_mem hr))
      ⟨l, r, mem.2 ⟨rule, hr, h⟩, curried h σ⟩
    back := by
      rintro _ _ ⟨l, r, h, rfl, rfl⟩
      obtain ⟨rule, listed, h⟩ := mem.1 h
      exact ⟨rule, listed, by simpa [eq_comm] using curried h .var⟩ }
  let N ← withNormal G find sound
  pure ⟨N.1, N.2.symm ▸ curries⟩

end Nodes

end Koblenz.Ground
