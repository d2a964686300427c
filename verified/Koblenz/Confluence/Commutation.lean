import Koblenz.Rewriting.Relation

/-! # Commutation of two relations -/

namespace Koblenz

variable {α : Type} {r q : α → α → Prop} {x y : α}

/-- Each peak `t *←r s →q* u` has a valley `t →q* v *←r u`. -/
def Commute (r q : α → α → Prop) : Prop :=
  ∀ s t u, Star r s t → Star q s u → ∃ v, Star q t v ∧ Star r u v

namespace Commute

theorem symm (h : Commute r q) : Commute q r :=
  fun s t u left right => (h s u t right left).imp fun _ => And.symm

theorem of_diamond (diamond : ∀ s t u, r s t → q s u → ∃ v, q t v ∧ r u v) : Commute r q := by
  have strip {s t} (steps : Star r s t) : ∀ u, q s u → ∃ v, q t v ∧ Star r u v := by
    induction steps with
    | refl => exact fun u step => ⟨u, step, .refl u⟩
    | head first _ ih =>
      intro u step
      have ⟨v, next, uv⟩ := diamond _ _ _ first step
      have ⟨w, last, vw⟩ := ih v next
      exact ⟨w, last, .head uv vw⟩
  intro s t u left right
  induction right generalizing t with
  | refl => exact ⟨t, .refl t, left⟩
  | head first _ ih =>
    have ⟨v, tv, rest⟩ := strip left _ first
    have ⟨w, vw, uw⟩ := ih v rest
    exact ⟨w, .head tv vw, uw⟩

/-- Forward steps of `q` and backward steps of `r` can be sorted. -/
theorem valley (h : Commute r q) (steps : Star (fun x y => q x y ∨ r y x) x y) :
    ∃ v, Star q x v ∧ Star r y v := by
  induction steps with
  | refl x => exact ⟨x, .refl x, .refl x⟩
  | head step _ ih =>
    have ⟨v, down, up⟩ := ih
    obtain forward | backward := step
    · exact ⟨v, .head forward down, up⟩
    · have ⟨w, xw, vw⟩ := h _ _ _ (.single backward) down
      exact ⟨w, xw, up.trans vw⟩

/-- Commutation depends only on the sequences of steps. -/
theorem of_same {r' q' : α → α → Prop} (h : Commute r q)
    (left : ∀ x y, Star r' x y ↔ Star r x y) (right : ∀ x y, Star q' x y ↔ Star q x y) :
    Commute r' q' := by
  simpa only [Commute, left, right] using h

end Commute

end Koblenz
