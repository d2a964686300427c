import Koblenz.Statement

/-! # Sequences of steps, conversions and joins of an abstract relation -/

namespace Koblenz

variable {α β : Type} {r s : α → α → Prop} {q : β → β → Prop} {a b c : α}

namespace Star

theorem single (h : r a b) : Star r a b := head h (refl b)

theorem trans (h : Star r a b) (k : Star r b c) : Star r a c := by
  induction h with
  | refl => exact k
  | head step _ ih => exact head step (ih k)

theorem tail (h : Star r a b) (k : r b c) : Star r a c := h.trans (single k)

/-- Induction that takes off the last step. -/
theorem tail_induction {P : α → Prop} (h : Star r a b) (start : P a)
    (next : ∀ b c, Star r a b → r b c → P b → P c) : P b := by
  induction h with
  | refl => exact start
  | head step _ ih =>
    exact ih (next _ _ (refl _) step start) fun b c h => next b c (head step h)

/-- What each step keeps, a sequence keeps. -/
theorem keeps {P : α → Prop} (h : Star r a b) (kept : ∀ a b, r a b → P a → P b) (start : P a) :
    P b :=
  h.tail_induction start fun b c _ => kept b c

/-- A map that sends steps to sequences sends sequences to sequences. -/
theorem lift (f : α → β) (each : ∀ a b, r a b → Star q (f a) (f b)) (h : Star r a b) :
    Star q (f a) (f b) := by
  induction h with
  | refl => exact refl _
  | head step _ ih => exact (each _ _ step).trans ih

theorem map (f : α → β) (each : ∀ a b, r a b → q (f a) (f b)) (h : Star r a b) :
    Star q (f a) (f b) :=
  h.lift f fun a b step => single (each a b step)

theorem bind (each : ∀ a b, r a b → Star s a b) (h : Star r a b) : Star s a b := h.lift id each

theorem mono (each : ∀ a b, r a b → s a b) (h : Star r a b) : Star s a b := h.map id each

theorem flip (h : Star r a b) : Star (fun a b => r b a) b a := by
  induction h with
  | refl => exact refl _
  | head step _ ih => exact ih.tail step

theorem eq_of_normalForm (h : Star r a b) (normal : NormalForm r a) : a = b := by
  cases h with
  | refl => rfl
  | head step _ => exact absurd step (normal _)

theorem convertible (h : Star r a b) : Convertible r a b := h.mono fun _ _ => .inl

theorem joinable (h : Star r a b) : Joinable r a b := ⟨b, h, refl b⟩

end Star

namespace Convertible

theorem refl (a : α) : Convertible r a a := Star.refl a

theorem single (h : r a b) : Convertible r a b := Star.single (.inl h)

theorem trans (h : Convertible r a b) (k : Convertible r b c) : Convertible r a c := Star.trans h k

theorem symm (h : Convertible r a b) : Convertible r b a := by
  induction h with
  | refl => exact refl _
  | head step _ ih => exact Star.tail ih step.symm

/-- A map that sends steps to conversions sends conversions to conversions. -/
theorem lift (f : α → β) (each : ∀ a b, r a b → Convertible q (f a) (f b))
    (h : Convertible r a b) : Convertible q (f a) (f b) :=
  Star.lift f (fun a b step => step.elim (each a b) fun back => (each b a back).symm) h

theorem bind (each : ∀ a b, r a b → Convertible s a b) (h : Convertible r a b) :
    Convertible s a b :=
  h.lift id each

theorem mono (each : ∀ a b, r a b → s a b) (h : Convertible r a b) : Convertible s a b :=
  h.bind fun a b step => single (each a b step)

end Convertible

namespace Joinable

theorem refl (a : α) : Joinable r a a := (Star.refl a).joinable

theorem symm : Joinable r a b → Joinable r b a := fun ⟨c, left, right⟩ => ⟨c, right, left⟩

theorem convertible : Joinable r a b → Convertible r a b :=
  fun ⟨_, left, right⟩ => left.convertible.trans right.convertible.symm

theorem map (f : α → β) (each : ∀ a b, r a b → q (f a) (f b)) :
    Joinable r a b → Joinable q (f a) (f b) :=
  fun ⟨c, left, right⟩ => ⟨f c, left.map f each, right.map f each⟩

/-- Terms are joinable if reducts of them are. -/
theorem of_reducts {a' b' : α} (left : Star r a a') (right : Star r b b') :
    Joinable r a' b' → Joinable r a b :=
  fun ⟨c, ha, hb⟩ => ⟨c, left.trans ha, right.trans hb⟩

end Joinable

end Koblenz
