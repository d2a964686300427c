import Koblenz.Check.Ground.Classes
import Koblenz.Check.Ground.Sets
import Koblenz.Ground.Meets

/-!
# The fields `doubtful`, `meets` and `strays`, which prove UNR

Many applications have the same five sets, and many pairs of nodes the same two. Each such tuple is
checked once.
-/

namespace Koblenz.Ground

/-- The tables of a proof of UNR. -/
private structure Tables (N : Nodes) where
  S : Sets N.toGraph
  reducts : Vector Nat N.size
  meets : Vector Nat N.size
  strays : Std.HashSet Nat
  /-- The normal nodes of each set. -/
  forms : Groups Nat N.Node
  mem_forms : ∀ {X n}, S.Has X n → N.Normal (N.term n) → n ∈ forms.get X

/-- What an application meets, what its arguments meet, and the sets of their reducts. -/
private structure Key where
  (own left right leftReducts rightReducts : Nat)
  deriving DecidableEq, Hashable

namespace Tables

variable {N : Nodes} (T : Tables N)

private def read (N : Nodes) (sets reducts meets strays : Sexp) : Result (Tables N) := do
  let S ← Sets.read N.toGraph sets
  let forms := Groups.of <| (List.range S.sets.size).flatMap fun X =>
    ((S.members X).filter N.normal).map (X, ·)
  pure {
    S, forms
    reducts := ← S.assignment reducts "reducts"
    meets := ← S.assignment meets "meets"
    strays := .ofList (← strays.fieldOf "strays" Sexp.nat)
    mem_forms := fun {X _} has normal => Groups.mem_of.2 <| List.mem_flatMap.2
      ⟨X, List.mem_range.2 (Sets.lt_size has),
        List.mem_map_of_mem (List.mem_filter.2 ⟨has, N.normal_iff.2 normal⟩)⟩ }

private abbrev Included (pair : Nat × Nat) : Prop := Includes T.S.Has (· ∈ T.strays) pair.1 pair.2

private abbrev Fits (k : Key) : Prop :=
  Applied T.S.Has (· ∈ T.strays) (T.meets[·]) k.own k.left k.right k.leftReducts k.rightReducts

private def included : (pair : Nat × Nat) → Checked (T.Included pair)
  | (X, Y) => if same : X = Y then pure ⟨same ▸ ⟨fun _ => id, id⟩⟩ else do
    let ⟨nodes⟩ ← checkAll (T.S.members X) fun n => T.S.holds Y n
    let ⟨stray⟩ ← require (X ∈ T.strays → Y ∈ T.strays)
      s!"ground-unr: set {Y} may meet a stray, as set {X} does"
    pure ⟨nodes, stray⟩

private def allListed (A B : Nat) : Bool :=
  (T.forms.get A).all fun l => (T.forms.get B).all fun r => N.listed l r

private theorem of_allListed {A B : Nat} (h : T.allListed A B = true) : AllListed T.S.Has A B :=
  fun l r hl hr nl nr => Nodes.of_listed <|
    List.all_eq_true.1 (List.all_eq_true.1 h l (T.mem_forms hl nl)) r (T.mem_forms hr nr)

private def hasForm (X : Nat) : Bool := X ∈ T.strays || !(T.forms.get X).isEmpty

private theorem hasForm_of {X : Nat} : HasForm T.S.Has (· ∈ T.strays) X → T.hasForm X = true
  | .inl stray => by simp [hasForm, show X ∈ T.strays from stray]
  | .inr ⟨_, has, normal⟩ => by simp [hasForm, List.ne_nil_of_mem (T.mem_forms has normal)]

/-- The pairs of sets that must include each other, for applications with this key. -/
private def inherited (k : Key) : List (Nat × Nat) :=
  (T.S.product k.leftReducts k.rightReducts).map (k.own, T.meets[·])

private def fits (known : Facts T.Included) (k : Key) : Checked (T.Fits k) := do
  let ⟨inherit⟩ ← checkAll (T.inherited k) fun pair =>
    need (known.find? pair) s!"ground-unr: set {pair.2} does not include set {pair.1}"
  let ⟨listed⟩ ← require (T.allListed k.leftReducts k.rightReducts)
    s!"ground-unr: a node that meets set {k.own} reaches a normal form that is no node"
  let ⟨product⟩ ← checkAll (T.S.product k.left k.right) fun n => T.S.holds k.own n
  let ⟨marked⟩ ← require (k.own ∈ T.strays ∨ T.allListed k.left k.right ∧
      (T.hasForm k.left → T.hasForm k.right → k.left ∉ T.strays ∧ k.right ∉ T.strays))
    s!"ground-unr: set {k.own} may meet a stray, but is not marked"
  pure ⟨{
    inherit := fun _ _ _ shape left right =>
      inherit _ (List.mem_map_of_mem ((Sets.mem_product shape).2 ⟨left, right⟩))
    listed := T.of_allListed listed
    product := Sets.hasProduct product
    marked := marked.imp_right fun ⟨all, noStray⟩ =>
      ⟨T.of_allListed all, fun left right => noStray (T.hasForm_of left) (T.hasForm_of right)⟩ }⟩

private def key (n l r : N.Node) : Key := ⟨T.meets[n], T.meets[l], T.meets[r], T.reducts[l], T.reducts[r]⟩

private def check (C : Classes N.toGraph) (scope : Std.HashSet N.Node) :
    Result { M : Meets C T.S.Has // ∀ c ∈ scope, M.scope c } := do
  let ⟨closed⟩ ← T.S.closed T.reducts
  let nodes := (List.finRange N.size).filter (C.cls · ∈ scope)
  have mem {n} (h : C.cls n ∈ scope) : n ∈ nodes :=
    List.mem_filter.2 ⟨List.mem_finRange n, decide_eq_true h⟩
  let keys := distinct <| nodes.filterMap fun n => (N.arguments n).map fun p => T.key n p.1 p.2
  let byRules := nodes.flatMap fun l => (N.rightSides l).map (T.meets[l], T.meets[·])
  let known ← Facts.proveAll {} byRules T.included
  let known ← keys.foldlM (fun known k => known.proveAll (T.inherited k) T.included) known
  let ⟨rules⟩ ← checkAll byRules fun pair =>
    need (known.find? pair) s!"ground-unr: set {pair.2} does not include set {pair.1}"
  let ⟨fit⟩ ← checkAll keys fun k => T.fits known k
  let ⟨own⟩ ← checkAll nodes fun n => T.S.holds T.meets[n] n
  let ⟨below⟩ ← checkAll nodes fun n =>
    require (∀ p ∈ N.arguments n, C.cls p.1 ∈ scope ∧ C.cls p.2 ∈ scope ∧
        T.S.Has T.reducts[p.1] p.1 ∧ T.S.Has T.reducts[p.2] p.2)
      s!"ground-unr: the arguments of node {n} need sets"
  let ⟨only⟩ ← checkAll nodes fun n =>
    require (N.normal n → T.meets[n] ∉ T.strays ∧ (T.forms.get T.meets[n]).all (· == n))
      s!"ground-unr: node {n} may meet another normal form"
  pure ⟨{
    scope := (· ∈ scope), stray := (· ∈ T.strays), meets := (T.meets[·]), closed
    own := fun n h => own n (mem h)
    rule := fun l r h rule =>
      rules (T.meets[l], T.meets[r]) (List.mem_flatMap.2 ⟨l, mem h, List.mem_map_of_mem rule⟩)
    apply := fun n l r h shape =>
      have args := Graph.arguments_eq shape
      have ⟨scopeL, scopeR, hl, hr⟩ := below n (mem h) _ args
      ⟨scopeL, scopeR, _, _, hl, hr,
        fit (T.key n l r) (mem_distinct.2 (List.mem_filterMap.2 ⟨n, mem h, by rw [args]; rfl⟩))⟩
    normal := fun n h normal =>
      have alone := only n (mem h) (N.normal_iff.2 normal)
      ⟨alone.1, fun m has normal =>
        eq_of_beq (List.all_eq_true.1 alone.2 m (T.mem_forms has normal))⟩ }, fun _ => id⟩

end Tables

def uniqueByReduction (N : Nodes) (C : Classes N.toGraph) (doubtful sets reducts meets strays : Sexp) :
    Checked (UNR N.Step) := do
  let doubtful := Std.HashSet.ofList ((← doubtful.fieldOf "doubtful" (readNode N.size)).map C.cls)
  let U ← UniqueForms.check N C (· ∉ doubtful)
  let T ← Tables.read N sets reducts meets strays
  let assigned := (List.finRange N.size).filter fun n => T.meets[n] < T.S.sets.size
  let ⟨M, inScope⟩ ← T.check C (doubtful.insertMany (assigned.map C.cls))
  pure ⟨M.unr U fun c => (Decidable.em (c ∈ doubtful)).symm.imp decide_eq_true fun h =>
    inScope c (Std.HashSet.mem_insertMany_list.2 (.inl h))⟩

end Koblenz.Ground
