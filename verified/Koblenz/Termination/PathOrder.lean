import Koblenz.Termination.Relative
import Koblenz.Termination.Rpo

/-!
# Path orders with weights

Terms are compared by weight, then by the precedence of their roots, then by their arguments. With
no weights this is the recursive path order; with sums of weights it contains Knuth and Bendix's
order.

A term is *coded* by putting its weight and level in place of each symbol, and the arguments in a
standard sequence. Equivalent terms get one code, and codes are compared by `Rpo`.
-/

namespace Koblenz

open List

/-- A monotone weight, by which no term is lighter than its arguments. The tests compare all
instances of two terms. -/
structure Weights where
  weight : Term → Nat
  var_zero : ∀ x, weight (.var x) = 0
  arg_le : ∀ {f t ts}, t ∈ ts → weight t ≤ weight (.app f ts)
  closed : ClosedUnderContexts fun s t => weight t ≤ weight s
  /-- Is the first term heavier than the second, by at least so much? -/
  exceeds : Nat → Term → Term → Bool
  exceeds_sound : ∀ {n s t}, exceeds n s t = true → ∀ σ, weight (t.subst σ) + n ≤ weight (s.subst σ)

/-- How a symbol compares its arguments. -/
inductive Status
  | left | right | multiset
  deriving DecidableEq

structure PathOrder extends Weights where
  level : Nat → Nat
  status : Nat → Status
  /-- Higher levels count as this one. -/
  top : Nat
  /-- How many arguments a symbol may have if it is compared with an equivalent one that has
  fewer. -/
  bound : Nat

namespace PathOrder

variable (o : PathOrder)

/-- The precedence. Symbols of one rank are equivalent. -/
def rank (f : Nat) : Nat := 2 * min (o.level f) o.top + if o.status f = .multiset then 1 else 0

def orient (f : Nat) (ts : List Term) : List Term := if o.status f = .right then ts.reverse else ts

noncomputable def arrange (f : Nat) (ts : List Term) : List Term :=
  if o.status f = .multiset then Classical.epsilon (· ~ ts) else o.orient f ts

def label (f : Nat) (t : Term) : Nat := 2 * (o.weight t * (o.top + 1)) + o.rank f

noncomputable def code : Term → Term
  | .var _ => .app 0 []
  | .app f ts => .app (o.label f (.app f ts)) (o.arrange f (ts.map code))

def Equiv (s t : Term) : Prop := o.code s = o.code t ∧ o.weight s = o.weight t

def Gt (s t : Term) : Prop := Rpo o.bound (o.code s) (o.code t) ∧ o.weight t ≤ o.weight s

def Ge (s t : Term) : Prop := o.Equiv s t ∨ o.Gt s t

variable {o} {f g : Nat} {s t u : Term} {ss ts : List Term}

theorem orient_perm : o.orient f ts ~ ts := by unfold orient; split <;> simp

theorem orient_map {h : Term → Term} : o.orient f (ts.map h) = (o.orient f ts).map h := by
  unfold orient; split <;> simp

theorem arrange_perm : o.arrange f ts ~ ts := by
  unfold arrange; split
  · exact Classical.epsilon_spec (p := (· ~ ts)) ⟨ts, .rfl⟩
  · exact orient_perm

theorem multiset_iff (same : o.rank f = o.rank g) :
    o.status g = .multiset ↔ o.status f = .multiset := by
  unfold rank at same; grind

private theorem label_lt (lighter : o.weight t < o.weight s) : o.label g t < o.label f s := by
  have := Nat.mul_le_mul_right (o.top + 1) (Nat.succ_le_of_lt lighter)
  rw [Nat.succ_mul] at this
  have : o.rank g ≤ 2 * o.top + 1 := by unfold rank; split <;> omega
  unfold label; omega

private theorem forall_arranged {P : Term → Prop} (each : ∀ t ∈ ts, P (o.code t)) :
    ∀ c ∈ o.arrange g (ts.map o.code), P c :=
  fun c mem => forall_mem_map.2 each c (arrange_perm.mem_iff.1 mem)

theorem Gt.of_heavier (lighter : o.weight t < o.weight s) : o.Gt s t := by
  refine ⟨?_, Nat.le_of_lt lighter⟩
  obtain _ | ⟨f, ss⟩ := s
  · simp [o.var_zero] at lighter
  rw [code]
  induction t with
  | var x => rw [code]; exact .symbol (Nat.zero_lt_of_lt (label_lt (g := 0) lighter)) nofun
  | app g ts ih =>
    rw [code]
    exact .symbol (label_lt lighter) <| forall_arranged fun t arg =>
      ih t arg (Nat.lt_of_le_of_lt (o.arg_le arg) lighter)

theorem Gt.of_arg (arg : s ∈ ss) (h : o.Ge s t) : o.Gt (.app f ss) t := by
  have mem := (arrange_perm (o := o) (f := f)).mem_iff.2 (mem_map_of_mem (f := o.code) arg)
  rw [Gt, code]
  obtain ⟨same, weight⟩ | ⟨greater, weight⟩ := h
  · exact ⟨same ▸ .arg mem, weight ▸ o.arg_le arg⟩
  · exact ⟨.inside mem greater, Nat.le_trans weight (o.arg_le arg)⟩

theorem Gt.of_rank (weight : o.weight (.app g ts) ≤ o.weight (.app f ss))
    (less : o.rank g < o.rank f)
    (above : ∀ t ∈ ts, o.Gt (.app f ss) t) : o.Gt (.app f ss) (.app g ts) := by
  obtain lighter | same := Nat.lt_or_eq_of_le weight
  · exact .of_heavier lighter
  simp only [Gt, code] at above ⊢
  exact ⟨.symbol (by simpa [label, same]) (forall_arranged fun t arg => (above t arg).1), weight⟩

theorem Gt.of_args (weight : o.weight (.app g ts) ≤ o.weight (.app f ss))
    (same : o.rank f = o.rank g)
    (above : ∀ t ∈ ts, o.Gt (.app f ss) t)
    (greater : if o.status f = .multiset
      then MultisetGreater (Rpo o.bound) (ss.map o.code) (ts.map o.code)
      else LexGreater (Rpo o.bound) ((o.orient f ss).map o.code) ((o.orient g ts).map o.code) ∧
        ts.length ≤ max o.bound ss.length) : o.Gt (.app f ss) (.app g ts) := by
  obtain lighter | equal := Nat.lt_or_eq_of_le weight
  · exact .of_heavier lighter
  have labels : o.label g (.app g ts) = o.label f (.app f ss) := by rw [label, label, same, equal]
  have parity : o.label f (.app f ss) % 2 = 1 ↔ o.status f = .multiset := by
    unfold label rank; split <;> simp only [*, iff_true, iff_false] <;> omega
  simp only [Gt, code, labels] at above ⊢
  refine ⟨.args _ (fun _ _ => id) ?_ (forall_arranged fun t arg => (above t arg).1), weight⟩
  simp only [ArgumentsGreater, parity, arrange_perm.length_eq, length_map]
  split <;> rename_i status
  · have ⟨xs, ys, common, left, right, rest⟩ := (if_pos status).mp greater
    exact ⟨xs, ys, common, arrange_perm.trans left, arrange_perm.trans right, rest⟩
  · simpa only [arrange, multiset_iff same, status, if_false, orient_map] using greater

theorem Equiv.of_args (weight : o.weight (.app f ss) = o.weight (.app g ts))
    (same : o.rank f = o.rank g)
    (args : if o.status f = .multiset then ss.map o.code ~ ts.map o.code
      else (o.orient f ss).map o.code = (o.orient g ts).map o.code) :
    o.Equiv (.app f ss) (.app g ts) := by
  refine ⟨?_, weight⟩
  simp only [code, label, weight, same, arrange, multiset_iff same, orient_map]
  split <;> rename_i status
  · have perm := (if_pos status).mp args
    rw [funext fun _ => propext ⟨(Perm.trans · perm), (Perm.trans · perm.symm)⟩]
  · rw [(if_neg status).mp args]

theorem Equiv.closed : ClosedUnderContexts o.Equiv := fun _ _ f before after ⟨same, weight⟩ =>
  .of_args (Nat.le_antisymm (o.closed f _ _ (Nat.le_of_eq weight))
    (o.closed f _ _ (Nat.le_of_eq weight.symm)))
    rfl (by simp [← orient_map, same])

theorem Gt.closed : ClosedUnderContexts o.Gt := by
  intro s t f before after h
  have same (u) (arg : u ∈ before ++ s :: after) : o.Gt (.app f (before ++ s :: after)) u :=
    .of_arg arg (.inl ⟨rfl, rfl⟩)
  refine .of_args (o.closed f _ _ h.2) rfl ?_ ?_
  · simp only [forall_mem_append, forall_mem_cons] at same ⊢
    exact ⟨same.1, .of_arg (s := s) (by simp) (.inr h), same.2.2⟩
  split
  · exact ⟨[o.code s], [o.code t], before.map o.code ++ after.map o.code, by simp, by simp, by simp,
      by simpa using h.1⟩
  · refine ⟨?_, by simp; omega⟩
    unfold orient; split <;> simpa using LexGreater.append _ (.head h.1)

theorem wellFounded : RelativeSN o.Gt o.Ge := by
  refine Subrelation.wf (fun {u s} descends => ?_)
    (InvImage.wf o.code (Rpo.wellFounded (bound := o.bound)).transGen)
  obtain ⟨t, steps, last⟩ := descends
  induction steps with
  | refl => exact .single last.1
  | head step _ ih =>
    obtain same | greater := step
    · rw [InvImage, same.1]; exact ih last
    · exact .tail (ih last) greater.1

end PathOrder

end Koblenz
