import Koblenz.Statement

/-!
# Examples, from the definitions alone

Some systems have the properties and some lack them, so none of the definitions is empty or trivial.
This file uses nothing but the statement.
-/

namespace Koblenz.Examples

private theorem stays {α : Type} {r : α → α → Prop} {P : α → Prop} {a b : α}
    (kept : ∀ a b, r a b → P a → P b) (h : Star r a b) : P a → P b := by
  induction h with
  | refl => exact id
  | head step _ ih => exact ih ∘ kept _ _ step

private theorem once {α : Type} {r : α → α → Prop} {a b : α} (h : r a b) : Star r a b :=
  .head h (.refl b)

/-! ## Three constants -/

def a : Term := .app 0 []
def b : Term := .app 1 []
def c : Term := .app 2 []

def constants (rules : List Rule) : TRS := ⟨#[0, 0, 0], rules⟩

/-- Among constants, the steps are just the rules. -/
theorem step_iff {rules : List Rule}
    (only : ∀ rule ∈ rules, rule.lhs ∈ [a, b, c] ∧ rule.rhs ∈ [a, b, c])
    (s t : Term) : (constants rules).Step s t ↔ ⟨s, t⟩ ∈ rules := by
  have constant : ∀ t ∈ [a, b, c], t.Over #[0, 0, 0] ∧ ∀ σ, t.subst σ = t := by
    simp only [List.forall_mem_cons, a, b, c, Term.subst, List.map_nil, implies_true, and_true]
    exact ⟨.app rfl nofun, .app rfl nofun, .app rfl nofun, nofun⟩
  constructor
  · intro ⟨over, _, step⟩
    cases step with
    | root σ mem => rwa [(constant _ (only _ mem).1).2, (constant _ (only _ mem).2).2]
    | arg f =>
      obtain _ | ⟨arity, _⟩ := over
      rcases f with _ | _ | _ | _ <;> simp [constants] at arity
  · intro mem
    have ⟨left, right⟩ := And.imp (constant s) (constant t) (only _ mem)
    exact ⟨left.1, right.1, left.2 .var ▸ right.2 .var ▸ Rewrite.root .var mem⟩

/-- `b ← a → c` has none of the properties. -/
theorem fork : ∀ property, ¬ (constants [⟨a, b⟩, ⟨a, c⟩]).Has property := by
  have steps := step_iff (rules := [⟨a, b⟩, ⟨a, c⟩]) (by simp)
  have ab := (steps a b).2 (by simp)
  have ac := (steps a c).2 (by simp)
  have nb : NormalForm (constants [⟨a, b⟩, ⟨a, c⟩]).Step b := by
    simp only [NormalForm, steps]; simp [a, b]
  have nc : NormalForm (constants [⟨a, b⟩, ⟨a, c⟩]).Step c := by
    simp only [NormalForm, steps]; simp [a, c]
  have bc : Convertible _ b c := .head (.inr ab) (once (.inl ac))
  rintro (_ | _ | _ | _) has
  · obtain ⟨_, _ | ⟨step, _⟩, fromC⟩ := has a b c (once ab) (once ac)
    · cases stays (P := (· = c)) (fun _ _ step same => (nc _ (same ▸ step)).elim) fromC rfl
    · exact nb _ step
  · cases stays (P := (· = b)) (fun _ _ step same => (nb _ (same ▸ step)).elim) (has b c bc nc) rfl
  · cases has b c bc nb nc
  · cases has a b c (once ab) (once ac) nb nc

/-- With `b → c` as well, the fork is confluent. -/
theorem joined : (constants [⟨a, b⟩, ⟨a, c⟩, ⟨b, c⟩]).Has .cr := by
  have steps := step_iff (rules := [⟨a, b⟩, ⟨a, c⟩, ⟨b, c⟩]) (by simp)
  have toC {s t u} (step : (constants [⟨a, b⟩, ⟨a, c⟩, ⟨b, c⟩]).Step s t)
      (rest : Star (constants [⟨a, b⟩, ⟨a, c⟩, ⟨b, c⟩]).Step t u) :
      Star (constants [⟨a, b⟩, ⟨a, c⟩, ⟨b, c⟩]).Step u c := by
    have result {s t} (step : (constants [⟨a, b⟩, ⟨a, c⟩, ⟨b, c⟩]).Step s t) : t = b ∨ t = c := by
      simp [steps] at step; grind
    obtain rfl | rfl := stays (P := fun t => t = b ∨ t = c) (fun _ _ h _ => result h) rest
      (result step)
    · exact once ((steps b c).2 (by simp))
    · exact .refl c
  intro s t u left right
  obtain _ | ⟨first, toT⟩ := left
  · exact ⟨u, right, .refl u⟩
  obtain _ | ⟨second, toU⟩ := right
  · exact ⟨t, .refl t, .head first toT⟩
  · exact ⟨c, toC first toT, toC second toU⟩

/-- With `c → c` instead, the fork has UNC, but `c` never reaches the normal form `b`. -/
theorem looping :
    (constants [⟨a, b⟩, ⟨a, c⟩, ⟨c, c⟩]).Has .unc ∧
      ¬ (constants [⟨a, b⟩, ⟨a, c⟩, ⟨c, c⟩]).Has .nfp := by
  have steps := step_iff (rules := [⟨a, b⟩, ⟨a, c⟩, ⟨c, c⟩]) (by simp)
  have ab := (steps a b).2 (by simp)
  have ac := (steps a c).2 (by simp)
  have cc := (steps c c).2 (by simp)
  constructor
  · intro s t conversion ns nt
    obtain _ | ⟨first, rest⟩ := conversion
    · rfl
    have ends {s t} (h : (constants [⟨a, b⟩, ⟨a, c⟩, ⟨c, c⟩]).Step s t ∨
        (constants [⟨a, b⟩, ⟨a, c⟩, ⟨c, c⟩]).Step t s) : t = a ∨ t = b ∨ t = c := by
      simp [steps] at h; grind
    have last := stays (P := fun t => t = a ∨ t = b ∨ t = c) (fun _ _ h _ => ends h) rest
      (ends first)
    have start := ends first.symm
    have := ns b; have := ns c; have := nt b; have := nt c
    grind
  · intro nfp
    have := nfp c b (.head (.inr ac) (once (.inl ab)))
      (by simp only [NormalForm, steps]; simp [a, b, c])
    cases stays (P := (· = c)) (by simp only [steps]; simp [a, b, c]; grind) this rfl

/-! ## Variables -/

/-- `f(x) → x`. -/
def collapse : TRS := ⟨#[1], [⟨.app 0 [.var 0], .var 0⟩]⟩

/-- What is below all the unary symbols. -/
def core : Term → Term
  | .app _ [t] => core t
  | t => t

theorem collapse_confluent : collapse.Has .cr := by
  have same {s t} (step : Rewrite collapse.rules s t) : s.Over #[1] → core t = core s := by
    induction step with
    | root σ mem => cases List.mem_singleton.1 mem; simp [Term.subst, core]
    | arg f before after _ ih =>
      rintro (_ | ⟨arity, args⟩)
      obtain ⟨rfl, rfl⟩ : before = [] ∧ after = [] := by
        cases f <;> simp at arity
        exact ⟨List.eq_nil_of_length_eq_zero (by omega), List.eq_nil_of_length_eq_zero (by omega)⟩
      simpa [core] using ih (args _ (by simp))
  have reaches {t : Term} (over : t.Over #[1]) : Star collapse.Step t (core t) := by
    induction over with
    | var x => exact .refl _
    | @app f ts arity args ih =>
      obtain ⟨rfl, length⟩ : f = 0 ∧ 1 = ts.length := by cases f <;> simp_all
      obtain ⟨t, rfl⟩ := List.length_eq_one_iff.1 length.symm
      refine .head ⟨.app arity args, args t (.head _), ?_⟩ (ih t (.head _))
      simpa [Term.subst] using Rewrite.root (rules := collapse.rules) (fun _ => t) (.head _)
  intro s t u left right
  have toCore {t} (over : s.Over #[1]) (steps : Star collapse.Step s t) :
      Star collapse.Step t (core s) :=
    have ⟨over, equal⟩ := stays (P := fun t => t.Over #[1] ∧ core t = core s)
      (fun _ _ step h => ⟨step.2.1, (same step.2.2 step.1).trans h.2⟩) steps ⟨over, rfl⟩
    equal ▸ reaches over
  cases left with
  | refl => exact ⟨u, right, .refl u⟩
  | head step rest => exact ⟨core s, toCore step.1 (.head step rest), toCore step.1 right⟩

/-- `g(x, y) → x` and `g(x, y) → y`. -/
def choice : TRS := ⟨#[2], [⟨.app 0 [.var 0, .var 1], .var 0⟩, ⟨.app 0 [.var 0, .var 1], .var 1⟩]⟩

/-- Variables are normal forms, so even a system with no ground term can lack UNR. -/
theorem choice_not_unr : ¬ choice.Has .unr := by
  have normal (x) : NormalForm choice.Step (.var x) := by
    intro t ⟨_, _, step⟩
    generalize source : Term.var x = s at step
    cases step with
    | root σ mem => simp [choice] at mem; obtain rfl | rfl := mem <;> simp [Term.subst] at source
    | arg => cases source
  have step (x) (mem : ⟨.app 0 [.var 0, .var 1], .var x⟩ ∈ choice.rules) :
      Star choice.Step (.app 0 [.var 0, .var 1]) (.var x) :=
    once ⟨.app rfl (by simp [Term.Over.var]), .var x,
      by simpa [Term.subst] using Rewrite.root .var mem⟩
  exact fun unr =>
    nomatch unr _ _ _ (step 0 (.head _)) (step 1 (.tail _ (.head _))) (normal 0) (normal 1)

end Koblenz.Examples
