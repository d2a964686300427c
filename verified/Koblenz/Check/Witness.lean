import Koblenz.Check.Conversion
import Koblenz.Check.Reason

/-!
# Witnesses against the four properties

A fork may have any symbols, as confluence does not depend on the signature. The other properties
do, so their witnesses must stay within it.
-/

namespace Koblenz.Check

def nonJoinableFork : StepCheck := fun env goal fields => do
  let [left, right, why] := fields | wrongFields "non-joinable-fork"
  let left ← env.scope.conversion (← left.single "left")
  let right ← env.scope.conversion (← right.single "right")
  let ⟨same⟩ ← require (left.start = right.start) "the derivations of a fork start at two terms"
  let ⟨toLeft⟩ ← left.checkForward goal.rules
  let ⟨toRight⟩ ← right.checkForward goal.rules
  let ⟨apart⟩ ← reason env.scope ⟨goal.rules, left.stop⟩ ⟨goal.rules, right.stop⟩ why
  goal.ofNotConfluent fun cr =>
    have ⟨u, fromLeft, fromRight⟩ := cr _ _ _ toLeft (same ▸ toRight)
    apart u fromLeft fromRight

def declared (R : TRS) (t : Term) : Checked (t.Over R.signature) :=
  require _ "a term has a symbol that the problem does not have"

/-- The conversion stays within the signature. -/
def convertsWithin (R : TRS) (c : Conversion) : Checked (Convertible R.Step c.start c.stop) :=
  checkLinks (fun s link => do
    let ⟨before⟩ ← declared R s
    let ⟨after⟩ ← declared R link.result
    (checkLink R.rules R.rules s link).imp (.imp (⟨before, after, ·⟩) (⟨after, before, ·⟩)))
    c.start c.links

def twoNormalForms : StepCheck := fun env goal fields => do
  let [conversion] := fields | wrongFields "two-normal-forms"
  let c ← env.scope.conversion (← conversion.single "conversion")
  let ⟨first⟩ ← normal goal.rules c.start
  let ⟨last⟩ ← normal goal.rules c.stop
  let ⟨differ⟩ ← require (c.start ≠ c.stop) "the two normal forms are equal"
  if goal.property = .unr then
    let up := (c.span false).1
    let down := (c.span false).2
    let ⟨over⟩ ← declared goal.system up.stop
    let ⟨toFirst⟩ ← up.checkBackward goal.rules
    let ⟨toLast⟩ ← down.checkForward goal.rules
    let ⟨ends⟩ ← require (down.stop = c.stop) "the steps do not end at the second normal form"
    goal.ofRefuted .unr fun unr => differ <| unr up.stop _ _ (goal.valid.steps toFirst over)
      (goal.valid.steps (ends ▸ toLast) over) first.step last.step
  else
    let ⟨converts⟩ ← convertsWithin goal.system c
    goal.ofRefuted .unc fun unc => differ (unc _ _ converts first.step last.step)

def unreachableNormalForm : StepCheck := fun env goal fields => do
  let [conversion, why] := fields | wrongFields "unreachable-normal-form"
  let c ← env.scope.conversion (← conversion.single "conversion")
  let ⟨first⟩ ← normal goal.rules c.start
  let ⟨converts⟩ ← convertsWithin goal.system c
  let ⟨apart⟩ ← reason env.scope ⟨goal.rules, c.stop⟩ ⟨[], c.start⟩ why
  goal.ofRefuted .nfp fun nfp => apart _ (nfp _ _ converts.symm first.step).rewrites (.refl _)

end Koblenz.Check
