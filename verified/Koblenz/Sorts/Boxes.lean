import Koblenz.Rewriting.Numbering

/-!
# Variables that stand for terms

For each sort and each term there is a variable of that sort, its *box*, which is greater than all
variables of the term. Other variables, of sort 0, stand for plain variables.
-/

namespace Koblenz.Persistence

def box (s : Nat) (t : Term) : Nat := pairNumber s (pairNumber (t.number + 1) t.vars.sum)

def plain (x : Nat) : Nat := pairNumber 0 (pairNumber 0 x)

noncomputable def varSort (y : Nat) : Nat := Classical.epsilon fun s => ∃ b, y = pairNumber s b

noncomputable def content (y : Nat) : Term := Classical.epsilon fun t => ∃ s, y = box s t

noncomputable def original (y : Nat) : Nat := Classical.epsilon fun x => y = plain x

variable {s x : Nat} {t : Term}

@[simp] theorem varSort_box : varSort (box s t) = s :=
  have ⟨_, h⟩ := Classical.epsilon_spec (p := fun s' => ∃ b, box s t = pairNumber s' b) ⟨s, _, rfl⟩
  (pairNumber_inj h).1.symm

@[simp] theorem content_box : content (box s t) = t :=
  have ⟨_, h⟩ := Classical.epsilon_spec (p := fun t' => ∃ s', box s t = box s' t') ⟨t, s, rfl⟩
  (Term.number_inj (Nat.succ.inj (pairNumber_inj (pairNumber_inj h).2).1)).symm

@[simp] theorem original_plain : original (plain x) = x :=
  have h := Classical.epsilon_spec (p := fun x' => plain x = plain x') ⟨x, rfl⟩
  (pairNumber_inj (pairNumber_inj h).2).2.symm

theorem plain_ne_box : plain x ≠ box s t :=
  fun h => nomatch (pairNumber_inj (pairNumber_inj h).2).1

theorem lt_box (occurs : x ∈ t.vars) : x < box s t := by
  have grows (a b : Nat) : b < pairNumber a b := by
    induction a <;> simp only [pairNumber] <;> omega
  have ⟨_, _, split⟩ := List.append_of_mem occurs
  have : x ≤ t.vars.sum := by simp [split]; omega
  exact Nat.lt_trans (Nat.lt_of_le_of_lt this (grows _ _)) (grows _ _)

end Koblenz.Persistence
