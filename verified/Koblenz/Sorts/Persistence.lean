import Koblenz.Rewriting.Properties
import Koblenz.Sorts.Values

/-!
# Confluence is persistent (Aoto and Toyama 1997)

A system that is confluent on well-sorted terms is confluent on all terms. Convertible terms have
one value, so it is enough that each term rewrites to something that depends on its value alone.

Each well-sorted term has a sequence of reducts, its *stages*, that every term of its class reaches
at some point. Unfolding a stage replaces each box by the unfolded stage of its content. Each term
rewrites to the unfolded stages of its value, from some stage on.
-/

namespace Koblenz.Persistence.Setting

open Classical

variable (P : Setting)

/-- Stage `n + 1` is a common reduct of stage `n` and, if it can be, of the term with number `n`. -/
noncomputable def stage (c : Term) : Nat → Term
  | 0 => c
  | n + 1 => epsilon fun v => Rewrites P.R (stage c n) v ∧
      ∀ u, u.number = n → Joinable (Rewrite P.R) u (stage c n) → Rewrites P.R u v

noncomputable def unfold (n y : Nat) : Term :=
  if P.Alien y then (P.stage (content y) n).subst fun z => if z < y then unfold n z else .var z
  else .var (original y)

/-- The term rewrites to the unfolded stage `n` of `c`. -/
def Reaches (t c : Term) (n : Nat) : Prop := Rewrites P.R t ((P.stage c n).subst (P.unfold n))

variable {P} {t u c v : Term} {m n s y : Nat}

private theorem stage_next : Rewrites P.R (P.stage c n) (P.stage c (n + 1)) ∧
    ∀ u, u.number = n → Joinable (Rewrite P.R) u (P.stage c n) → Rewrites P.R u (P.stage c (n + 1)) := by
  refine epsilon_spec (p := fun v => Rewrites P.R (P.stage c n) v ∧
    ∀ u, u.number = n → Joinable (Rewrite P.R) u (P.stage c n) → Rewrites P.R u v) ?_
  by_cases found : ∃ u, u.number = n ∧ Joinable (Rewrite P.R) u (P.stage c n)
  · have ⟨u, number, v, left, right⟩ := found
    exact ⟨v, right, fun _ same _ => Term.number_inj (number.trans same.symm) ▸ left⟩
  · exact ⟨_, .refl _, fun u number joins => absurd ⟨u, number, joins⟩ found⟩

private theorem stage_mono (le : m ≤ n) : Rewrites P.R (P.stage c m) (P.stage c n) := by
  induction le with
  | refl => exact .refl _
  | step _ ih => exact ih.trans stage_next.1

private theorem to_stage : Rewrites P.R c (P.stage c n) := stage_mono (Nat.zero_le n)

private theorem unfold_box (alien : P.Alien (box s v)) :
    P.unfold n (box s v) = (P.stage v n).subst (P.unfold n) := by
  rw [unfold, if_pos alien, content_box]
  exact Term.subst_congr fun z occurs => if_pos (lt_box (P.fits.vars to_stage occurs))

private theorem unfold_mono (le : m ≤ n) (y : Nat) : Rewrites P.R (P.unfold m y) (P.unfold n y) := by
  induction y using Nat.strongRecOn with | _ y ih =>
  by_cases alien : P.Alien y
  · obtain ⟨s, v, rfl, -⟩ := alien_iff.1 alien
    rw [unfold_box alien, unfold_box alien]
    exact (Rewrites.subst _ (stage_mono le)).trans
      (Rewrite.closed.subst _ fun z occurs => ih z (lt_box (P.fits.vars to_stage occurs)))
  · rw [unfold, unfold, if_neg alien, if_neg alien]; exact .refl _

private theorem later (le : m ≤ n) (steps : Rewrites P.R u v) :
    Rewrites P.R (u.subst (P.unfold m)) (v.subst (P.unfold n)) :=
  (steps.subst _).trans (Rewrite.closed.subst _ fun y _ => unfold_mono le y)

private theorem Reaches.mono (h : P.Reaches t c m) (le : m ≤ n) : P.Reaches t c n :=
  h.trans (later le (stage_mono le))

private theorem reaches_wrap (value : P.IsValue v) : P.Reaches t (P.wrap s v) n ↔ P.Reaches t v n := by
  unfold wrap
  split
  · rfl
  · next other =>
    rw [Reaches, P.fits.from_var to_stage, Term.subst_var, unfold_box (alien_iff.2 ⟨s, v, rfl, value, other⟩)]
    rfl

private theorem reaches_all {args : List Term} (each : ∀ t ∈ args, ∃ n, P.Reaches t (P.value t) n) :
    ∃ n, ∀ t ∈ args, P.Reaches t (P.value t) n := by
  induction args with
  | nil => exact ⟨0, nofun⟩
  | cons t args ih =>
    have ⟨⟨m, first⟩, rest⟩ := List.forall_mem_cons.1 each
    have ⟨n, rest⟩ := ih rest
    exact ⟨m + n, List.forall_mem_cons.2 ⟨first.mono (by omega), fun t h => (rest t h).mono (by omega)⟩⟩

theorem reaches_value (t : Term) : ∃ n, P.Reaches t (P.value t) n := by
  induction t with
  | var x =>
    refine ⟨0, ?_⟩
    rw [Reaches, value, stage, Term.subst_var, unfold, if_neg not_alien_plain, original_plain]
    exact .refl _
  | app f args ih =>
    have ⟨n, each⟩ := reaches_all ih
    let top := fill f args fun i t => P.wrap (P.S.arg f i) (P.value t)
    let u := fill f args fun i t => P.stage (P.wrap (P.S.arg f i) (P.value t)) n
    have same : P.Same _ top u := same_fill fun _ t _ => .of_steps ((isValue t).wrap _).1.1 to_stage
    have first : Rewrites P.R (.app f args) (u.subst (P.unfold n)) := by
      have steps := fill_related (f := f) (args := args) (g := fun _ => id) Rewrite.closed.symbols
        fun i t found => (reaches_wrap (s := P.S.arg f i) (isValue t)).2 (each t (List.mem_of_getElem? found))
      rw [fill_map] at steps
      simpa [u, fill, Function.comp_def] using steps
    have canonical := canonical_canon same.1
    have joins := (same.symm.trans (same_canon same.1)).trans (.of_steps canonical.1 (to_stage (n := u.number)))
    refine ⟨n + (u.number + 1), ?_⟩
    rw [value_app, ← reaches_wrap canonical.unwrap.1, canonical.unwrap.2]
    exact first.trans (later (by omega) ((stage_next.2 u rfl joins.2.2).trans (stage_mono (by omega))))

theorem cr (P : Setting) : CR (Rewrite P.R) := fun a b c left right => by
  have same {b} (steps : Rewrites P.R a b) : P.value b = P.value a :=
    steps.keeps (P := (P.value · = P.value a)) (fun _ _ step => (value_step step ▸ ·)) rfl
  have ⟨m, fromB⟩ := reaches_value (P := P) b
  have ⟨n, fromC⟩ := reaches_value (P := P) c
  rw [same left] at fromB
  rw [same right] at fromC
  exact ⟨_, fromB.mono (Nat.le_add_right m n), fromC.mono (Nat.le_add_left n m)⟩

end Koblenz.Persistence.Setting

/-- Confluence on the well-sorted terms is confluence. -/
theorem Koblenz.Sorting.Confluent.cr {S : Sorting} {R : List Rule} (confluent : S.Confluent R)
    (fits : S.Fits R) : CR (Rewrite R) :=
  Persistence.Setting.cr ⟨S, R, fits, confluent⟩
