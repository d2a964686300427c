import Koblenz.Disproof.Automaton

/-!
# Automata that are closed under rewriting

A *run* of a left side puts a state at each occurrence of a variable, and reaches some state. If the
right side reaches that state too, in each run that terms can realise, then steps keep the states
that a term reaches. The rules need not be left-linear.
-/

namespace Koblenz.Automaton

/-- Variables with states; a variable may have several. -/
abbrev Run := List (Nat × Nat)

/-- The runs of a list of terms to a list of states, from the runs of each term. -/
def combine : List (List (Run × Nat)) → List Nat → List Run
  | [], [] => [[]]
  | first :: rest, p :: ps =>
    let later := combine rest ps
    (first.filter (·.2 == p)).flatMap fun run => later.map (run.1 ++ ·)
  | _, _ => []

/-- The runs of a term, each with the state that it reaches. -/
def runs (A : Automaton) : Term → List (Run × Nat)
  | .var x => (A.map (·.target)).eraseDups.map fun p => ([(x, p)], p)
  | .app f ts =>
    let below := ts.map (runs A)
    let moves := A.filter (·.symbol == f)
    (moves.flatMap fun move => (combine below move.args).map (·, move.target)).eraseDups

variable {A : Automaton} {σ : Subst} {s t : Term} {q : Nat}

/-- The terms of `σ` reach the states of the run. -/
def Realises (A : Automaton) (σ : Subst) (run : Run) : Prop := ∀ a ∈ run, A.Reaches (σ a.1) a.2

theorem runs_complete (h : A.Reaches (t.subst σ) q) :
    ∃ run, (run, q) ∈ A.runs t ∧ A.Realises σ run := by
  induction t generalizing q with
  | var x =>
    rw [Term.subst_var] at h
    refine ⟨[(x, q)], ?_, by simpa [Realises]⟩
    generalize σ x = s at h
    obtain ⟨mem, _⟩ := h
    rw [runs]
    exact List.mem_map.2 ⟨_, List.mem_eraseDups.2 (List.mem_map_of_mem mem), rfl⟩
  | app f ts ih =>
    rw [Term.subst_app] at h
    obtain ⟨move, mem, rfl, rfl, args⟩ := reaches_app.1 h
    have ⟨run, found, realised⟩ :
        ∃ run ∈ combine (ts.map (runs A)) move.args, A.Realises σ run := by
      have each := (All₂.map_left.1 args).imp_mem fun t arg _ _ => ih t arg
      generalize move.args = ps at each
      clear ih h args
      induction each with
      | nil => exact ⟨[], .head _, nofun⟩
      | cons first _ rest =>
        have ⟨here, found, realised⟩ := first
        have ⟨later, foundLater, realisedLater⟩ := rest
        exact ⟨here ++ later,
          List.mem_flatMap.2 ⟨_,
            List.mem_filter.2 ⟨found, by simp⟩, List.mem_map_of_mem foundLater⟩,
          List.forall_mem_append.2 ⟨realised, realisedLater⟩⟩
    refine ⟨run, ?_, realised⟩
    simp only [runs, List.mem_eraseDups]
    exact List.mem_flatMap.2
      ⟨move, List.mem_filter.2 ⟨mem, by simp⟩, List.mem_map.2 ⟨run, found, rfl⟩⟩

/-- The states that a variable takes in a run, and those that include them. -/
def statesOf (wider : List (Nat × Nat)) (run : Run) (x : Nat) : List Nat :=
  (run.filter (·.1 == x)).flatMap fun a => a.2 :: (wider.filter (·.1 == a.2)).map (·.2)

/-- Each run of the left side is impossible, as two states of a variable are not among the `shared`
pairs, or is matched by the right side. -/
def closedUnder (A : Automaton) (shared wider : List (Nat × Nat)) (rule : Rule) : Bool :=
  (A.runs rule.lhs).all fun (run, q) =>
    (A.states (statesOf wider run) rule.rhs).contains q ||
      run.any fun a => run.any fun b => a.1 == b.1 && !shared.contains (a.2, b.2)

theorem Reaches.step {rules : List Rule} {shared wider : List (Nat × Nat)}
    (shares : Shares A A shared) (included : ∀ pair ∈ wider, A.includes pair.1 pair.2 = true)
    (closed : ∀ rule ∈ rules, A.closedUnder shared wider rule = true) (step : Rewrite rules s t)
    (h : A.Reaches s q) : A.Reaches t q := by
  induction step generalizing q with
  | root σ mem =>
    have ⟨run, found, realised⟩ := runs_complete h
    have tested := List.all_eq_true.1 (closed _ mem) _ found
    simp only [Bool.or_eq_true, List.contains_iff_mem, List.any_eq_true, Bool.and_eq_true,
      beq_iff_eq] at tested
    obtain matched | ⟨a, ha, b, hb, same, apart⟩ := tested
    · refine states_sound (fun x p given => ?_) matched
      simp only [statesOf, List.mem_flatMap, List.mem_filter, beq_iff_eq, List.mem_cons,
        List.mem_map] at given
      obtain ⟨a, ⟨ha, rfl⟩, rfl | ⟨pair, ⟨listed, first⟩, rfl⟩⟩ := given
      · exact realised a ha
      · exact (realised a ha).includes (first ▸ included pair listed)
    · simp [shares _ _ _ (realised a ha) (same ▸ realised b hb)] at apart
  | arg f before after _ ih =>
    obtain ⟨move, mem, symbol, target, args⟩ := reaches_app.1 h
    obtain ⟨_, _, _, states, left, here, right⟩ := args.flip.split
    exact reaches_app.2 ⟨move, mem, symbol, target,
      states ▸ left.flip.append (.cons (ih here) right.flip)⟩

end Koblenz.Automaton
