import Koblenz.Check.Goal
import Koblenz.Disproof.Apart
import Koblenz.Disproof.FiniteAlgebra

/-! # The reason `algebra`: the ends can only go down, and nothing is below both -/

namespace Koblenz.Check

/-- The most elements that the format allows. -/
def maxElements : Nat := 256

/-- The most assignments that are tried for one rule. They are all held in memory. -/
def maxAssignments : Nat := 2 ^ 22

variable {n : Nat}

private def element (e : Sexp) : Result (Fin (n + 1)) := do
  let value ← e.nat
  let ⟨small⟩ ← require (value < n + 1) "algebra: an element is too large"
  pure ⟨value, small⟩

private def operation (scope : Scope) (e : Sexp) : Result (Operation n) := do
  let symbol :: values ← e.field "operation" | e.expected "an operation"
  let symbol ← scope.symbol symbol
  let arity := scope.arities.getD symbol 0
  ensure (arity ≤ 64 ∧ values.length = (n + 1) ^ arity) "algebra: a table has the wrong size"
  pure ⟨symbol, arity, (← values.mapM element).toArray⟩

/-- The reflexive relation with these pairs. -/
private def order (pairs : List (Fin (n + 1) × Fin (n + 1))) (a b : Fin (n + 1)) : Bool :=
  a == b || pairs.contains (a, b)

/-- No reduct of the end is above it. -/
private def descends (operations : List (Operation n)) (pairs : List (Fin (n + 1) × Fin (n + 1)))
    (a : End) : Checked (∀ u, Rewrites a.rules a.term u →
      order pairs (a.term.eval (finiteAlgebra operations) fun _ => 0)
        (u.eval (finiteAlgebra operations) fun _ => 0)) := do
  let A := finiteAlgebra operations
  let ge := order pairs
  have refl (a) : ge a a = true := by simp [ge, order]
  let ⟨trans⟩ ← require (∀ a b, ge a b → ∀ c, ge b c → ge a c) "algebra: an order is not transitive"
  let ⟨monotone⟩ ← checkAll operations fun op =>
    require (op.IsMonotone A ge) "algebra: an operation is not monotone"
  let ⟨holds⟩ ← checkAll a.rules fun rule => do
    if (n + 1) ^ rule.vars.length > maxAssignments then
      unsupported s!"algebra: a rule has more than {maxAssignments} assignments"
    else require (rule.holdsIn A ge) "algebra: a rule goes up"
  pure ⟨fun _ steps => steps.tail_induction (refl _) fun _ _ _ step above =>
    trans _ _ above _ <| (finiteAlgebra_monotone refl monotone).step
      (fun rule mem => Rule.holdsIn_sound (holds rule mem)) _ step⟩

def algebra (scope : Scope) (a b : End) (fields : List Sexp) : Checked (Apart a b) := do
  let [size, operations, left, right] := fields | wrongFields "algebra"
  let n + 1 ← (← size.single "size").nat | reject "algebra: there is no element"
  ensure (n < maxElements) s!"algebra: there are more than {maxElements} elements"
  let operations : List (Operation n) ← operations.fieldOf "operations" (operation scope)
  let left ← left.fieldOf "left" (Sexp.pair element element)
  let right ← right.fieldOf "right" (Sexp.pair element element)
  let ⟨belowLeft⟩ ← descends operations left a
  let ⟨belowRight⟩ ← descends operations right b
  let value (t : Term) := t.eval (finiteAlgebra operations) fun _ => 0
  let ⟨apart⟩ ← require (∀ c, order left (value a.term) c → ¬ order right (value b.term) c)
    "algebra: an element is below both ends"
  pure ⟨fun u fromLeft fromRight => apart _ (belowLeft u fromLeft) (belowRight u fromRight)⟩

end Koblenz.Check
