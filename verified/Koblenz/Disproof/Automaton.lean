import Koblenz.Rewriting.Pairwise

/-!
# Tree automata

Nondeterministic, bottom-up, with no epsilon transitions. The file has tests that a term reaches a
state, that one state includes another, and that two states share no term.
-/

namespace Koblenz

/-- `symbol(args) → target`. -/
structure Transition where
  symbol : Nat
  args : List Nat
  target : Nat
  deriving DecidableEq

abbrev Automaton := List Transition

namespace Automaton

/-- The term reaches the state. No term with a variable reaches any. -/
inductive Reaches (A : Automaton) : Term → Nat → Prop
  | app {move ts} : move ∈ A → All₂ (Reaches A) ts move.args →
    Reaches A (.app move.symbol ts) move.target

variable {A B : Automaton} {t : Term} {p q : Nat}

theorem reaches_app {f : Nat} {ts : List Term} : A.Reaches (.app f ts) q ↔
    ∃ move ∈ A, move.symbol = f ∧ move.target = q ∧ All₂ A.Reaches ts move.args :=
  ⟨fun | .app mem args => ⟨_, mem, rfl, rfl, args⟩,
    fun ⟨_, mem, symbol, target, args⟩ => symbol ▸ target ▸ .app mem args⟩

/-- The states that a term reaches, if each variable `x` reaches the states `given x`. -/
def states (A : Automaton) (given : Nat → List Nat) : Term → List Nat
  | .var x => given x
  | .app f ts =>
    let below := ts.map (states A given)
    let moves := A.filter fun move => move.symbol == f && all₂ List.contains below move.args
    (moves.map (·.target)).eraseDups

theorem states_sound {given : Nat → List Nat} {σ : Subst}
    (each : ∀ x, ∀ p ∈ given x, A.Reaches (σ x) p) (h : q ∈ A.states given t) :
    A.Reaches (t.subst σ) q := by
  induction t generalizing q with
  | var x => rw [states] at h; simpa using each x q h
  | app f ts ih =>
    simp only [states, List.mem_eraseDups, List.mem_map, List.mem_filter, Bool.and_eq_true,
      beq_iff_eq, all₂_iff, All₂.map_left, List.contains_iff_mem] at h
    have ⟨move, ⟨mem, symbol, args⟩, target⟩ := h
    rw [Term.subst_app]
    exact reaches_app.2 ⟨move, mem, symbol, target,
      All₂.map_left.2 (args.imp_mem fun t arg _ _ => ih t arg)⟩

/-- Each transition to `p` also goes to `q`. -/
def includes (A : Automaton) (p q : Nat) : Bool :=
  p == q || A.all fun move => move.target != p || A.contains { move with target := q }

theorem Reaches.includes (h : A.Reaches t p) (sub : A.includes p q = true) : A.Reaches t q := by
  simp only [Automaton.includes, Bool.or_eq_true, beq_iff_eq, List.all_eq_true] at sub
  obtain rfl | each := sub
  · exact h
  · obtain @⟨move, _, mem, args⟩ := h
    exact .app (move := { move with target := q }) (by simpa using each _ mem) args

/-- The pairs of targets that are not `known`, though the arguments of their transitions are. -/
def newPairs (A B : Automaton) (known : List (Nat × Nat)) : List (Nat × Nat) :=
  A.flatMap fun a => B.filterMap fun b =>
    if a.symbol = b.symbol ∧ (a.target, b.target) ∉ known ∧
        all₂ (fun p q => known.contains (p, q)) a.args b.args
    then some (a.target, b.target) else none

/-- Each pair of states that one term reaches, in `A` and in `B`, is listed. -/
def Shares (A B : Automaton) (pairs : List (Nat × Nat)) : Prop :=
  ∀ t p q, A.Reaches t p → B.Reaches t q → (p, q) ∈ pairs

theorem shares_of_closed {known : List (Nat × Nat)} (closed : newPairs A B known = []) :
    Shares A B known := by
  intro t
  induction t with
  | var x => nofun
  | app f ts ih =>
    intro p q left right
    obtain ⟨a, ha, sa, rfl, toA⟩ := reaches_app.1 left
    obtain ⟨b, hb, sb, rfl, toB⟩ := reaches_app.1 right
    have args : all₂ (fun p q => known.contains (p, q)) a.args b.args = true :=
      all₂_iff.2 <| (toA.peak toB).imp fun p q ⟨t, arg, hp, hq⟩ =>
        List.contains_iff_mem.2 (ih t arg p q hp hq)
    have none := List.filterMap_eq_nil_iff.1 (List.flatMap_eq_nil_iff.1 closed a ha) b hb
    exact Decidable.by_contra fun new => by
      rw [if_pos ⟨sa.trans sb.symm, new, args⟩] at none; cases none

/-- The pairs of states that share a term, found in at most so many rounds. -/
def sharedPairs (A B : Automaton) :
    (rounds : Nat) → List (Nat × Nat) → Option { pairs // Shares A B pairs }
  | 0, _ => none
  | rounds + 1, known =>
    match closed : newPairs A B known with
    | [] => some ⟨known, shares_of_closed closed⟩
    | new => sharedPairs A B rounds (new.eraseDups ++ known)

end Automaton

end Koblenz
