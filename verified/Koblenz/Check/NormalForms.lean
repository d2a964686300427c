import Koblenz.Check.Conversion
import Koblenz.NormalForms.Completion
import Koblenz.NormalForms.DeadEnds
import Koblenz.Rewriting.Successors

/-! # `unc-completion` and `dead-ends`: a YES that carries over from another system -/

namespace Koblenz.Check

private def reducible (rules : List Rule) (t : Term) : Checked (∃ u, Rewrite rules t u) :=
  (require (isNormal rules t = false) "a term that must be reducible is a normal form").imp
    reducible_of_not_isNormal

/-- A subproof shows that the system has the property. -/
private def has (env : Env) (property : Property) (system : TRS) (proof : Sexp) :
    Checked (system.Valid ∧ system.Has property) := do
  let ⟨valid⟩ ← checkValid system
  match ← env.solve ⟨property, system, valid⟩ (← proof.single "proof") with
  | ⟨.yes, holds⟩ => pure ⟨valid, holds⟩
  | ⟨.no, _⟩ => reject "a subproof shows NO where YES is needed"

def uncCompletion : StepCheck := fun env goal fields => do
  let [rules, removed, proof] := fields | wrongFields "unc-completion"
  let S ← rules.fieldOf "rules" env.scope.rule
  let ⟨converts⟩ ← checkConverts S goal.rules (← removed.fieldOf "removed" env.scope.conversion)
  let ⟨reduces⟩ ← checkAll S (reducible goal.rules ·.lhs)
  let ⟨valid, unc⟩ ← has env .unc ⟨goal.system.signature, S⟩ proof
  goal.ofProved .unc (UNC.of_completion goal.valid valid converts reduces unc)

def deadEnds : StepCheck := fun env goal fields => do
  let [symbols, proof] := fields | wrongFields "dead-ends"
  let dead ← symbols.fieldOf "symbols" env.scope.symbol
  let R := goal.system
  let ⟨each⟩ ← checkAll dead fun f =>
    if R.signature.getD f 0 > Scope.maxSize then
      unsupported "dead-ends: a symbol has too many arguments"
    else reducible R.rules (generic f (R.signature.getD f 0))
  let ⟨stays⟩ ← checkAll R.rules fun rule => require
    (¬ Dead dead rule.rhs → ¬ Dead dead rule.lhs ∧ ∀ x ∈ rule.lhs.vars, x ∈ rule.rhs.vars)
    "dead-ends: a rule can remove one of the symbols"
  have d : DeadEnds R dead := ⟨goal.valid, each, stays⟩
  if goal.property = .unr then
    let ⟨_, unr⟩ ← has env .unr (R.live dead) proof
    return ← goal.ofProved .unr (d.unr unr)
  let ⟨never⟩ ← require (DeadEnds.NoneKills R dead) "dead-ends: a rule brings in one of the symbols"
  if goal.property = .unc then
    let ⟨_, unc⟩ ← has env .unc (R.live dead) proof
    goal.ofProved .unc (d.unc never unc)
  else
    let ⟨_, nfp⟩ ← has env .nfp (R.live dead) proof
    goal.ofProved .nfp (d.nfp never nfp)

end Koblenz.Check
