//! Witnesses: for each side condition of a criterion, a system that fails it alone, and that
//! lacks the property. They test the theorems themselves, which prover and checker share.

mod closed;
mod conditional;
mod criteria;
mod findings;
mod forge;
mod labelling;
mod local;
mod modulo;
mod normal_forms;
mod search;
mod strings;
mod terminating;
mod termination;
mod transform;
mod trie;

use forge::Forge;

use super::checker::WAIVED;
use crate::goal::{Problem, Property};
use crate::proof::Proof;
use crate::proof::text::Certificate;
use crate::{Answer, Options, testing};

/// No critical pairs, yet `f(c,c)` reaches `a` and `b` (Huet).
const HUET: &str = "f(x,x) -> a; f(x,g(x)) -> b | c -> g(c)";
/// No overlaps of any kind, yet `c` reaches `a` and `g(a)` (Klop).
const KLOP: &str = "f(x,x) -> a; g(x) -> f(x,g(x)); c -> g(c)";
/// Left-linear and strongly closed, yet `f(a,a)` reaches `f(c,c)` and `g(d,d)` (Lévy).
/// The second part is confluent, and closes the ordinary critical pairs.
const LEVY: &str = "a -> c; b -> d | f(a,a) -> g(b,b); f(c,x) -> f(x,x); f(x,c) -> f(x,x);
    g(b,b) -> f(a,a); g(d,x) -> g(x,x); g(x,d) -> g(x,x)";
/// Locally confluent, with overlays only (Hindley).
const HINDLEY: &str = "b -> a; b -> c; c -> b; c -> d";
/// Each peak is inner, and closes by two steps from its left end.
const SWING: &str = "f(a) -> c; f(b) -> d | a -> b; b -> a";
/// Each peak is inner, and closes by two steps from its right end.
const SWAY: &str = "a -> b; c -> d | f(a) -> g(c); g(c) -> f(a)";
/// The variable `x` of `f(a,x)` lies beside `a`, and the closing of that peak moves it.
const BESIDE: &str = "f(a,x) -> f(b,g(x)); f(b,c) -> f(a,c); f(b,g(d)) -> f(a,c); f(b,g(c)) -> e
    | a -> b; c -> d; g(x) -> x";
/// One overlay that does not close.
const FORK: &str = "a -> b | a -> c";
/// One inner peak that does not close, with either rule first.
const NEST: &str = "f(a) -> c | a -> b";
const NEST_SWAPPED: &str = "a -> b | f(a) -> c";

// Causes: parts of a refusal.
const LEFT_LINEAR: &str = "is not left-linear";
const VARIABLES: &str = "the variable condition fails";
const SUBPROOF: &str = "the proof shows";
const RELATIVE: &str = "may increase";
/// With this cause, the forge claims termination by an order that shows nothing.
const LOOPS: &str = "termination:";
/// The cause for a peak that is left open; see [`Forge::excusing`].
const OPEN: &str = "closing: the steps do not end";
/// With these two, the forge takes backward steps too.
const VALLEY: &str = "a valley has a peak";
const BACKWARD: &str = "backward step";
/// With this one, it takes steps by any rule.
const FOREIGN: &str = "not a rule that may be used";

/// A caption, the rules, a part of the refusal, and the forged proof. `|` divides the rules into
/// parts, whose meaning is up to the criterion. Two systems, with `||` between, do not commute.
type Row<'a> = (&'a str, &'a str, &'static str, fn(&mut Forge) -> Proof);

/// Each system lacks `property`, and `method` does not say otherwise. Each proof is refused for
/// its cause, and is accepted if that alone is waived.
fn judge(property: Property, method: &str, rows: &[Row]) {
    for &(caption, rules, cause, forged) in rows {
        println!("{method}: {caption}");
        let property = if rules.contains("||") { Property::Com } else { property };
        let systems: Vec<_> = rules.split("||").map(|it| it.replace('|', ";")).collect();
        let problem = testing::problem(&systems.join("||"));

        WAIVED.set(vec![cause]);
        let mut forge = Forge::new(&problem, property, rules, cause);
        let proof = forged(&mut forge);
        let certificate = Certificate::write(&forge.checker.terms, property, &proof);
        let waived = crate::check(&problem, &certificate);
        WAIVED.take();
        assert!(waived.as_ref().is_ok_and(|it| it.holds), "{caption}: {waived:?}\n{certificate}");
        let refusal = crate::check(&problem, &certificate).expect_err(caption).to_string();
        assert!(refusal.contains(cause), "{caption}: {refusal}");

        assert!(is_refuted(&problem, property), "{caption}: no counterexample is found");
        let outcome = testing::ask_within(&problem, property, method, 1_000_000);
        assert_ne!(outcome.answer(), Answer::Yes, "{caption}");
    }
}

/// Whether the prover has a disproof that the checker accepts.
fn is_refuted(problem: &Problem, property: Property) -> bool {
    let methods = "ground distinct-normal-forms finite-reducts tcap automata-completion \
        normal-form-fork normal-form-conversion unreachable-normal-form";
    let options = Options {
        threads: Some(std::num::NonZeroUsize::MIN),
        methods: methods.split(' ').map(Into::into).collect(),
        certificate: true,
        ..Options::default()
    };
    let outcome = crate::prove(problem, property, &options).unwrap();
    outcome.certificate().is_some_and(|it| !crate::check(problem, it).unwrap().holds)
}
