import Koblenz.Rewriting.Cap
import Koblenz.Termination.DependencyPairs
import Koblenz.Termination.Relative

/-!
# Ruling out infinite chains

By the dependency graph, by any measure on the terms of a chain, and by the subterm criterion
(Hirokawa and Middeldorp 2004).
-/

namespace Koblenz

/-- The second pair may follow the first in a chain, as far as caps can tell. -/
def mayFollow (R : List Rule) (first second : Rule) : Bool :=
  match first.rhs with
  | .var _ => true
  | .app f args => second.lhs.mayFill (capBelow R f args)

abbrev NoneFollows (R firsts seconds : List Rule) : Prop :=
  ∀ first ∈ firsts, ∀ second ∈ seconds, mayFollow R first second = false

variable {R P P' : List Rule} {s t u : Term}

theorem NoneFollows.elim (none : NoneFollows R P P') (first : Calls R P s t)
    (second : Calls R P' t u) :
    False := by
  obtain ⟨_, _, ⟨⟨l, r⟩, mem, σ, _, result⟩, _⟩ := first
  obtain ⟨_, steps, ⟨next, mem', τ, source, _⟩, _⟩ := second
  have never := none _ mem next mem'
  obtain _ | ⟨g, rs⟩ := r
  · cases never
  rw [Term.subst_app] at result
  cases result
  exact Bool.false_ne_true (never.symm.trans (source ▸ capBelow_reduct steps).mayFill)

theorem Calls.of_append : Calls R (P ++ P') s u → Calls R P s u ∨ Calls R P' s u
  | .link before steps ⟨rule, mem, rest⟩ after =>
    (List.mem_append.1 mem).imp (.link before steps ⟨rule, ·, rest⟩ after)
      (.link before steps ⟨rule, ·, rest⟩ after)

namespace NoChain

theorem of_instances (finite : NoChain R P') (each : ∀ pair ∈ P, RootStep P' pair.lhs pair.rhs) :
    NoChain R P :=
  Subrelation.wf (h₂ := finite) fun
    | .link before steps ⟨pair, mem, σ, source, result⟩ after =>
      .link before steps (source ▸ result ▸ (each pair mem).subst σ) after

theorem of_noneFollows (none : NoneFollows R P P) : NoChain R P :=
  ⟨fun s => ⟨s, fun t first => ⟨t, fun _ second => (none.elim first second).elim⟩⟩⟩

/-- A chain that has left the first pairs never comes back to them. -/
theorem append (first : NoChain R P) (rest : NoChain R P') (none : NoneFollows R P' P) :
    NoChain R (P ++ P') := by
  have left (t) : ∀ s, Calls R P' s t → Acc (fun u s => Calls R (P ++ P') s u) t := by
    induction t using WellFounded.induction rest with | _ t ih =>
    exact fun s came => ⟨t, fun u next => next.of_append.elim (none.elim came · |>.elim)
      fun stays => ih u stays t stays⟩
  refine ⟨fun s => ?_⟩
  induction s using WellFounded.induction first with | _ s ih =>
  exact ⟨s, fun t next => next.of_append.elim (ih t) (left t s)⟩

/-- Pairs can be removed if they lower a measure that no link raises. -/
theorem of_measure {gt ge : Term → Term → Prop} (wf : RelativeSN gt ge) (measure : Term → Term)
    (each : ∀ s u, Calls R P s u → Star ge (measure s) (measure u) ∧
      (Descends gt ge (measure s) (measure u) ∨ Calls R P' s u)) (rest : NoChain R P') :
    NoChain R P := by
  refine Subrelation.wf (fun link => ⟨_, .refl _, link⟩) <| RelativeSN.remove
    (removed := fun s u => Descends gt ge (measure s) (measure u)) ?_ (.of_wellFounded rest)
    (fun _ _ => id) (fun s u link => (each s u link).2) fun s u link => (each s u link).2
  exact Subrelation.wf (r := InvImage (fun c a => Descends gt ge a c) measure)
    (fun ⟨_, links, v, more, last⟩ =>
      ⟨v, (links.lift measure fun s u link => (each s u link).1).trans more, last⟩)
    (InvImage.wf measure wf)

end NoChain

/-- The argument that is chosen for the root. -/
def project (chosen : Nat → Nat) : Term → Option Term
  | .var _ => none
  | .app f args => args[chosen f]?

/-- The chosen argument of the right side is a subterm of that of the left side. -/
def Rule.projects (pair : Rule) (chosen : Nat → Nat) : Bool :=
  (project chosen pair.lhs).any fun a => (project chosen pair.rhs).any (· ∈ a.subterms)

private theorem project_subst {chosen : Nat → Nat} {a : Term} (σ : Subst)
    (h : project chosen t = some a) :
    project chosen (t.subst σ) = some (a.subst σ) := by
  cases t <;> simp_all [project]

/-- The subterm criterion. -/
theorem NoChain.of_projection {chosen : Nat → Nat} (each : ∀ pair ∈ P, pair.projects chosen = true)
    (rest : NoChain R (P.filter fun pair => project chosen pair.lhs = project chosen pair.rhs)) :
    NoChain R P := by
  refine .of_measure (.of_wellFounded (Shrinks.wellFounded (R := R)))
    (fun t => (project chosen t).getD t) (fun s u link => ?_) rest
  obtain @⟨f, ss, ts, _, before, steps, ⟨pair, mem, σ, source, rfl⟩, after⟩ := link
  obtain ⟨a, left, b, right, part⟩ :
      ∃ a, project chosen pair.lhs = some a ∧ ∃ b, project chosen pair.rhs = some b ∧
          b ∈ a.subterms := by
    simpa [Rule.projects, Option.any_eq_true] using each pair mem
  have ⟨start, found, toA⟩ :=
    steps.of_getElem? (source ▸ project_subst σ left : project _ (.app f ts) = _)
  have terminating := before start (List.mem_of_getElem? found)
  have first := Shrinks.of_rewrites terminating toA
  have second := Shrinks.of_subterm (terminating.reduct toA) (Term.subterms_subst σ part)
  rw [project_subst σ right, show project chosen (.app f ss) = _ from found]
  refine ⟨first.trans second, ?_⟩
  obtain rfl | ⟨c, inside, arg⟩ := Term.subterm_cases part
  · exact .inr (.link before steps
      ⟨pair, List.mem_filter.2 ⟨mem, by simp [left, right]⟩, σ, source, rfl⟩ after)
  · have inside := Term.subterms_subst σ inside
    exact .inl ⟨_, first.trans (Shrinks.of_subterm (terminating.reduct toA) inside),
      (terminating.reduct toA).subterm inside, .inr (Term.args_subst σ arg)⟩

end Koblenz
