import Koblenz.Rewriting.Cap
import Koblenz.Rewriting.Subterm

/-!
# Usable rules

A term *calls* the rules that may apply at one of its subterms, by their caps. If some rules have
all that a term calls, and all that their own right sides call, its reducts need no other rule.
-/

namespace Koblenz

def calls (rules : List Rule) : Term → List Rule
  | .var _ => []
  | .app f args =>
    let capped := capBelow rules f args
    rules.filter (·.lhs.mayFill capped) ++ args.flatMap (calls rules)

/-- At each subterm, whatever its arguments are rewritten to, only `usable` rules apply. -/
inductive NeedsOnly (rules usable : List Rule) : Term → Prop
  | var {x} : NeedsOnly rules usable (.var x)
  | app {f ts} :
    (∀ us, All₂ (Rewrites rules) ts us →
      ∀ rule ∈ rules, ∀ σ, .app f us = rule.lhs.subst σ → rule ∈ usable) →
    (∀ t ∈ ts, NeedsOnly rules usable t) → NeedsOnly rules usable (.app f ts)

variable {rules usable : List Rule} {s t : Term} {σ : Subst}

theorem NeedsOnly.of_calls (called : calls rules t ⊆ usable)
    (below : ∀ x ∈ t.vars, NeedsOnly rules usable (σ x)) : NeedsOnly rules usable (t.subst σ) := by
  induction t with
  | var x => simpa using below
  | app f args ih =>
    simp only [calls, List.append_subset] at called
    rw [Term.subst_app]
    refine .app (fun us steps rule mem τ redex => ?_) (List.forall_mem_map.2 fun t arg => ?_)
    · exact called.1 (List.mem_filter.2 ⟨mem, (redex ▸ capBelow_reduct steps).mayFill⟩)
    · exact ih t arg (fun _ mem => called.2 (List.mem_flatMap.2 ⟨t, arg, mem⟩))
        fun x hx => below x (Term.mem_vars_app arg hx)

theorem NeedsOnly.step (proper : ∀ rule ∈ rules, rule.Proper)
    (closed : ∀ rule ∈ usable, calls rules rule.rhs ⊆ usable) (step : Rewrite rules s t)
    (needs : NeedsOnly rules usable s) : Rewrite usable s t ∧ NeedsOnly rules usable t := by
  induction step with
  | @root rule σ mem =>
    have used : rule ∈ usable := by
      obtain ⟨_ | ⟨f, ls⟩, _⟩ := rule
      · cases (proper _ mem).1
      · rw [Term.subst_app] at needs
        obtain _ | ⟨here, _⟩ := needs
        exact here _ (.same fun _ _ => .refl _) _ mem σ Term.subst_app.symm
    refine ⟨.root σ used, .of_calls (closed _ used) fun x hx => ?_⟩
    exact Term.variable_induction (fun | _, _, .app _ args => args) ((proper _ mem).2 x hx) needs
  | arg f before after step ih =>
    obtain _ | ⟨here, args⟩ := needs
    simp only [List.forall_mem_append, List.forall_mem_cons] at args
    have ⟨usableStep, next⟩ := ih args.2.1
    refine ⟨.arg f _ _ usableStep, .app (fun us steps => here us ?_) ?_⟩
    · obtain ⟨_, _, _, rfl, left, middle, right⟩ := steps.flip.split
      exact left.flip.append (.cons (.head step middle) right.flip)
    · simpa only [List.forall_mem_append, List.forall_mem_cons] using ⟨args.1, next, args.2.2⟩

theorem Rewrites.by_usable (proper : ∀ rule ∈ rules, rule.Proper)
    (closed : ∀ rule ∈ usable, calls rules rule.rhs ⊆ usable) (called : calls rules s ⊆ usable)
    (h : Rewrites rules s t) : Rewrites usable s t := by
  have needs := NeedsOnly.of_calls (σ := .var) called fun _ _ => .var
  rw [Term.subst_id] at needs
  clear called
  induction h with
  | refl => exact .refl _
  | head step _ ih =>
    have ⟨first, next⟩ := needs.step proper closed step
    exact .head first (ih next)

end Koblenz
