import Koblenz.Rewriting.Linear
import Koblenz.Rewriting.Matching

/-!
# The kinds of local peak

In a peak `t ← s → u`, the two steps are side by side, or one is below a variable of the other's
rule, or they overlap. This is the case analysis of the critical pair lemma (Knuth and Bendix 1970,
Huet 1980), for any two systems, and any way of closing a peak.
-/

namespace Koblenz

/-- A step from `lσ` to `t` at the place of a symbol of `l`. The flag says if that is the root. -/
inductive Overlap (rules : List Rule) (σ : Subst) : (atRoot : Bool) → (l t : Term) → Prop
  | root {f ls t} : RootStep rules ((Term.app f ls).subst σ) t → Overlap rules σ true (.app f ls) t
  | arg {atRoot l t} (f before after) : Overlap rules σ atRoot l t →
    Overlap rules σ false (.app f (before ++ l :: after))
      (.app f (before.map (.subst σ) ++ t :: after.map (.subst σ)))

/-- A step from `lσ` to `t` below a variable of `l`. Repeating it at the variable's other
occurrences, if there are any, restores an instance of `l`. -/
def BelowVariable (rules : List Rule) (σ : Subst) (l t : Term) : Prop :=
  ∃ x ∈ l.vars, ∃ v, Rewrite rules (σ x) v ∧ Rewrites rules t (l.subst (update σ x v)) ∧
    (l.Linear → t = l.subst (update σ x v))

/-- `P t u` holds of all overlaps of `inner` rules, which give `t`, into `outer` ones, which give
`u`: of the overlays, or of the others. -/
def Closes (inner outer : List Rule) (overlay : Bool) (P : Term → Term → Prop) : Prop :=
  ∀ rule ∈ outer, ∀ σ t, Overlap inner σ overlay rule.lhs t → P t (rule.rhs.subst σ)

variable {A B : List Rule} {σ : Subst} {l s t u : Term}

theorem Rewrite.in_instance (step : Rewrite A (l.subst σ) t) :
    BelowVariable A σ l t ∨ ∃ atRoot, Overlap A σ atRoot l t := by
  induction l generalizing t with
  | var x => exact .inl ⟨x, by simp, t, by simpa using step, by simpa [update] using .refl t⟩
  | app f ls ih =>
    obtain root | ⟨g, _, a, b, _, source, rfl, inner⟩ := step.inv
    · exact .inr ⟨true, .root root⟩
    simp only [Term.subst_app, Term.app.injEq, List.map_eq_append_iff,
      List.map_eq_cons_iff] at source
    obtain ⟨rfl, before, _, rfl, rfl, l, after, rfl, rfl, rfl⟩ := source
    obtain ⟨x, occurs, v, below, rest, exact⟩ | ⟨_, overlap⟩ := ih l (by simp) inner
    · refine .inl ⟨x, Term.mem_vars_app (by simp) occurs, v, below, ?_, fun linear => ?_⟩
      · have others (ts : List Term) := All₂.of_map (cs := ts) fun t _ => below.under t
        simpa using Rewrite.closed.symbols f ((others before).append (.cons rest (others after)))
      · rw [(linear.focus occurs).2, exact (linear.arg (by simp))]
    · exact .inr ⟨false, .arg f before after overlap⟩

/-- Two ways to mark an item of one list: the same place, or one before the other. -/
theorem List.marks_cases {α : Type} {xs ys xs' ys' : List α} {a b : α}
    (h : xs ++ a :: ys = xs' ++ b :: ys') :
    (xs = xs' ∧ a = b ∧ ys = ys') ∨ (∃ mid, xs' = xs ++ a :: mid ∧ ys = mid ++ b :: ys') ∨
      ∃ mid, xs = xs' ++ b :: mid ∧ ys' = mid ++ a :: ys := by
  obtain ⟨_ | ⟨c, mid⟩, rfl, rest⟩ | ⟨_ | ⟨c, mid⟩, rfl, rest⟩ := List.append_eq_append_iff.1 h <;>
    cases rest
  · exact .inl (by simp)
  · exact .inr (.inl ⟨mid, rfl, rfl⟩)
  · exact .inl (by simp)
  · exact .inr (.inr ⟨mid, rfl, rfl⟩)

/-- What holds of each kind of local peak, and passes to contexts, holds of all local peaks. -/
theorem peak_induction {P : Term → Term → Prop} (closed : ClosedUnderContexts P)
    (sideBySide : ∀ t u v, Rewrite B t v → Rewrite A u v → P t u)
    (intoRight : ∀ overlay, Closes A B overlay P) (intoLeft : Closes B A false fun u t => P t u)
    (belowRight : ∀ rule ∈ B, ∀ σ t, BelowVariable A σ rule.lhs t → P t (rule.rhs.subst σ))
    (belowLeft : ∀ rule ∈ A, ∀ σ u, BelowVariable B σ rule.lhs u → P (rule.rhs.subst σ) u)
    (left : Rewrite A s t) (right : Rewrite B s u) : P t u := by
  have atRoot {s t u} (left : Rewrite A s t) (right : RootStep B s u) : P t u := by
    obtain ⟨rule, mem, σ, rfl, rfl⟩ := right
    obtain below | ⟨_, overlap⟩ := left.in_instance
    · exact belowRight rule mem σ t below
    · exact intoRight _ rule mem σ t overlap
  induction left generalizing u with
  | @root rule σ mem =>
    obtain below | ⟨_ | _, overlap⟩ := right.in_instance
    · exact belowLeft rule mem σ u below
    · exact intoLeft rule mem σ u overlap
    · refine atRoot (.root σ mem) ?_
      generalize rule.lhs = l at overlap
      cases overlap; assumption
  | @arg a b f before after first ih =>
    obtain root | ⟨g, before', a', c, after', source, rfl, second⟩ := right.inv
    · exact atRoot (.arg f before after first) root
    obtain ⟨rfl, args⟩ := Term.app.inj source
    obtain ⟨rfl, rfl, rfl⟩ | ⟨mid, rfl, rfl⟩ | ⟨mid, rfl, rfl⟩ := List.marks_cases args
    · exact closed f _ _ (ih second)
    · exact sideBySide _ _ (.app f (before ++ b :: (mid ++ c :: after')))
        (by simpa using Rewrite.arg f (before ++ b :: mid) after' second)
        (by simpa using Rewrite.arg f before (mid ++ c :: after') first)
    · exact sideBySide _ _ (.app f (before' ++ c :: (mid ++ b :: after)))
        (by simpa using Rewrite.arg f before' (mid ++ b :: after) second)
        (by simpa using Rewrite.arg f (before' ++ c :: mid) after first)

end Koblenz
