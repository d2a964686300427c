import Koblenz.Ground.Curried

/-!
# A ground system as a graph

The *nodes* are numbered curried terms, closed under subterms and each listed once. The sides of all
rules are among them. A derivation from a node passes a node at each root step, and that is why
finite conditions on nodes can speak of all terms.
-/

namespace Koblenz.Ground

inductive Shape (size : Nat)
  | symbol (f : Nat)
  | apply (left right : Fin size)
  deriving DecidableEq, Hashable

structure Graph where
  size : Nat
  shape : Fin size → Shape size
  /-- The right sides of the rules with this left side. -/
  rightSides : Fin size → List (Fin size)
  ordered : ∀ {n l r}, shape n = .apply l r → l < n ∧ r < n
  distinct : ∀ {m n}, shape m = shape n → m = n

namespace Graph

abbrev Node (G : Graph) := Fin G.size

def arguments (G : Graph) (n : G.Node) : Option (G.Node × G.Node) :=
  match G.shape n with
  | .symbol _ => none
  | .apply l r => some (l, r)

/-- The term that a node stands for. It may be exponential, and no check builds it. -/
noncomputable def term (G : Graph) (n : G.Node) : Curried :=
  match h : G.shape n with
  | .symbol f => .symbol f
  | .apply l r => have := G.ordered h; .apply (G.term l) (G.term r)
termination_by n.val
decreasing_by exact this.1; exact this.2

def Rules (G : Graph) (s t : Curried) : Prop :=
  ∃ l r, r ∈ G.rightSides l ∧ s = G.term l ∧ t = G.term r

abbrev Step (G : Graph) := Ground.Step G.Rules
abbrev Steps (G : Graph) := Star G.Step
abbrev Normal (G : Graph) := NormalForm G.Step

/-- One node rewrites to the other. -/
abbrev Reaches (G : Graph) (m n : G.Node) : Prop := G.Steps (G.term m) (G.term n)

variable {G : Graph} {m n l r : G.Node} {f : Nat} {s t : Curried}

theorem arguments_eq (h : G.shape n = .apply l r) : G.arguments n = some (l, r) := by
  rw [arguments, h]

theorem term_symbol (h : G.shape n = .symbol f) : G.term n = .symbol f := by
  rw [term]; split <;> simp_all

theorem term_apply (h : G.shape n = .apply l r) : G.term n = .apply (G.term l) (G.term r) := by
  rw [term]; split <;> simp_all

theorem shape_of_apply (h : G.term n = .apply s t) :
    ∃ l r, G.shape n = .apply l r ∧ s = G.term l ∧ t = G.term r := by
  cases shape : G.shape n with
  | symbol f => cases term_symbol shape ▸ h
  | apply l r => rw [term_apply shape] at h; cases h; exact ⟨l, r, rfl, rfl, rfl⟩

/-- Induction on the term of a node. -/
theorem induct {P : G.Node → Prop} (symbol : ∀ n f, G.shape n = .symbol f → P n)
    (apply : ∀ n l r, G.shape n = .apply l r → P l → P r → P n) (n : G.Node) : P n :=
  match h : G.shape n with
  | .symbol f => symbol n f h
  | .apply l r => have := G.ordered h; apply n l r h (induct symbol apply l) (induct symbol apply r)
termination_by n.val
decreasing_by exact this.1; exact this.2

theorem term_injective (h : G.term m = G.term n) : m = n := by
  induction n using induct generalizing m with
  | symbol n f shape =>
    rw [term_symbol shape] at h
    cases other : G.shape m with
    | symbol g => rw [term_symbol other] at h; cases h; exact G.distinct (other.trans shape.symm)
    | apply => rw [term_apply other] at h; cases h
  | apply n l r shape left right =>
    have ⟨a, b, other, ha, hb⟩ := shape_of_apply (h.trans (term_apply shape))
    exact G.distinct (by rw [shape, other, left ha.symm, right hb.symm])

theorem rule_step (h : r ∈ G.rightSides l) : G.Step (G.term l) (G.term r) :=
  .root ⟨l, r, h, rfl, rfl⟩

theorem reaches_apply {a b : G.Node} (hm : G.shape m = .apply a b) (hn : G.shape n = .apply l r)
    (left : G.Reaches a l) (right : G.Reaches b r) : G.Reaches m n := by
  rw [Reaches, term_apply hm, term_apply hn]
  exact steps_apply left right

/-- A node is normal just if it is no left side and its arguments are normal. -/
theorem normal_iff : G.Normal (G.term n) ↔ G.rightSides n = [] ∧
    ∀ l r, G.shape n = .apply l r → G.Normal (G.term l) ∧ G.Normal (G.term r) := by
  refine ⟨fun h => ⟨?_, fun l r shape => ?_⟩, fun ⟨noRule, below⟩ t step => ?_⟩
  · exact List.eq_nil_iff_forall_not_mem.2 fun r rule => h _ (rule_step rule)
  · rw [term_apply shape] at h
    exact ⟨normal_left h, normal_right h⟩
  · generalize same : G.term n = s at step
    cases step with
    | root rule =>
      obtain ⟨l, r, rule, rfl, -⟩ := rule
      cases term_injective same
      exact List.not_mem_nil (noRule ▸ rule)
    | left _ step =>
      obtain ⟨l, r, shape, rfl, rfl⟩ := shape_of_apply same
      exact (below l r shape).1 _ step
    | right _ step =>
      obtain ⟨l, r, shape, rfl, rfl⟩ := shape_of_apply same
      exact (below l r shape).2 _ step

/-- From one node to another by a rule, or by steps below the root. -/
def Hop (G : Graph) (m n : G.Node) : Prop :=
  n ∈ G.rightSides m ∨ Inside G.Steps (G.term m) (G.term n)

theorem Hop.reaches (h : G.Hop m n) : G.Reaches m n :=
  h.elim (fun rule => .single (rule_step rule)) Inside.steps

theorem reaches_of_hops (h : Star G.Hop m n) : G.Reaches m n := h.lift G.term fun _ _ => Hop.reaches

/-- A derivation from a node passes a last node, and then stays below the root. -/
theorem last_node (h : G.Steps (G.term n) t) :
    ∃ m, Star G.Hop n m ∧ Inside G.Steps (G.term m) t := by
  refine h.keeps (P := fun t => ∃ m, Star G.Hop n m ∧ Inside G.Steps (G.term m) t) ?_
    ⟨n, .refl _, .refl _⟩
  intro s t step ⟨m, hops, inside⟩
  obtain ⟨l, r, rule, rfl, rfl⟩ | below := step.root_or_inside
  · exact ⟨r, (hops.tail (.inr inside)).tail (.inl rule), .refl _⟩
  · exact ⟨m, hops, inside.trans below⟩

/-- A derivation to a node stays below the root until it meets a first node. -/
theorem first_node (h : G.Steps s (G.term n)) :
    ∃ m, Inside G.Steps s (G.term m) ∧ G.Reaches m n := by
  obtain inside | ⟨_, _, ⟨l, _, _, rfl, _⟩, inside, after⟩ := first_root_step h
  · exact ⟨n, inside, .refl _⟩
  · exact ⟨l, inside, after⟩

end Graph

end Koblenz.Ground
