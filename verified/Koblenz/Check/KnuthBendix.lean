import Koblenz.Check.Closing
import Koblenz.Check.Termination
import Koblenz.Confluence.KnuthBendix
import Koblenz.Rewriting.Normalise

/-! # `knuth-bendix`, and `modulo-ac` with no axioms, which is how completion is recorded -/

namespace Koblenz.Check

def knuthBendix : StepCheck := fun env goal fields => do
  let [termination, joins] := fields | wrongFields "knuth-bendix"
  let ⟨sn⟩ ← terminates env.scope goal.rules [] (← termination.single "termination")
  let joins ← joins.fieldOf "joins" env.scope.closing
  let ⟨closes⟩ ← bothKinds fun overlay =>
    checkPairs goal.rules goal.rules overlay joins (.meet .rewrites .rewrites) fun t u legs =>
      (Leg.valley goal.rules).finish t (legs 0) u
  pure (goal.ofConfluent ((WCR.of_overlaps closes).cr sn.wellFounded))

/-- How deep the search for a normal form may recurse. The format allows terms of 20,000 symbols. -/
def maxNormalising : Nat := 100000

/-- The terms have one normal form. The rules should terminate, or this may take very long. -/
def joinsByNormalising (rules : List Rule) (s t : Term) : Checked (Joinable (Rewrite rules) s t) :=
  let normal := normalise rules maxNormalising .var
  have reduct (t) : Rewrites rules t (normal t) := by simpa using normalise_rewrites rules _ .var t
  (require (normal s = normal t) "two terms that must join have different normal forms").imp
    fun same => ⟨normal s, reduct s, same ▸ reduct t⟩

/-- A terminating system is confluent if its critical pairs normalise to equal terms. -/
def complete (rules : List Rule) (sn : Terminates rules []) : Checked (Confluent rules) := do
  let ⟨joins⟩ ← bothKinds fun overlay =>
    checkAll (criticalPairs rules rules overlay) fun pair => joinsByNormalising rules pair.1 pair.2
  pure ⟨(WCR.of_overlaps fun overlay =>
    .of_criticalPairs fun pair mem ρ => (joins overlay pair mem).subst ρ).cr sn.wellFounded⟩

def completion : StepCheck := fun env goal fields => do
  let [lemmas, axioms, rules, order] := fields | wrongFields "modulo-ac"
  let [ac, c] ← (← axioms.single "axioms").field "theory" | wrongFields "theory"
  unless (← ac.field "ac").isEmpty && (← c.field "c").isEmpty do
    unsupported "`modulo-ac` is covered only with no axioms"
  let rules ← rules.fieldOf "terminating" env.scope.rule
  let ⟨derives⟩ ← checkLemmas goal.rules rules (← lemmas.fieldOf "lemmas" env.scope.conversion)
  let order ← order.single "order"
  let ⟨sn⟩ ← match ← order.tagged with
    | ("termination", _) => terminates env.scope rules [] order
    | _ => do removeBy rulesLeft rules [] [← monotoneOrder env.scope order]
  let ⟨cr⟩ ← complete rules sn
  let ⟨joins⟩ ← checkAll goal.rules fun rule => joinsByNormalising rules rule.lhs rule.rhs
  pure (goal.ofConfluent (.of_redundant derives (fun rule mem => (joins rule mem).convertible) cr))

end Koblenz.Check
