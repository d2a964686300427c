import Koblenz.Check.Closing
import Koblenz.Check.Termination
import Koblenz.Confluence.Reversible

/-! # `reversible`: a terminating part and a reversible part -/

namespace Koblenz.Check

open Split

variable {h : Term → Term → Prop} (p : Split)

private def peak (bridge : Leg h) (t u : Term) (legs : Legs) : Checked (p.Peak h t u) := do
  let weak := Leg.sequence (p.S ++ p.weak)
  let ⟨v, down⟩ ← weak t (legs 0)
  let ⟨v', across⟩ ← bridge v (legs 1)
  (weak.backward.finish v' (legs 2) u).imp (⟨v, v', down, across, ·⟩)

private def cliff (bridge : Leg h) (t u : Term) (legs : Legs) : Checked (p.Cliff h t u) := do
  match legs 0 with
  | [] =>
    let ⟨v, across⟩ ← bridge t (legs 1)
    ((Leg.sequence _).backward.finish v (legs 2) u).imp (.inl ⟨v, across, ·⟩)
  | first :: rest =>
    let ⟨step⟩ ← checkStep p.S t first.result
    (peak p bridge first.result u fun i => if i = 0 then rest else legs i).imp (.inr ⟨_, step, ·⟩)

/-- The critical pairs of `S` into `S`, and into `Q`. -/
private def pairsOfS (bridge : Leg h) (stable : Stable h) (closings : List Closing) :
    Checked ((∀ overlay, Closes p.S p.S overlay (p.Peak h)) ∧
      ∀ overlay, Closes p.S p.Q overlay fun u t => p.Cliff h t u) := do
  let ⟨own⟩ ← bothKinds fun overlay => checkPairs p.S p.S overlay closings
    (fun _ _ σ => Peak.map (keeps_subst σ) (keeps_subst σ) (stable σ)) (peak p bridge)
  let reversed := closings.map (·.reverse)
  let ⟨intoQ⟩ ← bothKinds fun overlay => checkAll (criticalPairs p.S p.Q overlay) fun pair =>
    cover reversed pair.2 pair.1 (cliff p bridge pair.2 pair.1)
  pure ⟨own, fun overlay => .of_criticalPairs fun pair mem σ =>
    Cliff.map (keeps_subst σ) (keeps_subst σ) (stable σ) (intoQ overlay pair mem)⟩

private def singleForm (closings : List Closing) : Checked (Confluent (p.S ++ p.Q)) := do
  let ⟨form⟩ ← require (RightLinear p.S ∨ ∀ rule ∈ p.Q, rule ∈ p.weak)
    "reversible: a right side repeats a variable, and not all equations are weak"
  let ⟨own, intoQ⟩ ← pairsOfS p (.single p.Q) .single closings
  let ⟨intoS⟩ ← checkPairs p.Q p.S false closings
    (fun _ _ σ => Cliff.map (keeps_subst σ) (keeps_subst σ) (Stable.single σ))
      (cliff p (.single p.Q))
  pure ⟨cr_single form own intoQ intoS⟩

/-- An overlay of `Q` into `S` is listed the other way round. -/
private def parallelForm (closings : List Closing) : Checked (Confluent (p.S ++ p.Q)) := do
  let ⟨own, intoQ⟩ ← pairsOfS p (.parallel p.Q) .parallel closings
  let both := closings ++ closings.map (·.reverse)
  let ⟨intoS⟩ ← checkAll p.S fun rule => checkParallelPeaks p.Q rule fun peak =>
    cover both peak.left peak.right (cliff p (.parallelWithin p.Q peak.fixed) peak.left peak.right)
  pure ⟨cr_parallel own intoQ intoS⟩

def reversible : StepCheck := fun env goal fields => do
  let [form, lemmas, strict, equations, weak, termination, removed, closings] := fields
    | wrongFields "reversible"
  let scope := env.scope
  let S ← strict.fieldOf "terminating" scope.rule
  let Q := (← equations.fieldOf "equations" scope.rule).flatMap fun rule =>
    [rule, ⟨rule.rhs, rule.lhs⟩]
  let listed ← weak.fieldOf "weak" scope.rule
  let weak := Q.filter fun rule => isRootStep listed rule.lhs rule.rhs
  let ⟨derives⟩ ← checkLemmas goal.rules (S ++ Q) (← lemmas.fieldOf "lemmas" scope.conversion)
  let ⟨converts⟩ ← checkConverts (S ++ Q) goal.rules (← removed.fieldOf "removed" scope.conversion)
  let ⟨linear⟩ ← leftLinear S
  let ⟨symmetric⟩ ← require (∀ rule ∈ Q, ⟨rule.rhs, rule.lhs⟩ ∈ Q) "an equation lacks its converse"
  let ⟨sn⟩ ← terminates scope S weak (← termination.single "termination")
  let p : Split := ⟨S, Q, weak, linear, symmetric, List.filter_sublist.subset, sn⟩
  let closings ← closings.fieldOf "closings" scope.closing
  let ⟨cr⟩ ← match ← form.single "form" with
    | .word "linear" | .word "relative" => singleForm p closings
    | .word "parallel" => parallelForm p closings
    | other => other.expected "a form"
  pure (goal.ofConfluent (.of_redundant derives converts cr))

end Koblenz.Check
