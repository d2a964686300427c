import Koblenz.Rewriting.Skeleton

/-!
# Caps

The cap of a term is the part at its top that no rewriting can change: a subterm becomes a hole if
it is a variable, or if a rule may apply there once its arguments are capped. This is `tcap`.
-/

namespace Koblenz

def cap (rules : List Rule) : Term → Term
  | .var x => .var x
  | .app f args =>
    let capped := .app f (args.map (cap rules))
    if rules.any (·.lhs.mayFill capped) then .var 0 else capped

variable {rules : List Rule} {s t u : Term} {σ : Subst}

theorem cap_fits (t : Term) (σ : Subst) : Fits (cap rules t) (t.subst σ) := by
  induction t with
  | var x => rw [cap]; exact .hole
  | app f args ih =>
    simp only [cap, Term.subst_app]; split
    · exact .hole
    · exact .app (.of_map ih)

theorem cap_step (step : Rewrite rules s u) (fits : Fits (cap rules t) s) :
    Fits (cap rules t) u := by
  induction t generalizing s u with
  | var x => rw [cap]; exact .hole
  | app f args ih =>
    simp only [cap] at fits ⊢; split
    · exact .hole
    next stable =>
    rw [if_neg stable] at fits
    obtain ⟨rule, mem, σ, rfl, rfl⟩ | ⟨g, before, a, b, after, rfl, rfl, inner⟩ := step.inv
    · exact absurd (List.any_eq_true.2 ⟨rule, mem, fits.mayFill⟩) stable
    · obtain _ | fits := fits
      obtain ⟨_, t, _, rfl, left, here, right⟩ := (All₂.map_left.1 fits).split
      exact .app (All₂.map_left.2 (left.append (.cons (ih t (by simp) inner here) right)))

/-- Each reduct of each instance of a term fits its cap. -/
theorem cap_reduct (h : Rewrites rules (t.subst σ) u) : Fits (cap rules t) u :=
  h.keeps (fun _ _ => cap_step) (cap_fits t σ)

/-- The root of the term over the caps of its arguments. -/
def capBelow (rules : List Rule) (f : Nat) (args : List Term) : Term :=
  .app f (args.map (cap rules))

theorem capBelow_reduct {f : Nat} {args us : List Term}
    (h : All₂ (Rewrites rules) (args.map (.subst σ)) us) :
    Fits (capBelow rules f args) (.app f us) :=
  .app (All₂.map_left.2 ((All₂.map_left.1 h).imp fun _ _ => cap_reduct))

end Koblenz
