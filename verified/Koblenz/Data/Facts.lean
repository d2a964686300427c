import Std.Data.DHashMap.Basic
import Koblenz.Text.Result

/-! # A hash set of what has been proved, so that nothing is checked twice -/

namespace Koblenz

/-- Some values of which `P` holds. -/
structure Facts {α : Type} [BEq α] [Hashable α] (P : α → Prop) where
  table : Std.DHashMap α fun a => PLift (P a) := {}

namespace Facts

variable {α : Type} [BEq α] [Hashable α] [LawfulBEq α] {P : α → Prop}

@[inline] def find? (facts : Facts P) (a : α) : Option (PLift (P a)) := facts.table.get? a

@[inline] def insert (facts : Facts P) (a : α) (h : P a) : Facts P := ⟨facts.table.insert a ⟨h⟩⟩

@[specialize] def insertAll (facts : Facts P) (items : List { a // P a }) : Facts P :=
  items.foldl (fun facts a => facts.insert a.1 a.2) facts

/-- Adds the items, and runs `check` on those that are new. -/
@[specialize] def proveAll (facts : Facts P) (items : List α)
    (check : (a : α) → Result (PLift (P a))) : Result (Facts P) :=
  items.foldlM (init := facts) fun facts a =>
    if facts.table.contains a then pure facts else do pure (facts.insert a (← check a).down)

end Facts

end Koblenz
