import Koblenz.Rewriting.Term

/-! # There are countably many terms

The numbers are huge, and serve only in proofs. -/

namespace Koblenz

/-- An injective pairing: `b` as an odd number, followed by `a` binary zeros. -/
def pairNumber : Nat → Nat → Nat
  | 0, b => 2 * b + 1
  | a + 1, b => 2 * pairNumber a b

theorem pairNumber_pos (a b : Nat) : 0 < pairNumber a b := by
  induction a <;> simp only [pairNumber] <;> omega

theorem pairNumber_inj {a b c d : Nat} (h : pairNumber a b = pairNumber c d) : a = c ∧ b = d := by
  induction a generalizing c with
  | zero => cases c <;> simp only [pairNumber] at h <;> omega
  | succ a ih =>
    cases c with
    | zero => simp only [pairNumber] at h; omega
    | succ c => simp only [pairNumber] at h; have := @ih c (by omega); omega

def Term.number : Term → Nat
  | .var x => pairNumber 0 x
  | .app f args => pairNumber (f + 1) ((args.map number).foldr pairNumber 0)

theorem Term.number_inj {s t : Term} (h : s.number = t.number) : s = t := by
  induction s generalizing t with
  | var x =>
    cases t <;> rw [number, number] at h <;> have := pairNumber_inj h
    · rw [this.2]
    · omega
  | app f ss ih =>
    cases t with
    | var y => rw [number, number] at h; have := pairNumber_inj h; omega
    | app g ts =>
      rw [number, number] at h
      have ⟨root, args⟩ := pairNumber_inj h
      refine congr (congrArg app (by omega)) ?_
      clear h
      induction ss generalizing ts with
      | nil =>
        cases ts with
        | nil => rfl
        | cons => exact absurd args (Nat.ne_of_lt (pairNumber_pos _ _))
      | cons s ss rest =>
        cases ts with
        | nil => exact absurd args (Nat.ne_of_gt (pairNumber_pos _ _))
        | cons t ts =>
          rw [List.forall_mem_cons] at ih
          have ⟨first, others⟩ := pairNumber_inj args
          rw [ih.1 first, rest ih.2 ts others]

end Koblenz
