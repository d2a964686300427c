import Koblenz.Check.ClosedPairs
import Koblenz.Check.Ground.Steps
import Koblenz.Check.Implied
import Koblenz.Check.KnuthBendix
import Koblenz.Check.Labelling
import Koblenz.Check.NormalForms
import Koblenz.Check.RedundantRules
import Koblenz.Check.Reversible
import Koblenz.Check.Sorts.Persistence
import Koblenz.Check.Sorts.QuasiLeftLinear
import Koblenz.Check.Strings.Sweep
import Koblenz.Check.Strings.Windows
import Koblenz.Check.Witness

/-!
# The steps that are covered

To add a step, write its `StepCheck` in a file of its own, and give it a line here and in
`steps.txt`.
-/

namespace Koblenz

def stepCheck? : (tag : String) → Option StepCheck
  | "ground-unc" => some Ground.unc
  | "ground-ends" => some Ground.ends
  | "ground-unr" => some Ground.unr
  | "ground-counterexample" => some Ground.counterexample
  | "implied" => some Check.implied
  | "non-joinable-fork" => some Check.nonJoinableFork
  | "two-normal-forms" => some Check.twoNormalForms
  | "unreachable-normal-form" => some Check.unreachableNormalForm
  | "redundant-rules" => some Check.redundantRules
  | "mirror" => some Strings.checkMirror
  | "sweep" => some Strings.checkSweep
  | "string-windows" => some Strings.checkWindows
  | "persistence" => some Check.persistence
  | "quasi-left-linear" => some Check.quasiLeftLinear
  | "orthogonal" => some Check.orthogonal
  | "closed-pairs" => some Check.closedPairs
  | "knuth-bendix" => some Check.knuthBendix
  | "modulo-ac" => some Check.completion
  | "reversible" => some Check.reversible
  | "rule-labelling" => some Check.ruleLabelling
  | "parallel-labelling" => some Check.parallelLabelling
  | "unc-completion" => some Check.uncCompletion
  | "dead-ends" => some Check.deadEnds
  | _ => none

/-- Checks a proof whose steps nest at most `depth` deep. -/
def solve (scope : Scope) : (depth : Nat) → (goal : Goal) → Sexp → Result (Answer goal)
  | 0, _, _ => reject "the steps nest too deeply"
  | depth + 1, goal, proof => do
    let (tag, fields) ← proof.tagged
    let some check := stepCheck? tag | unsupported s!"the step `{tag}` is not covered"
    check ⟨scope, solve scope depth⟩ goal fields

/-- Accepts a proof only if the claim is true of the system. -/
def checkProof (scope : Scope) (system : TRS) (claim : Claim) (proof : Sexp) :
    Checked (claim.Holds system) := do
  let ⟨valid⟩ ← checkValid system
  let ⟨verdict, holds⟩ ← solve scope maxNesting ⟨claim.property, system, valid⟩ proof
  let ⟨same⟩ ← require (verdict = claim.verdict) "the proof shows the opposite of the claim"
  pure ⟨by subst same; exact holds⟩

end Koblenz
