import Koblenz.Rewriting.Pairwise
import Koblenz.Rewriting.Signature

/-! # Well-sorted terms and rules. Rewriting keeps the sort of a term. -/

namespace Koblenz

/-- The sorts of each symbol's arguments and of its result. Sorts are numbers. -/
structure Sorting where
  arg : (f i : Nat) → Nat
  result : (f : Nat) → Nat

namespace Sorting

/-- The term has the sort, if each variable `x` has the sort `Γ x`. -/
inductive Has (S : Sorting) (Γ : Nat → Nat) : Term → Nat → Prop
  | var (x : Nat) : Has S Γ (.var x) (Γ x)
  | app {f : Nat} {args : List Term} :
    (∀ i t, args[i]? = some t → Has S Γ t (S.arg f i)) → Has S Γ (.app f args) (S.result f)

/-- Each rule is proper, and its sides have one sort. -/
def Fits (S : Sorting) (R : List Rule) : Prop :=
  ∀ rule ∈ R, rule.Proper ∧ ∃ Δ s, S.Has Δ rule.lhs s ∧ S.Has Δ rule.rhs s

/-- The rules are confluent on the well-sorted terms. -/
def Confluent (S : Sorting) (R : List Rule) : Prop :=
  ∀ Γ s a b c, S.Has Γ a s → Rewrites R a b → Rewrites R a c → Joinable (Rewrite R) b c

variable {S : Sorting} {Γ Δ : Nat → Nat} {R : List Rule} {a b l : Term} {s s' f : Nat} {σ : Subst}
  {args before after : List Term}

theorem has_app : S.Has Γ (.app f args) s ↔
    s = S.result f ∧ ∀ i t, args[i]? = some t → S.Has Γ t (S.arg f i) :=
  ⟨fun | .app each => ⟨rfl, each⟩, fun h => h.1 ▸ .app h.2⟩

/-- An argument has a sort, and any term of that sort can take its place. -/
theorem Has.focus (h : S.Has Γ (.app f (before ++ a :: after)) s) :
    S.Has Γ a (S.arg f before.length) ∧
    ∀ b, S.Has Γ b (S.arg f before.length) → S.Has Γ (.app f (before ++ b :: after)) s := by
  have ⟨sort, each⟩ := has_app.1 h
  refine ⟨each _ _ (by simp), fun b hb => has_app.2 ⟨sort, fun i t found => ?_⟩⟩
  by_cases here : i = before.length
  · simp [here] at found; exact here ▸ found ▸ hb
  · exact each i t (by grind)

theorem Has.subst (h : S.Has Δ l s) (each : ∀ x ∈ l.vars, S.Has Γ (σ x) (Δ x)) :
    S.Has Γ (l.subst σ) s := by
  induction h with
  | var x => simpa using each
  | app _ ih =>
    refine Term.subst_app ▸ .app fun i t found => ?_
    obtain ⟨l, arg, rfl⟩ := Option.map_eq_some_iff.1 (List.getElem?_map ▸ found)
    exact ih i l arg fun x hx => each x (Term.mem_vars_app (List.mem_of_getElem? arg) hx)

private theorem Has.bindings (h : S.Has Δ l s) (whole : S.Has Γ (l.subst σ) s) :
    ∀ x ∈ l.vars, S.Has Γ (σ x) (Δ x) := by
  induction h with
  | var x => simpa using whole
  | app _ ih =>
    rw [Term.subst_app, has_app] at whole
    simp only [Term.vars_app, List.mem_flatMap]
    rintro x ⟨l, arg, occurs⟩
    have ⟨i, found⟩ := List.getElem?_of_mem arg
    exact ih i l found (whole.2 i _ (by simp [found])) x occurs

/-- A well-sorted instance of a left side binds each variable to a term of its sort. -/
theorem Has.matched (h : S.Has Δ l s) (proper : l.isVar = false) (whole : S.Has Γ (l.subst σ) s') :
    s' = s ∧ ∀ x ∈ l.vars, S.Has Γ (σ x) (Δ x) := by
  have same : s' = s := by
    cases h with
    | var => cases proper
    | app => exact (has_app.1 (Term.subst_app ▸ whole)).1
  exact ⟨same, h.bindings (same ▸ whole)⟩

theorem Fits.step (fits : S.Fits R) (step : Rewrite R a b) (h : S.Has Γ a s) : S.Has Γ b s := by
  induction step generalizing s with
  | root σ mem =>
    have ⟨proper, _, _, lhs, rhs⟩ := fits _ mem
    have ⟨same, each⟩ := lhs.matched proper.1 h
    exact same ▸ rhs.subst fun x hx => each x (proper.2 x hx)
  | arg f before after _ ih => exact h.focus.2 _ (ih h.focus.1)

theorem Fits.steps (fits : S.Fits R) (steps : Rewrites R a b) (h : S.Has Γ a s) : S.Has Γ b s :=
  steps.keeps (P := (S.Has Γ · s)) (fun _ _ => fits.step) h

theorem Fits.vars (fits : S.Fits R) (steps : Rewrites R a b) : b.vars ⊆ a.vars := by
  refine steps.keeps (P := (·.vars ⊆ a.vars)) (fun b c step => List.Subset.trans ?_) fun _ => id
  induction step with
  | root σ mem =>
    intro x h
    have ⟨y, occurs, below⟩ := Term.mem_vars_subst.1 h
    exact Term.mem_vars_subst.2 ⟨y, (fits _ mem).1.2 y occurs, below⟩
  | arg f before after _ ih => intro x; have := @ih x; simp only [Term.vars_app]; grind

theorem Fits.from_var (fits : S.Fits R) {x : Nat} (steps : Rewrites R (.var x) b) : b = .var x := by
  refine (steps.eq_of_normalForm fun t step => ?_).symm
  obtain ⟨rule, mem, σ, same, -⟩ | ⟨_, _, _, _, _, ⟨⟩, -⟩ := step.inv
  have proper := (fits _ mem).1.1
  cases shape : rule.lhs <;> simp [shape, Term.isVar] at proper same

mutual
/-- Decides `Has`. -/
def has (S : Sorting) (Γ : Nat → Nat) : Term → Nat → Bool
  | .var x, s => Γ x == s
  | .app f args, s => S.result f == s && hasAll S Γ f args 0
def hasAll (S : Sorting) (Γ : Nat → Nat) (f : Nat) : List Term → (place : Nat) → Bool
  | [], _ => true
  | t :: rest, i => has S Γ t (S.arg f i) && hasAll S Γ f rest (i + 1)
end

theorem has_sound (h : S.has Γ a s = true) : S.Has Γ a s := by
  induction a generalizing s with
  | var x => exact eq_of_beq h ▸ .var x
  | app f args ih =>
    rw [has, Bool.and_eq_true, beq_iff_eq] at h
    suffices ∀ start, S.hasAll Γ f args start = true →
        ∀ i t, args[i]? = some t → S.has Γ t (S.arg f (start + i)) = true from
      h.1 ▸ .app fun i t found => ih t (List.mem_of_getElem? found) (by simpa using this 0 h.2 i t found)
    clear ih h
    induction args with
    | nil => nofun
    | cons a args later =>
      intro start all i t found
      rw [hasAll, Bool.and_eq_true] at all
      cases i with
      | zero => cases found; exact all.1
      | succ i => exact Nat.succ_add_eq_add_succ start i ▸ later _ all.2 i t found

end Sorting

end Koblenz
