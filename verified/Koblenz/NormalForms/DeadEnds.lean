import Koblenz.Rewriting.Signature

/-!
# Dead ends

A term is *dead* if it has one of some symbols, each of which is reducible whatever its arguments.
If no step revives a dead term, derivations to normal forms use only the *live* rules, whose right
sides are not dead. If no step kills a term either, so do conversions with a normal form.
-/

namespace Koblenz

def Term.symbols : Term → List Nat
  | var _ => []
  | app f args => f :: args.flatMap symbols

theorem Term.mem_symbols_subst {f : Nat} {t : Term} {σ : Subst} :
    f ∈ (t.subst σ).symbols ↔ f ∈ t.symbols ∨ ∃ x ∈ t.vars, f ∈ (σ x).symbols := by
  induction t with
  | var x => simp [symbols]
  | app g args ih =>
    simp only [subst_app, symbols, vars_app, List.mem_cons, List.flatMap_map, List.mem_flatMap]
    grind

abbrev Dead (dead : List Nat) (t : Term) : Prop := ∃ f ∈ dead, f ∈ t.symbols

def TRS.live (R : TRS) (dead : List Nat) : TRS :=
  { R with rules := R.rules.filter fun rule => ¬ Dead dead rule.rhs }

/-- The symbol applied to distinct variables. -/
def generic (f arity : Nat) : Term := .app f ((List.range arity).map .var)

structure DeadEnds (R : TRS) (dead : List Nat) : Prop where
  valid : R.Valid
  reducible : ∀ f ∈ dead, ∃ t, Rewrite R.rules (generic f (R.signature.getD f 0)) t
  stays : ∀ rule ∈ R.rules, ¬ Dead dead rule.rhs →
    ¬ Dead dead rule.lhs ∧ ∀ x ∈ rule.lhs.vars, x ∈ rule.rhs.vars

namespace DeadEnds

variable {R : TRS} {dead : List Nat} {s t : Term}

private theorem normal_alive (d : DeadEnds R dead) (over : t.Over R.signature)
    (normal : NormalForm (Rewrite R.rules) t) : ¬ Dead dead t := by
  intro ⟨f, listed, occurs⟩
  induction over with
  | var x => simp [Term.symbols] at occurs
  | @app g args arity _ ih =>
    simp only [Term.symbols, List.mem_cons, List.mem_flatMap] at occurs
    obtain rfl | ⟨t, mem, inside⟩ := occurs
    · have ⟨_, step⟩ := d.reducible f listed
      have same : (generic f (R.signature.getD f 0)).subst (args.getD · (.var 0)) =
          .app f args := by
        simp only [generic, Array.getD_eq_getD_getElem?, arity, Term.subst_app, Term.app.injEq,
          true_and]
        exact List.ext_getElem (by simp) fun i _ h => by simp [h]
      exact normal _ (same ▸ step.subst _)
    · refine ih t mem (fun u step => ?_) inside
      obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
      exact normal _ (.arg g before after step)

private theorem dead_app {f : Nat} {before after : List Term} :
    Dead dead (.app f (before ++ t :: after)) ↔ Dead dead t ∨
      Dead dead (.app f (before ++ after)) := by
  simp only [Dead, Term.symbols, List.flatMap_append, List.flatMap_cons, List.mem_cons,
    List.mem_append]
  grind

/-- A step to a live term is from a live term, by a live rule. -/
private theorem backward (d : DeadEnds R dead) (step : Rewrite R.rules s t)
    (alive : ¬ Dead dead t) :
    ¬ Dead dead s ∧ Rewrite (R.live dead).rules s t := by
  induction step with
  | @root rule σ mem =>
    simp only [Dead, Term.mem_symbols_subst] at alive ⊢
    have live : ¬ Dead dead rule.rhs := fun ⟨f, listed, occurs⟩ => alive ⟨f, listed, .inl occurs⟩
    have := d.stays rule mem live
    exact ⟨by grind, .root σ (List.mem_filter.2 ⟨mem, decide_eq_true live⟩)⟩
  | arg f before after _ ih =>
    rw [dead_app, not_or] at alive ⊢
    exact ⟨⟨(ih alive.1).1, alive.2⟩, .arg f _ _ (ih alive.1).2⟩

/-- No rule brings in the first dead symbol. -/
abbrev NoneKills (R : TRS) (dead : List Nat) : Prop :=
  ∀ rule ∈ R.rules, Dead dead rule.rhs → Dead dead rule.lhs

private theorem forward (d : DeadEnds R dead) (never : NoneKills R dead) :
    Rewrite R.rules s t → Dead dead t → Dead dead s :=
  Rewrite.least (r := fun s t => Dead dead t → Dead dead s)
    (fun _ _ _ _ _ h => by simpa only [dead_app] using Or.imp_left h) fun rule mem σ => by
      simp only [Dead, Term.mem_symbols_subst]
      rintro ⟨f, listed, own | ⟨x, occurs, below⟩⟩
      · exact (never rule mem ⟨f, listed, own⟩).imp fun _ => .imp_right .inl
      · exact ⟨f, listed, .inr ⟨x, (d.valid.proper rule mem).2 x occurs, below⟩⟩

private theorem of_live (step : (R.live dead).Step s t) : R.Step s t :=
  ⟨step.1, step.2.1, step.2.2.mono List.filter_sublist.subset⟩

private theorem normal_live (normal : NormalForm R.Step t) : NormalForm (R.live dead).Step t :=
  fun u step => normal u (of_live step)

private theorem derivation (d : DeadEnds R dead) (steps : Star R.Step s t)
    (normal : NormalForm R.Step t) :
    Star (R.live dead).Step s t := by
  suffices (s.Over R.signature → ¬ Dead dead s) ∧ Star (R.live dead).Step s t from this.2
  induction steps with
  | refl t => exact ⟨fun over => d.normal_alive over (d.valid.normalForm over normal), .refl t⟩
  | head step _ ih =>
    have ⟨alive, live⟩ := d.backward step.2.2 ((ih normal).1 step.2.1)
    exact ⟨fun _ => alive, .head ⟨step.1, step.2.1, live⟩ (ih normal).2⟩

private theorem conversion (d : DeadEnds R dead) (never : NoneKills R dead)
    (steps : Convertible R.Step s t) (normal : NormalForm R.Step t) :
    Convertible (R.live dead).Step s t := by
  suffices (s.Over R.signature → ¬ Dead dead s) ∧ Convertible (R.live dead).Step s t from this.2
  induction steps with
  | refl t => exact ⟨fun over => d.normal_alive over (d.valid.normalForm over normal), .refl t⟩
  | head step _ ih =>
    have ⟨next, rest⟩ := ih normal
    obtain ⟨hs, ht, step⟩ | ⟨hs, ht, step⟩ := step
    · have ⟨alive, live⟩ := d.backward step (next ht)
      exact ⟨fun _ => alive, .head (.inl ⟨hs, ht, live⟩) rest⟩
    · have alive := mt (d.forward never step) (next hs)
      exact ⟨fun _ => alive, .head (.inr ⟨hs, ht, (d.backward step alive).2⟩) rest⟩

theorem unr (d : DeadEnds R dead) (live : UNR (R.live dead).Step) : UNR R.Step :=
  fun s t u left right ht hu =>
    live s t u (d.derivation left ht) (d.derivation right hu) (normal_live ht) (normal_live hu)

theorem unc (d : DeadEnds R dead) (never : NoneKills R dead) (live : UNC (R.live dead).Step) :
    UNC R.Step :=
  fun s t steps hs ht => live s t (d.conversion never steps ht) (normal_live hs) (normal_live ht)

theorem nfp (d : DeadEnds R dead) (never : NoneKills R dead) (live : NFP (R.live dead).Step) :
    NFP R.Step :=
  fun s t steps ht =>
    (live s t (d.conversion never steps ht) (normal_live ht)).mono fun _ _ => of_live

end DeadEnds

end Koblenz
