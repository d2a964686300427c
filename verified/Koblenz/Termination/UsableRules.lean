import Koblenz.Disproof.UsableRules
import Koblenz.Rewriting.Successors
import Koblenz.Termination.Chains

/-!
# Reduction pairs with usable rules

Only the rules that the right sides of the pairs call, and so on, have to be oriented. The order
must have an upper bound for any finitely many terms. A terminating term is *lifted*: where another
rule may come to apply, the subterm is replaced by an upper bound of itself and its lifted
successors. Then no step raises the lifted term.
-/

namespace Koblenz

/-- Any finitely many terms have an upper bound. -/
def Order.Directed (order : Order) : Prop := ∀ ts : List Term, ∃ u, ∀ t ∈ ts, order.ge u t

/-- After steps in the arguments, a rule that is not usable applies at the root. -/
private def Escapes (R U : List Rule) (f : Nat) (ts : List Term) : Prop :=
  ∃ us, All₂ (Rewrites R) ts us ∧ ∃ rule ∈ R, rule ∉ U ∧ ∃ σ, .app f us = rule.lhs.subst σ

private structure Lifts (R U : List Rule) (order : Order) (lift : Term → Term) : Prop where
  plain : ∀ {f ts}, Terminating R (.app f ts) → ¬ Escapes R U f ts →
    lift (.app f ts) = .app f (ts.map lift)
  bound : ∀ {f ts}, Terminating R (.app f ts) → Escapes R U f ts →
    order.ge (lift (.app f ts)) (.app f (ts.map lift)) ∧
      ∀ t, Rewrite R (.app f ts) t → order.ge (lift (.app f ts)) (lift t)

variable {R U P : List Rule} {order : Order} {lift : Term → Term} {s t : Term} {σ : Subst}

private theorem exists_lifts (proper : ∀ rule ∈ R, rule.Proper) (directed : order.Directed) :
    ∃ lift, Lifts R U order lift := by
  classical
  have ⟨upper, above⟩ := Classical.axiomOfChoice directed
  let body (next : Term → Term) : Term → Term
    | .var x => .var x
    | .app f ts =>
      if Escapes R U f ts then upper (.app f (ts.map next) :: (successors R (.app f ts)).map next)
      else .app f (ts.map next)
  obtain ⟨lift, unfold⟩ : ∃ lift : Term → Term,
      ∀ s, lift s = body (fun t => if Shrinks R s t then lift t else t) s :=
    ⟨Shrinks.wellFounded.fix fun s next =>
      body (fun t => if h : Shrinks R s t then next t h else t) s,
      fun s => WellFounded.fix_eq ..⟩
  have args {f ts} (h : Terminating R (.app f ts)) :
      ts.map (fun t => if Shrinks R (.app f ts) t then lift t else t) = ts.map lift :=
    List.map_congr_left fun t arg => if_pos ⟨h, .inr arg⟩
  refine ⟨lift, fun h stays => ?_, fun {f ts} h escapes => ?_⟩
  · rw [unfold]; simp only [body, if_neg stays, args h]
  · rw [unfold (.app f ts)]; simp only [body, if_pos escapes, args h]
    exact ⟨above _ _ (.head _), fun t step =>
      above _ _ (.tail _ (List.mem_map.2
        ⟨t, successors_complete proper step, if_pos ⟨h, .inl step⟩⟩))⟩

namespace Lifts

private theorem lhs (lifts : Lifts R U order lift) (h : Terminating R (t.subst σ)) :
    Star order.ge (lift (t.subst σ)) (t.subst (lift ∘ σ)) := by
  induction t with
  | var x => simpa using .refl _
  | app f ts ih =>
    simp only [Term.subst_app] at h ⊢
    have args := order.closed.args f fun t arg => ih t arg (h.arg (List.mem_map_of_mem arg))
    by_cases escapes : Escapes R U f (ts.map (.subst σ))
    · exact .head (lifts.bound h escapes).1 (by simpa [Function.comp_def] using args)
    · simpa [lifts.plain h escapes, Function.comp_def] using args

private theorem rhs (lifts : Lifts R U order lift) (h : Terminating R (t.subst σ))
    (called : calls R t ⊆ U) : lift (t.subst σ) = t.subst (lift ∘ σ) := by
  induction t with
  | var x => simp
  | app f ts ih =>
    simp only [calls, List.append_subset] at called
    rw [Term.subst_app] at h ⊢
    rw [lifts.plain h fun ⟨us, steps, rule, mem, other, τ, redex⟩ =>
      other (called.1 (List.mem_filter.2 ⟨mem, (redex ▸ capBelow_reduct steps).mayFill⟩))]
    simpa using fun t arg => ih t arg (h.arg (List.mem_map_of_mem arg))
      fun _ mem => called.2 (List.mem_flatMap.2 ⟨t, arg, mem⟩)

private theorem step (lifts : Lifts R U order lift) (proper : ∀ rule ∈ R, rule.Proper)
    (closed : ∀ rule ∈ U, calls R rule.rhs ⊆ U) (orients : order.Orients U) (step : Rewrite R s t)
    (h : Terminating R s) : Star order.ge (lift s) (lift t) := by
  induction step with
  | @root rule σ mem =>
    by_cases usable : rule ∈ U
    · rw [lifts.rhs (h.inv (.root σ mem)) (closed rule usable)]
      exact (lifts.lhs h).tail (order.weakly_sound (orients rule usable) _)
    have step := Rewrite.root σ mem
    obtain ⟨_ | ⟨f, ls⟩, r⟩ := rule
    · cases (proper _ mem).1
    rw [Term.subst_app] at h step ⊢
    exact .single <|
      (lifts.bound h ⟨_, .same fun _ _ => .refl _, _, mem, usable, σ, Term.subst_app.symm⟩).2 _ step
  | @arg a b f before after inner ih =>
    by_cases escapes : Escapes R U f (before ++ a :: after)
    · exact .single ((lifts.bound h escapes).2 _ (.arg f _ _ inner))
    have one := All₂.one .refl before after (Star.single inner)
    rw [lifts.plain h escapes, lifts.plain (h.inv (.arg f _ _ inner)) fun ⟨us, more, rest⟩ =>
      escapes ⟨us, (one.flip.peak more).imp fun _ _ ⟨_, _, h, k⟩ => h.trans k, rest⟩]
    simpa using order.closed.star f _ _ (ih (h.arg (by simp)))

end Lifts

theorem NoChain.of_order (proper : ∀ rule ∈ R, rule.Proper) (directed : order.Directed)
    (sides : ∀ pair ∈ P, pair.lhs.isVar = false ∧ pair.rhs.isVar = false)
    (called : ∀ pair ∈ P, ∀ a ∈ pair.rhs.args, calls R a ⊆ U)
    (closed : ∀ rule ∈ U, calls R rule.rhs ⊆ U) (usable : order.Orients U) (pairs : order.Orients P)
    (rest : NoChain R (order.keep P)) : NoChain R P := by
  have ⟨lift, lifts⟩ := exists_lifts (U := U) proper directed
  refine .of_measure order.wellFounded (fun | .var x => .var x | .app f ts => .app f (ts.map lift))
    (fun s u link => ?_) rest
  obtain @⟨f, ss, ts, _, before, steps, ⟨⟨l, r⟩, mem, σ, source, rfl⟩, after⟩ := link
  obtain _ | ⟨f', ls⟩ := l
  · cases (sides _ mem).1
  obtain _ | ⟨g, rs⟩ := r
  · cases (sides _ mem).2
  have redex := source
  simp only [Term.subst_app] at redex after ⊢
  cases redex
  have left : Star order.ge (.app f (ss.map lift)) ((Term.app f ls).subst (lift ∘ σ)) := by
    rw [Term.subst_app]
    refine order.closed.symbols f (All₂.map_left.2 (All₂.map_right.2 ?_))
    exact (All₂.map_right.1 steps).imp_mem fun s arg l _ steps =>
      ((steps.tail_induction (P := fun t => Star order.ge (lift s) (lift t)) (.refl _)
        fun _ _ earlier step ih => ih.trans <|
          lifts.step proper closed usable step ((before s arg).reduct earlier))).trans
        (lifts.lhs ((before s arg).reduct steps))
  have right : Term.app g ((rs.map (.subst σ)).map lift) = (Term.app g rs).subst (lift ∘ σ) := by
    simpa using fun r arg => lifts.rhs (after _ (List.mem_map_of_mem arg)) (called _ mem r arg)
  rw [right]
  refine ⟨left.tail (order.weakly_sound (pairs _ mem) _), ?_⟩
  cases test : order.strictly (.app f ls) (.app g rs)
  · exact .inr (.link before steps ⟨_, List.mem_filter.2 ⟨mem, by simp [test]⟩, σ, by simp⟩ after)
  · exact .inl ⟨_, left, order.strictly_sound test _⟩

end Koblenz
