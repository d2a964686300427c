import Koblenz.Check.Ground.Nodes
import Koblenz.Data.Facts
import Koblenz.Ground.Closed

/-!
# The fields `sets` and `reducts`

The product of two sets is found through the applications that use a member of one of them,
whichever has fewer.
-/

namespace Koblenz.Ground

structure NodeSet (size : Nat) where
  members : List (Fin size)
  table : Std.HashSet (Fin size)
  contains_iff : ∀ {n}, table.contains n = true ↔ n ∈ members
  /-- The work of listing the applications with a member as their left argument. -/
  leftCost : Nat
  rightCost : Nat

/-- Numbered sets. A number that is not defined stands for the empty set. -/
structure Sets (G : Graph) where
  sets : Array (NodeSet G.size)
  empty : NodeSet G.size
  empty_eq : empty.members = []
  /-- The applications with a node as their left, and as their right argument. -/
  leftUses : Groups (Option G.Node) G.Node
  rightUses : Groups (Option G.Node) G.Node
  mem_uses : ∀ {n l r}, G.shape n = .apply l r → n ∈ leftUses.get l ∧ n ∈ rightUses.get r

namespace Sets

variable {G : Graph} {S : Sets G} {X A B : Nat} {n l r : G.Node}

def get (S : Sets G) (X : Nat) : NodeSet G.size := S.sets.getD X S.empty

def members (S : Sets G) (X : Nat) : List G.Node := (S.get X).members

def Has (S : Sets G) (X : Nat) (n : G.Node) : Prop := n ∈ S.members X

instance : Decidable (S.Has X n) := decidable_of_iff _ (S.get X).contains_iff

theorem lt_size (has : S.Has X n) : X < S.sets.size := Nat.lt_of_not_le fun beyond => by
  simp [Has, members, get, Array.getD, Nat.not_lt.2 beyond, S.empty_eq] at has

/-- The nodes that apply a member of `A` to a member of `B`. -/
def product (S : Sets G) (A B : Nat) : List G.Node :=
  let candidates :=
    if (S.get A).leftCost ≤ (S.get B).rightCost then (S.members A).flatMap (S.leftUses.get ∘ some)
    else (S.members B).flatMap (S.rightUses.get ∘ some)
  candidates.filter fun n =>
    match G.shape n with
    | .symbol _ => false
    | .apply l r => S.Has A l && S.Has B r

theorem mem_product (shape : G.shape n = .apply l r) :
    n ∈ S.product A B ↔ S.Has A l ∧ S.Has B r := by
  simp only [product, List.mem_filter, shape, Bool.and_eq_true, decide_eq_true_eq]
  refine and_iff_right_of_imp fun ⟨left, right⟩ => ?_
  split
  · exact List.mem_flatMap.2 ⟨l, left, (S.mem_uses shape).1⟩
  · exact List.mem_flatMap.2 ⟨r, right, (S.mem_uses shape).2⟩

theorem hasProduct (h : ∀ n ∈ S.product A B, S.Has X n) : HasProduct S.Has X A B :=
  fun n _ _ shape left right => h n ((mem_product shape).2 ⟨left, right⟩)

def read (G : Graph) (field : Sexp) : Result (Sets G) := do
  let leftUses := Groups.byKey (fun n => (G.arguments n).map (·.1)) (List.finRange G.size)
  let rightUses := Groups.byKey (fun n => (G.arguments n).map (·.2)) (List.finRange G.size)
  let counts (uses : Groups (Option G.Node) G.Node) : Vector Nat G.size :=
    .ofFn fun n => 1 + (uses.get n).length
  let (left, right) := (counts leftUses, counts rightUses)
  let make (members : List G.Node) : NodeSet G.size :=
    ⟨members, .ofList members, by simp, members.foldl (· + left[·]) 0, members.foldl (· + right[·]) 0⟩
  let sets ← (← field.field "sets").toArray.mapIdxM fun index e => do
    let number :: members ← e.field "set" | e.expected "a set"
    ensure ((← number.nat) = index) s!"ground: set {number.brief} is out of order"
    pure (make (← members.mapM (readNode G.size)))
  pure ⟨sets, make [], rfl, leftUses, rightUses, fun h => by simp [leftUses, rightUses, Graph.arguments_eq h]⟩

/-- A field that gives some nodes a set. The others get the empty set. -/
def assignment (S : Sets G) (field : Sexp) (tag : String) : Result (Vector Nat G.size) :=
  overwrite (.replicate _ S.sets.size) <$> field.fieldOf tag (Sexp.pair (readNode G.size) Sexp.nat)

def holds (S : Sets G) (X : Nat) (n : G.Node) : Checked (S.Has X n) :=
  require (S.Has X n) s!"ground: node {n} has no set, or set {X} lacks it"

/-- Adds to `covered` the product that holds `n`, unless an earlier one does. -/
private def cover (S : Sets G) (reducts : Vector Nat G.size) (X : Nat)
    (covered : Facts (Covered S.Has X)) (n : G.Node) : Result (Facts (Covered S.Has X)) := do
  if (covered.find? n).isSome then return covered
  match shape : G.shape n with
  | .symbol _ => pure (covered.insert n fun _ _ h => nomatch shape.symm.trans h)
  | .apply l r =>
    let product := S.product reducts[l] reducts[r]
    let ⟨all⟩ ← checkAll product fun m => S.holds X m
    pure <| covered.insertAll <| product.attachWith _ fun _ mem _ _ shape =>
      have ⟨left, right⟩ := (mem_product shape).1 mem
      ⟨_, _, left, right, hasProduct all⟩

def closed (S : Sets G) (reducts : Vector Nat G.size) : Checked (Closed S.Has) := do
  let ⟨all⟩ ← checkAll (List.range S.sets.size) fun X => do
    let covered ← (S.members X).foldlM (S.cover reducts X) {}
    checkAll (S.members X) fun n => do
      let ⟨rules⟩ ← checkAll (G.rightSides n) fun r => S.holds X r
      let ⟨inside⟩ ← need (covered.find? n) s!"ground: the arguments of node {n} need sets"
      pure (PLift.up (And.intro rules inside))
  pure ⟨fun X n has => all X (List.mem_range.2 (lt_size has)) n has⟩

end Sets

end Koblenz.Ground
