/-!
# Polynomials with natural coefficients

Like monomials are merged, so that polynomials can be compared coefficient by coefficient. Nothing
needs to be proved about that: each operation is right for any list of monomials.
-/

namespace Koblenz

/-- A component of a vector: the number of the vector, and the place in it. -/
abbrev Unknown := Nat × Nat

structure Monomial where
  coefficient : Nat
  unknowns : List Unknown
  deriving DecidableEq

abbrev Polynomial := List Monomial

namespace Polynomial

variable (ρ : Unknown → Nat)

def product (xs : List Unknown) : Nat := (xs.map ρ).prod

def eval : Polynomial → Nat
  | [] => 0
  | m :: p => m.coefficient * product ρ m.unknowns + eval p

def insert (m : Monomial) : Polynomial → Polynomial
  | [] => [m]
  | n :: p =>
    if m.unknowns = n.unknowns then ⟨m.coefficient + n.coefficient, n.unknowns⟩ :: p
    else n :: insert m p

def add (p q : Polynomial) : Polynomial := p.foldr insert q

def scale (m : Monomial) (p : Polynomial) : Polynomial :=
  p.map fun n => ⟨m.coefficient * n.coefficient,
    m.unknowns.merge n.unknowns fun x y => x.1 < y.1 || x.1 == y.1 && x.2 ≤ y.2⟩

def mul (p q : Polynomial) : Polynomial := p.foldr (fun m => add (scale m q)) []

/-- The polynomial with `θ x` in place of each unknown `x`. -/
def subst (θ : Unknown → Polynomial) (p : Polynomial) : Polynomial :=
  p.foldr (fun m => add (m.unknowns.foldr (fun x => mul (θ x)) [⟨m.coefficient, []⟩])) []

/-- The polynomial less the monomial, if no coefficient becomes negative. -/
def subtract (m : Monomial) : Polynomial → Option Polynomial
  | [] => if m.coefficient = 0 then some [] else none
  | n :: p =>
    if m.unknowns = n.unknowns ∧ m.coefficient ≤ n.coefficient
    then some (⟨n.coefficient - m.coefficient, n.unknowns⟩ :: p)
    else (subtract m p).map (n :: ·)

/-- No coefficient of the second polynomial is greater than that of the first. -/
def covers (p : Polynomial) : Polynomial → Bool
  | [] => true
  | m :: q => match subtract m p with
    | some rest => covers rest q
    | none => false

variable {m : Monomial} {p q : Polynomial}

theorem eval_insert : eval ρ (insert m p) = eval ρ (m :: p) := by
  fun_induction insert m p <;> simp only [eval, Nat.add_mul, *] <;> omega

theorem eval_add : eval ρ (add p q) = eval ρ p + eval ρ q := by
  unfold add
  induction p <;> simp [eval, eval_insert, Nat.add_assoc, *]

theorem eval_scale : eval ρ (scale m p) = m.coefficient * product ρ m.unknowns * eval ρ p := by
  induction p with
  | nil => rfl
  | cons n p ih =>
    rw [scale, List.map_cons, eval, ← scale, ih, eval, Nat.mul_add, product,
      ((List.merge_perm_append _).map ρ).prod_nat, List.map_append, List.prod_append]
    simp only [product]
    ac_rfl

theorem eval_mul : eval ρ (mul p q) = eval ρ p * eval ρ q := by
  unfold mul
  induction p <;> simp [eval, eval_add, eval_scale, Nat.add_mul, *]

theorem eval_subst {θ : Unknown → Polynomial} :
    eval ρ (subst θ p) = eval (fun x => eval ρ (θ x)) p := by
  have monomial (c : Nat) (xs : List Unknown) :
      eval ρ (xs.foldr (fun x => mul (θ x)) [⟨c, []⟩]) =
          c * product (fun x => eval ρ (θ x)) xs := by
    induction xs <;> simp [eval, product, eval_mul, Nat.mul_left_comm, *]
  unfold subst
  induction p <;> simp [eval, eval_add, *]

theorem eval_subtract (h : subtract m p = some q) : eval ρ p = eval ρ (m :: q) := by
  fun_induction subtract m p generalizing q with
  | case1 zero => cases h; simp [eval, zero]
  | case2 => cases h
  | case3 n p like => cases h; simp [eval, like.1, ← Nat.add_assoc, ← Nat.add_mul, like.2]
  | case4 n p _ ih =>
    obtain ⟨_, rest, rfl⟩ := Option.map_eq_some_iff.1 h
    simp only [eval, ih rest]; omega

theorem covers_sound (h : covers p q = true) : eval ρ q ≤ eval ρ p := by
  fun_induction covers p q with
  | case1 => exact Nat.zero_le _
  | case2 p m q rest left ih => simpa [eval_subtract ρ left, eval] using ih h
  | case3 => cases h

variable {ρ} {ρ' : Unknown → Nat}

theorem product_mono (le : ∀ x, ρ x ≤ ρ' x) (xs : List Unknown) : product ρ xs ≤ product ρ' xs := by
  induction xs with
  | nil => exact Nat.le_refl _
  | cons x xs ih => exact Nat.mul_le_mul (le x) ih

theorem eval_mono (le : ∀ x, ρ x ≤ ρ' x) (p : Polynomial) : eval ρ p ≤ eval ρ' p := by
  induction p with
  | nil => exact Nat.le_refl _
  | cons m p ih => exact Nat.add_le_add (Nat.mul_le_mul_left _ (product_mono le _)) ih

/-- Some monomial is a positive multiple of the unknown. -/
abbrev Has (p : Polynomial) (x : Unknown) : Prop := ∃ m ∈ p, 0 < m.coefficient ∧ m.unknowns = [x]

theorem Has.le_eval {x : Unknown} (has : p.Has x) (ρ : Unknown → Nat) : ρ x ≤ eval ρ p := by
  have ⟨m, mem, positive, only⟩ := has
  clear has
  induction mem with
  | head p =>
    exact Nat.le_add_right_of_le (by simpa [only, product] using Nat.le_mul_of_pos_left _ positive)
  | tail n _ ih => exact Nat.le_add_left_of_le ih

theorem Has.eval_lt {x : Unknown} (has : p.Has x) (le : ∀ x, ρ x ≤ ρ' x) (less : ρ x < ρ' x) :
    eval ρ p < eval ρ' p := by
  have ⟨m, mem, positive, only⟩ := has
  clear has
  induction mem with
  | head p =>
    exact Nat.add_lt_add_of_lt_of_le (by simpa [only, product, positive]) (eval_mono le p)
  | tail n _ ih => exact Nat.add_lt_add_of_le_of_lt (Nat.mul_le_mul_left _ (product_mono le _)) ih

end Polynomial

end Koblenz
