import Koblenz.Rewriting.Properties

/-!
# One notion of counterexample for all four properties

Each of CR, NFP, UNC and UNR fails just if two convertible elements have no common reduct, and meet
the further demands of that property.
-/

namespace Koblenz.Ground

variable {α : Type} {r : α → α → Prop} {property : Property} {a b : α}

/-- The two have a common ancestor. -/
def Meet (r : α → α → Prop) (a b : α) : Prop := ∃ c, Star r c a ∧ Star r c b

/-- The relation has the property. -/
def Has (r : α → α → Prop) : Property → Prop
  | .cr => CR r
  | .nfp => NFP r
  | .unc => UNC r
  | .unr => UNR r

theorem has_step {R : TRS} : Has R.Step property ↔ R.Has property := by
  cases property <;> exact .rfl

structure Counterexample (r : α → α → Prop) (property : Property) (a b : α) : Prop where
  convertible : Convertible r a b
  apart : ¬ Joinable r a b
  right : property ≠ .cr → NormalForm r b
  left : property = .unc ∨ property = .unr → NormalForm r a
  meet : property = .unr → Meet r a b

theorem eq_of_joinable (ha : NormalForm r a) (hb : NormalForm r b) : Joinable r a b → a = b :=
  fun ⟨_, left, right⟩ => (left.eq_of_normalForm ha).trans (right.eq_of_normalForm hb).symm

theorem Counterexample.refutes (h : Counterexample r property a b) : ¬ Has r property := by
  refine fun has => h.apart ?_
  cases property with
  | cr => exact CR.joinable has h.convertible
  | nfp => exact (has a b h.convertible (h.right nofun)).joinable
  | unc => exact has a b h.convertible (h.left (.inl rfl)) (h.right nofun) ▸ .refl _
  | unr =>
    have ⟨c, left, right⟩ := h.meet rfl
    exact has c a b left right (h.left (.inr rfl)) (h.right nofun) ▸ .refl _

theorem has_of_no_counterexample (none : ∀ a b, ¬ Counterexample r property a b) :
    Has r property := by
  have joinable {a b} convertible right left meet : Joinable r a b :=
    Classical.byContradiction fun apart => none a b ⟨convertible, apart, right, left, meet⟩
  cases property with
  | cr => exact CR.of_joinable fun a b h => joinable h (absurd rfl) nofun nofun
  | nfp =>
    intro a b h normal
    have ⟨_, left, right⟩ := joinable h (fun _ => normal) nofun nofun
    exact right.eq_of_normalForm normal ▸ left
  | unc => exact fun a b h ha hb => eq_of_joinable ha hb (joinable h (fun _ => hb) (fun _ => ha) nofun)
  | unr =>
    intro c a b left right ha hb
    have h := left.convertible.symm.trans right.convertible
    exact eq_of_joinable ha hb (joinable h (fun _ => hb) (fun _ => ha) fun _ => ⟨c, left, right⟩)

end Koblenz.Ground
