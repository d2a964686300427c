import Koblenz.Sorts.Data
import Koblenz.Sorts.Persistence

/-!
# Quasi-left-linear systems (after Suzuki, Aoto and Toyama 2013)

Over a complete layer of data, let the other rules repeat only variables for data. Let each of their
inner overlaps close by a bridge, and each overlay by a bridge and steps from the other end. Then
the system is confluent.

By persistence, well-sorted terms suffice. A *wave* is a parallel step of `N` with steps of `D`
before and after it. After a single step and a wave from one term, the first end catches up by a
wave. That is shown by induction on the number of redexes in the wave, which normalising never raises.
-/

namespace Koblenz

structure QuasiLeftLinear (S : Sorting) (R D N : List Rule) : Prop extends DataLayer S R D N where
  repeats : ∀ rule ∈ N, ∃ Δ s, S.Has Δ rule.lhs s ∧ rule.lhs.vars.Pairwise fun x y => x = y → Δ x = 0
  inner : Closes N N false (DataBridge D N)
  overlays : Closes N N true fun t u => ∃ v, DataBridge D N t v ∧ Rewrites R u v

namespace QuasiLeftLinear

private def Wave (D N : List Rule) (s t : Term) : Prop :=
  ∃ a, Rewrites D s a ∧ ∃ b, Parallel N a b ∧ Rewrites D b t

private def Catches (R D N : List Rule) (u t : Term) : Prop := ∃ v, Wave D N u v ∧ Rewrites R t v

variable {S : Sorting} {R D N : List Rule} {Γ : Nat → Nat} {s t u t' u' v : Term} {k : Nat}
  {ss ts : List Term} {σ : Subst} {rule : Rule}

local notation:max t:max "↓" => normalFormOf D t

private theorem Catches.of_parallel (step : Parallel N u v) (steps : Rewrites R t v) : Catches R D N u t :=
  ⟨v, ⟨u, .refl u, v, step, .refl v⟩, steps⟩

private theorem catches_closed : ClosedUnderSymbols (Catches R D N) :=
  (Rewrite.closed.symbols.comp (InParallel.symbols.comp Rewrite.closed.symbols)).comp
    Rewrite.closed.symbols.flip

private theorem of_bridge (Q : QuasiLeftLinear S R D N) (steps : Rewrites R t v) :
    DataBridge D N u v → Catches R D N u t
  | ⟨a, b, down, step, c, left, right⟩ =>
    ⟨c, ⟨a, down, b, step.elim (· ▸ .refl a) Rewrite.parallel, left⟩, steps.trans (Q.of_data right)⟩

private theorem wave_steps (Q : QuasiLeftLinear S R D N) : Wave D N s t → Rewrites R s t
  | ⟨_, down, _, step, up⟩ => ((Q.of_data down).trans (Q.of_other step.rewrites)).trans (Q.of_data up)

private theorem single {r : Term → Term → Prop} : All₂ r [s] [t] → r s t | .cons h _ => h

/-- Catching up depends only on the normal forms of the two terms. -/
private theorem congr (Q : QuasiLeftLinear S R D N) (hu : S.Sorted Γ u) (ht : S.Sorted Γ t)
    (sameU : u↓ = u'↓) (sameT : t↓ = t'↓) : Catches R D N u t → Catches R D N u' t' := by
  rintro ⟨v, ⟨a, down, b, step, up⟩, steps⟩
  have ⟨_, counted⟩ := step.counted
  have ⟨_, _, c, step, same⟩ := Q.normalise_counted (Q.sorted (Q.of_data down) hu) counted
  refine ⟨v↓, ⟨a↓, ?_, c, single step.parallel, ?_⟩, ?_⟩
  · rw [← Q.normal_eq down.convertible, sameU]; exact Q.to_normal u'
  · rw [← Q.normal_eq up.convertible, ← same]; exact Q.to_normal c
  · exact (Q.of_data (Q.to_normal t')).trans (sameT ▸ Q.normalise_steps ht steps)

private theorem repeatsNormal (Q : QuasiLeftLinear S R D N) (mem : rule ∈ N) :
    S.Sorted Γ (rule.lhs.subst σ) → RepeatsNormal N σ [rule.lhs]
  | ⟨_, whole⟩ => by
    have ⟨Δ, _, lhs, repeats⟩ := Q.repeats rule mem
    have bound := (lhs.matched (Q.fits rule ((Q.split _).2 (.inr mem))).1.1 whole).2
    rw [RepeatsNormal, List.flatMap_singleton]
    exact repeats.imp_of_mem fun occurs _ data same => Q.data_normal (data same ▸ bound _ occurs)

/-- The claim for waves with `k` redexes. -/
private def Strip (S : Sorting) (R D N : List Rule) (Γ : Nat → Nat) (k : Nat) : Prop :=
  ∀ s t u, S.Sorted Γ s → Counted N k [s] [t] → Rewrite N s u → Catches R D N u t

/-- The single step may be a bridge, as both steps can be moved to the normal form. -/
private theorem strip_bridge (Q : QuasiLeftLinear S R D N) (strip : ∀ j ≤ k, Strip S R D N Γ j)
    (sorted : S.Sorted Γ s) (wave : Counted N k [s] [t]) (bridge : DataBridge D N s u) :
    Catches R D N u t := by
  have ⟨j, le, t', wave, sameT⟩ := Q.normalise_counted sorted wave
  have ⟨u', step, sameU⟩ := Q.normalise_bridge sorted bridge
  have normal := Q.sorted (Q.of_data (Q.to_normal s)) sorted
  refine Q.congr (Q.sorted (Q.of_other step.star) normal)
    (Q.sorted (Q.of_other (single wave.parallel).rewrites) normal) sameU sameT ?_
  obtain rfl | step := step
  · exact .of_parallel (single wave.parallel) (.refl _)
  · exact strip j le _ _ _ normal wave step

/-- The wave is one step at the root. -/
private theorem wave_at_root (Q : QuasiLeftLinear S R D N) (sorted : S.Sorted Γ s)
    (root : RootStep N s t) (step : Rewrite N s u) : Catches R D N u t := by
  obtain ⟨rule, mem, σ, rfl, rfl⟩ := root
  obtain ⟨τ, below, ⟨⟩⟩ | ⟨_ | ⟨_, _ | _⟩, _, _, atRoot, _, m, ⟨⟩, overlap, count, rest⟩ :=
    step.counted.peel (ls := [rule.lhs]) rfl (Q.repeatsNormal mem sorted)
  · exact .of_parallel (.root ⟨rule, mem, τ, rfl, rfl⟩) (Q.of_other (Parallel.below below _).rewrites)
  cases rest.eq (by omega)
  cases atRoot with
  | false => exact Q.of_bridge (.refl _) (Q.inner rule mem σ _ overlap)
  | true => have ⟨_, bridge, steps⟩ := Q.overlays rule mem σ _ overlap; exact Q.of_bridge steps bridge

/-- The single step is at the root, and the wave below it. -/
private theorem step_at_root (Q : QuasiLeftLinear S R D N) (fewer : ∀ j < k, Strip S R D N Γ j)
    {f : Nat} (sorted : S.Sorted Γ (.app f ss)) (wave : Counted N k ss ts)
    (root : RootStep N (.app f ss) u) : Catches R D N u (.app f ts) := by
  obtain ⟨rule, mem, σ, source, rfl⟩ := root
  have repeats := Q.repeatsNormal mem (source ▸ sorted)
  have ⟨g, ls, shape, _⟩ := Q.otherRoots rule mem
  rw [shape, Term.subst_app] at source
  cases source
  obtain ⟨τ, below, rfl⟩ | ⟨before, l, after, _, s, m, rfl, overlap, rfl, rest⟩ :=
    wave.peel rfl (by simpa [RepeatsNormal, shape] using repeats)
  · exact .of_parallel (Parallel.below below _)
      (Q.of_other (.single (by simpa [shape] using Rewrite.root τ mem)))
  have first {atRoot l s} (h : Overlap N σ atRoot l s) : Rewrite N (l.subst σ) s := by
    induction h with
    | root step => exact step.rewrite
    | arg f before after _ ih => simpa using .arg f _ _ ih
  replace overlap := Overlap.arg f before after overlap
  exact Q.strip_bridge (fun j le => fewer j (by omega))
    (Q.sorted (Q.of_other (.single (first overlap))) (Term.subst_app ▸ sorted)) (rest.app f)
    (Q.inner rule mem σ _ (shape ▸ overlap))

private theorem strip_all (Q : QuasiLeftLinear S R D N) (wave : Counted N k ss ts)
    (fewer : ∀ j < k, Strip S R D N Γ j) (sorted : ∀ s ∈ ss, S.Sorted Γ s) {before after : List Term}
    (source : ss = before ++ s :: after) (step : Rewrite N s u) :
    All₂ (Catches R D N) (before ++ u :: after) ts := by
  have stays {k ss ts} (h : Counted N k ss ts) : All₂ (Catches R D N) ss ts :=
    h.parallel.imp fun _ _ step => .of_parallel step (.refl _)
  induction wave generalizing before after s u with
  | same =>
    exact source ▸ .one (fun _ => .of_parallel (.refl _) (.refl _)) _ _
      (.of_parallel (.refl _) (Q.of_other (.single step)))
  | root root =>
    obtain _ | ⟨_, _ | _⟩ := before <;> cases source
    exact .cons (Q.wave_at_root (sorted _ (.head _)) root step) .nil
  | app f inner ih =>
    obtain _ | ⟨_, _ | _⟩ := before <;> cases source
    have whole := sorted _ (.head _)
    obtain root | ⟨_, _, _, _, _, ⟨⟩, rfl, below⟩ := step.inv
    · exact .cons (Q.step_at_root fewer whole inner root) .nil
    · exact .cons (catches_closed f (ih fewer (fun _ => whole.arg) rfl below)) .nil
  | append first second left right =>
    rw [List.forall_mem_append] at sorted
    replace left := @left s u (fun j _ => fewer j (by omega)) sorted.1
    replace right := @right s u (fun j _ => fewer j (by omega)) sorted.2
    obtain ⟨_, rfl, rest⟩ | ⟨_ | _, rfl, rest⟩ := List.append_eq_append_iff.1 source
    · simpa using (stays first).append (right rest step)
    · simpa using (stays first).append (right (before := []) rest.symm step)
    · cases rest; simpa using (left rfl step).append (stays second)

private theorem strip (Q : QuasiLeftLinear S R D N) (k : Nat) : Strip S R D N Γ k := by
  induction k using Nat.strongRecOn with | _ k fewer =>
  exact fun s t u sorted wave step =>
    single (Q.strip_all (before := []) (after := []) wave fewer (by simpa) rfl step)

private theorem catches (Q : QuasiLeftLinear S R D N) (sorted : S.Sorted Γ s) (wave : Wave D N s t)
    (steps : Rewrites R s u) : Catches R D N u t := by
  induction steps generalizing t with
  | refl => exact ⟨t, wave, .refl t⟩
  | @head s next _ step _ ih =>
    have ⟨a, down, b, parallel, up⟩ := wave
    have ⟨_, counted⟩ := parallel.counted
    have ⟨c, one, same⟩ := Q.normalise_step sorted step
    have sortedA := Q.sorted (Q.of_data down) sorted
    have bridge : DataBridge D N a next :=
      ⟨_, c, Q.normal_eq down.convertible ▸ Q.to_normal a, one, _, Q.to_normal c, same ▸ Q.to_normal next⟩
    have sortedNext := Q.sorted (.single step) sorted
    have ⟨v, wave, tv⟩ := Q.congr sortedNext (Q.sorted (Q.of_other parallel.rewrites) sortedA) rfl
      (Q.normal_eq up.convertible) (Q.strip_bridge (fun j _ => Q.strip j) sortedA counted bridge)
    exact (ih sortedNext wave).imp fun _ => And.imp_right tv.trans

theorem cr (Q : QuasiLeftLinear S R D N) : CR (Rewrite R) := by
  refine Sorting.Confluent.cr (fun Γ sort a b c has left right => ?_) Q.fits
  induction left generalizing c with
  | refl => exact right.joinable
  | head step _ ih =>
    have wave := (Q.step_cases step).elim
      (fun h => (⟨_, .single h, _, .refl _, .refl _⟩ : Wave D N _ _))
      fun h => ⟨_, .refl _, _, h.parallel, .refl _⟩
    have ⟨v, cv, rest⟩ := Q.catches ⟨sort, has⟩ wave right
    exact .of_reducts (.refl _) (Q.wave_steps cv) (ih v (Q.fits.step step has) rest)

end QuasiLeftLinear

end Koblenz
