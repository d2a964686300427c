import Koblenz.Ground.Graph

/-!
# Sets of nodes that are closed under rewriting

Take a family of sets. Each follows the rules, and each application in one has its arguments in two
sets of the family, all of whose applications it holds. Then each set holds every node that a member
rewrites to. The family is read as a tree automaton, whose languages rewriting does not leave.
-/

namespace Koblenz.Ground

open Graph

variable {G : Graph} {ι : Type} {has : ι → G.Node → Prop} {X : ι} {m n : G.Node} {s t : Curried}

/-- `X` has each node that applies a member of `A` to a member of `B`. -/
def HasProduct (has : ι → G.Node → Prop) (X A B : ι) : Prop :=
  ∀ n l r, G.shape n = .apply l r → has A l → has B r → has X n

/-- If the node is an application, it lies in a product that `X` has. -/
def Covered (has : ι → G.Node → Prop) (X : ι) (n : G.Node) : Prop :=
  ∀ l r, G.shape n = .apply l r → ∃ A B, has A l ∧ has B r ∧ HasProduct has X A B

/-- The conditions on the family. -/
def Closed (has : ι → G.Node → Prop) : Prop :=
  ∀ X n, has X n → (∀ r ∈ G.rightSides n, has X r) ∧ Covered has X n

private inductive Accepts (has : ι → G.Node → Prop) : ι → Curried → Prop
  | node {X : ι} {n : G.Node} : has X n → Accepts has X (G.term n)
  | apply {X A B : ι} {s t : Curried} :
    HasProduct has X A B → Accepts has A s → Accepts has B t → Accepts has X (.apply s t)

private theorem Accepts.mem (h : Accepts has X s) (same : G.term n = s) : has X n := by
  induction h generalizing n with
  | node mem => exact term_injective same ▸ mem
  | apply product _ _ left right =>
    have ⟨l, r, shape, hl, hr⟩ := shape_of_apply same
    exact product n l r shape (left hl.symm) (right hr.symm)

private theorem Accepts.split (closed : Closed has) (h : Accepts has X (.apply s t)) :
    ∃ A B, HasProduct has X A B ∧ Accepts has A s ∧ Accepts has B t := by
  generalize same : Curried.apply s t = u at h
  cases h with
  | node mem =>
    obtain ⟨l, r, shape, rfl, rfl⟩ := shape_of_apply same.symm
    have ⟨A, B, left, right, product⟩ := (closed X _ mem).2 l r shape
    exact ⟨A, B, product, .node left, .node right⟩
  | apply product left right => cases same; exact ⟨_, _, product, left, right⟩

private theorem Accepts.step (closed : Closed has) (step : G.Step s t) (h : Accepts has X s) :
    Accepts has X t := by
  induction step generalizing X with
  | root rule =>
    obtain ⟨l, r, rule, rfl, rfl⟩ := rule
    exact .node ((closed X l (h.mem rfl)).1 r rule)
  | left _ _ ih => have ⟨_, _, product, l, r⟩ := h.split closed; exact .apply product (ih l) r
  | right _ _ ih => have ⟨_, _, product, l, r⟩ := h.split closed; exact .apply product l (ih r)

theorem Closed.reaches (closed : Closed has) (mem : has X m) (h : G.Reaches m n) : has X n :=
  (h.keeps (P := Accepts has X) (fun _ _ => Accepts.step closed) (.node mem)).mem rfl

end Koblenz.Ground
