import Koblenz.Rewriting.Pairwise

/-! # Linear terms, and substitutions that are changed for some variables -/

namespace Koblenz

/-- No variable occurs twice. -/
abbrev Term.Linear (t : Term) : Prop := t.vars.Nodup

abbrev LeftLinear (rules : List Rule) : Prop := ∀ rule ∈ rules, rule.lhs.Linear

abbrev RightLinear (rules : List Rule) : Prop := ∀ rule ∈ rules, rule.rhs.Linear

/-- At most one step. -/
def AtMostOne {α : Type} (r : α → α → Prop) (a b : α) : Prop := a = b ∨ r a b

theorem AtMostOne.star {α : Type} {r : α → α → Prop} {a b : α} : AtMostOne r a b → Star r a b
  | .inl same => same ▸ .refl a
  | .inr step => .single step

theorem ClosedUnderContexts.atMostOne {r : Term → Term → Prop} (closed : ClosedUnderContexts r) :
    ClosedUnderContexts (AtMostOne r) :=
  fun _ _ f before after => Or.imp (· ▸ rfl) (closed f before after)

/-- `σ`, but with `v` for `x`. -/
def update (σ : Subst) (x : Nat) (v : Term) : Subst := fun y => if y = x then v else σ y

variable {σ : Subst} {f x : Nat} {t v : Term} {before after : List Term} {rules : List Rule}

theorem update_related {r : Term → Term → Prop} (refl : ∀ t, r t t) (h : r (σ x) v) (y : Nat) :
    r (σ y) (update σ x v y) := by
  unfold update; split
  · next same => exact same ▸ h
  · exact refl _

theorem Term.subst_update (absent : x ∉ t.vars) : t.subst (update σ x v) = t.subst σ :=
  subst_congr fun y mem => if_neg fun same : y = x => absent (same ▸ mem)

/-- A variable of one argument of a linear term is in no other. -/
theorem Term.Linear.focus (linear : (app f (before ++ t :: after)).Linear) (occurs : x ∈ t.vars) :
    t.Linear ∧ (app f (before ++ t :: after)).subst (update σ x v) =
      app f (before.map (subst σ) ++ t.subst (update σ x v) :: after.map (subst σ)) := by
  simp only [Linear, vars_app, List.flatMap_append, List.flatMap_cons, List.nodup_append] at linear
  have ⟨_, ⟨own, _, later⟩, earlier⟩ := linear
  refine ⟨own, ?_⟩
  rw [subst_app, List.map_append, List.map_cons,
    List.map_congr_left (l := before) fun s arg => subst_update fun mem =>
      earlier x (List.mem_flatMap.2 ⟨s, arg, mem⟩) x (List.mem_append_left _ occurs) rfl,
    List.map_congr_left (l := after) fun s arg => subst_update fun mem =>
      later x occurs x (List.mem_flatMap.2 ⟨s, arg, mem⟩) rfl]

theorem Term.Linear.arg {args : List Term} (linear : (app f args).Linear) (arg : t ∈ args) :
    t.Linear := by
  obtain ⟨_, _, rfl⟩ := List.append_of_mem arg
  simp only [Linear, vars_app, List.flatMap_append, List.flatMap_cons, List.nodup_append] at linear
  exact linear.2.1.1

/-- A step below a variable is a sequence of steps, one for each occurrence. -/
theorem Rewrite.under (step : Rewrite rules (σ x) v) (t : Term) :
    Rewrites rules (t.subst σ) (t.subst (update σ x v)) :=
  Rewrite.closed.subst t fun y _ => update_related .refl (.single step) y

theorem Rewrite.under_linear (step : Rewrite rules (σ x) v) (linear : t.Linear) :
    AtMostOne (Rewrite rules) (t.subst σ) (t.subst (update σ x v)) := by
  induction t with
  | var y => simpa using update_related (r := AtMostOne _) (fun _ => .inl rfl) (.inr step) y
  | app f args ih =>
    by_cases occurs : x ∈ (Term.app f args).vars
    · rw [Term.vars_app, List.mem_flatMap] at occurs
      obtain ⟨t, mem, inside⟩ := occurs
      have inner := ih t mem (linear.arg mem)
      obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
      rw [(linear.focus inside).2]
      simpa using Rewrite.closed.atMostOne f _ _ inner
    · exact .inl (Term.subst_update occurs).symm

/-- `t` is an instance of `l`, by a substitution that `r` relates to `σ`. -/
def InstanceAfter (r : Term → Term → Prop) (σ : Subst) (l t : Term) : Prop :=
  ∃ τ : Subst, (∀ x, r (σ x) (τ x)) ∧ t = l.subst τ

/-- The arguments of a linear term can be instantiated independently. -/
theorem InstanceAfter.app {r : Term → Term → Prop} {ls ts : List Term} (refl : ∀ t, r t t)
    (linear : (Term.app f ls).Linear) (each : All₂ (InstanceAfter r σ) ls ts) :
    InstanceAfter r σ (.app f ls) (.app f ts) := by
  suffices ∃ τ : Subst, (∀ x, r (σ x) (τ x)) ∧ ts = ls.map (.subst τ) by simpa [InstanceAfter]
  rw [Term.Linear, Term.vars_app] at linear
  induction each with
  | nil => exact ⟨σ, fun _ => refl _, rfl⟩
  | @cons l _ ls _ first _ ih =>
    rw [List.flatMap_cons, List.nodup_append] at linear
    obtain ⟨τ, related, rfl⟩ := first
    obtain ⟨τ', related', rfl⟩ := ih linear.2.1
    refine ⟨fun x => if x ∈ l.vars then τ x else τ' x, fun x => ?_, ?_⟩
    · dsimp only; split
      · exact related x
      · exact related' x
    · refine List.cons_eq_cons.2 ⟨Term.subst_congr fun x mem => (if_pos mem).symm, ?_⟩
      exact List.map_congr_left fun s arg => Term.subst_congr fun x mem =>
        (if_neg fun own => linear.2.2 x own x (List.mem_flatMap.2 ⟨s, arg, mem⟩) rfl).symm

end Koblenz
