import Koblenz.Ground.Unique
import Koblenz.Rewriting.Properties

/-!
# CR and NFP of a ground system

Each node rewrites to an *end*. Each term of a class rewrites to an end too, unless it lies on a
*stable* side. That leaves finitely many cases to join (after Felgenhauer 2018, sections 6 and 7).
-/

namespace Koblenz.Ground

open Graph Classes

variable {G : Graph} {C : Classes G} {s t : Curried} {c n : G.Node}

structure Ends (C : Classes G) where
  IsEnd : G.Node → Prop
  /-- Holds of the nodes that name the stable sides. -/
  Stable : G.Node → Prop
  reach : ∀ n, ∃ e, IsEnd e ∧ G.Reaches n e
  /-- On a side that is not stable, the arguments rewrite to ends, and then the whole to a node. -/
  unstable : ∀ n c d, C.side n = n → G.sideOf C.cls n = some (c, d) → ¬ Stable n →
    (∀ p, Stable p → C.cls p ≠ c ∧ C.cls p ≠ d) ∧
    ∀ a b, IsEnd a → IsEnd b → C.cls a = c → C.cls b = d →
      ∃ m, G.Steps (.apply (G.term a) (G.term b)) (G.term m)

namespace Ends

/-- A term of a class rewrites to an end, or lies on a stable side. -/
theorem cases (E : Ends C) (h : C.In s c) :
    (∃ e, E.IsEnd e ∧ G.Steps s (G.term e)) ∨
    ∃ p c₁ c₂ s₁ s₂, E.Stable p ∧ C.cls p = c ∧ G.sideOf C.cls p = some (c₁, c₂) ∧
      s = .apply s₁ s₂ ∧ C.In s₁ c₁ ∧ C.In s₂ c₂ := by
  induction h with
  | @symbol n _ shape => exact .inl (term_symbol shape ▸ E.reach n)
  | @apply n c d s t side hs ht left right =>
    have named := (C.sideOf_side n).trans side
    by_cases stable : E.Stable (C.side n)
    · exact .inr ⟨_, c, d, s, t, stable, C.side_cls n, named, rfl, hs, ht⟩
    have ⟨noneBelow, becomes⟩ := E.unstable _ c d (C.side_eq named side) named stable
    obtain ⟨a, ha, sa⟩ | ⟨p, _, _, _, _, hp, same, _⟩ := left
    · obtain ⟨b, hb, tb⟩ | ⟨p, _, _, _, _, hp, same, _⟩ := right
      · have ⟨m, steps⟩ := becomes a b ha hb (hs.steps sa).cls_eq (ht.steps tb).cls_eq
        have ⟨e, he, last⟩ := E.reach m
        exact .inl ⟨e, he, ((steps_apply sa tb).trans steps).trans last⟩
      · exact absurd same (noneBelow p hp).2
    · exact absurd same (noneBelow p hp).1

/-- The further conditions for CR. -/
structure Join (E : Ends C) : Prop where
  ends : ∀ a b, E.IsEnd a → E.IsEnd b → C.cls a = C.cls b → Joinable G.Step (G.term a) (G.term b)
  single : ∀ p q, E.Stable p → E.Stable q → C.cls p = C.cls q → p = q
  onto : ∀ e p, E.IsEnd e → E.Stable p → C.cls e = C.cls p → ∃ m, G.Reaches e m ∧ C.side m = p

private theorem Join.node {E : Ends C} (J : E.Join) (s : Curried) (n : G.Node)
    (h : C.In s (C.cls n)) : Joinable G.Step s (G.term n) := by
  have ⟨e, he, ne⟩ := E.reach n
  have same := C.cls_eq ne.convertible
  match s, E.cases h with
  | s, .inl ⟨a, ha, sa⟩ =>
    exact .of_reducts sa ne (J.ends a e ha he ((h.steps sa).cls_eq.trans same))
  | _, .inr ⟨p, _, _, s₁, s₂, hp, cls, side, rfl, h₁, h₂⟩ =>
    obtain ⟨m, em, rfl⟩ := J.onto e p he hp (cls.trans same).symm
    obtain ⟨l, r, shape, rfl, rfl⟩ := shape_of_sideOf ((C.sideOf_side m).symm.trans side)
    refine .of_reducts (.refl _) (ne.trans em) ?_
    rw [term_apply shape]
    exact joinable_apply (J.node s₁ l h₁) (J.node s₂ r h₂)
termination_by sizeOf s

private theorem Join.within {E : Ends C} (J : E.Join) (s t : Curried) (c : G.Node)
    (hs : C.In s c) (ht : C.In t c) : Joinable G.Step s t := by
  match s, E.cases hs with
  | s, .inl ⟨a, _, sa⟩ =>
    exact .of_reducts sa (.refl _) (J.node t a ((hs.steps sa).cls_eq ▸ ht)).symm
  | _, .inr ⟨p, _, _, s₁, s₂, hp, clsP, sideP, rfl, s₁In, s₂In⟩ =>
    obtain ⟨b, _, tb⟩ | ⟨q, _, _, t₁, t₂, hq, clsQ, sideQ, rfl, t₁In, t₂In⟩ := E.cases ht
    · exact .of_reducts (.refl _) tb (J.node _ b ((ht.steps tb).cls_eq ▸ hs))
    · cases J.single p q hp hq (clsP.trans clsQ.symm)
      cases sideP.symm.trans sideQ
      exact joinable_apply (J.within s₁ t₁ _ s₁In t₁In) (J.within s₂ t₂ _ s₂In t₂In)
termination_by sizeOf s

theorem Join.cr {E : Ends C} (J : E.Join) : CR G.Step :=
  .of_joinable (C.convertible_induction .refl (fun _ _ _ _ => joinable_apply) J.within)

/-- The further conditions for NFP: a normal node is the only end of its class, and no side but its
own is stable there. -/
def Normalise (E : Ends C) : Prop :=
  ∀ n, G.Normal (G.term n) →
    (∀ e, E.IsEnd e → C.cls e = C.cls n → e = n) ∧ ∀ p, E.Stable p → C.cls p = C.cls n → p = C.side n

private theorem Normalise.node {E : Ends C} (N : E.Normalise) (s : Curried) (n : G.Node)
    (h : C.In s (C.cls n)) (normal : G.Normal (G.term n)) : G.Steps s (G.term n) := by
  match s, E.cases h with
  | s, .inl ⟨e, he, se⟩ => exact (N n normal).1 e he (h.steps se).cls_eq ▸ se
  | _, .inr ⟨p, _, _, s₁, s₂, hp, cls, side, rfl, h₁, h₂⟩ =>
    cases (N n normal).2 p hp cls
    obtain ⟨l, r, shape, rfl, rfl⟩ := shape_of_sideOf ((C.sideOf_side n).symm.trans side)
    rw [term_apply shape] at normal ⊢
    exact steps_apply (N.node s₁ l h₁ (normal_left normal)) (N.node s₂ r h₂ (normal_right normal))
termination_by sizeOf s

theorem Normalise.nfp {E : Ends C} (N : E.Normalise) (U : UniqueForms C fun _ => True) :
    NFP G.Step :=
  C.convertible_induction (fun _ _ => .refl _)
    (fun _ _ _ _ left right h => steps_apply (left (normal_left h)) (right (normal_right h)))
    fun s _ _ hs ht normal => by
      obtain ⟨n, rfl, -⟩ := U.node ht trivial normal
      exact N.node s n (ht.cls_eq ▸ hs) normal

end Ends

end Koblenz.Ground
