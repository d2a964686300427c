import Koblenz.Reader.Ari
import Koblenz.Text.Scope

/-!
# The frame of a certificate

The version, the claim, the auxiliary symbols and the shared terms, around a proof that is left as
an S-expression for the checks of its steps. Nothing here is trusted.
-/

namespace Koblenz

def Sexp.property : Sexp → Result Property
  | .word "CR" => pure .cr
  | .word "NFP" => pure .nfp
  | .word "UNC" => pure .unc
  | .word "UNR" => pure .unr
  | e@(.word "GCR") | e@(.word "COM") | e@(.word "INF") | e@(.word "SN") | e@(.word "WCR") =>
    unsupported s!"the property {e.brief} is not covered"
  | other => other.expected "a property"

def Sexp.verdict : Sexp → Result Verdict
  | .word "YES" => pure .yes
  | .word "NO" => pure .no
  | other => other.expected "`YES` or `NO`"

structure Frame where
  claim : Claim
  scope : Scope
  proof : Sexp

namespace Frame

/-- The version of the certificate format. -/
def version : Nat := 1

mutual
/-- Numbers the variables of an expression that have no number yet. -/
private def collect (known : Std.HashMap String Nat) : Sexp → Std.HashMap String Nat
  | .list items => collectAll known items
  | e =>
    match Scope.variableName? e with
    | some name => known.insertIfNew name known.size
    | none => known

private def collectAll (known : Std.HashMap String Nat) : List Sexp → Std.HashMap String Nat
  | [] => known
  | e :: rest => collectAll (collect known e) rest
end

private def declare (scope : Scope) (e : Sexp) : Result Scope := do
  let (name, arity) ← e.pair Sexp.name Sexp.nat
  ensure (!scope.symbols.contains name) "an auxiliary symbol must have a new name"
  pure { scope with
    symbols := scope.symbols.insert name scope.arities.size
    arities := scope.arities.push arity }

private def share (scope : Scope) (e : Sexp) : Result Scope := do
  let (label, text) ← e.pair pure pure
  ensure (Scope.reference? label = some scope.shared.size) "shared terms are numbered in order"
  let term ← scope.sizedTerm text
  pure { scope with shared := scope.shared.push term, sharedText := scope.sharedText.push text }

private def expression (bytes : ByteArray) : Result Sexp :=
  match Sexp.read true bytes with
  | .ok [e] => pure e
  | .ok _ => reject "a certificate is one S-expression"
  | .error (.malformed line why) => reject s!"line {line} of the certificate: {why}"
  | .error .tooDeep => unsupported s!"the certificate nests deeper than {Sexp.maxDepth}"

/-- The certificate in a file, with the names that `problem` gives. -/
def read (problem : Ari.Problem) (bytes : ByteArray) : Result Frame := do
  let whole ← expression bytes
  let number :: fields ← whole.field "koblenz-certificate" | reject "the certificate is empty"
  ensure ((← number.nat) = version) s!"the certificate does not have version {version}"
  let [claim, symbols, terms, proof] := fields
    | reject "a certificate has the fields `claim`, `symbols`, `terms` and `proof`"
  let [property, verdict] ← claim.field "claim" | reject "a claim is a property and a verdict"
  let claim : Claim := ⟨← property.property, ← verdict.verdict⟩
  let variables := collect problem.variables whole
  let scope : Scope := { symbols := problem.symbols, arities := problem.signature, variables }
  let scope ← (← symbols.field "symbols").foldlM declare scope
  let scope ← (← terms.field "terms").foldlM share scope
  pure ⟨claim, scope, ← proof.single "proof"⟩

end Frame

end Koblenz
