import Koblenz.Check.Ground.Sets
import Koblenz.Ground.Apart

/-!
# The field `apart`, which shows that two nodes have no common reduct

Each set is compared with all sets apart from it at once. Their applications are grouped by side,
and those whose arguments have the same sets count once.
-/

namespace Koblenz.Ground

variable {G : Graph}

/-- The conditions of `Separates`, between the members of the set `X` and the nodes `others`. -/
private def separate (C : Classes G) (S : Sets G) (reducts : Vector Nat G.size)
    (apart : Std.HashSet (Nat × Nat)) (X : Nat) (others : List G.Node) :
    Checked (∀ m n, S.Has X m → n ∈ others → m ≠ n ∧
      ∀ a b c d, G.shape m = .apply a b → G.shape n = .apply c d → C.side m = C.side n →
        Separated S.Has (fun X Y => (X, Y) ∈ apart) a c ∨
        Separated S.Has (fun X Y => (X, Y) ∈ apart) b d) := do
  let ⟨disjoint⟩ ← checkAll others fun n =>
    require (¬ S.Has X n) s!"ground: set {X} shares node {n} with a set apart from it"
  let ⟨held⟩ ← checkAll others fun n =>
    require (∀ p ∈ G.arguments n, S.Has reducts[p.1] p.1 ∧ S.Has reducts[p.2] p.2)
      s!"ground: the arguments of node {n} need sets"
  let theirs := Groups.of <| distinct <| others.filterMap fun n =>
    (G.arguments n).map fun p : G.Node × G.Node => (C.side n, reducts[p.1], reducts[p.2])
  let ⟨below⟩ ← checkAll (S.members X) fun m =>
    require (∀ p ∈ G.arguments m, ∀ q ∈ theirs.get (C.side m),
        (reducts[p.1], q.1) ∈ apart ∧ S.Has reducts[p.1] p.1 ∨
        (reducts[p.2], q.2) ∈ apart ∧ S.Has reducts[p.2] p.2)
      s!"ground: node {m} of set {X} may join one of a set apart from it"
  pure ⟨fun m n hm hn => ⟨fun same => disjoint n hn (same ▸ hm), fun a b c d shapeM shapeN side => by
    have argsM := Graph.arguments_eq shapeM
    have argsN := Graph.arguments_eq shapeN
    have ⟨hc, hd⟩ := held n hn _ argsN
    have mem : (reducts[c], reducts[d]) ∈ theirs.get (C.side m) :=
      Groups.mem_of.2 (mem_distinct.2 (List.mem_filterMap.2 ⟨n, hn, by rw [argsN, side]; rfl⟩))
    exact (below m hm _ argsM _ mem).imp (fun h => ⟨_, _, h.1, h.2, hc⟩) fun h => ⟨_, _, h.1, h.2, hd⟩⟩⟩

def notJoinable (C : Classes G) (setsField reductsField apartField : Sexp) (s t : G.Node) :
    Checked (¬ Joinable G.Step (G.term s) (G.term t)) := do
  let S ← Sets.read G setsField
  let reducts ← S.assignment reductsField "reducts"
  let ⟨closed⟩ ← S.closed reducts
  let apart : Std.HashSet (Nat × Nat) :=
    .ofList (← apartField.fieldOf "apart" (Sexp.pair Sexp.nat Sexp.nat))
  let ⟨hs⟩ ← S.holds reducts[s] s
  let ⟨ht⟩ ← S.holds reducts[t] t
  let ⟨listed⟩ ← require ((reducts[s], reducts[t]) ∈ apart)
    "ground: the sets of the two terms are not listed as apart"
  let others := Groups.of apart.toList
  let ⟨all⟩ ← checkAll (distinct (apart.toList.map Prod.fst)) fun X =>
    separate C S reducts apart X ((others.get X).flatMap S.members)
  have separates : Separates C S.Has fun X Y => (X, Y) ∈ apart := fun m n ⟨X, Y, pair, hm, hn⟩ =>
    have pair := Std.HashSet.mem_toList.2 pair
    all X (mem_distinct.2 (List.mem_map_of_mem (f := Prod.fst) pair)) m n hm
      (List.mem_flatMap.2 ⟨Y, Groups.mem_of.2 pair, hn⟩)
  pure ⟨separates.not_joinable closed ⟨_, _, listed, hs, ht⟩⟩

end Koblenz.Ground
