import Koblenz.Rewriting.Relation

/-! # CR implies NFP, NFP implies UNC, and UNC implies UNR -/

namespace Koblenz

variable {α : Type} {r : α → α → Prop} {a b : α}

/-- The Church–Rosser property: under confluence, convertible elements are joinable. -/
theorem CR.joinable (cr : CR r) (h : Convertible r a b) : Joinable r a b := by
  induction h with
  | refl => exact .refl _
  | head step _ ih =>
    obtain ⟨d, left, right⟩ := ih
    cases step with
    | inl forth => exact ⟨d, .head forth left, right⟩
    | inr back => exact .of_reducts (.refl _) right (cr _ _ _ (.single back) left)

theorem CR.of_joinable (h : ∀ a b, Convertible r a b → Joinable r a b) : CR r :=
  fun _ b c left right => h b c (left.convertible.symm.trans right.convertible)

/-- Finitely many convertible elements have a common reduct. -/
theorem CR.joins_all (cr : CR r) (a : α) (bs : List α) (each : ∀ b ∈ bs, Convertible r a b) :
    ∃ c, Star r a c ∧ ∀ b ∈ bs, Star r b c := by
  induction bs with
  | nil => exact ⟨a, .refl a, nofun⟩
  | cons b bs ih =>
    rw [List.forall_mem_cons] at each
    have ⟨c, ac, rest⟩ := ih each.2
    have ⟨d, cd, bd⟩ := cr.joinable (ac.convertible.symm.trans each.1)
    exact ⟨d, ac.trans cd, List.forall_mem_cons.2 ⟨bd, fun b mem => (rest b mem).trans cd⟩⟩

theorem CR.nfp (cr : CR r) : NFP r := fun _ _ h normal =>
  have ⟨_, left, right⟩ := cr.joinable h
  right.eq_of_normalForm normal ▸ left

theorem NFP.unc (nfp : NFP r) : UNC r := fun a b h ha hb => (nfp a b h hb).eq_of_normalForm ha

theorem UNC.unr (unc : UNC r) : UNR r :=
  fun _ b c left right => unc b c (left.convertible.symm.trans right.convertible)

/-- The place of a property in the chain of implications: the higher, the stronger. -/
def Property.strength : Property → Nat
  | .cr => 3 | .nfp => 2 | .unc => 1 | .unr => 0

theorem TRS.Has.weaken {R : TRS} {strong weak : Property} (h : R.Has strong)
    (le : weak.strength ≤ strong.strength) : R.Has weak :=
  match strong, weak with
  | .cr, .cr | .nfp, .nfp | .unc, .unc | .unr, .unr => h
  | .cr, .nfp => CR.nfp h
  | .cr, .unc => (CR.nfp h).unc
  | .cr, .unr => (CR.nfp h).unc.unr
  | .nfp, .unc => NFP.unc h
  | .nfp, .unr => (NFP.unc h).unr
  | .unc, .unr => UNC.unr h
  | .nfp, .cr | .unc, .cr | .unc, .nfp | .unr, .cr | .unr, .nfp | .unr, .unc =>
    absurd le (by decide)

end Koblenz
