import Koblenz.Rewriting.Rewrite

/-! # Lists that are related item by item, and relations that pass from arguments to terms -/

namespace Koblenz

/-- The lists have one length, and `r` relates the items in each place. -/
inductive All₂ {α β : Type} (r : α → β → Prop) : List α → List β → Prop
  | nil : All₂ r [] []
  | cons {a b as bs} : r a b → All₂ r as bs → All₂ r (a :: as) (b :: bs)

namespace All₂

variable {α β γ : Type} {r s : α → β → Prop} {as as' : List α} {bs bs' : List β}

theorem imp_mem (h : All₂ r as bs) (each : ∀ a ∈ as, ∀ b ∈ bs, r a b → s a b) : All₂ s as bs := by
  induction h with
  | nil => exact nil
  | cons first _ ih =>
    exact cons (each _ (.head _) _ (.head _) first)
      (ih fun a ha b hb => each a (.tail _ ha) b (.tail _ hb))

theorem imp (h : All₂ r as bs) (each : ∀ a b, r a b → s a b) : All₂ s as bs :=
  h.imp_mem fun a _ b _ => each a b

theorem flip (h : All₂ r as bs) : All₂ (fun b a => r a b) bs as := by
  induction h with
  | nil => exact nil
  | cons first _ ih => exact cons first ih

theorem length_eq (h : All₂ r as bs) : as.length = bs.length := by
  induction h <;> simp [*]

theorem append (h : All₂ r as bs) (k : All₂ r as' bs') : All₂ r (as ++ as') (bs ++ bs') := by
  induction h with
  | nil => exact k
  | cons first _ ih => exact cons first ih

theorem of_map {f : γ → α} {g : γ → β} {cs : List γ} (each : ∀ c ∈ cs, r (f c) (g c)) :
    All₂ r (cs.map f) (cs.map g) := by
  induction cs with
  | nil => exact nil
  | cons c cs ih => rw [List.forall_mem_cons] at each; exact cons each.1 (ih each.2)

theorem same {r : α → α → Prop} (each : ∀ a ∈ as, r a a) : All₂ r as as := by
  simpa using of_map (f := id) (g := id) each

/-- Two lists that differ in one place. -/
theorem one {r : α → α → Prop} (refl : ∀ a, r a a) {a b : α} (before after : List α) (h : r a b) :
    All₂ r (before ++ a :: after) (before ++ b :: after) :=
  (same fun a _ => refl a).append (cons h (same fun a _ => refl a))

theorem map_left {f : γ → α} {cs : List γ} :
    All₂ r (cs.map f) bs ↔ All₂ (fun c b => r (f c) b) cs bs := by
  induction cs generalizing bs with
  | nil => constructor <;> rintro ⟨⟩ <;> exact nil
  | cons c cs ih =>
    exact ⟨fun | cons h k => cons h (ih.1 k), fun | cons h k => cons h (ih.2 k)⟩

theorem map_right {g : γ → β} {cs : List γ} :
    All₂ r as (cs.map g) ↔ All₂ (fun a c => r a (g c)) as cs :=
  ⟨fun h => (map_left.1 h.flip).flip, fun h => (map_left (r := fun b a => r a b).2 h.flip).flip⟩

theorem eq (h : All₂ Eq as as') : as = as' := by
  induction h <;> simp [*]

/-- Splits at the place of one item on the right. -/
theorem split {b : β} (h : All₂ r as (bs ++ b :: bs')) :
    ∃ before a after, as = before ++ a :: after ∧ All₂ r before bs ∧ r a b ∧ All₂ r after bs' := by
  induction bs generalizing as with
  | nil => obtain _ | ⟨first, rest⟩ := h; exact ⟨[], _, _, rfl, nil, first, rest⟩
  | cons _ bs ih =>
    obtain _ | ⟨first, rest⟩ := h
    obtain ⟨before, a, after, rfl, hb, ha, rest⟩ := ih rest
    exact ⟨_ :: before, a, after, rfl, cons first hb, ha, rest⟩

theorem of_mem (h : All₂ r as bs) {a : α} (mem : a ∈ as) : ∃ b ∈ bs, r a b := by
  obtain ⟨_, _, rfl⟩ := List.append_of_mem mem
  obtain ⟨_, b, _, rfl, _, related, _⟩ := h.flip.split
  exact ⟨b, by simp, related⟩

theorem of_getElem? (h : All₂ r as bs) {i : Nat} {b : β} (found : bs[i]? = some b) :
    ∃ a, as[i]? = some a ∧ r a b := by
  induction h generalizing i with
  | nil => cases found
  | cons first _ ih => cases i with
    | zero => cases found; exact ⟨_, rfl, first⟩
    | succ i => exact ih (i := i) found

/-- Two lists that are related to one list are related through its items. -/
theorem peak {q : α → γ → Prop} {cs : List γ} (h : All₂ r as bs) (k : All₂ q as cs) :
    All₂ (fun b c => ∃ a ∈ as, r a b ∧ q a c) bs cs := by
  induction h generalizing cs with
  | nil => cases k; exact nil
  | cons first _ ih =>
    obtain _ | ⟨second, rest⟩ := k
    exact cons ⟨_, .head _, first, second⟩
      ((ih rest).imp fun _ _ ⟨a, mem, both⟩ => ⟨a, .tail _ mem, both⟩)

theorem through {q : β → γ → Prop} {cs : List γ} (h : All₂ (fun a c => ∃ b, r a b ∧ q b c) as cs) :
    ∃ bs, All₂ r as bs ∧ All₂ q bs cs := by
  induction h with
  | nil => exact ⟨[], nil, nil⟩
  | cons first _ ih =>
    have ⟨b, ab, bc⟩ := first
    have ⟨bs, abs, bcs⟩ := ih
    exact ⟨b :: bs, cons ab abs, cons bc bcs⟩

end All₂

/-- Decides `All₂`. -/
@[specialize] def all₂ {α β : Type} (test : α → β → Bool) : List α → List β → Bool
  | [], [] => true
  | a :: as, b :: bs => test a b && all₂ test as bs
  | _, _ => false

theorem all₂_iff {α β : Type} {test : α → β → Bool} {as : List α} {bs : List β} :
    all₂ test as bs = true ↔ All₂ (test · · = true) as bs := by
  constructor
  · fun_induction all₂ test as bs with
    | case1 => exact fun _ => .nil
    | case2 a as b bs ih => simpa using fun h k => .cons h (ih k)
    | case3 => nofun
  · intro h; induction h <;> simp [all₂, *]

/-- If `r` relates all arguments of two terms with one root, it relates the terms. -/
def ClosedUnderSymbols (r : Term → Term → Prop) : Prop :=
  ∀ ⦃ss ts⦄ f, All₂ r ss ts → r (.app f ss) (.app f ts)

variable {r q : Term → Term → Prop}

theorem ClosedUnderContexts.symbols (closed : ClosedUnderContexts r) :
    ClosedUnderSymbols (Star r) := by
  intro ss ts f each
  suffices ∀ done, Star r (.app f (done ++ ss)) (.app f (done ++ ts)) from this []
  induction each with
  | nil => exact fun _ => .refl _
  | @cons _ t _ _ first _ ih =>
    exact fun done => (closed.star f done _ first).trans (by simpa using ih (done ++ [t]))

theorem ClosedUnderSymbols.flip (closed : ClosedUnderSymbols r) :
    ClosedUnderSymbols fun s t => r t s :=
  fun _ _ f each => closed f each.flip

theorem ClosedUnderSymbols.comp (first : ClosedUnderSymbols r) (second : ClosedUnderSymbols q) :
    ClosedUnderSymbols fun s u => ∃ t, r s t ∧ q t u :=
  fun _ _ f each => have ⟨_, left, right⟩ := each.through; ⟨_, first f left, second f right⟩

theorem ClosedUnderSymbols.subst (closed : ClosedUnderSymbols r) {σ τ : Subst} (t : Term)
    (each : ∀ x ∈ t.vars, r (σ x) (τ x)) : r (t.subst σ) (t.subst τ) := by
  induction t with
  | var x => simpa using each
  | app f args ih =>
    simp only [Term.subst_app]
    exact closed f (.of_map fun t arg => ih t arg fun x hx => each x (Term.mem_vars_app arg hx))

end Koblenz
