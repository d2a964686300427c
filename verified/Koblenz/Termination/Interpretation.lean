import Koblenz.Rewriting.Algebra
import Koblenz.Termination.Polynomial
import Koblenz.Termination.Relative

/-!
# Polynomial and matrix interpretations

Each symbol is a polynomial map on vectors of natural numbers. A vector is at least another if each
component is, and greater if besides its first component is greater.
-/

namespace Koblenz

structure Interpretation where
  dimension : Nat
  /-- For a symbol with so many arguments, the polynomial of each component. The unknown `(i, c)`
  is component `c` of argument `i`. -/
  map : (symbol arity : Nat) → List Polynomial

namespace Interpretation

open Polynomial

variable (I : Interpretation)

/-- Vectors are functions here, which are 0 beyond the dimension. -/
def algebra : Algebra (Nat → Nat) := fun f args c =>
  if c < I.dimension then
    eval (fun x => args.getD x.1 (fun _ => 0) x.2) ((I.map f args.length).getD c [])
  else 0

def value : Term → Nat → Nat := Term.eval I.algebra fun _ _ => 0

/-- The value of a term, in the unknown components of its variables. -/
def symbolic : Term → List Polynomial
  | .var x => (List.range I.dimension).map fun c => [⟨1, [(x, c)]⟩]
  | .app f ts =>
    let args := ts.map symbolic
    let own := I.map f ts.length
    (List.range I.dimension).map fun c =>
      subst (fun x => (args.getD x.1 []).getD x.2 []) (own.getD c [])

theorem value_beyond {c : Nat} (beyond : ¬ c < I.dimension) (t : Term) : I.value t c = 0 := by
  cases t <;> simp [value, algebra, beyond]

theorem eval_symbolic (σ : Subst) (t : Term) (c : Nat) :
    eval (fun x => I.value (σ x.1) x.2) ((I.symbolic t).getD c []) = I.value (t.subst σ) c := by
  induction t generalizing c with
  | var x => by_cases h : c < I.dimension <;> simp [symbolic, h, eval, product, value_beyond]
  | app f ts ih =>
    by_cases h : c < I.dimension
    · rw [symbolic, List.getD_eq_getElem?_getD, List.getElem?_map, List.getElem?_range h,
        Option.map_some, Option.getD_some, eval_subst, Term.subst_app]
      conv => rhs; rw [value, Term.eval_app, algebra, if_pos h, List.length_map, List.length_map]
      congr 1; funext x
      simp only [List.getD_eq_getElem?_getD (l := List.map _ _), List.getElem?_map]
      cases found : ts[x.1]? with
      | none => rfl
      | some t => exact ih t (List.mem_of_getElem? found) x.2
    · simp [symbolic, h, eval, value_beyond]

def Ge (s t : Term) : Prop := ∀ c, I.value t c ≤ I.value s c

def Gt (s t : Term) : Prop := I.Ge s t ∧ I.value t 0 < I.value s 0

def weakly (s t : Term) : Bool :=
  let left := I.symbolic s
  let right := I.symbolic t
  (List.range I.dimension).all fun c => covers (left.getD c []) (right.getD c [])

def strictly (s t : Term) : Bool :=
  covers ((I.symbolic s).getD 0 []) (⟨1, []⟩ :: (I.symbolic t).getD 0 []) && I.weakly s t

variable {I} {s t : Term}

theorem weakly_sound (h : I.weakly s t = true) (σ : Subst) : I.Ge (s.subst σ) (t.subst σ) := by
  intro c
  by_cases inside : c < I.dimension
  · rw [← eval_symbolic, ← eval_symbolic]
    exact covers_sound _ (List.all_eq_true.1 h c (List.mem_range.2 inside))
  · simp [value_beyond, inside]

private theorem arguments_le {a b : Nat → Nat} (le : ∀ c, b c ≤ a c)
    (before after : List (Nat → Nat))
    (x : Unknown) :
    (before ++ b :: after).getD x.1 (fun _ => 0) x.2 ≤
      (before ++ a :: after).getD x.1 (fun _ => 0) x.2 := by
  obtain ⟨i, c⟩ := x
  induction before generalizing i with
  | nil => cases i <;> simp [le]
  | cons _ _ ih => cases i with
    | zero => simp
    | succ i => exact ih i

theorem Ge.closed : ClosedUnderContexts I.Ge :=
  Algebra.Monotone.closed (r := fun a b : Nat → Nat => ∀ c, b c ≤ a c)
    (fun _ _ f before after le c => by
    simp only [algebra, List.length_append, List.length_cons]; split
    · exact eval_mono (arguments_le le before after) _
    · exact Nat.le_refl 0) _

def order (I : Interpretation) : Order where
  ge := I.Ge
  gt := I.Gt
  wellFounded := Subrelation.wf (r := InvImage (· < ·) (I.value · 0))
    (fun {_ s} ⟨_, steps, last⟩ => Nat.lt_of_lt_of_le last.2 <|
      steps.keeps (P := (I.value · 0 ≤ I.value s 0)) (fun _ _ ge => Nat.le_trans (ge 0))
        (Nat.le_refl _))
    (InvImage.wf _ Nat.lt_wfRel.wf)
  closed := Ge.closed
  weakly := I.weakly
  strictly := I.strictly
  weakly_sound := weakly_sound
  strictly_sound h σ := by
    have ⟨first, all⟩ := Bool.and_eq_true_iff.1 h
    have := covers_sound (fun x => I.value (σ x.1) x.2) first
    rw [eval, eval_symbolic, eval_symbolic] at this
    exact ⟨weakly_sound all σ, Nat.lt_of_lt_of_le (Nat.lt_add_of_pos_left Nat.one_pos) this⟩

/-- The first component has the first component of each argument. -/
abbrev Strict (arity : Nat) (map : List Polynomial) : Prop :=
  ∀ i < arity, (map.getD 0 []).Has (i, 0)

theorem monotone (strict : ∀ f arity, Strict arity (I.map f arity)) : I.order.Monotone := by
  intro s t f before after ⟨ge, less⟩
  refine ⟨Ge.closed f before after ge, ?_⟩
  have inside : 0 < I.dimension := Decidable.by_contra fun h => by simp [value_beyond I h] at less
  simp only [value, Term.eval_app, algebra, if_pos inside, List.map_append, List.map_cons,
    List.length_append, List.length_cons, List.length_map]
  exact (strict f _ before.length (by omega)).eval_lt (arguments_le ge _ _)
    (by simpa [value] using less)

/-- The sum of the arguments. -/
def sum (dimension arity : Nat) : List Polynomial :=
  (List.range (dimension + 1)).map fun c => (List.range arity).map fun i => ⟨1, [(i, c)]⟩

/-- The interpretation in which one symbol is the sum. -/
def withSum (I : Interpretation) (symbol : Nat) : Interpretation :=
  { I with map f arity := if f = symbol then sum I.dimension arity else I.map f arity }

theorem withSum_ge {f : Nat} {ts : List Term} (arg : t ∈ ts) : (I.withSum f).Ge (.app f ts) t := by
  intro c
  by_cases inside : c < (I.withSum f).dimension
  · obtain ⟨i, small, rfl⟩ := List.mem_iff_getElem.1 arg
    have has : (((I.withSum f).map f ts.length).getD c []).Has (i, c) :=
      ⟨⟨1, [(i, c)]⟩, by simpa [withSum, sum, Nat.lt_succ_of_lt (show c < I.dimension from inside)],
        Nat.one_pos, rfl⟩
    conv => rhs; rw [value, Term.eval_app, algebra, if_pos inside, List.length_map]
    exact Nat.le_trans (by simp [small, value]) (has.le_eval _)
  · simp [value_beyond, inside]

/-- The interpretation with the sum in place of each map that is not strict. -/
def strengthen (I : Interpretation) : Interpretation :=
  { I with
    map f arity := if Strict arity (I.map f arity) then I.map f arity else sum I.dimension arity }

theorem strengthen_monotone (I : Interpretation) : I.strengthen.order.Monotone :=
  monotone fun f arity => by
    simp only [strengthen]; split
    · assumption
    · exact fun i small => ⟨⟨1, [(i, 0)]⟩, by simpa [sum], Nat.one_pos, rfl⟩

end Interpretation

end Koblenz
