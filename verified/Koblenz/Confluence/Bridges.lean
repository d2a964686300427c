import Koblenz.Termination.Relative

/-!
# Confluence from a terminating relation and a symmetric one

The abstract core of Aoto and Toyama's criteria (2012). The steps `s` terminate relative to the weak
steps `w`. A *bridge* `h` is reflexive and symmetric, and each weak step is in `s` or in `h`.

Choose a normal form by `s` for each element, and call elements the *same* if bridges connect their
normal forms. Two well-founded inductions show that each step and each bridge links same elements.
-/

namespace Koblenz

variable {α β : Type}

/-- `t →w* · h · *←w u`. -/
def Bridged (w h : α → α → Prop) (t u : α) : Prop := ∃ p q, Star w t p ∧ h p q ∧ Star w u q

/-- Bridged so that the first step from `t`, if there is one, is by `s`. -/
def StrictlyBridged (s w h : α → α → Prop) (t u : α) : Prop :=
  (∃ q, h t q ∧ Star w u q) ∨ ∃ t', s t t' ∧ Bridged w h t' u

structure Bridges (s w h : α → α → Prop) : Prop where
  refl : ∀ x, h x x
  symm : ∀ x y, h x y → h y x
  weak : ∀ x y, w x y → s x y ∨ h x y
  terminates : RelativeSN s w
  peak : ∀ x t u, s x t → s x u → Bridged w h t u
  cliff : ∀ x t u, h x t → s x u → StrictlyBridged s w h t u

namespace Bridges

variable {s w h : α → α → Prop} {nf : α → α} {x y : α}

/-- `nf` follows some choice of steps to a normal form. -/
private def Normalises (s : α → α → Prop) (nf : α → α) : Prop :=
  ∀ x, (NormalForm s x ∧ nf x = x) ∨ ∃ y, s x y ∧ nf x = nf y

private theorem exists_normalises (wf : WellFounded fun y x => s x y) : ∃ nf, Normalises s nf := by
  classical
  refine ⟨wf.fix fun x next => if e : ∃ y, s x y then next e.choose e.choose_spec else x,
    fun x => ?_⟩
  by_cases e : ∃ y, s x y
  · exact .inr ⟨e.choose, e.choose_spec, by rw [WellFounded.fix_eq, dif_pos e]⟩
  · exact .inl ⟨not_exists.1 e, by rw [WellFounded.fix_eq, dif_neg e]⟩

private abbrev Same (h : α → α → Prop) (nf : α → α) (x y : α) : Prop := Convertible h (nf x) (nf y)

/-- From `x` on, a strict step and the weak steps after it link same elements. -/
private def Settled (s w h : α → α → Prop) (nf : α → α) (x : α) : Prop :=
  ∀ y z z', Star w x y → s y z → Star w z z' → Same h nf y z'

private theorem bridge_same (b : Bridges s w h) (sub : ∀ x y, s x y → w x y)
    (chosen : Normalises s nf) :
    Settled s w h nf x → Settled s w h nf y → h x y → Same h nf x y := by
  have wf : WellFounded fun z x => ∃ y, s x y ∧ Star w y z := by
    suffices ∀ a x, Star w a x → Acc (fun z x => ∃ y, s x y ∧ Star w y z) x from
      ⟨fun x => this x x (.refl x)⟩
    intro a
    induction a using WellFounded.induction b.terminates with
    | _ a ih => exact fun x ax => ⟨x, fun z ⟨y, xy, yz⟩ => ih y ⟨x, ax, xy⟩ z yz⟩
  have down {x y z} (settled : Settled s w h nf x) (xy : s x y) (yz : Star w y z) :
      Settled s w h nf z ∧ Same h nf x z :=
    ⟨fun _ _ _ more => settled _ _ _ (.head (sub _ _ xy) (yz.trans more)),
      settled _ _ _ (.refl x) xy yz⟩
  induction x using wf.induction generalizing y with | _ x outer =>
  induction y using wf.induction with | _ y inner =>
  intro hx hy bridge
  obtain ⟨_, atY⟩ | ⟨y', step, _⟩ := chosen y
  · obtain ⟨_, atX⟩ | ⟨x', step, _⟩ := chosen x
    · rw [Same, atX, atY]; exact .single bridge
    obtain ⟨q, across, toQ⟩ | ⟨_, next, _⟩ := b.cliff x y x' bridge step
    · have ⟨hq, xq⟩ := down hx step toQ
      exact xq.trans (outer q ⟨_, step, toQ⟩ hq hy (b.symm _ _ across))
    · exact absurd next (‹NormalForm s y› _)
  obtain ⟨q, across, toQ⟩ | ⟨x', next, p, q, toP, across, toQ⟩ :=
    b.cliff y x y' (b.symm _ _ bridge) step
  all_goals have ⟨hq, yq⟩ := down hy step toQ
  · exact (inner q ⟨_, step, toQ⟩ hx hq across).trans yq.symm
  · have ⟨hp, xp⟩ := down hx next toP
    exact (xp.trans (outer p ⟨_, next, toP⟩ hp hq across)).trans yq.symm

private theorem settled (b : Bridges s w h) (sub : ∀ x y, s x y → w x y) (chosen : Normalises s nf)
    (x : α) : Settled s w h nf x := by
  have along {x y} (hx : Settled s w h nf x) (steps : Star w x y) :
      Settled s w h nf y ∧ Same h nf x y :=
    steps.tail_induction (P := fun y => Settled s w h nf y ∧ Same h nf x y) ⟨hx, .refl _⟩
      fun y z _ step ⟨hy, xy⟩ =>
        have hz : Settled s w h nf z := fun _ _ _ more => hy _ _ _ (.head step more)
        ⟨hz, xy.trans <| (b.weak y z step).elim (hy y z z (.refl y) · (.refl z))
          (bridge_same b sub chosen hy hz)⟩
  induction x using WellFounded.induction b.terminates with | _ x ih =>
  intro y z z' xy step rest
  obtain ⟨normal, _⟩ | ⟨y', other, same⟩ := chosen y
  · exact absurd step (normal z)
  have ⟨p, q, toP, across, toQ⟩ := b.peak y y' z other step
  have ⟨hp, yp⟩ := along (ih y' ⟨y, xy, other⟩) toP
  have ⟨hq, zq⟩ := along (ih z ⟨y, xy, step⟩) toQ
  rw [Same, same]
  exact ((yp.trans (bridge_same b sub chosen hp hq across)).trans zq.symm).trans
    (along (ih z ⟨y, xy, step⟩) rest).2

/-- A relation is confluent if it is made of strict steps and bridges, and makes both. -/
theorem cr {r : α → α → Prop} (b : Bridges s w h) (sub : ∀ x y, s x y → w x y)
    (split : ∀ x y, r x y → s x y ∨ h x y) (strict : ∀ x y, s x y → r x y)
    (bridges : ∀ x y, h x y → Star r x y) : CR r := by
  have wf : WellFounded fun y x => s x y :=
    Subrelation.wf (fun step => ⟨_, .refl _, step⟩) b.terminates
  have ⟨nf, chosen⟩ := exists_normalises wf
  have all := settled b sub chosen
  have reaches (x) : Star r x (nf x) := by
    induction x using wf.induction with | _ x ih =>
    obtain ⟨_, same⟩ | ⟨y, step, same⟩ := chosen x <;> rw [same]
    · exact .refl x
    · exact .head (strict _ _ step) (ih y step)
  intro x y z left right
  have same : Same h nf y z :=
      (left.convertible.symm.trans right.convertible).lift nf fun x y step =>
    (split x y step).elim (all x x y y (.refl x) · (.refl y))
      (bridge_same b sub chosen (all x) (all y))
  exact ⟨nf z, (reaches y).trans
    (Star.bind (fun _ _ h => bridges _ _ (h.elim id (b.symm _ _))) same),
    reaches z⟩

end Bridges

end Koblenz
