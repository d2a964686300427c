/-!
# S-expressions

Problems in ARI and certificates are both S-expressions, with comments from `;` to the end of the
line. The reader makes one pass over the bytes and keeps its own stack.

This file is trusted, as part of the reader of ARI.
-/

namespace Koblenz

inductive Sexp where
  /-- A word that is a numeral without a leading zero. Large certificates are mostly these. -/
  | num (value : Nat)
  | word (text : String)
  /-- A name in double quotes. Only certificates have them. -/
  | quoted (text : String)
  | list (items : List Sexp)
  deriving Inhabited

namespace Sexp

/-- How deep lists may nest. This bounds each recursion over a term, so that the stack suffices. -/
def maxDepth : Nat := 1100000

/-- A numeral with more digits stays a word, since reading it would take quadratic time. -/
def maxDigits : Nat := 18

/-- The text of a word, be it a numeral or not. -/
def word? : Sexp → Option String
  | num n => some (toString n)
  | word text => some text
  | _ => none

/-- The start of an expression, for messages. -/
def brief : Sexp → String
  | num n => toString n
  | word text | quoted text => clip text
  | list [] => "()"
  | list (word tag :: _) => s!"({clip tag} ...)"
  | list _ => "(...)"
where clip (text : String) : String :=
  String.ofList ((text.toList.take 40).map fun c => if c < ' ' then '?' else c)

inductive Fault where
  | malformed (line : Nat) (why : String)
  | tooDeep

private def fault {α : Type} (bytes : ByteArray) (i : Nat) (why : String) : Except Fault α :=
  let line := (bytes.extract 0 i).foldl (fun n b => if b == '\n'.toUInt8 then n + 1 else n) 1
  .error (.malformed line why)

/-- The first place from `i` on whose byte passes `test`, or else the end. -/
@[specialize] private def seek (bytes : ByteArray) (test : UInt8 → Bool) (i : Nat) :
    { j : Nat // i ≤ j } :=
  if h : i < bytes.size then
    if test bytes[i] then ⟨i, Nat.le_refl i⟩
    else let ⟨j, _⟩ := seek bytes test (i + 1); ⟨j, by omega⟩
  else ⟨i, Nat.le_refl i⟩

/-- The word in the bytes from `i` up to `j`. -/
private def atom (bytes : ByteArray) (i j : Nat) : Option Sexp :=
  let digits := j ≤ (seek bytes (fun b => b < '0'.toUInt8 || '9'.toUInt8 < b) i).val
  if digits && j - i ≤ maxDigits && (j = i + 1 || bytes[i]! != '0'.toUInt8) then
    some (num (bytes.foldl (fun n b => 10 * n + (b.toNat - '0'.toNat)) 0 i j))
  else (String.fromUTF8? (bytes.extract i j)).map word

/-- The rest of a quoted name, and the place after its closing quote. -/
private def unquote (bytes : ByteArray) (i : Nat) (name : ByteArray) : Option (String × Nat) :=
  if h : i < bytes.size then
    if bytes[i] == '"'.toUInt8 then (String.fromUTF8? name).map (·, i + 1)
    else if bytes[i] == '\\'.toUInt8 then unquote bytes (i + 2) (name.push (bytes[i + 1]?.getD 0))
    else unquote bytes (i + 1) (name.push bytes[i])
  else none

/-- `items` is the open list so far, reversed; `outer` holds the `depth` lists around it. -/
private def scan (quotes : Bool) (bytes : ByteArray) (i : Nat) (items : List Sexp)
    (outer : List (List Sexp)) (depth : Nat) : Except Fault (List Sexp) :=
  if h : i < bytes.size then
    let b := bytes[i]
    if b == ' '.toUInt8 || ('\t'.toUInt8 ≤ b && b ≤ '\r'.toUInt8) then
      scan quotes bytes (i + 1) items outer depth
    else if b == '('.toUInt8 then
      if depth < maxDepth then scan quotes bytes (i + 1) [] (items :: outer) (depth + 1)
      else .error .tooDeep
    else if b == ')'.toUInt8 then
      match outer with
      | before :: outer => scan quotes bytes (i + 1) (list items.reverse :: before) outer (depth - 1)
      | [] => fault bytes i "this `)` closes nothing"
    else if b == ';'.toUInt8 then
      let ⟨j, _⟩ := seek bytes (fun b => b == '\n'.toUInt8 || b == '\r'.toUInt8) (i + 1)
      scan quotes bytes j items outer depth
    else if b < ' '.toUInt8 then fault bytes i "a control character"
    else if quotes && b == '"'.toUInt8 then
      match unquote bytes (i + 1) .empty with
      | some (name, j) => scan quotes bytes (max j (i + 1)) (quoted name :: items) outer depth
      | none => fault bytes i "this quote is never closed, or does not hold UTF-8"
    else if quotes && b == '?'.toUInt8 && bytes[i + 1]? == some '"'.toUInt8 then
      match unquote bytes (i + 2) (ByteArray.empty.push b) with
      | some (name, j) => scan quotes bytes (max j (i + 1)) (word name :: items) outer depth
      | none => fault bytes i "this quote is never closed, or does not hold UTF-8"
    else
      let ends b := b ≤ ' '.toUInt8 || b == '('.toUInt8 || b == ')'.toUInt8 || b == ';'.toUInt8
      let ⟨j, _⟩ := seek bytes ends (i + 1)
      match atom bytes i j with
      | some item => scan quotes bytes j (item :: items) outer depth
      | none => fault bytes i "this word is not in UTF-8"
  else if outer.isEmpty then .ok items.reverse
  else fault bytes i "a `(` is never closed"
termination_by bytes.size - i
decreasing_by all_goals omega

/-- All S-expressions of a text. Without `quotes`, a double quote is a letter like any other. -/
def read (quotes : Bool) (bytes : ByteArray) : Except Fault (List Sexp) :=
  let byteOrderMark := "\uFEFF".toUTF8
  let start := if (bytes.extract 0 3).toList == byteOrderMark.toList then 3 else 0
  scan quotes bytes start [] [] 0

end Sexp

end Koblenz
