import Koblenz.Check.KnuthBendix
import Koblenz.Check.Sorts.Types
import Koblenz.Sorts.QuasiLeftLinear

/-!
# `quasi-left-linear`

The critical pairs of the data rules are joined by normalising. Of each other closing, the steps are
followed up to the first that is not by a data rule, and the rest is again left to normalising.
-/

namespace Koblenz.Check

variable {D N R : List Rule}

private theorem stable_bridge : Stable (DataBridge D N) :=
  fun _ _ σ ⟨_, _, down, step, joins⟩ => ⟨_, _, down.subst σ, Stable.single σ step, joins.subst σ⟩

/-- A bridge from `s` to `u` along forward links. `D` must terminate. -/
private def bridge (D N : List Rule) (u s : Term) : List Link → Checked (DataBridge D N s u)
  | [] => (joinsByNormalising D s u).imp (⟨s, s, .refl s, .inl rfl, ·⟩)
  | link :: rest =>
    if step : isStep D s link.result then
      (bridge D N u link.result rest).imp
        fun ⟨a, b, down, later⟩ => ⟨a, b, .head (isStep_sound step) down, later⟩
    else do
      let ⟨step⟩ ← checkStep N s link.result
      (joinsByNormalising D link.result u).imp (⟨s, _, .refl s, .inr step, ·⟩)

private def bridged (inner D N : List Rule) (overlay : Bool) (closings : List Closing) :
    Checked (Closes inner N overlay (DataBridge D N)) :=
  checkPairs inner N overlay closings stable_bridge fun t u legs =>
    bridge D N u t ((legs 0).takeWhile (·.forward))

def quasiLeftLinear : StepCheck := fun env goal fields => do
  let [types, termination, closings] := fields | wrongFields "quasi-left-linear"
  let types ← Sorting.readTypes env.scope types
  let closings ← closings.fieldOf "closings" env.scope.closing
  let S := Sorting.ofTypes types
  let D := goal.rules.filter (S.rootSort ·.lhs = 0)
  let N := goal.rules.filter (S.rootSort ·.lhs ≠ 0)
  let ⟨fits⟩ ← S.checkFits goal
  let ⟨data⟩ ← Sorting.checkClosed types [0] "quasi-left-linear: data have an argument of another sort"
  let ⟨repeats⟩ ← checkAll N fun rule => do
    let typing ← S.typing rule
    (require (rule.lhs.vars.Pairwise fun x y => x = y → typing.sorts.getD x 0 = 0)
      "quasi-left-linear: a rule compares terms that are no data").imp fun h =>
      (⟨_, _, typing.lhs, h⟩ :
        ∃ Δ s, S.Has Δ rule.lhs s ∧ rule.lhs.vars.Pairwise fun x y => x = y → Δ x = 0)
  let ⟨sn⟩ ← terminates env.scope D [] (← termination.single "termination")
  let ⟨confluent⟩ ← complete D sn
  let ⟨overlaps⟩ ← bothKinds fun overlay => bridged D D N overlay closings
  let ⟨inner⟩ ← bridged N D N false closings
  let ⟨overlays⟩ ← checkPairs N N true closings (stable_bridge.meet .rewrites) fun t u legs => do
    let down := (legs 0).takeWhile (·.forward)
    let ⟨first⟩ ← bridge D N (Link.stop t down) t down
    ((Leg.sequence goal.rules).backward.finish (Link.stop t down) ((legs 0).dropWhile (·.forward)) u).imp
      (⟨_, first, ·⟩)
  have root {rule} (mem : rule ∈ goal.rules) :
      ∃ f ls, rule.lhs = .app f ls ∧ S.result f = S.rootSort rule.lhs :=
    match rule.lhs, (fits rule mem).1.1 with | .app f ls, _ => ⟨f, ls, rfl, rfl⟩
  have criterion : QuasiLeftLinear S goal.rules D N := {
    fits, repeats, confluent, overlaps, inner, overlays
    data := fun f i => by simpa using data f i
    terminates := sn.wellFounded
    split := fun rule => by simp only [D, N, List.mem_filter]; grind
    dataRoots := fun rule mem => by have := root (List.mem_filter.1 mem).1; grind
    otherRoots := fun rule mem => by have := root (List.mem_filter.1 mem).1; grind }
  pure (goal.ofConfluent criterion.cr)

end Koblenz.Check
