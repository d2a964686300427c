import Koblenz.Ground.Classes
import Koblenz.Ground.Closed

/-!
# Nodes with no common reduct

A valley between two nodes ends in a common node, or passes two applications on one side whose
arguments have smaller valleys. A relation between closed sets that rules out both holds only of sets
whose members are not joinable.
-/

namespace Koblenz.Ground

open Graph Classes

variable {G : Graph} {ι : Type} {has : ι → G.Node → Prop} {apart : ι → ι → Prop}

/-- The two nodes lie in sets that are apart. -/
def Separated (has : ι → G.Node → Prop) (apart : ι → ι → Prop) (m n : G.Node) : Prop :=
  ∃ X Y, apart X Y ∧ has X m ∧ has Y n

/-- The conditions on the relation. -/
def Separates (C : Classes G) (has : ι → G.Node → Prop) (apart : ι → ι → Prop) : Prop :=
  ∀ m n, Separated has apart m n → m ≠ n ∧
    ∀ a b c d, G.shape m = .apply a b → G.shape n = .apply c d → C.side m = C.side n →
      Separated has apart a c ∨ Separated has apart b d

private theorem no_valley {C : Classes G} (closed : Closed has) (separates : Separates C has apart)
    (u : Curried) (m n : G.Node) (h : Separated has apart m n)
    (left : G.Steps (G.term m) u) (right : G.Steps (G.term n) u) : False := by
  have ⟨X, Y, hXY, hm, hn⟩ := h
  have ⟨m', hopsM, insideM⟩ := last_node left
  have ⟨n', hopsN, insideN⟩ := last_node right
  have ⟨different, below⟩ := separates m' n'
    ⟨X, Y, hXY, closed.reaches hm (reaches_of_hops hopsM), closed.reaches hn (reaches_of_hops hopsN)⟩
  match u with
  | .var _ | .symbol _ =>
    refine different (term_injective ?_)
    generalize G.term m' = s, G.term n' = t at insideM insideN
    cases insideM; cases insideN; rfl
  | .apply u₁ u₂ =>
    have ⟨_, _, termM, au, bu⟩ := insideM.to_apply
    have ⟨_, _, termN, cu, du⟩ := insideN.to_apply
    obtain ⟨a, b, shapeM, rfl, rfl⟩ := shape_of_apply termM
    obtain ⟨c, d, shapeN, rfl, rfl⟩ := shape_of_apply termN
    have side : C.side m' = C.side n' := by
      refine C.side_eq (sideOf_apply shapeM) ?_
      rw [sideOf_apply shapeN, C.cls_eq (Joinable.convertible ⟨_, au, cu⟩),
        C.cls_eq (Joinable.convertible ⟨_, bu, du⟩)]
    exact (below a b c d shapeM shapeN side).elim (no_valley closed separates u₁ a c · au cu)
      (no_valley closed separates u₂ b d · bu du)

theorem Separates.not_joinable {C : Classes G} {m n : G.Node} (separates : Separates C has apart)
    (closed : Closed has) (h : Separated has apart m n) :
    ¬ Joinable G.Step (G.term m) (G.term n) :=
  fun ⟨u, left, right⟩ => no_valley closed separates u m n h left right

end Koblenz.Ground
