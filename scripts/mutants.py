#!/usr/bin/env python3
"""Runs cargo-mutants on the checker: mutants.py FOLDER [OPTIONS OF CARGO-MUTANTS]

It works on a copy in FOLDER, for two reasons. cargo-mutants does not look inside macros, and never
drops a statement; so in the copy each condition of an `ensure!`, and each statement that only checks,
stands behind a guard that it can turn on. And the copy has the checker as a crate of its own, which is
rebuilt in a second. Lines keep their numbers.

It fails if a mutant survives that is not listed, with the reason, in scripts/mutants.tsv.
"""
import csv
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOKEN = re.compile(r'''//[^\n]*|"(?:\\.|[^"\\])*"|'[^'\\]'|&&|\|\||=>|[^ \n]''', re.DOTALL)
STATEMENT = re.compile(r"(?<=[;{}]\n) +(?!(?:let|if|for|while|loop|match|return|pub|fn|use)\b)(?=[a-zA-Z])")
# Bodies that seldom compile, and a guard replaced by the value that it has.
SKIPPED = [
    r"(->|with) .*(Default::default|::new\(|::from\(|::from_iter\(|Box::leak|xyzzy)",
    r"waived\(\) with false",
]
# Every mutant is caught without these, which take most of the time.
SLOW_TESTS = ["--skip=check::tests::", "--skip=proofs_are_sound"]


def outermost(text: str, start: int) -> Iterator[re.Match[str]]:
    """The tokens from `start` that no bracket encloses, up to a bracket that closes an earlier one."""
    depth = 0
    for token in TOKEN.finditer(text, start):
        depth -= token[0] in ")]}"
        if depth <= 0:
            yield token
        if depth < 0:
            return
        depth += token[0] in "([{"


def first(text: str, start: int, wanted: tuple[str, ...]) -> re.Match[str]:
    """The first outermost token among `wanted`, or else the last."""
    for token in outermost(text, start):
        if token[0] in wanted:
            break
    return token


def guarded(code: str, waived: str) -> str:
    return f"(match () {{ _ if crate::waived() => {waived}, _ => {code} }})"


def conjuncts(condition: str) -> list[str]:
    tokens = list(outermost(condition, 0))
    if any(token[0] == "||" for token in tokens):
        return [condition]
    cuts = [token.start() for token in tokens if token[0] == "&&"]
    return [condition[start:end] for start, end in zip([0] + [cut + 2 for cut in cuts], cuts + [None])]


def exposed(text: str) -> str:
    """The checker's code with its conditions in view, and the prices of its work out of view."""
    for found in reversed(list(re.finditer(r"\.spend\(", text))):
        start, end = found.end(), first(text, found.end(), ()).start()
        text = f"{text[:start]}crate::unmutated!({text[start:end]}){text[end:]}"
    for found in reversed(list(STATEMENT.finditer(text))):
        start, stop = found.end(), first(text, found.end(), (";", ",", "=>", "="))
        code = text[start:stop.start()]
        if stop[0] == ";" and code.endswith("?") and ".spend(" not in code:
            text = text[:start] + guarded(f"{{ {code}; }}", "{}") + text[stop.start():]
    for found in reversed(list(re.finditer(r"\bensure!\(", text))):
        comma, end = first(text, found.end(), (",",)).start(), first(text, found.end(), ()).end()
        condition = " && ".join(guarded(it, "true") for it in conjuncts(text[found.end():comma]))
        text = f"{text[:found.start()]}{{ let holds = {condition}; ensure!(holds{text[comma:end]} }}{text[end:]}"
    text = re.sub(r"-> Checked( \{| where)", r"-> Result<(), crate::Rejection>\1", text)
    return re.sub(r"-> Checked<(.*)> \{", r"-> Result<\1, crate::Rejection> {", text)


def published(text: str) -> str:
    """The prover's code, with all that the checker and its tests use made public."""
    text = text.replace("pub(crate)", "pub")
    text = re.sub(r"#\[cfg\(test\)\]\s*(?=pub use|pub fn|impl)", "", text)
    text = text.replace("#[non_exhaustive]", "")
    return re.sub(r"^mod (\w+);", r"pub mod \1;", text, flags=re.MULTILINE)


def write(path: Path, text: str) -> None:
    """An unchanged file keeps its date, and is not compiled again."""
    if not path.exists() or path.read_text() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


def prepare(folder: Path) -> None:
    shutil.copytree(ROOT / "grammar", folder / "prover/grammar", dirs_exist_ok=True)
    for source in (ROOT / "src").rglob("*.rs"):
        path, text = source.relative_to(ROOT), source.read_text()
        is_test = bool({"tests", "tests.rs", "testing.rs"} & set(path.parts))
        if path.parts[1] in ("check", "testing.rs"):
            write(folder / path, text if is_test else exposed(text))
        if not is_test and path.parts[1] not in ("cli", "main.rs"):
            if path.parts[1] in ("term", "goal", "proof", "engine"):
                text = re.sub(r"^macro_rules!", "#[macro_export] macro_rules!", text, flags=re.MULTILINE)
            write(folder / "prover" / path, text if path.name == "checker.rs" else published(text))
    write(folder / "src/lib.rs", """#![allow(warnings)]
        pub use prover::*;
        mod check;
        #[cfg(test)] mod testing;
        pub use check::{Claim, Rejection, check};
        fn waived() -> bool { false }
        macro_rules! unmutated { ($price:expr $(,)?) => { $price } }
        use unmutated;""")
    manifest = (ROOT / "Cargo.toml").read_text()
    libraries = re.findall(r"\[dependencies\][^[]*(?:\[\"[^[]*)*", manifest)[0]
    package = '[package]\nname = "{}"\nedition = "2024"\n[lints.rust]\nwarnings = "allow"\n'
    write(folder / "prover/Cargo.toml", package.format("prover") + libraries)
    profiles = '[profile.dev]\ndebug = false\n'
    own = 'prover = { path = "prover" }\n[workspace]\nexclude = ["prover"]\n'
    write(folder / "Cargo.toml", package.format("checker") + libraries + own + profiles)
    if not (folder / "Cargo.lock").exists():
        shutil.copy(ROOT / "Cargo.lock", folder)


def unexplained(folder: Path) -> Iterator[str]:
    """The survivors that are not listed. A row names the file, the change, and the text of its line."""
    with (ROOT / "scripts/mutants.tsv").open() as table:
        rows = csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)
        listed = [(row["file"], row["change"], row["line"]) for row in rows]
    for survivor in (folder / "mutants.out/missed.txt").read_text().splitlines():
        file, number, _, change = survivor.split(":", 3)
        line = (ROOT / file).read_text().splitlines()[int(number) - 1].strip()
        if not any(file.endswith(f) and c in change and text in line for f, c, text in listed):
            yield f"{file}:{number}:{change}\n    {line}"


def main() -> int:
    if len(sys.argv) < 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    prepare(folder)
    command = ["cargo", "mutants", "--in-place", "--timeout", "10", "--cargo-arg=--lib"]
    command += [f"--exclude-re={pattern}" for pattern in SKIPPED] + ["--exclude=src/lib.rs"]
    # 2 and 3 stand for mutants that survive and that do not stop.
    run = subprocess.run([*command, *sys.argv[2:], "--", "--", *SLOW_TESTS], cwd=folder, check=False)
    if run.returncode not in (0, 2, 3):
        return 2
    survivors = list(unexplained(folder))
    print(*survivors, f"{len(survivors)} survivors are not explained", sep="\n")
    return int(bool(survivors))


if __name__ == "__main__":
    sys.exit(main())
