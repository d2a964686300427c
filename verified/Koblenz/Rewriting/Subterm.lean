import Koblenz.Rewriting.Term

/-! # Subterms -/

namespace Koblenz.Term

/-- The arguments of the root. -/
def args : Term → List Term
  | var _ => []
  | app _ args => args

/-- The term and all terms inside it. -/
def subterms : Term → List Term
  | var x => [var x]
  | app f args => app f args :: args.flatMap subterms

variable {s t u : Term} {f x : Nat} {ts : List Term} {σ : Subst}

@[simp] theorem mem_subterms_var : s ∈ (var x).subterms ↔ s = var x := by simp [subterms]

theorem mem_subterms_iff : s ∈ (app f ts).subterms ↔ s = app f ts ∨ ∃ t ∈ ts, s ∈ t.subterms := by
  simp [subterms]

theorem self_mem_subterms (t : Term) : t ∈ t.subterms := by cases t <;> simp [subterms]

theorem mem_subterms_app (arg : t ∈ ts) (h : s ∈ t.subterms) : s ∈ (app f ts).subterms :=
  mem_subterms_iff.2 (.inr ⟨t, arg, h⟩)

/-- What passes from terms to their arguments passes to their subterms. -/
theorem subterm_induction {P : Term → Prop} (down : ∀ f ts, P (app f ts) → ∀ t ∈ ts, P t)
    (h : s ∈ t.subterms) (whole : P t) : P s := by
  induction t with
  | var x => exact mem_subterms_var.1 h ▸ whole
  | app f ts ih =>
    obtain rfl | ⟨t, arg, h⟩ := mem_subterms_iff.1 h
    · exact whole
    · exact ih t arg h (down f ts whole t arg)

theorem size_le_of_mem_subterms (h : s ∈ t.subterms) : s.size ≤ t.size :=
  subterm_induction (P := (·.size ≤ t.size))
    (fun _ _ le _ arg => Nat.le_trans (Nat.le_of_lt (size_lt arg)) le) h (Nat.le_refl _)

/-- What passes from terms to their arguments passes from `tσ` to `σ x`, for the variables of `t`. -/
theorem variable_induction {P : Term → Prop} (down : ∀ f ts, P (app f ts) → ∀ t ∈ ts, P t)
    (h : x ∈ t.vars) (whole : P (t.subst σ)) : P (σ x) := by
  induction t with
  | var y => simp_all
  | app f ts ih =>
    rw [vars_app, List.mem_flatMap] at h
    have ⟨t, arg, h⟩ := h
    exact ih t arg h (down f _ (subst_app ▸ whole) _ (List.mem_map_of_mem arg))

end Koblenz.Term
