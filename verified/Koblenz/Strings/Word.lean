import Koblenz.Rewriting.Relation

/-! # String rewriting, and its mirror image -/

namespace Koblenz.Strings

abbrev Word := List Nat

/-- A string rewrite system: pairs of a left and a right side. -/
abbrev SRS := List (Word × Word)

inductive Step (S : SRS) : Word → Word → Prop
  | mk (before after : Word) {l r : Word} :
    (l, r) ∈ S → Step S (before ++ l ++ after) (before ++ r ++ after)

/-- The letters of the rules, with repeats. -/
def letters (S : SRS) : List Nat := S.flatMap fun rule => rule.1 ++ rule.2

/-- The system is confluent on the words over the alphabet. -/
def ConfluentOn (alphabet : List Nat) (S : SRS) : Prop :=
  ∀ u v w, u ⊆ alphabet → Star (Step S) u v → Star (Step S) u w → Joinable (Step S) v w

/-- Each side, read backwards. -/
def mirror (S : SRS) : SRS := S.map fun rule => (rule.1.reverse, rule.2.reverse)

variable {S : SRS} {u v : Word} {alphabet : List Nat}

theorem Step.within (before after : Word) (h : Step S u v) :
    Step S (before ++ u ++ after) (before ++ v ++ after) := by
  obtain ⟨p, s, rule⟩ := h
  simpa using Step.mk (before ++ p) (s ++ after) rule

theorem steps_within (before after : Word) (h : Star (Step S) u v) :
    Star (Step S) (before ++ u ++ after) (before ++ v ++ after) :=
  h.map (before ++ · ++ after) fun _ _ => .within before after

theorem convertible_within (before after : Word) (h : Convertible (Step S) u v) :
    Convertible (Step S) (before ++ u ++ after) (before ++ v ++ after) :=
  h.lift (before ++ · ++ after) fun _ _ step => .single (step.within before after)

theorem sides_subset {l r : Word} (rule : (l, r) ∈ S) : l ⊆ letters S ∧ r ⊆ letters S :=
  List.append_subset.1 fun _ h => List.mem_flatMap.2 ⟨_, rule, h⟩

/-- A step neither enters nor leaves the words over an alphabet that has the rules' letters. -/
theorem Step.over (h : Step S u v) (all : letters S ⊆ alphabet) : u ⊆ alphabet ↔ v ⊆ alphabet := by
  obtain ⟨p, s, rule⟩ := h
  have ⟨left, right⟩ := sides_subset rule
  simp [List.Subset.trans left all, List.Subset.trans right all]

@[simp] theorem mirror_mirror : mirror (mirror S) = S := by simp [mirror, Function.comp_def]

theorem Step.mirror (h : Step S u v) : Step (mirror S) u.reverse v.reverse := by
  obtain ⟨p, s, rule⟩ := h
  simpa using Step.mk (S := Strings.mirror S) s.reverse p.reverse (List.mem_map_of_mem rule)

theorem cr_of_mirror (cr : CR (Step (mirror S))) : CR (Step S) := fun _ _ _ left right => by
  simpa using (cr _ _ _ (left.map List.reverse fun _ _ => .mirror)
    (right.map List.reverse fun _ _ => .mirror)).map List.reverse fun _ _ => Step.mirror

end Koblenz.Strings
