import Koblenz.Reader.Failure

/-!
# Results of checks

A check gives a value, or says why it does not accept. The `simp` lemmas turn the hypothesis that
a `do` block succeeded into the conjunction of what it tested.
-/

namespace Koblenz

variable {α β σ : Type} {why : String} {a b : α} {u : Unit}

@[inline] def reject (why : String) : Result α := .error (.rejected why)

@[inline] def unsupported (why : String) : Result α := .error (.unsupported why)

/-- Rejects unless `p` holds. The message is only built if it is needed. -/
@[macro_inline] def ensure (p : Prop) [Decidable p] (why : String) : Result Unit :=
  if p then .ok () else reject why

/-- Rejects unless there is a value. The message is only built if it is needed. -/
@[macro_inline] def need (value : Option α) (why : String) : Result α :=
  match value with
  | some a => .ok a
  | none => reject why

/-- Runs a check on each item, in constant stack space. -/
@[specialize] def each (items : List α) (check : α → Result Unit) : Result Unit :=
  match items with
  | [] => .ok ()
  | a :: rest =>
    match check a with
    | .ok _ => each rest check
    | .error failure => .error failure

@[simp] theorem reject_ok : (reject why : Result α) = .ok a ↔ False := by simp [reject]

@[simp] theorem unsupported_ok : (unsupported why : Result α) = .ok a ↔ False := by
  simp [unsupported]

@[simp] theorem pure_ok : (pure a : Result α) = .ok b ↔ a = b := by simp [pure, Except.pure]

@[simp] theorem ensure_ok {p : Prop} [Decidable p] : ensure p why = .ok u ↔ p := by
  by_cases h : p <;> simp [ensure, h]

@[simp] theorem need_ok {value : Option α} : need value why = .ok a ↔ value = some a := by
  cases value <;> simp [need]

@[simp] theorem bind_ok {x : Result α} {f : α → Result β} {b : β} :
    x >>= f = .ok b ↔ ∃ a, x = .ok a ∧ f a = .ok b := by
  cases x <;> simp [bind, Except.bind]

@[simp] theorem map_ok {x : Result α} {f : α → β} {b : β} :
    f <$> x = .ok b ↔ ∃ a, x = .ok a ∧ f a = b := by
  cases x <;> simp [Functor.map, Except.map]

@[simp] theorem exists_unit {p : Unit → Prop} : (∃ u, p u) ↔ p () :=
  ⟨fun ⟨_, h⟩ => h, fun h => ⟨_, h⟩⟩

@[simp] theorem each_ok {items : List α} {check : α → Result Unit} :
    each items check = .ok u ↔ ∀ a ∈ items, check a = .ok () := by
  induction items with
  | nil => simp [each]
  | cons a rest ih => cases h : check a <;> simp [each, h, ih]

/-- What each successful turn of a loop keeps holds at its end. -/
theorem foldlM_invariant {f : σ → α → Result σ} (invariant : σ → Prop) {items : List α}
    {start stop : σ} (h : items.foldlM f start = .ok stop) (first : invariant start)
    (keeps : ∀ s a s', a ∈ items → invariant s → f s a = .ok s' → invariant s') :
    invariant stop := by
  induction items generalizing start with
  | nil => exact pure_ok.mp h ▸ first
  | cons a rest ih =>
    obtain ⟨s, hs, h⟩ := bind_ok.mp (List.foldlM_cons (f := f) ▸ h)
    exact ih h (keeps _ _ _ List.mem_cons_self first hs)
      fun s b s' hb => keeps s b s' (List.mem_cons_of_mem _ hb)

end Koblenz
