"""On damaged certificates, and on those of other problems, no false claim is accepted.

The theorem says so already. These tests cover what it does not: the reader, the compiler and the
program around the checker. Koblenz's own answers serve as the truth.
"""

import random
import re
import unittest
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from programs import PROPERTIES, prove, verify

SEED = 18
DAMAGES_EACH = 6
SIGNATURE = {"a": 0, "b": 0, "c": 0, "f": 1, "g": 1, "h": 2}
TOKEN = re.compile(r"[()]|[^\s()]+")


class Case(NamedTuple):
    problem: str
    answers: dict[str, str]
    certificates: list[str]


def term(rng: random.Random, depth: int, leaves: list[str]) -> str:
    if depth == 0 or rng.random() < 0.45:
        return rng.choice(leaves)
    symbol = rng.choice("ffgh")
    return f"({symbol} {' '.join(term(rng, depth - 1, leaves) for _ in range(SIGNATURE[symbol]))})"


def ground_rule(rng: random.Random) -> tuple[str, str]:
    return term(rng, 2, list("abc")), term(rng, 2, list("abc"))


def open_rule(rng: random.Random) -> tuple[str, str]:
    left = f"(h {term(rng, 1, list('abxy'))} {term(rng, 1, list('abxy'))})"
    return left, term(rng, 2, ["a", "b", *(x for x in "xy" if x in left)])


def string_rule(rng: random.Random) -> tuple[str, str]:
    length = rng.randint(2, 3)
    left, right = ("".join(f"({rng.choice('fg')} " for _ in range(length)) for _ in range(2))
    return left + "x" + ")" * length, right + "x" + ")" * length


def case(rng: random.Random, rule: Callable[[random.Random], tuple[str, str]], *flags: str) -> Case:
    declarations = "".join(f"(fun {name} {arity})" for name, arity in SIGNATURE.items())
    rules = [rule(rng) for _ in range(rng.randint(2, 5))]
    problem = f"(format TRS){declarations}" + "".join(
        f"(rule {left} {right})" for left, right in rules
    )
    proofs = {prop: prove(problem, prop, *flags) for prop in PROPERTIES}
    answers = {prop: answer for prop, (answer, _) in proofs.items()}
    return Case(problem, answers, [text for _, text in proofs.values() if text])


def item_end(tokens: list[str], start: int) -> int:
    """The place after the word or the list that begins at `start`."""
    depth = 0
    for place in range(start, len(tokens)):
        depth += {"(": 1, ")": -1}.get(tokens[place], 0)
        if depth <= 0:
            return place + 1
    return len(tokens)


def damage(rng: random.Random, certificate: str) -> bytes:
    """Changes the claim half of the time, and then a number, a name, an item or a byte."""
    if rng.random() < 0.5:
        claim = f"(claim {rng.choice(PROPERTIES)} {rng.choice(['YES', 'NO'])})"
        certificate = re.sub(r"\(claim \w+ \w+\)", claim, certificate)
    tokens = TOKEN.findall(certificate)
    start = rng.choice([i for i in range(tokens.index("proof"), len(tokens)) if tokens[i] != ")"])
    end = item_end(tokens, start)
    kind = rng.choice(["number", "name", "drop", "repeat", "byte"])
    if kind in ("number", "name"):
        pool = (
            [*map(str, range(8)), "9" * 30] if kind == "number" else [*SIGNATURE, "?x", "?y", "#1"]
        )
        places = [i for i, token in enumerate(tokens) if token in pool]
        tokens[rng.choice(places or [start])] = rng.choice(pool)
    elif kind != "byte":
        tokens[start:end] = [] if kind == "drop" else tokens[start:end] * 2
    data = bytearray(" ".join(tokens).encode())
    if kind == "byte":
        data[rng.randrange(len(data))] = rng.randrange(256)
    return bytes(data)


class Damage(unittest.TestCase):
    ground: list[Case]
    cases: list[Case]

    @classmethod
    def setUpClass(cls) -> None:
        rng = random.Random(SEED)
        cls.ground = [case(rng, ground_rule) for _ in range(40)]
        others = [
            case(rng, rule, "--timeout", "0.5")
            for rule in (open_rule, string_rule)
            for _ in range(10)
        ]
        cls.cases = cls.ground + others

    def judge(self, target: Case, certificate: str | bytes) -> str:
        outcome, detail = verify(target.problem, certificate)
        self.assertNotEqual(outcome, "ERROR")
        if outcome == "CERTIFIED":
            prop, verdict = detail.split()
            self.assertIn(
                target.answers[prop], (verdict, "MAYBE"), f"{target.problem}\n{certificate!r}"
            )
        return outcome

    def test_ground_certificates_are_accepted(self) -> None:
        for target in self.ground:
            for prop, certificate in zip(PROPERTIES, target.certificates, strict=True):
                expected = ("CERTIFIED", f"{prop} {target.answers[prop]}")
                self.assertEqual(verify(target.problem, certificate), expected, target.problem)

    def test_no_certificate_of_koblenz_is_rejected(self) -> None:
        for target in self.cases[len(self.ground) :]:
            for certificate in target.certificates:
                self.assertNotEqual(self.judge(target, certificate), "REJECTED", target.problem)

    def test_damaged_certificates(self) -> None:
        rng = random.Random(SEED)
        outcomes = Counter(
            self.judge(target, damage(rng, certificate))
            for target in self.cases
            for certificate in target.certificates
            for _ in range(DAMAGES_EACH)
        )
        # Some damage must be harmless, or else it never got past the reader.
        self.assertGreater(outcomes["REJECTED"], outcomes["CERTIFIED"])
        self.assertGreater(outcomes["CERTIFIED"], 0)

    def test_certificates_of_other_problems(self) -> None:
        rng = random.Random(SEED)
        outcomes: Counter[str] = Counter()
        for source in self.cases:
            # With a rule fewer, most of the certificate still fits.
            head, *rules = source.problem.split("(rule ")
            del rules[rng.randrange(len(rules))]
            problem = "(rule ".join([head, *rules])
            answers = {prop: prove(problem, prop, "--timeout", "0.5")[0] for prop in PROPERTIES}
            for target in (Case(problem, answers, []), rng.choice(self.cases)):
                outcomes.update(
                    self.judge(target, certificate) for certificate in source.certificates
                )
        self.assertGreater(outcomes["REJECTED"], 0)
