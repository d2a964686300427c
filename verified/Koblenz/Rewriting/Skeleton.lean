import Koblenz.Rewriting.Matching

/-!
# Terms with holes

Here each occurrence of a variable is a hole of its own, which any term may fill. Two such terms
have a common instance only if they have the same symbol wherever both have one.
-/

namespace Koblenz

/-- The second term fills the holes of the first. -/
inductive Fits : Term → Term → Prop
  | hole {x t} : Fits (.var x) t
  | app {f cs ts} : All₂ Fits cs ts → Fits (.app f cs) (.app f ts)

theorem Fits.subst (t : Term) (σ : Subst) : Fits t (t.subst σ) := by
  induction t with
  | var x => exact .hole
  | app f args ih => simpa using .app (All₂.map_right.2 (.same ih))

/-- The terms have different symbols in no place. -/
def Term.compatible (s t : Term) : Bool := (s.align t).isSome

mutual
theorem Fits.compatible : ∀ {c d t}, Fits c t → Fits d t → c.compatible d = true
  | .var _, _, _, _, _ | .app .., .var _, _, _, _ => by simp [Term.compatible, Term.align]
  | .app f cs, .app g ds, _, left, right => by
    obtain _ | left := left
    obtain _ | right := right
    simpa [Term.compatible, Term.align] using Fits.compatibleAll left right
theorem Fits.compatibleAll :
    ∀ {cs ds ts}, All₂ Fits cs ts → All₂ Fits ds ts → (Term.alignAll cs ds).isSome = true
  | [], _, _, left, right => by cases left; cases right; rfl
  | c :: cs, _, _, left, right => by
    obtain _ | ⟨hc, hcs⟩ := left
    obtain _ | ⟨hd, hds⟩ := right
    have ⟨_, first⟩ := Option.isSome_iff_exists.1 (Fits.compatible hc hd)
    simpa [Term.alignAll, first] using Fits.compatibleAll hcs hds
end

theorem Term.compatible_of_eq {s t : Term} {σ τ : Subst} (h : s.subst σ = t.subst τ) :
    s.compatible t = true :=
  (Fits.subst s σ).compatible (h ▸ Fits.subst t τ)

mutual
theorem Fits.align {σ : Subst} : ∀ {l c : Term} {found : Bindings},
    Fits c (l.subst σ) → l.align c = some found →
    ∀ binding ∈ found, Fits binding.2 (σ binding.1)
  | .var _, _, _, fits, h => by cases h; simpa using fits
  | .app .., .var _, _, _, h => by cases h; nofun
  | .app f ls, .app g cs, _, fits, h => by
    rw [Term.subst_app] at fits
    obtain _ | fits := fits
    exact Fits.alignAll fits (by simpa [Term.align] using h)
theorem Fits.alignAll {σ : Subst} : ∀ {ls cs : List Term} {found : Bindings},
    All₂ Fits cs (ls.map (.subst σ)) →
    Term.alignAll ls cs = some found → ∀ binding ∈ found, Fits binding.2 (σ binding.1)
  | [], _, _, fits, h => by cases fits; cases h; nofun
  | l :: ls, _, _, fits, h => by
    rw [List.map_cons] at fits
    obtain _ | ⟨first, rest⟩ := fits
    simp only [Term.alignAll, Option.bind_eq_some_iff, Option.map_eq_some_iff] at h
    obtain ⟨_, here, _, later, rfl⟩ := h
    exact List.forall_mem_append.2 ⟨Fits.align first here, Fits.alignAll rest later⟩
end

/-- Some instance of `l` may fill the holes of `c`: the two are compatible, and so are the parts
of `c` that face one variable of `l`. -/
def Term.mayFill (l c : Term) : Bool :=
  (l.align c).any fun found =>
    found.all fun a => found.all fun b => a.1 != b.1 || a.2.compatible b.2

theorem Fits.mayFill {l c : Term} {σ : Subst} (fits : Fits c (l.subst σ)) : l.mayFill c = true := by
  have ⟨found, aligned⟩ := Option.isSome_iff_exists.1 ((Fits.subst l σ).compatible fits)
  simp only [Term.mayFill, aligned, Option.any_some, List.all_eq_true]
  intro a ha b hb
  by_cases same : a.1 = b.1
  · simp [(fits.align aligned a ha).compatible (same ▸ fits.align aligned b hb)]
  · simp [same]

end Koblenz
