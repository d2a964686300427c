import Koblenz.Check.Ground.Nodes
import Koblenz.Ground.Link

/-! # The field `steps`: links between nodes, each from the rules and from earlier links -/

namespace Koblenz.Ground

/-- The links from a node to a later one. -/
structure Links (G : Graph) where
  table : Std.DHashMap (G.Node × G.Node) fun pair => Link G pair.1 pair.2

namespace Links

variable {G : Graph}

def find? (links : Links G) (s t : G.Node) : Option (Link G s t) :=
  if h : s = t then some (h ▸ .refl)
  else if s < t then links.table.get? (s, t)
  else (links.table.get? (t, s)).map .symm

def get (links : Links G) (s t : G.Node) : Result (Link G s t) :=
  need (links.find? s t) s!"ground: no rule or earlier step links node {s} with node {t}"

/-- A proof that one node rewrites to the other, if a link says so. -/
def reaches? (links : Links G) (s t : G.Node) : Option (PLift (G.Reaches s t)) := do
  let link ← links.find? s t
  if h : link.down then some ⟨link.of_down h⟩ else none

private def add {s t : G.Node} (links : Links G) (link : Link G s t) : Links G :=
  let put (s t : G.Node) (link : Link G s t) : Links G :=
    ⟨links.table.alter (s, t) fun old => some (old.elim link link.merge)⟩
  if s < t then put s t link else put t s link.symm

private def infer (links : Links G) : Sexp → Result (Links G)
  | .list [.word "via", s, middle, t] => do
    let (s, middle, t) := (← readNode _ s, ← readNode _ middle, ← readNode _ t)
    pure (links.add ((← links.get s middle).trans (← links.get middle t)))
  | .list [.word "inside", s, t] => do
    let (s, t) := (← readNode _ s, ← readNode _ t)
    match hs : G.shape s, ht : G.shape t with
    | .apply s₁ s₂, .apply t₁ t₂ =>
      pure (links.add (.apply hs ht (← links.get s₁ t₁) (← links.get s₂ t₂)))
    | _, _ => reject s!"ground: a step goes inside nodes {s} and {t}, but one is a symbol"
  | other => other.expected "`(via ...)` or `(inside ...)`"

def read (G : Graph) (field : Sexp) : Result (Links G) := do
  let rules : Links G := Fin.foldl G.size (init := ⟨{}⟩) fun links l =>
    (G.rightSides l).attach.foldl (fun links r => links.add (.rule r.2)) links
  (← field.field "steps").foldlM infer rules

end Links

end Koblenz.Ground
