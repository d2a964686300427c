import Koblenz.Check.Ground.Apart
import Koblenz.Check.Ground.Ends
import Koblenz.Check.Ground.Meets
import Koblenz.Check.Ground.Witness
import Koblenz.Text.Frame

/-! # The four steps of the ground decider -/

namespace Koblenz.Ground

/-- A YES for the goal, from a property of the curried system that implies the goal's. -/
private def conclude (goal : Goal) {rules : Curried → Curried → Prop}
    (curries : Curries goal.system rules) (proved : Property) (has : Has (Step rules) proved) :
    Result (Answer goal) := do
  let ⟨weaker⟩ ← require (goal.property.strength ≤ proved.strength)
    "ground: the property that is proved does not imply the goal's"
  pure ⟨.yes, (curries.has has).weaken weaker⟩

/-- `ground-unc` -/
def unc (env : Env) (goal : Goal) (fields : List Sexp) : Result (Answer goal) := do
  let [nodes, classes] := fields | wrongFields "ground-unc"
  let ⟨N, curries⟩ ← Nodes.read env.scope goal.system goal.valid nodes
  let U ← UniqueForms.checkAll N (← Classes.read _ classes)
  conclude goal curries .unc U.unc

/-- `ground-ends` -/
def ends (env : Env) (goal : Goal) (fields : List Sexp) : Result (Answer goal) := do
  let [property, nodes, classes, steps, ends, stable] := fields | wrongFields "ground-ends"
  let ⟨N, curries⟩ ← Nodes.read env.scope goal.system goal.valid nodes
  let C ← Classes.read N.toGraph classes
  let links ← Links.read N.toGraph steps
  let E ← ListedEnds.read C links ends stable
  match ← (← property.single "property").property with
  | .cr => conclude goal curries .cr (← E.cr links).down
  | .nfp => conclude goal curries .nfp (← E.nfp N).down
  | _ => reject "ground-ends proves CR or NFP"

/-- `ground-unr` -/
def unr (env : Env) (goal : Goal) (fields : List Sexp) : Result (Answer goal) := do
  let [nodes, classes, doubtful, sets, reducts, meets, strays] := fields
    | wrongFields "ground-unr"
  let ⟨N, curries⟩ ← Nodes.read env.scope goal.system goal.valid nodes
  let C ← Classes.read N.toGraph classes
  conclude goal curries .unr (← uniqueByReduction N C doubtful sets reducts meets strays).down

/-- Two linked nodes with no common reduct, of which the second is normal if either is. -/
private def refute (N : Nodes) (property : Property) {s t : N.Node} (link : Link N.toGraph s t)
    (apart : ¬ Joinable N.Step (N.term s) (N.term t)) :
    Checked (Counterexample N.Step property (N.term s) (N.term t)) := do
  let ⟨right⟩ ← require (property ≠ .cr → N.normal t) "ground: neither term is normal"
  let ⟨left⟩ ← require (property = .unc ∨ property = .unr → N.normal s)
    "ground: one of the terms is not normal"
  let ⟨peak⟩ ← require (property = .unr → link.peak) "ground: no common ancestor is shown"
  pure ⟨link.convertible, apart, N.normal_iff.1 ∘ right, N.normal_iff.1 ∘ left, link.of_peak ∘ peak⟩

/-- `ground-counterexample` -/
def counterexample (env : Env) (goal : Goal) (fields : List Sexp) : Result (Answer goal) := do
  let [left, right, nodes, steps, classes, sets, reducts, apart] := fields
    | wrongFields "ground-counterexample"
  let ⟨N, curries⟩ ← Nodes.read env.scope goal.system goal.valid nodes
  let (s, t) ← N.witnesses env.scope (← left.single "left") (← right.single "right")
  let ⟨different⟩ ← require (s ≠ t) "ground: the two terms are one"
  let link ← (← Links.read N.toGraph steps).get s t
  let ⟨notJoinable⟩ ← show Checked (¬ Joinable N.Step (N.term s) (N.term t)) from
    if normal : N.normal s ∧ N.normal t then
      pure ⟨different ∘ Graph.term_injective ∘
        eq_of_joinable (N.normal_iff.1 normal.1) (N.normal_iff.1 normal.2)⟩
    else do notJoinable (← Classes.read N.toGraph classes) sets reducts apart s t
  let ⟨whole⟩ ← N.whole goal.system.signature s
  if N.normal t then
    pure ⟨.no, curries.refutes (← refute N goal.property link notJoinable).down whole⟩
  else
    let ⟨swapped⟩ ← refute N goal.property link.symm (notJoinable ∘ .symm)
    pure ⟨.no, curries.refutes swapped (curries.whole link.convertible whole)⟩

end Koblenz.Ground
