import Koblenz.Rewriting.Term

/-! # Renaming apart: one term gets the even variables, and another the odd ones -/

namespace Koblenz

def Term.even (t : Term) : Term := t.subst fun x => .var (2 * x)

def Term.odd (t : Term) : Term := t.subst fun x => .var (2 * x + 1)

/-- Acts as `σ` on even terms, and as `τ` on odd ones. -/
def interleave (σ τ : Subst) : Subst := fun x => if x % 2 = 0 then σ (x / 2) else τ (x / 2)

variable {σ τ σ' τ' : Subst} {t : Term} {x : Nat}

@[simp] theorem interleave_even : interleave σ τ (2 * x) = σ x := by simp [interleave]

@[simp] theorem interleave_odd : interleave σ τ (2 * x + 1) = τ x := by
  rw [interleave, if_neg (by omega)]
  exact congrArg τ (by omega)

@[simp] theorem Term.even_subst : t.even.subst (interleave σ τ) = t.subst σ := by
  simp [even, subst_subst]

@[simp] theorem Term.odd_subst : t.odd.subst (interleave σ τ) = t.subst τ := by
  simp [odd, subst_subst]

theorem interleave_related {r : Term → Term → Prop} (even : ∀ x, r (σ x) (σ' x))
    (odd : ∀ x, r (τ x) (τ' x)) (x : Nat) : r (interleave σ τ x) (interleave σ' τ' x) := by
  unfold interleave; split
  · exact even _
  · exact odd _

end Koblenz
