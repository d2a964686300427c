import Koblenz.Rewriting.Numbering
import Koblenz.Rewriting.Pairwise
import Koblenz.Rewriting.Properties
import Koblenz.Rewriting.Signature
import Koblenz.Rewriting.Subterm

/-!
# Confluence does not depend on the signature

If a system is confluent on the terms over its signature, it is confluent on all terms. A subterm
whose root is not in the signature is an *alien*. No rule changes the root of an alien. Replace each
outermost alien by a variable, the same one for aliens with one root and convertible arguments. This
turns conversions into conversions over the signature, whose ends join. By induction on the size,
the aliens that share a variable have a common reduct, and putting that back joins the terms.
-/

namespace Koblenz
namespace Extension

variable (R : TRS)

/-- The terms are equal, or have one root and convertible arguments. -/
def Alike (s t : Term) : Prop :=
  s = t ∨ ∃ f ss ts, s = .app f ss ∧ t = .app f ts ∧ All₂ (Convertible (Rewrite R.rules)) ss ts

/-- A variable for the class of `t`. -/
noncomputable def name (t : Term) : Nat := (Classical.epsilon (Alike R t)).number

/-- The term with variables in place of its variables and outermost aliens. -/
noncomputable def top : Term → Term
  | .var x => .var (name R (.var x))
  | .app f args =>
    if R.signature[f]? = some args.length then .app f (args.map top)
    else .var (name R (.app f args))

variable {R} {s t u : Term}

theorem Alike.symm : Alike R s t → Alike R t s
  | .inl same => .inl same.symm
  | .inr ⟨f, ss, ts, hs, ht, args⟩ => .inr ⟨f, ts, ss, ht, hs, args.flip.imp fun _ _ => .symm⟩

theorem Alike.trans (h : Alike R s t) (k : Alike R t u) : Alike R s u := by
  obtain rfl | ⟨f, ss, ts, rfl, rfl, first⟩ := h
  · exact k
  obtain rfl | ⟨_, _, us, ⟨⟩, rfl, second⟩ := k
  · exact .inr ⟨f, ss, ts, rfl, rfl, first⟩
  · exact .inr ⟨f, ss, us, rfl, rfl,
      (first.flip.peak second).imp fun _ _ ⟨_, _, left, right⟩ => left.trans right⟩

theorem name_eq : name R s = name R t ↔ Alike R s t := by
  have chosen (t) : Alike R t (Classical.epsilon (Alike R t)) :=
    Classical.epsilon_spec ⟨t, .inl rfl⟩
  refine ⟨fun h => (Term.number_inj h ▸ chosen s).trans (chosen t).symm, fun h => ?_⟩
  have : Alike R s = Alike R t := funext fun _ => propext ⟨h.symm.trans, h.trans⟩
  rw [name, name, this]

theorem top_over (t : Term) : (top R t).Over R.signature := by
  induction t with
  | var x => simp [top]
  | app f args ih =>
    rw [top]; split
    · exact .app (by simpa) (by simpa using ih)
    · simp

theorem top_subst {σ : Subst} (over : t.Over R.signature) :
    top R (t.subst σ) = t.subst fun x => top R (σ x) := by
  induction over with
  | var x => simp
  | app arity _ ih => simpa [top, arity] using ih

theorem top_step (valid : R.Valid) (h : Rewrite R.rules s t) :
    Rewrites R.rules (top R s) (top R t) := by
  induction h with
  | root σ mem =>
    rw [top_subst (valid _ mem).1, top_subst (valid _ mem).2.1]
    exact .single (.root _ mem)
  | @arg s t f before after step ih =>
    simp only [top, List.length_append, List.length_cons]; split
    · simpa using Rewrite.closed.star f _ _ ih
    · rw [name_eq.2 (.inr ⟨f, _, _, rfl, rfl, .one .refl before after (.single step)⟩)]
      exact .refl _

/-- Putting reducts in place of the variables of `top t` gives a reduct of `t`. -/
theorem to_top {θ : Subst} (t : Term)
    (reduct : ∀ a ∈ t.subterms, Rewrites R.rules a (θ (name R a))) :
    Rewrites R.rules t ((top R t).subst θ) := by
  induction t with
  | var x => simpa [top] using reduct _ (Term.self_mem_subterms _)
  | app f args ih =>
    rw [top]; split
    · simpa using Rewrite.closed.args f (a := id) (b := .subst θ ∘ top R) fun t arg =>
        ih t arg fun a mem => reduct a (Term.mem_subterms_app arg mem)
    · simpa using reduct _ (Term.self_mem_subterms _)

variable (R) in
/-- Finitely many convertible terms, each smaller than `n`, have a common reduct. -/
def JoinsBelow (n : Nat) : Prop :=
  ∀ s (ts : List Term), (∀ t ∈ ts, t.size < n ∧ Convertible (Rewrite R.rules) s t) →
    ∃ v, ∀ t ∈ ts, Rewrites R.rules t v

theorem JoinsBelow.lists {n : Nat} (joins : JoinsBelow R n) (ss : List Term)
    (lists : List (List Term))
    (each : ∀ ts ∈ lists, All₂ (fun s t => t.size < n ∧ Convertible (Rewrite R.rules) s t) ss ts) :
    ∃ vs, ∀ ts ∈ lists, All₂ (Rewrites R.rules) ts vs := by
  induction ss generalizing lists with
  | nil => exact ⟨[], fun ts mem => by cases each ts mem; exact .nil⟩
  | cons s ss ih =>
    have ⟨v, heads⟩ := joins s (lists.map (·.headD s)) <| List.forall_mem_map.2 fun ts mem => by
      cases each ts mem; assumption
    have ⟨vs, tails⟩ := ih (lists.map (·.tail)) <| List.forall_mem_map.2 fun ts mem => by
      cases each ts mem; assumption
    refine ⟨v :: vs, fun ts mem => ?_⟩
    cases each ts mem
    exact .cons (heads _ (List.mem_map_of_mem mem)) (tails _ (List.mem_map_of_mem mem))

theorem JoinsBelow.alike {n : Nat} (joins : JoinsBelow R n) (s : Term) (ts : List Term)
    (each : ∀ t ∈ ts, t.size ≤ n ∧ Alike R s t) : ∃ v, ∀ t ∈ ts, Rewrites R.rules t v := by
  cases s with
  | var x =>
    refine ⟨.var x, fun t mem => ?_⟩
    obtain rfl | ⟨_, _, _, ⟨⟩, _⟩ := (each t mem).2
    exact .refl _
  | app f ss =>
    have shape (t) (mem : t ∈ ts) :
        ∃ us, t = .app f us ∧ All₂ (Convertible (Rewrite R.rules)) ss us := by
      obtain rfl | ⟨_, _, us, ⟨⟩, rest⟩ := (each t mem).2
      · exact ⟨ss, rfl, .same fun _ _ => .refl _⟩
      · exact ⟨us, rest⟩
    have ⟨vs, common⟩ := joins.lists ss (ts.map Term.args) <| List.forall_mem_map.2 fun t mem => by
      obtain ⟨us, rfl, args⟩ := shape t mem
      exact args.imp_mem fun _ _ u arg h =>
        ⟨Nat.lt_of_lt_of_le (Term.size_lt arg) (each _ mem).1, h⟩
    refine ⟨.app f vs, fun t mem => ?_⟩
    obtain ⟨us, rfl, _⟩ := shape t mem
    exact Rewrite.closed.symbols f (common _ (List.mem_map_of_mem mem))

theorem joinsBelow (valid : R.Valid) (cr : CR R.Step) : ∀ n, JoinsBelow R n
  | 0 => fun s _ each => ⟨s, fun t mem => nomatch (each t mem).1⟩
  | n + 1 => fun s ts each => by
    let parts := ts.flatMap Term.subterms
    have reducts (x : Nat) : ∃ v, ∀ a ∈ parts.filter (name R · = x), Rewrites R.rules a v := by
      refine (joinsBelow valid cr n).alike (Classical.epsilon (name R · = x)) _ fun a mem => ?_
      simp only [parts, List.mem_filter, List.mem_flatMap, decide_eq_true_eq] at mem
      have ⟨⟨t, ht, part⟩, named⟩ := mem
      exact ⟨by have := Term.size_le_of_mem_subterms part; have := (each t ht).1; omega,
        name_eq.1 ((Classical.epsilon_spec (p := (name R · = x)) ⟨a, named⟩).trans named.symm)⟩
    have ⟨θ, reduct⟩ := Classical.axiomOfChoice reducts
    have ⟨v, _, common⟩ := cr.joins_all (top R s) (ts.map (top R)) <| List.forall_mem_map.2
      fun t mem => (each t mem).2.lift (top R) fun _ _ step =>
        (valid.steps (top_step valid step) (top_over _)).convertible
    refine ⟨v.subst θ, fun t mem => .trans (to_top t fun a part => reduct _ a ?_)
      (Rewrites.subst θ (common _ (List.mem_map_of_mem mem)).rewrites)⟩
    exact List.mem_filter.2 ⟨List.mem_flatMap.2 ⟨t, mem, part⟩, decide_eq_true rfl⟩

end Extension

/-- A system is confluent over its signature just if it is confluent on all terms. -/
theorem TRS.Valid.cr_iff {R : TRS} (valid : R.Valid) : CR R.Step ↔ CR (Rewrite R.rules) := by
  refine ⟨fun cr => .of_joinable fun s t conversion => ?_, valid.cr⟩
  have ⟨v, common⟩ := Extension.joinsBelow valid cr (s.size + t.size + 1) s [s, t] <| by
    simpa using ⟨⟨by omega, .refl s⟩, by omega, conversion⟩
  exact ⟨v, common s (by simp), common t (by simp)⟩

end Koblenz
