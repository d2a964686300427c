import Koblenz.Rewriting.Algebra
import Koblenz.Termination.PathOrder

/-! # The weights of the recursive path order, and of Knuth and Bendix's order -/

namespace Koblenz.Weights

/-- All terms weigh the same. -/
def none : Weights where
  weight _ := 0
  var_zero _ := rfl
  arg_le _ := Nat.le_refl 0
  closed _ _ _ _ _ := id
  exceeds n _ _ := n == 0
  exceeds_sound h _ := by simp [eq_of_beq h]

/-- The sum of `w f n` over the symbols `f` of a term, where `f` has `n` arguments. -/
def total (w : Nat → Nat → Nat) : Term → Nat :=
  Term.eval (fun f args => w f args.length + args.sum) fun _ => 0

theorem total_subst (w : Nat → Nat → Nat) (σ : Subst) (t : Term) :
    total w (t.subst σ) = total w t + (t.vars.map fun x => total w (σ x)).sum := by
  induction t with
  | var x => simp [total]
  | app f ts ih =>
    simp only [total, Term.subst_app, Term.eval_app, List.length_map, Term.vars_app, Nat.add_assoc,
      Nat.add_left_cancel_iff] at ih ⊢
    induction ts with
    | nil => rfl
    | cons t ts rest =>
      rw [List.forall_mem_cons] at ih
      simp only [List.map_cons, List.sum_cons, List.flatMap_cons, List.map_append, List.sum_append,
        ih.1, rest ih.2]
      omega

/-- A term is heavier in all instances if it is heavier, and has each variable as often. -/
def sums (w : Nat → Nat → Nat) : Weights where
  weight := total w
  var_zero _ := Term.eval_var
  arg_le arg := by obtain ⟨_, _, rfl⟩ := List.append_of_mem arg; simp [total]; omega
  closed _ _ _ _ _ h := by simpa [total] using h
  exceeds n s t := total w t + n ≤ total w s && (cancelSame (· == ·) s.vars t.vars).2 == []
  exceeds_sound {n s t} h σ := by
    simp only [Bool.and_eq_true, decide_eq_true_eq, beq_iff_eq] at h
    have ⟨ps, qs, left, right, same⟩ := cancelSame_spec (· == ·) s.vars t.vars
    rw [h.2, ← (same.imp fun _ _ => eq_of_beq).eq] at right
    rw [total_subst, total_subst, (left.map _).sum_nat, (right.map _).sum_nat]
    simp only [List.map_append, List.sum_append, List.nil_append]
    omega

end Koblenz.Weights
