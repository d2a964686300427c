import Koblenz.Rewriting.Extension
import Koblenz.Strings.Word

/-!
# String rewriting as term rewriting

A word is spelt as unary symbols over a variable, read from the root. A string system is confluent
on the words over its own letters just if its spelling is confluent on all terms.
-/

namespace Koblenz.Strings

/-- The letters of the word, as unary symbols over `t`. -/
def spell (w : Word) (t : Term) : Term := w.foldr (fun a t => .app a [t]) t

/-- `rules` are the rules of `S`, each spelt over some variable, and no left side is empty. -/
structure Spells (rules : List Rule) (S : SRS) : Prop where
  forth : ∀ rule ∈ rules, ∃ l r x, (l, r) ∈ S ∧ l ≠ [] ∧ rule = ⟨spell l (.var x), spell r (.var x)⟩
  back : ∀ l r, (l, r) ∈ S → ∃ x, ⟨spell l (.var x), spell r (.var x)⟩ ∈ rules

/-- A variable or a constant. -/
def IsLeaf (t : Term) : Prop := ∀ f a rest, t ≠ .app f (a :: rest)

variable {rules : List Rule} {S : SRS} {u v w : Word} {s t : Term} {x : Nat}

theorem isLeaf_var : IsLeaf (.var x) := nofun

@[simp] theorem spell_nil : spell [] t = t := rfl
@[simp] theorem spell_cons {a : Nat} : spell (a :: w) t = .app a [spell w t] := rfl
@[simp] theorem spell_append : spell (u ++ v) t = spell u (spell v t) := List.foldr_append

@[simp] theorem spell_subst {σ : Subst} : (spell w t).subst σ = spell w (t.subst σ) := by
  induction w <;> simp [*]

@[simp] theorem spell_vars : (spell w t).vars = t.vars := by induction w <;> simp [*]

theorem spell_over {F : Signature} : (spell w t).Over F ↔ (∀ a ∈ w, F[a]? = some 1) ∧ t.Over F := by
  induction w <;> simp [Term.over_app, and_assoc, *]

/-- A word at the top of a spelt word is a prefix of it. -/
theorem IsLeaf.prefix (leaf : IsLeaf t) (h : spell u s = spell w t) :
    ∃ rest, w = u ++ rest ∧ s = spell rest t := by
  induction u generalizing w with
  | nil => exact ⟨w, rfl, h⟩
  | cons a u ih =>
    cases w with
    | nil => exact absurd h.symm (leaf _ _ _)
    | cons b w =>
      simp only [spell_cons, Term.app.injEq, List.cons.injEq, and_true] at h
      exact (ih h.2).imp fun _ => And.imp_left fun same => by rw [h.1, same]; rfl

theorem spell_injective (hs : IsLeaf s) (ht : IsLeaf t) (h : spell u s = spell w t) : u = w := by
  obtain ⟨_ | _, rfl, same⟩ := ht.prefix h
  · simp
  · exact absurd same (hs _ _ _)

namespace Spells

theorem rewrite (spells : Spells rules S) (t : Term) (h : Step S u v) :
    Rewrite rules (spell u t) (spell v t) := by
  obtain ⟨before, after, rule⟩ := h
  have ⟨x, mem⟩ := spells.back _ _ rule
  induction before with
  | nil => simpa using Rewrite.root (fun _ => spell after t) mem
  | cons a _ ih => exact .arg a [] [] ih

theorem step (spells : Spells rules S) (leaf : IsLeaf t) (h : Rewrite rules (spell u t) s) :
    ∃ v, s = spell v t ∧ Step S u v := by
  generalize same : spell u t = start at h
  induction h generalizing u with
  | root σ mem =>
    obtain ⟨l, r, x, rule, -, rfl⟩ := spells.forth _ mem
    simp only [spell_subst, Term.subst_var] at same ⊢
    obtain ⟨rest, rfl, below⟩ := leaf.prefix same.symm
    exact ⟨r ++ rest, by rw [below, spell_append], .mk [] rest rule⟩
  | arg f before after _ ih =>
    match u, before with
    | [], [] | [], _ :: _ => exact absurd same (leaf _ _ _)
    | _ :: _, _ :: _ => simp at same
    | a :: u, [] =>
      cases same
      obtain ⟨v, rfl, step⟩ := ih rfl
      exact ⟨f :: v, rfl, by simpa using step.within [f] []⟩

theorem steps (spells : Spells rules S) (leaf : IsLeaf t) (h : Rewrites rules (spell u t) s) :
    ∃ v, s = spell v t ∧ Star (Step S) u v := by
  refine h.keeps (P := fun s => ∃ v, s = spell v t ∧ Star (Step S) u v) ?_ ⟨u, rfl, .refl _⟩
  rintro _ _ step ⟨v, rfl, before⟩
  exact (spells.step leaf step).imp fun _ => And.imp_right before.tail

theorem derivation (spells : Spells rules S) {y : Nat}
    (h : Rewrites rules (spell u (.var x)) (spell v (.var y))) : Star (Step S) u v :=
  have ⟨_, same, steps⟩ := spells.steps isLeaf_var h
  spell_injective isLeaf_var isLeaf_var same ▸ steps

theorem words (spells : Spells rules S) (cr : CR (Rewrite rules)) : CR (Step S) := by
  intro u v w left right
  have lift {u v} (h : Star (Step S) u v) := h.map (spell · (.var 0)) fun _ _ => spells.rewrite _
  have ⟨t, vt, wt⟩ := cr _ _ _ (lift left) (lift right)
  obtain ⟨z, rfl, vz⟩ := spells.steps isLeaf_var vt
  exact ⟨z, vz, spells.derivation wt⟩

/-- The letters are unary, and all other symbols below the largest are constants. -/
private def signature (alphabet : List Nat) : Signature :=
  .ofFn (n := alphabet.max?.getD 0 + 1) fun f => if f.val ∈ alphabet then 1 else 0

private theorem unary {alphabet : List Nat} {a : Nat} (h : a ∈ alphabet) :
    (signature alphabet)[a]? = some 1 := by
  simp [signature, h, Nat.lt_succ_of_le (List.le_max?_getD_of_mem h)]

private theorem spelt {alphabet : List Nat} (over : s.Over (signature alphabet)) :
    ∃ u t, IsLeaf t ∧ u ⊆ alphabet ∧ s = spell u t := by
  induction over with
  | var x => exact ⟨[], _, isLeaf_var, nofun, rfl⟩
  | @app f args arity _ ih =>
    have : args.length = if f ∈ alphabet then 1 else 0 := by
      simp only [signature, Array.getElem?_ofFn] at arity
      split at arity <;> simp_all
    match args with
    | [] => exact ⟨[], .app f [], nofun, nofun, rfl⟩
    | a :: rest =>
      split at this <;> simp at this
      obtain ⟨u, t, leaf, over, rfl⟩ := ih a List.mem_cons_self
      exact ⟨f :: u, t, leaf, List.cons_subset.2 ⟨‹_›, over⟩, this ▸ rfl⟩

theorem confluent (spells : Spells rules S) {alphabet : List Nat} (all : letters S ⊆ alphabet)
    (cr : ConfluentOn alphabet S) : CR (Rewrite rules) := by
  have valid : TRS.Valid ⟨signature alphabet, rules⟩ := fun rule mem => by
    obtain ⟨l, r, x, rule, nonempty, rfl⟩ := spells.forth _ mem
    have over {w} (h : w ⊆ letters S) : (spell w (.var x)).Over (signature alphabet) :=
      spell_over.2 ⟨fun _ mem => unary (all (h mem)), .var x⟩
    refine ⟨over (sides_subset rule).1, over (sides_subset rule).2, ?_, by simp⟩
    cases l with
    | nil => exact absurd rfl nonempty
    | cons => rfl
  refine valid.cr_iff.1 fun a b c left right => ?_
  obtain rfl | ⟨ha, hb⟩ := left.convertible.over
  · exact right.joinable
  obtain rfl | ⟨-, hc⟩ := right.convertible.over
  · exact left.joinable.symm
  obtain ⟨u, t, leaf, over, rfl⟩ := spelt ha
  obtain ⟨v, rfl, uv⟩ := spells.steps leaf left.rewrites
  obtain ⟨w, rfl, uw⟩ := spells.steps leaf right.rewrites
  have ⟨_, vz, wz⟩ := (cr u v w over uv uw).map (spell · t) fun _ _ => spells.rewrite t
  exact ⟨_, valid.steps vz hb, valid.steps wz hc⟩

theorem cr_iff (spells : Spells rules S) : CR (Rewrite rules) ↔ CR (Step S) :=
  ⟨spells.words, fun cr => spells.confluent (List.Subset.refl _) fun u v w _ => cr u v w⟩

end Spells

end Koblenz.Strings
