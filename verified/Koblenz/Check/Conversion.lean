import Koblenz.Check.Goal
import Koblenz.Rewriting.Matching
import Koblenz.Rewriting.Redundant

/-!
# Conversions and derivations

Of a step only the direction and the result are read. Its place and its rule are found by search.
-/

namespace Koblenz

/-- A step to `result`, or, if it is not `forward`, from it. -/
structure Link where
  forward : Bool
  result : Term

/-- The term at which the links end. -/
def Link.stop (start : Term) : List Link → Term
  | [] => start
  | link :: rest => stop link.result rest

structure Conversion where
  start : Term
  links : List Link

def Conversion.stop (c : Conversion) : Term := Link.stop c.start c.links

/-- The rule from the start to the end. -/
def Conversion.rule (c : Conversion) : Rule := ⟨c.start, c.stop⟩

def Scope.link (scope : Scope) : Sexp → Result Link
  | .list [.word "step", .word "->", result, _, _] => do pure ⟨true, ← scope.term result⟩
  | .list [.word "step", .word "<-", result, _, _] => do pure ⟨false, ← scope.term result⟩
  | other => other.expected "a rewrite step"

def Scope.conversion (scope : Scope) : Sexp → Result Conversion
  | .list (.word "from" :: start :: links) => do pure ⟨← scope.term start, ← links.mapM scope.link⟩
  | other => other.expected "a conversion"

/-- Checks each link, to show that `r` leads from the start to the end. -/
def checkLinks {r : Term → Term → Prop}
    (check : (s : Term) → (link : Link) → Checked (r s link.result))
    (start : Term) : (links : List Link) → Checked (Star r start (Link.stop start links)) :=
  go start (.refl _)
where
  go (s : Term) (done : Star r start s) :
    (links : List Link) → Checked (Star r start (Link.stop s links))
    | [] => pure ⟨done⟩
    | link :: rest => do
      let ⟨step⟩ ← check s link
      go link.result (done.tail step) rest

def checkStep (rules : List Rule) (s t : Term) : Checked (Rewrite rules s t) :=
  (require (isStep rules s t) "no rule that may be used there makes a step").imp isStep_sound

/-- A link is a forward step by one system, or a backward step by another. -/
def checkLink (forward backward : List Rule) (s : Term) (link : Link) :
    Checked (Rewrite forward s link.result ∨ Rewrite backward link.result s) :=
  if link.forward then (checkStep ..).imp .inl else (checkStep ..).imp .inr

namespace Conversion

def check (c : Conversion) (rules : List Rule) :
    Checked (Convertible (Rewrite rules) c.start c.stop) :=
  checkLinks (checkLink rules rules) c.start c.links

def checkForward (c : Conversion) (rules : List Rule) : Checked (Rewrites rules c.start c.stop) :=
  checkLinks (fun s link => do
    ensure link.forward "a derivation has a backward step"
    checkStep rules s link.result) c.start c.links

/-- The links are backward steps. -/
def checkBackward (c : Conversion) (rules : List Rule) : Checked (Rewrites rules c.stop c.start) :=
  (checkLinks (r := fun s t => Rewrite rules t s) (fun s link => do
    ensure (!link.forward) "a step goes forward where it must go backward"
    checkStep rules link.result s) c.start c.links).imp Star.flip

/-- The links that go in one direction at the start, and the rest. -/
def span (c : Conversion) (forward : Bool) : Conversion × Conversion :=
  let first : Conversion := ⟨c.start, c.links.takeWhile (·.forward == forward)⟩
  (first, ⟨first.stop, c.links.dropWhile (·.forward == forward)⟩)

end Conversion

/-- Each of the rules is an instance of one of `base`. -/
def checkAmong (base rules : List Rule) : Checked (Derives base rules) :=
  checkAll rules fun rule =>
    (require (isRootStep base rule.lhs rule.rhs) "no rule or list of steps accounts for a rule").imp
      fun h => .single (isRootStep_sound h).rewrite

/-- Each of the rules is in `base`, or joins the ends of one of the derivations by `base`. -/
def checkDerives (base rules : List Rule) (derivations : List Conversion) :
    Checked (Derives base rules) := do
  let ⟨each⟩ ← checkAll derivations (·.checkForward base)
  let ⟨among⟩ ← checkAmong (base ++ derivations.map (·.rule)) rules
  pure ⟨((Derives.refl base).append (List.forall_mem_map.2 each)).trans among⟩

/-- Each of the rules is in `base`, or joins the ends of one of the conversions by `base`. -/
def checkConverts (base rules : List Rule) (conversions : List Conversion) :
    Checked (Converts base rules) := do
  let ⟨each⟩ ← checkAll conversions (·.check base)
  let ⟨among⟩ ← checkAmong (base ++ conversions.map (·.rule)) rules
  pure ⟨((Derives.refl base).converts.append (List.forall_mem_map.2 each)).trans among.converts⟩

/-- Each of the rules is in `base` or a lemma. A lemma is a derivation by `base` and earlier
ones. -/
def checkLemmas (base rules : List Rule) (lemmas : List Conversion) :
    Checked (Derives base rules) := do
  let mut known : { known // Derives base known } := ⟨base, .refl base⟩
  for next in lemmas do
    let ⟨rules, derived⟩ := known
    let ⟨steps⟩ ← next.checkForward rules
    known := ⟨next.rule :: rules, List.forall_mem_cons.2 ⟨derived.rewrites steps, derived⟩⟩
  let all := known
  (checkAmong all.1 rules).imp all.2.trans

end Koblenz
