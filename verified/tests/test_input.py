"""The reader of ARI, the stored certificates, and input that is deep, wide or exponential."""

import unittest

from programs import ROOT, koblenz, prove, verify

PROBLEM = "(format TRS) (fun a 0) (fun b 0) (rule a b)"
NODES = "(nodes (symbol 0 a) (symbol 1 b))"
# The deepest nesting that the verifier reads.
MAX_DEPTH = 1_100_000


def certificate(claim: str, proof: str, terms: str = "") -> str:
    return f"(koblenz-certificate 1 (claim {claim}) (symbols) (terms {terms}) (proof {proof}))"


UNC = certificate("UNC YES", f"(ground-unc {NODES} (classes (0 1)))")


class Reader(unittest.TestCase):
    def test_problems(self) -> None:
        table = [
            ("CERTIFIED", PROBLEM),
            (
                "CERTIFIED",
                "\ufeff; a comment\r(FORMAT trs :number 1)\r\n(fun a 0) (fun b 0)\t(rule a b) ; )",
            ),
            ("REJECTED", "(format TRS) (fun a 0) (fun b 0) (fun c 0) (rule a b) (rule a c)"),
            ("REJECTED", "(format TRS) (fun |a| 0) (fun b 0) (rule |a| b)"),
            ("UNSUPPORTED", "(format CTRS oriented) (fun a 0) (fun b 0) (rule a b)"),
            ("UNSUPPORTED", "(format MSTRS) (sort S) (fun a S) (fun b S) (rule a b)"),
            ("UNSUPPORTED", "(format TRS :number 2) (fun a 0) (fun b 0) (rule a b)"),
            ("UNSUPPORTED", "(format TRS :problem infeasibility) (fun a 0) (infeasible? (= a a))"),
            ("UNSUPPORTED", "(format TRS) (fun a 0) (fun b 0) (rule a b (= a b))"),
            ("UNSUPPORTED", "(format TRS) (fun a 0) (fun b 0) (rule a b :cost 0)"),
            ("UNSUPPORTED", PROBLEM + "(fun f 1 :replacement-map ())"),
            ("UNSUPPORTED", PROBLEM + "(fun f 2 :theory AC)"),
            ("ERROR", ""),
            ("ERROR", "(RULES a -> b)"),
            ("ERROR", PROBLEM + ")"),
            ("ERROR", PROBLEM[:-1]),
            ("ERROR", PROBLEM + "(format TRS)"),
            ("ERROR", PROBLEM + "(fun a 0)"),
            ("ERROR", PROBLEM + "(rule (a) b)"),
            ("ERROR", PROBLEM + "(rule (a b) b)"),
            ("ERROR", PROBLEM + "(rule (x a) b)"),
            ("ERROR", PROBLEM + "(fun f 1) (rule (f x) x) (fun x 0)"),
            ("ERROR", PROBLEM + "(fun f 1) (rule (f a\u00a0) b)"),
        ]
        for outcome, problem in table:
            with self.subTest(problem):
                self.assertEqual(verify(problem, UNC).outcome, outcome)

    def test_certificates(self) -> None:
        table = [
            ("REJECTED", UNC.replace("UNC YES", "UNC NO")),
            ("REJECTED", UNC.replace("UNC YES", "CR YES")),
            ("REJECTED", UNC.replace("certificate 1", "certificate 2")),
            ("REJECTED", UNC + UNC),
            ("REJECTED", ""),
            ("UNSUPPORTED", UNC.replace("UNC YES", "GCR YES")),
            ("UNSUPPORTED", certificate("CR YES", "(trust-me)")),
        ]
        for outcome, text in table:
            with self.subTest(text):
                self.assertEqual(verify(PROBLEM, text).outcome, outcome)

    def test_names_are_read_as_koblenz_reads_them(self) -> None:
        names = ["0", "00", "7" * 30, "|0|", '"', 'a"b\\', "?", "?x", "#1", "a:b", "λ", "rule"]
        declarations = "".join(f"(fun {name} 0)" for name in names)
        rules = "".join(f"(rule top {name})" for name in names)
        for problem in (f"(format TRS) (fun top 0) {declarations} {rules}",
                        '(format TRS) (fun f 2) (rule (f x"y ?z) x"y) (rule (f x"y ?z) ?z)'):  # fmt: skip
            self.assertEqual(verify(problem, prove(problem, "CR")[1]), ("CERTIFIED", "CR NO"))

    def test_stored_certificates(self) -> None:
        """None is rejected, and no step in steps.txt is refused as not covered."""
        lines = (ROOT / "verified/steps.txt").read_text().splitlines()
        covered = {line.strip() for line in lines if "#" not in line}
        accepted = set()
        for path in sorted((ROOT / "tests/data/certificates-1").glob("*.cert")):
            problem = koblenz(["convert", "--to", "ari"], path.with_suffix(".problem").read_text())
            if problem.startswith("ERROR"):
                continue
            outcome, detail = verify(problem, path.read_text())
            if outcome == "CERTIFIED":
                accepted.add(path.stem)
            with self.subTest(path.name):
                self.assertIn(outcome, ("CERTIFIED", "UNSUPPORTED"), detail)
                if path.stem in covered:
                    self.assertNotIn(f"`{path.stem}`", detail)
        self.assertLessEqual(
            {"ground-unc", "ground-unr", "ground-counterexample", "sweep"}, accepted
        )


class Size(unittest.TestCase):
    def test_a_deep_problem(self) -> None:
        for depth, outcome in ((MAX_DEPTH - 1, "CERTIFIED"), (MAX_DEPTH, "UNSUPPORTED")):
            problem = f"(format TRS) (fun a 0) (fun f 1) (rule {'(f ' * depth}a{')' * depth} a)"
            nodes = " ".join(f"(apply {n + 2} 0 {n + 1})" for n in range(depth))
            proof = (
                f"(ground-unc (nodes (symbol 0 f) (symbol 1 a) {nodes}) (classes (1 {depth + 1})))"
            )
            self.assertEqual(verify(problem, certificate("UNC YES", proof)).outcome, outcome)

    def test_a_wide_problem(self) -> None:
        problem = f"(format TRS) (fun a 0) (fun f 1000000) (rule (f{' a' * 1_000_000}) a)"
        self.assertEqual(
            verify(problem, certificate("CR YES", "(trust-me)")).outcome, "UNSUPPORTED"
        )

    def test_a_deep_certificate(self) -> None:
        self.assertEqual(verify(PROBLEM, "(" * 1_000_000 + ")" * 1_000_000).outcome, "REJECTED")
        nested = "(implied (property UNC) (proof " * 100_000 + "x" + "))" * 100_000
        self.assertEqual(verify(PROBLEM, certificate("UNC YES", nested)).outcome, "REJECTED")

    def test_an_exponential_term_is_not_unfolded(self) -> None:
        problem = PROBLEM + "(fun h 2)"
        terms = "(#1 a)" + "".join(f"(#{n + 1} (h #{n} #{n}))" for n in range(1, 200))
        proof = "(redundant-rules (rules (rule #200 a)) (added) (removed) (proof (trust-me)))"
        outcome, detail = verify(problem, certificate("CR YES", proof, terms))
        self.assertEqual(outcome, "UNSUPPORTED")
        self.assertIn("unfolds", detail)

    def test_an_exponential_ground_counterexample_is_accepted(self) -> None:
        declarations = "".join(f"(fun a{n} 0)" for n in range(201))
        rules = "".join(f"(rule a{n + 1} (h a{n} a{n}))" for n in range(200))
        problem = f"(format TRS) (fun b 0) (fun h 2) {declarations} {rules} (rule a200 b)"
        self.assertEqual(verify(problem, prove(problem, "UNR")[1]), ("CERTIFIED", "UNR NO"))
