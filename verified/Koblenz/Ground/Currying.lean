import Koblenz.Ground.Counterexample
import Koblenz.Ground.Curry

/-!
# Currying a ground system keeps the four properties

The curried terms that stand for terms are closed under conversion, and on them the curried system
takes the same steps as the system. So counterexamples carry over in both directions.
-/

namespace Koblenz.Ground

/-- `R` is ground, and `rules` are its rules, curried. -/
structure Curries (R : TRS) (rules : Curried → Curried → Prop) : Prop where
  valid : R.Valid
  forth : ∀ rule ∈ R.rules, ∀ σ, rules (curry (rule.lhs.subst σ)) (curry (rule.rhs.subst σ))
  back : ∀ l r, rules l r → ∃ rule ∈ R.rules, l = curry rule.lhs ∧ r = curry rule.rhs

namespace Curries

variable {R : TRS} {rules : Curried → Curried → Prop} {a b : Term} {s t : Curried} {k : Nat}
  {property : Property}

theorem curry_step (c : Curries R rules) (h : R.Step a b) : Step rules (curry a) (curry b) := by
  replace h := h.2.2
  induction h with
  | root σ mem => exact .root (c.forth _ mem σ)
  | arg f before after _ ih =>
    have below {s t} (h : Step rules s t) : Step rules (applyAll s after) (applyAll t after) := by
      induction after generalizing s t with
      | nil => exact h
      | cons _ _ rest => exact rest (.left _ h)
    simp only [curry, applyAll_append]
    exact below (.right _ ih)

theorem lacks (c : Curries R rules) (h : Step rules s t) :
    Lacks R.signature s k ↔ Lacks R.signature t k := by
  induction h generalizing k with
  | root curried =>
    obtain ⟨rule, mem, rfl, rfl⟩ := c.back _ _ curried
    have lhs := lacks_curry (c.valid rule mem).1
    have rhs := lacks_curry (c.valid rule mem).2.1
    exact ⟨fun h => lhs.unique h ▸ rhs, fun h => rhs.unique h ▸ lhs⟩
  | left _ _ ih => exact ⟨fun | .apply l r => .apply (ih.1 l) r, fun | .apply l r => .apply (ih.2 l) r⟩
  | right _ _ ih => exact ⟨fun | .apply l r => .apply l (ih.1 r), fun | .apply l r => .apply l (ih.2 r)⟩

private theorem uncurry_rewrite (c : Curries R rules) (h : Step rules s t) (args : List Term)
    (whole : Lacks R.signature s args.length) : Rewrite R.rules (uncurry s args) (uncurry t args) := by
  induction h generalizing args with
  | root curried =>
    obtain ⟨rule, mem, rfl, rfl⟩ := c.back _ _ curried
    cases List.eq_nil_of_length_eq_zero (whole.unique (lacks_curry (c.valid rule mem).1))
    simpa using Rewrite.of_mem mem
  | left u _ ih => cases whole with | apply left => exact ih (uncurry u :: args) left
  | right u _ ih =>
    cases whole with | apply left right =>
    have ⟨f, before, spine⟩ := left.spine (Nat.succ_ne_zero _)
    simp only [uncurry, spine]
    exact .arg f before args (ih [] right)

theorem uncurry_step (c : Curries R rules) (h : Step rules s t) (whole : Lacks R.signature s 0) :
    R.Step (uncurry s) (uncurry t) :=
  c.valid.step (c.uncurry_rewrite h [] whole) whole.over

theorem whole (c : Curries R rules) (h : Convertible (Step rules) s t)
    (whole : Lacks R.signature s 0) : Lacks R.signature t 0 :=
  Star.keeps (P := (Lacks R.signature · 0)) h
    (fun _ _ step => step.elim (fun h => (c.lacks h).1) fun h => (c.lacks h).2) whole

theorem curry_steps (c : Curries R rules) (h : Star R.Step a b) :
    Star (Step rules) (curry a) (curry b) :=
  h.map curry fun _ _ => c.curry_step

theorem uncurry_steps (c : Curries R rules) (h : Star (Step rules) s t)
    (whole : Lacks R.signature s 0) : Star R.Step (uncurry s) (uncurry t) := by
  induction h with
  | refl => exact .refl _
  | head step _ ih => exact .head (c.uncurry_step step whole) (ih ((c.lacks step).1 whole))

theorem uncurry_convertible (c : Curries R rules) (h : Convertible (Step rules) s t)
    (whole : Lacks R.signature s 0) : Convertible R.Step (uncurry s) (uncurry t) := by
  induction h with
  | refl => exact .refl _
  | head step _ ih =>
    have next := c.whole (Star.single step) whole
    exact .head (step.imp (c.uncurry_step · whole) (c.uncurry_step · next)) (ih next)

theorem normal (c : Curries R rules) (whole : Lacks R.signature s 0) :
    NormalForm R.Step (uncurry s) ↔ NormalForm (Step rules) s :=
  ⟨fun h _ step => h _ (c.uncurry_step step whole),
    fun h _ step => h _ (whole.curry_uncurry ▸ c.curry_step step)⟩

/-- What the curried system has, the system has. -/
theorem has (c : Curries R rules) (has : Has (Step rules) property) : R.Has property := by
  refine has_step.1 (has_of_no_counterexample fun a b h => ?_)
  obtain rfl | ⟨ha, hb⟩ := h.convertible.over
  · exact h.apart (.refl _)
  replace ha := lacks_curry ha
  replace hb := lacks_curry hb
  refine Counterexample.refutes (a := curry a) (b := curry b) ?_ has
  exact {
    convertible := h.convertible.lift curry fun _ _ step => .single (c.curry_step step)
    apart := fun ⟨u, left, right⟩ => h.apart
      ⟨uncurry u, by simpa using c.uncurry_steps left ha, by simpa using c.uncurry_steps right hb⟩
    right := fun p => (c.normal hb).1 (by simpa using h.right p)
    left := fun p => (c.normal ha).1 (by simpa using h.left p)
    meet := fun p => have ⟨u, left, right⟩ := h.meet p
      ⟨curry u, c.curry_steps left, c.curry_steps right⟩ }

/-- A counterexample in the curried system is one in the system, if it stands for terms. -/
theorem refutes (c : Curries R rules) (h : Counterexample (Step rules) property s t)
    (hs : Lacks R.signature s 0) : ¬ R.Has property := by
  have ht := c.whole h.convertible hs
  refine mt has_step.2 (Counterexample.refutes (a := uncurry s) (b := uncurry t) ?_)
  exact {
    convertible := c.uncurry_convertible h.convertible hs
    apart := fun joinable => h.apart <| by
      simpa only [hs.curry_uncurry, ht.curry_uncurry] using joinable.map curry fun _ _ => c.curry_step
    right := fun p => (c.normal ht).2 (h.right p)
    left := fun p => (c.normal hs).2 (h.left p)
    meet := fun p => have ⟨u, left, right⟩ := h.meet p
      have hu := c.whole left.convertible.symm hs
      ⟨uncurry u, c.uncurry_steps left hu, c.uncurry_steps right hu⟩ }

end Curries

end Koblenz.Ground
