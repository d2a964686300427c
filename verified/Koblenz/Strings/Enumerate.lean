import Koblenz.Strings.Word

/-! # All words of one length, and all steps from a word -/

namespace Koblenz.Strings

def allWords (alphabet : List Nat) : (length : Nat) → List Word
  | 0 => [[]]
  | n + 1 => (allWords alphabet n).flatMap fun w => alphabet.map (· :: w)

theorem mem_allWords {alphabet : List Nat} {w : Word} (over : w ⊆ alphabet) :
    w ∈ allWords alphabet w.length := by
  induction w with
  | nil => exact List.mem_singleton_self _
  | cons a w ih =>
    rw [List.cons_subset] at over
    exact List.mem_flatMap.2 ⟨w, ih over.2, List.mem_map_of_mem over.1⟩

/-- The results of the steps at the start of the word. -/
def frontReducts (S : SRS) (w : Word) : List Word :=
  S.filterMap fun rule => if rule.1.isPrefixOf w then some (rule.2 ++ w.drop rule.1.length) else none

/-- The results of all steps from the word. -/
def reducts (S : SRS) : Word → List Word
  | [] => frontReducts S []
  | a :: w => frontReducts S (a :: w) ++ (reducts S w).map (a :: ·)

variable {S : SRS} {u v : Word}

theorem mem_frontReducts :
    v ∈ frontReducts S u ↔ ∃ l r after, (l, r) ∈ S ∧ u = l ++ after ∧ v = r ++ after := by
  simp only [frontReducts, List.mem_filterMap, Option.ite_none_right_eq_some, Option.some.injEq,
    List.isPrefixOf_iff_prefix]
  constructor
  · rintro ⟨⟨l, r⟩, rule, ⟨after, rfl⟩, rfl⟩
    exact ⟨l, r, after, rule, rfl, by simp⟩
  · rintro ⟨l, r, after, rule, rfl, rfl⟩
    exact ⟨(l, r), rule, ⟨after, rfl⟩, by simp⟩

theorem mem_reducts : v ∈ reducts S u ↔ Step S u v := by
  have front {u v} (h : v ∈ frontReducts S u) : Step S u v := by
    obtain ⟨l, r, after, rule, rfl, rfl⟩ := mem_frontReducts.1 h
    exact .mk [] after rule
  constructor
  · induction u generalizing v with
    | nil => exact front
    | cons a u ih =>
      refine fun h => (List.mem_append.1 h).elim front fun h => ?_
      obtain ⟨v, mem, rfl⟩ := List.mem_map.1 h
      simpa using (ih mem).within [a] []
  · rintro @⟨before, after, l, r, rule⟩
    induction before with
    | nil =>
      have : frontReducts S (l ++ after) ⊆ reducts S (l ++ after) := by
        cases l ++ after <;> simp [reducts]
      exact this (mem_frontReducts.2 ⟨l, r, after, rule, rfl, rfl⟩)
    | cons a _ ih => exact List.mem_append_right _ (List.mem_map_of_mem ih)

end Koblenz.Strings
