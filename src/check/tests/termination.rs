//! Criteria that rest on termination. The last part of the rules is the subsystem.

use itertools::Itertools;

use super::search::{every, inner, multiple};
use super::*;
use crate::goal::Joinability;
use crate::goal::Property::Cr;
use crate::proof::closing::CriticalPeak;
use crate::proof::closing::Relation::{Parallel, Sequence};
use crate::proof::terminating::{
    CompositionalPairSystem, ConfluentClosing, Geser, KleinHirokawa, KnuthBendix, PairSystem,
    ParallelClosing, Peaks, TerminatingClosing,
};
use crate::term::Rule;

/// The steps of the peaks terminate, but the other two rules lead from one peak to the other.
const RELAY: &str = "b -> a; b -> e; c -> d; c -> g | e -> c; g -> b";
/// [`HINDLEY`] with an empty subsystem.
const HINDLEY_ALONE: &str = "b -> a; b -> c; c -> b; c -> d |";

/// The other rules, and the subsystem.
fn split(it: &Forge) -> [Vec<Rule>; 2] {
    let (subsystem, others) = it.parts.split_last().unwrap();
    [others.concat(), subsystem.clone()]
}

fn newman(it: &mut Forge) -> Proof {
    let rules = it.goal.first;
    let (termination, peaks) = (it.termination(rules, &[]), it.ordinary(rules, rules));
    KnuthBendix { termination, joins: it.joins(&peaks, rules) }.into()
}

#[test]
#[rustfmt::skip]
fn knuth_bendix() {
    judge(Cr, "knuth-bendix", &[
        ("termination", HINDLEY, LOOPS, newman),
        ("joins are valleys", FORK, VALLEY, newman),
        ("overlays", FORK, OPEN, |it| newman(it.excusing(every))),
        ("inner peaks", "f(f(x)) -> g(x)", OPEN, |it| newman(it.excusing(inner))),
    ]);
}

fn terminating(it: &mut Forge) -> Proof {
    let ([_, subsystem], rules) = (split(it), it.goal.first);
    let (inner, overlays): (Vec<_>, Vec<_>) =
        it.ordinary(rules, rules).into_iter().partition(inner);
    let mut closings = it.joins(&overlays, &subsystem);
    closings.extend(it.closings(&inner, [&[(Parallel, &subsystem)], &[(Sequence, &subsystem)]]));
    let termination = it.termination(&subsystem, &[]);
    TerminatingClosing { subsystem, termination, closings }.into()
}

fn confluent(it: &mut Forge) -> Proof {
    let ([_, subsystem], rules) = (split(it), it.goal.first);
    let mut duplicating = subsystem.clone();
    duplicating.retain(|rule| rule.is_duplicating(&it.checker.terms));
    let peaks = it.ordinary(rules, rules);
    ConfluentClosing {
        conversions: it.joins(&peaks, &subsystem),
        termination: it.termination(&duplicating, rules),
        proof: it.subproof(Cr, &subsystem),
        subsystem,
    }
    .into()
}

fn parallel(it: &mut Forge) -> Proof {
    let ([_, subsystem], peaks) = (split(it), it.parallel(it.goal.first, it.goal.first));
    ParallelClosing {
        conversions: it.joins(&peaks, &subsystem),
        proof: it.subproof(Cr, &subsystem),
        subsystem,
    }
    .into()
}

// The parallel step for inner peaks has no witness: a valley of a terminating subsystem would do.
#[test]
#[rustfmt::skip]
fn closing_systems() {
    judge(Cr, "critical-pair-closing", &[
        ("left-linear", "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c) |", LEFT_LINEAR, terminating),
        ("the subsystem terminates", HINDLEY, LOOPS, terminating),
        ("it takes all the steps", HINDLEY_ALONE, FOREIGN, terminating),
        ("overlays have valleys", "a -> b; a -> c", VALLEY, terminating),
        ("so have inner peaks", "f(a) -> c; a -> b", BACKWARD, terminating),
    ]);
    judge(Cr, "closing-subsystem", &[
        ("left-linear", HUET, LEFT_LINEAR, confluent),
        ("the subsystem is confluent", HINDLEY, SUBPROOF, confluent),
        ("it takes all the steps", HINDLEY_ALONE, FOREIGN, confluent),
        ("its rules are the system's", FORK, "not a rule of the system", |it| {
            let foreign = it.rules("b -> c");
            it.parts.push(foreign);
            confluent(it)
        }),
        ("its duplicating rules terminate", LEVY, LOOPS, confluent),
        ("parallel: left-linear", HUET, LEFT_LINEAR, parallel),
        ("parallel: the subsystem is confluent", HINDLEY, SUBPROOF, parallel),
        ("parallel: it takes all the steps", HINDLEY_ALONE, FOREIGN, parallel),
        ("parallel: parallel peaks", LEVY, OPEN, |it| parallel(it.excusing(multiple))),
    ]);
}

fn plain(it: &mut Forge) -> Proof {
    let Joinability { first: r, second: s, property } = it.goal;
    let (peaks, first, second) = match property {
        Cr => (Peaks::Ordinary, it.ordinary(r, r), Vec::new()),
        _ => (Peaks::Parallel, it.parallel(r, s), it.parallel(s, r)),
    };
    let all: Vec<Rule> = it.goal.all_rules().collect();
    PairSystem {
        peaks,
        joins: it.closings(&first, [&[(Sequence, s)], &[(Sequence, r)]]),
        swapped_joins: it.closings(&second, [&[(Sequence, r)], &[(Sequence, s)]]),
        termination: it.termination(&rules_of_peaks(first.iter().chain(&second)), &all),
    }
    .into()
}

fn compositional(it: &mut Forge) -> Proof {
    let ([_, subsystem], rules) = (split(it), it.goal.first);
    let (peaks, mut conversions, mut open) = (it.parallel(rules, rules), Vec::new(), Vec::new());
    for peak in &peaks {
        match it.closing(peak, [&[(Sequence, &subsystem)]; 2]) {
            Some(closing) => conversions.push(closing),
            None => open.push(peak),
        }
    }
    CompositionalPairSystem {
        joins: it.joins(&peaks, rules),
        conversions,
        termination: it.termination(&rules_of_peaks(open), rules),
        proof: it.subproof(Cr, &subsystem),
        subsystem,
    }
    .into()
}

// No witness is known for the condition that commutation needs parallel peaks.
#[test]
#[rustfmt::skip]
fn critical_pair_systems() {
    judge(Cr, "critical-pair-system", &[
        ("left-linear", HUET, LEFT_LINEAR, plain),
        ("relative termination", RELAY, RELATIVE, |it| plain(it.by_path("b c"))),
        ("joins are valleys", FORK, VALLEY, plain),
        ("peaks into the first system", "f(a) -> c || a -> b", OPEN,
            |it| plain(it.excusing(every))),
        ("each system closes the other's step", "a -> b; b -> d || a -> c; c -> d", FOREIGN, plain),
    ]);
    judge(Cr, "compositional-pair-system", &[
        ("left-linear", HUET, LEFT_LINEAR, compositional),
        ("relative termination", RELAY, RELATIVE, |it| compositional(it.by_path("b c"))),
        ("joins are valleys", FORK, VALLEY, compositional),
        ("the subsystem is confluent", HINDLEY, SUBPROOF, compositional),
        ("it takes all steps of a conversion", HINDLEY_ALONE, FOREIGN, compositional),
        ("parallel peaks", LEVY, OPEN, |it| compositional(it.excusing(multiple))),
    ]);
}

fn apart(it: &mut Forge) -> Proof {
    apart_with(it, "")
}

fn apart_with(it: &mut Forge, infinite_joins: &str) -> Proof {
    let [others, subsystem] = split(it);
    let peaks = it.ordinary(&others, &others);
    KleinHirokawa {
        termination: it.termination(&others, &subsystem),
        joins: it.joins(&peaks, it.goal.first),
        infinite_joins: it.conversions(infinite_joins),
        proof: it.subproof(Cr, &subsystem),
        subsystem,
    }
    .into()
}

fn overlapping(it: &mut Forge) -> Proof {
    let [others, subsystem] = split(it);
    let peaks = [it.ordinary(it.goal.first, &others), it.ordinary(&others, &subsystem)].concat();
    Geser {
        termination: it.termination(&others, &subsystem),
        joins: it.joins(&peaks, it.goal.first),
        proof: it.subproof(Cr, &subsystem),
        subsystem,
    }
    .into()
}

#[test]
#[rustfmt::skip]
fn a_part_that_terminates_relative_to_the_rest() {
    judge(Cr, "klein-hirokawa", &[
        ("the subsystem is confluent", HINDLEY, SUBPROOF, apart),
        ("relative termination", RELAY, RELATIVE, |it| apart(it.by_path("b c"))),
        ("joins are valleys", "a -> b; a -> c |", VALLEY, apart),
        ("no overlap from the subsystem", NEST, "overlaps", apart),
        ("none into it", NEST_SWAPPED, "overlaps", apart),
        ("none in an infinite term", "f(x,x) -> a | f(x,g(x)) -> b; c -> g(c)", "overlaps", apart),
        ("the part's own infinite overlaps join", HUET, "no join is listed", apart),
        ("by valleys", HUET, VALLEY,
            |it| apart_with(it, "a f(c,c) f(c,g(c)) b; b f(c,g(c)) f(c,c) a")),
    ]);
    judge(Cr, "geser", &[
        ("the part is left-linear", HUET, LEFT_LINEAR, overlapping),
        ("the subsystem is confluent", HINDLEY, SUBPROOF, overlapping),
        ("relative termination", RELAY, RELATIVE, |it| overlapping(it.by_path("b c"))),
        ("joins are valleys", "a -> b; a -> c |", VALLEY, overlapping),
        ("peaks from the subsystem", NEST, OPEN, |it| overlapping(it.excusing(every))),
        ("peaks into it", NEST_SWAPPED, OPEN, |it| overlapping(it.excusing(every))),
        ("the order of steps, from the subsystem", SWING, "takes a step", overlapping),
        ("the order of steps, into it", SWAY, "takes a step", overlapping),
    ]);
}

fn rules_of_peaks<'a>(peaks: impl IntoIterator<Item = &'a CriticalPeak>) -> Vec<Rule> {
    let both = |peak: &CriticalPeak| [peak.left, peak.right].map(|end| Rule::new(peak.source, end));
    peaks.into_iter().flat_map(both).unique().collect()
}
