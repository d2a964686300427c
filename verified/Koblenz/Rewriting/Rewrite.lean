import Koblenz.Rewriting.Relation
import Koblenz.Rewriting.Term

/-!
# Rewriting is closed under substitutions and contexts

`Rewrite rules` relates all terms, over any signature.
-/

namespace Koblenz

/-- `s →* t` by the rules. -/
abbrev Rewrites (rules : List Rule) : Term → Term → Prop := Star (Rewrite rules)

/-- A step of `r` in an argument is a step of `r`. -/
def ClosedUnderContexts (r : Term → Term → Prop) : Prop :=
  ∀ ⦃s t⦄ f before after, r s t → r (.app f (before ++ s :: after)) (.app f (before ++ t :: after))

variable {rules more : List Rule} {rule : Rule} {s t : Term} {σ τ : Subst}

namespace ClosedUnderContexts

variable {r : Term → Term → Prop}

theorem star (closed : ClosedUnderContexts r) : ClosedUnderContexts (Star r) :=
  fun _ _ f before after h =>
    h.map (fun t => Term.app f (before ++ t :: after)) fun _ _ => closed f before after

theorem symmetric (closed : ClosedUnderContexts r) :
    ClosedUnderContexts fun s t => r s t ∨ r t s :=
  fun _ _ f before after => Or.imp (closed f before after) (closed f before after)

/-- Sequences in all arguments make a sequence. -/
theorem args (closed : ClosedUnderContexts r) {ι : Type} (f : Nat) {is : List ι} {a b : ι → Term}
    (each : ∀ i ∈ is, Star r (a i) (b i)) : Star r (.app f (is.map a)) (.app f (is.map b)) := by
  suffices ∀ done, Star r (.app f (done ++ is.map a)) (.app f (done ++ is.map b)) from this []
  induction is with
  | nil => exact fun _ => .refl _
  | cons i is ih =>
    rw [List.forall_mem_cons] at each
    exact fun done => (closed.star f done _ each.1).trans (by simpa using ih each.2 (done ++ [b i]))

/-- Sequences below all variables make a sequence. -/
theorem subst (closed : ClosedUnderContexts r) (t : Term)
    (each : ∀ x ∈ t.vars, Star r (σ x) (τ x)) : Star r (t.subst σ) (t.subst τ) := by
  induction t with
  | var x => simpa using each
  | app f args ih =>
    simp only [Term.subst_app]
    exact closed.args f fun t arg => ih t arg fun x hx => each x (Term.mem_vars_app arg hx)

end ClosedUnderContexts

namespace Rewrite

theorem closed : ClosedUnderContexts (Rewrite rules) := fun _ _ f before after => arg f before after

theorem of_mem (h : rule ∈ rules) : Rewrite rules rule.lhs rule.rhs := by
  simpa using root .var h

theorem subst (σ : Subst) (h : Rewrite rules s t) : Rewrite rules (s.subst σ) (t.subst σ) := by
  induction h with
  | root τ mem => simp only [Term.subst_subst]; exact root _ mem
  | arg f before after _ ih => simpa using arg f _ _ ih

/-- Rewriting is the least relation that has the instances of the rules and is closed under
contexts. -/
theorem least {r : Term → Term → Prop} (closed : ClosedUnderContexts r)
    (each : ∀ rule ∈ rules, ∀ σ, r (rule.lhs.subst σ) (rule.rhs.subst σ))
    (h : Rewrite rules s t) : r s t := by
  induction h with
  | root σ mem => exact each _ mem σ
  | arg f before after _ ih => exact closed f before after ih

theorem mono (sub : rules ⊆ more) : Rewrite rules s t → Rewrite more s t :=
  least closed fun _ mem σ => root σ (sub mem)

theorem not_nil : ¬ Rewrite [] s t :=
  least (r := fun _ _ => False) (fun _ _ _ _ _ => id) nofun

theorem of_append : Rewrite (rules ++ more) s t → Rewrite rules s t ∨ Rewrite more s t :=
  least (r := fun s t => Rewrite rules s t ∨ Rewrite more s t)
    (fun _ _ f before after => Or.imp (arg f before after) (arg f before after))
    fun _ mem σ => (List.mem_append.1 mem).imp (root σ) (root σ)

/-- A step is at the root or in an argument. -/
theorem inv (h : Rewrite rules s t) :
    (∃ rule ∈ rules, ∃ σ, s = rule.lhs.subst σ ∧ t = rule.rhs.subst σ) ∨
    ∃ f before a b after, s = .app f (before ++ a :: after) ∧ t = .app f (before ++ b :: after) ∧
      Rewrite rules a b := by
  cases h with
  | root σ mem => exact .inl ⟨_, mem, σ, rfl, rfl⟩
  | arg f before after h => exact .inr ⟨f, before, _, _, after, rfl, rfl, h⟩

end Rewrite

theorem Rewrites.subst (σ : Subst) (h : Rewrites rules s t) :
    Rewrites rules (s.subst σ) (t.subst σ) :=
  h.map _ fun _ _ => .subst σ

theorem Convertible.subst (σ : Subst) (h : Convertible (Rewrite rules) s t) :
    Convertible (Rewrite rules) (s.subst σ) (t.subst σ) :=
  h.lift _ fun _ _ step => .single (step.subst σ)

theorem Joinable.subst (σ : Subst) (h : Joinable (Rewrite rules) s t) :
    Joinable (Rewrite rules) (s.subst σ) (t.subst σ) :=
  h.map _ fun _ _ => .subst σ

/-- If each rule is a sequence of steps of `more`, so is each step. -/
theorem Rewrite.simulate (each : ∀ rule ∈ rules, Rewrites more rule.lhs rule.rhs) :
    Rewrite rules s t → Rewrites more s t :=
  least closed.star fun rule mem σ => (each rule mem).subst σ

/-- If each rule is a conversion of `more`, so is each step. -/
theorem Rewrite.convert (each : ∀ rule ∈ rules, Convertible (Rewrite more) rule.lhs rule.rhs) :
    Rewrite rules s t → Convertible (Rewrite more) s t :=
  least (r := Convertible (Rewrite more)) closed.symmetric.star
    fun rule mem σ => (each rule mem).subst σ

end Koblenz
