import Koblenz.Statement

/-! # Terms: induction, equality, variables and substitution -/

namespace Koblenz

/-- A substitution. -/
abbrev Subst := Nat → Term

namespace Term

instance : Inhabited Term := ⟨var 0⟩

/-- Induction on terms, with the hypothesis for each argument. `induction t` uses it. -/
@[induction_eliminator]
theorem induct {P : Term → Prop} (var : ∀ x, P (var x))
    (app : ∀ f args, (∀ t ∈ args, P t) → P (app f args)) : ∀ t, P t
  | .var x => var x
  | .app f args => app f args fun t _ => induct var app t

mutual
/-- Equality of terms. -/
def beq : Term → Term → Bool
  | var x, var y => x == y
  | app f ss, app g ts => f == g && beqAll ss ts
  | _, _ => false
/-- Equality of lists of terms. -/
def beqAll : List Term → List Term → Bool
  | [], [] => true
  | s :: ss, t :: ts => beq s t && beqAll ss ts
  | _, _ => false
end

theorem beq_iff (s t : Term) : beq s t = true ↔ s = t := by
  induction s generalizing t with
  | var x => cases t <;> simp [beq]
  | app f ss ih =>
    have all : ∀ ts, beqAll ss ts = true ↔ ss = ts := by
      induction ss with
      | nil => intro ts; cases ts <;> simp [beqAll]
      | cons s ss rest =>
        rw [List.forall_mem_cons] at ih
        intro ts; cases ts <;> simp [beqAll, ih.1, rest ih.2]
    cases t <;> simp [beq, all]

instance : DecidableEq Term := fun s t => decidable_of_iff _ (beq_iff s t)

/-- The term is a variable. -/
def isVar : Term → Bool
  | var _ => true
  | app .. => false

/-- The variables from left to right, each as often as it occurs. -/
def vars : Term → List Nat
  | var x => [x]
  | app _ args => args.flatMap vars

/-- The number of occurrences of symbols and variables. -/
def size : Term → Nat
  | var _ => 1
  | app _ args => 1 + (args.map size).sum

variable {σ τ : Subst} {f x : Nat} {args : List Term} {t : Term}

@[simp] theorem subst_var : (var x).subst σ = σ x := by rw [subst]
@[simp] theorem subst_app : (app f args).subst σ = app f (args.map (subst σ)) := by rw [subst]
@[simp] theorem vars_var : (var x).vars = [x] := by rw [vars]
@[simp] theorem vars_app : (app f args).vars = args.flatMap vars := by rw [vars]

theorem mem_vars_app (arg : t ∈ args) (h : x ∈ t.vars) : x ∈ (app f args).vars :=
  vars_app ▸ List.mem_flatMap.2 ⟨t, arg, h⟩

theorem size_lt (arg : t ∈ args) : t.size < (app f args).size := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem arg
  simp [size]; omega

/-- Two substitutions give the same instance just if they agree on the variables. -/
theorem subst_eq_iff : t.subst σ = t.subst τ ↔ ∀ x ∈ t.vars, σ x = τ x := by
  induction t with
  | var x => simp
  | app f args ih =>
    simp only [subst_app, app.injEq, true_and, List.map_inj_left, vars_app, List.mem_flatMap]
    exact ⟨fun h x ⟨t, arg, hx⟩ => (ih t arg).1 (h t arg) x hx,
      fun h t arg => (ih t arg).2 fun x hx => h x ⟨t, arg, hx⟩⟩

theorem subst_congr (h : ∀ x ∈ t.vars, σ x = τ x) : t.subst σ = t.subst τ := subst_eq_iff.2 h

@[simp] theorem subst_id (t : Term) : t.subst var = t := by
  induction t with
  | var x => simp
  | app f args ih => simpa using List.map_congr_left (g := id) ih

theorem subst_subst (t : Term) : (t.subst σ).subst τ = t.subst fun x => (σ x).subst τ := by
  induction t with
  | var x => simp
  | app f args ih => simpa using ih

theorem mem_vars_subst : x ∈ (t.subst σ).vars ↔ ∃ y ∈ t.vars, x ∈ (σ y).vars := by
  induction t with
  | var y => simp
  | app f args ih =>
    simp only [subst_app, vars_app, List.flatMap_map, List.mem_flatMap]
    constructor
    · rintro ⟨t, arg, h⟩
      have ⟨y, hy, h⟩ := (ih t arg).1 h
      exact ⟨y, ⟨t, arg, hy⟩, h⟩
    · rintro ⟨y, ⟨t, arg, hy⟩, h⟩
      exact ⟨t, arg, (ih t arg).2 ⟨y, hy, h⟩⟩

end Term

deriving instance DecidableEq for Rule

end Koblenz
