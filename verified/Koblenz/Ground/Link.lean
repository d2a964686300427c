import Koblenz.Ground.Counterexample
import Koblenz.Ground.Graph

/-! # Links: the ways in which two nodes are known to be convertible, and how they compose -/

namespace Koblenz.Ground

open Graph

structure Link (G : Graph) (s t : G.Node) where
  down : Bool
  up : Bool
  valley : Bool
  peak : Bool
  convertible : Convertible G.Step (G.term s) (G.term t)
  of_down : down → G.Reaches s t
  of_up : up → G.Reaches t s
  of_valley : valley → Joinable G.Step (G.term s) (G.term t)
  of_peak : peak → Meet G.Step (G.term s) (G.term t)

namespace Link

variable {G : Graph} {s t u s₁ s₂ t₁ t₂ : G.Node}

def refl : Link G s s :=
  ⟨true, true, true, true, .refl _, fun _ => .refl _, fun _ => .refl _, fun _ => .refl _,
    fun _ => ⟨_, .refl _, .refl _⟩⟩

def rule (h : t ∈ G.rightSides s) : Link G s t :=
  have down : G.Reaches s t := .single (rule_step h)
  ⟨true, false, true, true, down.convertible, fun _ => down, nofun, fun _ => down.joinable,
    fun _ => ⟨_, .refl _, down⟩⟩

def symm (a : Link G s t) : Link G t s :=
  ⟨a.up, a.down, a.valley, a.peak, a.convertible.symm, a.of_up, a.of_down,
    fun h => (a.of_valley h).symm, fun h => (a.of_peak h).imp fun _ => And.symm⟩

private theorem both {p q : Bool} {P Q R : Prop} (hp : p → P) (hq : q → Q) (h : P → Q → R)
    (and : p && q) : R :=
  have ⟨a, b⟩ := Bool.and_eq_true_iff.1 and
  h (hp a) (hq b)

private theorem either {p q : Bool} {R : Prop} (hp : p → R) (hq : q → R) (or : p || q) : R :=
  (Bool.or_eq_true_iff.1 or).elim hp hq

def trans (a : Link G s t) (b : Link G t u) : Link G s u where
  down := a.down && b.down
  up := a.up && b.up
  valley := a.down && b.valley || a.valley && b.up
  peak := a.up && b.peak || a.peak && b.down
  convertible := a.convertible.trans b.convertible
  of_down := both a.of_down b.of_down .trans
  of_up := both a.of_up b.of_up (flip .trans)
  of_valley := either (both a.of_down b.of_valley fun st => .of_reducts st (.refl _))
    (both a.of_valley b.of_up fun valley ut => .of_reducts (.refl _) ut valley)
  of_peak := either (both a.of_up b.of_peak fun ts ⟨c, ct, cu⟩ => ⟨c, ct.trans ts, cu⟩)
    (both a.of_peak b.of_down fun ⟨c, cs, ct⟩ tu => ⟨c, cs, ct.trans tu⟩)

def apply (hs : G.shape s = .apply s₁ s₂) (ht : G.shape t = .apply t₁ t₂) (a : Link G s₁ t₁)
    (b : Link G s₂ t₂) : Link G s t where
  down := a.down && b.down
  up := a.up && b.up
  valley := a.valley && b.valley
  peak := a.peak && b.peak
  convertible := term_apply hs ▸ term_apply ht ▸ convertible_apply a.convertible b.convertible
  of_down := both a.of_down b.of_down (reaches_apply hs ht)
  of_up := both a.of_up b.of_up (reaches_apply ht hs)
  of_valley := term_apply hs ▸ term_apply ht ▸ both a.of_valley b.of_valley joinable_apply
  of_peak := both a.of_peak b.of_peak fun ⟨_, a₁, a₂⟩ ⟨_, b₁, b₂⟩ =>
    term_apply hs ▸ term_apply ht ▸ ⟨_, steps_apply a₁ b₁, steps_apply a₂ b₂⟩

/-- All that two links say of one pair. -/
def merge (a b : Link G s t) : Link G s t :=
  ⟨a.down || b.down, a.up || b.up, a.valley || b.valley, a.peak || b.peak, a.convertible,
    either a.of_down b.of_down, either a.of_up b.of_up, either a.of_valley b.of_valley,
    either a.of_peak b.of_peak⟩

end Link

end Koblenz.Ground
