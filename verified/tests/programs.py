"""Runs koblenz, which the variable KOBLENZ names, and koblenz-verify."""

import os
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
VERIFIER = ROOT / "verified/.lake/build/bin/koblenz-verify"
PROPERTIES = ("CR", "NFP", "UNC", "UNR")
STATUS = {"CERTIFIED": 0, "REJECTED": 1, "ERROR": 2, "UNSUPPORTED": 3}
# A run that takes this many seconds hangs, and fails its test.
PATIENCE = 300


class Result(NamedTuple):
    """The first line of koblenz-verify's output, and the rest: a claim, or a reason."""

    outcome: str
    detail: str


def verify(problem: str, certificate: str | bytes) -> Result:
    """Raises an error if the verifier crashes, or if its exit status does not match its output."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".ari") as file:
        file.write(problem)
        file.flush()
        data = certificate.encode() if isinstance(certificate, str) else certificate
        run = subprocess.run(
            [VERIFIER, file.name, "-"],
            input=data,
            capture_output=True,
            timeout=PATIENCE,
            check=False,
        )
    outcome, _, detail = run.stdout.decode().partition("\n")
    if run.stderr or STATUS.get(outcome) != run.returncode:
        raise AssertionError(
            f"status {run.returncode}, {run.stderr!r} on\n{problem[:999]}\n{data[:999]!r}"
        )
    return Result(outcome, detail.strip())


def koblenz(arguments: list[str], problem: str) -> str:
    command = [os.environ["KOBLENZ"], *arguments, "-"]
    run = subprocess.run(
        command, input=problem, capture_output=True, text=True, timeout=PATIENCE, check=False
    )
    return run.stdout


def prove(problem: str, prop: str, *flags: str) -> tuple[str, str]:
    """Koblenz's answer, and its certificate, which is empty unless the answer is YES or NO."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "certificate")
        answer = koblenz(["-q", "-p", prop, "--certificate", str(path), *flags], problem).strip()
        return answer, path.read_text(encoding="utf-8") if answer in ("YES", "NO") else ""
