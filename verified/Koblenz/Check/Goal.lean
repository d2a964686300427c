import Koblenz.Check.Checked
import Koblenz.Rewriting.Extension
import Koblenz.Rewriting.Properties
import Koblenz.Text.Scope

/-!
# Goals, answers and steps

A step of a certificate answers a goal, and may pose subgoals for the steps inside it. An answer
holds the proof that its verdict is true, so a step that compiles is sound.
-/

namespace Koblenz

/-- Has the system the property? -/
structure Goal where
  property : Property
  system : TRS
  valid : system.Valid

/-- A verdict that is true of the goal. -/
structure Answer (goal : Goal) where
  verdict : Verdict
  holds : Claim.Holds ⟨goal.property, verdict⟩ goal.system

/-- What a step is given: the names of the certificate, and the checker for its subproofs. -/
structure Env where
  scope : Scope
  solve : (goal : Goal) → Sexp → Result (Answer goal)

/-- The check of one kind of step, from the fields that follow its tag. -/
abbrev StepCheck := Env → (goal : Goal) → List Sexp → Result (Answer goal)

/-- How deep the format lets steps nest. -/
def maxNesting : Nat := 400

/-- The rules are confluent on all terms. -/
abbrev Confluent (rules : List Rule) : Prop := CR (Rewrite rules)

/-- The rejection of a step that has too few fields, or too many. -/
def wrongFields {α : Type} (tag : String) : Result α := reject s!"`{tag}` has other fields"

namespace Goal

abbrev rules (goal : Goal) : List Rule := goal.system.rules

/-- A confluent system has all four properties. -/
def ofConfluent (goal : Goal) (cr : Confluent goal.rules) : Answer goal :=
  ⟨.yes, TRS.Has.weaken (strong := .cr) (goal.valid.cr cr) (by cases goal.property <;> decide)⟩

/-- A system that has a property has the weaker ones. -/
def ofProved (goal : Goal) (property : Property) (has : goal.system.Has property) :
    Result (Answer goal) := do
  let ⟨le⟩ ← require (goal.property.strength ≤ property.strength)
    "the step proves a property that is weaker than that of its goal"
  pure ⟨.yes, has.weaken le⟩

/-- A system that lacks a property lacks the stronger ones. -/
def ofRefuted (goal : Goal) (property : Property) (lacks : ¬ goal.system.Has property) :
    Result (Answer goal) := do
  let ⟨le⟩ ← require (property.strength ≤ goal.property.strength)
    "the step refutes a property that is stronger than that of its goal"
  pure ⟨.no, fun has => lacks (TRS.Has.weaken has le)⟩

def ofNotConfluent (goal : Goal) (lacks : ¬ Confluent goal.rules) : Result (Answer goal) :=
  goal.ofRefuted .cr fun cr => lacks (goal.valid.cr_iff.1 cr)

end Goal

def Check.proper (rules : List Rule) : Checked (∀ rule ∈ rules, rule.Proper) :=
  checkAll rules fun rule => require rule.Proper "a rule is not well formed"

/-- The rules are proper, and over the signature. -/
def checkValid (system : TRS) : Checked system.Valid :=
  checkAll system.rules fun rule => require (rule.Valid system.signature)
    "a rule has a variable as its left side, a new variable on its right, or a foreign symbol"

/-- Whether the rules are confluent, by a subproof. They must be over the goal's signature. -/
def Env.confluence (env : Env) (goal : Goal) (rules : List Rule) (proof : Sexp) :
    Result (Decidable (Confluent rules)) := do
  let system : TRS := ⟨goal.system.signature, rules⟩
  let ⟨valid⟩ ← checkValid system
  match ← env.solve ⟨.cr, system, valid⟩ proof with
  | ⟨.yes, cr⟩ => pure (isTrue (valid.cr_iff.1 cr))
  | ⟨.no, lacks⟩ => pure (isFalse fun cr => lacks (valid.cr cr))

/-- A subproof shows that the rules are confluent. -/
def Env.confluent (env : Env) (goal : Goal) (rules : List Rule) (proof : Sexp) :
    Checked (Confluent rules) := do
  match ← env.confluence goal rules proof with
  | isTrue cr => pure ⟨cr⟩
  | isFalse _ => reject "a subproof shows NO where YES is needed"

end Koblenz
