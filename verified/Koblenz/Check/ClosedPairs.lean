import Koblenz.Check.Closing
import Koblenz.Confluence.ParallelClosed

/-! # `orthogonal` and `closed-pairs`: critical pairs that close by valleys of a fixed shape -/

namespace Koblenz.Check

private def stronglyClosed (R : List Rule) (first second : List Closing) :
    Checked (Confluent R) := do
  let ⟨left⟩ ← leftLinear R
  let ⟨right⟩ ← rightLinear R
  let ⟨first⟩ ← bothKinds fun overlay => checkPairs R R overlay first (.meet .single .rewrites)
    (Leg.meet (.single R) (.sequence R))
  let ⟨second⟩ ← checkPairs R R false second (.meet .rewrites .single)
    (Leg.meet (.sequence R) (.single R))
  pure ⟨.of_stronglyClosed left right first fun rule mem σ t overlap =>
    (second rule mem σ t overlap).imp fun _ => And.symm⟩

def parallelClosed (R : List Rule) (first second : List Closing) : Checked (Confluent R) := do
  let ⟨linear⟩ ← leftLinear R
  let ⟨overlays⟩ ← checkPairs R R true first (.meet .parallel .rewrites)
    (Leg.meet (.parallel R) (.sequence R))
  let ⟨inner⟩ ← checkPairs R R false second .parallel fun t u legs =>
    (Leg.parallel R).finish t (legs 0) u
  pure ⟨ParallelClosed.cr ⟨linear, overlays, inner⟩⟩

/-- With no closings, each critical pair must be trivial. That is enough, `weakly` or not. -/
def orthogonal : StepCheck := fun _ goal fields => do
  let [weakly] := fields | wrongFields "orthogonal"
  let _ ← (← weakly.single "weakly").bool
  let ⟨cr⟩ ← parallelClosed goal.rules [] []
  pure (goal.ofConfluent cr)

def closedPairs : StepCheck := fun env goal fields => do
  let [criterion, first, second] := fields | wrongFields "closed-pairs"
  let check ← match ← (← criterion.single "criterion").name with
    | "strongly-closed" => pure (stronglyClosed goal.rules)
    | "parallel-closed" => pure (parallelClosed goal.rules)
    | other => unsupported s!"the criterion `{other}` is not covered"
  let ⟨cr⟩ ← check (← first.fieldOf "first" env.scope.closing)
    (← second.fieldOf "second" env.scope.closing)
  pure (goal.ofConfluent cr)

end Koblenz.Check
