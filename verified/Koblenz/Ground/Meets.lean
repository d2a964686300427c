import Koblenz.Ground.Closed
import Koblenz.Ground.Unique

/-!
# UNR of a ground system

A least fork to two normal forms passes a node, and every normal form that a node reaches is a node.
The set that a node *meets* holds every node with which it has a common ancestor, and is marked if
it has one with a *stray*, a normal form that is no node (after Felgenhauer 2018, section 5). Only
the classes in a *scope* need this; the others have unique normal forms.
-/

namespace Koblenz.Ground

open Graph

variable {G : Graph} {ι : Type}

/-- Each normal node of `A`, applied to each normal node of `B`, is a node. -/
def AllListed (has : ι → G.Node → Prop) (A B : ι) : Prop :=
  ∀ l r, has A l → has B r → G.Normal (G.term l) → G.Normal (G.term r) → ∃ n, G.shape n = .apply l r

/-- `Y` has all that `X` has, strays included. -/
def Includes (has : ι → G.Node → Prop) (stray : ι → Prop) (X Y : ι) : Prop :=
  (∀ n, has X n → has Y n) ∧ (stray X → stray Y)

/-- The set stands for some normal form. -/
def HasForm (has : ι → G.Node → Prop) (stray : ι → Prop) (X : ι) : Prop :=
  stray X ∨ ∃ n, has X n ∧ G.Normal (G.term n)

/-- The conditions on an application that meets `X`, whose arguments meet `A` and `B` and have their
reducts in `A'` and `B'`. -/
structure Applied (has : ι → G.Node → Prop) (stray : ι → Prop) (meets : G.Node → ι)
    (X A B A' B' : ι) : Prop where
  inherit : ∀ n l r, G.shape n = .apply l r → has A' l → has B' r → Includes has stray X (meets n)
  listed : AllListed has A' B'
  product : HasProduct has X A B
  marked : stray X ∨ AllListed has A B ∧
    (HasForm has stray A → HasForm has stray B → ¬ stray A ∧ ¬ stray B)

structure Meets (C : Classes G) (has : ι → G.Node → Prop) where
  scope : G.Node → Prop
  stray : ι → Prop
  meets : G.Node → ι
  closed : Closed has
  own : ∀ n, scope (C.cls n) → has (meets n) n
  rule : ∀ l r, scope (C.cls l) → r ∈ G.rightSides l → Includes has stray (meets l) (meets r)
  apply : ∀ n l r, scope (C.cls n) → G.shape n = .apply l r → scope (C.cls l) ∧ scope (C.cls r) ∧
    ∃ A B, has A l ∧ has B r ∧ Applied has stray meets (meets n) (meets l) (meets r) A B
  normal : ∀ n, scope (C.cls n) → G.Normal (G.term n) →
    ¬ stray (meets n) ∧ ∀ m, has (meets n) m → G.Normal (G.term m) → m = n

namespace Meets

variable {C : Classes G} {has : ι → G.Node → Prop} (M : Meets C has) {m n : G.Node}

/-- Each normal form that a node reaches is a node. -/
theorem form_listed (t : Curried) (n : G.Node) (scope : M.scope (C.cls n))
    (h : G.Steps (G.term n) t) (normal : G.Normal t) : ∃ m, t = G.term m := by
  have ⟨m, hops, inside⟩ := last_node h
  rw [C.cls_eq (reaches_of_hops hops).convertible] at scope
  generalize same : G.term m = s at inside
  match s, t, inside with
  | _, _, .refl _ => exact ⟨m, same.symm⟩
  | _, _, .apply (t₁ := t₁) (t₂ := t₂) left right =>
    obtain ⟨l, r, shape, rfl, rfl⟩ := shape_of_apply same
    have ⟨scopeL, scopeR, A, B, hl, hr, applied⟩ := M.apply m l r scope shape
    have ⟨a, ha⟩ := form_listed t₁ l scopeL left (normal_left normal)
    have ⟨b, hb⟩ := form_listed t₂ r scopeR right (normal_right normal)
    subst ha hb
    have ⟨k, shape⟩ := applied.listed a b (M.closed.reaches hl left) (M.closed.reaches hr right)
      (normal_left normal) (normal_right normal)
    exact ⟨k, (term_apply shape).symm⟩
termination_by sizeOf t

private theorem hop (scope : M.scope (C.cls m)) (h : G.Hop m n) :
    Includes has M.stray (M.meets m) (M.meets n) := by
  obtain rule | inside := h
  · exact M.rule m n scope rule
  generalize hs : G.term m = s, ht : G.term n = t at inside
  cases inside with
  | refl => cases term_injective (hs.trans ht.symm); exact ⟨fun _ => id, id⟩
  | apply left right =>
    obtain ⟨l, r, shape, rfl, rfl⟩ := shape_of_apply hs
    obtain ⟨a, b, other, rfl, rfl⟩ := shape_of_apply ht
    have ⟨_, _, A, B, hl, hr, applied⟩ := M.apply m l r scope shape
    exact applied.inherit n a b other (M.closed.reaches hl left) (M.closed.reaches hr right)

/-- What a node meets, its reducts meet. -/
theorem inherits (scope : M.scope (C.cls m)) (h : G.Reaches m n) :
    Includes has M.stray (M.meets m) (M.meets n) := by
  have ⟨k, hops, inside⟩ := last_node h
  refine (hops.tail (.inr inside)).tail_induction
    (P := fun n => Includes has M.stray (M.meets m) (M.meets n)) ⟨fun _ => id, id⟩ ?_
  intro a b before hop ih
  have next := M.hop (C.cls_eq (reaches_of_hops before).convertible ▸ scope) hop
  exact ⟨fun n h => next.1 n (ih.1 n h), next.2 ∘ ih.2⟩

/-- A node meets each node with which it has a common ancestor. -/
theorem meets_node (u : Curried) (n m : G.Node) (scope : M.scope (C.cls n))
    (toN : G.Steps u (G.term n)) (toM : G.Steps u (G.term m)) : has (M.meets n) m := by
  have ⟨n', insideN, afterN⟩ := first_node toN
  have ⟨m', insideM, afterM⟩ := first_node toM
  rw [← C.cls_eq afterN.convertible] at scope
  refine (M.inherits scope afterN).1 m (M.closed.reaches ?_ afterM)
  match u with
  | .var _ | .symbol _ =>
    have same : G.term m' = G.term n' := by
      generalize G.term m' = s, G.term n' = t at insideM insideN
      cases insideM; cases insideN; rfl
    exact term_injective same ▸ M.own n' scope
  | .apply u₁ u₂ =>
    have ⟨_, _, termN, ul, ur⟩ := insideN.from_apply
    have ⟨_, _, termM, ua, ub⟩ := insideM.from_apply
    obtain ⟨l, r, shapeN, rfl, rfl⟩ := shape_of_apply termN
    obtain ⟨a, b, shapeM, rfl, rfl⟩ := shape_of_apply termM
    have ⟨scopeL, scopeR, _, _, _, _, applied⟩ := M.apply n' l r scope shapeN
    exact applied.product m' a b shapeM (meets_node u₁ l a scopeL ul ua)
      (meets_node u₂ r b scopeR ur ub)

/-- A normal form that has a common ancestor with a node is a node, or a stray that it meets. -/
theorem meets_form (u : Curried) (n : G.Node) (t : Curried) (scope : M.scope (C.cls n))
    (toN : G.Steps u (G.term n)) (toT : G.Steps u t) (normal : G.Normal t) :
    (∃ m, t = G.term m) ∨ M.stray (M.meets n) := by
  obtain inside | ⟨_, _, ⟨l, _, _, rfl, _⟩, before, after⟩ := first_root_step toT
  case inr =>
    have same := C.cls_eq (toN.convertible.symm.trans before.steps.convertible)
    exact .inl (M.form_listed t l (same ▸ scope) after normal)
  have ⟨n', insideN, afterN⟩ := first_node toN
  rw [← C.cls_eq afterN.convertible] at scope
  refine Or.imp_right (M.inherits scope afterN).2 ?_
  match u with
  | .var _ | .symbol _ =>
    refine .inl ⟨n', ?_⟩
    generalize G.term n' = s at insideN
    cases inside; cases insideN; rfl
  | .apply u₁ u₂ =>
    obtain ⟨t₁, t₂, rfl, ut₁, ut₂⟩ := inside.from_apply
    have ⟨_, _, termN, ul, ur⟩ := insideN.from_apply
    obtain ⟨l, r, shape, rfl, rfl⟩ := shape_of_apply termN
    have ⟨scopeL, scopeR, _, _, _, _, applied⟩ := M.apply n' l r scope shape
    refine applied.marked.symm.imp_left fun ⟨listed, noStray⟩ => ?_
    have left := meets_form u₁ l t₁ scopeL ul ut₁ (normal_left normal)
    have right := meets_form u₂ r t₂ scopeR ur ut₂ (normal_right normal)
    have ⟨noLeft, noRight⟩ := noStray
      (left.symm.imp_right fun ⟨a, h⟩ =>
        ⟨a, M.meets_node u₁ l a scopeL ul (h ▸ ut₁), h ▸ normal_left normal⟩)
      (right.symm.imp_right fun ⟨b, h⟩ =>
        ⟨b, M.meets_node u₂ r b scopeR ur (h ▸ ut₂), h ▸ normal_right normal⟩)
    obtain ⟨a, rfl⟩ := left.resolve_right noLeft
    obtain ⟨b, rfl⟩ := right.resolve_right noRight
    have ⟨k, shape⟩ := listed a b (M.meets_node u₁ l a scopeL ul ut₁)
      (M.meets_node u₂ r b scopeR ur ut₂) (normal_left normal) (normal_right normal)
    exact ⟨k, (term_apply shape).symm⟩

variable {chosen : G.Node → Prop}

/-- A fork that passes a node has one normal form at most. -/
private theorem through_node (U : UniqueForms C chosen) (all : ∀ c, chosen c ∨ M.scope c)
    {u s t : Curried} (toN : G.Steps u (G.term n)) (toS : G.Steps (G.term n) s) (toT : G.Steps u t)
    (ns : G.Normal s) (nt : G.Normal t) : s = t := by
  obtain unique | scope := all (C.cls n)
  · exact U.eq unique ((C.node_in n).steps toS)
      (((C.node_in n).convert toN.convertible.symm).steps toT) ns nt
  obtain ⟨a, rfl⟩ := M.form_listed s n scope toS ns
  rw [C.cls_eq toS.convertible] at scope
  have ⟨noStray, only⟩ := M.normal a scope ns
  obtain ⟨b, rfl⟩ := (M.meets_form u a t scope (toN.trans toS) toT nt).resolve_right noStray
  rw [only b (M.meets_node u a b scope (toN.trans toS) toT) nt]

theorem unr (U : UniqueForms C chosen) (all : ∀ c, chosen c ∨ M.scope c) : UNR G.Step := by
  intro u s t toS toT ns nt
  obtain insideS | ⟨_, _, ⟨l, _, _, rfl, _⟩, before, after⟩ := first_root_step toS
  case inr => exact M.through_node U all before.steps after toT ns nt
  obtain insideT | ⟨_, _, ⟨l, _, _, rfl, _⟩, before, after⟩ := first_root_step toT
  case inr => exact (M.through_node U all before.steps after toS nt ns).symm
  match u with
  | .var _ | .symbol _ => cases insideS; cases insideT; rfl
  | .apply u₁ u₂ =>
    obtain ⟨s₁, s₂, rfl, us₁, us₂⟩ := insideS.from_apply
    obtain ⟨t₁, t₂, rfl, ut₁, ut₂⟩ := insideT.from_apply
    rw [unr U all u₁ s₁ t₁ us₁ ut₁ (normal_left ns) (normal_left nt),
      unr U all u₂ s₂ t₂ us₂ ut₂ (normal_right ns) (normal_right nt)]

end Meets

end Koblenz.Ground
