import Koblenz.Ground.Graph

/-!
# Classes of nodes

A partition of the nodes that is closed under the rules and under congruence is a deterministic tree
automaton, and conversion keeps the state of a term. A *side* is the pair of the classes of an
application's arguments: a transition of that automaton.
-/

namespace Koblenz.Ground

open Graph

/-- The classes of the arguments, if the node is an application. -/
def Graph.sideOf (G : Graph) (cls : G.Node → G.Node) (n : G.Node) : Option (G.Node × G.Node) :=
  match G.shape n with
  | .symbol _ => none
  | .apply l r => some (cls l, cls r)

structure Classes (G : Graph) where
  /-- The name of a node's class. -/
  cls : G.Node → G.Node
  /-- The node that names a node's side. -/
  side : G.Node → G.Node
  rule : ∀ {l r}, r ∈ G.rightSides l → cls l = cls r
  side_cls : ∀ n, cls (side n) = cls n
  sideOf_side : ∀ n, G.sideOf cls (side n) = G.sideOf cls n
  side_eq : ∀ {m n p}, G.sideOf cls m = some p → G.sideOf cls n = some p → side m = side n

namespace Classes

variable {G : Graph} (C : Classes G)

/-- The term lies in the class. -/
inductive In : Curried → G.Node → Prop
  | symbol {n : G.Node} {f : Nat} : G.shape n = .symbol f → In (.symbol f) (C.cls n)
  | apply {n c d : G.Node} {s t : Curried} :
    G.sideOf C.cls n = some (c, d) → In s c → In t d → In (.apply s t) (C.cls n)

variable {C} {s t : Curried} {c d m n l r : G.Node}

theorem sideOf_apply (h : G.shape n = .apply l r) : G.sideOf C.cls n = some (C.cls l, C.cls r) := by
  rw [sideOf, h]

theorem shape_of_sideOf (h : G.sideOf C.cls n = some (c, d)) :
    ∃ l r, G.shape n = .apply l r ∧ c = C.cls l ∧ d = C.cls r := by
  unfold sideOf at h
  split at h <;> cases h
  exact ⟨_, _, ‹_›, rfl, rfl⟩

variable (C) in
theorem node_in (n : G.Node) : C.In (G.term n) (C.cls n) := by
  induction n using Graph.induct with
  | symbol n f shape => exact term_symbol shape ▸ .symbol shape
  | apply n l r shape left right => exact term_apply shape ▸ .apply (sideOf_apply shape) left right

theorem In.unique (h : C.In s c) (other : C.In s d) : c = d := by
  induction h generalizing d with
  | symbol shape => cases other with | symbol same => rw [G.distinct (shape.trans same.symm)]
  | @apply n _ _ _ _ side _ _ left right =>
    cases other with | @apply m _ _ _ _ same l r =>
    rw [← left l, ← right r] at same
    rw [← C.side_cls n, C.side_eq side same, C.side_cls]

theorem In.cls_eq (h : C.In (G.term n) c) : C.cls n = c := (C.node_in n).unique h

private theorem in_iff (step : G.Step s t) : C.In s c ↔ C.In t c := by
  induction step generalizing c with
  | root rule =>
    obtain ⟨l, r, rule, rfl, rfl⟩ := rule
    exact ⟨fun h => h.cls_eq ▸ C.rule rule ▸ C.node_in r,
      fun h => h.cls_eq ▸ C.rule rule ▸ C.node_in l⟩
  | left _ _ ih =>
    exact ⟨fun | .apply n l r => .apply n (ih.1 l) r, fun | .apply n l r => .apply n (ih.2 l) r⟩
  | right _ _ ih =>
    exact ⟨fun | .apply n l r => .apply n l (ih.1 r), fun | .apply n l r => .apply n l (ih.2 r)⟩

/-- Conversion stays in a class. -/
theorem In.convert (h : C.In s c) (conversion : Convertible G.Step s t) : C.In t c :=
  Star.keeps (P := (C.In · c)) conversion
    (fun _ _ step => step.elim (fun h => (in_iff h).1) fun h => (in_iff h).2) h

theorem In.steps (h : C.In s c) (steps : G.Steps s t) : C.In t c := h.convert steps.convertible

variable (C) in
theorem cls_eq (h : Convertible G.Step (G.term m) (G.term n)) : C.cls m = C.cls n :=
  ((C.node_in m).convert h).cls_eq.symm

variable (C) in
/-- To prove something of all convertible terms, prove it within each class, and for applications
from their arguments. -/
theorem convertible_induction {P : Curried → Curried → Prop} (refl : ∀ s, P s s)
    (apply : ∀ s₁ s₂ t₁ t₂, P s₁ t₁ → P s₂ t₂ → P (.apply s₁ s₂) (.apply t₁ t₂))
    (within : ∀ s t c, C.In s c → C.In t c → P s t) (s t : Curried)
    (h : Convertible G.Step s t) : P s t := by
  obtain inside | ⟨_, _, ⟨l, _, _, rfl, _⟩, start⟩ := convertible_cases h
  · match s, t, inside with
    | _, _, .refl _ => exact refl _
    | _, _, .apply left right =>
      exact apply _ _ _ _ (convertible_induction refl apply within _ _ left)
        (convertible_induction refl apply within _ _ right)
  · have hs := (C.node_in l).convert start
    exact within s t _ hs (hs.convert h)
termination_by sizeOf s

end Classes

end Koblenz.Ground
