import Koblenz.Confluence.Commutation

/-!
# Decreasing diagrams, with natural numbers as labels

The conversion version (van Oostrom 2008), for the commutation of two families `a` and `b` of
reflexive relations. Peaks with only the label 0 are exempt if `a 0` and `b 0` commute (Shintani and
Hirokawa 2022).

The proof needs no order on conversions. By induction on `k`, a peak stays decreasing when its two
steps, with labels of at least `k`, are parted by any conversion with labels below `k`.
-/

namespace Koblenz

variable {α : Type}

/-- `t ↔[<k] · → · ↔[<k or <m] · ← · ↔[<m] u`, where `C n` is conversion with labels below `n`. -/
def FiveLegs (C : Nat → α → α → Prop) (forward backward : α → α → Prop) (k m : Nat) (t u : α) :
    Prop :=
  ∃ x, C k t x ∧ ∃ y, forward x y ∧ ∃ z, C (max k m) y z ∧ ∃ w, backward w z ∧ C m w u

variable (a b : Nat → α → α → Prop)

/-- Forward steps of `b` and backward steps of `a`, with labels below `n`. -/
def Below (n : Nat) : α → α → Prop := Star fun x y => ∃ i < n, b i x y ∨ a i y x

structure Decreasing : Prop where
  refl : ∀ k x, a k x x ∧ b k x x
  base : Commute (a 0) (b 0)
  peaks : ∀ k m s t u, 0 < max k m → a k s t → b m s u → FiveLegs (Below a b) (b m) (a k) k m t u

/-- A step of `b k` among lower ones. -/
private def Wide (k : Nat) (x y : α) : Prop := ∃ p q, Below a b k x p ∧ b k p q ∧ Below a b k q y

/-- Peaks are decreasing even with a conversion below `k` between their steps. -/
private def Parted (k : Nat) : Prop :=
  ∀ n j s s' t u, k ≤ n → k ≤ j → 0 < max n j → a n s t → Below a b k s s' → b j s' u →
    FiveLegs (Below a b) (b j) (a n) n j t u

variable {a b} {k m n : Nat} {s t u x y : α}

theorem FiveLegs.flip {C C' : Nat → α → α → Prop} {f g : α → α → Prop}
    (turn : ∀ {n x y}, C n x y → C' n y x) : FiveLegs C f g k m t u → FiveLegs C' g f m k u t
  | ⟨x, tx, y, xy, z, yz, w, wz, wu⟩ =>
    ⟨w, turn wu, z, wz, y, Nat.max_comm k m ▸ turn yz, x, xy, turn tx⟩

theorem Below.flip (h : Below a b n x y) : Below b a n y x :=
  (Star.flip h).mono fun _ _ ⟨i, less, step⟩ => ⟨i, less, step.symm⟩

theorem Below.mono (h : Below a b k x y) (le : k ≤ n) : Below a b n x y :=
  Star.mono (fun _ _ ⟨i, less, step⟩ => ⟨i, Nat.lt_of_lt_of_le less le, step⟩) h

theorem Below.eq_of_zero (h : Below a b 0 x y) : x = y := h.eq_of_normalForm nofun

theorem Decreasing.swap (d : Decreasing a b) : Decreasing b a :=
  ⟨fun k x => (d.refl k x).symm, d.base.symm,
    fun k m s t u _ left right => (d.peaks m k s u t (by omega) right left).flip Below.flip⟩

private theorem Parted.swap (h : Parted a b k) : Parted b a k :=
  fun n j s s' t u hn hj positive left between right =>
    (h j n s' s u t hj hn (by omega) right between.flip left).flip Below.flip

/-- A conversion up to `k` is a valley of wide steps. -/
private theorem split (d : Decreasing a b) (parted : Parted a b k) (h : Below a b (k + 1) x y) :
    ∃ v, Star (Wide a b k) x v ∧ Star (Wide b a k) y v := by
  have commute : Commute (Wide b a k) (Wide a b k) := by
    cases k with
    | zero =>
      have plain (a b : Nat → α → α → Prop) : Wide a b 0 = b 0 := by
        funext x y
        exact propext ⟨fun ⟨_, _, l, step, r⟩ => l.eq_of_zero ▸ r.eq_of_zero ▸ step,
          fun step => ⟨x, y, .refl x, step, .refl y⟩⟩
      simpa only [plain] using d.base
    | succ k =>
      refine .of_diamond fun s t u ⟨p, q, sp, pq, qt⟩ ⟨p', q', sp', pq', qu⟩ => ?_
      have ⟨x, qx, y, xy, z, yz, w, wz, wq⟩ :=
        parted _ _ _ _ _ _ (Nat.le_refl _) (Nat.le_refl _) (by omega) pq (sp.flip.trans sp') pq'
      exact ⟨z, ⟨x, y, qt.flip.trans qx, xy, by simpa using yz⟩,
        w, z, Below.flip (wq.trans qu), wz, .refl z⟩
  refine commute.valley (Star.mono (fun x y ⟨i, le, step⟩ => ?_) h)
  obtain less | rfl := Nat.lt_succ_iff_lt_or_eq.1 le
  · exact .inl ⟨x, x, .refl x, (d.refl k x).2, .single ⟨i, less, step⟩⟩
  · exact step.imp (⟨x, y, .refl x, ·, .refl y⟩) (⟨y, x, .refl y, ·, .refl x⟩)

/-- A higher backward step moves past wide steps. -/
private theorem pass (parted : Parted a b k) (higher : k < n) (step : a n s t)
    (steps : Star (Wide a b k) s x) : ∃ z w, Below a b n t z ∧ a n w z ∧ Below a b k w x := by
  refine steps.tail_induction (P := fun x => ∃ z w, Below a b n t z ∧ a n w z ∧ Below a b k w x)
    ⟨t, s, .refl t, step, .refl s⟩ ?_
  intro x y _ ⟨p, q, xp, pq, qy⟩ ⟨z, w, tz, wz, wx⟩
  have ⟨_, first, _, second, z', third, w', fourth, fifth⟩ :=
    parted n k _ _ _ _ (by omega) (Nat.le_refl k) (by omega) wz (wx.trans xp) pq
  exact ⟨z', w', ((tz.trans first).tail ⟨k, higher, .inl second⟩).trans (third.mono (by omega)),
    fourth, fifth.trans qy⟩

private theorem parted (d : Decreasing a b) : ∀ k, Parted a b k
  | 0 => fun n j s _ t u _ _ positive left between right =>
    d.peaks n j s t u positive left (between.eq_of_zero ▸ right)
  | k + 1 => fun n j _ _ _ _ hn hj positive left between right =>
    have ih := parted d k
    have ⟨_, down, up⟩ := split d ih between
    have ⟨_, _, tz, wz, wv⟩ := pass ih hn left down
    have ⟨_, _, uz, wz', wv'⟩ := pass ih.swap hj right up
    have ⟨x, first, y, second, z, third, w, fourth, fifth⟩ :=
      ih n j _ _ _ _ (by omega) (by omega) positive wz (wv.trans wv'.flip) wz'
    ⟨x, tz.trans first, y, second, z, third, w, fourth, fifth.trans uz.flip⟩

/-- A step with any label. -/
def AnyLabel (b : Nat → α → α → Prop) (x y : α) : Prop := ∃ i, b i x y

/-- A forward step moves to the front of a lower conversion. -/
private def Fronts (a b : Nat → α → α → Prop) (k : Nat) : Prop :=
  ∀ j x y z, k ≤ j → Below a b k x y → b j y z → ∃ v, Star (AnyLabel b) x v ∧ Below a b j v z

private theorem Fronts.wide (fronts : Fronts a b k) (steps : Star (Wide a b k) x y) :
    ∃ v, Star (AnyLabel b) x v ∧ Below a b k v y :=
  steps.tail_induction (P := fun y => ∃ v, Star (AnyLabel b) x v ∧ Below a b k v y)
    ⟨x, .refl x, .refl x⟩ fun _ _ _ ⟨_, _, yp, pq, qz⟩ ⟨_, xv, vy⟩ =>
      have ⟨w, vw, wq⟩ := fronts k _ _ _ (Nat.le_refl k) (vy.trans yp) pq
      ⟨w, xv.trans vw, wq.trans qz⟩

private theorem fronts (d : Decreasing a b) : ∀ k, Fronts a b k
  | 0 => fun j _ _ z _ between step => ⟨z, .single ⟨j, between.eq_of_zero ▸ step⟩, .refl z⟩
  | k + 1 => fun j _ _ _ higher between step =>
    have ⟨_, down, up⟩ := split d (parted d k) between
    have ⟨_, _, last, moved, lower⟩ := pass (parted d.swap k) higher step up
    have ⟨_, xv, rest⟩ := (fronts d k).wide down
    have ⟨w, vw, wz⟩ := fronts d k j _ _ _ (by omega) (rest.trans lower.flip) moved
    ⟨w, xv.trans vw, wz.trans last.flip⟩

theorem Decreasing.valley (d : Decreasing a b) (h : Below a b n x y) :
    ∃ v, Star (AnyLabel b) x v ∧ Star (AnyLabel a) y v := by
  induction n generalizing x y with
  | zero => exact ⟨x, .refl x, h.eq_of_zero ▸ .refl x⟩
  | succ k ih =>
    have ⟨_, down, up⟩ := split d (parted d k) h
    have ⟨_, xp, pv⟩ := (fronts d k).wide down
    have ⟨_, yq, qv⟩ := (fronts d.swap k).wide up
    have ⟨w, pw, qw⟩ := ih (pv.trans qv.flip)
    exact ⟨w, xp.trans pw, yq.trans qw⟩

theorem Decreasing.commute (d : Decreasing a b) : Commute (AnyLabel a) (AnyLabel b) := by
  have bounded (a b : Nat → α → α → Prop) {x y} (steps : Star (AnyLabel b) x y) :
      ∃ n, Below a b n x y :=
    steps.tail_induction (P := fun y => ∃ n, Below a b n x y) ⟨0, .refl x⟩
      fun _ _ _ ⟨i, step⟩ ⟨n, h⟩ => ⟨n + i + 1, (h.mono (by omega)).tail ⟨i, by omega, .inl step⟩⟩
  intro s t u left right
  have ⟨k, st⟩ := bounded b a left
  have ⟨m, su⟩ := bounded a b right
  exact d.valley ((st.flip.mono (Nat.le_max_left k m)).trans (su.mono (Nat.le_max_right k m)))

end Koblenz
