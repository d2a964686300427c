import Koblenz.Rewriting.Pairwise
import Koblenz.Rewriting.Signature

/-! # Matching: is a term an instance of a pattern? -/

namespace Koblenz

/-- Variables with terms. The first binding of a variable counts. -/
abbrev Bindings := List (Nat × Term)

def Bindings.subst (bindings : Bindings) : Subst := fun x => (bindings.lookup x).getD (.var x)

namespace Term

mutual
/-- The subterms of the second term that face variables of the first. Fails if the two have
different symbols in some place. -/
def align : Term → Term → Option Bindings
  | var x, t => some [(x, t)]
  | app .., var _ => some []
  | app f ls, app g ts => if f = g then alignAll ls ts else none
def alignAll : List Term → List Term → Option Bindings
  | [], [] => some []
  | l :: ls, t :: ts => (align l t).bind fun first => (alignAll ls ts).map (first ++ ·)
  | _, _ => none
end

mutual
theorem align_subst (σ : Subst) : ∀ l, align l (l.subst σ) = some (l.vars.map fun x => (x, σ x))
  | var x => by simp [align]
  | app f ls => by rw [subst_app, vars_app, align, if_pos rfl]; exact alignAll_subst σ ls
theorem alignAll_subst (σ : Subst) :
    ∀ ls, alignAll ls (ls.map (subst σ)) = some ((ls.flatMap vars).map fun x => (x, σ x))
  | [] => by simp [alignAll]
  | l :: ls => by simp [alignAll, align_subst σ l, alignAll_subst σ ls]
end

/-- Bindings that make `l` into `t`, if there are any. -/
def match? (l t : Term) : Option Bindings := (align l t).filter fun found => l.subst found.subst = t

theorem match?_sound {l t : Term} {found : Bindings} (h : l.match? t = some found) :
    l.subst found.subst = t := by
  simpa using (Option.filter_eq_some_iff.1 h).2

theorem match?_complete (l : Term) (σ : Subst) :
    ∃ found, l.match? (l.subst σ) = some found ∧ ∀ x ∈ l.vars, found.subst x = σ x := by
  have agree (xs : List Nat) : ∀ x ∈ xs, Bindings.subst (xs.map fun x => (x, σ x)) x = σ x := by
    induction xs with
    | nil => nofun
    | cons y xs ih => intro x; unfold Bindings.subst at *; grind
  exact ⟨_, by simp [match?, align_subst, subst_congr (agree _)], agree _⟩

/-- Two terms as one, so that they are matched together. -/
def pair (s t : Term) : Term := app 0 [s, t]

theorem match?_pair {l r s t : Term} {found : Bindings}
    (h : (pair l r).match? (pair s t) = some found) :
    l.subst found.subst = s ∧ r.subst found.subst = t := by
  simpa [pair] using match?_sound h

end Term

/-- `s → t` is an instance of one of the rules. -/
def RootStep (rules : List Rule) (s t : Term) : Prop :=
  ∃ rule ∈ rules, ∃ σ, s = rule.lhs.subst σ ∧ t = rule.rhs.subst σ

variable {rules : List Rule} {s t : Term}

theorem RootStep.rewrite : RootStep rules s t → Rewrite rules s t
  | ⟨_, mem, σ, hs, ht⟩ => hs ▸ ht ▸ .root σ mem

theorem RootStep.subst (τ : Subst) : RootStep rules s t → RootStep rules (s.subst τ) (t.subst τ)
  | ⟨rule, mem, σ, hs, ht⟩ =>
    ⟨rule, mem, fun x => (σ x).subst τ, by simp [hs, ht, Term.subst_subst]⟩

def isRootStep (rules : List Rule) (s t : Term) : Bool :=
  let both := s.pair t
  rules.any fun rule => ((rule.lhs.pair rule.rhs).match? both).isSome

theorem isRootStep_sound (h : isRootStep rules s t = true) : RootStep rules s t := by
  have ⟨rule, mem, h⟩ := List.any_eq_true.1 h
  have ⟨found, h⟩ := Option.isSome_iff_exists.1 h
  exact ⟨rule, mem, found.subst, (Term.match?_pair h).1.symm, (Term.match?_pair h).2.symm⟩

mutual
/-- Looks for the place and the rule of a step from the first term to the second. -/
def isStep (rules : List Rule) : Term → Term → Bool
  | .app f ss, .app g ts =>
    f == g && isStepInOne rules ss ts || isRootStep rules (.app f ss) (.app g ts)
  | s, t => isRootStep rules s t
def isStepInOne (rules : List Rule) : List Term → List Term → Bool
  | s :: ss, t :: ts => ss == ts && isStep rules s t || s == t && isStepInOne rules ss ts
  | _, _ => false
end

mutual
theorem isStep_sound : ∀ {s t}, isStep rules s t = true → Rewrite rules s t
  | .app f ss, .app g ts, h => by
    simp only [isStep, Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq] at h
    obtain ⟨rfl, inside⟩ | root := h
    · exact isStepInOne_sound inside f []
    · exact (isRootStep_sound root).rewrite
  | .var _, _, h | .app .., .var _, h => (isRootStep_sound (by simpa [isStep] using h)).rewrite
theorem isStepInOne_sound : ∀ {ss ts}, isStepInOne rules ss ts = true →
    ∀ f done, Rewrite rules (.app f (done ++ ss)) (.app f (done ++ ts))
  | s :: ss, t :: ts, h, f, done => by
    simp only [isStepInOne, Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq] at h
    obtain ⟨same, here⟩ | ⟨same, later⟩ := h
    · exact same ▸ .arg f done ss (isStep_sound here)
    · simpa [same] using isStepInOne_sound later f (done ++ [t])
  | [], _, h, _, _ | _ :: _, [], h, _, _ => by simp [isStepInOne] at h
end

end Koblenz
