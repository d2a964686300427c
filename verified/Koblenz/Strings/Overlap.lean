import Koblenz.Strings.Word

/-! # Two steps from a word commute, or lie in one short factor -/

namespace Koblenz.Strings

variable {S : SRS} {n : Nat} {u v w : Word}

/-- The two steps are steps from one factor of at most `n` letters. -/
def InFactor (S : SRS) (n : Nat) (u v w : Word) : Prop :=
  ∃ before m after a b, m.length ≤ n ∧ Step S m a ∧ Step S m b ∧
    u = before ++ m ++ after ∧ v = before ++ a ++ after ∧ w = before ++ b ++ after

private theorem ordered {p c s s' l r l' r' : Word} (short : ∀ rule ∈ S, 2 * rule.1.length ≤ n + 1)
    (first : (l, r) ∈ S) (second : (l', r') ∈ S) (same : l ++ s = c ++ (l' ++ s')) :
    (∃ z, Step S (p ++ r ++ s) z ∧ Step S (p ++ c ++ r' ++ s') z) ∨
    InFactor S n (p ++ l ++ s) (p ++ r ++ s) (p ++ c ++ r' ++ s') := by
  have boundL := short _ first
  have boundL' := short _ second
  have apart {d} (hc : c = l ++ d) (hs : s = d ++ (l' ++ s')) :
      ∃ z, Step S (p ++ r ++ s) z ∧ Step S (p ++ c ++ r' ++ s') z :=
    ⟨p ++ r ++ d ++ r' ++ s', by simpa [hs] using Step.mk (p ++ r ++ d) s' second,
      by simpa [hc] using Step.mk p (d ++ r' ++ s') first⟩
  obtain ⟨d, hc, hs⟩ | ⟨e, rfl, rest⟩ := List.append_eq_append_iff.1 same
  · exact .inl (apart hc hs)
  by_cases empty : e = []
  · exact .inl (apart (d := []) (by simp [empty]) (by simp [rest, empty]))
  have := List.length_pos_iff.2 empty
  obtain ⟨g, rfl, rfl⟩ | ⟨g, rfl, rfl⟩ := List.append_eq_append_iff.1 rest
  · refine .inr ⟨p, c ++ l' ++ g, s, r, c ++ r' ++ g, ?_, ?_, .mk c g second, by simp, rfl, by simp⟩
    · simp only [List.length_append] at *; omega
    · simpa using Step.mk [] [] first
  · refine .inr ⟨p, c ++ e ++ g, s', r ++ g, c ++ r', ?_, .mk [] g first, ?_, by simp, by simp, by simp⟩
    · simp only [List.length_append] at *; omega
    · simpa using Step.mk c [] second

/-- If no left side has more than `(n + 1) / 2` letters, an overlap has at most `n`. -/
theorem commute_or_overlap (short : ∀ rule ∈ S, 2 * rule.1.length ≤ n + 1) (left : Step S u v)
    (right : Step S u w) : (∃ z, Step S v z ∧ Step S w z) ∨ InFactor S n u v w := by
  obtain @⟨p, s, l, r, first⟩ := left
  generalize same : p ++ l ++ s = u at right
  obtain @⟨p', s', l', r', second⟩ := right
  have split := same
  simp only [List.append_assoc] at split
  obtain ⟨c, rfl, rest⟩ | ⟨c, rfl, rest⟩ := List.append_eq_append_iff.1 split
  · exact same ▸ ordered short first second rest
  · exact (ordered short second first rest).imp (fun ⟨z, a, b⟩ => ⟨z, b, a⟩)
      fun ⟨before, m, after, a, b, length, ma, mb, hu, hv, hw⟩ =>
        ⟨before, m, after, b, a, length, mb, ma, hu, hw, hv⟩

end Koblenz.Strings
