import Koblenz.Check.Algebra
import Koblenz.Check.Automata
import Koblenz.Check.Order
import Koblenz.Disproof.UsableRules

/-! # The reasons why two ends have no common reduct -/

namespace Koblenz.Check

def normal (rules : List Rule) (t : Term) : Checked (NormalForm (Rewrite rules) t) :=
  (require (isNormal rules t) "a term that must be a normal form is reducible").imp isNormal_sound

private def reducts (a : End) (set : List Term) :
    Checked (∀ u, Rewrites a.rules a.term u → u ∈ set) := do
  let ⟨proper⟩ ← proper a.rules
  let ⟨within⟩ ← require (a.Within set) "finite-reducts: a set lacks a reduct of its end"
  pure ⟨fun _ => within.reduct proper⟩

/-- Those rules of the end that are listed, if its reducts need no others. -/
private def usable (a : End) (listed : List Rule) :
    Result { usable // ∀ u, Rewrites a.rules a.term u → Rewrites usable a.term u } := do
  let ⟨proper⟩ ← proper a.rules
  let usable := a.rules.filter fun rule => isRootStep listed rule.lhs rule.rhs
  let has (t : Term) : Checked (calls a.rules t ⊆ usable) :=
    require (∀ rule ∈ calls a.rules t, rule ∈ usable)
      "usable-rules: a rule that may apply is missing"
  let ⟨called⟩ ← has a.term
  let ⟨closed⟩ ← checkAll usable (has ·.rhs)
  pure ⟨usable, fun _ => Rewrites.by_usable proper closed called⟩

/-- The first end is greater than the second and can only grow, while the second can only shrink. -/
private def decrease (order : Order) (a b : End) : Checked (Apart a b) := do
  let ⟨grows⟩ ← checkAll a.rules fun rule =>
    require (order.weakly rule.rhs rule.lhs) "decrease: a rule of the greater end goes down"
  let ⟨shrinks⟩ ← orients order b.rules
  let ⟨greater⟩ ← require (order.strictly a.term b.term) "decrease: the named end is not greater"
  pure ⟨.of_order order grows shrinks greater⟩

/-- Checks a reason in which others nest at most `depth` deep. -/
def reasonWithin (scope : Scope) : (depth : Nat) → (a b : End) → Sexp → Checked (Apart a b)
  | 0, _, _, _ => reject "the reasons nest too deeply"
  | depth + 1, a, b, reason => do
    match ← reason.tagged with
    | ("distinct-normal-forms", fields) =>
      let [] := fields | wrongFields "distinct-normal-forms"
      let ⟨left⟩ ← normal a.rules a.term
      let ⟨right⟩ ← normal b.rules b.term
      (require (a.term ≠ b.term) "the two normal forms are equal").imp (.of_normalForms left right)
    | ("finite-reducts", fields) =>
      let [left, right] := fields | wrongFields "finite-reducts"
      let left ← left.fieldOf "left" scope.term
      let right ← right.fieldOf "right" scope.term
      let ⟨inLeft⟩ ← reducts a left
      let ⟨inRight⟩ ← reducts b right
      let ⟨disjoint⟩ ← require (∀ t ∈ left, t ∉ right) "finite-reducts: the sets share a term"
      pure ⟨fun u fromLeft fromRight => disjoint u (inLeft u fromLeft) (inRight u fromRight)⟩
    | ("instance", fields) =>
      let [bindings, inner] := fields | wrongFields "instance"
      let bindings : Bindings ← (← bindings.items).mapM (Sexp.pair scope.variable scope.term)
      let (a', b') := (a.term.subst bindings.subst, b.term.subst bindings.subst)
      if a'.size + b'.size > Scope.maxSize then unsupported "instance: the ends grow too large"
      else (reasonWithin scope depth _ _ inner).imp (.of_instance (σ := bindings.subst))
    | ("caps", fields) =>
      let [_, _] := fields | wrongFields "caps"
      (require _ "caps: the caps of the ends do not clash").imp .of_caps
    | ("usable-rules", fields) =>
      let [left, right, inner] := fields | wrongFields "usable-rules"
      let ⟨left, byLeft⟩ ← usable a (← left.fieldOf "left" scope.rule)
      let ⟨right, byRight⟩ ← usable b (← right.fieldOf "right" scope.rule)
      let ⟨apart⟩ ← reasonWithin scope depth ⟨left, a.term⟩ ⟨right, b.term⟩
        (← inner.single "reason")
      pure ⟨fun u fromLeft fromRight => apart u (byLeft u fromLeft) (byRight u fromRight)⟩
    | ("automata", fields) => automata scope a b fields
    | ("algebra", fields) => algebra scope a b fields
    | ("decrease", fields) =>
      let [side, order] := fields | wrongFields "decrease"
      let order := (← interpretation scope (← order.field "interpretation")).order
      match side with
      | .word "left" => decrease order a b
      | .word "right" => (decrease order b a).imp .symm
      | other => other.expected "`left` or `right`"
    | (tag, _) => unsupported s!"the reason `{tag}` is not covered"

/-- Checks the field `(reason REASON)`. -/
def reason (scope : Scope) (a b : End) (field : Sexp) : Checked (Apart a b) := do
  reasonWithin scope maxNesting a b (← field.single "reason")

end Koblenz.Check
