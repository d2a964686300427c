import Koblenz.Rewriting.Rewrite

/-! # Valid systems, whose steps stay within the signature -/

namespace Koblenz

variable {F : Signature} {R : TRS} {s t : Term} {σ : Subst}

namespace Term

@[simp] theorem over_var {x : Nat} : (var x).Over F := .var x

theorem over_app {f : Nat} {args : List Term} :
    (app f args).Over F ↔ F[f]? = some args.length ∧ ∀ t ∈ args, t.Over F :=
  ⟨fun | .app arity each => ⟨arity, each⟩, fun h => .app h.1 h.2⟩

theorem over_subst : (t.subst σ).Over F ↔ t.Over F ∧ ∀ x ∈ t.vars, (σ x).Over F := by
  induction t with
  | var x => simp
  | app f args ih =>
    simp only [subst_app, over_app, List.length_map, List.forall_mem_map, vars_app,
      List.mem_flatMap, and_assoc]
    refine and_congr_right fun _ => ⟨fun h => ?_, fun h t arg => ?_⟩
    · exact ⟨fun t arg => ((ih t arg).1 (h t arg)).1,
        fun x ⟨t, arg, hx⟩ => ((ih t arg).1 (h t arg)).2 x hx⟩
    · exact (ih t arg).2 ⟨h.1 t arg, fun x hx => h.2 x ⟨t, arg, hx⟩⟩

/-- Decides `Over`. -/
def isOver (F : Signature) : Term → Bool
  | var _ => true
  | app f args => F[f]? == some args.length && args.attach.all fun ⟨t, _⟩ => isOver F t

theorem isOver_iff : t.isOver F = true ↔ t.Over F := by
  induction t with
  | var x => simp [isOver]
  | app f args ih => simpa [isOver, over_app] using fun _ => forall₂_congr ih
where
  forall₂_congr {args : List Term} {p q : Term → Prop} (h : ∀ t ∈ args, p t ↔ q t) :
      (∀ t ∈ args, p t) ↔ ∀ t ∈ args, q t :=
    forall_congr' fun t => imp_congr_right (h t)

instance : Decidable (t.Over F) := decidable_of_iff _ isOver_iff

end Term

/-- The left side is no variable, and has each variable of the right side. -/
def Rule.Proper (rule : Rule) : Prop :=
  rule.lhs.isVar = false ∧ ∀ x ∈ rule.rhs.vars, x ∈ rule.lhs.vars

instance (rule : Rule) : Decidable rule.Proper := inferInstanceAs (Decidable (_ ∧ _))

/-- A proper rule over the signature. -/
def Rule.Valid (F : Signature) (rule : Rule) : Prop :=
  rule.lhs.Over F ∧ rule.rhs.Over F ∧ rule.Proper

instance (rule : Rule) : Decidable (rule.Valid F) := inferInstanceAs (Decidable (_ ∧ _))

/-- Each rule is proper and over the signature. -/
def TRS.Valid (R : TRS) : Prop := ∀ rule ∈ R.rules, rule.Valid R.signature

namespace TRS.Valid

theorem proper (valid : R.Valid) : ∀ rule ∈ R.rules, rule.Proper :=
  fun rule mem => (valid rule mem).2.2

/-- Rewriting stays within the signature. -/
theorem over (valid : R.Valid) (h : Rewrite R.rules s t) (hs : s.Over R.signature) :
    t.Over R.signature := by
  induction h with
  | root σ mem =>
    have ⟨_, rhs, _, vars⟩ := valid _ mem
    exact Term.over_subst.2 ⟨rhs, fun x hx => (Term.over_subst.1 hs).2 x (vars x hx)⟩
  | arg f before after _ ih =>
    simp only [Term.over_app, List.length_append, List.length_cons, List.forall_mem_append,
      List.forall_mem_cons] at hs ⊢
    exact ⟨hs.1, hs.2.1, ih hs.2.2.1, hs.2.2.2⟩

theorem step (valid : R.Valid) (h : Rewrite R.rules s t) (hs : s.Over R.signature) : R.Step s t :=
  ⟨hs, valid.over h hs, h⟩

theorem steps (valid : R.Valid) (h : Rewrites R.rules s t) (hs : s.Over R.signature) :
    Star R.Step s t := by
  induction h with
  | refl => exact .refl _
  | head step _ ih => exact .head (valid.step step hs) (ih (valid.over step hs))

theorem normalForm (valid : R.Valid) (hs : s.Over R.signature) (h : NormalForm R.Step s) :
    NormalForm (Rewrite R.rules) s :=
  fun t step => h t (valid.step step hs)

end TRS.Valid

theorem Star.rewrites (h : Star R.Step s t) : Rewrites R.rules s t := h.mono fun _ _ h => h.2.2

theorem NormalForm.step (h : NormalForm (Rewrite R.rules) s) : NormalForm R.Step s :=
  fun t step => h t step.2.2

/-- A conversion is empty, or both its ends are over the signature. -/
theorem Convertible.over (h : Convertible R.Step s t) :
    s = t ∨ s.Over R.signature ∧ t.Over R.signature := by
  induction h with
  | refl => exact .inl rfl
  | head step _ ih =>
    have ⟨first, second⟩ := step.elim (fun h => And.intro h.1 h.2.1) fun h => ⟨h.2.1, h.1⟩
    exact .inr ⟨first, ih.elim (· ▸ second) (·.2)⟩

/-- What is confluent on all terms is confluent on the terms over its signature. -/
theorem TRS.Valid.cr (valid : R.Valid) (cr : CR (Rewrite R.rules)) : CR R.Step := by
  intro a b c left right
  obtain rfl | ⟨hb, hc⟩ := (left.convertible.symm.trans right.convertible).over
  · exact .refl _
  · have ⟨d, bd, cd⟩ := cr a b c left.rewrites right.rewrites
    exact ⟨d, valid.steps bd hb, valid.steps cd hc⟩

end Koblenz
