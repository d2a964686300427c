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

/-- What passes from terms to their arguments passes from `tσ` to `σ x`, for the variables of
`t`. -/
theorem variable_induction {P : Term → Prop} (down : ∀ f ts, P (app f ts) → ∀ t ∈ ts, P t)
    (h : x ∈ t.vars) (whole : P (t.subst σ)) : P (σ x) := by
  induction t with
  | var y => simp_all
  | app f ts ih =>
    rw [vars_app, List.mem_flatMap] at h
    have ⟨t, arg, h⟩ := h
    exact ih t arg h (down f _ (subst_app ▸ whole) _ (List.mem_map_of_mem arg))

theorem subterms_trans (h : s ∈ t.subterms) (k : t ∈ u.subterms) : s ∈ u.subterms :=
  subterm_induction (P := fun t => t.subterms ⊆ u.subterms)
    (fun _ _ sub _ arg _ mem => sub (mem_subterms_app arg mem)) k (fun _ => id) h

/-- A subterm is the term itself, or an argument of a subterm. -/
theorem subterm_cases (h : s ∈ t.subterms) : s = t ∨ ∃ u ∈ t.subterms, s ∈ u.args :=
  And.right <| subterm_induction
    (P := fun s => s ∈ t.subterms ∧ (s = t ∨ ∃ u ∈ t.subterms, s ∈ u.args))
    (fun _ _ h s arg => ⟨subterms_trans (mem_subterms_app arg s.self_mem_subterms) h.1,
      .inr ⟨_, h.1, arg⟩⟩)
    h ⟨t.self_mem_subterms, .inl rfl⟩

theorem args_subst (σ : Subst) (h : s ∈ t.args) : s.subst σ ∈ (t.subst σ).args := by
  cases t with
  | var x => cases h
  | app f ts => rw [subst_app]; exact List.mem_map_of_mem h

theorem subterms_subst (σ : Subst) (h : s ∈ t.subterms) : s.subst σ ∈ (t.subst σ).subterms :=
  subterm_induction (P := fun s => s.subst σ ∈ (t.subst σ).subterms)
    (fun _ _ h _ arg => subterms_trans
      (mem_subterms_app (List.mem_map_of_mem arg) (self_mem_subterms _)) (subst_app ▸ h))
    h (self_mem_subterms _)

theorem mem_vars_iff : x ∈ t.vars ↔ var x ∈ t.subterms := by
  induction t with
  | var y => simp
  | app f ts ih =>
    simpa [mem_subterms_iff] using exists_congr fun t => and_congr_right (ih t)

end Koblenz.Term
