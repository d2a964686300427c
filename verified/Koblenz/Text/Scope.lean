import Std.Data.HashMap.Basic
import Koblenz.Statement
import Koblenz.Text.Decode

/-!
# The terms of a certificate

A scope gives the names of a certificate their numbers, and holds its shared terms. A shared term is
stored once, but a check walks it as a tree, and a few lines can describe an exponential tree. So a
term is handed out only if its unfolded size is within a bound.

Nothing here is trusted: a check must be sound for whatever terms it is given.
-/

namespace Koblenz

/-- A term with the number of its symbols and variables, counted up to just over `Scope.maxSize`. -/
structure SizedTerm where
  term : Term
  size : Nat

structure Scope where
  symbols : Std.HashMap String Nat
  /-- The problem's signature, and after it the auxiliary symbols. -/
  arities : Signature
  /-- The problem's variables, and all others of the certificate, without their `?`. -/
  variables : Std.HashMap String Nat
  /-- The terms `#1`, `#2` and so on. -/
  shared : Array SizedTerm := #[]
  /-- The same as they are written, for a check that follows the sharing. -/
  sharedText : Array Sexp := #[]

namespace Scope

/-- The largest term. As it bounds the depth too, it is what the stack has room for. -/
def maxSize : Nat := Sexp.maxDepth

def symbol (scope : Scope) (e : Sexp) : Result Nat := do
  need scope.symbols[← e.name]? s!"the problem has no symbol `{e.brief}`"

/-- The name `x` of the variable `?x`. -/
def variableName? : Sexp → Option String
  | .word text => if text.startsWith "?" then some (text.drop 1).copy else none
  | _ => none

def «variable» (scope : Scope) (e : Sexp) : Result Nat :=
  match variableName? e >>= (scope.variables[·]?) with
  | some x => pure x
  | none => e.expected "a variable"

/-- The index `n - 1` of the shared term `#n`. -/
def reference? : Sexp → Option Nat
  | .word text =>
    if text.startsWith "#" && text.length ≤ Sexp.maxDigits then
      match (text.drop 1).toNat? with
      | some (index + 1) => some index
      | _ => none
    else none
  | _ => none

private def application (scope : Scope) (head : Sexp) (args : List Term) (size : Nat) :
    Result SizedTerm := do
  let f ← scope.symbol head
  ensure (scope.arities[f]? = some args.length) s!"`{head.brief}` has another arity"
  pure ⟨.app f args, min (size + 1) (maxSize + 1)⟩

mutual
def sizedTerm (scope : Scope) : Sexp → Result SizedTerm
  | .list (head :: args) => arguments scope head args [] 0
  | e =>
    if (variableName? e).isSome then do pure ⟨.var (← scope.variable e), 1⟩
    else match reference? e with
      | some index => need scope.shared[index]? s!"`{e.brief}` is not defined before this use"
      | none => application scope e [] 0

def arguments (scope : Scope) (head : Sexp) :
    List Sexp → (done : List Term) → (size : Nat) → Result SizedTerm
  | [], done, size => application scope head done.reverse size
  | e :: rest, done, size => do
    let arg ← sizedTerm scope e
    arguments scope head rest (arg.term :: done) (size + arg.size)
end

def term (scope : Scope) (e : Sexp) : Result Term := do
  let ⟨term, size⟩ ← scope.sizedTerm e
  if size ≤ maxSize then pure term
  else unsupported s!"the term `{e.brief}` unfolds to more than {maxSize} symbols"

/-- `(rule LHS RHS)`. -/
def rule (scope : Scope) : Sexp → Result Rule
  | .list [.word "rule", lhs, rhs] => do pure ⟨← scope.term lhs, ← scope.term rhs⟩
  | other => other.expected "`(rule LHS RHS)`"

end Scope

end Koblenz
