import Koblenz.Check.Sorts.Types
import Koblenz.Data.Groups

/-!
# `persistence`, with no order on the sorts

The rules of each part are computed, and the listed ones are not read. Each sort is raised by one,
which leaves sort 0 to the symbols and places that no rule has.
-/

namespace Koblenz.Check

open Sorting

/-- Adds the argument sorts of the symbols of these sorts, until that adds nothing. -/
private def reach (types : List (List Nat × Nat)) (sorts : List Nat) : (fuel : Nat) → List Nat
  | 0 => sorts
  | fuel + 1 =>
    let more := distinct (sorts ++ (types.filter (·.2 ∈ sorts)).flatMap (·.1))
    if more.length ≤ sorts.length then sorts else reach types more fuel

def persistence : StepCheck := fun env goal fields => do
  let [types, order, parts] := fields | wrongFields "persistence"
  unless (← order.field "order").isEmpty do unsupported "`persistence` is covered only with no order"
  let types : Types := (← readTypes env.scope types).map fun _ (args, s) => (args.map (· + 1), s + 1)
  let S := ofTypes types
  let ⟨fits⟩ ← S.checkFits goal
  let mut confluent : List { sorts // S.Closed sorts ∧ Confluent (S.part sorts goal.rules) } := []
  for e in ← parts.field "parts" do
    let [sort, _, proof] ← e.field "part" | wrongFields "part"
    let sorts := reach types.values [0, (← (← sort.single "sort").nat) + 1] (types.size + 1)
    let ⟨closed⟩ ← checkClosed types sorts "persistence: the sorts of a part are not closed"
    match ← env.confluence goal (S.part sorts goal.rules) (← proof.single "proof") with
    | isTrue cr => confluent := ⟨sorts, closed, cr⟩ :: confluent
    | isFalse lacks => return ← goal.ofNotConfluent fun cr => lacks (fits.cr_part closed cr)
  let all := confluent
  let ⟨covered⟩ ← checkAll goal.rules fun rule =>
    require (∃ part ∈ all, S.rootSort rule.lhs ∈ part.1) "persistence: a rule is in no part"
  pure (goal.ofConfluent (fits.cr_of_parts fun rule mem =>
    have ⟨part, _, sort⟩ := covered rule mem
    ⟨part.1, sort, part.2⟩))

end Koblenz.Check
