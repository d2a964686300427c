import Koblenz.Rewriting.Properties
import Koblenz.Rewriting.Rewrite

/-!
# Redundant rules

Adding a rule that is a derivation keeps confluence, and its absence. Removing a rule whose sides
the others convert reflects confluence. After Nagele, Felgenhauer and Middeldorp 2015.
-/

namespace Koblenz

/-- `base` rewrites the left side of each of the rules to its right side. -/
def Derives (base rules : List Rule) : Prop := ∀ rule ∈ rules, Rewrites base rule.lhs rule.rhs

/-- `base` converts the sides of each of the rules. -/
def Converts (base rules : List Rule) : Prop :=
  ∀ rule ∈ rules, Convertible (Rewrite base) rule.lhs rule.rhs

variable {R S T : List Rule} {s t : Term}

namespace Derives

theorem refl (R : List Rule) : Derives R R := fun _ mem => .single (.of_mem mem)

theorem rewrites (h : Derives R S) : Rewrites S s t → Rewrites R s t :=
  .bind fun _ _ => Rewrite.simulate h

theorem trans (h : Derives R S) (k : Derives S T) : Derives R T :=
  fun rule mem => h.rewrites (k rule mem)

theorem append (h : Derives R S) (k : Derives R T) : Derives R (S ++ T) :=
  List.forall_mem_append.2 ⟨h, k⟩

theorem converts (h : Derives R S) : Converts R S := fun rule mem => (h rule mem).convertible

end Derives

namespace Converts

theorem convertible (h : Converts R S) :
    Convertible (Rewrite S) s t → Convertible (Rewrite R) s t :=
  .bind fun _ _ => Rewrite.convert h

theorem trans (h : Converts R S) (k : Converts S T) : Converts R T :=
  fun rule mem => h.convertible (k rule mem)

theorem append (h : Converts R S) (k : Converts R T) : Converts R (S ++ T) :=
  List.forall_mem_append.2 ⟨h, k⟩

end Converts

/-- If R derives S, and S converts R and is confluent, then R is confluent. -/
theorem CR.of_redundant (derives : Derives R S) (converts : Converts S R) (cr : CR (Rewrite S)) :
    CR (Rewrite R) :=
  .of_joinable fun _ _ conversion =>
    have ⟨u, left, right⟩ := cr.joinable (converts.convertible conversion)
    ⟨u, derives.rewrites left, derives.rewrites right⟩

end Koblenz
