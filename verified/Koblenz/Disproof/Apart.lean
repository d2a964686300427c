import Koblenz.Rewriting.Cap
import Koblenz.Rewriting.Successors
import Koblenz.Termination.Relative

/-! # Terms with no common reduct, and the simplest reasons for that -/

namespace Koblenz

/-- A term with the rules that may rewrite it. -/
structure End where
  rules : List Rule
  term : Term

/-- The ends have no common reduct. -/
def Apart (a b : End) : Prop := ∀ u, Rewrites a.rules a.term u → Rewrites b.rules b.term u → False

def End.subst (a : End) (σ : Subst) : End := { a with term := a.term.subst σ }

/-- The set holds the end, and every successor of each member. -/
def End.Within (a : End) (set : List Term) : Prop :=
  a.term ∈ set ∧ ∀ s ∈ set, ∀ t ∈ successors a.rules s, t ∈ set

instance (a : End) (set : List Term) : Decidable (a.Within set) :=
  inferInstanceAs (Decidable (_ ∧ _))

variable {a b : End}

theorem End.Within.reduct {set : List Term} {u : Term} (within : a.Within set)
    (proper : ∀ rule ∈ a.rules, rule.Proper) (h : Rewrites a.rules a.term u) : u ∈ set :=
  h.keeps (fun s t step mem => within.2 s mem t (successors_complete proper step)) within.1

namespace Apart

theorem symm (h : Apart a b) : Apart b a := fun u left right => h u right left

theorem of_normalForms (left : NormalForm (Rewrite a.rules) a.term)
    (right : NormalForm (Rewrite b.rules) b.term) (differ : a.term ≠ b.term) : Apart a b :=
  fun _ ha hb => differ ((ha.eq_of_normalForm left).trans (hb.eq_of_normalForm right).symm)

theorem of_instance {σ : Subst} (h : Apart (a.subst σ) (b.subst σ)) : Apart a b :=
  fun _ left right => h _ (left.subst σ) (right.subst σ)

theorem of_caps (clash : (cap a.rules a.term).compatible (cap b.rules b.term) = false) :
    Apart a b := fun _ left right => by
  rw [← a.term.subst_id] at left
  rw [← b.term.subst_id] at right
  simp [(cap_reduct left).compatible (cap_reduct right)] at clash

/-- A common reduct would be greater than itself. -/
theorem of_order (order : Order) (grows : ∀ rule ∈ a.rules, order.weakly rule.rhs rule.lhs = true)
    (shrinks : order.Orients b.rules) (greater : order.strictly a.term b.term = true) :
      Apart a b := by
  intro u left right
  have up (s t) : Rewrite a.rules s t → order.ge t s :=
    Rewrite.least (r := fun s t => order.ge t s)
      (fun _ _ f before after => order.closed f before after)
      fun rule mem => order.weakly_sound (grows rule mem)
  exact order.wellFounded.irrefl b.term ⟨a.term,
    (right.mono fun _ _ => shrinks.step).trans (left.flip.mono fun _ _ => up _ _),
    by simpa using order.strictly_sound greater .var⟩

end Apart

end Koblenz
