/-! # The ways in which a run can fail -/

namespace Koblenz

/-- Why a certificate is not accepted. None of these says anything about its claim. -/
inductive Failure where
  /-- The certificate is malformed, or one of its steps fails. -/
  | rejected (why : String)
  /-- The problem or a step is of a kind or a size that this checker does not cover. -/
  | unsupported (why : String)
  /-- The problem is malformed. -/
  | error (why : String)

abbrev Result := Except Failure

end Koblenz
