import Koblenz.Rewriting.Linear
import Koblenz.Rewriting.Matching

/-! # Parallel steps: any number of redexes, side by side -/

namespace Koblenz

/-- Some subterms, none inside another, are replaced as `root` allows. -/
inductive InParallel (root : Term → Term → Prop) : Term → Term → Prop
  | var {x} : InParallel root (.var x) (.var x)
  | root {s t} : root s t → InParallel root s t
  | app {f ss ts} : All₂ (InParallel root) ss ts → InParallel root (.app f ss) (.app f ts)

/-- `s ⇉ t`. -/
abbrev Parallel (rules : List Rule) : Term → Term → Prop := InParallel (RootStep rules)

/-- `s ⇉ t`, and what is put in place of the redexes has only the variables `allowed`. -/
abbrev ParallelWithin (rules : List Rule) (allowed : List Nat) : Term → Term → Prop :=
  InParallel fun s t => RootStep rules s t ∧ ∀ x ∈ t.vars, x ∈ allowed

variable {root : Term → Term → Prop} {rules more : List Rule} {s t : Term} {σ τ : Subst}

namespace InParallel

theorem symbols : ClosedUnderSymbols (InParallel root) := fun _ _ _ => app

theorem refl (t : Term) : InParallel root t t := by
  induction t with
  | var x => exact var
  | app f args ih => exact app (.same ih)

theorem closed : ClosedUnderContexts (InParallel root) :=
  fun _ _ _ before after h => app (.one refl before after h)

/-- Induction on a parallel step. -/
theorem least {r : Term → Term → Prop} (atVar : ∀ x, r (.var x) (.var x))
    (atRoot : ∀ s t, root s t → r s t) (closed : ClosedUnderSymbols r) (h : InParallel root s t) :
    r s t := by
  induction s generalizing t with
  | var x => cases h with
    | var => exact atVar x
    | root step => exact atRoot _ _ step
  | app f ss ih => cases h with
    | root step => exact atRoot _ _ step
    | app each => exact closed f (each.imp_mem fun s arg _ _ => ih s arg)

theorem mono {other : Term → Term → Prop} (each : ∀ s t, root s t → other s t) :
    InParallel root s t → InParallel other s t :=
  least (fun _ => var) (fun s t h => .root (each s t h)) symbols

theorem flip : InParallel root s t → InParallel (fun s t => root t s) t s :=
  least (r := fun s t => InParallel (fun s t => root t s) t s) (fun _ => var) (fun _ _ h => .root h)
    symbols.flip

/-- Steps in a term, and steps below its variables, make one parallel step. -/
theorem instances {other : Term → Term → Prop} (below : ∀ x, InParallel other (σ x) (τ x))
    (atRoot : ∀ s t, root s t → other (s.subst σ) (t.subst τ)) :
    InParallel root s t → InParallel other (s.subst σ) (t.subst τ) :=
  least (r := fun s t => InParallel other (s.subst σ) (t.subst τ)) (by simpa using below)
    (fun s t h => .root (atRoot s t h))
    fun _ _ _ each => by simpa using app (All₂.map_left.2 (All₂.map_right.2 each))

end InParallel

theorem Rewrite.parallel : Rewrite rules s t → Parallel rules s t :=
  least InParallel.closed fun rule mem σ => .root ⟨rule, mem, σ, rfl, rfl⟩

theorem Parallel.rewrites : Parallel rules s t → Rewrites rules s t :=
  InParallel.least (fun _ => .refl _) (fun _ _ h => .single h.rewrite) Rewrite.closed.symbols

theorem Parallel.mono (sub : rules ⊆ more) : Parallel rules s t → Parallel more s t :=
  InParallel.mono fun _ _ ⟨rule, mem, rest⟩ => ⟨rule, sub mem, rest⟩

theorem Parallel.eq_of_nil (h : Parallel [] s t) : s = t :=
  h.rewrites.eq_of_normalForm fun _ => Rewrite.not_nil

theorem Parallel.subst (σ : Subst) : Parallel rules s t → Parallel rules (s.subst σ) (t.subst σ) :=
  InParallel.instances (fun _ => .refl _) fun _ _ => RootStep.subst σ

theorem Parallel.below (each : ∀ x, Parallel rules (σ x) (τ x)) (t : Term) :
    Parallel rules (t.subst σ) (t.subst τ) :=
  InParallel.symbols.subst t fun x _ => each x

/-- The use of the variable condition: steps below the other variables can be taken along. -/
theorem ParallelWithin.instances {allowed : List Nat} (h : ParallelWithin rules allowed s t)
    (below : ∀ x, Parallel rules (σ x) (τ x)) (agree : ∀ x ∈ allowed, σ x = τ x) :
    Parallel rules (s.subst σ) (t.subst τ) :=
  InParallel.instances below
    (fun _ _ ⟨step, vars⟩ => Term.subst_congr (fun x hx => agree x (vars x hx)) ▸ step.subst σ) h

mutual
/-- Decides `InParallel`. -/
def inParallel (test : Term → Term → Bool) : Term → Term → Bool
  | .app f ss, .app g ts => f == g && allInParallel test ss ts || test (.app f ss) (.app g ts)
  | s, t => s == t || test s t
def allInParallel (test : Term → Term → Bool) : List Term → List Term → Bool
  | [], [] => true
  | s :: ss, t :: ts => inParallel test s t && allInParallel test ss ts
  | _, _ => false
end

mutual
theorem inParallel_sound {test : Term → Term → Bool} :
    ∀ {s t}, inParallel test s t = true → InParallel (test · · = true) s t
  | .app f ss, .app g ts, h => by
    simp only [inParallel, Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq] at h
    obtain ⟨rfl, inside⟩ | root := h
    · exact .app (allInParallel_sound inside)
    · exact .root root
  | .var _, _, h | .app .., .var _, h => by
    simp only [inParallel, Bool.or_eq_true, beq_iff_eq] at h
    exact h.elim (· ▸ .refl _) (.root ·)
theorem allInParallel_sound {test : Term → Term → Bool} :
    ∀ {ss ts}, allInParallel test ss ts = true → All₂ (InParallel (test · · = true)) ss ts
  | [], [], _ => .nil
  | s :: ss, t :: ts, h => by
    rw [allInParallel, Bool.and_eq_true] at h
    exact .cons (inParallel_sound h.1) (allInParallel_sound h.2)
  | [], _ :: _, h | _ :: _, [], h => by simp [allInParallel] at h
end

end Koblenz
