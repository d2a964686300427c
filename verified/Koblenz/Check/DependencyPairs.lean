import Koblenz.Check.Order
import Koblenz.Termination.UsableRules

/-!
# `dependency-pairs`

A measure removes all pairs that decrease in it, whichever are listed.
-/

namespace Koblenz.Check

private def directedOrder (scope : Scope) (e : Sexp) :
    Result { order : Order // order.Directed } := do
  match ← e.tagged with
  | ("interpretation", fields) =>
    let I := (← interpretation scope fields).withSum scope.arities.size
    pure ⟨I.order, fun ts => ⟨.app scope.arities.size ts, fun _ => Interpretation.withSum_ge⟩⟩
  | _ =>
    pure ⟨(← readPathOrder scope e).order, fun ts =>
      ⟨.app 0 ts, fun _ arg => .inr (.of_arg arg (.inl ⟨rfl, rfl⟩))⟩⟩

/-- The pairs that a measure leaves. -/
private def reduce (scope : Scope) (R P : List Rule) (measure : Sexp) :
    Result { rest // NoChain R rest → NoChain R P } := do
  match ← measure.tagged with
  | ("projection", entries) =>
    let table ← entries.mapM (Sexp.pair scope.symbol Sexp.nat)
    let chosen (f : Nat) := (table.lookup f).getD 0 - 1
    let ⟨each⟩ ← checkAll P fun pair =>
      require (pair.projects chosen) "projection: a pair may increase"
    pure ⟨_, .of_projection each⟩
  | ("reduction-pair", fields) =>
    let [order, listed] := fields | wrongFields "reduction-pair"
    let ⟨order, directed⟩ ← directedOrder scope (← order.single "order")
    let listed ← listed.fieldOf "usable" scope.rule
    let U := R.filter fun rule => isRootStep listed rule.lhs rule.rhs
    let has (t : Term) : Checked (calls R t ⊆ U) :=
      require (∀ rule ∈ calls R t, rule ∈ U) "dependency-pairs: a usable rule is not listed"
    let ⟨proper⟩ ← proper R
    let ⟨sides⟩ ← require (∀ pair ∈ P, pair.lhs.isVar = false ∧ pair.rhs.isVar = false)
      "dependency-pairs: a side of a pair is a variable"
    let ⟨called⟩ ← checkAll P fun pair => checkAll pair.rhs.args has
    let ⟨closed⟩ ← checkAll U (has ·.rhs)
    let ⟨usable⟩ ← orients order U
    let ⟨pairs⟩ ← orients order P
    pure ⟨_, .of_order proper directed sides called closed usable pairs⟩
  | (tag, _) => unsupported s!"the measure `{tag}` is not covered"

private def noneFollows (R firsts seconds : List Rule) : Checked (NoneFollows R firsts seconds) :=
  require _ "dependency-pairs: a pair may follow one that it must not"

/-- Checks a list of components, in which others nest at most `depth` deep. -/
private def components (scope : Scope) (R : List Rule) :
    (depth : Nat) → (P : List Rule) → List Sexp → Checked (NoChain R P)
  | 0, _, _ => reject "the components nest too deeply"
  | depth + 1, P, listed => do
    let mut later : { pairs // NoChain R pairs } := ⟨[], .of_noneFollows nofun⟩
    for component in listed.reverse do
      let pairs :: reduction ← component.field "component" | wrongFields "component"
      let pairs ← (← pairs.items).mapM scope.rule
      let ⟨own⟩ : PLift (NoChain R pairs) ← match reduction with
        | [] => (noneFollows R pairs pairs).imp .of_noneFollows
        | [.list (.word "reduce" :: measure :: _ :: inner)] => do
          let ⟨rest, enough⟩ ← reduce scope R pairs measure
          (components scope R depth rest inner).imp enough
        | _ => wrongFields "component"
      let ⟨rest, finite⟩ := later
      let ⟨never⟩ ← noneFollows R rest pairs
      later := ⟨pairs ++ rest, own.append finite never⟩
    let all := later
    let ⟨each⟩ ← checkAll P fun pair =>
      require (isRootStep all.1 pair.lhs pair.rhs) "dependency-pairs: a pair is in no component"
    pure ⟨all.2.of_instances fun pair mem => isRootStep_sound (each pair mem)⟩

/-- Shows that the strict and the weak rules terminate together. -/
def byDependencyPairs (scope : Scope) (e : Sexp) (strict weak : List Rule) :
    Checked (Terminates strict weak) := do
  let [marks, listed] ← e.field "dependency-pairs" | wrongFields "dependency-pairs"
  let marks ← marks.fieldOf "marks" (Sexp.pair scope.symbol scope.symbol)
  let R := strict ++ weak
  let ⟨proper⟩ ← proper R
  let ⟨finite⟩ ← components scope R maxNesting (dependencyPairs R fun f => (marks.lookup f).getD f)
    (← listed.field "components")
  pure ⟨.of_wellFounded (finite.terminates proper)⟩

end Koblenz.Check
