import Koblenz.Confluence.Labelling
import Koblenz.Confluence.ParallelPeaks

/-!
# Rule labelling for parallel steps

A left-linear system is confluent if its rules with label 0 are, and each parallel critical peak
with some other label is decreasing and meets the variable condition. After Zankl, Felgenhauer and
Middeldorp 2015, and Shintani and Hirokawa 2022.
-/

namespace Koblenz

/-- The largest label of the peak's parallel step. -/
def ParallelPeak.label (peak : ParallelPeak) (φ : Rule → Nat) : Nat :=
  (peak.rules.map φ).foldr max 0

theorem ParallelPeak.label_le {peak : ParallelPeak} {φ : Rule → Nat} {k : Nat} :
    peak.label φ ≤ k ↔ ∀ rule ∈ peak.rules, φ rule ≤ k := by
  unfold label
  induction peak.rules <;> simp [Nat.max_le, *]

/-- The peak is decreasing if its root step has the label `m`. -/
def ParallelPeak.Decreases (peak : ParallelPeak) (R : List Rule) (φ ψ : Rule → Nat) (m : Nat) :
    Prop :=
  let k := peak.label φ
  max k m = 0 ∨ FiveLegs (Labelled R φ ψ) (Parallel (under R ψ (m + 1)))
    (ParallelWithin (under R φ (k + 1)) peak.fixed) k m peak.left peak.right

def PeaksDecrease (R : List Rule) (φ ψ : Rule → Nat) : Prop :=
  ∀ rule ∈ R, ∀ peak ∈ parallelPeaks R rule, peak.Decreases R φ ψ (ψ rule)

variable {R : List Rule} {φ ψ : Rule → Nat} {k m : Nat} {s t u : Term}

theorem PeaksDecrease.atRoot (each : PeaksDecrease R φ ψ) (linear : LeftLinear R)
    (positive : 0 < max k m) (left : Parallel (under R φ (k + 1)) s t)
    (right : RootStep (under R ψ (m + 1)) s u) : Decreases Parallel R φ ψ k m t u := by
  obtain ⟨rule, allowed, σ, rfl, rfl⟩ := right
  have ⟨mem, label⟩ := mem_under.1 allowed
  obtain ⟨σ', below, rfl | ⟨peak, found, used, critical, ρ, ρ', moves, leftEnd, rightEnd⟩⟩ :=
    left.in_instance under_subset (linear rule mem)
  · exact .of_valley (.root ⟨rule, allowed, σ', rfl, rfl⟩) (Parallel.below below _)
  have lower : peak.label φ ≤ k :=
    ParallelPeak.label_le.2 fun _ mem => Nat.le_of_lt_succ (mem_under.1 (used mem)).2
  obtain zero | legs := each rule mem peak found
  · -- Both critical steps have the label 0, so they are themselves the middle leg.
    have back : Rewrites (under R φ (max k m)) (rule.lhs.subst σ') t :=
      Parallel.rewrites <| critical.mono fun other mem => mem_under.2 ⟨under_subset (used mem),
        by have := ParallelPeak.label_le.1 (Nat.le_refl (peak.label φ)) other mem; omega⟩
    exact ⟨t, .refl t, t, .refl t, _,
      (back.flip.mono fun _ _ => .inr).tail (.inl (.root σ' (mem_under.2 ⟨mem, by omega⟩))),
      _, Parallel.below below _, .refl _⟩
  · rw [leftEnd, rightEnd]
    refine legs.map (.subst ρ') (.subst ρ) lower (by omega) (.subst ρ') (.subst ρ)
      (fun h => Parallel.subst ρ' (Parallel.mono (under_mono (by omega)) h)) fun h => ?_
    exact InParallel.instances moves.1 (fun _ _ ⟨⟨rule, mem, step⟩, vars⟩ =>
      Term.subst_congr (fun x hx => moves.2 x (vars x hx)) ▸
        RootStep.subst ρ ⟨rule, under_mono (by omega) mem, step⟩) h

theorem CR.of_parallelLabelling (linear : LeftLinear R) (same : under R φ 1 = under R ψ 1)
    (base : CR (Rewrite (under R φ 1))) (first : PeaksDecrease R φ ψ)
      (second : PeaksDecrease R ψ φ) :
    CR (Rewrite R) := by
  refine .of_labelling (step := Parallel) ⟨fun _ => .refl, Rewrite.parallel, Parallel.rewrites⟩
    same base fun k m s t u positive left right => ?_
  have leftRoot {s t u} (left : RootStep (under R φ (k + 1)) s t)
      (right : Parallel (under R ψ (m + 1)) s u) : Decreases Parallel R φ ψ k m t u :=
    (second.atRoot linear (by omega) right left).flip Labelled.flip
  induction s generalizing t u with
  | var x => cases right with
    | var => exact .of_valley (.refl _) left
    | root step => exact first.atRoot linear positive left step
  | app f ss ih =>
    cases right with
    | root step => exact first.atRoot linear positive left step
    | app rights =>
    cases left with
    | root step => exact leftRoot step (.app rights)
    | app lefts =>
    have conversion (n) : ClosedUnderSymbols (Labelled R φ ψ n) := Labelled.step_closed.symbols
    have closed : ClosedUnderSymbols (Decreases Parallel R φ ψ k m) :=
      (conversion k).comp <| InParallel.symbols.comp <| (conversion _).comp <|
        InParallel.symbols.flip.comp (conversion m)
    exact closed f ((lefts.peak rights).imp fun t u ⟨s, arg, h, k⟩ => ih s arg t u h k)

end Koblenz
