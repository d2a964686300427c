import Koblenz.Check.Goal
import Koblenz.Text.Frame

/-! # `implied`: a YES carries to weaker properties, and a NO to stronger ones -/

namespace Koblenz.Check

def implied : StepCheck := fun env goal fields => do
  let [property, proof] := fields | wrongFields "implied"
  let property ← (← property.single "property").property
  match ← env.solve { goal with property } (← proof.single "proof") with
  | ⟨.no, lacks⟩ => goal.ofRefuted property lacks
  | ⟨.yes, has⟩ => goal.ofProved property has

end Koblenz.Check
