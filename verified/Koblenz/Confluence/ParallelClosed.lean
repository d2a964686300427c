import Koblenz.Confluence.StronglyClosed
import Koblenz.Rewriting.Parallel

/-!
# Almost parallel closed systems are confluent (Huet 1980, Toyama 1988)

The system is left-linear. Each inner critical pair has `t ⇉ u`, and each overlay `t ⇉ · *← u`.
Weakly orthogonal systems are a special case.

The *weight* of a parallel step is the total size of its redexes. Two parallel steps from one term
join by induction on the weight of one of them, and then on the term. If one step is at the root
and the other overlaps it, one redex of the other is contracted first, which lowers its weight.
-/

namespace Koblenz

mutual
/-- A parallel step of weight at most `n`. -/
inductive Weighed (R : List Rule) : Nat → Term → Term → Prop
  | var {n x} : Weighed R n (.var x) (.var x)
  | root {n s t} : RootStep R s t → s.size ≤ n → Weighed R n s t
  | app {n f ss ts} : AllWeighed R n ss ts → Weighed R n (.app f ss) (.app f ts)
inductive AllWeighed (R : List Rule) : Nat → List Term → List Term → Prop
  | nil {n} : AllWeighed R n [] []
  | cons {k m n s t ss ts} :
    Weighed R k s t → AllWeighed R m ss ts → k + m ≤ n → AllWeighed R n (s :: ss) (t :: ts)
end

variable {R : List Rule} {n m : Nat} {s t u l : Term} {ss ts : List Term} {σ : Subst}

theorem Weighed.mono (h : Weighed R n s t) (le : n ≤ m) : Weighed R m s t :=
  match h with
  | .var => .var
  | .root step small => .root step (Nat.le_trans small le)
  | .app .nil => .app .nil
  | .app (.cons first rest sum) => .app (.cons first rest (Nat.le_trans sum le))

theorem AllWeighed.each (h : AllWeighed R n ss ts) : All₂ (Weighed R n) ss ts := by
  induction ss generalizing n ts with
  | nil => cases h; exact .nil
  | cons s ss ih => cases h with
    | cons first rest sum =>
      exact .cons (first.mono (by omega)) ((ih rest).imp fun _ _ h => h.mono (by omega))

theorem Weighed.parallel (h : Weighed R n s t) : Parallel R s t := by
  induction s generalizing t with
  | var x => cases h with
    | var => exact .var
    | root step => exact .root step
  | app f ss ih => cases h with
    | root step => exact .root step
    | app all => exact .app (all.each.imp_mem fun s arg _ _ => ih s arg)

theorem AllWeighed.of_each (each : All₂ (fun s => Weighed R s.size s) ss ts) :
    AllWeighed R (ss.map Term.size).sum ss ts := by
  induction each with
  | nil => exact .nil
  | cons first _ ih => exact .cons first ih (by simp)

theorem Parallel.weighed : Parallel R s t → Weighed R s.size s t :=
  InParallel.least (r := fun s => Weighed R s.size s) (fun _ => .var)
    (fun _ _ step => .root step (Nat.le_refl _))
    fun _ _ _ each => (Weighed.app (.of_each each)).mono (by simp [Term.size])

/-- A step from `lσ` to `t` starts with an overlap, and goes on with less weight. -/
def Peels (R : List Rule) (σ : Subst) (atRoot : Bool) (n : Nat) (l t : Term) : Prop :=
  ∃ s, Overlap R σ atRoot l s ∧ ∃ m < n, Weighed R m s t

private theorem unweighed (t : Term) : Weighed R 0 t t := by
  induction t with
  | var x => exact .var
  | app f ts ih =>
    refine .app ?_
    induction ts with
    | nil => exact .nil
    | cons t ts rest =>
      rw [List.forall_mem_cons] at ih
      exact .cons ih.1 (rest ih.2) (Nat.le_refl _)

private theorem peel_args {f : Nat} {ls : List Term} (linear : (Term.app f ls).Linear)
    (ih : ∀ l ∈ ls, ∀ n t, Weighed R n (l.subst σ) t →
      InstanceAfter (Parallel R) σ l t ∨ ∃ atRoot, Peels R σ atRoot n l t)
    (all : AllWeighed R n (ls.map (.subst σ)) ts) :
    InstanceAfter (Parallel R) σ (.app f ls) (.app f ts) ∨
      Peels R σ false n (.app f ls) (.app f ts) := by
  suffices All₂ (InstanceAfter (Parallel R) σ) ls ts ∨ ∃ before l after atRoot s,
      ls = before ++ l :: after ∧ Overlap R σ atRoot l s ∧
      ∃ m < n, AllWeighed R m (before.map (.subst σ) ++ s :: after.map (.subst σ)) ts by
    obtain each | ⟨before, l, after, _, s, rfl, overlap, m, less, rest⟩ := this
    · exact .inl (.app .refl linear each)
    · exact .inr ⟨_, .arg f before after overlap, m, less, .app rest⟩
  clear linear
  induction ls generalizing n ts with
  | nil => cases all; exact .inl .nil
  | cons l ls later =>
    rw [List.forall_mem_cons] at ih
    rw [List.map_cons] at all
    cases all with | cons first rest sum =>
    obtain here | ⟨_, s, overlap, k, less, lighter⟩ := ih.1 _ _ first
    · obtain each | ⟨before, l', after, _, s, rfl, overlap, m, less, lighter⟩ := later ih.2 rest
      · exact .inl (.cons here each)
      · exact .inr ⟨l :: before, l', after, _, s, rfl, overlap, _, by omega,
          .cons first lighter (Nat.le_refl _)⟩
    · exact .inr ⟨[], l, ls, _, s, rfl, overlap, _, by omega, .cons lighter rest (Nat.le_refl _)⟩

theorem Weighed.peel (linear : l.Linear) (h : Weighed R n (l.subst σ) t) :
    InstanceAfter (Parallel R) σ l t ∨ ∃ atRoot, Peels R σ atRoot n l t := by
  induction l generalizing n t with
  | var x =>
    exact .inl ⟨update σ x t, update_related .refl (by simpa using h.parallel), by simp [update]⟩
  | app f ls ih =>
    rw [Term.subst_app] at h
    cases h with
    | root step small =>
      exact .inr ⟨_, t, .root (by simpa), 0, by simp [Term.size] at small; omega, unweighed t⟩
    | app all =>
      exact (peel_args linear (fun l arg _ _ => ih l arg (linear.arg arg)) all).imp_right (⟨_, ·⟩)

/-- `t ⇉ · *← u`. -/
def ParallelJoins (R : List Rule) (t u : Term) : Prop := ∃ v, Parallel R t v ∧ Rewrites R u v

structure ParallelClosed (R : List Rule) : Prop where
  linear : LeftLinear R
  overlays : Closes R R true (ParallelJoins R)
  inner : Closes R R false (Parallel R)

private def Both (R : List Rule) (t u : Term) : Prop := ParallelJoins R t u ∧ ParallelJoins R u t

private theorem Both.of_diamond {v : Term} (left : Parallel R t v) (right : Parallel R u v) :
    Both R t u :=
  ⟨⟨v, left, right.rewrites⟩, v, right, left.rewrites⟩

private theorem Both.of_instance {rule : Rule} (mem : rule ∈ R) :
    InstanceAfter (Parallel R) σ rule.lhs t → Both R t (rule.rhs.subst σ)
  | ⟨τ, below, same⟩ => .of_diamond (.root ⟨rule, mem, τ, same, rfl⟩) (Parallel.below below _)

private theorem ParallelClosed.roots (closed : ParallelClosed R) (left : RootStep R s t)
    (right : RootStep R s u) : ParallelJoins R t u := by
  obtain ⟨rule, mem, σ, rfl, rfl⟩ := right
  cases shape : rule.lhs with
  | app f ls => exact closed.overlays rule mem σ t (shape ▸ .root (shape ▸ left))
  | var x =>
    rw [shape, Term.subst_var] at left
    exact (Both.of_instance mem
      ⟨update σ x t, update_related .refl (.root left), by simp [shape, update]⟩).1

private theorem ParallelClosed.both (closed : ParallelClosed R) (n : Nat) :
    ∀ s t u, Weighed R n s t → Parallel R s u → Both R t u := by
  induction n using Nat.strongRecOn with | _ n lighter =>
  have belowRoot {f ss ts u} (all : AllWeighed R n ss ts) (root : RootStep R (.app f ss) u) :
      Both R (.app f ts) u := by
    obtain ⟨rule, mem, σ, source, rfl⟩ := root
    have linear := closed.linear rule mem
    cases shape : rule.lhs with
    | var x =>
      rw [shape, Term.subst_var] at source
      exact .of_instance mem ⟨update σ x (.app f ts),
        update_related .refl (source ▸ (Weighed.app all).parallel), by simp [shape, update]⟩
    | app g ls =>
      rw [shape] at linear
      rw [shape, Term.subst_app] at source
      cases source
      obtain after | ⟨s, overlap, m, less, rest⟩ :=
        peel_args linear (fun l arg _ _ => Weighed.peel (linear.arg arg)) all
      · exact .of_instance mem (shape ▸ after)
      · exact lighter m less s _ _ rest (closed.inner rule mem σ s (shape ▸ overlap))
  intro s
  induction s with
  | var x =>
    intro t u left right
    obtain _ | first := left.parallel
    · exact .of_diamond right (.refl _)
    obtain _ | second := right
    · exact .of_diamond (.refl _) (.root first)
    · exact ⟨closed.roots first second, closed.roots second first⟩
  | app f ss ih =>
    intro t u left right
    obtain _ | ⟨first, small⟩ | all := left <;> obtain _ | second | each := right
    · exact ⟨closed.roots first second, closed.roots second first⟩
    · exact And.symm <| lighter _ (by simp only [Term.size] at small; omega) _ _ _
        (.app (.of_each (each.imp fun _ _ => Parallel.weighed))) (.root first)
    · exact belowRoot all second
    · have args := (all.each.peak each).imp fun t u ⟨s, arg, h, k⟩ => ih s arg t u h k
      have joins : ClosedUnderSymbols (ParallelJoins R) :=
        InParallel.symbols.comp Rewrite.closed.symbols.flip
      exact ⟨joins f (args.imp fun _ _ => And.left), joins f (args.flip.imp fun _ _ => And.right)⟩

theorem ParallelClosed.cr (closed : ParallelClosed R) : CR (Rewrite R) :=
  .of_strong (q := Parallel R) (fun _ _ => Rewrite.parallel) (fun _ _ => Parallel.rewrites)
    fun s t u left right => (closed.both _ s t u left.parallel.weighed right).1

end Koblenz
