import Koblenz.Check.Conversion

/-! # `redundant-rules`: another system with the same derivations, or the same conversions -/

namespace Koblenz.Check

def redundantRules : StepCheck := fun env goal fields => do
  let [rules, added, removed, proof] := fields | wrongFields "redundant-rules"
  let rules ← rules.fieldOf "rules" env.scope.rule
  let removed ← removed.fieldOf "removed" env.scope.conversion
  let ⟨derives⟩ ← checkDerives goal.rules rules (← added.fieldOf "added" env.scope.conversion)
  match ← env.confluence goal rules (← proof.single "proof") with
  | isTrue cr =>
    let ⟨converts⟩ ← checkConverts rules goal.rules removed
    pure (goal.ofConfluent (.of_redundant derives converts cr))
  | isFalse lacks =>
    let ⟨back⟩ ← checkDerives rules goal.rules removed
    goal.ofNotConfluent fun cr => lacks (.of_redundant back derives.converts cr)

end Koblenz.Check
