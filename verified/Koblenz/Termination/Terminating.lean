import Koblenz.Rewriting.Successors
import Koblenz.Termination.ListOrders

/-! # Terminating terms -/

namespace Koblenz

/-- No infinite sequence of steps starts at the term. -/
abbrev Terminating (R : List Rule) : Term → Prop := Acc fun t s => Rewrite R s t

variable {R : List Rule} {s t : Term} {f : Nat} {ss ts : List Term}

namespace Terminating

theorem reduct (h : Terminating R s) (steps : Rewrites R s t) : Terminating R t :=
  steps.keeps (fun _ _ step h => h.inv step) h

theorem subterm (h : Terminating R s) (part : t ∈ s.subterms) : Terminating R t := by
  induction h generalizing t with | intro s _ ih =>
  exact ⟨t, fun u step => have ⟨s', whole, inside⟩ := step.in_subterm part; ih s' whole inside⟩

theorem arg (h : Terminating R (.app f ts)) (mem : t ∈ ts) : Terminating R t :=
  h.subterm (Term.mem_subterms_app mem t.self_mem_subterms)

theorem reducts (each : ∀ s ∈ ss, Terminating R s) (steps : All₂ (Rewrites R) ss ts) :
    ∀ t ∈ ts, Terminating R t :=
  fun _ mem => have ⟨s, arg, steps⟩ := steps.flip.of_mem mem; (each s arg).reduct steps

/-- A term terminates if its arguments do, and so does the result of each first step at its root. -/
theorem of_root (each : ∀ s ∈ ss, Terminating R s)
    (root : ∀ ts u, All₂ (Rewrites R) ss ts → RootStep R (.app f ts) u → Terminating R u) :
    Terminating R (.app f ss) := by
  have wf : WellFounded fun t s => Rewrite R s t ∧ Terminating R s :=
    ⟨fun s => ⟨s, fun _ h => Subrelation.accessible And.left (h.2.inv h.1)⟩⟩
  induction ss using (LexGreater.wellFounded wf 0).induction with | _ ss ih =>
  refine ⟨_, fun u step => ?_⟩
  obtain atRoot | ⟨_, before, a, b, after, ⟨⟩, rfl, inner⟩ := step.inv
  · exact root ss u (.same fun _ _ => .refl _) atRoot
  have one := All₂.one .refl before after (Star.single inner)
  refine ih _ ⟨.append before (.head ⟨inner, each a (by simp)⟩), by simp⟩ (reducts each one)
    fun ts u more => root ts u ((one.flip.peak more).imp fun _ _ ⟨_, _, h, k⟩ => h.trans k)

end Terminating

/-- From a terminating term to a successor, or to an argument. -/
def Shrinks (R : List Rule) (s t : Term) : Prop := Terminating R s ∧ (Rewrite R s t ∨ t ∈ s.args)

theorem Shrinks.wellFounded : WellFounded fun t s => Shrinks R s t := by
  suffices ∀ s, Terminating R s → ∀ t ∈ s.subterms, Acc (fun t s => Shrinks R s t) t from
    ⟨fun s => ⟨s, fun _ h => (this s h.1 s s.self_mem_subterms).inv h⟩⟩
  intro s terminating
  induction terminating with | intro s _ outer =>
  have rewritten {t u} (part : t ∈ s.subterms) (step : Rewrite R t u) :=
    have ⟨s', whole, inside⟩ := step.in_subterm part
    show Acc (fun t s => Shrinks R s t) u from outer s' whole u inside
  intro t part
  induction t with
  | var x => exact ⟨_, fun _ h => h.2.elim (rewritten part) nofun⟩
  | app f ts inner =>
    exact ⟨_, fun u h => h.2.elim (rewritten part) fun arg =>
      inner u arg (Term.subterms_trans (Term.mem_subterms_app arg u.self_mem_subterms) part)⟩

theorem Shrinks.of_rewrites (h : Terminating R s) (steps : Rewrites R s t) : Star (Shrinks R) s t :=
  steps.tail_induction (.refl s) fun _ _ before step ih => ih.tail ⟨h.reduct before, .inl step⟩

theorem Shrinks.of_subterm (h : Terminating R s) (part : t ∈ s.subterms) : Star (Shrinks R) s t :=
  And.right <| Term.subterm_induction (P := fun t => Terminating R t ∧ Star (Shrinks R) s t)
    (fun _ _ ⟨own, steps⟩ _ arg => ⟨own.arg arg, steps.tail ⟨own, .inr arg⟩⟩) part ⟨h, .refl s⟩

end Koblenz
