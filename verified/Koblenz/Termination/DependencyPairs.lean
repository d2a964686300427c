import Koblenz.Termination.Terminating

/-!
# Dependency pairs (Arts and Giesl 2000)

A system terminates if no infinite chain consists of its dependency pairs. Only chains in which all
arguments terminate count, and a call that is a proper subterm of its left side gives no pair. Any
marks will do, since the steps between two pairs are below the root by definition.
-/

namespace Koblenz

/-- One link of a chain: steps in terminating arguments, and then a pair at the root. -/
inductive Calls (R pairs : List Rule) : Term → Term → Prop
  | link {f ss ts u} : (∀ s ∈ ss, Terminating R s) → All₂ (Rewrites R) ss ts →
    RootStep pairs (.app f ts) u → (∀ a ∈ u.args, Terminating R a) → Calls R pairs (.app f ss) u

/-- No chain of the pairs is infinite. -/
def NoChain (R pairs : List Rule) : Prop := WellFounded fun u s => Calls R pairs s u

def Term.root? : Term → Option Nat
  | var _ => none
  | app f _ => some f

def Term.mark (marks : Nat → Nat) : Term → Term
  | var x => var x
  | app f args => app (marks f) args

def dependencyPairs (R : List Rule) (marks : Nat → Nat) : List Rule :=
  R.flatMap fun rule =>
    let old := rule.lhs.args.flatMap Term.subterms
    (rule.rhs.subterms.filter fun call => R.any (·.lhs.root? == call.root?) && call ∉ old).map
      fun call => ⟨rule.lhs.mark marks, call.mark marks⟩

variable {R : List Rule} {marks : Nat → Nat}

private theorem RootStep.shape (proper : ∀ rule ∈ R, rule.Proper) {s u : Term}
    (h : RootStep R s u) :
    ∃ f ls r σ, ⟨.app f ls, r⟩ ∈ R ∧ s = .app f (ls.map (.subst σ)) ∧ u = r.subst σ := by
  obtain ⟨⟨_ | ⟨f, ls⟩, r⟩, mem, σ, source, result⟩ := h
  · cases (proper _ mem).1
  · exact ⟨f, ls, r, σ, mem, by simpa using source, result⟩

private theorem terminating_app (proper : ∀ rule ∈ R, rule.Proper)
    (finite : NoChain R (dependencyPairs R marks)) (f : Nat) (ss : List Term)
    (each : ∀ s ∈ ss, Terminating R s) : Terminating R (.app f ss) := by
  generalize marked : Term.app (marks f) ss = start
  induction start using WellFounded.induction finite generalizing f ss with | _ start later =>
  subst marked
  refine .of_root each fun ts u steps root => ?_
  obtain ⟨_, ls, r, σ, mem, ⟨⟩, rfl⟩ := root.shape proper
  have old {t : Term} (part : t ∈ ls.flatMap Term.subterms) : Terminating R (t.subst σ) :=
    have ⟨l, arg, inside⟩ := List.mem_flatMap.1 part
    (Terminating.reducts each steps _ (List.mem_map_of_mem arg)).subterm
      (Term.subterms_subst σ inside)
  suffices ∀ call ∈ r.subterms, Terminating R (call.subst σ) from this r r.self_mem_subterms
  intro call part
  induction call with
  | var x =>
    have occurs := (proper _ mem).2 x (Term.mem_vars_iff.2 part)
    exact old (by simpa [Term.subterms] using Term.mem_vars_iff.1 occurs)
  | app g rs ih =>
    by_cases known : .app g rs ∈ ls.flatMap Term.subterms
    · exact old known
    have args : ∀ a ∈ rs.map (Term.subst σ), Terminating R a := List.forall_mem_map.2 fun a arg =>
      ih a arg (Term.subterms_trans (Term.mem_subterms_app arg a.self_mem_subterms) part)
    rw [Term.subst_app]
    by_cases defined : R.any (·.lhs.root? == some g)
    · refine later (.app (marks g) (rs.map (.subst σ)))
        (.link each steps ⟨⟨.app (marks f) ls, .app (marks g) rs⟩, ?_, σ, by simp⟩ args)
        g _ args rfl
      exact List.mem_flatMap.2 ⟨_, mem, List.mem_map.2 ⟨_, List.mem_filter.2
        ⟨part, Bool.and_eq_true_iff.2 ⟨defined, decide_eq_true known⟩⟩, rfl⟩⟩
    · refine .of_root args fun _ _ _ root => ?_
      obtain ⟨_, _, _, _, rule, ⟨⟩, _⟩ := root.shape proper
      exact absurd (List.any_eq_true.2 ⟨_, rule, by simp [Term.root?]⟩) defined

theorem NoChain.terminates (proper : ∀ rule ∈ R, rule.Proper)
    (finite : NoChain R (dependencyPairs R marks)) : WellFounded fun t s => Rewrite R s t := by
  refine ⟨Term.induct (fun x => ⟨_, fun _ step => ?_⟩) (terminating_app proper finite)⟩
  obtain root | ⟨_, _, _, _, _, ⟨⟩, _⟩ := step.inv
  obtain ⟨_, _, _, _, _, ⟨⟩, _⟩ := RootStep.shape proper root

end Koblenz
