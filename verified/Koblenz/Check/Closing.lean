import Koblenz.Check.Conversion
import Koblenz.Confluence.CriticalPairs
import Koblenz.Confluence.ParallelPeaks

/-!
# Closings of critical pairs

The checker computes the critical pairs itself. For each it looks for a listed closing of whose ends
the pair is an instance, and checks the legs of that instance. The listed positions and rules, and
the names of the legs, are not read.
-/

namespace Koblenz

structure Closing where
  left : Term
  right : Term
  legs : List (List Link)

def Scope.closing (scope : Scope) (e : Sexp) : Result Closing := do
  let peak :: legs ← e.field "closing" | e.expected "a closing"
  let _ :: left :: right :: _ ← peak.field "peak" | peak.expected "a peak"
  let legs ← legs.mapM fun leg => do
    let _ :: links ← leg.field "leg" | leg.expected "a leg"
    links.mapM scope.link
  pure ⟨← scope.term left, ← scope.term right, legs⟩

/-- The same steps, from the right end to the left. -/
def Closing.reverse (closing : Closing) : Closing :=
  let back : Term × List Link → Link → Term × List Link :=
    fun (s, done) link => (link.result, ⟨!link.forward, s⟩ :: done)
  let (_, legs) := closing.legs.foldl (init := (closing.left, [])) fun (s, done) leg =>
    let (t, links) := leg.foldl back (s, [])
    (t, links :: done)
  ⟨closing.right, closing.left, legs⟩

/-- The links of each leg, by its number. Legs that are not listed are empty. -/
abbrev Legs := Nat → List Link

/-- Tries the check on each closing that is listed for `t` and `u`. Equal terms need none. -/
def cover {p : Prop} (closings : List Closing) (t u : Term) (check : Legs → Checked p) :
    Checked p := do
  if t = u then return ← check fun _ => []
  let mut result := reject "no closing is listed for a critical pair"
  for closing in closings do
    if let some θ := (closing.left.pair closing.right).match? (t.pair u) then
      result := check fun i =>
        (closing.legs.getD i []).map fun link => { link with result := link.result.subst θ.subst }
      if result.isOk then break
  result

/-- The check of a leg from a term: where it ends, and that `r` leads there. -/
abbrev Leg (r : Term → Term → Prop) := (s : Term) → List Link → Result { t // r s t }

namespace Leg

variable {r q : Term → Term → Prop}

def imp (leg : Leg r) (implies : ∀ {s t}, r s t → q s t) : Leg q := fun s links => do
  let ⟨t, h⟩ ← leg s links
  pure ⟨t, implies h⟩

/-- The last leg, which must end at `u`. -/
def finish (leg : Leg r) (s : Term) (links : List Link) (u : Term) : Checked (r s u) := do
  let ⟨t, h⟩ ← leg s links
  (require (t = u) "a closing does not end at the right end of its pair").imp (· ▸ h)

/-- A leg of which only the end is read. -/
def ofTest (test : Term → Term → Bool) (sound : ∀ {s t}, test s t = true → r s t) (name : String) :
    Leg r := fun s links => do
  let t := Link.stop s links
  let ⟨h⟩ ← require (test s t) s!"a leg of a closing is not {name}"
  pure ⟨t, sound h⟩

/-- The same leg, taken from its end. -/
def backward (leg : Leg r) : Leg fun s t => r t s := fun s links => do
  let back := (Closing.reverse ⟨s, s, [links]⟩).legs.flatten
  let ⟨h⟩ ← leg.finish (Link.stop s links) back s
  pure ⟨_, h⟩

def sequence (rules : List Rule) : Leg (Rewrites rules) := fun s links => do
  let ⟨h⟩ ← Conversion.checkForward ⟨s, links⟩ rules
  pure ⟨_, h⟩

/-- Forward steps of one system and backward steps of another, in any order. -/
def mixed (forward backward : List Rule) :
    Leg (Star fun s t => Rewrite forward s t ∨ Rewrite backward t s) := fun s links => do
  let ⟨h⟩ ← checkLinks (r := fun s t => Rewrite forward s t ∨ Rewrite backward t s)
    (checkLink forward backward) s links
  pure ⟨_, h⟩

/-- Forward steps, and then backward ones. -/
def valley (rules : List Rule) : Leg (Joinable (Rewrite rules)) := fun s links => do
  let ⟨v, down⟩ ← sequence rules s (links.takeWhile (·.forward))
  let ⟨t, up⟩ ← (sequence rules).backward v (links.dropWhile (·.forward))
  pure ⟨t, v, down, up⟩

def single (rules : List Rule) : Leg (AtMostOne (Rewrite rules)) :=
  ofTest (fun s t => s == t || isStep rules s t)
    (fun h => (Bool.or_eq_true _ _ ▸ h : _ ∨ _).imp eq_of_beq isStep_sound) "a single step"

def parallel (rules : List Rule) : Leg (Parallel rules) :=
  ofTest (inParallel (isRootStep rules))
    (fun h => (inParallel_sound h).mono fun _ _ => isRootStep_sound) "a parallel step"

def parallelWithin (rules : List Rule) (allowed : List Nat) : Leg (ParallelWithin rules allowed) :=
  ofTest (inParallel fun s t => isRootStep rules s t && t.vars.all allowed.contains)
    (fun h => (inParallel_sound h).mono fun _ _ h =>
      And.imp_left isRootStep_sound (by simpa using h))
    "a parallel step that meets the variable condition"

/-- Two legs that meet: the first from `t`, and the second from `u`. -/
def meet (left : Leg r) (right : Leg q) (t u : Term) (legs : Legs) :
    Checked (∃ v, r t v ∧ q u v) := do
  let ⟨v, down⟩ ← left t (legs 0)
  (right.backward.finish v (legs 1) u).imp (⟨v, down, ·⟩)

end Leg

/-- The relation passes from terms to their instances. -/
def Stable (P : Term → Term → Prop) : Prop := ∀ ⦃t u⦄ σ, P t u → P (t.subst σ) (u.subst σ)

theorem Stable.rewrites {R : List Rule} : Stable (Rewrites R) := fun _ _ => Rewrites.subst

theorem Stable.parallel {R : List Rule} : Stable (Parallel R) := fun _ _ => Parallel.subst

theorem Stable.single {R : List Rule} : Stable (AtMostOne (Rewrite R)) :=
  fun _ _ σ => Or.imp (congrArg _) (.subst σ)

theorem Stable.meet {r q : Term → Term → Prop} (left : Stable r) (right : Stable q) :
    Stable fun t u => ∃ v, r t v ∧ q u v :=
  fun _ _ σ ⟨_, h, k⟩ => ⟨_, left σ h, right σ k⟩

/-- Each critical pair of the kind has a closing that shows `P`. -/
def checkPairs {P : Term → Term → Prop} (inner outer : List Rule) (overlay : Bool)
    (closings : List Closing) (stable : Stable P) (check : (t u : Term) → Legs → Checked (P t u)) :
    Checked (Closes inner outer overlay P) :=
  (checkAll (criticalPairs inner outer overlay) fun pair =>
    cover closings pair.1 pair.2 (check pair.1 pair.2)).imp
    fun each => .of_criticalPairs fun pair mem ρ => stable ρ (each pair mem)

/-- The most ways to choose parallel redexes in one left side. They are all held in memory. -/
def maxChoices : Nat := 2 ^ 18

private def countChoices (A : List Rule) : Term → Nat
  | .var _ => 1
  | .app f ls => A.countP (·.lhs.compatible (.app f ls)) + (ls.map (countChoices A)).prod

def checkParallelPeaks {P : ParallelPeak → Prop} (A : List Rule) (rule : Rule)
    (check : (peak : ParallelPeak) → Checked (P peak)) :
      Checked (∀ peak ∈ parallelPeaks A rule, P peak) :=
  if countChoices A rule.lhs ≤ maxChoices then checkAll _ check
  else unsupported s!"a rule may have more than {maxChoices} parallel critical peaks"

/-- Checks the overlays, and the other pairs. -/
def bothKinds {P : Bool → Prop} (check : (overlay : Bool) → Checked (P overlay)) :
    Checked (∀ overlay, P overlay) := do
  let ⟨inner⟩ ← check false
  (check true).imp fun overlays => Bool.rec inner overlays

def leftLinear (rules : List Rule) : Checked (LeftLinear rules) :=
  checkAll rules fun rule => require rule.lhs.Linear "a left side repeats a variable"

def rightLinear (rules : List Rule) : Checked (RightLinear rules) :=
  checkAll rules fun rule => require rule.rhs.Linear "a right side repeats a variable"

end Koblenz
