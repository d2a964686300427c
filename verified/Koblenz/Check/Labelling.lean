import Koblenz.Check.Closing
import Koblenz.Confluence.ParallelLabelling
import Koblenz.Confluence.RuleLabelling

/-!
# `rule-labelling` and `parallel-labelling`

The theorems exempt peaks with only the label 0. Where a step has no base, all labels are raised by
one, so that no rule has it.
-/

namespace Koblenz.Check

/-- A label for each rule, and the closings of the peaks whose left step it labels. -/
private structure Side where
  labels : List (Rule × Nat)
  closings : List Closing

private def Side.label (side : Side) (rule : Rule) : Nat := (side.labels.lookup rule).getD 0

private def side (scope : Scope) (R : List Rule) (raise : Nat) (e : Sexp) : Result Side := do
  let [labels, closings] ← e.field "labelled" | wrongFields "labelled"
  let listed ← labels.fieldOf "labels" fun e => do
    let [label, rule] ← e.field "label" | wrongFields "label"
    pure (← scope.rule rule, ← label.nat)
  let label (rule : Rule) := listed.findSome? fun (other, label) =>
    if isRootStep [other] rule.lhs rule.rhs && isRootStep [rule] other.lhs other.rhs
    then label else none
  pure ⟨R.map fun rule => (rule, (label rule).getD 0 + raise),
    ← closings.fieldOf "closings" scope.closing⟩

/-- Reads the labellings, and checks them in both roles, or in one if there is only one. -/
private def bothRoles {P : (φ ψ : Rule → Nat) → Prop} (scope : Scope) (R : List Rule) (raise : Nat)
    (e : Sexp) (check : (left right : Side) → Checked (P left.label right.label)) :
    Result { sides : Side × Side // P sides.1.label sides.2.label ∧
      P sides.2.label sides.1.label } := do
  let [first, second] ← (← e.single "labellings").field "labellings" | wrongFields "labellings"
  let first ← side scope R raise (← first.single "first")
  match ← second.fieldOf "second" (side scope R raise) with
  | [] => let ⟨h⟩ ← check first first; pure ⟨(first, first), h, h⟩
  | [second] => pure ⟨(first, second), (← check first second).down, (← check second first).down⟩
  | _ => wrongFields "second"

private def fiveLegs {f g : Term → Term → Prop} (R : List Rule) (φ ψ : Rule → Nat) (forward : Leg f)
    (backward : Leg g) (k m : Nat) (t u : Term) (legs : Legs) :
    Checked (FiveLegs (Labelled R φ ψ) f g k m t u) := do
  let below (n : Nat) : Leg (Labelled R φ ψ n) := fun s links =>
    if links.isEmpty then pure ⟨s, .refl s⟩ else Leg.mixed (under R ψ n) (under R φ n) s links
  let ⟨x, first⟩ ← below k t (legs 0)
  let ⟨y, second⟩ ← forward x (legs 1)
  let ⟨z, third⟩ ← below (max k m) y (legs 2)
  let ⟨w, fourth⟩ ← backward.backward z (legs 3)
  let ⟨fifth⟩ ← (below m).finish w (legs 4) u
  pure ⟨x, first, y, second, z, third, w, fourth, fifth⟩

private def overlapsDecrease (R : List Rule) (left right : Side) :
    Checked (OverlapsDecrease R left.label right.label) :=
  checkAll R fun inner => checkAll R fun outer => bothKinds fun overlay =>
    checkPairs [inner] [outer] overlay left.closings
      (fun _ _ σ => FiveLegs.map (.subst σ) (.subst σ) (Nat.le_refl _) (Nat.le_refl _) (.subst σ)
        (.subst σ) (Stable.single σ) (Stable.single σ))
      fun t u legs => fiveLegs R _ _ (.single _) (.single _) _ _ t u legs

def ruleLabelling : StepCheck := fun env goal fields => do
  let [labellings, duplicating] := fields | wrongFields "rule-labelling"
  let R := goal.rules
  let ⟨left⟩ ← leftLinear R
  unless (← duplicating.field "duplicating").isEmpty do
    unsupported "`rule-labelling` is covered only for linear rules"
  let ⟨right⟩ ← rightLinear R
  let ⟨sides, first, second⟩ ← bothRoles env.scope R 1 labellings (overlapsDecrease R)
  let ⟨positive⟩ ← require (under R sides.1.label 1 = [] ∧ under R sides.2.label 1 = [])
    "labelling: a rule has no label"
  pure (goal.ofConfluent (.of_ruleLabelling left right positive first second))

private def peaksDecrease (R : List Rule) (left right : Side) :
    Checked (PeaksDecrease R left.label right.label) :=
  checkAll R fun rule => checkParallelPeaks R rule fun peak =>
    if zero : max (peak.label left.label) (right.label rule) = 0 then pure ⟨.inl zero⟩
    else (cover left.closings peak.left peak.right
      (fiveLegs R _ _ (.parallel _) (.parallelWithin _ _) _ _ _ _)).imp .inr

def parallelLabelling : StepCheck := fun env goal fields => do
  let [labellings, base] := fields | wrongFields "parallel-labelling"
  let R := goal.rules
  let ⟨linear⟩ ← leftLinear R
  let base ← base.field "base"
  let ⟨sides, first, second⟩ ←
    bothRoles env.scope R (if base.isEmpty then 1 else 0) labellings (peaksDecrease R)
  let zero := under R sides.1.label 1
  let ⟨same⟩ ← require (zero = under R sides.2.label 1) "the labellings give 0 to different rules"
  let ⟨cr⟩ : PLift (Confluent zero) ← match base with
    | [] => (require (zero = []) "labelling: a rule has no label").imp (· ▸ CR.nil)
    | [proof] => env.confluent goal zero proof
    | _ => wrongFields "base"
  pure (goal.ofConfluent (.of_parallelLabelling linear same cr first second))

end Koblenz.Check
