import Koblenz.Sorts.Persistence

/-!
# The parts of a sorted system

Take a set of sorts that has, with the result sort of a symbol, its argument sorts. Its *part* has
the rules of those sorts, and no other rule applies in a term of those sorts. By persistence, each
part of a confluent system is confluent, and confluent parts that cover the rules are enough.
-/

namespace Koblenz.Sorting

/-- The sort of a term that is no variable. -/
def rootSort (S : Sorting) : Term → Nat
  | .var _ => 0
  | .app f _ => S.result f

def Closed (S : Sorting) (sorts : List Nat) : Prop := ∀ f i, S.result f ∈ sorts → S.arg f i ∈ sorts

def part (S : Sorting) (sorts : List Nat) (R : List Rule) : List Rule :=
  R.filter (S.rootSort ·.lhs ∈ sorts)

variable {S : Sorting} {Γ : Nat → Nat} {R : List Rule} {sorts : List Nat} {a b c : Term} {s : Nat}

private theorem Fits.redex_sort (fits : S.Fits R) {rule : Rule} {σ : Subst} (mem : rule ∈ R)
    (h : S.Has Γ (rule.lhs.subst σ) s) : S.rootSort rule.lhs = s :=
  match rule.lhs, (fits rule mem).1.1, h with
  | .app .., _, h => (has_app.1 (Term.subst_app ▸ h)).1.symm

private theorem from_part : Rewrites (S.part sorts R) a b → Rewrites R a b :=
  .mono fun _ _ => Rewrite.mono fun _ mem => (List.mem_filter.1 mem).1

private theorem Fits.to_part (fits : S.Fits R) (closed : S.Closed sorts) (mem : s ∈ sorts)
    (h : S.Has Γ a s) (steps : Rewrites R a b) : Rewrites (S.part sorts R) a b := by
  induction steps with
  | refl => exact .refl _
  | head step rest ih =>
    refine .head ?_ (ih (fits.step step h))
    clear ih rest
    induction step generalizing s with
    | root σ rule =>
      exact .root σ (List.mem_filter.2 ⟨rule, decide_eq_true (fits.redex_sort rule h ▸ mem)⟩)
    | arg f before after _ ih =>
      exact .arg f _ _ (ih (closed f _ ((has_app.1 h).1 ▸ mem)) h.focus.1)

/-- Terms of a sort that no rule has are rewritten argument by argument, so only the others count. -/
private theorem Fits.cr_of_rule_sorts (fits : S.Fits R)
    (joins : ∀ rule ∈ R, ∀ Γ a b c, S.Has Γ a (S.rootSort rule.lhs) → Rewrites R a b →
      Rewrites R a c → Joinable (Rewrite R) b c) : CR (Rewrite R) := by
  refine Confluent.cr (fun Γ s a b c h => ?_) fits
  induction h generalizing b c with
  | var x => exact fun left right => fits.from_var left ▸ right.joinable
  | @app f args each ih =>
    by_cases ruled : ∃ rule ∈ R, S.rootSort rule.lhs = S.result f
    · exact ruled.elim fun rule ⟨mem, sort⟩ => joins rule mem Γ _ b c (sort ▸ .app each)
    have inside {b} (steps : Rewrites R (.app f args) b) :
        ∃ ts, b = .app f ts ∧ All₂ (Rewrites R) args ts := by
      refine steps.tail_induction (P := fun b => ∃ ts, b = .app f ts ∧ All₂ (Rewrites R) args ts)
        ⟨args, rfl, .same fun _ _ => .refl _⟩ ?_
      rintro _ _ earlier step ⟨ts, rfl, all⟩
      obtain ⟨rule, mem, σ, source, -⟩ | ⟨_, before, _, _, after, ⟨⟩, rfl, inner⟩ := step.inv
      · exact absurd ⟨rule, mem, fits.redex_sort mem (source ▸ fits.steps earlier (.app each))⟩ ruled
      obtain ⟨_, _, _, rfl, left, here, right⟩ := all.split
      exact ⟨_, rfl, left.append (.cons (here.tail inner) right)⟩
    intro left right
    obtain ⟨bs, rfl, toB⟩ := inside left
    obtain ⟨cs, rfl, toC⟩ := inside right
    exact Rewrite.closed.symbols.comp Rewrite.closed.symbols.flip f <|
      (toB.peak toC).imp fun b c ⟨t, arg, tb, tc⟩ =>
        (List.getElem?_of_mem arg).elim fun i found => ih i t found b c tb tc

theorem Fits.cr_of_parts (fits : S.Fits R) (covered : ∀ rule ∈ R, ∃ sorts,
    S.rootSort rule.lhs ∈ sorts ∧ S.Closed sorts ∧ CR (Rewrite (S.part sorts R))) : CR (Rewrite R) :=
  fits.cr_of_rule_sorts fun rule mem _ _ _ _ h left right =>
    have ⟨_, sort, closed, cr⟩ := covered rule mem
    (cr _ _ _ (fits.to_part closed sort h left) (fits.to_part closed sort h right)).imp
      fun _ => And.imp from_part from_part

theorem Fits.cr_part (fits : S.Fits R) (closed : S.Closed sorts) (cr : CR (Rewrite R)) :
    CR (Rewrite (S.part sorts R)) :=
  have part : S.Fits (S.part sorts R) := fun rule mem => fits rule (List.mem_filter.1 mem).1
  part.cr_of_rule_sorts fun _ mem _ _ _ _ h left right =>
    have sort := of_decide_eq_true (List.mem_filter.1 mem).2
    (cr _ _ _ (from_part left) (from_part right)).imp fun _ =>
      And.imp (fits.to_part closed sort (part.steps left h)) (fits.to_part closed sort (part.steps right h))

end Koblenz.Sorting
