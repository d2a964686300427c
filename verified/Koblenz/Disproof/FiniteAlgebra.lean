import Koblenz.Rewriting.Algebra

/-! # Finite ordered algebras, tested by trying all elements -/

namespace Koblenz

/-- All lists of `k` elements. -/
def tuples (n : Nat) : (k : Nat) → List (List (Fin n))
  | 0 => [[]]
  | k + 1 => (tuples n k).flatMap fun rest => (List.finRange n).map (· :: rest)

theorem mem_tuples {n : Nat} (xs : List (Fin n)) : xs ∈ tuples n xs.length := by
  induction xs with
  | nil => exact .head _
  | cons x xs ih => exact List.mem_flatMap.2 ⟨xs, ih, List.mem_map.2 ⟨x, List.mem_finRange x, rfl⟩⟩

/-- The values of a symbol for all tuples of arguments, in lexicographic order. -/
structure Operation (n : Nat) where
  symbol : Nat
  arity : Nat
  values : Array (Fin (n + 1))

variable {n : Nat}

/-- The algebra with these operations. Any other is constant. -/
def finiteAlgebra (operations : List (Operation n)) : Algebra (Fin (n + 1)) := fun f args =>
  match operations.find? fun op => op.symbol == f && op.arity == args.length with
  | some op => op.values.getD (args.foldl (fun index a => index * (n + 1) + a.val) 0) 0
  | none => 0

/-- Lowering one argument does not raise the value. -/
def Operation.IsMonotone (op : Operation n) (A : Algebra (Fin (n + 1)))
    (ge : Fin (n + 1) → Fin (n + 1) → Bool) : Prop :=
  ∀ args ∈ tuples (n + 1) op.arity, ∀ i < op.arity, ∀ b,
    ge (args.getD i 0) b → ge (A op.symbol args) (A op.symbol (args.set i b))

instance (op : Operation n) (A ge) : Decidable (op.IsMonotone A ge) :=
  inferInstanceAs (Decidable (∀ _ ∈ _, _))

theorem finiteAlgebra_monotone {operations : List (Operation n)} {ge} (refl : ∀ a, ge a a = true)
    (each : ∀ op ∈ operations, op.IsMonotone (finiteAlgebra operations) ge) :
    (finiteAlgebra operations).Monotone (ge · · = true) := by
  intro a b f before after h
  cases found : operations.find? fun op =>
      op.symbol == f && op.arity == before.length + (after.length + 1) with
  | none => simp [finiteAlgebra, found, refl]
  | some op =>
    have ⟨symbol, arity⟩ : op.symbol = f ∧ op.arity = (before ++ a :: after).length := by
      simpa using List.find?_some found
    simpa [symbol, h] using each op (List.mem_of_find?_eq_some found) (before ++ a :: after)
      (arity ▸ mem_tuples _) before.length (by simp [arity]) b

/-- The variables of both sides, each once. -/
def Rule.vars (rule : Rule) : List Nat := (rule.lhs.vars ++ rule.rhs.vars).eraseDups

/-- The left side is at least the right side, under each assignment. -/
def Rule.holdsIn (rule : Rule) (A : Algebra (Fin (n + 1))) (ge : Fin (n + 1) → Fin (n + 1) → Bool) :
    Bool :=
  let xs := rule.vars
  (tuples (n + 1) xs.length).all fun values =>
    let ρ x := values.getD (xs.idxOf x) 0
    ge (rule.lhs.eval A ρ) (rule.rhs.eval A ρ)

theorem Rule.holdsIn_sound {rule : Rule} {A : Algebra (Fin (n + 1))} {ge}
    (h : rule.holdsIn A ge = true) (ρ : Nat → Fin (n + 1)) :
    ge (rule.lhs.eval A ρ) (rule.rhs.eval A ρ) = true := by
  have agree (x) (mem : x ∈ rule.vars) : ρ x = (rule.vars.map ρ).getD (rule.vars.idxOf x) 0 := by
    simp [List.idxOf_lt_length_of_mem mem]
  rw [Term.eval_congr (t := rule.lhs) fun x hx => agree x (by simp [vars, hx]),
    Term.eval_congr (t := rule.rhs) fun x hx => agree x (by simp [vars, hx])]
  exact List.all_eq_true.1 h (rule.vars.map ρ) (by simpa using mem_tuples (rule.vars.map ρ))

end Koblenz
