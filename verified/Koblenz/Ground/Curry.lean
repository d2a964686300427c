import Koblenz.Ground.Curried
import Koblenz.Rewriting.Signature

/-!
# Currying of terms

`h(s,t)` becomes `h` applied to `s`, applied to `t`. This is a bijection between the terms over a
signature and the curried terms in which no symbol lacks an argument or has one too many.
-/

namespace Koblenz.Ground

open Curried

mutual
def curry : Term → Curried
  | .var x => var x
  | .app f args => applyAll (symbol f) args

def applyAll (head : Curried) : List Term → Curried
  | [] => head
  | t :: rest => applyAll (apply head (curry t)) rest
end

/-- The term that a curried term stands for, when it is given the further arguments `args`. -/
def uncurry : Curried → (args : List Term := []) → Term
  | var x, _ => .var x
  | symbol f, args => .app f args
  | apply s t, args => uncurry s (uncurry t [] :: args)

/-- With `k` more arguments, the curried term is a term over the signature. -/
inductive Lacks (F : Signature) : Curried → Nat → Prop
  | var (x : Nat) : Lacks F (var x) 0
  | symbol {f k : Nat} : F[f]? = some k → Lacks F (symbol f) k
  | apply {s t : Curried} {k : Nat} : Lacks F s (k + 1) → Lacks F t 0 → Lacks F (apply s t) k

variable {F : Signature} {s : Curried} {t : Term} {j k : Nat}

theorem applyAll_append (head : Curried) (before after : List Term) :
    applyAll head (before ++ after) = applyAll (applyAll head before) after := by
  induction before generalizing head with
  | nil => rfl
  | cons t before ih => exact ih _

@[simp] theorem uncurry_curry (t : Term) : uncurry (curry t) = t := by
  induction t with
  | var x => rfl
  | app f args ih =>
    suffices ∀ head, uncurry (applyAll head args) = uncurry head args from this _
    induction args with
    | nil => exact fun _ => rfl
    | cons t args rest =>
      rw [List.forall_mem_cons] at ih
      intro head
      rw [applyAll, rest ih.2, uncurry, ih.1]

theorem lacks_curry (over : t.Over F) : Lacks F (curry t) 0 := by
  induction over with
  | var x => exact .var x
  | @app f args arity each ih =>
    suffices ∀ head, Lacks F head args.length → Lacks F (applyAll head args) 0 from
      this _ (.symbol arity)
    clear arity each
    induction args with
    | nil => exact fun _ => id
    | cons t args rest =>
      rw [List.forall_mem_cons] at ih
      exact fun _ head => rest ih.2 _ (.apply head ih.1)

namespace Lacks

theorem unique (h : Lacks F s j) (other : Lacks F s k) : j = k := by
  induction h generalizing k with
  | var => cases other; rfl
  | symbol arity => cases other with | symbol same => exact Option.some.inj (arity ▸ same)
  | apply _ _ ih => cases other with | apply left => exact Nat.succ.inj (ih left)

private theorem filled (h : Lacks F s k) (args : List Term) (length : args.length = k)
    (each : ∀ t ∈ args, t.Over F) :
    (uncurry s args).Over F ∧ curry (uncurry s args) = applyAll s args := by
  induction h generalizing args with
  | var x => cases List.eq_nil_of_length_eq_zero length; exact ⟨.var x, rfl⟩
  | symbol arity => exact ⟨.app (length ▸ arity) each, rfl⟩
  | @apply s t k _ _ left right =>
    have ⟨over, same⟩ := right [] rfl nofun
    have := left (uncurry t :: args) (congrArg (· + 1) length) (List.forall_mem_cons.2 ⟨over, each⟩)
    rwa [applyAll, same] at this

theorem over (h : Lacks F s 0) : (uncurry s).Over F := (h.filled [] rfl nofun).1

theorem curry_uncurry (h : Lacks F s 0) : curry (uncurry s) = s := (h.filled [] rfl nofun).2

/-- What lacks an argument is a symbol with its first arguments. -/
theorem spine (h : Lacks F s k) (some : k ≠ 0) :
    ∃ f before, ∀ args, uncurry s args = .app f (before ++ args) := by
  induction h with
  | var => exact absurd rfl some
  | @symbol f => exact ⟨f, [], fun _ => rfl⟩
  | @apply s t _ _ _ ih =>
    have ⟨f, before, h⟩ := ih (Nat.succ_ne_zero _)
    exact ⟨f, before ++ [uncurry t], fun args => by simp [uncurry, h]⟩

end Lacks

end Koblenz.Ground
