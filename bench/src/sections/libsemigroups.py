"""Reads lines `word>word` over a, b and c. Prints whether they are confluent, and the seconds to tell."""

import sys
import time
from pathlib import Path

from libsemigroups_pybind11 import KnuthBendix, Presentation, ReportGuard, congruence_kind


def main(path: Path) -> None:
    quiet = ReportGuard(False)
    presentation = Presentation("abc")
    presentation.contains_empty_word(True)
    presentation.rules = [side for line in path.read_text().split() for side in line.split(">")]
    system = KnuthBendix(congruence_kind.twosided, presentation)
    start = time.perf_counter()
    print(system.confluent(), time.perf_counter() - start)
    del quiet


main(Path(sys.argv[1]))
