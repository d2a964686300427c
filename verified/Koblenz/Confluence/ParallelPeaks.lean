import Koblenz.Rewriting.Parallel
import Koblenz.Rewriting.Renaming
import Koblenz.Rewriting.Skeleton
import Koblenz.Rewriting.Unification

/-!
# Parallel critical peaks

A *choice* puts left sides of rules, renamed apart, at parallel places of a linear term `l`, and new
variables at the variables of `l` outside them. Unifying that with `l` gives a parallel critical
peak. Each parallel step from an instance of `l` is an instance of such a peak, together with steps
below variables that are not inside the peak's redexes.
-/

namespace Koblenz

/-- A parallel step between two terms, or two lists of terms. -/
structure Choice (α : Type) where
  source : α
  result : α
  /-- The variables of the redexes. -/
  fixed : List Nat
  rules : List Rule

def Choice.cons (a : Choice Term) (b : Choice (List Term)) : Choice (List Term) :=
  ⟨a.source.even :: b.source.map .odd, a.result.even :: b.result.map .odd,
    a.fixed.map (2 * ·) ++ b.fixed.map (2 * · + 1), a.rules ++ b.rules⟩

mutual
def choices (A : List Rule) : Term → List (Choice Term)
  | .var _ => [⟨.var 0, .var 0, [], []⟩]
  | .app f ls =>
    (A.filter (·.lhs.compatible (.app f ls))).map
      (fun rule => ⟨rule.lhs, rule.rhs, rule.lhs.vars, [rule]⟩) ++
    (choicesIn A ls).map fun c => ⟨.app f c.source, .app f c.result, c.fixed, c.rules⟩
def choicesIn (A : List Rule) : List Term → List (Choice (List Term))
  | [] => [⟨[], [], [], []⟩]
  | l :: ls => let later := choicesIn A ls; (choices A l).flatMap fun a => later.map a.cons
end

/-- `ρ ⇉ ρ'`, with no step below the `fixed` variables. -/
def Moves (U : List Rule) (fixed : List Nat) (ρ ρ' : Subst) : Prop :=
  (∀ x, Parallel U (ρ x) (ρ' x)) ∧ ∀ x ∈ fixed, ρ x = ρ' x

variable {A U : List Rule} {σ : Subst} {l t : Term}

/-- The choice accounts for the step `lσ ⇉ t`. -/
private def Accounts (U : List Rule) (σ : Subst) (l t : Term) (c : Choice Term) : Prop :=
  c.rules ⊆ U ∧ ∃ ρ ρ', Moves U c.fixed ρ ρ' ∧ l.subst σ = c.source.subst ρ ∧
    t = c.result.subst ρ' ∧
    InstanceAfter (Parallel U) σ l (c.source.subst ρ') ∧ Parallel c.rules (c.source.subst ρ') t

private theorem choicesIn_complete {ls ts : List Term}
    (each : All₂ (fun l t => ∃ c ∈ choices A l, Accounts U σ l t c) ls ts) :
    ∃ c ∈ choicesIn A ls, c.rules ⊆ U ∧ ∃ ρ ρ', Moves U c.fixed ρ ρ' ∧
      ls.map (Term.subst σ) = c.source.map (Term.subst ρ) ∧ ts = c.result.map (.subst ρ') ∧
      All₂ (InstanceAfter (Parallel U) σ) ls (c.source.map (.subst ρ')) ∧
      All₂ (Parallel c.rules) (c.source.map (.subst ρ')) ts := by
  induction each with
  | nil => exact ⟨_, .head _, nofun, σ, σ, ⟨fun _ => .refl _, nofun⟩, rfl, rfl, .nil, .nil⟩
  | cons first _ ih =>
    have ⟨a, ha, aRules, ρ, ρ', aMoves, aSource, aResult, aAfter, aStep⟩ := first
    have ⟨b, hb, bRules, τ, τ', bMoves, bSource, bResult, bAfter, bStep⟩ := ih
    refine ⟨a.cons b, List.mem_flatMap.2 ⟨a, ha, List.mem_map_of_mem hb⟩,
      List.append_subset.2 ⟨aRules, bRules⟩, interleave ρ τ, interleave ρ' τ',
      ⟨interleave_related aMoves.1 bMoves.1, ?_⟩, ?_⟩
    · simpa only [Choice.cons, List.forall_mem_append, List.forall_mem_map, interleave_even,
        interleave_odd] using ⟨aMoves.2, bMoves.2⟩
    · simp only [Choice.cons, List.map_cons, List.map_map, Function.comp_def, Term.even_subst,
        Term.odd_subst, List.cons.injEq]
      exact ⟨⟨aSource, bSource⟩, ⟨aResult, bResult⟩, .cons aAfter bAfter,
        .cons (aStep.mono (by simp)) (bStep.imp fun _ _ => Parallel.mono (by simp))⟩

private theorem choices_complete (sub : U ⊆ A) (linear : l.Linear)
    (step : Parallel U (l.subst σ) t) :
    ∃ c ∈ choices A l, Accounts U σ l t c := by
  induction l generalizing t with
  | var x =>
    rw [Term.subst_var] at step
    refine ⟨_, .head _, nofun, fun _ => σ x, fun _ => t, ⟨fun _ => step, nofun⟩, ?_⟩
    simp only [Term.subst_var, true_and]
    exact ⟨⟨update σ x t, update_related .refl step, by simp [update]⟩, .refl t⟩
  | app f ls ih =>
    rw [Term.subst_app] at step
    cases step with
    | root root =>
      obtain ⟨rule, mem, τ, redex, rfl⟩ := root
      rw [← Term.subst_app] at redex
      exact ⟨⟨rule.lhs, rule.rhs, rule.lhs.vars, [rule]⟩,
        List.mem_append_left _ (List.mem_map.2
          ⟨rule, List.mem_filter.2 ⟨sub mem, Term.compatible_of_eq redex.symm⟩, rfl⟩),
        by simpa, τ, τ, ⟨fun _ => .refl _, fun _ _ => rfl⟩, redex, rfl,
        ⟨σ, fun _ => .refl _, redex.symm⟩, .root ⟨rule, .head _, τ, rfl, rfl⟩⟩
    | app each =>
      have ⟨c, mem, rules, ρ, ρ', moves, source, result, after, steps⟩ := choicesIn_complete <|
        (All₂.map_left.1 each).imp_mem fun l arg _ _ => ih l arg (linear.arg arg)
      refine ⟨_, List.mem_append_right _ (List.mem_map_of_mem mem), rules, ρ, ρ', moves, ?_⟩
      simp only [Term.subst_app]
      exact ⟨congrArg _ source, congrArg _ result, .app .refl linear after, .app steps⟩

/-- `left ⇇ · → right`. -/
structure ParallelPeak where
  left : Term
  right : Term
  /-- The variables at or below the redexes of the parallel step. -/
  fixed : List Nat
  /-- The rules of the parallel step. -/
  rules : List Rule

/-- The parallel critical peaks of the rules `A` into one rule, overlays included. -/
def parallelPeaks (A : List Rule) (rule : Rule) : List ParallelPeak :=
  ((choices A rule.lhs).filter (·.rules ≠ [])).filterMap fun c =>
    (unify rule.lhs.even c.source.odd).map fun μ =>
      ⟨c.result.odd.subst μ.subst, rule.rhs.even.subst μ.subst,
        c.fixed.flatMap fun x => (μ.subst (2 * x + 1)).vars, c.rules⟩

/-- The parallel critical pair lemma. The steps below variables lead from `σ` to `σ'`. They are all
the steps, or the others are those of a parallel critical peak. -/
theorem Parallel.in_instance {rule : Rule} (sub : U ⊆ A) (linear : rule.lhs.Linear)
    (step : Parallel U (rule.lhs.subst σ) t) :
    ∃ σ' : Subst, (∀ x, Parallel U (σ x) (σ' x)) ∧ (t = rule.lhs.subst σ' ∨
      ∃ peak ∈ parallelPeaks A rule, peak.rules ⊆ U ∧ Parallel peak.rules (rule.lhs.subst σ') t ∧
        ∃ ρ ρ', Moves U peak.fixed ρ ρ' ∧ t = peak.left.subst ρ' ∧
          rule.rhs.subst σ = peak.right.subst ρ) := by
  obtain ⟨c, mem, rules, τ, τ', moves, source, result, ⟨σ', below, after⟩, rest⟩ :=
    choices_complete sub linear step
  rw [after] at rest
  refine ⟨σ', below, ?_⟩
  by_cases empty : c.rules = []
  · exact .inl (Parallel.eq_of_nil (empty ▸ rest)).symm
  have ⟨μ, unified, general⟩ := unify_complete (σ := interleave σ τ) (s := rule.lhs.even)
    (t := c.source.odd) (by simpa using source)
  have ⟨μ', same, general'⟩ := unify_complete (σ := interleave σ' τ') (s := rule.lhs.even)
    (t := c.source.odd) (by simpa using after.symm)
  cases unified.symm.trans same
  refine .inr ⟨_, List.mem_filterMap.2 ⟨c, List.mem_filter.2 ⟨mem, by simpa⟩, by rw [unified]; rfl⟩,
    rules, rest, interleave σ τ, interleave σ' τ',
      ⟨interleave_related below moves.1, fun y mem => ?_⟩,
    by simpa [general'.absorb], by simp [general.absorb]⟩
  have ⟨x, fixed, occurs⟩ := List.mem_flatMap.1 mem
  exact Term.subst_eq_iff.1 (by simpa [general.var, general'.var] using moves.2 x fixed) y occurs

end Koblenz
