import Koblenz.Confluence.Overlap
import Koblenz.Rewriting.Renaming
import Koblenz.Rewriting.Unification

/-! # Critical pairs: each overlap is an instance of one -/

namespace Koblenz

/-- A subterm that is no variable, and the function that puts another term in its place. The
variables around it and in it are made even. -/
structure Site where
  subterm : Term
  put : Term → Term

mutual
/-- The sites of a term: the root, or all others. -/
def sites : (atRoot : Bool) → Term → List Site
  | _, .var _ => []
  | true, .app f args => [⟨(Term.app f args).even, id⟩]
  | false, .app f args => sitesAfter f [] args
/-- The sites in the arguments that follow those `before`. -/
def sitesAfter (f : Nat) (before : List Term) : List Term → List Site
  | [] => []
  | l :: after =>
    ((sites true l ++ sites false l).map fun site =>
      ⟨site.subterm, fun t => .app f (before.map .even ++ site.put t :: after.map .even)⟩) ++
    sitesAfter f (before ++ [l]) after
end

variable {inner outer : List Rule} {σ : Subst} {overlay : Bool} {l t : Term}

theorem Overlap.site (h : Overlap inner σ overlay l t) :
    ∃ site ∈ sites overlay l, ∃ rule ∈ inner, ∃ τ,
      site.subterm.subst (interleave σ τ) = rule.lhs.subst τ ∧
      t = (site.put rule.rhs.odd).subst (interleave σ τ) := by
  induction h with
  | root step =>
    have ⟨rule, mem, τ, redex, result⟩ := step
    exact ⟨_, by rw [sites]; exact .head _, rule, mem, τ, Term.even_subst.trans redex, by simpa⟩
  | @arg atRoot l _ f before after _ ih =>
    obtain ⟨site, found, rule, mem, τ, redex, rfl⟩ := ih
    refine ⟨⟨site.subterm, fun t => .app f (before.map .even ++ site.put t :: after.map .even)⟩, ?_,
      rule, mem, τ, redex, by simp [Function.comp_def]⟩
    suffices ∀ done, ⟨site.subterm, fun t =>
        .app f ((done ++ before).map .even ++ site.put t :: after.map .even)⟩ ∈
        sitesAfter f done (before ++ l :: after) by rw [sites]; exact this []
    induction before with
    | nil =>
      intro done
      rw [List.nil_append, List.append_nil, sitesAfter]
      exact List.mem_append_left _ (List.mem_map.2 ⟨site, by cases atRoot <;> simp [found], rfl⟩)
    | cons b before later =>
      intro done
      rw [List.cons_append, sitesAfter]
      exact List.mem_append_right _ (by simpa using later (done ++ [b]))

/-- The overlays, or the other critical pairs. The result of the `inner` rule comes first. -/
def criticalPairs (inner outer : List Rule) (overlay : Bool) : List (Term × Term) :=
  let renamed := inner.map fun rule => Rule.mk rule.lhs.odd rule.rhs.odd
  outer.flatMap fun rule => (sites overlay rule.lhs).flatMap fun site =>
    renamed.filterMap fun other => (unify site.subterm other.lhs).map fun μ =>
      ((site.put other.rhs).subst μ.subst, rule.rhs.even.subst μ.subst)

/-- What holds of the instances of all critical pairs holds of all overlaps. -/
theorem Closes.of_criticalPairs {P : Term → Term → Prop}
    (each : ∀ pair ∈ criticalPairs inner outer overlay, ∀ ρ, P (pair.1.subst ρ) (pair.2.subst ρ)) :
    Closes inner outer overlay P := by
  intro rule mem σ t overlap
  obtain ⟨site, found, other, used, τ, redex, rfl⟩ := overlap.site
  have ⟨μ, unified, below⟩ := unify_complete (redex.trans (Term.odd_subst (σ := σ)).symm)
  simpa only [below.absorb, Term.even_subst] using each
    ((site.put other.rhs.odd).subst μ.subst, rule.rhs.even.subst μ.subst)
    (List.mem_flatMap.2 ⟨rule, mem, List.mem_flatMap.2 ⟨site, found,
      List.mem_filterMap.2 ⟨_, List.mem_map_of_mem used, by simp [unified]⟩⟩⟩) (interleave σ τ)

end Koblenz
