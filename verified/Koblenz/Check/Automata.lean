import Koblenz.Check.Goal
import Koblenz.Disproof.Apart
import Koblenz.Disproof.ClosedLanguage

/-!
# The reason `automata`

Two automata accept the reducts of the two ends, and share no term. Inclusions between states are
first turned into transitions; that needs no proof, as any automaton that passes the tests will do.
-/

namespace Koblenz.Check

open Automaton

/-- An automaton with its accepting states, and pairs of states of which the second is wider. -/
structure Language where
  accepting : List Nat
  moves : Automaton
  wider : List (Nat × Nat)

/-- The states that inclusions lead to from those that were `seen`. -/
private def widen (inclusions : List (Nat × Nat)) : (rounds : Nat) → (seen : List Nat) → List Nat
  | 0, seen => seen
  | rounds + 1, seen =>
    match inclusions.filter fun (p, q) => seen.contains p && !seen.contains q with
    | [] => seen
    | new => widen inclusions rounds (seen ++ (new.map (·.2)).eraseDups)

private def transition (scope : Scope) (e : Sexp) : Result Transition := do
  let target :: symbol :: args ← e.field "to" | e.expected "a transition"
  pure ⟨← scope.symbol symbol, ← args.mapM Sexp.nat, ← target.nat⟩

def Language.read (scope : Scope) (e : Sexp) : Result Language := do
  let [accepting, moves, inclusions] ← e.field "automaton" | wrongFields "automaton"
  let moves ← moves.fieldOf "transitions" (transition scope)
  let inclusions ← inclusions.fieldOf "inclusions" (Sexp.pair Sexp.nat Sexp.nat)
  let above (p : Nat) := widen inclusions inclusions.length [p]
  pure {
    accepting := ← accepting.fieldOf "accepting" Sexp.nat
    moves := (moves.flatMap fun move =>
      (above move.target).map ({ move with target := · })).eraseDups
    wider := (inclusions.map (·.1)).eraseDups.flatMap fun p => (above p).map (p, ·) }

/-- Each round but the last finds a new pair of targets. -/
private def shared (A B : Automaton) : Result { pairs // Shares A B pairs } :=
  need (sharedPairs A B (A.length * B.length + 1) []) "automata: the product does not close"

/-- The language has all reducts of the end. -/
def Language.holdsReducts (L : Language) (a : End) :
    Checked (∀ u, Rewrites a.rules a.term u → ∃ q ∈ L.accepting, L.moves.Reaches u q) := do
  let reached := L.moves.states (fun _ => []) a.term
  let ⟨accepted⟩ ← require (∃ q ∈ L.accepting, q ∈ reached) "automata: an end is not accepted"
  let ⟨pairs, shares⟩ ← shared L.moves L.moves
  let ⟨included⟩ ← checkAll L.wider fun pair =>
    require (L.moves.includes pair.1 pair.2) "automata: an inclusion fails"
  let ⟨closed⟩ ← checkAll a.rules fun rule =>
    require (L.moves.closedUnder pairs L.wider rule) "automata: one is not closed under a rule"
  pure ⟨fun _ steps =>
    have ⟨q, accepting, found⟩ := accepted
    ⟨q, accepting, steps.keeps (P := (L.moves.Reaches · q))
      (fun _ _ => Reaches.step shares included closed)
      (a.term.subst_id ▸ states_sound (σ := .var) (given := fun _ => []) (by simp) found)⟩⟩

def automata (scope : Scope) (a b : End) (fields : List Sexp) : Checked (Apart a b) := do
  let [left, right] := fields | wrongFields "automata"
  let left ← Language.read scope left
  let right ← Language.read scope right
  let ⟨hasLeft⟩ ← left.holdsReducts a
  let ⟨hasRight⟩ ← right.holdsReducts b
  let ⟨pairs, shares⟩ ← shared left.moves right.moves
  let ⟨disjoint⟩ ← require (∀ p ∈ left.accepting, ∀ q ∈ right.accepting, (p, q) ∉ pairs)
    "automata: both accept some term"
  pure ⟨fun u fromLeft fromRight =>
    have ⟨p, hp, toP⟩ := hasLeft u fromLeft
    have ⟨q, hq, toQ⟩ := hasRight u fromRight
    disjoint p hp q hq (shares u p q toP toQ)⟩

end Koblenz.Check
