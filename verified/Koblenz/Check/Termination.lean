import Koblenz.Check.DependencyPairs

/-!
# Termination, by the removal of rules and then by dependency pairs

Each order removes all rules that decrease in it, whichever are listed.
-/

namespace Koblenz.Check

/-- Removes rules by each order in turn, and leaves the rest to `finish`. -/
def removeBy (finish : (strict weak : List Rule) → Checked (Terminates strict weak))
    (strict weak : List Rule) :
      List { order : Order // order.Monotone } → Checked (Terminates strict weak)
  | [] => if none : strict = [] then pure ⟨none ▸ .nil⟩ else finish strict weak
  | ⟨order, monotone⟩ :: orders => do
    let ⟨oriented⟩ ← orients order (strict ++ weak)
    (removeBy finish (order.keep strict) (order.keep weak) orders).imp (.remove monotone oriented)

def rulesLeft (strict weak : List Rule) : Checked (Terminates strict weak) :=
  reject "termination: a rule does not decrease"

/-- Checks `(termination (removals ...) ...)`. -/
def terminates (scope : Scope) (strict weak : List Rule) (e : Sexp) :
    Checked (Terminates strict weak) := do
  let removals :: pairs ← e.field "termination" | wrongFields "termination"
  let orders ← removals.fieldOf "removals" fun removal => do
    let [order, _] ← removal.field "remove" | wrongFields "remove"
    monotoneOrder scope (← order.single "order")
  match pairs with
  | [] => removeBy rulesLeft strict weak orders
  | [pairs] => removeBy (byDependencyPairs scope pairs) strict weak orders
  | _ => wrongFields "termination"

end Koblenz.Check
