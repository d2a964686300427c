import Koblenz.Check.Conversion
import Koblenz.Strings.Terms

/-! # Terms, rules and derivations, read as words; and the step `mirror` -/

namespace Koblenz.Strings

/-- The word that a term spells, and the variable below it. -/
def readWord : (t : Term) → Result { p : Word × Nat // t = spell p.1 (.var p.2) }
  | .var x => pure ⟨([], x), rfl⟩
  | .app a [t] => do
    let ⟨(w, x), h⟩ ← readWord t
    pure ⟨(a :: w, x), congrArg (fun t => Term.app a [t]) h⟩
  | _ => reject "strings: a term is not a word"

def readRules (rules : List Rule) : Result { S : SRS // Spells rules S } := do
  let sides (rule : Rule) : Option (Word × Word × Nat) :=
    match readWord rule.lhs, readWord rule.rhs with
    | .ok ⟨(l, x), _⟩, .ok ⟨(r, y), _⟩ => if l ≠ [] ∧ x = y then some (l, r, x) else none
    | _, _ => none
  have spelt {rule l r x} (h : sides rule = some (l, r, x)) :
      l ≠ [] ∧ rule = ⟨spell l (.var x), spell r (.var x)⟩ := by
    dsimp only [sides] at h
    split at h
    · rename_i lhs _ _ rhs _ _
      obtain ⟨⟨nonempty, rfl⟩, ⟨⟩⟩ := Option.ite_none_right_eq_some.1 h
      exact ⟨nonempty, (congr (congrArg Rule.mk lhs) rhs :)⟩
    · cases h
  let ⟨all⟩ ← checkAll rules fun rule => require (sides rule).isSome "strings: a rule is not of words"
  pure ⟨(rules.filterMap sides).map fun p => (p.1, p.2.1), {
    forth := fun rule mem => by
      obtain ⟨⟨l, r, x⟩, h⟩ := Option.isSome_iff_exists.1 (all rule mem)
      exact ⟨l, r, x, List.mem_map.2 ⟨_, List.mem_filterMap.2 ⟨rule, mem, h⟩, rfl⟩, spelt h⟩
    back := fun _ _ mem => by
      obtain ⟨⟨l, r, x⟩, found, ⟨⟩⟩ := List.mem_map.1 mem
      obtain ⟨rule, listed, h⟩ := List.mem_filterMap.1 found
      exact ⟨x, (spelt h).2 ▸ listed⟩ }⟩

/-- The two ends of a derivation between words. -/
def readDerivation {rules : List Rule} {S : SRS} (spells : Spells rules S) (c : Conversion) :
    Result { p : Word × Word // Star (Step S) p.1 p.2 } := do
  let ⟨steps⟩ ← c.checkForward rules
  let start ← readWord c.start
  let stop ← readWord c.stop
  pure ⟨(start.1.1, stop.1.1), spells.derivation (stop.2 ▸ start.2 ▸ steps)⟩

/-- `mirror`: a string system is confluent just if its mirror image is. -/
def checkMirror : StepCheck := fun env goal fields => do
  let [rules, proof] := fields | wrongFields "mirror"
  let rules ← rules.fieldOf "rules" env.scope.rule
  let ⟨S, original⟩ ← readRules goal.rules
  let ⟨T, image⟩ ← readRules rules
  let ⟨same⟩ ← require (T = mirror S) "mirror: these are not the rules, in order, read backwards"
  have iff : Confluent rules ↔ Confluent goal.rules := by
    rw [Confluent, Confluent, image.cr_iff, original.cr_iff, same]
    exact ⟨cr_of_mirror, fun cr => cr_of_mirror (mirror_mirror ▸ cr)⟩
  match ← env.confluence goal rules (← proof.single "proof") with
  | isTrue cr => pure (goal.ofConfluent (iff.1 cr))
  | isFalse lacks => goal.ofNotConfluent (mt iff.2 lacks)

end Koblenz.Strings
