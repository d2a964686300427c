import Koblenz.Rewriting.Matching
import Koblenz.Rewriting.Subterm

/-! # Normal forms, and all one-step reducts of a term -/

namespace Koblenz

variable {rules : List Rule} {s t : Term}

/-- A step in a subterm is a step of the term. -/
theorem Rewrite.in_subterm {u : Term} (step : Rewrite rules t u) (part : t ∈ s.subterms) :
    ∃ s', Rewrite rules s s' ∧ u ∈ s'.subterms := by
  induction s with
  | var x => exact ⟨u, Term.mem_subterms_var.1 part ▸ step, u.self_mem_subterms⟩
  | app f ss ih =>
    obtain rfl | ⟨a, mem, inside⟩ := Term.mem_subterms_iff.1 part
    · exact ⟨u, step, u.self_mem_subterms⟩
    have ⟨b, inner, result⟩ := ih a mem inside
    obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
    exact ⟨_, .arg f before after inner, Term.mem_subterms_app (by simp) result⟩

/-- No rule applies anywhere in the term. -/
def isNormal (rules : List Rule) (t : Term) : Bool :=
  t.subterms.all fun s => rules.all fun rule => (rule.lhs.match? s).isNone

theorem isNormal_sound (h : isNormal rules s = true) : NormalForm (Rewrite rules) s := by
  intro t step
  simp only [isNormal, List.all_eq_true] at h
  induction step with
  | @root rule σ mem =>
    have ⟨_, found, _⟩ := rule.lhs.match?_complete σ
    simpa [found] using h _ (Term.self_mem_subterms _) rule mem
  | arg f before after _ ih => exact ih fun u part => h u (Term.mem_subterms_app (by simp) part)

/-- The result of the rule at the root of the term, if it applies there. -/
def Rule.contract (rule : Rule) (t : Term) : Option Term :=
  (rule.lhs.match? t).map fun found => rule.rhs.subst found.subst

theorem Rule.contract_sound {rule : Rule} (mem : rule ∈ rules) (h : rule.contract s = some t) :
    Rewrite rules s t := by
  obtain ⟨found, matched, rfl⟩ := Option.map_eq_some_iff.1 h
  exact Term.match?_sound matched ▸ .root _ mem

theorem reducible_of_not_isNormal (h : isNormal rules s = false) : ∃ t, Rewrite rules s t := by
  have ⟨u, part, applies⟩ := List.all_eq_false.1 h
  have ⟨rule, mem, matched⟩ := List.all_eq_false.1 (Bool.eq_false_iff.2 applies)
  cases found : rule.lhs.match? u with
  | none => simp [found] at matched
  | some _ =>
    exact ((Rule.contract_sound mem (by rw [Rule.contract, found]; rfl)).in_subterm part).imp
      fun _ => And.left

theorem Rule.contract_complete {rule : Rule} (proper : rule.Proper) (σ : Subst) :
    rule.contract (rule.lhs.subst σ) = some (rule.rhs.subst σ) := by
  have ⟨found, matched, agree⟩ := rule.lhs.match?_complete σ
  simpa [contract, matched] using Term.subst_congr fun x hx => agree x (proper.2 x hx)

mutual
/-- The results of all steps from a term. -/
def successors (rules : List Rule) : Term → List Term
  | .var x => rules.filterMap (·.contract (.var x))
  | .app f args =>
    rules.filterMap (·.contract (.app f args)) ++ (successorsInOne rules args).map (.app f)
def successorsInOne (rules : List Rule) : List Term → List (List Term)
  | [] => []
  | t :: ts => (successors rules t).map (· :: ts) ++ (successorsInOne rules ts).map (t :: ·)
end

theorem successors_complete (proper : ∀ rule ∈ rules, rule.Proper) (h : Rewrite rules s t) :
    t ∈ successors rules s := by
  induction h with
  | @root rule σ mem =>
    have found := List.mem_filterMap (f := (·.contract (rule.lhs.subst σ))).2
      ⟨rule, mem, Rule.contract_complete (proper _ mem) σ⟩
    generalize rule.lhs.subst σ = s at found
    cases s <;> rw [successors]
    · exact found
    · exact List.mem_append_left _ found
  | arg f before after _ ih =>
    rw [successors]
    refine List.mem_append_right _ (List.mem_map_of_mem ?_)
    induction before with
    | nil => exact List.mem_append_left _ (List.mem_map_of_mem (f := (· :: after)) ih)
    | cons _ _ rest => exact List.mem_append_right _ (List.mem_map_of_mem rest)

end Koblenz
