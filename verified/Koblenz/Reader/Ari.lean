import Std.Data.HashMap.Basic
import Koblenz.Statement
import Koblenz.Reader.Failure
import Koblenz.Reader.Sexp

/-!
# The reader of ARI

It reads `(format TRS)`, then entries `(fun NAME ARITY)` and `(rule LHS RHS)`, and refuses all else.
Symbols are numbered in the order of their declarations. Every other name is a variable, and
variables are numbered in the order of their first use.

This file is trusted: the main theorem is about the system that it returns.
-/

namespace Koblenz.Ari

/-- A system, with the numbers of its names. -/
structure Problem where
  symbols : Std.HashMap String Nat := {}
  variables : Std.HashMap String Nat := {}
  signature : Signature := #[]
  rules : Array Rule := #[]

def Problem.trs (problem : Problem) : TRS := ⟨problem.signature, problem.rules.toList⟩

private abbrev Reading := StateT Problem Result

private def malformed {α : Type} (e : Sexp) (why : String) : Result α :=
  .error (.error s!"`{e.brief}` {why}")

private def notPlain {α : Type} (e : Sexp) : Result α :=
  .error (.unsupported s!"the problem is not a plain TRS: it has `{e.brief}`")

/-- Unicode's blanks, which part two names for Koblenz, but not for `Sexp.read`. -/
private def isWideBlank (c : Char) : Bool :=
  ('\u2000' ≤ c && c ≤ '\u200b') ||
    ['\u00a0', '\u1680', '\u2028', '\u2029', '\u202f', '\u205f', '\u3000', '\ufeff'].contains c

/-- Any word but an attribute. Bars are letters, so `|a|` and `a` are two names. -/
private def name (e : Sexp) : Result String :=
  match e.word? with
  | some text =>
    if text.startsWith ":" || text.any isWideBlank then malformed e "is no name" else pure text
  | none => malformed e "is no name"

private def variableNamed (text : String) : Reading Term := modifyGet fun problem =>
  match problem.variables[text]? with
  | some x => (.var x, problem)
  | none =>
    let x := problem.variables.size
    (.var x, { problem with variables := problem.variables.insert text x })

private def application (head : Sexp) (args : List Term) : Reading Term := do
  let text ← name head
  match (← get).symbols[text]? with
  | some f =>
    if (← get).signature[f]? = some args.length then pure (.app f args)
    else malformed head "has the wrong number of arguments"
  | none =>
    if args.isEmpty then variableNamed text
    else malformed head "is not declared, so it takes no arguments"

mutual
private def term : Sexp → Reading Term
  | .list (head :: first :: rest) => do application head (← terms rest [← term first])
  | e => application e []

/-- The terms of a list, after those in `done`, which is reversed. -/
private def terms : List Sexp → (done : List Term) → Reading (List Term)
  | [], done => pure done.reverse
  | e :: rest, done => do terms rest ((← term e) :: done)
end

private def declare (e : Sexp) (arity : Nat) : Reading Unit := do
  let text ← name e
  if (← get).symbols.contains text || (← get).variables.contains text then
    malformed e "is declared twice, or after its use"
  modify fun problem => { problem with
    symbols := problem.symbols.insert text problem.signature.size
    signature := problem.signature.push arity }

private def entry (e : Sexp) : Reading Unit := do
  let .list (.word keyword :: rest) := e | malformed e "is no entry"
  match keyword.toLower, rest with
  | "fun", [symbol, .num arity] => declare symbol arity
  | "rule", [lhs, rhs] =>
    let rule : Rule := ⟨← term lhs, ← term rhs⟩
    modify fun problem => { problem with rules := problem.rules.push rule }
  | "fun", _ :: _ :: extra :: _ | "rule", _ :: _ :: extra :: _ => notPlain extra
  | "sort", _ | "infeasible?", _ => notPlain e
  | _, _ => malformed e "is neither `(fun NAME ARITY)` nor `(rule LHS RHS)`"

private def header (e : Sexp) : Result Unit := do
  let .list (.word keyword :: kind :: attributes) := e | malformed e advice
  if keyword.toLower != "format" then malformed e advice
  if (← name kind).toUpper != "TRS" then notPlain kind
  match attributes with
  | [] | [.word ":number", .num 1] => pure ()
  | extra :: _ => notPlain extra
where advice := "is not `(format TRS)`; `koblenz convert --to ari` writes a problem in ARI"

/-- The problem in a file. -/
def read (bytes : ByteArray) : Result Problem :=
  match Sexp.read false bytes with
  | .error (.malformed line why) => .error (.error s!"line {line} of the problem: {why}")
  | .error .tooDeep => .error (.unsupported s!"the problem nests deeper than {Sexp.maxDepth}")
  | .ok [] => .error (.error "the problem is empty")
  | .ok (first :: entries) => do
    header first
    let ((), problem) ← (entries.forM entry).run {}
    pure problem

end Koblenz.Ari
