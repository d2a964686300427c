import Koblenz.Check.Ground.Nodes

/-!
# The two terms of a counterexample

The smallest counterexample can have exponentially many symbols. So each shared term is looked up
once, as it is written, and no term is unfolded. Which nodes come out needs no proof; that they stand
for terms over the signature does.
-/

namespace Koblenz.Ground.Nodes

mutual
private def written (N : Nodes) (scope : Scope) (shared : Array (Option N.Node)) :
    Sexp → Option N.Node
  | .list (head :: args) => do
    applied N scope shared (← N.find (.symbol (← (scope.symbol head).toOption))) args
  | e =>
    match Scope.reference? e with
    | some index => shared[index]?.join
    | none => do N.find (.symbol (← (scope.symbol e).toOption))

private def applied (N : Nodes) (scope : Scope) (shared : Array (Option N.Node)) (head : N.Node) :
    List Sexp → Option N.Node
  | [] => some head
  | e :: rest => do
    applied N scope shared (← N.find (.apply head (← written N scope shared e))) rest
end

/-- The nodes of two terms of the certificate. -/
def witnesses (N : Nodes) (scope : Scope) (left right : Sexp) : Result (N.Node × N.Node) := do
  let shared := scope.sharedText.foldl (fun shared e => shared.push (written N scope shared e)) #[]
  let node (e : Sexp) := need (written N scope shared e) s!"ground: `{e.brief}` is not among the nodes"
  pure (← node left, ← node right)

/-- How many arguments a node lacks, given the same for the nodes before it. -/
private def lacking (G : Graph) (F : Signature) (lacks : G.Node → Option Nat) (n : G.Node) :
    Option Nat :=
  match G.shape n with
  | .symbol f => F[f]?
  | .apply l r =>
    match lacks l, lacks r with
    | some (k + 1), some 0 => some k
    | _, _ => none

/-- The node stands for a term over the signature. -/
def whole (N : Nodes) (F : Signature) (s : N.Node) : Checked (Lacks F (N.term s) 0) := do
  let lacks := bottomUp none (lacking N.toGraph F)
  let ⟨settled⟩ ← eachNode fun n : N.Node => require (lacks[n] = lacking N.toGraph F (lacks[·]) n)
    s!"ground: the arity of node {n} is not settled"
  let ⟨zero⟩ ← require (lacks[s] = some 0) s!"ground: node {s} is no term over the signature"
  have sound (n : N.Node) : ∀ k, lacks[n] = some k → Lacks F (N.term n) k := by
    induction n using Graph.induct with
    | symbol n f shape =>
      rw [settled, lacking, shape, Graph.term_symbol shape]
      exact fun _ => .symbol
    | apply n l r shape left right =>
      rw [settled, lacking, shape, Graph.term_apply shape]
      intro k h
      dsimp only at h
      split at h <;> cases h
      exact .apply (left _ ‹_›) (right _ ‹_›)
  pure ⟨sound s 0 zero⟩

end Koblenz.Ground.Nodes
