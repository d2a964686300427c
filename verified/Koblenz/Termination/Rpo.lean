import Koblenz.Termination.ListOrders

/-!
# The recursive path order is well founded

This is its plainest form, to which the other path orders are reduced. The precedence is the order
of the symbols' numbers. Odd symbols compare their arguments as multisets, and even ones as lists,
which may grow up to a bound. The proof is the usual one by accessibility, and needs no
transitivity.
-/

namespace Koblenz

def ArgumentsGreater (bound f : Nat) (r : Term → Term → Prop) (ss ts : List Term) : Prop :=
  if f % 2 = 1 then MultisetGreater r ss ts
  else LexGreater r ss ts ∧ ts.length ≤ max bound ss.length

inductive Rpo (bound : Nat) : Term → Term → Prop
  | arg {f ss s} : s ∈ ss → Rpo bound (.app f ss) s
  | inside {f ss s t} : s ∈ ss → Rpo bound s t → Rpo bound (.app f ss) t
  | symbol {f g ss ts} : g < f → (∀ t ∈ ts, Rpo bound (.app f ss) t) →
    Rpo bound (.app f ss) (.app g ts)
  | args {f ss ts} (r : Term → Term → Prop) : (∀ s t, r s t → Rpo bound s t) →
    ArgumentsGreater bound f r ss ts → (∀ t ∈ ts, Rpo bound (.app f ss) t) →
    Rpo bound (.app f ss) (.app f ts)

variable {bound f : Nat} {r q : Term → Term → Prop} {ss ts : List Term}

theorem ArgumentsGreater.imp (h : ArgumentsGreater bound f r ss ts)
    (each : ∀ a ∈ ss, ∀ b, r a b → q a b) : ArgumentsGreater bound f q ss ts := by
  unfold ArgumentsGreater at *
  split <;> simp only [*, if_true, if_false] at h
  · exact h.imp each
  · exact h.imp_left (·.imp each)

theorem ArgumentsGreater.wellFounded (wf : WellFounded fun t s => r s t) :
    WellFounded fun ts ss => ArgumentsGreater bound f r ss ts := by
  by_cases odd : f % 2 = 1 <;> simp only [ArgumentsGreater, odd, if_true, if_false]
  · exact MultisetGreater.wellFounded wf
  · exact LexGreater.wellFounded wf bound

private theorem acc_app (f : Nat) : ∀ ss, (∀ s ∈ ss, Acc (fun t s => Rpo bound s t) s) →
    Acc (fun t s => Rpo bound s t) (.app f ss) := by
  let safe (s t : Term) := Rpo bound s t ∧ Acc (fun t s => Rpo bound s t) s
  have wf : WellFounded fun t s => safe s t :=
    ⟨fun s => ⟨s, fun _ h => Subrelation.accessible And.left (h.2.inv h.1)⟩⟩
  induction f using Nat.strongRecOn with | _ f lower =>
  intro ss
  induction ss using (ArgumentsGreater.wellFounded (bound := bound) (f := f) wf).induction with
  | _ ss smaller =>
  refine fun each => ⟨_, fun t => ?_⟩
  induction t with
  | var x => exact fun
    | .arg mem => each _ mem
    | .inside mem h => (each _ mem).inv h
  | app g ts ih =>
    intro h
    cases h with
    | arg mem => exact each _ mem
    | inside mem h => exact (each _ mem).inv h
    | symbol less above => exact lower g less ts fun t arg => ih t arg (above t arg)
    | args r sub greater above =>
      exact smaller ts (greater.imp fun s arg t h => ⟨sub s t h, each s arg⟩)
        fun t arg => ih t arg (above t arg)

theorem Rpo.wellFounded : WellFounded fun t s => Rpo bound s t :=
  ⟨Term.induct (fun _ => ⟨_, nofun⟩) acc_app⟩

end Koblenz
