import Koblenz.Rewriting.Properties
import Koblenz.Strings.Word

/-!
# Confluence by a sweep

Let a deterministic transducer rewrite each word to some word. If from each of its states both sides
of each rule give the same output and the same state, convertible words get the same result. That is
a common reduct.
-/

namespace Koblenz.Strings

/-- For a state and a letter, the output and the next state. States are words. -/
abbrev Transducer := Word → Nat → Word × Word

/-- The output on a word, and the last state. -/
def run (move : Transducer) (state : Word) : Word → Word × Word
  | [] => ([], state)
  | a :: rest =>
    let first := move state a
    let later := run move first.2 rest
    (first.1 ++ later.1, later.2)

structure Sweeps (S : SRS) (move : Transducer) (IsState : Word → Prop) : Prop where
  rewrites : ∀ s a, Star (Step S) (s ++ [a]) ((move s a).1 ++ (move s a).2)
  start : IsState []
  next : ∀ s a, IsState s → IsState (move s a).2
  rule : ∀ s l r, IsState s → (l, r) ∈ S → run move s l = run move s r

variable {S : SRS} {move : Transducer} {IsState : Word → Prop} {u v : Word}

theorem run_append (s u v : Word) : run move s (u ++ v) =
    ((run move s u).1 ++ (run move (run move s u).2 v).1, (run move (run move s u).2 v).2) := by
  induction u generalizing s <;> simp [run, *]

namespace Sweeps

private theorem run_state (sweeps : Sweeps S move IsState) {s : Word} (h : IsState s) (w : Word) :
    IsState (run move s w).2 := by
  induction w generalizing s with
  | nil => exact h
  | cons a w ih => exact ih (sweeps.next s a h)

private theorem run_rewrites (sweeps : Sweeps S move IsState) (s w : Word) :
    Star (Step S) (s ++ w) ((run move s w).1 ++ (run move s w).2) := by
  induction w generalizing s with
  | nil => simpa [run] using .refl _
  | cons a w ih =>
    have first := steps_within [] w (sweeps.rewrites s a)
    have later := steps_within (move s a).1 [] (ih (move s a).2)
    simp only [List.nil_append, List.append_nil, List.append_assoc] at first later
    simpa [run] using first.trans later

private theorem run_step (sweeps : Sweeps S move IsState) (h : Step S u v) :
    run move [] u = run move [] v := by
  obtain ⟨before, after, rule⟩ := h
  simp only [run_append, sweeps.rule _ _ _ (sweeps.run_state sweeps.start before) rule]

theorem cr (sweeps : Sweeps S move IsState) : CR (Step S) := fun u v w left right => by
  have same {v} (h : Star (Step S) u v) : run move [] v = run move [] u :=
    h.keeps (P := (run move [] · = run move [] u)) (fun _ _ step => (sweeps.run_step step ▸ ·)) rfl
  exact ⟨_, same left ▸ sweeps.run_rewrites [] v, same right ▸ sweeps.run_rewrites [] w⟩

end Sweeps

end Koblenz.Strings
