import Koblenz.Confluence.Bridges
import Koblenz.Confluence.KnuthBendix
import Koblenz.Confluence.ParallelPeaks

/-!
# A terminating part and a reversible part (Aoto and Toyama 2012)

The left-linear rules `S` terminate relative to some of the equations `Q`, which hold each rule in
both directions. A bridge is at most one step of `Q`, or one parallel step. With all equations weak,
the first form is Huet's theorem on confluence modulo equations (1980).
-/

namespace Koblenz

structure Split where
  S : List Rule
  Q : List Rule
  weak : List Rule
  linear : LeftLinear S
  symmetric : ∀ rule ∈ Q, ⟨rule.rhs, rule.lhs⟩ ∈ Q
  weak_subset : weak ⊆ Q
  terminates : Terminates S weak

namespace Split

variable (p : Split)

/-- How a peak of two steps of `S` closes, with the bridge `h`. -/
abbrev Peak (h : Term → Term → Prop) := Bridged (Rewrite (p.S ++ p.weak)) h

/-- How a peak closes whose left step is by `Q`. -/
abbrev Cliff (h : Term → Term → Prop) := StrictlyBridged (Rewrite p.S) (Rewrite (p.S ++ p.weak)) h

variable {p} {h h' : Term → Term → Prop} {F G : Term → Term} {s t u v v' : Term}

/-- The function sends steps to steps, as contexts and substitutions do. -/
def KeepsSteps (F : Term → Term) : Prop := ∀ R s t, Rewrite R s t → Rewrite R (F s) (F t)

theorem keeps_subst (σ : Subst) : KeepsSteps (.subst σ) := fun _ _ _ => .subst σ

theorem keeps_context (f : Nat) (before after : List Term) :
    KeepsSteps fun t => .app f (before ++ t :: after) := fun _ _ _ => .arg f before after

theorem Peak.map (left : KeepsSteps F) (right : KeepsSteps G)
    (bridge : ∀ {s t}, h s t → h' (F s) (G t)) :
    p.Peak h t u → p.Peak h' (F t) (G u)
  | ⟨_, _, down, across, up⟩ => ⟨_, _, down.map F (left _), bridge across, up.map G (right _)⟩

theorem Cliff.map (left : KeepsSteps F) (right : KeepsSteps G)
    (bridge : ∀ {s t}, h s t → h' (F s) (G t)) :
    p.Cliff h t u → p.Cliff h' (F t) (G u)
  | .inl ⟨_, across, up⟩ => .inl ⟨_, bridge across, up.map G (right _)⟩
  | .inr ⟨_, first, rest⟩ => .inr ⟨_, left _ _ _ first, Peak.map left right bridge rest⟩

private theorem weaken : Rewrites p.S s t → Rewrites (p.S ++ p.weak) s t :=
  .mono fun _ _ => .mono (by simp)

private theorem turn (p : Split) : Rewrite p.Q s t → Rewrite p.Q t s :=
  Rewrite.least (r := fun s t => Rewrite p.Q t s) (fun _ _ f before after => .arg f before after)
    fun rule mem σ => .root σ (p.symmetric rule mem)

private theorem Cliff.of_valley (down : Rewrites p.S t v) (across : h v v')
    (up : Rewrites p.S u v') :
    p.Cliff h t u := by
  obtain _ | ⟨first, rest⟩ := down
  · exact .inl ⟨_, across, weaken up⟩
  · exact .inr ⟨_, first, _, _, weaken rest, across, weaken up⟩

/-- A step of `S` below a variable of an equation. -/
private theorem below_equation {rule : Rule} {σ : Subst} (steps : ∀ {s t}, Rewrite p.Q s t → h s t)
    (mem : rule ∈ p.Q) : BelowVariable p.S σ rule.lhs u → p.Cliff h (rule.rhs.subst σ) u
  | ⟨_, _, _, step, rest, _⟩ => .of_valley (step.under _) (steps (p.turn (.root _ mem))) rest

private theorem cr_of_cliffs (refl : ∀ t, h t t) (symm : ∀ s t, h s t → h t s)
    (closed : ClosedUnderContexts h) (steps : ∀ {s t}, Rewrite p.Q s t → h s t)
    (sequence : ∀ {s t}, h s t → Rewrites p.Q s t)
      (own : ∀ overlay, Closes p.S p.S overlay (p.Peak h))
    (cliff : ∀ s t u, h s t → Rewrite p.S s u → p.Cliff h t u) : CR (Rewrite (p.S ++ p.Q)) := by
  have joins {t u} : Joinable (Rewrite p.S) t u → p.Peak h t u :=
    fun ⟨v, down, up⟩ => ⟨v, v, weaken down, refl v, weaken up⟩
  have split {W} (sub : W ⊆ p.Q) (s t) (step : Rewrite (p.S ++ W) s t) : Rewrite p.S s t ∨ h s t :=
    step.of_append.imp_right fun step => steps (step.mono sub)
  refine Bridges.cr ⟨refl, symm, split p.weak_subset, p.terminates, fun _ _ _ => ?_, cliff⟩
    (fun _ _ => .mono (by simp)) (split fun _ => id) (fun _ _ => .mono (by simp))
    fun _ _ bridge => (sequence bridge).mono fun _ _ => .mono (by simp)
  exact peak_induction (P := p.Peak h)
    (fun _ _ f before after =>
      Peak.map (keeps_context f _ _) (keeps_context f _ _) (closed f before after))
    (fun _ _ v down up => joins ⟨v, .single down, .single up⟩) own
    (fun rule mem σ t overlap =>
      have ⟨a, b, down, across, up⟩ := own false rule mem σ t overlap
      ⟨b, a, up, symm _ _ across, down⟩)
    (fun _ mem _ _ below => joins (below.joinable mem)) fun _ mem _ _ below =>
      joins (below.joinable mem).symm

/-- The linear and the relative form. -/
theorem cr_single (form : RightLinear p.S ∨ p.Q ⊆ p.weak)
    (own : ∀ overlay, Closes p.S p.S overlay (p.Peak (AtMostOne (Rewrite p.Q))))
    (intoQ : ∀ overlay, Closes p.S p.Q overlay fun u t => p.Cliff (AtMostOne (Rewrite p.Q)) t u)
    (intoS : Closes p.Q p.S false (p.Cliff (AtMostOne (Rewrite p.Q)))) :
      CR (Rewrite (p.S ++ p.Q)) := by
  have symm (s t) : AtMostOne (Rewrite p.Q) s t → AtMostOne (Rewrite p.Q) t s :=
    Or.imp Eq.symm p.turn
  refine cr_of_cliffs (fun _ => .inl rfl) symm Rewrite.closed.atMostOne .inr AtMostOne.star own ?_
  rintro s t u (rfl | equation) step
  · exact .of_valley (.single step) (.inl rfl) (.refl u)
  refine peak_induction (P := fun u t => p.Cliff (AtMostOne (Rewrite p.Q)) t u)
    (fun _ _ f before after =>
      Cliff.map (keeps_context f _ _) (keeps_context f _ _)
        (Rewrite.closed.atMostOne f before after))
    (fun _ _ _ across down => .of_valley (.single down) (.inr (p.turn across)) (.refl _))
    intoQ intoS (fun _ mem _ _ => below_equation .inr mem) ?_ step equation
  intro rule mem σ t ⟨_, _, _, below, _, exact⟩
  rw [exact (p.linear rule mem)]
  refine .inr ⟨_, .root _ mem, ?_⟩
  obtain linear | all := form
  · exact ⟨_, _, .refl _, symm _ _ (below.under_linear (linear rule mem)), .refl _⟩
  · exact ⟨_, _, .refl _, .inl rfl, (below.mono (List.subset_append_of_subset_right _ all)).under _⟩

/-- The parallel form. -/
theorem cr_parallel (own : ∀ overlay, Closes p.S p.S overlay (p.Peak (Parallel p.Q)))
    (intoQ : ∀ overlay, Closes p.S p.Q overlay fun u t => p.Cliff (Parallel p.Q) t u)
    (intoS : ∀ rule ∈ p.S, ∀ peak ∈ parallelPeaks p.Q rule,
      p.Cliff (ParallelWithin p.Q peak.fixed) peak.left peak.right) :
          CR (Rewrite (p.S ++ p.Q)) := by
  have symm (s t) (h : Parallel p.Q s t) : Parallel p.Q t s :=
    h.flip.mono fun _ _ ⟨rule, mem, σ, both⟩ => ⟨_, p.symmetric rule mem, σ, both.symm⟩
  refine cr_of_cliffs .refl symm InParallel.closed Rewrite.parallel Parallel.rewrites own ?_
  intro s t u equations step
  induction step generalizing t with
  | @root rule σ mem =>
    obtain ⟨σ', below, rfl | ⟨peak, found, _, _, ρ, ρ', moves, left, right⟩⟩ :=
      equations.in_instance (fun _ => id) (p.linear rule mem)
    · exact .of_valley (.single (.root σ' mem)) (symm _ _ (Parallel.below below _)) (.refl _)
    · rw [left, right]
      exact Cliff.map (keeps_subst ρ') (keeps_subst ρ)
        (ParallelWithin.instances · (fun x => symm _ _ (moves.1 x)) fun x mem =>
          (moves.2 x mem).symm)
        (intoS rule mem peak found)
  | arg f before after inner ih =>
    cases equations with
    | root root =>
      obtain ⟨rule, mem, σ, source, rfl⟩ := root
      obtain below | ⟨_, overlap⟩ := (source ▸ Rewrite.arg f before after inner).in_instance
      · exact below_equation Rewrite.parallel mem below
      · exact intoQ _ rule mem σ _ overlap
    | app each =>
      obtain ⟨before', _, after', rfl, left, here, right⟩ := each.flip.split
      exact Cliff.map (keeps_context f before' after') (keeps_context f before after)
        (fun h => .app ((left.imp fun _ _ => symm _ _).append
          (.cons h (right.imp fun _ _ => symm _ _))))
        (ih _ here)

end Split

end Koblenz
