import Koblenz.Check.Goal
import Koblenz.Termination.Interpretation
import Koblenz.Termination.PathOrderTest
import Koblenz.Termination.Weights

/-!
# Reading orders

Any parameters give an order here, so there is nothing to check. A symbol that is not listed gets a
default. Parameters that the format forbids give some other order, in which the rules are compared.
-/

namespace Koblenz.Check

/-- The most components that the format allows a vector. -/
def maxDimension : Nat := 64

private structure Entry where
  level : Nat := 0
  status : Status := .left
  weight : Nat := 0

/-- With a weight for variables it is a Knuth-Bendix order. That weight is taken off each term. -/
private def pathOrder (scope : Scope) (variableWeight : Option Nat) (entries : List (Nat × Entry)) :
    PathOrder :=
  let table := Std.HashMap.ofList entries
  { toWeights := match variableWeight with
      | none => .none
      | some w => .sums fun f arity => (table.getD f {}).weight + arity * w - w
    level f := (table.getD f {}).level
    status f := (table.getD f {}).status
    top := entries.foldl (max · ·.2.level) 0
    bound := scope.arities.foldl max 0 }

private def rank (scope : Scope) (e : Sexp) : Result (Nat × Entry) := do
  let [f, level, status] ← e.field "rank" | wrongFields "rank"
  let status ← match status with
    | .word "left" => pure Status.left
    | .word "right" => pure .right
    | .word "multiset" => pure .multiset
    | other => other.expected "a status"
  pure (← scope.symbol f, { level := ← level.nat, status })

private def weight (scope : Scope) (e : Sexp) : Result (Nat × Entry) := do
  let [f, level, weight] ← e.field "weight" | wrongFields "weight"
  pure (← scope.symbol f, { level := ← level.nat, weight := ← weight.nat })

/-- Symbols with weights, greatest first, of which those in `reversed` compare from the right. -/
private def ranked (scope : Scope) (symbols : List (Nat × Nat)) (reversed : Sexp) :
    Result (List (Nat × Entry)) := do
  let reversed ← reversed.fieldOf "reversed" scope.symbol
  pure <| symbols.reverse.zipIdx.map fun ((f, weight), level) =>
    (f, { level, weight, status := if f ∈ reversed then .right else .left })

private def monomial (e : Sexp) : Result Monomial := do
  let coefficient :: unknowns ← e.field "*" | e.expected "a monomial"
  let unknowns ← unknowns.mapM (Sexp.pair Sexp.nat Sexp.nat)
  ensure (∀ x ∈ unknowns, 0 < x.1 ∧ 0 < x.2) "arguments and components are counted from 1"
  pure ⟨← coefficient.nat, unknowns.map fun x => (x.1 - 1, x.2 - 1)⟩

def interpretation (scope : Scope) (fields : List Sexp) : Result Interpretation := do
  let dimension :: maps := fields | wrongFields "interpretation"
  let dimension ← dimension.nat
  ensure (dimension ≤ maxDimension) s!"an interpretation has more than {maxDimension} components"
  let table := Std.HashMap.ofList <| ← maps.mapM fun e => do
    let f :: sums ← e.field "map" | wrongFields "map"
    pure (← scope.symbol f, ← sums.mapM fun sum => do (← sum.items).mapM monomial)
  pure ⟨dimension, fun f arity => table[f]?.getD (Interpretation.sum dimension arity)⟩

/-- Reads a path order of any kind. The two for AC serve when no symbol is AC. -/
def readPathOrder (scope : Scope) (e : Sexp) : Result PathOrder := do
  match ← e.tagged with
  | ("path-order", ranks) => pure (pathOrder scope none (← ranks.mapM (rank scope)))
  | ("knuth-bendix-order", fields) =>
    let w :: weights := fields | wrongFields "knuth-bendix-order"
    pure (pathOrder scope (some (← w.nat)) (← weights.mapM (weight scope)))
  | ("ac-rpo", fields) =>
    let [precedence, reversed] := fields | wrongFields "ac-rpo"
    let symbols ← precedence.fieldOf "precedence" scope.symbol
    pure (pathOrder scope none (← ranked scope (symbols.map (·, 0)) reversed))
  | ("ac-kbo", fields) =>
    let [precedence, reversed, w] := fields | wrongFields "ac-kbo"
    let symbols ← precedence.fieldOf "precedence" (Sexp.pair scope.symbol Sexp.nat)
    pure (pathOrder scope (some (← (← w.single "variable-weight").nat))
      (← ranked scope symbols reversed))
  | (tag, _) => unsupported s!"the order `{tag}` is not covered"

def monotoneOrder (scope : Scope) (e : Sexp) : Result { order : Order // order.Monotone } := do
  match ← e.tagged with
  | ("interpretation", fields) => pure ⟨_, (← interpretation scope fields).strengthen_monotone⟩
  | _ => pure ⟨_, (← readPathOrder scope e).monotone⟩

def orients (order : Order) (rules : List Rule) : Checked (order.Orients rules) :=
  checkAll rules fun rule => require (order.weakly rule.lhs rule.rhs) "a rule increases in an order"

end Koblenz.Check
