import Koblenz.Rewriting.Relation

/-!
# Ground rewriting of curried terms

A curried term is built from leaves by one binary operation, application. A ground system rewrites
them with no substitution, so a variable is just a leaf that no rule has.
-/

namespace Koblenz.Ground

inductive Curried
  | var (x : Nat)
  | symbol (f : Nat)
  | apply (left right : Curried)

open Curried

/-- A step by the ground rules `rules`, each of which is a pair of terms. -/
inductive Step (rules : Curried → Curried → Prop) : Curried → Curried → Prop
  | root {l r : Curried} : rules l r → Step rules l r
  | left {s t : Curried} (u : Curried) : Step rules s t → Step rules (apply s u) (apply t u)
  | right {s t : Curried} (u : Curried) : Step rules s t → Step rules (apply u s) (apply u t)

/-- The terms are equal, or are applications whose arguments are related by `r`. -/
inductive Inside (r : Curried → Curried → Prop) : Curried → Curried → Prop
  | refl (s : Curried) : Inside r s s
  | apply {s₁ s₂ t₁ t₂ : Curried} : r s₁ t₁ → r s₂ t₂ → Inside r (apply s₁ s₂) (apply t₁ t₂)

variable {rules r : Curried → Curried → Prop} {s t u s₁ s₂ t₁ t₂ : Curried}

theorem steps_apply (left : Star (Step rules) s₁ t₁) (right : Star (Step rules) s₂ t₂) :
    Star (Step rules) (apply s₁ s₂) (apply t₁ t₂) :=
  (left.map (apply · s₂) fun _ _ => .left _).trans (right.map (apply t₁) fun _ _ => .right _)

theorem convertible_apply (left : Convertible (Step rules) s₁ t₁)
    (right : Convertible (Step rules) s₂ t₂) :
    Convertible (Step rules) (apply s₁ s₂) (apply t₁ t₂) :=
  (left.lift (apply · s₂) fun _ _ h => .single (Step.left _ h)).trans
    (right.lift (apply t₁) fun _ _ h => .single (Step.right _ h))

theorem joinable_apply : Joinable (Step rules) s₁ t₁ → Joinable (Step rules) s₂ t₂ →
    Joinable (Step rules) (apply s₁ s₂) (apply t₁ t₂) :=
  fun ⟨_, a₁, b₁⟩ ⟨_, a₂, b₂⟩ => ⟨_, steps_apply a₁ a₂, steps_apply b₁ b₂⟩

theorem normal_left (h : NormalForm (Step rules) (apply s t)) : NormalForm (Step rules) s :=
  fun _ step => h _ (.left t step)

theorem normal_right (h : NormalForm (Step rules) (apply s t)) : NormalForm (Step rules) t :=
  fun _ step => h _ (.right s step)

namespace Inside

theorem trans (h : Inside (Star r) s t) (k : Inside (Star r) t u) : Inside (Star r) s u := by
  cases h with
  | refl => exact k
  | apply h₁ h₂ =>
    cases k with
    | refl => exact .apply h₁ h₂
    | apply k₁ k₂ => exact .apply (h₁.trans k₁) (h₂.trans k₂)

theorem steps : Inside (Star (Step rules)) s t → Star (Step rules) s t
  | .refl _ => .refl _
  | .apply left right => steps_apply left right

theorem from_apply (h : Inside (Star r) (.apply s₁ s₂) t) :
    ∃ t₁ t₂, t = .apply t₁ t₂ ∧ Star r s₁ t₁ ∧ Star r s₂ t₂ := by
  cases h with
  | refl => exact ⟨_, _, rfl, .refl _, .refl _⟩
  | apply left right => exact ⟨_, _, rfl, left, right⟩

theorem to_apply (h : Inside (Star r) s (.apply t₁ t₂)) :
    ∃ s₁ s₂, s = .apply s₁ s₂ ∧ Star r s₁ t₁ ∧ Star r s₂ t₂ := by
  cases h with
  | refl => exact ⟨_, _, rfl, .refl _, .refl _⟩
  | apply left right => exact ⟨_, _, rfl, left, right⟩

end Inside

theorem Step.root_or_inside : Step rules s t → rules s t ∨ Inside (Star (Step rules)) s t
  | .root rule => .inl rule
  | .left _ step => .inr (.apply (.single step) (.refl _))
  | .right _ step => .inr (.apply (.refl _) (.single step))

/-- A derivation stays below the root, or does so until it reaches a left side. -/
theorem first_root_step (h : Star (Step rules) s t) :
    Inside (Star (Step rules)) s t ∨
    ∃ l r, rules l r ∧ Inside (Star (Step rules)) s l ∧ Star (Step rules) l t := by
  induction h with
  | refl => exact .inl (.refl _)
  | head step rest ih =>
    obtain rule | inside := step.root_or_inside
    · exact .inr ⟨_, _, rule, .refl _, .head step rest⟩
    · exact ih.imp inside.trans fun ⟨l, r, rule, before, after⟩ =>
        ⟨l, r, rule, inside.trans before, after⟩

/-- A conversion stays below the root, or passes a left side. -/
theorem convertible_cases (h : Convertible (Step rules) s t) :
    Inside (Convertible (Step rules)) s t ∨ ∃ l r, rules l r ∧ Convertible (Step rules) l s := by
  induction h with
  | refl => exact .inl (.refl _)
  | @head a b _ step _ ih =>
    have back : Convertible (Step rules) b a := Star.single step.symm
    have extend (inside : Inside (Convertible (Step rules)) a b) :=
      ih.imp inside.trans fun ⟨l, r, rule, h⟩ =>
        (⟨l, r, rule, h.trans back⟩ : ∃ l r, rules l r ∧ Convertible (Step rules) l a)
    match step with
    | .inl (.root rule) => exact .inr ⟨_, _, rule, .refl _⟩
    | .inr (.root rule) => exact .inr ⟨_, _, rule, back⟩
    | .inl (.left _ h) => exact extend (.apply (.single h) (.refl _))
    | .inl (.right _ h) => exact extend (.apply (.refl _) (.single h))
    | .inr (.left _ h) => exact extend (.apply (.symm (.single h)) (.refl _))
    | .inr (.right _ h) => exact extend (.apply (.refl _) (.symm (.single h)))

end Koblenz.Ground
