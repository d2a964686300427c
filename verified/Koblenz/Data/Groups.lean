import Std.Data.HashMap.Lemmas
import Std.Data.HashSet.Lemmas

/-! # Pairs grouped by their key, and lists without repeats, in linear time -/

namespace Koblenz

variable {κ α : Type} [BEq κ] [Hashable κ]

structure Groups (κ α : Type) [BEq κ] [Hashable κ] where
  table : Std.HashMap κ (List α)

namespace Groups

def get (groups : Groups κ α) (key : κ) : List α := groups.table.getD key []

private def add (groups : Groups κ α) (pair : κ × α) : Groups κ α :=
  ⟨groups.table.alter pair.1 fun old => some (pair.2 :: old.getD [])⟩

@[specialize] def of (pairs : List (κ × α)) : Groups κ α := pairs.foldl add ⟨{}⟩

@[simp] theorem mem_of [LawfulBEq κ] {pairs : List (κ × α)} {key : κ} {a : α} :
    a ∈ (of pairs).get key ↔ (key, a) ∈ pairs := by
  suffices ∀ start : Groups κ α,
      a ∈ (pairs.foldl add start).get key ↔ (key, a) ∈ pairs ∨ a ∈ start.get key by
    simpa [of, get] using this ⟨{}⟩
  induction pairs with
  | nil => simp
  | cons pair pairs ih =>
    intro start
    rw [List.foldl_cons, ih]
    simp only [get, add, Std.HashMap.getD_eq_getD_getElem?, Std.HashMap.getElem?_alter]
    grind

/-- The items, grouped by their keys. -/
@[specialize] def byKey (key : α → κ) (items : List α) : Groups κ α :=
  of (items.map fun a => (key a, a))

@[simp] theorem mem_byKey [LawfulBEq κ] {key : α → κ} {items : List α} {k : κ} {a : α} :
    a ∈ (byKey key items).get k ↔ a ∈ items ∧ key a = k := by
  simp only [byKey, mem_of, List.mem_map]
  grind

end Groups

/-- The items, each once, in some order. -/
@[specialize] def distinct (items : List κ) : List κ := (Std.HashSet.ofList items).toList

@[simp] theorem mem_distinct [LawfulBEq κ] {items : List κ} {a : κ} :
    a ∈ distinct items ↔ a ∈ items := by
  simp [distinct]

end Koblenz
