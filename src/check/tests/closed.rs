//! Critical pairs that are closed by valleys of a fixed shape.

use super::search::{every, inner, multiple};
use super::*;
use crate::goal::Joinability;
use crate::goal::Property::Cr;
use crate::proof::closed::{Closed, Closedness};
use crate::proof::closing::Relation::{Multistep, Parallel, Sequence, Single};
use crate::proof::closing::{Closing, CriticalPeak, Relation};

/// A peak of each system into the other, which closes by two steps from its right end.
const CROSSED: &str = "a -> b; g(c) -> f(a) || f(a) -> g(c); c -> d";
/// Two overlays. One closes by two steps of the first system, the other by two of the second.
const HINDLEY_SPLIT: &str = "b -> a; c -> b || b -> c; c -> d";
const INTO_FIRST: &str = "f(a) -> c || a -> b";
const INTO_SECOND: &str = "a -> b || f(a) -> c";
/// Each peak would close if a system could go on from its own results.
const OWN_RESULTS: &str = "a -> b; b -> d || a -> c; c -> d";
const LEGS: &str = "the legs must be";

fn closed(criterion: Closedness, first: Vec<Closing>, second: Vec<Closing>) -> Proof {
    Closed { criterion, first, second }.into()
}

#[test]
#[rustfmt::skip]
fn diamonds() {
    let proof: fn(&mut Forge) -> Proof = |it| it.read("(diamonds)");
    let open = "does not close in one step";
    judge(Cr, "diamonds", &[
        ("left-linear", HUET, LEFT_LINEAR, proof),
        ("overlays close", FORK, open, proof),
        ("inner peaks close", NEST, open, proof),
        ("two steps are too many", HINDLEY, open, proof),
        ("right-linear", LEVY, "is not right-linear", proof),
    ]);
}

#[test]
#[rustfmt::skip]
fn orthogonal() {
    let proof: fn(&mut Forge) -> Proof = |it| it.read("(orthogonal (weakly true))");
    let peak = "there is a critical peak";
    judge(Cr, "orthogonal", &[
        ("left-linear", HUET, LEFT_LINEAR, proof),
        ("so is the first system", "f(x,x) -> c || a -> b", LEFT_LINEAR, proof),
        ("so is the second", "a -> b || f(x,x) -> c", LEFT_LINEAR, proof),
        ("no overlay", FORK, peak, proof),
        ("no inner peak", NEST, peak, proof),
        ("none of a rule with itself", "f(f(x)) -> g(x)", peak, proof),
        ("none into the first system", INTO_FIRST, peak, proof),
        ("none into the second", INTO_SECOND, peak, proof),
    ]);
    judge(Cr, "same-systems", &[
        ("the systems are the same", "a -> b || a -> b; a -> c", "only one of them",
            |it| it.read("(same-systems (proof (orthogonal (weakly true))))")),
    ]);
}

fn strongly(it: &mut Forge) -> Proof {
    let Joinability { first: r, second: s, .. } = it.goal;
    let (first, second) = (it.ordinary(r, s), it.ordinary(s, r));
    let first = it.closings(&first, [&[(Single, s)], &[(Sequence, r)]]);
    closed(Closedness::Strong, first, it.closings(&second, [&[(Sequence, r)], &[(Single, s)]]))
}

#[test]
#[rustfmt::skip]
fn strongly_closed() {
    judge(Cr, "strongly-closed", &[
        ("left-linear", HUET, "linear", strongly),
        ("right-linear", LEVY, "is not linear", strongly),
        ("one step from the left end", SWING, "single leg", strongly),
        ("one step from the right end", SWAY, "single leg", strongly),
        ("one step for an overlay", HINDLEY, "single leg", strongly),
        ("the same system takes the one step both ways", CROSSED, "single leg", strongly),
        ("peaks into the first system", INTO_FIRST, OPEN, |it| strongly(it.excusing(every))),
        ("peaks into the second", INTO_SECOND, OPEN, |it| strongly(it.excusing(every))),
        ("each system closes the other's step", OWN_RESULTS, FOREIGN, strongly),
    ]);
}

fn almost(it: &mut Forge, criterion: Closedness, relation: Relation) -> Proof {
    let Joinability { first: r, second: s, property } = it.goal;
    let (mut first, mut second) = (it.ordinary(r, s), it.ordinary(s, r));
    first.retain(|peak| property != Cr || peak.is_overlay());
    second.retain(inner);
    let back: &[_] = if it.cause == LEGS { &[(Sequence, s)] } else { &[] };
    let first = it.closings(&first, [&[(relation, s)], &[(Sequence, r)]]);
    closed(criterion, first, it.closings(&second, [&[(relation, r)], back]))
}

// Whether an inner peak may close by a parallel step from its right end is an open problem.
#[test]
#[rustfmt::skip]
fn parallel_and_development_closed() {
    fn parallel(it: &mut Forge) -> Proof {
        almost(it, Closedness::Parallel, Parallel)
    }
    fn development(it: &mut Forge) -> Proof {
        almost(it, Closedness::Development, Multistep)
    }
    let rows = |proof: fn(&mut Forge) -> Proof| -> [Row; 7] { [
        ("left-linear", HUET, LEFT_LINEAR, proof),
        ("an overlay has no two steps at one place", HINDLEY, "do not fit", proof),
        ("nor has an inner peak", LEVY, "do not fit", proof),
        ("no step makes the redex of the next", SWING, "do not fit", proof),
        ("an inner peak has no steps from its right end", SWAY, LEGS, proof),
        ("nor has one into the first system", CROSSED, LEGS, proof),
        ("each system closes the other's step", OWN_RESULTS, FOREIGN, proof),
    ] };
    judge(Cr, "parallel-closed", &rows(parallel));
    judge(Cr, "development-closed", &rows(development));
    judge(Cr, "parallel-closed", &[
        ("peaks into the first system", INTO_FIRST, OPEN, |it| parallel(it.excusing(every))),
        ("peaks into the second", INTO_SECOND, OPEN, |it| parallel(it.excusing(every))),
    ]);
}

fn toyama(it: &mut Forge) -> Proof {
    let Joinability { first: r, second: s, .. } = it.goal;
    let (mut first, second) = (it.parallel(r, s), it.ordinary(s, r));
    first.retain(inner);
    let first = it.closings(&first, [&[(Sequence, s)], &[(Parallel, r)]]);
    let second = it.closings(&second, [&[(Parallel, r)], &[(Sequence, s)]]);
    closed(Closedness::ParallelPairs, first, second)
}

/// Two copies of [`BESIDE`] that lead to each other, so that the ordinary peaks close too.
const BESIDE_TWICE: &str = "a -> b; c -> d; g(x) -> x;
    f(a,x) -> f(b,g(x)); f(b,c) -> f(a,c); f(b,g(d)) -> f(a,c); f(b,g(c)) -> h(b,g(c));
    h(a,x) -> h(b,g(x)); h(b,c) -> h(a,c); h(b,g(d)) -> h(a,c); h(b,g(c)) -> f(b,g(c))";

#[test]
#[rustfmt::skip]
fn parallel_pairs() {
    judge(Cr, "parallel-pairs", &[
        ("left-linear", HUET, LEFT_LINEAR, toyama),
        ("the variable condition", BESIDE_TWICE, VARIABLES, toyama),
        ("parallel peaks", LEVY, OPEN, |it| toyama(it.excusing(multiple))),
        ("one parallel step from the right end", SWAY, "do not fit", toyama),
        ("one parallel step from the left end", SWING, "do not fit", toyama),
        ("one parallel step for an overlay", HINDLEY_SPLIT, "do not fit", toyama),
        ("peaks into the first system", INTO_FIRST, OPEN, |it| toyama(it.excusing(every))),
    ]);
}

fn okui(it: &mut Forge) -> Proof {
    let Joinability { first: r, second: s, .. } = it.goal;
    let context = &mut testing::context(&mut it.checker.terms, 1);
    let peaks = crate::rewrite::simultaneous_peaks(context, r, s, 1000).unwrap();
    let first = it.closings(&peaks, [&[(Sequence, s)], &[(Multistep, r)]]);
    closed(Closedness::SimultaneousPairs, first, Vec::new())
}

#[test]
#[rustfmt::skip]
fn simultaneous_pairs() {
    fn nested(peak: &CriticalPeak) -> bool {
        peak.redexes.windows(2).any(|pair| pair[0].position.is_prefix_of(&pair[1].position))
    }
    fn below(peak: &CriticalPeak) -> bool {
        !peak.single.position.is_root()
    }
    judge(Cr, "simultaneous-pairs", &[
        ("left-linear", HUET, LEFT_LINEAR, okui),
        ("one multistep", HINDLEY, "do not fit", okui),
        ("peaks with parallel redexes", LEVY, OPEN, |it| okui(it.excusing(multiple))),
        ("peaks with nested redexes", BESIDE_TWICE, OPEN, |it| okui(it.excusing(nested))),
        ("peaks with the single step below the root", SWING, OPEN, |it| okui(it.excusing(below))),
    ]);
}
