import Koblenz.Check.Strings.Words
import Koblenz.Data.Groups
import Koblenz.Strings.Sweep

/-!
# `sweep`

Where no move is listed, as for a letter that no rule has, the transducer puts out all that it holds.
-/

namespace Koblenz.Strings

/-- For a state followed by a letter, the output and the next state. -/
private abbrev Moves (S : SRS) :=
  Std.DHashMap Word fun start => { p : Word × Word // Star (Step S) start (p.1 ++ p.2) }

variable {S : SRS}

private def move (moves : Moves S) (alphabet : List Nat) (state : Word) (a : Nat) :
    { p : Word × Word // Star (Step S) (state ++ [a]) (p.1 ++ p.2) } :=
  let flush := ⟨(state ++ [a], []), by simpa using .refl _⟩
  if a ∈ alphabet then moves.getD (state ++ [a]) flush else flush

/-- Adds to `seen` the states that those in `pending` lead to, in at most `fuel` turns. -/
private def reachable (next : Word → List Word) (seen : Std.HashSet Word) :
    (fuel : Nat) → (pending : List Word) → Std.HashSet Word
  | 0, _ | _, [] => seen
  | fuel + 1, state :: rest =>
    if state ∈ seen then reachable next seen fuel rest
    else reachable next (seen.insert state) fuel (next state ++ rest)

def checkSweep : StepCheck := fun env goal fields => do
  let [listed] := fields | wrongFields "sweep"
  let ⟨S, spells⟩ ← readRules goal.rules
  let moves : Moves S ← (← listed.field "moves").foldlM (init := {}) fun moves e => do
    let [passed, derivation] ← e.field "move" | wrongFields "move"
    let passed ← passed.nat
    let ⟨(start, stop), steps⟩ ← readDerivation spells (← env.scope.conversion derivation)
    pure (moves.insert start ⟨(stop.take passed, stop.drop passed), by simpa using steps⟩)
  let alphabet := distinct (letters S)
  let transducer : Transducer := fun state a => (move moves alphabet state a).1
  let next (state : Word) := alphabet.map fun a => (transducer state a).2
  let states := reachable next {} ((moves.size + 1) * alphabet.length + 1) [[]]
  let ⟨start⟩ ← require ([] ∈ states) "sweep: the empty word is no state"
  let ⟨closed⟩ ← checkAll states.toList fun state => checkAll (next state) fun later =>
    require (later ∈ states) "sweep: a move leads to no state"
  let ⟨agree⟩ ← checkAll states.toList fun state => checkAll S fun rule =>
    require (run transducer state rule.1 = run transducer state rule.2)
      "sweep: from some state the two sides of a rule have different results"
  have sweeps : Sweeps S transducer (· ∈ states) := {
    rewrites := fun state a => (move moves alphabet state a).2
    start
    next := fun state a h => by
      by_cases letter : a ∈ alphabet
      · exact closed state (Std.HashSet.mem_toList.2 h) _ (List.mem_map_of_mem letter)
      · simpa [transducer, move, letter] using start
    rule := fun state l r h rule => agree state (Std.HashSet.mem_toList.2 h) (l, r) rule }
  pure (goal.ofConfluent (spells.cr_iff.2 sweeps.cr))

end Koblenz.Strings
