import Koblenz.Termination.PathOrder

/-!
# Comparing terms in a path order

Of the cases of the definition, only one is tried for each pair of roots; the others add nothing.
That keeps the comparison polynomial. The argument `depth` bounds the recursion.
-/

namespace Koblenz.PathOrder

open List

variable (o : PathOrder)

/-- The arguments of two equivalent symbols that are left when the `same` ones cancel. -/
def differences (same : Term → Term → Bool) (f g : Nat) (ss ts : List Term) :
    List Term × List Term :=
  if o.status f = .multiset then cancelSame same ss ts
  else dropSame same (o.orient f ss) (o.orient g ts)

def equivalent : (depth : Nat) → Term → Term → Bool
  | _, .var x, .var y => x == y
  | depth + 1, .app f ss, .app g ts =>
    o.rank f == o.rank g && o.differences (equivalent depth) f g ss ts == ([], []) &&
      o.exceeds 0 (.app f ss) (.app g ts) && o.exceeds 0 (.app g ts) (.app f ss)
  | _, _, _ => false

def greater : (depth : Nat) → Term → Term → Bool
  | 0, _, _ | _, .var _, _ => false
  | depth + 1, .app f ss, t =>
    let s := Term.app f ss
    let someArgument (xs : List Term) := xs.any fun x => o.equivalent depth x t || greater depth x t
    o.exceeds 1 s t || o.exceeds 0 s t &&
      match t with
      | .var _ => someArgument ss
      | .app g ts =>
        if o.rank g < o.rank f then ts.all (greater depth s)
        else if o.rank f ≠ o.rank g then someArgument ss
        else match o.differences (o.equivalent depth) f g ss ts with
          | ([], _) => false
          | (x :: xs, ys) =>
            if o.status f = .multiset then ys.all fun y => (x :: xs).any (greater depth · y)
            else if ys.head?.all (greater depth x) then
              ts.length ≤ max o.bound ss.length && ys.tail.all (greater depth s)
            else someArgument xs

variable {o} {f g depth : Nat} {s t x : Term} {ss ts xs ys : List Term} (σ : Subst)

private theorem codes_eq (each : All₂ (fun s t => o.Equiv (s.subst σ) (t.subst σ)) ss ts) :
    (ss.map (.subst σ)).map o.code = (ts.map (.subst σ)).map o.code := by
  induction each with
  | nil => rfl
  | cons first _ ih => simp only [map_cons, ih, first.1]

theorem equivalent_sound (h : o.equivalent depth s t = true) : o.Equiv (s.subst σ) (t.subst σ) := by
  induction depth using Nat.strongRecOn generalizing s t with | _ depth shallower =>
  unfold equivalent at h
  split at h
  case h_1 => rw [eq_of_beq h]; exact ⟨rfl, rfl⟩
  case h_3 => cases h
  case h_2 depth f ss g ts =>
    have ih (s t) := @shallower depth (Nat.lt_succ_self _) s t
    simp only [Bool.and_eq_true, beq_iff_eq, differences] at h
    obtain ⟨⟨⟨rank, none⟩, down⟩, up⟩ := h
    have weight := Nat.le_antisymm (o.exceeds_sound up σ) (o.exceeds_sound down σ)
    simp only [Term.subst_app, Nat.add_zero] at weight ⊢
    refine .of_args weight rank ?_
    split <;> rename_i status
    · have ⟨ps, qs, left, right, same⟩ := cancelSame_spec (o.equivalent depth) ss ts
      rw [(if_pos status).symm.trans none] at left right
      exact ((left.map _).map _).trans (codes_eq σ (same.imp ih) ▸ ((right.map _).map _).symm)
    · have ⟨ps, qs, left, right, same⟩ :=
        dropSame_spec (o.equivalent depth) (o.orient f ss) (o.orient g ts)
      rw [(if_neg status).symm.trans none, append_nil] at left right
      rw [orient_map, orient_map, left, right, codes_eq σ (same.imp ih)]

private theorem above_of_arg (arg : x ∈ ss) (h : o.Ge (x.subst σ) t) :
    o.Gt (.app f (ss.map (.subst σ))) t :=
  .of_arg (mem_map_of_mem arg) h

private theorem multiset_case
    (weight : o.weight (.app g (ts.map (.subst σ))) ≤ o.weight (.app f (ss.map (.subst σ))))
    (rank : o.rank f = o.rank g) (status : o.status f = .multiset)
    (rest : cancelSame (o.equivalent depth) ss ts = (xs, ys)) (nonempty : xs ≠ [])
    (above : ∀ y ∈ ys, ∃ x ∈ xs, o.Gt (x.subst σ) (y.subst σ)) :
    o.Gt (.app f (ss.map (.subst σ))) (.app g (ts.map (.subst σ))) := by
  have ⟨ps, qs, left, right, same⟩ := cancelSame_spec (o.equivalent depth) ss ts
  rw [rest] at left right
  have same := same.imp fun _ _ => equivalent_sound σ
  refine .of_args weight rank (forall_mem_map.2 fun t arg => ?_) ?_
  · obtain new | old := mem_append.1 (right.mem_iff.1 arg)
    · have ⟨x, mem, h⟩ := above t new
      exact above_of_arg σ (left.mem_iff.2 (mem_append_left _ mem)) (.inr h)
    · have ⟨x, mem, h⟩ := same.flip.of_mem old
      exact above_of_arg σ (left.mem_iff.2 (mem_append_right _ mem)) (.inl h)
  · rw [if_pos status]
    have left := (left.map (.subst σ)).map o.code
    have right := (right.map (.subst σ)).map o.code
    rw [map_append, map_append] at left right
    refine ⟨_, _, _, left, codes_eq σ same ▸ right, by simpa, ?_⟩
    exact forall_mem_map.2 <| forall_mem_map.2 fun y mem =>
      have ⟨x, mem, h⟩ := above y mem
      ⟨_, mem_map_of_mem (mem_map_of_mem mem), h.1⟩

private theorem list_case
    (weight : o.weight (.app g (ts.map (.subst σ))) ≤ o.weight (.app f (ss.map (.subst σ))))
    (rank : o.rank f = o.rank g) (status : o.status f ≠ .multiset)
    (rest : dropSame (o.equivalent depth) (o.orient f ss) (o.orient g ts) = (x :: xs, ys))
    (short : ts.length ≤ max o.bound ss.length)
    (first : ∀ y, ys.head? = some y → o.Gt (x.subst σ) (y.subst σ))
    (later : ∀ y ∈ ys.tail, o.Gt (.app f (ss.map (.subst σ))) (y.subst σ)) :
    o.Gt (.app f (ss.map (.subst σ))) (.app g (ts.map (.subst σ))) := by
  have ⟨ps, qs, left, right, same⟩ :=
    dropSame_spec (o.equivalent depth) (o.orient f ss) (o.orient g ts)
  rw [rest] at left right
  have same := same.imp fun _ _ => equivalent_sound σ
  refine .of_args weight rank (forall_mem_map.2 fun t arg => ?_) ?_
  · obtain old | new := mem_append.1 (right ▸ orient_perm.mem_iff.2 arg)
    · have ⟨x, mem, h⟩ := same.flip.of_mem old
      exact above_of_arg σ (orient_perm.mem_iff.1 (left ▸ mem_append_left _ mem)) (.inl h)
    · obtain _ | ⟨_, mem⟩ := new
      · exact above_of_arg σ (x := x) ((orient_perm (o := o) (f := f)).mem_iff.1 (by simp [left]))
          (.inr (first t rfl))
      · exact later t mem
  · rw [if_neg status, orient_map, orient_map, left, right]
    simp only [map_append, codes_eq σ same, length_map]
    refine ⟨.append _ ?_, short⟩
    cases ys with
    | nil => exact .longer
    | cons y _ => exact .head (first y rfl).1

theorem greater_sound (h : o.greater depth s t = true) : o.Gt (s.subst σ) (t.subst σ) := by
  induction depth generalizing s t with
  | zero => simp [greater] at h
  | succ depth ih =>
    obtain _ | ⟨f, ss⟩ := s
    · simp [greater] at h
    have someArgument {xs : List Term} (sub : xs ⊆ ss)
        (h : (xs.any fun x => o.equivalent depth x t || o.greater depth x t) = true) :
        o.Gt ((Term.app f ss).subst σ) (t.subst σ) := by
      have ⟨x, mem, h⟩ := any_eq_true.1 h
      exact Term.subst_app ▸
        above_of_arg σ (sub mem) ((Bool.or_eq_true_iff.1 h).imp (equivalent_sound σ) ih)
    unfold greater at h
    obtain heavier | h := Bool.or_eq_true_iff.1 h
    · exact .of_heavier (o.exceeds_sound heavier σ)
    obtain ⟨heavy, test⟩ := Bool.and_eq_true_iff.1 h
    have weight := o.exceeds_sound heavy σ
    clear h
    obtain _ | ⟨g, ts⟩ := t
    · exact someArgument (Subset.refl _) test
    have above {ys : List Term} (h : ys.all (o.greater depth (.app f ss)) = true) :=
      fun y mem => ih (all_eq_true.1 h y mem)
    simp only [Term.subst_app, Nat.add_zero] at weight above someArgument test ⊢
    split at test
    · exact .of_rank weight ‹_› (forall_mem_map.2 (above test))
    split at test
    · exact someArgument (Subset.refl _) test
    have rank : o.rank f = o.rank g := Decidable.not_not.1 ‹_›
    split at test
    · cases test
    rename_i x xs ys rest
    split at test <;> rename_i status
    · refine multiset_case σ weight rank status ((if_pos status).symm.trans rest) nofun
        fun y mem => ?_
      exact (any_eq_true.1 (all_eq_true.1 test y mem)).imp fun _ => And.imp_right ih
    rw [differences, if_neg status] at rest
    split at test
    · rename_i first
      have ⟨short, later⟩ := Bool.and_eq_true_iff.1 test
      exact list_case σ weight rank status rest (of_decide_eq_true short)
        (fun y head => ih (by simpa [head] using first)) (above later)
    · have ⟨_, _, left, _⟩ := dropSame_spec (o.equivalent depth) (o.orient f ss) (o.orient g ts)
      exact someArgument (fun _ mem => orient_perm.mem_iff.1 (by rw [left, rest]; simp [mem])) test

def order (o : PathOrder) : Order where
  ge := o.Ge
  gt := o.Gt
  wellFounded := wellFounded
  closed _ _ f before after := Or.imp (Equiv.closed f before after) (Gt.closed f before after)
  weakly s t := o.equivalent s.size s t || o.greater (s.size + t.size) s t
  strictly s t := o.greater (s.size + t.size) s t
  weakly_sound h σ := (Bool.or_eq_true_iff.1 h).imp (equivalent_sound σ) (greater_sound σ)
  strictly_sound h σ := greater_sound σ h

theorem monotone (o : PathOrder) : o.order.Monotone := Gt.closed

end Koblenz.PathOrder
