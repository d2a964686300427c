import Koblenz.Confluence.Overlap

/-! # Strongly closed linear systems are confluent (Huet 1980) -/

namespace Koblenz

/-- Strong confluence of a relation `q` between `→` and `→*` gives confluence. -/
theorem CR.of_strong {α : Type} {r q : α → α → Prop} (above : ∀ a b, r a b → q a b)
    (below : ∀ a b, q a b → Star r a b)
    (strong : ∀ a b c, r a b → q a c → ∃ d, q b d ∧ Star r c d) : CR r := by
  have strip {a b} (steps : Star r a b) : ∀ c, q a c → ∃ d, q b d ∧ Star r c d := by
    induction steps with
    | refl => exact fun c step => ⟨c, step, .refl c⟩
    | head first _ ih =>
      intro c step
      have ⟨d, next, cd⟩ := strong _ _ _ first step
      have ⟨e, last, de⟩ := ih d next
      exact ⟨e, last, cd.trans de⟩
  intro a b c left right
  induction right generalizing b with
  | refl => exact left.joinable.symm
  | head first _ ih =>
    have ⟨d, bd, rest⟩ := strip left _ (above _ _ first)
    exact .of_reducts (below _ _ bd) (.refl _) (ih d rest)

/-- `t →⁼ · *← u`. -/
def StronglyJoins (R : List Rule) (t u : Term) : Prop :=
  ∃ v, AtMostOne (Rewrite R) t v ∧ Rewrites R u v

theorem CR.of_stronglyClosed {R : List Rule} (left : LeftLinear R) (right : RightLinear R)
    (first : ∀ overlay, Closes R R overlay (StronglyJoins R))
    (second : Closes R R false fun t u => StronglyJoins R u t) : CR (Rewrite R) := by
  refine .of_strong (q := AtMostOne (Rewrite R)) (fun _ _ => .inr) (fun _ _ => AtMostOne.star) ?_
  rintro s t u toLeft (rfl | toRight)
  · exact ⟨t, .inl rfl, .single toLeft⟩
  refine peak_induction (P := StronglyJoins R) ?_ (fun _ _ v h k => ⟨v, .inr h, .single k⟩)
    first second ?_ ?_ toLeft toRight
  · exact fun _ _ f before after ⟨_, h, k⟩ =>
      ⟨_, Rewrite.closed.atMostOne f before after h, Rewrite.closed.star f before after k⟩
  · exact fun rule mem σ t ⟨_, _, _, step, _, exact⟩ =>
      ⟨_, .inr (exact (left rule mem) ▸ .root _ mem), step.under _⟩
  · exact fun rule mem σ t ⟨_, _, _, step, rest, _⟩ =>
      ⟨_, step.under_linear (right rule mem), rest.tail (.root _ mem)⟩

end Koblenz
