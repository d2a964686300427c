import Koblenz.Rewriting.Pairwise

/-! # The lexicographic and the multiset extension of a well-founded relation

Here `r a b` says that `a` is greater. It need not be transitive. -/

namespace Koblenz

open List

variable {α : Type} {r q : α → α → Prop} {ss ts : List α}

/-- Greater at the first difference, or longer if there is none. -/
inductive LexGreater (r : α → α → Prop) : List α → List α → Prop
  | longer {a as} : LexGreater r (a :: as) []
  | head {a b as bs} : r a b → LexGreater r (a :: as) (b :: bs)
  | tail {a as bs} : LexGreater r as bs → LexGreater r (a :: as) (a :: bs)

/-- Some items are replaced by any number of smaller ones. -/
def MultisetGreater (r : α → α → Prop) (ss ts : List α) : Prop :=
  ∃ xs ys common, ss ~ xs ++ common ∧ ts ~ ys ++ common ∧ xs ≠ [] ∧ ∀ y ∈ ys, ∃ x ∈ xs, r x y

theorem LexGreater.imp (h : LexGreater r ss ts) (each : ∀ a ∈ ss, ∀ b, r a b → q a b) :
    LexGreater q ss ts := by
  induction h with
  | longer => exact longer
  | head first => exact head (each _ (.head _) _ first)
  | tail _ ih => exact tail (ih fun a mem => each a (.tail _ mem))

theorem LexGreater.append (common : List α) (h : LexGreater r ss ts) :
    LexGreater r (common ++ ss) (common ++ ts) := by
  induction common with
  | nil => exact h
  | cons _ _ ih => exact tail ih

theorem MultisetGreater.imp (h : MultisetGreater r ss ts) (each : ∀ a ∈ ss, ∀ b, r a b → q a b) :
    MultisetGreater q ss ts :=
  have ⟨xs, ys, common, left, right, nonempty, above⟩ := h
  ⟨xs, ys, common, left, right, nonempty, fun y mem =>
    have ⟨x, hx, greater⟩ := above y mem
    ⟨x, hx, each x (left.mem_iff.2 (mem_append_left _ hx)) y greater⟩⟩

private theorem lex_bounded (wf : WellFounded fun b a => r a b) (n : Nat) :
    WellFounded fun ts ss => LexGreater r ss ts ∧ ts.length ≤ n := by
  have empty (n) : Acc (fun ts ss => LexGreater r ss ts ∧ ts.length ≤ n) [] := ⟨_, nofun⟩
  induction n with
  | zero =>
    exact ⟨fun ss => ⟨ss, fun ts h => eq_nil_of_length_eq_zero (Nat.le_zero.1 h.2) ▸ empty 0⟩⟩
  | succ n shorter =>
    refine ⟨fun | [] => empty _ | a :: as => ?_⟩
    induction a using wf.induction generalizing as with | _ a outer =>
    induction as using shorter.induction with | _ as inner =>
    refine ⟨_, fun ts ⟨greater, short⟩ => ?_⟩
    cases greater with
    | longer => exact empty _
    | head first => exact outer _ first _
    | tail rest => exact inner _ ⟨rest, Nat.le_of_succ_le_succ short⟩

/-- Lists may grow, up to a bound. -/
theorem LexGreater.wellFounded (wf : WellFounded fun b a => r a b) (bound : Nat) :
    WellFounded fun ts ss => LexGreater r ss ts ∧ ts.length ≤ max bound ss.length := by
  refine ⟨fun start => ?_⟩
  suffices ∀ ss : List α, ss.length ≤ max bound start.length →
      Acc (fun ts ss => LexGreater r ss ts ∧ ts.length ≤ max bound ss.length) ss
    from this _ (by omega)
  intro ss
  induction ss using (lex_bounded wf (max bound start.length)).induction with | _ ss ih =>
  exact fun _ => ⟨ss, fun ts ⟨greater, _⟩ => ih ts ⟨greater, by omega⟩ (by omega)⟩

/-- `ts` is `ss` with one item replaced by smaller ones. -/
private def Replaces (r : α → α → Prop) (ts ss : List α) : Prop :=
  ∃ x ys rest, ss ~ x :: rest ∧ ts ~ ys ++ rest ∧ ∀ y ∈ ys, r x y

private theorem acc_perm (acc : Acc (Replaces r) ss) (same : ts ~ ss) : Acc (Replaces r) ts :=
  ⟨ts, fun _ ⟨x, ys, rest, left, right⟩ => acc.inv ⟨x, ys, rest, same.symm.trans left, right⟩⟩

private theorem acc_cons (wf : WellFounded fun b a => r a b) (a : α) :
    ∀ as, Acc (Replaces r) as → Acc (Replaces r) (a :: as) := by
  induction a using wf.induction with | _ a outer =>
  intro as acc
  induction acc with | intro as below inner =>
  refine ⟨_, fun ts ⟨x, ys, rest, left, right, smaller⟩ => acc_perm ?_ right⟩
  obtain rfl | later := mem_cons.1 (left.mem_iff.1 (.head _))
  · clear right
    induction ys with
    | nil => exact acc_perm ⟨as, below⟩ left.cons_inv.symm
    | cons y ys ih => rw [forall_mem_cons] at smaller; exact outer y smaller.1 _ (ih smaller.2)
  · obtain ⟨before, after, rfl⟩ := append_of_mem later
    have others : as ~ x :: (before ++ after) :=
      (left.trans (perm_middle (l₁ := x :: before))).cons_inv
    exact acc_perm (inner _ ⟨x, ys, _, others, .rfl, smaller⟩)
      ((perm_middle.append_left ys).trans perm_middle)

theorem MultisetGreater.wellFounded (wf : WellFounded fun b a => r a b) :
    WellFounded fun ts ss => MultisetGreater r ss ts := by
  have one : WellFounded (Replaces r) := ⟨fun ss => ss.rec
    ⟨[], fun _ ⟨_, _, _, left, _⟩ => nomatch left.length_eq⟩ (acc_cons wf)⟩
  refine Subrelation.wf (fun {ts ss} greater => ?_) one.transGen
  obtain ⟨xs, ys, common, left, right, nonempty, above⟩ := greater
  induction xs generalizing ss ys common with
  | nil => exact absurd rfl nonempty
  | cons x xs ih =>
    by_cases last : xs = []
    · subst last; exact .single ⟨x, ys, common, left, right, by simpa using above⟩
    classical
    let own := ys.filter (r x ·)
    refine .tail (ih (ys.filter (!r x ·)) (own ++ common) .rfl (right.trans ?_) last ?_)
      ⟨x, own, xs ++ common, left, perm_append_comm_assoc .., by simp [own]⟩
    · rw [← append_assoc]
      exact (perm_append_comm.trans (filter_append_perm _ ys)).symm.append_right _
    · intro y mem
      have ⟨mem, other⟩ : y ∈ ys ∧ ¬ r x y := by simpa using mem
      simpa [other] using above y mem

/-- What is left of two lists after their `same` items at the front. -/
def dropSame (same : α → α → Bool) : List α → List α → List α × List α
  | s :: ss, t :: ts => if same s t then dropSame same ss ts else (s :: ss, t :: ts)
  | ss, ts => (ss, ts)

theorem dropSame_spec (same : α → α → Bool) (ss ts : List α) : ∃ ps qs,
    ss = ps ++ (dropSame same ss ts).1 ∧ ts = qs ++ (dropSame same ss ts).2 ∧
      All₂ (same · · = true) ps qs := by
  fun_induction dropSame same ss ts with
  | case1 s ss t ts first ih =>
    have ⟨ps, qs, left, right, rest⟩ := ih
    exact ⟨s :: ps, t :: qs, congrArg _ left, congrArg _ right, .cons first rest⟩
  | case2 | case3 => exact ⟨[], [], rfl, rfl, .nil⟩

/-- What is left of two multisets when their `same` items cancel. -/
def cancelSame [DecidableEq α] (same : α → α → Bool) : List α → List α → List α × List α
  | [], ts => ([], ts)
  | s :: ss, ts =>
    match ts.find? (same s) with
    | some t => cancelSame same ss (ts.erase t)
    | none => let rest := cancelSame same ss ts; (s :: rest.1, rest.2)

theorem cancelSame_spec [DecidableEq α] (same : α → α → Bool) (ss ts : List α) : ∃ ps qs,
    ss ~ (cancelSame same ss ts).1 ++ ps ∧ ts ~ (cancelSame same ss ts).2 ++ qs ∧
      All₂ (same · · = true) ps qs := by
  fun_induction cancelSame same ss ts with
  | case1 ts => exact ⟨[], [], .rfl, by simp, .nil⟩
  | case2 s ss ts t found ih =>
    have ⟨ps, qs, left, right, rest⟩ := ih
    exact ⟨s :: ps, t :: qs, (left.cons s).trans perm_middle.symm,
      (perm_cons_erase (mem_of_find?_eq_some found)).trans ((right.cons t).trans perm_middle.symm),
      .cons (find?_some found) rest⟩
  | case3 s ss ts _ _ ih =>
    have ⟨ps, qs, left, rest⟩ := ih
    exact ⟨ps, qs, left.cons s, rest⟩

end Koblenz
