//! Changing and splitting a system, and the criteria that need no left-linearity.

use super::search::every;
use super::*;
use crate::goal::Property::Cr;
use crate::proof::nonlinear::{DATA, QuasiLeftLinear};
use crate::proof::transform::{Part, Persistence, Redundant, Typing};

const OVERLAPS: &str = "when repeated variables are made different";
const ILL_SORTED: &str = "is not well sorted";

fn change(it: &mut Forge, rules: &str, added: &str, removed: &str) -> Proof {
    let (rules, added, removed) = (it.rules(rules), it.conversions(added), it.conversions(removed));
    Redundant { proof: it.subproof(Cr, &rules), rules, added, removed }.into()
}

// Confluence does not need the condition that the new rules have no new symbols.
#[test]
#[rustfmt::skip]
fn redundant_rules() {
    const JOINED: &str = "a -> b; a -> c; b -> c";
    judge(Cr, "redundant-rules", &[
        ("an added rule has steps", FORK, "b -> c is in only", |it| change(it, JOINED, "", "")),
        ("they go forward", FORK, BACKWARD, |it| change(it, JOINED, "b a c", "")),
        ("by the old rules", FORK, FOREIGN, |it| change(it, JOINED, "b c", "")),
        ("a removed rule has steps", FORK, "a -> c is in only", |it| change(it, "a -> b", "", "")),
        ("by the new rules", FORK, FOREIGN, |it| change(it, "a -> b", "", "a c")),
    ]);
}

/// Reads `f110 a1`: each symbol with the sorts of its arguments and of its result.
fn types(it: &Forge, text: &str) -> Vec<Typing> {
    let typing = |entry: &str| {
        let mut arguments: Vec<u32> = entry.chars().filter_map(|it| it.to_digit(10)).collect();
        Typing { symbol: it.symbols(&entry[..1])[0], result: arguments.pop().unwrap(), arguments }
    };
    text.split(' ').map(typing).collect()
}

/// The first parts of the rules are those of `sorts`.
fn split(it: &mut Forge, text: &str, order: &[(u32, u32)], sorts: &[u32]) -> Proof {
    let (types, listed) = (types(it, text), sorts.iter().zip(it.parts.clone()));
    let part = |(&sort, rules): (_, Vec<_>)| Part { sort, proof: it.subproof(Cr, &rules), rules };
    let parts = listed.map(part).collect();
    Persistence { types, order: order.to_vec(), parts }.into()
}

// No witness is known for "left-linear, non-duplicating or strictly sorted", nor for strict left
// sides. Each part is confluent without its sorts, which is more than the theorem asks.
#[test]
#[rustfmt::skip]
fn persistence() {
    const OTHER_RULES: &str = "other rules than its part";
    judge(Cr, "sorts", &[
        ("left sides are well sorted", NEST, ILL_SORTED,
            |it| split(it, "f10 c0 a2 b2", &[], &[0, 2])),
        ("so are right sides", HUET, ILL_SORTED, |it| split(it, "f110 a0 b0 g11 c2", &[], &[0, 2])),
        ("a part has the rules of its arguments", HUET, OTHER_RULES,
            |it| split(it, "f110 a0 b0 g11 c1", &[], &[0, 1])),
        ("each rule is in a part", NEST_SWAPPED, "in no part",
            |it| split(it, "f10 c0 a1 b1", &[], &[1])),
    ]);
    judge(Cr, "ordered-sorts", &[
        ("a part has the rules of smaller sorts", NEST, OTHER_RULES,
            |it| split(it, "f10 c0 a2 b2", &[(1, 2)], &[0, 2])),
        ("an argument has no larger sort than its place", NEST, ILL_SORTED,
            |it| split(it, "f10 c0 a2 b2", &[(2, 1)], &[0, 2])),
    ]);
}

// No witness is known for a collapsing rule in a shallow or weakly shallow system. Whether a
// right-linear system may keep a variable that its left side repeats is an open problem.
#[test]
#[rustfmt::skip]
fn not_left_linear() {
    let proof: fn(&mut Forge) -> Proof = |it| it.read("(simple-right-linear)");
    judge(Cr, "simple-right-linear", &[
        ("no overlap in an infinite term", HUET, OVERLAPS, proof),
        ("none of a rule with itself", "f(f(x)) -> g(x)", OVERLAPS, proof),
        ("right-linear", KLOP, "repeats a variable", proof),
    ]);
    let proof: fn(&mut Forge) -> Proof = |it| it.read("(weakly-shallow)");
    judge(Cr, "weakly-shallow", &[
        ("no overlap in an infinite term", HUET, OVERLAPS, proof),
        ("no defined symbol above a variable", KLOP, "has a defined symbol", proof),
    ]);
    let proof: fn(&mut Forge) -> Proof = |it| it.read("(depth-preserving (weights))");
    judge(Cr, "depth-preserving", &[
        ("no overlap in an infinite term", HUET, OVERLAPS, proof),
        ("no variable moves down", KLOP, "moves a variable down", proof),
        ("from its highest place", "f(x,x) -> a; h(x,g(x)) -> f(x,h(x,g(c))); c -> h(c,g(c))",
            "moves a variable down", proof),
        ("weights are positive", KLOP, "a weight is 0",
            |it| it.read("(depth-preserving (weights (f 0)))")),
    ]);
    let proof: fn(&mut Forge) -> Proof = |it| it.read("(shallow)");
    judge(Cr, "shallow", &[
        ("left sides are shallow", HUET, "not just below the root", proof),
        ("so are right sides", KLOP, "not just below the root", proof),
        ("critical pairs are trivial", NEST, "is not trivial", proof),
    ]);
}

fn with_data(it: &mut Forge, text: &str) -> Proof {
    let (types, rules) = (types(it, text), it.goal.first);
    let is_data = |root| types.iter().any(|it| Some(it.symbol) == root && it.result == DATA);
    let mut data = rules.to_vec();
    data.retain(|rule| is_data(it.checker.terms.root(rule.lhs)));
    let (termination, peaks) = (it.termination(&data, &[]), it.ordinary(rules, rules));
    let closings = it.joins(&peaks, rules);
    QuasiLeftLinear { types, termination, closings }.into()
}

#[test]
#[rustfmt::skip]
fn quasi_left_linear() {
    const TOO_MANY: &str = "too many steps";
    judge(Cr, "quasi-left-linear", &[
        ("only data are compared", HUET, "no data", |it| with_data(it, "f111 a1 b1 g11 c1")),
        ("data terminate", HUET, LOOPS, |it| with_data(it, "f001 a1 b1 g00 c0")),
        ("rules are well sorted", HUET, ILL_SORTED, |it| with_data(it, "f001 a1 b1 g00 c1")),
        ("data hold only data", "f(x,x) -> a; g(x) -> f(k(x),k(g(x))); c -> g(c)", "another sort",
            |it| with_data(it, "f001 a1 k10 g11 c1")),
        ("one step from the left end", SWING, TOO_MANY, |it| with_data(it, "f11 a1 b1 c1 d1")),
        ("also for an overlay", HINDLEY, TOO_MANY, |it| with_data(it, "a1 b1 c1 d1")),
        ("none from the right end", SWAY, TOO_MANY, |it| with_data(it, "f11 g11 a1 b1 c1 d1")),
        ("closings are valleys", FORK, VALLEY, |it| with_data(it, "a0 b0 c0")),
        ("peaks of data into other rules", NEST, OPEN,
            |it| with_data(it.excusing(every), "f01 c1 a0 b0")),
    ]);
}
