import Koblenz.Check.Strings.Words
import Koblenz.Check.Termination
import Koblenz.Data.Groups
import Koblenz.Strings.Enumerate
import Koblenz.Strings.Windows

/-!
# `string-windows`

At each length every word is given a *bottom*, a reduct that must be the same at both ends of each
step. Bottoms are found by flooding backwards, twice. The first pass floods from each word that is
still dry. In a confluent class the last such word is a reduct of all others, so the second pass
floods from the same words in reverse order. The cost is linear in the number of steps.
-/

namespace Koblenz.Strings

/-- The bounds of the format on the length of a window, and on the number of windows. -/
def maxWindow : Nat := 64
def maxWindows : Nat := 2 ^ 20

private abbrev Bottoms (D : SRS) := Std.DHashMap Word fun w => { b // Star (Step D) w b }

variable {D : SRS}

/-- Gives `bottom` to each word that rewrites to one in `pending` and has no bottom yet. -/
private def flood (sources : (v : Word) → List { u // Step D u v }) (bottom : Word)
    (bottoms : Bottoms D) : (fuel : Nat) → List { w // Star (Step D) w bottom } → Bottoms D
  | 0, _ | _, [] => bottoms
  | fuel + 1, ⟨w, steps⟩ :: rest =>
    if bottoms.contains w then flood sources bottom bottoms fuel rest
    else
      let earlier := (sources w).map fun u => ⟨u.1, .head u.2 steps⟩
      flood sources bottom (bottoms.insert w ⟨bottom, steps⟩) fuel (earlier ++ rest)

private def findBottoms (D : SRS) (words : List Word) : Bottoms D :=
  let edges := words.flatMap fun u => (reducts D u).map (·, u)
  let into := Groups.of edges
  let fuel := edges.length + 1
  let sources (v : Word) : List { u // Step D u v } := (into.get v).attachWith _ fun u mem => by
    obtain ⟨_, -, mem⟩ := List.mem_flatMap.1 (Groups.mem_of.1 mem)
    obtain ⟨_, step, ⟨⟩⟩ := List.mem_map.1 mem
    exact mem_reducts.1 step
  let pass (starts : List Word) : Bottoms D × List Word :=
    starts.foldl (init := ({}, [])) fun (bottoms, used) w =>
      if bottoms.contains w then (bottoms, used)
      else (flood sources w bottoms fuel [⟨w, .refl w⟩], w :: used)
  (pass (pass words).2).1

/-- `D` joins the words of this length that `S` converts. -/
private def joinsAt (alphabet : List Nat) (S D : SRS) (all : letters S ⊆ alphabet)
    (keeps : ∀ rule ∈ S, rule.1.length = rule.2.length) (n : Nat) :
    Checked (∀ u v, u ⊆ alphabet → u.length = n → Convertible (Step S) u v →
      Joinable (Step D) u v) := do
  let words := allWords alphabet n
  let bottoms := findBottoms D words
  let bottom (w : Word) := bottoms.getD w ⟨w, .refl w⟩
  let ⟨same⟩ ← checkAll words fun u => checkAll (reducts S u) fun v =>
    require ((bottom u).1 = (bottom v).1) s!"string-windows: a step at length {n} is not joined"
  pure ⟨fun u v over length conversion => by
    have listed {w} (h : Convertible (Step S) u w) : w ∈ words := by
      have ⟨over, kept⟩ := convertible_keeps all keeps h over
      simpa only [kept, length] using mem_allWords over
    have equal : (bottom u).1 = (bottom v).1 := by
      refine Star.tail_induction (P := fun v => (bottom u).1 = (bottom v).1) conversion rfl ?_
      rintro a b before (step | step) ih
      · exact ih.trans (same a (listed before) b (mem_reducts.2 step))
      · exact ih.trans (same b (listed (before.tail (.inr step))) a (mem_reducts.2 step)).symm
    exact ⟨_, (bottom u).2, equal ▸ (bottom v).2⟩⟩

def checkWindows : StepCheck := fun env goal fields => do
  let [length, derivations, termination] := fields | wrongFields "string-windows"
  let n ← (← length.single "length").nat
  let derivations ← derivations.fieldOf "derivations" env.scope.conversion
  let derivedRules := derivations.map (·.rule)
  let ⟨S, spells⟩ ← readRules goal.rules
  let ⟨D, spellsDerived⟩ ← readRules derivedRules
  let alphabet := distinct (letters S)
  ensure (n ≤ maxWindow ∧ alphabet.length ^ n ≤ maxWindows) "string-windows: too many windows"
  let ⟨keeps⟩ ← checkAll S fun rule => require (rule.1.length = rule.2.length ∧ rule.1.length ≤ n)
    "string-windows: a rule changes the length, or is longer than a window"
  let ⟨short⟩ ← checkAll D fun rule => require (2 * rule.1.length ≤ n + 1)
    "string-windows: an overlap of two derived rules may be longer than a window"
  let ⟨steps⟩ ← checkAll derivations (·.checkForward goal.rules)
  let ⟨sn⟩ ← Check.terminates env.scope derivedRules [] (← termination.single "termination")
  have letters : letters S ⊆ alphabet := fun _ => mem_distinct.2
  let joins (D : SRS) := joinsAt alphabet S D letters fun rule mem => (keeps rule mem).1
  let ⟨below⟩ ← checkAll (List.range n) (joins S)
  let ⟨window⟩ ← joins D n
  have windows : Windows alphabet S D n := {
    letters, keeps, short, window
    derived := fun rule mem => by
      obtain ⟨x, listed⟩ := spellsDerived.back rule.1 rule.2 mem
      have derives : Derives goal.rules derivedRules := List.forall_mem_map.2 steps
      exact spells.derivation (derives _ listed)
    terminates := Subrelation.wf (fun step => spellsDerived.rewrite (.var 0) step)
      (InvImage.wf (spell · (.var 0)) sn.wellFounded)
    below := fun u v over short => below _ (List.mem_range.2 short) u v over rfl }
  pure (goal.ofConfluent (spells.confluent letters windows.confluent))

end Koblenz.Strings
