import Koblenz.Verify

/-!
# `koblenz-verify FILE CERTIFICATE`

Reads two files, runs `Koblenz.verify`, and prints what it returns. This file is trusted.
-/

open Koblenz

def usage : String :=
"Usage: koblenz-verify FILE CERTIFICATE

Checks a certificate of Koblenz against a problem in ARI. One of the two may be `-`, for stdin.

  CERTIFIED    0  the claim on the next line is true
  REJECTED     1  the certificate is malformed, or does not prove its claim
  ERROR        2  a file cannot be read, or the problem is malformed
  UNSUPPORTED  3  the problem, the property or a step is not covered"

def Koblenz.Property.word : Property → String
  | .cr => "CR" | .nfp => "NFP" | .unc => "UNC" | .unr => "UNR"

def Koblenz.Verdict.word : Verdict → String
  | .yes => "YES" | .no => "NO"

/-- The two lines to print, and the exit status. -/
def outcome : Result Claim → String × UInt32
  | .ok claim => (s!"CERTIFIED\n{claim.property.word} {claim.verdict.word}", 0)
  | .error (.rejected why) => (s!"REJECTED\n{why}", 1)
  | .error (.error why) => (s!"ERROR\n{why}", 2)
  | .error (.unsupported why) => (s!"UNSUPPORTED\n{why}", 3)

def readInput (path : String) : IO ByteArray := do
  if path == "-" then (← IO.getStdin).readBinToEnd else IO.FS.readBinFile path

def run : List String → IO (String × UInt32)
  | ["-h"] | ["--help"] => pure (usage, 0)
  | ["-", "-"] => pure (outcome (.error (.error "only one file can be stdin")))
  | [problem, certificate] => do
    pure (outcome (verify (← readInput problem) (← readInput certificate)))
  | _ => pure (outcome (.error (.error usage)))

def main (arguments : List String) : IO UInt32 := do
  let (text, status) ←
    try run arguments catch error => pure (outcome (.error (.error (toString error))))
  IO.println text
  pure status
