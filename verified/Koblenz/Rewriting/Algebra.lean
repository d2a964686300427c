import Koblenz.Rewriting.Rewrite

/-! # Algebras: in a monotone one, steps go where the rules go -/

namespace Koblenz

/-- An operation on `α` for each symbol. -/
abbrev Algebra (α : Type) := Nat → List α → α

variable {α : Type} {A : Algebra α} {ρ ρ' : Nat → α} {s t : Term}

/-- The value of a term, when its variables have the values `ρ`. -/
def Term.eval (A : Algebra α) (ρ : Nat → α) : Term → α
  | .var x => ρ x
  | .app f args => A f (args.map (eval A ρ))

@[simp] theorem Term.eval_var {x : Nat} : (var x).eval A ρ = ρ x := by rw [eval]

@[simp] theorem Term.eval_app {f : Nat} {args : List Term} :
    (app f args).eval A ρ = A f (args.map (eval A ρ)) := by rw [eval]

theorem Term.eval_subst {σ : Subst} : (t.subst σ).eval A ρ = t.eval A fun x => (σ x).eval A ρ := by
  induction t with
  | var x => simp
  | app f args ih => simpa [Function.comp_def] using congrArg (A f) (List.map_congr_left ih)

theorem Term.eval_congr (agree : ∀ x ∈ t.vars, ρ x = ρ' x) : t.eval A ρ = t.eval A ρ' := by
  induction t with
  | var x => simpa using agree
  | app f args ih =>
    simpa using congrArg (A f) <| List.map_congr_left fun t arg =>
      ih t arg fun x hx => agree x (mem_vars_app arg hx)

/-- Each operation keeps `r` in each argument. -/
def Algebra.Monotone (A : Algebra α) (r : α → α → Prop) : Prop :=
  ∀ ⦃a b⦄ f before after, r a b → r (A f (before ++ a :: after)) (A f (before ++ b :: after))

theorem Algebra.Monotone.closed {r : α → α → Prop} (monotone : A.Monotone r) (ρ : Nat → α) :
    ClosedUnderContexts fun s t => r (s.eval A ρ) (t.eval A ρ) :=
  fun _ _ f _ _ h => by simpa using monotone f _ _ h

theorem Algebra.Monotone.step {r : α → α → Prop} {rules : List Rule} (monotone : A.Monotone r)
    (each : ∀ rule ∈ rules, ∀ ρ, r (rule.lhs.eval A ρ) (rule.rhs.eval A ρ)) (ρ : Nat → α) :
    Rewrite rules s t → r (s.eval A ρ) (t.eval A ρ) :=
  Rewrite.least (monotone.closed ρ) fun rule mem σ => by
    simpa only [Term.eval_subst] using each rule mem _

end Koblenz
