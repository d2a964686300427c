/-!
# What is claimed

Term rewriting, confluence and the three properties of normal forms. The main theorem says that
`Claim.Holds`, at the end of this file, is true of every claim that the checker accepts. Nothing
else needs to be read to know what that means.
-/

namespace Koblenz

/-! ## Abstract rewriting

Here `r a b` says that `a` rewrites to `b` in one step. -/

section
variable {α : Type} (r : α → α → Prop)

/-- `a →* b`: any number of steps, or none. -/
inductive Star : α → α → Prop
  | refl (a : α) : Star a a
  | head {a b c : α} : r a b → Star b c → Star a c

/-- `a ↔* b`: any number of steps, each in either direction. -/
def Convertible : α → α → Prop := Star fun a b => r a b ∨ r b a

/-- `a ↓ b`: the two have a common reduct. -/
def Joinable (a b : α) : Prop := ∃ c, Star r a c ∧ Star r b c

/-- No step leaves `a`. -/
def NormalForm (a : α) : Prop := ∀ b, ¬ r a b

/-- Confluence: any two reducts of one element are joinable. -/
def CR : Prop := ∀ a b c, Star r a b → Star r a c → Joinable r b c

/-- The normal form property: whatever is convertible to a normal form rewrites to it. -/
def NFP : Prop := ∀ a b, Convertible r a b → NormalForm r b → Star r a b

/-- Unique normal forms with respect to conversion: convertible normal forms are equal. -/
def UNC : Prop := ∀ a b, Convertible r a b → NormalForm r a → NormalForm r b → a = b

/-- Unique normal forms with respect to reduction: nothing rewrites to two normal forms. -/
def UNR : Prop :=
  ∀ a b c, Star r a b → Star r a c → NormalForm r b → NormalForm r c → b = c

end

/-! ## Terms -/

/-- A variable, or a function symbol with its arguments. Variables and symbols are numbered, each
from 0, so there are infinitely many variables. -/
inductive Term
  | var (x : Nat)
  | app (f : Nat) (args : List Term)

/-- `tσ`: the term `t` with each variable `x` replaced by `σ x`. -/
def Term.subst (σ : Nat → Term) : Term → Term
  | var x => σ x
  | app f args => app f (args.map (subst σ))

/-- A signature lists the arities of its symbols: `#[2, 0]` has the binary symbol 0, the constant 1
and no other symbol. -/
abbrev Signature := Array Nat

/-- The terms over the signature `F`: each symbol is in `F`, and has as many arguments as `F` says. -/
inductive Term.Over (F : Signature) : Term → Prop
  | var (x : Nat) : Over F (var x)
  | app {f : Nat} {args : List Term} :
    F[f]? = some args.length → (∀ t ∈ args, Over F t) → Over F (app f args)

/-! ## Term rewriting -/

/-- The rule `lhs → rhs`. -/
structure Rule where
  lhs : Term
  rhs : Term

/-- `s → t`: an instance of a left side is replaced by the same instance of the right side, at the
root or inside one argument. -/
inductive Rewrite (rules : List Rule) : Term → Term → Prop
  | root {rule : Rule} (σ : Nat → Term) :
    rule ∈ rules → Rewrite rules (rule.lhs.subst σ) (rule.rhs.subst σ)
  | arg {s t : Term} (f : Nat) (before after : List Term) :
    Rewrite rules s t →
    Rewrite rules (.app f (before ++ s :: after)) (.app f (before ++ t :: after))

/-- A term rewrite system. The signature is part of it, and may have symbols that no rule has: one
more symbol can destroy NFP and UNR. -/
structure TRS where
  signature : Signature
  rules : List Rule

/-- The rewrite relation of `R`, on the terms over its signature. Any other term takes part in no
step, and so has no bearing on the four properties. -/
def TRS.Step (R : TRS) (s t : Term) : Prop :=
  s.Over R.signature ∧ t.Over R.signature ∧ Rewrite R.rules s t

/-! ## Claims -/

/-- The properties that a claim can be about. -/
inductive Property
  | cr | nfp | unc | unr
  deriving DecidableEq

/-- The system `R` has the property. -/
def TRS.Has (R : TRS) : Property → Prop
  | .cr => CR R.Step
  | .nfp => NFP R.Step
  | .unc => UNC R.Step
  | .unr => UNR R.Step

/-- The two answers. -/
inductive Verdict
  | yes | no
  deriving DecidableEq

/-- An answer for a property, such as `CR NO`. -/
structure Claim where
  property : Property
  verdict : Verdict
  deriving DecidableEq

/-- The claim is true of the system `R`. -/
def Claim.Holds (claim : Claim) (R : TRS) : Prop :=
  match claim.verdict with
  | .yes => R.Has claim.property
  | .no => ¬ R.Has claim.property

end Koblenz
