import Std.Data.HashMap.Lemmas
import Koblenz.Check.Goal
import Koblenz.Sorts.Parts

/-! # The field `types`, and the sorts of a rule's variables -/

namespace Koblenz.Sorting

/-- The listed symbols, each with the sorts of its arguments and of its result. -/
abbrev Types := Std.HashMap Nat (List Nat × Nat)

def readTypes (scope : Scope) (field : Sexp) : Result Types :=
  .ofList <$> field.fieldOf "types" fun e => do
    let [f, args, result] ← e.field "type" | wrongFields "type"
    pure (← scope.symbol f, ← (← args.items).mapM Sexp.nat, ← result.nat)

/-- Whatever is not listed has sort 0. -/
def ofTypes (types : Types) : Sorting where
  arg f i := (types.getD f ([], 0)).1.getD i 0
  result f := (types.getD f ([], 0)).2

/-- The sorts have sort 0, and with the result sort of a listed symbol its argument sorts. -/
def checkClosed (types : Types) (sorts : List Nat) (why : String) :
    Checked ((ofTypes types).Closed sorts) := do
  let ⟨zero⟩ ← require (0 ∈ sorts) why
  let ⟨all⟩ ← checkAll types.toList fun entry =>
    require (entry.2.2 ∈ sorts → ∀ s ∈ entry.2.1, s ∈ sorts) why
  pure ⟨fun f i => by
    simp only [ofTypes, Std.HashMap.getD_eq_getD_getElem?]
    cases found : types[f]? with
    | none => exact fun _ => zero
    | some type =>
      have := all (f, type) (Std.HashMap.mem_toList_iff_getElem?_eq_some.2 found)
      cases place : type.1[i]? <;> grind⟩

mutual
/-- Gives each variable of a term of sort `s` the sort of its place. -/
private def places (S : Sorting) (found : Std.HashMap Nat Nat) (s : Nat) : Term → Std.HashMap Nat Nat
  | .var x => found.insert x s
  | .app f args => placesFrom S found f 0 args
private def placesFrom (S : Sorting) (found : Std.HashMap Nat Nat) (f i : Nat) :
    List Term → Std.HashMap Nat Nat
  | [] => found
  | t :: rest => placesFrom S (places S found (S.arg f i) t) f (i + 1) rest
end

/-- Sorts for the variables of a rule, with which its sides have one sort. -/
structure Typing (S : Sorting) (rule : Rule) where
  sorts : Std.HashMap Nat Nat
  lhs : S.Has (sorts.getD · 0) rule.lhs (S.rootSort rule.lhs)
  rhs : S.Has (sorts.getD · 0) rule.rhs (S.rootSort rule.lhs)

def typing (S : Sorting) (rule : Rule) : Result (S.Typing rule) := do
  let sorts := places S {} 0 rule.lhs
  let sorted (t : Term) := require (S.has (sorts.getD · 0) t (S.rootSort rule.lhs))
    "a rule is not well sorted"
  pure ⟨sorts, has_sound (← sorted rule.lhs).down, has_sound (← sorted rule.rhs).down⟩

def checkFits (S : Sorting) (goal : Goal) : Checked (S.Fits goal.rules) := do
  let ⟨sorted⟩ ← checkAll goal.rules fun rule => do
    let typing ← S.typing rule
    pure (PLift.up (⟨_, _, typing.lhs, typing.rhs⟩ : ∃ Δ s, S.Has Δ rule.lhs s ∧ S.Has Δ rule.rhs s))
  pure ⟨fun rule mem => ⟨goal.valid.proper rule mem, sorted rule mem⟩⟩

end Koblenz.Sorting
