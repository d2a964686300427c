import Koblenz.Rewriting.Matching

/-! # Innermost rewriting towards a normal form -/

namespace Koblenz

/-- A reduct of `tσ`, where `σ` is taken to be normal. It is a normal form unless the recursion
needs more than `depth` levels. -/
def normalise (rules : List Rule) : (depth : Nat) → Subst → Term → Term
  | 0, σ, t => t.subst σ
  | _, σ, .var x => σ x
  | depth + 1, σ, .app f args =>
    let t := Term.app f (args.map (normalise rules depth σ))
    match rules.findSome? fun rule => (rule.lhs.match? t).map (rule, ·) with
    | some (rule, found) => normalise rules depth found.subst rule.rhs
    | none => t

theorem normalise_rewrites (rules : List Rule) (depth : Nat) (σ : Subst) (t : Term) :
    Rewrites rules (t.subst σ) (normalise rules depth σ t) := by
  induction depth generalizing σ t with
  | zero => exact .refl _
  | succ depth ih =>
    obtain _ | ⟨f, args⟩ := t
    · simpa [normalise] using .refl _
    simp only [normalise, Term.subst_app]
    refine (Rewrite.closed.args f fun t _ => ih σ t).trans ?_
    split
    · next rule found search =>
      obtain ⟨_, mem, applies⟩ := List.exists_of_findSome?_eq_some search
      obtain ⟨_, matched, ⟨⟩⟩ := Option.map_eq_some_iff.1 applies
      exact .head (Term.match?_sound matched ▸ .root _ mem) (ih _ _)
    · exact .refl _

end Koblenz
