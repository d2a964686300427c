import Koblenz.Ground.Classes

/-!
# UNC of a ground system

If no class has two normal nodes, and each side applies the normal nodes of its two classes to each
other, then every normal form in a class is a node. So convertible normal forms are equal.
-/

namespace Koblenz.Ground

open Graph

variable {G : Graph} {C : Classes G} {chosen : G.Node → Prop} {s t : Curried} {c : G.Node}

/-- The conditions, for the `chosen` classes only. -/
structure UniqueForms (C : Classes G) (chosen : G.Node → Prop) where
  /-- The normal node of a class. -/
  form : G.Node → Option G.Node
  form_eq : ∀ n, chosen (C.cls n) → G.Normal (G.term n) → form (C.cls n) = some n
  below : ∀ n c d, G.sideOf C.cls n = some (c, d) → chosen (C.cls n) →
    chosen c ∧ chosen d ∧ ∀ l r, form c = some l → form d = some r → ∃ m, G.shape m = .apply l r

namespace UniqueForms

/-- A normal form in a chosen class is the normal node of that class. -/
theorem node (U : UniqueForms C chosen) (h : C.In s c) (hc : chosen c) (normal : G.Normal s) :
    ∃ n, s = G.term n ∧ U.form c = some n := by
  have finish {s c} (h : C.In s c) (hc : chosen c) (normal : G.Normal s) n (same : s = G.term n) :
      ∃ n, s = G.term n ∧ U.form c = some n := by
    subst same
    cases h.cls_eq
    exact ⟨n, rfl, U.form_eq n hc normal⟩
  induction h with
  | symbol shape => exact finish (.symbol shape) hc normal _ (term_symbol shape).symm
  | apply side inLeft inRight left right =>
    have ⟨hl, hr, listed⟩ := U.below _ _ _ side hc
    obtain ⟨l, rfl, formLeft⟩ := left hl (normal_left normal)
    obtain ⟨r, rfl, formRight⟩ := right hr (normal_right normal)
    have ⟨m, shape⟩ := listed l r formLeft formRight
    exact finish (.apply side inLeft inRight) hc normal m (term_apply shape).symm

theorem eq (U : UniqueForms C chosen) (hc : chosen c) (hs : C.In s c) (ht : C.In t c)
    (ns : G.Normal s) (nt : G.Normal t) : s = t := by
  obtain ⟨m, rfl, first⟩ := U.node hs hc ns
  obtain ⟨n, rfl, second⟩ := U.node ht hc nt
  rw [Option.some.inj (first.symm.trans second)]

theorem unc (U : UniqueForms C fun _ => True) : UNC G.Step :=
  C.convertible_induction (fun _ _ _ => rfl)
    (fun _ _ _ _ left right hs ht => by
      rw [left (normal_left hs) (normal_left ht), right (normal_right hs) (normal_right ht)])
    fun _ _ _ => U.eq trivial

end UniqueForms

end Koblenz.Ground
