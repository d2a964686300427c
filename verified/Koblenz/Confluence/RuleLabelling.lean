import Koblenz.Confluence.Labelling
import Koblenz.Confluence.Overlap

/-! # A linear system is confluent if its critical peaks are decreasing (van Oostrom 2008) -/

namespace Koblenz

/-- At most one step. -/
abbrev Single (R : List Rule) : Term → Term → Prop := AtMostOne (Rewrite R)

variable {R A : List Rule} {φ ψ : Rule → Nat} {k m : Nat} {σ : Subst} {overlay : Bool} {l t : Term}

theorem Overlap.rule (h : Overlap A σ overlay l t) : ∃ rule ∈ A, Overlap [rule] σ overlay l t := by
  induction h with
  | root step => have ⟨rule, mem, rest⟩ := step; exact ⟨rule, mem, .root ⟨rule, .head _, rest⟩⟩
  | arg f before after _ ih => exact ih.imp fun _ => .imp_right (.arg f before after)

/-- Each overlap of two rules is decreasing, by their labels. -/
def OverlapsDecrease (R : List Rule) (φ ψ : Rule → Nat) : Prop :=
  ∀ inner ∈ R, ∀ outer ∈ R, ∀ overlay,
    Closes [inner] [outer] overlay (Decreases Single R φ ψ (φ inner) (ψ outer))

theorem OverlapsDecrease.closes (each : OverlapsDecrease R φ ψ) (overlay : Bool) :
    Closes (under R φ (k + 1)) (under R ψ (m + 1)) overlay (Decreases Single R φ ψ k m) := by
  intro outer mem σ t overlap
  have ⟨inner, used, overlap⟩ := overlap.rule
  rw [mem_under] at mem used
  exact FiveLegs.map id id (Nat.le_of_lt_succ used.2) (Nat.le_of_lt_succ mem.2) id id
    (Or.imp_right (.mono (under_mono (by omega)))) (Or.imp_right (.mono (under_mono (by omega))))
    (each inner used.1 outer mem.1 overlay outer (.head _) σ t overlap)

private theorem below_variable (left : LeftLinear R) (right : RightLinear R) {rule : Rule}
    (mem : rule ∈ under R ψ (m + 1)) :
    BelowVariable (under R φ (k + 1)) σ rule.lhs t → Decreases Single R φ ψ k m t (rule.rhs.subst σ)
  | ⟨_, _, _, step, _, exact⟩ =>
    .of_valley (.inr (exact (left rule (under_subset mem)) ▸ .root _ mem))
      (step.under_linear (right rule (under_subset mem)))

/-- The labels are positive. -/
theorem CR.of_ruleLabelling (left : LeftLinear R) (right : RightLinear R)
    (positive : under R φ 1 = [] ∧ under R ψ 1 = []) (first : OverlapsDecrease R φ ψ)
    (second : OverlapsDecrease R ψ φ) : CR (Rewrite R) := by
  refine .of_labelling (step := Single) ⟨fun _ _ => .inl rfl, .inr, AtMostOne.star⟩
    (positive.1.trans positive.2.symm) (positive.1 ▸ .nil) fun k m s t u _ toLeft toRight => ?_
  obtain rfl | leftStep := toLeft
  · exact .of_valley toRight (.inl rfl)
  obtain rfl | rightStep := toRight
  · exact .of_valley (.inl rfl) (.inr leftStep)
  refine peak_induction (P := Decreases Single R φ ψ k m) ?_
    (fun _ _ _ h k => .of_valley (.inr h) (.inr k)) first.closes
    (fun rule mem σ t overlap => (second.closes false rule mem σ t overlap).flip Labelled.flip)
    (fun _ mem _ _ => below_variable left right mem)
    (fun _ mem _ _ below =>
      (below_variable left right mem below).flip Labelled.flip) leftStep rightStep
  intro _ _ f before after
  let put (t : Term) := Term.app f (before ++ t :: after)
  exact FiveLegs.map put put (Nat.le_refl k) (Nat.le_refl m)
    (Labelled.step_closed.star f before after) (Labelled.step_closed.star f before after)
    (Rewrite.closed.atMostOne f before after) (Rewrite.closed.atMostOne f before after)

end Koblenz
