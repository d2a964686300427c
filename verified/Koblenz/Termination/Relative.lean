import Koblenz.Rewriting.Rewrite

/-! # Relative termination, reduction pairs, and the removal of rules -/

namespace Koblenz

/-- Some `any` steps, and then a `strict` one. -/
def Descends {α : Type} (strict any : α → α → Prop) (a c : α) : Prop :=
  ∃ b, Star any a b ∧ strict b c

/-- No sequence of `any` steps has infinitely many `strict` steps between them. -/
def RelativeSN {α : Type} (strict any : α → α → Prop) : Prop :=
  WellFounded fun c a => Descends strict any a c

namespace RelativeSN

variable {α : Type} {strict any strict' any' removed : α → α → Prop}

theorem mono (h : RelativeSN strict any) (fewerStrict : ∀ a b, strict' a b → strict a b)
    (fewer : ∀ a b, any' a b → any a b) : RelativeSN strict' any' :=
  Subrelation.wf (fun ⟨b, steps, last⟩ => ⟨b, steps.mono fewer, fewerStrict _ _ last⟩) h

theorem of_wellFounded (h : WellFounded fun b a => any a b) : RelativeSN any any := by
  refine Subrelation.wf (fun {c a} descends => ?_) h.transGen
  obtain ⟨b, steps, last⟩ := descends
  induction steps with
  | refl => exact .single last
  | head step _ ih => exact .tail (ih last) step

theorem irrefl (h : RelativeSN strict any) (a : α) : ¬ Descends strict any a a := by
  induction a using WellFounded.induction h with
  | _ a ih => exact fun loop => ih a loop loop

/-- Steps that terminate relative to all can be left out. -/
theorem remove (first : RelativeSN removed any) (rest : RelativeSN strict' any')
    (sub : ∀ a b, strict a b → any a b)
      (strictSplit : ∀ a b, strict a b → removed a b ∨ strict' a b)
    (anySplit : ∀ a b, any a b → removed a b ∨ any' a b) : RelativeSN strict any := by
  suffices ∀ a b, Star any a b → Acc (fun c a => Descends strict any a c) b from
    ⟨fun a => this a a (.refl a)⟩
  intro a
  induction a using WellFounded.induction first with | _ a outer =>
  intro b
  induction b using WellFounded.induction rest with | _ b inner =>
  refine fun ab => ⟨b, fun d ⟨c, bc, cd⟩ => ?_⟩
  have route : Star any' b c ∨ ∃ e, Descends removed any a e ∧ Star any e c :=
    bc.tail_induction (P := fun c => Star any' b c ∨ ∃ e, Descends removed any a e ∧ Star any e c)
      (.inl (.refl b)) fun x y bx xy before =>
      (anySplit x y xy).elim (fun gone => .inr ⟨y, ⟨x, ab.trans bx, gone⟩, .refl y⟩) fun kept =>
        before.imp (·.tail kept) fun ⟨e, ae, ex⟩ => ⟨e, ae, ex.tail xy⟩
  obtain kept | ⟨e, ae, ec⟩ := route
  · obtain gone | last := strictSplit c d cd
    · exact outer d ⟨c, ab.trans bc, gone⟩ d (.refl d)
    · exact inner d ⟨c, kept, last⟩ ((ab.trans bc).tail (sub _ _ cd))
  · exact outer e ae d (ec.tail (sub _ _ cd))

end RelativeSN

/-- The `strict` rules terminate relative to the `weak` ones. -/
def Terminates (strict weak : List Rule) : Prop :=
  RelativeSN (Rewrite strict) (Rewrite (strict ++ weak))

/-- A reduction pair, with tests that orient all instances of a rule. -/
structure Order where
  ge : Term → Term → Prop
  gt : Term → Term → Prop
  wellFounded : RelativeSN gt ge
  closed : ClosedUnderContexts ge
  weakly : Term → Term → Bool
  strictly : Term → Term → Bool
  weakly_sound : ∀ {l r}, weakly l r = true → ∀ σ, ge (l.subst σ) (r.subst σ)
  strictly_sound : ∀ {l r}, strictly l r = true → ∀ σ, gt (l.subst σ) (r.subst σ)

def Order.Monotone (order : Order) : Prop := ClosedUnderContexts order.gt

def Order.Orients (order : Order) (rules : List Rule) : Prop :=
  ∀ rule ∈ rules, order.weakly rule.lhs rule.rhs = true

/-- The rules that do not decrease. -/
def Order.keep (order : Order) (rules : List Rule) : List Rule :=
  rules.filter fun rule => !order.strictly rule.lhs rule.rhs

variable {order : Order} {rules strict weak : List Rule} {s t : Term}

theorem Order.Orients.step (orients : order.Orients rules) : Rewrite rules s t → order.ge s t :=
  Rewrite.least order.closed fun rule mem => order.weakly_sound (orients rule mem)

theorem Order.Monotone.split (monotone : order.Monotone) :
    Rewrite rules s t → order.gt s t ∨ Rewrite (order.keep rules) s t :=
  Rewrite.least (r := fun s t => order.gt s t ∨ Rewrite (order.keep rules) s t)
    (fun _ _ f before after => Or.imp (monotone f before after) (.arg f before after))
    fun rule mem σ => by
      cases test : order.strictly rule.lhs rule.rhs
      · exact .inr (.root σ (List.mem_filter.2 ⟨mem, by simp [test]⟩))
      · exact .inl (order.strictly_sound test σ)

namespace Terminates

theorem nil : Terminates [] weak := ⟨fun t => ⟨t, fun _ ⟨_, _, step⟩ => step.not_nil.elim⟩⟩

theorem remove (monotone : order.Monotone) (orients : order.Orients (strict ++ weak))
    (rest : Terminates (order.keep strict) (order.keep weak)) : Terminates strict weak :=
  RelativeSN.remove (order.wellFounded.mono (fun _ _ => id) fun _ _ => orients.step) rest
    (fun _ _ => Rewrite.mono (by simp)) (fun _ _ => monotone.split)
    fun _ _ step => by simpa only [Order.keep, List.filter_append] using monotone.split step

theorem wellFounded (h : Terminates strict weak) : WellFounded fun t s => Rewrite strict s t :=
  Subrelation.wf (fun step => ⟨_, .refl _, step⟩) h

theorem of_wellFounded (h : WellFounded fun t s => Rewrite (strict ++ weak) s t) :
    Terminates strict weak :=
  (RelativeSN.of_wellFounded h).mono (fun _ _ => .mono (by simp)) fun _ _ => id

end Terminates

end Koblenz
