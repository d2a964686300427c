import Koblenz.Confluence.Counted
import Koblenz.Confluence.KnuthBendix
import Koblenz.Rewriting.Properties
import Koblenz.Sorts.Sorting

/-!
# Systems with a complete layer of data

Sort 0 is that of *data*, whose symbols take only data as arguments. The rules `D` of that sort
terminate and are confluent, and `N` are the other rules. If the overlaps of `D` into `N` close with
at most one step of `N`, then normalising by `D` maps each step of `N` to at most one.
-/

namespace Koblenz

/-- `t →* · →= · ↓ u`, where the step in the middle is by `N`, and all others are by `D`. -/
def DataBridge (D N : List Rule) (t u : Term) : Prop :=
  ∃ a b, Rewrites D t a ∧ AtMostOne (Rewrite N) a b ∧ Joinable (Rewrite D) b u

structure DataLayer (S : Sorting) (R D N : List Rule) : Prop where
  fits : S.Fits R
  split : ∀ rule, rule ∈ R ↔ rule ∈ D ∨ rule ∈ N
  data : ∀ f i, S.result f = 0 → S.arg f i = 0
  dataRoots : ∀ rule ∈ D, ∃ f ls, rule.lhs = .app f ls ∧ S.result f = 0
  otherRoots : ∀ rule ∈ N, ∃ f ls, rule.lhs = .app f ls ∧ S.result f ≠ 0
  terminates : SN (Rewrite D)
  confluent : CR (Rewrite D)
  overlaps : ∀ overlay, Closes D N overlay (DataBridge D N)

/-- A normal form of the term, if it has one. -/
noncomputable def normalFormOf (D : List Rule) (t : Term) : Term :=
  Classical.epsilon fun u => Rewrites D t u ∧ NormalForm (Rewrite D) u

/-- The term has some sort. -/
def Sorting.Sorted (S : Sorting) (Γ : Nat → Nat) (t : Term) : Prop := ∃ s, S.Has Γ t s

theorem Sorting.Sorted.arg {S : Sorting} {Γ : Nat → Nat} {f : Nat} {args : List Term} {t : Term} :
    S.Sorted Γ (.app f args) → t ∈ args → S.Sorted Γ t
  | ⟨_, h⟩, mem => (List.getElem?_of_mem mem).elim fun i found => ⟨_, (has_app.1 h).2 i t found⟩

namespace DataLayer

variable {S : Sorting} {R D N : List Rule} {Γ : Nat → Nat} {s t u : Term} {f k : Nat} {ss ts : List Term}

local notation:max t:max "↓" => normalFormOf D t

theorem of_data (L : DataLayer S R D N) : Rewrites D s t → Rewrites R s t :=
  .mono fun _ _ => Rewrite.mono fun _ mem => (L.split _).2 (.inl mem)

theorem of_other (L : DataLayer S R D N) : Rewrites N s t → Rewrites R s t :=
  .mono fun _ _ => Rewrite.mono fun _ mem => (L.split _).2 (.inr mem)

theorem step_cases (L : DataLayer S R D N) : Rewrite R s t → Rewrite D s t ∨ Rewrite N s t :=
  Rewrite.least (r := fun s t => Rewrite D s t ∨ Rewrite N s t)
    (fun _ _ f before after => Or.imp (.arg f before after) (.arg f before after))
    fun _ mem σ => ((L.split _).1 mem).imp (.root σ) (.root σ)

theorem sorted (L : DataLayer S R D N) (steps : Rewrites R s t) : S.Sorted Γ s → S.Sorted Γ t :=
  .imp fun _ => L.fits.steps steps

private theorem normal_spec (L : DataLayer S R D N) (t : Term) :
    Rewrites D t t↓ ∧ NormalForm (Rewrite D) t↓ := by
  refine Classical.epsilon_spec (p := fun u => Rewrites D t u ∧ NormalForm (Rewrite D) u) ?_
  induction t using WellFounded.induction L.terminates with | _ t ih =>
  by_cases reducible : ∃ u, Rewrite D t u
  · exact reducible.elim fun u step => (ih u step).imp fun _ => And.imp_left (.head step)
  · exact ⟨t, .refl t, fun u step => reducible ⟨u, step⟩⟩

theorem to_normal (L : DataLayer S R D N) (t : Term) : Rewrites D t t↓ := (L.normal_spec t).1

theorem normal_eq (L : DataLayer S R D N) (h : Convertible (Rewrite D) s t) : s↓ = t↓ :=
  L.confluent.nfp.unc _ _ (((L.to_normal s).convertible.symm.trans h).trans (L.to_normal t).convertible)
    (L.normal_spec s).2 (L.normal_spec t).2

theorem normal_self (L : DataLayer S R D N) (normal : NormalForm (Rewrite D) t) : t↓ = t :=
  ((L.to_normal t).eq_of_normalForm normal).symm

theorem normal_normal (L : DataLayer S R D N) : (t↓)↓ = t↓ := L.normal_self (L.normal_spec t).2

/-- Only the rules of data rewrite data. -/
theorem data_normal (L : DataLayer S R D N) (h : S.Has Γ s 0) : NormalForm (Rewrite N) s := by
  intro t step
  induction step with
  | root σ mem =>
    have ⟨f, ls, shape, other⟩ := L.otherRoots _ mem
    rw [shape, Term.subst_app] at h
    exact other (Sorting.has_app.1 h).1.symm
  | arg f before after _ ih => exact ih (L.data f _ (Sorting.has_app.1 h).1.symm ▸ h.focus.1)

private theorem data_root (L : DataLayer S R D N) : RootStep D (.app f ss) t → S.result f = 0
  | ⟨_, mem, _, source, _⟩ => by
    have ⟨g, ls, shape, data⟩ := L.dataRoots _ mem
    rw [shape, Term.subst_app] at source
    exact (Term.app.inj source).1 ▸ data

private theorem normal_args (L : DataLayer S R D N) : (Term.app f (ss.map (·↓)))↓ = (Term.app f ss)↓ :=
  (L.normal_eq (Star.convertible (by
    simpa using Rewrite.closed.args f (is := ss) (a := id) fun t _ => L.to_normal t))).symm

private theorem normal_app (L : DataLayer S R D N) (other : S.result f ≠ 0) :
    (Term.app f ss)↓ = .app f (ss.map (·↓)) := by
  refine L.normal_args ▸ L.normal_self fun t step => ?_
  obtain root | ⟨_, before, a, b, after, source, -, inner⟩ := step.inv
  · exact other (L.data_root root)
  have mem : a ∈ ss.map (·↓) := (Term.app.inj source).2 ▸ by simp
  obtain ⟨a, -, rfl⟩ := List.mem_map.1 mem
  exact (L.normal_spec a).2 b inner

private theorem peak (L : DataLayer S R D N) (sorted : S.Sorted Γ s) (left : Rewrite D s t)
    (right : Rewrite N s u) : DataBridge D N t u := by
  induction right generalizing t with
  | root σ mem =>
    obtain ⟨_, _, _, step, rest, _⟩ | ⟨_, overlap⟩ := left.in_instance
    · exact ⟨_, _, rest, .inr (.root _ mem), (step.under _).joinable.symm⟩
    · exact L.overlaps _ _ mem σ t overlap
  | @arg a b f before after first ih =>
    obtain root | ⟨_, before', _, c, after', source, rfl, second⟩ := left.inv
    · have ⟨_, has⟩ := sorted
      rw [(Sorting.has_app.1 has).1, L.data_root root] at has
      exact absurd (.arg f before after first) (L.data_normal has _)
    obtain ⟨rfl, args⟩ := Term.app.inj source
    obtain ⟨rfl, rfl, rfl⟩ | ⟨mid, rfl, rfl⟩ | ⟨mid, rfl, rfl⟩ := List.marks_cases args
    · have ⟨_, _, down, step, joins⟩ := ih (sorted.arg (by simp)) second
      exact ⟨_, _, Rewrite.closed.star f _ _ down, Rewrite.closed.atMostOne f _ _ step,
        Joinable.closed f _ _ joins⟩
    · exact ⟨_, .app f (before ++ b :: (mid ++ c :: after')), .refl _,
        .inr (by simpa using Rewrite.arg f before (mid ++ c :: after') first), _, .refl _,
        .single (by simpa using Rewrite.arg f (before ++ b :: mid) after' second)⟩
    · exact ⟨_, .app f (before' ++ c :: (mid ++ b :: after)), .refl _,
        .inr (by simpa using Rewrite.arg f (before' ++ c :: mid) after first), _, .refl _,
        .single (by simpa using Rewrite.arg f before' (mid ++ b :: after) second)⟩

/-- Between the normal forms of its ends, a bridge is at most one step. -/
theorem normalise_bridge (L : DataLayer S R D N) (sorted : S.Sorted Γ s) (h : DataBridge D N s u) :
    ∃ b, AtMostOne (Rewrite N) s↓ b ∧ b↓ = u↓ := by
  induction s using WellFounded.induction L.terminates generalizing u with | _ s ih =>
  have next {t u} (step : Rewrite D s t) (bridge : DataBridge D N t u) :
      ∃ b, AtMostOne (Rewrite N) s↓ b ∧ b↓ = u↓ :=
    L.normal_eq (.single step) ▸ ih t step (L.sorted (L.of_data (.single step)) sorted) bridge
  obtain ⟨a, b, _ | ⟨first, down⟩, step, joins⟩ := h
  case head => exact next first ⟨a, b, down, step, joins⟩
  rw [← L.normal_eq joins.convertible]
  obtain rfl | step := step
  · exact ⟨_, .inl rfl, L.normal_normal⟩
  by_cases reducible : ∃ t, Rewrite D s t
  · exact reducible.elim fun t first => next first (L.peak sorted first step)
  · exact ⟨b, .inr (by rwa [L.normal_self fun t h => reducible ⟨t, h⟩]), rfl⟩

theorem normalise_step (L : DataLayer S R D N) (sorted : S.Sorted Γ s) (h : Rewrite R s u) :
    ∃ b, AtMostOne (Rewrite N) s↓ b ∧ b↓ = u↓ :=
  L.normalise_bridge sorted <| (L.step_cases h).elim
    (fun step => ⟨_, _, .single step, .inl rfl, .refl _⟩) fun step => ⟨_, _, .refl _, .inr step, .refl _⟩

theorem normalise_steps (L : DataLayer S R D N) (sorted : S.Sorted Γ s) (h : Rewrites R s u) :
    Rewrites R s↓ u↓ := by
  induction h with
  | refl => exact .refl _
  | head step _ ih =>
    have ⟨b, one, same⟩ := L.normalise_step sorted step
    exact ((L.of_other one.star).trans (same ▸ L.of_data (L.to_normal b))).trans
      (ih (L.sorted (.single step) sorted))

/-- Normalising adds no redex to a parallel step. -/
private theorem normalise_all (L : DataLayer S R D N) (h : Counted N k ss ts)
    (sorted : ∀ s ∈ ss, S.Sorted Γ s) :
    ∃ j ≤ k, ∃ us, Counted N j (ss.map (·↓)) us ∧ us.map (·↓) = ts.map (·↓) := by
  induction h with
  | same ts => exact ⟨0, Nat.le_refl _, _, .same _, by simp [L.normal_normal]⟩
  | root step =>
    obtain ⟨b, rfl | one, same⟩ := L.normalise_bridge (sorted _ (.head _))
      ⟨_, _, .refl _, .inr step.rewrite, .refl _⟩
    · exact ⟨0, Nat.zero_le _, _, .same _, by simpa⟩
    · exact ⟨1, Nat.le_refl _, _, one.counted, by simpa⟩
  | @app k ss ts f inner ih =>
    have whole := sorted _ (.head _)
    by_cases data : S.result f = 0
    · have ⟨_, has⟩ := whole
      rw [(Sorting.has_app.1 has).1, data] at has
      rw [← (Parallel.rewrites (.app inner.parallel)).eq_of_normalForm (L.data_normal has)]
      exact ⟨0, Nat.zero_le _, _, .same _, by simp [L.normal_normal]⟩
    · have ⟨j, le, us, step, same⟩ := ih fun _ => whole.arg
      exact ⟨j, le, [.app f us], by simpa [L.normal_app data] using step.app f,
        by simpa [L.normal_app data] using same⟩
  | append _ _ left right =>
    rw [List.forall_mem_append] at sorted
    have ⟨i, _, us, first, sameL⟩ := left sorted.1
    have ⟨j, _, vs, second, sameR⟩ := right sorted.2
    exact ⟨i + j, by omega, us ++ vs, by simpa using first.append second, by simp [sameL, sameR]⟩

theorem normalise_counted (L : DataLayer S R D N) (sorted : S.Sorted Γ s) (h : Counted N k [s] [t]) :
    ∃ j ≤ k, ∃ u, Counted N j [s↓] [u] ∧ u↓ = t↓ := by
  have ⟨j, le, us, step, same⟩ := L.normalise_all (Γ := Γ) h (by simpa)
  obtain ⟨u, rfl, equal⟩ := List.map_eq_singleton_iff.1 same
  exact ⟨j, le, u, step, equal⟩

end DataLayer

end Koblenz
