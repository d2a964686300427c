import Koblenz.Confluence.Overlap

/-! # The critical pair lemma, Newman's lemma, and Knuth and Bendix's criterion -/

namespace Koblenz

/-- Local confluence. -/
def WCR {α : Type} (r : α → α → Prop) : Prop := ∀ a b c, r a b → r a c → Joinable r b c

/-- Termination. -/
def SN {α : Type} (r : α → α → Prop) : Prop := WellFounded fun b a => r a b

/-- Newman's lemma. -/
theorem WCR.cr {α : Type} {r : α → α → Prop} (wcr : WCR r) (sn : SN r) : CR r := by
  intro a
  induction a using WellFounded.induction sn with
  | _ a ih =>
    intro b c left right
    obtain _ | ⟨first, toB⟩ := left
    · exact right.joinable
    obtain _ | ⟨second, toC⟩ := right
    · exact (Star.head first toB).joinable.symm
    have ⟨d, fromFirst, fromSecond⟩ := wcr _ _ _ first second
    have ⟨e, be, de⟩ := ih _ first b d toB fromFirst
    exact .of_reducts be (.refl c) (ih _ second e c (fromSecond.trans de) toC)

variable {R : List Rule}

theorem Joinable.closed : ClosedUnderContexts (Joinable (Rewrite R)) :=
  fun _ _ f before after =>
    .map (fun t => Term.app f (before ++ t :: after)) fun _ _ => .arg f before after

/-- A step below a variable of a rule joins with the step by that rule. -/
theorem BelowVariable.joinable {rule : Rule} {σ : Subst} {t : Term} (mem : rule ∈ R) :
    BelowVariable R σ rule.lhs t → Joinable (Rewrite R) t (rule.rhs.subst σ)
  | ⟨_, _, _, step, rest, _⟩ => ⟨_, rest.tail (.root _ mem), step.under _⟩

/-- The critical pair lemma. -/
theorem WCR.of_overlaps (joins : ∀ overlay, Closes R R overlay (Joinable (Rewrite R))) :
    WCR (Rewrite R) := fun _ _ _ =>
  peak_induction Joinable.closed (fun _ _ v left right => ⟨v, .single left, .single right⟩)
    joins (fun rule mem σ t overlap => (joins false rule mem σ t overlap).symm)
    (fun _ mem _ _ below => below.joinable mem) (fun _ mem _ _ below => (below.joinable mem).symm)

end Koblenz
