//! The properties that are weaker than confluence: NFP, UNC, UNR and GCR.

use super::*;
use crate::goal::Property::{Cr, Gcr, Nfp, Unc, Unr};
use crate::proof::normal_forms::{
    Completion, DeadEnds, DisjointPart, DisjointParts, Linearisation,
};

fn linearised(it: &mut Forge, rules: &str) -> Proof {
    Linearisation { rules: it.rules(rules) }.into()
}

fn completed(it: &mut Forge, rules: &str, removed: &str) -> Proof {
    let (rules, removed) = (it.rules(rules), it.conversions(removed));
    Completion { proof: it.subproof(Unc, &rules), rules, removed }.into()
}

#[test]
#[rustfmt::skip]
fn unique_normal_forms() {
    judge(Unc, "conditional-linearisation", &[
        ("no overlap", HUET, "is not trivial",
            |it| linearised(it, "f(x,y) -> a; f(x,g(y)) -> b; c -> g(c)")),
        ("left-linear", HUET, "is no linearisation",
            |it| linearised(it, "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)")),
        ("only variables are replaced", NEST, "is no linearisation",
            |it| linearised(it, "f(x) -> c; a -> b")),
        ("each rule has one", FORK, "numbers of rules differ", |it| linearised(it, "a -> b")),
    ]);
    judge(Cr, "conditional-linearisation", &[
        ("it shows no more than UNC", KLOP, "not about",
            |it| linearised(it, "f(x,y) -> a; g(x) -> f(x,g(x)); c -> g(c)")),
    ]);
    judge(Unc, "unc-completion", &[
        ("normal forms stay", FORK, "become reducible",
            |it| completed(it, "a -> b; a -> c; b -> c", "")),
        ("a removed rule has steps", FORK, "a -> c is in only", |it| completed(it, "a -> b", "")),
        ("by the new rules", FORK, FOREIGN, |it| completed(it, "a -> b", "a c")),
        ("the new system has UNC", FORK, SUBPROOF, |it| completed(it, "a -> b; a -> c", "")),
    ]);
}

fn few(it: &mut Forge, classes: &str) -> Proof {
    it.read(&format!("(few-normal-forms (classes {classes}))"))
}

/// `c` is convertible to the normal form `b`, and only loops.
const TRAPPED: &str = "a -> b; a -> c; c -> c";

#[test]
#[rustfmt::skip]
fn few_normal_forms() {
    const UNLISTED: &str = "is not listed";
    const LEAVES: &str = "leaves its class";
    judge(Nfp, "few-normal-forms", &[
        ("right sides are listed", TRAPPED, UNLISTED, |it| few(it, "")),
        ("so are contexts", "a -> b; f(a) -> c; c -> c", UNLISTED, |it| few(it, "(class b a)")),
        ("so are instances", "f(x) -> g(x); f(a) -> c; c -> c", UNLISTED,
            |it| few(it, "(class (g ?x) (f ?x))")),
        ("a class reaches its head", TRAPPED, "no earlier term", |it| few(it, "(class b a c)")),
        ("no step leaves it", TRAPPED, LEAVES, |it| few(it, "(class b a)")),
        ("none enters it", TRAPPED, LEAVES, |it| few(it, "(class b)")),
        ("not even an erasing one", "f(x) -> b; f(c) -> c; c -> c", LEAVES,
            |it| few(it, "(class b)")),
    ]);
}

/// `c` is dead, and the first part has the rules without it on the right.
fn dead(it: &mut Forge) -> Proof {
    let live = it.subproof(it.goal.property, &it.parts[0].clone());
    DeadEnds { symbols: it.symbols("c"), proof: live }.into()
}

#[test]
#[rustfmt::skip]
fn dead_ends() {
    judge(Unr, "dead-ends", &[
        ("a dead symbol is reducible", FORK, "is a normal form", dead),
        ("whatever its arguments", "a -> b | a -> c(b); c(d) -> c(d)", "is a normal form", dead),
        ("no rule replaces it", "a -> b; c -> d | a -> c", "can remove", dead),
        ("none erases it", "a -> b; f(x) -> d | a -> f(c); c -> c", "can remove", dead),
        ("the other rules have the property", "a -> b; a -> d | c -> c", SUBPROOF, dead),
    ]);
    judge(Nfp, "dead-ends", &[
        ("for NFP no rule brings it in", "a -> b | a -> c; c -> c", "brings in", dead),
    ]);
    judge(Unc, "dead-ends", &[
        ("nor for UNC", "a -> b; d -> e | a -> c; d -> c; c -> c", "brings in", dead),
    ]);
}

/// `symbols` has those of each part, with `|` between.
fn disjoint(it: &mut Forge, symbols: &str) -> Proof {
    let parts = it.parts.clone();
    let part = |(symbols, rules): (&str, Vec<_>)| DisjointPart {
        symbols: it.symbols(symbols.trim()),
        proof: it.subproof(it.goal.property, &rules),
    };
    DisjointParts { parts: symbols.split('|').zip(parts).map(part).collect() }.into()
}

#[test]
#[rustfmt::skip]
fn disjoint_parts() {
    judge(Unc, "disjoint-parts", &[
        ("no symbol is shared", NEST, "inside and outside", |it| disjoint(it, "f c | a b")),
        ("not even a constructor", "f(x,x) -> a; f(x,g(x)) -> b | c -> g(c)", "inside and outside",
            |it| disjoint(it, "f g a b | c")),
        ("each rule is in a part", "d -> e | a -> b; a -> c", "in no part", |it| disjoint(it, "d e")),
        ("each part has the property", "d -> e | a -> b; a -> c", SUBPROOF,
            |it| disjoint(it, "d e | a b c")),
    ]);
    judge(Nfp, "disjoint-parts", &[
        ("NFP needs left-linear rules", "a -> b; a -> c; b -> b; c -> c | f(x,x) -> d", LEFT_LINEAR,
            |it| disjoint(it, "a b c | f d")),
    ]);
    judge(Unr, "disjoint-parts", &[
        ("so does UNR", "a -> b; a -> c; c -> c; d -> c; d -> e | f(x,x) -> g", LEFT_LINEAR,
            |it| disjoint(it, "a b c d e | f g")),
    ]);
}

/// The kept rules decrease in the path order with these symbols, lowest first.
fn induction(it: &mut Forge, kept: &str, precedence: &str, rest: &str) -> Proof {
    let rank = |(level, symbol)| format!("(rank {symbol} {level} left)");
    let ranks: String = precedence.split(' ').enumerate().map(rank).collect();
    let removal = format!("(remove (order (path-order {ranks})) (rules {kept}))");
    it.read(&format!(
        "(ground-induction (kept {kept}) (termination (termination (removals {removal}))) {rest})"
    ))
}

/// The last rule holds for `a` only.
const HALF_TRUE: &str = "f(a) -> a; f(b) -> b; f(x) -> a";

/// Proves the last rule of [`HALF_TRUE`], with this branch for `b`.
fn by_cases(it: &mut Forge, branch: &str) -> Proof {
    let rest = format!(
        "(defined (symbol (f ?x) (split ?x (a (reducible)) (b (reducible))))) (peaks)
        (lemmas (lemma (rule (f ?x) a)
            (split ?x (a (from (f a) (step -> a () (rule (f a) a)))) {branch})))"
    );
    induction(it, "(rule (f a) a) (rule (f b) b)", "a b f", &rest)
}

#[test]
#[rustfmt::skip]
fn ground_induction() {
    judge(Gcr, "ground-induction", &[
        ("each rule is kept or proved", FORK, "neither kept",
            |it| induction(it, "(rule a b)", "b a", "(defined) (peaks) (lemmas)")),
        ("kept rules are the system's", FORK, "not a rule of the system",
            |it| induction(it, "(rule a b) (rule c b)", "b c a", "(defined) (peaks) (lemmas
                (lemma (rule a c) (from a (step -> b () (rule a b)) (step <- c () (rule c b)))))")),
        ("they terminate", HINDLEY, LOOPS,
            |it| induction(it, "(rule b a) (rule b c) (rule c b) (rule c d)", "a d c b", "
                (defined) (peaks
                (peak b c a (from c (step -> b () (rule c b)) (step -> a () (rule b a))))
                (peak c b d (from b (step -> c () (rule b c)) (step -> d () (rule c d)))))
                (lemmas)")),
        ("their peaks have valleys", FORK, VALLEY,
            |it| induction(it, "(rule a b) (rule a c)", "b c a", "(defined) (peaks
                (peak a b c (from b (step <- a () (rule a b)) (step -> c () (rule a c)))))
                (lemmas)")),
        ("and none is left out", FORK, "is missing",
            |it| induction(it, "(rule a b) (rule a c)", "b c a", "(defined) (peaks) (lemmas)")),
        ("a case that arises is closed", HALF_TRUE, "is not reducible",
            |it| by_cases(it, "(b (reducible))")),
        ("a split has all constructors", HALF_TRUE, "each constructor", |it| by_cases(it, "")),
        ("the steps of a case meet", HALF_TRUE, "do not lead",
            |it| by_cases(it, "(b (from (f b)))")),
        ("the hypothesis is for smaller terms", HALF_TRUE, "no smaller term",
            |it| by_cases(it, "(b (from (f b) (step -> a () (rule (f ?x) a))))")),
        ("a defined symbol is reducible for all arguments", "f(f(x)) -> f(x); g(x) -> x; g(x) -> a",
            "not different new variables",
            |it| induction(it, "(rule (f (f ?x)) (f ?x)) (rule (g ?x) ?x)", "a f g", "
                (defined (symbol (g ?x) (reducible)) (symbol (f (f ?x)) (reducible))) (peaks)
                (lemmas (lemma (rule (g ?x) a)
                    (split ?x (a (from (g a) (step -> a () (rule (g ?x) ?x)))))))")),
    ]);
}
