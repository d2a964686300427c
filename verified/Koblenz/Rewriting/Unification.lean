import Koblenz.Rewriting.Matching
import Koblenz.Rewriting.Subterm

/-!
# Unification

Robinson's algorithm. The theorems on critical pairs need only that each unifier is an instance of
the result, and never that the result unifies. So the algorithm may stop early, and it does if a
term grows too large. Its result is then more general than needed, and still right.
-/

namespace Koblenz

/-- The size of a term at which unification stops. Unifiers can be exponentially large. -/
def maxUnified : Nat := 2 ^ 20

/-- Solves the equations in at most `fuel` steps, and adds to the bindings found so far. -/
def solveEquations : (fuel : Nat) → List (Term × Term) → Bindings → Option Bindings
  | 0, _, found | _, [], found => some found
  | fuel + 1, (.app f ss, .app g ts) :: rest, found =>
    if f = g ∧ ss.length = ts.length then solveEquations fuel (ss.zip ts ++ rest) found else none
  | fuel + 1, (.app f ss, .var x) :: rest, found =>
    solveEquations fuel ((.var x, .app f ss) :: rest) found
  | fuel + 1, (.var x, t) :: rest, found =>
    if t = .var x then solveEquations fuel rest found
    else if x ∈ t.vars then none
    else if maxUnified < t.size then some found
    else
      let put := Term.subst (Bindings.subst [(x, t)])
      solveEquations fuel (rest.map fun e => (put e.1, put e.2))
        ((x, t) :: found.map fun b => (b.1, put b.2))

/-- A most general unifier, or `none` if there is no unifier. -/
def unify (s t : Term) : Option Bindings := solveEquations maxUnified [(s, t)] []

/-- `σ` is an instance of the bindings: it unifies each variable with its term. -/
def Bindings.Below (found : Bindings) (σ : Subst) : Prop := ∀ b ∈ found, b.2.subst σ = σ b.1

variable {σ : Subst} {s t : Term} {found : Bindings}

theorem Bindings.Below.var (below : found.Below σ) (x : Nat) : (found.subst x).subst σ = σ x := by
  unfold Bindings.subst
  cases h : found.lookup x with
  | none => simp
  | some t =>
    obtain ⟨_, _, rfl, _⟩ := List.lookup_eq_some_iff.1 h
    exact below (x, t) (by simp)

theorem Bindings.Below.absorb (below : found.Below σ) (t : Term) :
    (t.subst found.subst).subst σ = t.subst σ := by
  simp only [Term.subst_subst, below.var]

/-- The occurs check. -/
theorem Term.eq_var_of_unifies {x : Nat} (occurs : x ∈ t.vars) (h : σ x = t.subst σ) :
    t = var x := by
  cases t with
  | var y => simp_all
  | app f ts =>
    rw [vars_app, List.mem_flatMap] at occurs
    have ⟨t, arg, occurs⟩ := occurs
    have inside : (σ x).size ≤ (t.subst σ).size :=
      variable_induction (P := (·.size ≤ (t.subst σ).size))
        (fun _ _ le _ arg => Nat.le_trans (Nat.le_of_lt (size_lt arg)) le) occurs (Nat.le_refl _)
    have smaller := size_lt (f := f) (List.mem_map_of_mem (f := subst σ) arg)
    rw [h, subst_app] at inside
    omega

theorem solveEquations_complete {fuel : Nat} {equations : List (Term × Term)}
    (unifies : ∀ e ∈ equations, e.1.subst σ = e.2.subst σ) (below : found.Below σ) :
    ∃ result, solveEquations fuel equations found = some result ∧ result.Below σ := by
  fun_induction solveEquations fuel equations found with
  | case1 | case2 | case8 => exact ⟨_, rfl, below⟩
  | case3 fuel f ss g ts rest found _ ih =>
    rw [List.forall_mem_cons] at unifies
    refine ih (List.forall_mem_append.2 ⟨fun e mem => ?_, unifies.2⟩) below
    have ⟨_, same⟩ : f = g ∧ ss.map (Term.subst σ) = ts.map (Term.subst σ) := by
      simpa using unifies.1
    have mem := List.mem_map_of_mem (f := Prod.map (Term.subst σ) (Term.subst σ)) mem
    rw [← List.zip_map, same, List.zip, List.zipWith_self] at mem
    have ⟨_, _, both⟩ := List.mem_map.1 mem
    exact (congrArg Prod.fst both).symm.trans (congrArg Prod.snd both)
  | case4 fuel f ss g ts rest found clash =>
    have ⟨root, same⟩ : f = g ∧ ss.map (Term.subst σ) = ts.map (Term.subst σ) := by
      simpa using unifies _ (.head _)
    exact absurd ⟨root, by simpa using congrArg List.length same⟩ clash
  | case5 fuel f ss x rest found ih =>
    rw [List.forall_mem_cons] at unifies
    exact ih (List.forall_mem_cons.2 ⟨unifies.1.symm, unifies.2⟩) below
  | case6 fuel x rest found ih => exact ih (List.forall_mem_cons.1 unifies).2 below
  | case7 fuel x t rest found differ occurs =>
    exact absurd (Term.eq_var_of_unifies occurs (by simpa using unifies _ (.head _))) differ
  | case9 fuel x t rest found _ _ _ put ih =>
    rw [List.forall_mem_cons] at unifies
    have new : Bindings.Below [(x, t)] σ := by simpa [Bindings.Below] using unifies.1.symm
    refine ih (List.forall_mem_map.2 fun e mem => ?_)
      (List.forall_mem_cons.2 ⟨new _ (.head _), List.forall_mem_map.2 fun b mem => ?_⟩)
    · simpa only [put, new.absorb] using unifies.2 e mem
    · simpa only [put, new.absorb] using below b mem

theorem unify_complete (h : s.subst σ = t.subst σ) : ∃ μ, unify s t = some μ ∧ μ.Below σ :=
  solveEquations_complete (by simpa) nofun

end Koblenz
