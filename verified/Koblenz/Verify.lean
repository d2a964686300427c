import Koblenz.Check.Steps
import Koblenz.Text.Frame

/-! # The checker, and the main theorem -/

namespace Koblenz

/-- Checks a certificate against a problem, each given as the bytes of its file. This is all that
the program runs, between reading the files and printing the result. -/
def verify (problemFile certificateFile : ByteArray) : Result Claim := do
  let problem ← Ari.read problemFile
  let frame ← Frame.read problem certificateFile
  let _ ← checkProof frame.scope problem.trs frame.claim frame.proof
  pure frame.claim

/-- **Whatever the checker accepts is true** of the system in the problem file. -/
theorem verify_sound {problemFile certificateFile : ByteArray} {claim : Claim}
    (accepted : verify problemFile certificateFile = .ok claim) :
    ∃ problem, Ari.read problemFile = .ok problem ∧ claim.Holds problem.trs := by
  simp only [verify, bind_ok, pure_ok] at accepted
  obtain ⟨problem, read, frame, -, ⟨holds⟩, -, rfl⟩ := accepted
  exact ⟨problem, read, holds⟩

end Koblenz
