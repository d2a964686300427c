import Koblenz.Confluence.KnuthBendix
import Koblenz.Rewriting.Properties
import Koblenz.Strings.Overlap

/-!
# Confluence of a string system that keeps lengths

Let `D` be terminating derivations of `S`, and let a *window* of `n` letters hold any rule of `S` and
any overlap of `D`. If `D` joins all convertible windows, it is confluent on the words of `n` letters
or more, and joins each step of `S` there. The shorter words are finitely many.
-/

namespace Koblenz.Strings

structure Windows (alphabet : List Nat) (S D : SRS) (n : Nat) : Prop where
  letters : letters S ⊆ alphabet
  keeps : ∀ rule ∈ S, rule.1.length = rule.2.length ∧ rule.1.length ≤ n
  derived : ∀ rule ∈ D, Star (Step S) rule.1 rule.2
  short : ∀ rule ∈ D, 2 * rule.1.length ≤ n + 1
  terminates : SN (Step D)
  below : ∀ u v, u ⊆ alphabet → u.length < n → Convertible (Step S) u v → Joinable (Step S) u v
  window : ∀ u v, u ⊆ alphabet → u.length = n → Convertible (Step S) u v → Joinable (Step D) u v

variable {alphabet : List Nat} {S D : SRS} {n : Nat} {u v : Word}

/-- Conversion keeps the alphabet and, if each rule does, the length. -/
theorem convertible_keeps (all : letters S ⊆ alphabet)
    (keeps : ∀ rule ∈ S, rule.1.length = rule.2.length) (h : Convertible (Step S) u v)
    (over : u ⊆ alphabet) : v ⊆ alphabet ∧ v.length = u.length := by
  have length {a b} (step : Step S a b) : a.length = b.length := by
    obtain ⟨_, _, rule⟩ := step
    simpa using keeps _ rule
  refine Star.keeps (P := fun v : Word => v ⊆ alphabet ∧ v.length = u.length) h ?_ ⟨over, rfl⟩
  rintro a b (step | step) ⟨over, same⟩
  · exact ⟨(step.over all).1 over, length step ▸ same⟩
  · exact ⟨(step.over all).2 over, length step ▸ same⟩

namespace Windows

private def Long (alphabet : List Nat) (n : Nat) (u : Word) : Prop := u ⊆ alphabet ∧ n ≤ u.length

/-- The steps of `D` from the long words. -/
private def LongStep (alphabet : List Nat) (D : SRS) (n : Nat) (u v : Word) : Prop :=
  Long alphabet n u ∧ Step D u v

private theorem unchanged (W : Windows alphabet S D n) (h : Convertible (Step S) u v)
    (over : u ⊆ alphabet) : v ⊆ alphabet ∧ v.length = u.length :=
  convertible_keeps W.letters (fun rule mem => (W.keeps rule mem).1) h over

private theorem long (W : Windows alphabet S D n) (h : Convertible (Step S) u v)
    (long : Long alphabet n u) : Long alphabet n v :=
  have ⟨over, same⟩ := W.unchanged h long.1
  ⟨over, same ▸ long.2⟩

private theorem simulate (W : Windows alphabet S D n) : Step D u v → Star (Step S) u v
  | .mk before after rule => steps_within before after (W.derived _ rule)

private theorem restrict (W : Windows alphabet S D n) (h : Star (Step D) u v)
    (long : Long alphabet n u) : Star (LongStep alphabet D n) u v := by
  induction h with
  | refl => exact .refl _
  | head step _ ih => exact .head ⟨long, step⟩ (ih (W.long (W.simulate step).convertible long))

/-- A short factor of a long word lies in a window. -/
private theorem factor (W : Windows alphabet S D n) {before after : Word}
    (h : Convertible (Step S) u v) (short : u.length ≤ n)
    (long : Long alphabet n (before ++ u ++ after)) :
    Joinable (LongStep alphabet D n) (before ++ u ++ after) (before ++ v ++ after) := by
  have other := W.long (convertible_within before after h) long
  obtain ⟨p, p', s', s, rfl, rfl, length⟩ : ∃ p p' s' s : Word,
      before = p ++ p' ∧ after = s' ++ s ∧ (p' ++ u ++ s').length = n := by
    refine ⟨_, _, _, _, (List.take_append_drop (before.length + u.length - n) _).symm,
      (List.take_append_drop (n - before.length - u.length) _).symm, ?_⟩
    have := long.2
    simp only [List.length_append, List.length_drop, List.length_take] at this ⊢
    omega
  have over : p' ++ u ++ s' ⊆ alphabet := by
    have := long.1
    simp only [List.append_subset] at this ⊢
    exact ⟨⟨this.1.1.2, this.1.2⟩, this.2.1⟩
  have ⟨z, left, right⟩ := W.window _ _ over length (convertible_within p' s' h)
  exact ⟨p ++ z ++ s, W.restrict (by simpa using steps_within p s left) long,
    W.restrict (by simpa using steps_within p s right) other⟩

private theorem derived_cr (W : Windows alphabet S D n) : CR (LongStep alphabet D n) := by
  refine WCR.cr ?_ (Subrelation.wf (fun h => h.2) W.terminates)
  rintro u v w ⟨long, left⟩ ⟨-, right⟩
  have longV := W.long (W.simulate left).convertible long
  have longW := W.long (W.simulate right).convertible long
  obtain ⟨z, vz, wz⟩ | ⟨before, m, after, a, b, short, ma, mb, rfl, rfl, rfl⟩ :=
    commute_or_overlap W.short left right
  · exact ⟨z, .single ⟨longV, vz⟩, .single ⟨longW, wz⟩⟩
  have over : m ⊆ alphabet := (List.append_subset.1 (List.append_subset.1 long.1).1).2
  have toA := (W.simulate ma).convertible
  exact W.factor (toA.symm.trans (W.simulate mb).convertible) ((W.unchanged toA over).2 ▸ short) longV

private theorem converts (W : Windows alphabet S D n) (h : Star (Step S) u v)
    (long : Long alphabet n u) : Convertible (LongStep alphabet D n) u v := by
  induction h with
  | refl => exact .refl _
  | head step _ ih =>
    refine .trans ?_ (ih (W.long (.single step) long))
    obtain ⟨before, after, rule⟩ := step
    exact (W.factor (.single (by simpa using Step.mk [] [] rule)) (W.keeps _ rule).2 long).convertible

theorem confluent (W : Windows alphabet S D n) : ConfluentOn alphabet S := by
  intro u v w over left right
  obtain short | long := Nat.lt_or_ge u.length n
  · have ⟨overV, same⟩ := W.unchanged left.convertible over
    exact W.below v w overV (same ▸ short) (left.convertible.symm.trans right.convertible)
  have ⟨z, vz, wz⟩ := W.derived_cr.joinable
    ((W.converts left ⟨over, long⟩).symm.trans (W.converts right ⟨over, long⟩))
  exact ⟨z, vz.bind fun _ _ h => W.simulate h.2, wz.bind fun _ _ h => W.simulate h.2⟩

end Windows

end Koblenz.Strings
