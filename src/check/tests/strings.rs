//! String rewriting: sweeps, windows and the mirror image. `abx` is short for `a(b(x))`.

use super::*;
use crate::goal::Property::Cr;
use crate::proof::rule_of;
use crate::proof::strings::{Move, Sweep, Windows};

const LETTERS: &str = "a(x) -> b(x); a(x) -> c(x)";
const PAIRS: &str = "a(a(x)) -> b(b(x))";

/// Each entry has derivations, and the number of letters that they pass on.
fn transducer(it: &mut Forge, entries: &[(usize, &str)]) -> Proof {
    let mut moves = Vec::new();
    for &(passed, text) in entries {
        moves
            .extend(it.conversions(text).into_iter().map(|derivation| Move { passed, derivation }));
    }
    Sweep { moves }.into()
}

fn mirror(it: &mut Forge, rules: &str) -> Proof {
    it.read(&format!("(mirror (rules {rules}) (proof (orthogonal (weakly true))))"))
}

// That a sweep has only words follows from its other conditions: no other symbol has a move.
#[test]
#[rustfmt::skip]
fn sweep() {
    const DIFFER: &str = "different results";
    judge(Cr, "sweep", &[
        ("moves go forward", LETTERS, BACKWARD, |it| transducer(it, &[(1, "ax bx; bx; cx ax bx")])),
        ("by the rules", LETTERS, FOREIGN, |it| transducer(it, &[(1, "ax bx; bx; cx bx")])),
        ("the outputs agree", LETTERS, DIFFER, |it| transducer(it, &[(1, "ax bx; bx; cx")])),
        ("the last states agree", LETTERS, DIFFER, |it| transducer(it, &[
            (0, "ax bx; bx; cx"), (1, "bax bbx; bbx; bcx; cax cbx; cbx; ccx"),
        ])),
        ("from every state", PAIRS, "different results after `a`", |it| transducer(it, &[
            (0, "ax"), (1, "bx"), (2, "aax bbx; abx"),
        ])),
        ("a mirror image has all the rules", LETTERS, "read backwards",
            |it| mirror(it, "(rule (a ?x) (b ?x))")),
        ("a mirror image is of words", FORK, "is not a word",
            |it| mirror(it, "(rule a b) (rule a b)")),
    ]);
}

fn windows(it: &mut Forge, length: usize, derivations: &str) -> Proof {
    let derivations = it.conversions(derivations);
    let termination = it.termination(&derivations.iter().map(rule_of).collect::<Vec<_>>(), &[]);
    let step = Windows { length, derivations, termination };
    step.into()
}

/// Confluent on three letters, yet `laar` has two normal forms.
const TWO_EXITS: &str =
    "a(a(x)) -> b(b(x)); b(b(x)) -> a(a(x)); l(a(x)) -> p(p(x)); b(r(x)) -> p(p(x))";
/// Confluent on two letters or more.
const LONE_LETTER: &str =
    "a(x) -> b(x); a(x) -> c(x); b(c(x)) -> b(b(x)); c(b(x)) -> b(b(x)); c(c(x)) -> b(b(x))";

// That rules keep the length cannot be waived: the checker's graph of strings relies on it.
#[test]
#[rustfmt::skip]
fn string_windows() {
    judge(Cr, "string-windows", &[
        ("symbols are unary", FORK, "only unary ones", |it| windows(it, 0, "")),
        ("a window holds each rule", PAIRS, "longer than a window", |it| windows(it, 1, "")),
        ("and each overlap", PAIRS, "an overlap of two", |it| windows(it, 2, "aax bbx")),
        ("the derived rules terminate", TWO_EXITS, LOOPS,
            |it| windows(it, 3, "aax bbx; bbx aax; lax ppx; brx ppx")),
        ("they go forward", LETTERS, BACKWARD, |it| windows(it, 1, "ax bx; cx ax bx")),
        ("by the rules", LETTERS, FOREIGN, |it| windows(it, 1, "ax bx; cx bx")),
        ("they join each step", LETTERS, "derived rules do not join", |it| windows(it, 1, "ax bx")),
        ("short strings are confluent", LONE_LETTER, "reducts that do not join",
            |it| windows(it, 3, "ax bx; bcx bbx; cbx bbx; ccx bbx")),
    ]);
}
