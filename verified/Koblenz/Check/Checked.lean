import Koblenz.Text.Result

/-!
# Checks that carry their proofs

A check of type `Checked p` fails, or returns a proof of `p`. So its type is its soundness theorem.
Proofs are erased when the program runs.
-/

namespace Koblenz

variable {α : Type} {p q : Prop}

/-- A proof of `p`, or the reason why there is none. It is a notation so that `do` sees `Result`. -/
notation:max "Checked " p:max => Result (PLift p)

/-- Rejects unless `p` holds. The message is only built if it is needed. -/
@[macro_inline] def require (p : Prop) [Decidable p] (why : String) : Checked p :=
  if h : p then .ok ⟨h⟩ else reject why

@[inline] def Result.imp (check : Checked p) (implies : p → q) : Checked q :=
  check.map fun ⟨h⟩ => ⟨implies h⟩

/-- Checks each item, in constant stack space. -/
@[inline] def checkAll {P : α → Prop} (items : List α) (check : (a : α) → Checked (P a)) :
    Checked (∀ a ∈ items, P a) :=
  match h : each items fun a => (fun _ => ()) <$> check a with
  | .ok _ => .ok ⟨fun a mem => have ⟨⟨holds⟩, _⟩ := map_ok.1 (each_ok.1 h a mem); holds⟩
  | .error failure => .error failure

end Koblenz
