import Koblenz.Rewriting.Redundant
import Koblenz.Rewriting.Signature

/-!
# UNC completion (Aoto and Toyama 2019)

A system has UNC if another has it that converts its rules, and has no fewer normal forms.
-/

namespace Koblenz

variable {R : TRS} {s t : Term}

/-- The term with a variable in place of each subterm whose root is not in the signature. -/
private def within (F : Signature) : Term → Term
  | .var x => .var x
  | .app f args => if F[f]? = some args.length then .app f (args.map (within F)) else .var 0

private theorem within_over (F : Signature) (t : Term) : (within F t).Over F := by
  induction t with
  | var x => simp [within]
  | app f args ih =>
    rw [within]; split
    · exact .app (by simpa) (by simpa using ih)
    · simp

private theorem within_subst {F : Signature} (σ : Subst) (over : t.Over F) :
    within F (t.subst σ) = t.subst fun x => within F (σ x) := by
  induction over with
  | var x => simp
  | app arity _ ih => simpa [within, arity] using ih

/-- A conversion between terms over the signature need not leave it. -/
theorem TRS.Valid.convertible (valid : R.Valid) (h : Convertible (Rewrite R.rules) s t)
    (hs : s.Over R.signature) (ht : t.Over R.signature) : Convertible R.Step s t := by
  have same {t : Term} (over : t.Over R.signature) : within R.signature t = t := by
    simpa [within] using within_subst .var over
  rw [← same hs, ← same ht]
  refine h.lift _ fun s t step => (valid.steps ?_ (within_over _ s)).convertible
  induction step with
  | root σ mem =>
    rw [within_subst σ (valid _ mem).1, within_subst σ (valid _ mem).2.1]
    exact .single (.root _ mem)
  | arg f before after _ ih =>
    simp only [within, List.length_append, List.length_cons]; split
    · simpa using Rewrite.closed.star f _ _ ih
    · exact .refl _

theorem UNC.of_completion {S : List Rule} (valid : R.Valid) (valid' : TRS.Valid ⟨R.signature, S⟩)
    (converts : Converts S R.rules) (reduces : ∀ rule ∈ S, ∃ t, Rewrite R.rules rule.lhs t)
    (unc : UNC (TRS.Step ⟨R.signature, S⟩)) : UNC R.Step := by
  have normal {s} (over : s.Over R.signature) (h : NormalForm R.Step s) :
      NormalForm (Rewrite S) s := by
    intro t step
    have ⟨u, other⟩ := step.least (r := fun s _ => ∃ u, Rewrite R.rules s u)
      (fun _ _ f before after ⟨_, h⟩ => ⟨_, .arg f before after h⟩)
      fun rule mem σ => have ⟨_, h⟩ := reduces rule mem; ⟨_, h.subst σ⟩
    exact valid.normalForm over h u other
  intro s t conversion hs ht
  obtain same | ⟨left, right⟩ := conversion.over
  · exact same
  exact unc s t (valid'.convertible
    (converts.convertible (conversion.mono fun _ _ h => h.2.2)) left right)
    (normal left hs).step (normal right ht).step

end Koblenz
