import Koblenz.Confluence.DecreasingDiagrams
import Koblenz.Rewriting.Pairwise

/-!
# Labels on rules

Two labellings of one system: `φ` for the left steps of peaks and for backward steps, and `ψ` for
the right steps and for forward steps. This file has what the ordinary and the parallel form of rule
labelling share.
-/

namespace Koblenz

/-- The rules with a label below `n`. -/
def under (R : List Rule) (φ : Rule → Nat) (n : Nat) : List Rule := R.filter (φ · < n)

/-- Conversion with labels below `n`. -/
def Labelled (R : List Rule) (φ ψ : Rule → Nat) (n : Nat) : Term → Term → Prop :=
  Star fun s t => Rewrite (under R ψ n) s t ∨ Rewrite (under R φ n) t s

variable {R : List Rule} {φ ψ : Rule → Nat} {k m k' m' n : Nat} {s t u : Term} {rule : Rule}

theorem mem_under : rule ∈ under R φ n ↔ rule ∈ R ∧ φ rule < n := by simp [under]

theorem under_subset : under R φ n ⊆ R := fun _ mem => (mem_under.1 mem).1

theorem under_mono (le : k ≤ n) : under R φ k ⊆ under R φ n :=
  fun _ mem => mem_under.2 ((mem_under.1 mem).imp_right (Nat.lt_of_lt_of_le · le))

namespace Labelled

theorem flip (h : Labelled R φ ψ n s t) : Labelled R ψ φ n t s :=
  (Star.flip h).mono fun _ _ => Or.symm

theorem mono (le : k ≤ n) : Labelled R φ ψ k s t → Labelled R φ ψ n s t :=
  Star.mono fun _ _ => Or.imp (.mono (under_mono le)) (.mono (under_mono le))

theorem subst (σ : Subst) : Labelled R φ ψ n s t → Labelled R φ ψ n (s.subst σ) (t.subst σ) :=
  Star.map _ fun _ _ => Or.imp (.subst σ) (.subst σ)

theorem step_closed : ClosedUnderContexts fun s t =>
    Rewrite (under R ψ n) s t ∨ Rewrite (under R φ n) t s :=
  fun _ _ f before after => Or.imp (.arg f before after) (.arg f before after)

end Labelled

/-- Maps the first three legs by `F` and the last by `G`, and raises the labels. -/
theorem FiveLegs.map {f g f' g' : Term → Term → Prop} (F G : Term → Term) (hk : k ≤ k')
    (hm : m ≤ m')
    (left : ∀ {n s t}, Labelled R φ ψ n s t → Labelled R φ ψ n (F s) (F t))
    (right : ∀ {n s t}, Labelled R φ ψ n s t → Labelled R φ ψ n (G s) (G t))
    (forward : ∀ {s t}, f s t → f' (F s) (F t)) (backward : ∀ {s t}, g s t → g' (G s) (F t)) :
    FiveLegs (Labelled R φ ψ) f g k m t u → FiveLegs (Labelled R φ ψ) f' g' k' m' (F t) (G u)
  | ⟨_, first, _, second, _, third, _, fourth, fifth⟩ =>
    ⟨_, (left first).mono hk, _, forward second, _,
      (left third).mono (by omega), _, backward fourth,
      (right fifth).mono hm⟩

theorem FiveLegs.of_valley {f g : Term → Term → Prop} {v : Term} (left : f t v) (right : g u v) :
    FiveLegs (Labelled R φ ψ) f g k m t u :=
  ⟨t, .refl t, v, left, v, .refl v, u, right, .refl u⟩

/-- A reflexive relation between one step and many, for each system. -/
structure Stride (step : List Rule → Term → Term → Prop) : Prop where
  refl : ∀ R t, step R t t
  of_step : ∀ {R s t}, Rewrite R s t → step R s t
  rewrites : ∀ {R s t}, step R s t → Rewrites R s t

/-- A peak with the labels `k` and `m` is decreasing, with `step` as its second and fourth leg. -/
abbrev Decreases (step : List Rule → Term → Term → Prop) (R : List Rule) (φ ψ : Rule → Nat)
    (k m : Nat) :=
  FiveLegs (Labelled R φ ψ) (step (under R ψ (m + 1))) (step (under R φ (k + 1))) k m

theorem CR.of_labelling {step : List Rule → Term → Term → Prop} (stride : Stride step)
    (same : under R φ 1 = under R ψ 1) (base : CR (Rewrite (under R φ 1)))
    (peaks : ∀ k m s t u, 0 < max k m → step (under R φ (k + 1)) s t →
      step (under R ψ (m + 1)) s u →
      Decreases step R φ ψ k m t u) : CR (Rewrite R) := by
  let steps (φ : Rule → Nat) (k : Nat) := step (under R φ (k + 1))
  have sequences (S : List Rule) (s t) : Star (step S) s t ↔ Rewrites S s t :=
    ⟨.bind fun _ _ => stride.rewrites, .mono fun _ _ => stride.of_step⟩
  have label {φ n s t} (h : Rewrite (under R φ n) s t) : ∃ i < n, steps φ i s t := by
    obtain _ | i := n
    · exact (Rewrite.least (r := fun _ _ => False) (fun _ _ _ _ _ => id)
        (by simp [mem_under]) h).elim
    · exact ⟨i, Nat.lt_succ_self i, stride.of_step h⟩
  have below {n s t} : Labelled R φ ψ n s t → Below (steps φ) (steps ψ) n s t :=
    Star.mono fun _ _ h => h.elim (fun h => (label h).imp fun _ => .imp_right .inl)
      fun h => (label h).imp fun _ => .imp_right .inr
  have all (φ s t) : Rewrites R s t ↔ Star (AnyLabel (steps φ)) s t := by
    refine ⟨.mono fun s t h => ?_,
      .bind fun _ _ ⟨_, h⟩ => (stride.rewrites h).mono fun _ _ => .mono under_subset⟩
    refine Exists.imp (fun _ => stride.of_step) ?_
    induction h with
    | @root rule σ mem => exact ⟨φ rule, .root σ (mem_under.2 ⟨mem, Nat.lt_succ_self _⟩)⟩
    | arg f before after _ ih => exact ih.imp fun _ => .arg f before after
  refine Commute.of_same (Decreasing.commute ⟨fun _ _ => ⟨stride.refl .., stride.refl ..⟩, ?_, ?_⟩)
    (all φ) (all ψ)
  · exact Commute.of_same base (sequences _) (same ▸ sequences _)
  · intro k m s t u positive left right
    have ⟨_, first, _, second, _, third, _, fourth, fifth⟩ := peaks k m s t u positive left right
    exact ⟨_, below first, _, second, _, below third, _, fourth, below fifth⟩

theorem CR.nil : CR (Rewrite []) := fun _ _ _ left right =>
  left.eq_of_normalForm (fun _ => Rewrite.not_nil) ▸ right.joinable

end Koblenz
