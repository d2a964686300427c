import Koblenz.Sorts.Boxes
import Koblenz.Sorts.Sorting

/-!
# A model of a sorted system in which all terms have a value

Let the system be confluent on well-sorted terms, so that each class of them can be named by a
*canonical* member. A value is such a name. Where a value stands in a place of another sort, it is
wrapped in a box, a variable of that sort; and if a term rewrites to such a box, its value is the
content. Wrapping is a bijection from the values to the names of one sort, so the rules hold.
-/

namespace Koblenz.Persistence

open Classical

structure Setting where
  S : Sorting
  R : List Rule
  fits : S.Fits R
  confluent : S.Confluent R

/-- The symbol `f` with the arguments `g 0 t₀`, `g 1 t₁` and so on. -/
def fill (f : Nat) (args : List Term) (g : Nat → Term → Term) : Term :=
  .app f (args.zipIdx.map fun p => g p.2 p.1)

theorem fill_map {f : Nat} {args : List Term} (g : Term → Term) :
    fill f args (fun _ => g) = .app f (args.map g) := by
  exact congrArg (Term.app f) (List.map_map.symm.trans (congrArg (List.map g) (List.zipIdx_map_fst 0 args)))

theorem fill_related {r : Term → Term → Prop} (closed : ClosedUnderSymbols r) {f : Nat}
    {args : List Term} {g h : Nat → Term → Term}
    (each : ∀ i t, args[i]? = some t → r (g i t) (h i t)) : r (fill f args g) (fill f args h) :=
  closed f (.of_map fun _ mem => each _ _ (List.mem_zipIdx_iff_getElem?.1 mem))

namespace Setting

variable (P : Setting)

abbrev Has := P.S.Has varSort

/-- Two joinable terms of the sort. -/
def Same (s : Nat) (a b : Term) : Prop := P.Has a s ∧ P.Has b s ∧ Joinable (Rewrite P.R) a b

noncomputable def sortOf : Term → Nat
  | .var y => varSort y
  | .app f _ => P.S.result f

/-- The name of a term's class: the variable in it, if there is one. -/
noncomputable def canon (a : Term) : Term :=
  epsilon fun c => ∃ s, P.Same s a c ∧ ∀ y, P.Same s a (.var y) → c = .var y

def Canonical (c : Term) (s : Nat) : Prop := P.Has c s ∧ P.canon c = c

/-- The variable is the box of a value of another sort. -/
def Alien (y : Nat) : Prop :=
  ∃ s v, y = box s v ∧ P.Canonical v (P.sortOf v) ∧ P.sortOf v ≠ s ∧
    ∀ z, z < y → v = .var z → ¬ Alien z

def IsValue (v : Term) : Prop := P.Canonical v (P.sortOf v) ∧ ∀ z, v = .var z → ¬ P.Alien z

noncomputable def wrap (s : Nat) (v : Term) : Term := if P.sortOf v = s then v else .var (box s v)

noncomputable def unwrap : Term → Term
  | .var y => if P.Alien y then content y else .var y
  | c => c

noncomputable def value : Term → Term
  | .var x => .var (plain x)
  | .app f args => P.unwrap (P.canon (fill f (args.map value) fun i => P.wrap (P.S.arg f i)))

variable {P} {a b c v : Term} {s f y : Nat} {args : List Term}

theorem sortOf_eq (h : P.Has a s) : P.sortOf a = s := by cases h <;> rfl

theorem Same.of_steps (h : P.Has a s) (steps : Rewrites P.R a b) : P.Same s a b :=
  ⟨h, P.fits.steps steps h, steps.joinable⟩

theorem Same.symm (h : P.Same s a b) : P.Same s b a := ⟨h.2.1, h.1, h.2.2.symm⟩

theorem Same.trans : P.Same s a b → P.Same s b c → P.Same s a c
  | ⟨ha, hb, _, au, bu⟩, ⟨_, hc, _, bv, cv⟩ => ⟨ha, hc, .of_reducts au cv (P.confluent _ _ _ _ _ hb bu bv)⟩

theorem same_fill {g h : Nat → Term → Term}
    (each : ∀ i t, args[i]? = some t → P.Same (P.S.arg f i) (g i t) (h i t)) :
    P.Same (P.S.result f) (fill f args g) (fill f args h) := by
  have sorted {g : Nat → Term → Term} (each : ∀ i t, args[i]? = some t → P.Has (g i t) (P.S.arg f i)) :
      P.Has (fill f args g) (P.S.result f) := .app fun i t found => by grind
  exact ⟨sorted fun i t h => (each i t h).1, sorted fun i t h => (each i t h).2.1,
    fill_related (Rewrite.closed.symbols.comp Rewrite.closed.symbols.flip) fun i t h => (each i t h).2.2⟩

private theorem canon_spec (h : P.Has a s) :
    P.Same s a (P.canon a) ∧ ∀ y, P.Same s a (.var y) → P.canon a = .var y := by
  have some : ∃ c s, P.Same s a c ∧ ∀ y, P.Same s a (.var y) → c = .var y := by
    by_cases hasVar : ∃ y, P.Same s a (.var y)
    · have ⟨y, same⟩ := hasVar
      refine ⟨_, s, same, fun z other => ?_⟩
      have ⟨_, left, right⟩ := (same.symm.trans other).2.2
      exact (P.fits.from_var left).symm.trans (P.fits.from_var right)
    · exact ⟨a, s, .of_steps h (.refl a), fun y same => absurd ⟨y, same⟩ hasVar⟩
  have ⟨s', spec⟩ := epsilon_spec some
  exact (sortOf_eq spec.1.1).symm.trans (sortOf_eq h) ▸ spec

theorem same_canon (h : P.Has a s) : P.Same s a (P.canon a) := (canon_spec h).1

theorem Same.canon_eq (h : P.Same s a b) : P.canon a = P.canon b := by
  have move {a b c s'} (h : P.Same s a b) (k : P.Same s' b c) : P.Same s' a c :=
    ((sortOf_eq h.2.1).symm.trans (sortOf_eq k.1) ▸ h).trans k
  have iff {s' c} : P.Same s' a c ↔ P.Same s' b c := ⟨move h.symm, move h⟩
  simp only [canon, iff]

theorem canonical_canon (h : P.Has a s) : P.Canonical (P.canon a) s :=
  ⟨(same_canon h).2.1, (same_canon h).canon_eq.symm⟩

theorem canonical_var : P.Canonical (.var y) (varSort y) :=
  ⟨.var y, (canon_spec (.var y)).2 y (.of_steps (.var y) (.refl _))⟩

theorem alien_iff : P.Alien y ↔ ∃ s v, y = box s v ∧ P.IsValue v ∧ P.sortOf v ≠ s := by
  rw [Alien]
  refine exists_congr fun s => exists_congr fun v => and_congr_right fun same => ?_
  exact ⟨fun ⟨a, b, c⟩ => ⟨⟨a, fun z h => c z (same ▸ lt_box (by simp [h])) h⟩, b⟩,
    fun ⟨⟨a, c⟩, b⟩ => ⟨a, b, fun z _ => c z⟩⟩

theorem not_alien_plain {x : Nat} : ¬ P.Alien (plain x) :=
  fun h => have ⟨_, _, same, _⟩ := alien_iff.1 h; plain_ne_box same

theorem IsValue.wrap (h : P.IsValue v) (s : Nat) :
    P.Canonical (P.wrap s v) s ∧ P.unwrap (P.wrap s v) = v := by
  unfold Setting.wrap
  split
  · next same =>
    refine ⟨same ▸ h.1, ?_⟩
    cases v with
    | var z => exact if_neg (h.2 z rfl)
    | app => rfl
  · next other =>
    exact ⟨by simpa using canonical_var (P := P) (y := box s v),
      (if_pos (alien_iff.2 ⟨s, v, rfl, h, other⟩)).trans content_box⟩

theorem Canonical.unwrap (h : P.Canonical c s) : P.IsValue (P.unwrap c) ∧ P.wrap s (P.unwrap c) = c := by
  have sort := sortOf_eq h.1
  cases c with
  | app => exact ⟨⟨sort ▸ h, nofun⟩, if_pos sort⟩
  | var y =>
    by_cases alien : P.Alien y <;> simp only [Setting.unwrap, alien, ↓reduceIte]
    · obtain ⟨s', v, rfl, value, other⟩ := alien_iff.1 alien
      cases varSort_box.symm.trans sort
      exact content_box ▸ ⟨value, if_neg other⟩
    · exact ⟨⟨sort ▸ h, fun _ same => Term.var.inj same ▸ alien⟩, if_pos sort⟩

theorem value_app : P.value (.app f args) =
    P.unwrap (P.canon (fill f args fun i t => P.wrap (P.S.arg f i) (P.value t))) := by
  rw [value]; simp [fill, List.zipIdx_map, Function.comp_def]

private theorem sorted_fill (each : ∀ t ∈ args, P.IsValue (P.value t)) :
    P.Has (fill f args fun i t => P.wrap (P.S.arg f i) (P.value t)) (P.S.result f) :=
  (same_fill fun _ t found => .of_steps ((each t (List.mem_of_getElem? found)).wrap _).1.1 (.refl _)).1

theorem isValue (t : Term) : P.IsValue (P.value t) := by
  induction t with
  | var x => rw [value]; exact ⟨canonical_var, fun _ same => Term.var.inj same ▸ not_alien_plain⟩
  | app f args ih => exact value_app ▸ (canonical_canon (sorted_fill ih)).unwrap.1

/-- The value of an instance of a well-sorted term comes from those of its bindings. -/
private theorem value_subst {Δ : Nat → Nat} (σ : Subst) (h : P.S.Has Δ a s) :
    P.Same s (P.wrap s (P.value (a.subst σ))) (a.subst fun x => P.wrap (Δ x) (P.value (σ x))) := by
  induction h with
  | var x => simpa using Same.of_steps ((isValue (σ x)).wrap _).1.1 (.refl _)
  | @app f args _ ih =>
    have sorted := sorted_fill (P := P) (f := f) (args := args.map (.subst σ)) fun t _ => isValue t
    rw [Term.subst_app, value_app, (canonical_canon sorted).unwrap.2]
    refine (same_canon sorted).symm.trans ?_
    rw [Term.subst_app, ← fill_map]
    simpa [fill, List.zipIdx_map, Function.comp_def] using same_fill ih

theorem value_step : Rewrite P.R a b → P.value a = P.value b := by
  refine Rewrite.least (r := fun a b => P.value a = P.value b)
    (fun _ _ f before after same => by simp only [value, List.map_append, List.map_cons, same]) ?_
  intro rule mem σ
  have ⟨_, Δ, s, lhs, rhs⟩ := P.fits rule mem
  have left := value_subst σ lhs
  have same := (left.trans (.of_steps left.2.1 (.single (.root _ mem)))).trans (value_subst σ rhs).symm
  have ⟨canonL, backL⟩ := (isValue (P := P) (rule.lhs.subst σ)).wrap s
  have ⟨canonR, backR⟩ := (isValue (P := P) (rule.rhs.subst σ)).wrap s
  rw [← backL, ← canonL.2, same.canon_eq, canonR.2, backR]

end Setting

end Koblenz.Persistence
