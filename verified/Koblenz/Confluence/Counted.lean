import Koblenz.Confluence.Overlap
import Koblenz.Rewriting.Parallel

/-!
# Parallel steps with a count of their redexes

A parallel step from an instance of a term stays below the variables, or has a redex that overlaps
the term and can be contracted first. The term may repeat a variable that is bound to a normal form.
-/

namespace Koblenz

/-- A parallel step in a list of terms, with exactly `k` redexes. -/
inductive Counted (R : List Rule) : (k : Nat) → List Term → List Term → Prop
  | same (ts : List Term) : Counted R 0 ts ts
  | root {s t : Term} : RootStep R s t → Counted R 1 [s] [t]
  | app {k : Nat} {ss ts : List Term} (f : Nat) : Counted R k ss ts → Counted R k [.app f ss] [.app f ts]
  | append {j k : Nat} {ss ts ss' ts' : List Term} :
    Counted R j ss ts → Counted R k ss' ts' → Counted R (j + k) (ss ++ ss') (ts ++ ts')

variable {R : List Rule} {k : Nat} {s t : Term} {ls ss ts : List Term} {σ : Subst}

theorem Counted.parallel (h : Counted R k ss ts) : All₂ (Parallel R) ss ts := by
  induction h with
  | same => exact .same fun t _ => .refl t
  | root step => exact .cons (.root step) .nil
  | app f _ ih => exact .cons (.app ih) .nil
  | append _ _ left right => exact left.append right

theorem Counted.eq (h : Counted R k ss ts) (none : k = 0) : ss = ts := by
  induction h <;> simp_all

theorem Parallel.counted : Parallel R s t → ∃ k, Counted R k [s] [t] :=
  InParallel.least (r := fun s t => ∃ k, Counted R k [s] [t]) (fun _ => ⟨0, .same _⟩)
    (fun _ _ step => ⟨1, .root step⟩) fun ss ts f each => by
      refine Exists.imp (fun _ => .app f) (?_ : ∃ k, Counted R k ss ts)
      induction each with
      | nil => exact ⟨0, .same _⟩
      | cons first _ rest => exact first.elim fun _ a => rest.elim fun _ b => ⟨_, a.append b⟩

theorem Rewrite.counted (h : Rewrite R s t) : Counted R 1 [s] [t] := by
  induction h with
  | root σ mem => exact .root ⟨_, mem, σ, rfl, rfl⟩
  | arg f before after _ ih => exact .app f ((Counted.same before).append (ih.append (.same after)))

/-- Each variable that the terms repeat is bound to a normal form. -/
def RepeatsNormal (R : List Rule) (σ : Subst) (ls : List Term) : Prop :=
  (ls.flatMap Term.vars).Pairwise fun x y => x = y → NormalForm (Rewrite R) (σ x)

/-- The step from the instances of `ls` to `ts` stays below the variables. -/
def StaysBelow (R : List Rule) (σ : Subst) (ls ts : List Term) : Prop :=
  ∃ τ : Subst, (∀ x, Parallel R (σ x) (τ x)) ∧ ts = ls.map (.subst τ)

/-- The step starts with an overlap, and goes on with one redex fewer. -/
def StartsWithOverlap (R : List Rule) (σ : Subst) (k : Nat) (ls ts : List Term) : Prop :=
  ∃ before l after atRoot s m, ls = before ++ l :: after ∧ Overlap R σ atRoot l s ∧ k = m + 1 ∧
    Counted R m (before.map (.subst σ) ++ s :: after.map (.subst σ)) ts

private theorem StaysBelow.var {x : Nat} (h : Parallel R (σ x) t) : StaysBelow R σ [.var x] [t] :=
  ⟨update σ x t, update_related .refl h, by simp [update]⟩

private theorem StaysBelow.append {ls' ts' : List Term} (repeats : RepeatsNormal R σ (ls ++ ls')) :
    StaysBelow R σ ls ts → StaysBelow R σ ls' ts' → StaysBelow R σ (ls ++ ls') (ts ++ ts') := by
  rintro ⟨τ, first, rfl⟩ ⟨τ', second, rfl⟩
  rw [RepeatsNormal, List.flatMap_append, List.pairwise_append] at repeats
  refine ⟨fun x => if x ∈ ls.flatMap Term.vars then τ x else τ' x, fun x => ?_, ?_⟩
  · dsimp only; split
    · exact first x
    · exact second x
  rw [List.map_append]
  congr 1 <;> refine List.map_congr_left fun l mem => Term.subst_congr fun x occurs => ?_
  · exact (if_pos (List.mem_flatMap.2 ⟨l, mem, occurs⟩)).symm
  split
  · next earlier =>
    have normal := repeats.2.2 x earlier x (List.mem_flatMap.2 ⟨l, mem, occurs⟩) rfl
    rw [← (first x).rewrites.eq_of_normalForm normal, ← (second x).rewrites.eq_of_normalForm normal]
  · rfl

theorem Counted.peel (h : Counted R k ss ts) (source : ls.map (.subst σ) = ss)
    (repeats : RepeatsNormal R σ ls) : StaysBelow R σ ls ts ∨ StartsWithOverlap R σ k ls ts := by
  induction h generalizing ls with
  | same => exact .inl ⟨σ, fun _ => .refl _, source.symm⟩
  | root step =>
    obtain ⟨l, rfl, rfl⟩ := List.map_eq_singleton_iff.1 source
    cases l with
    | var x => exact .inl (.var (.root (by simpa using step)))
    | app f args => exact .inr ⟨[], _, [], _, _, 0, rfl, .root step, rfl, .same _⟩
  | app f inner ih =>
    obtain ⟨l, rfl, same⟩ := List.map_eq_singleton_iff.1 source
    cases l with
    | var x => exact .inl (.var (by rw [← Term.subst_var (σ := σ), same]; exact .app inner.parallel))
    | app g args =>
      rw [Term.subst_app] at same
      cases same
      obtain ⟨τ, below, rfl⟩ | ⟨before, l, after, _, s, m, rfl, overlap, count, rest⟩ :=
        ih rfl (by simpa [RepeatsNormal] using repeats)
      · exact .inl ⟨τ, below, by simp⟩
      · exact .inr ⟨[], _, [], _, _, m, rfl, .arg _ before after overlap, count, .app _ rest⟩
  | @append j k _ _ _ _ first second left right =>
    obtain ⟨ls, ls', rfl, rfl, rfl⟩ := List.map_eq_append_iff.1 source
    have parts := repeats
    rw [RepeatsNormal, List.flatMap_append, List.pairwise_append] at parts
    obtain early | ⟨before, l, after, _, s, m, rfl, overlap, rfl, rest⟩ := left rfl parts.1
    · obtain late | ⟨before, l, after, _, s, m, rfl, overlap, rfl, rest⟩ := right rfl parts.2.1
      · exact .inl (early.append repeats late)
      · exact .inr ⟨ls ++ before, l, after, _, s, j + m, by simp, overlap, rfl,
          by simpa using first.append rest⟩
    · exact .inr ⟨before, l, after ++ ls', _, s, m + k, by simp, overlap, by omega,
        by simpa using rest.append second⟩

end Koblenz
