import Koblenz.Text.Result
import Koblenz.Reader.Sexp

/-!
# The plain values of a certificate

Numbers, lists and fields. Nothing here is trusted and nothing needs a proof: a check must be sound
for whatever values it is given.
-/

namespace Koblenz.Sexp

variable {α β : Type}

def expected (what : String) (found : Sexp) : Result α :=
  reject s!"expected {what}, found `{found.brief}`"

def nat : Sexp → Result Nat
  | num n => pure n
  | other@(word text) =>
    match if text.length ≤ 40 then text.toNat? else none with
    | some n => pure n
    | none => expected "a natural number" other
  | other => expected "a natural number" other

def bool : Sexp → Result Bool
  | word "true" => pure true
  | word "false" => pure false
  | other => expected "`true` or `false`" other

def name : Sexp → Result String
  | num n => pure (toString n)
  | word text | quoted text => pure text
  | other => expected "a name" other

def items : Sexp → Result (List Sexp)
  | list items => pure items
  | other => expected "a list" other

/-- The first word of a list, and the rest. -/
def tagged : Sexp → Result (String × List Sexp)
  | list (word tag :: rest) => pure (tag, rest)
  | other => expected "a list that starts with a word" other

/-- The items `a b c` of `(tag a b c)`. -/
def field (e : Sexp) (tag : String) : Result (List Sexp) :=
  match e with
  | list (word found :: rest) => if found = tag then pure rest else expected s!"`({tag} ...)`" e
  | _ => expected s!"`({tag} ...)`" e

/-- The item `a` of `(tag a)`. -/
def single (e : Sexp) (tag : String) : Result Sexp := do
  let [item] ← e.field tag | reject s!"`({tag} ...)` must hold one item"
  pure item

/-- The items of `(tag a b c)`, each decoded. -/
def fieldOf (e : Sexp) (tag : String) (decode : Sexp → Result α) : Result (List α) := do
  (← e.field tag).mapM decode

def pair (first : Sexp → Result α) (second : Sexp → Result β) : Sexp → Result (α × β)
  | list [a, b] => do pure (← first a, ← second b)
  | other => expected "a pair" other

end Koblenz.Sexp
