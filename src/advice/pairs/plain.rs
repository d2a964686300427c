//! Finds the critical pairs of plain rules, has their fates checked, and writes them out.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::closing_rules::closing_rules;
use super::{Citation, Pair, Status};
use crate::advice::setback::{Effort, Setback};
use crate::advice::written::{undeclared_variables, write_rule};
use crate::check::{Referee, Rejection};
use crate::engine::Context;
use crate::goal::{LocalConfluence, Problem};
use crate::methods::{Examiner, Fate};
use crate::proof::closing::{Closing, CriticalPeak};
use crate::proof::local::JoinablePairs;
use crate::rewrite::{Rewriter, halves};
use crate::strategy::Options;
use crate::term::meter::Ticks;
use crate::term::{Rule, Term, Terms};

/// The work for the pairs that a short search leaves open. It keeps a run under a second.
pub(super) const EXTRA_TICKS: Ticks = 80_000_000;
/// The steps and the work in which an end has to reach its normal form, or is shown as it is.
const STEPS: usize = 1_000;
const NORMALISING_TICKS: Ticks = 200_000;
/// A term is cut off after so many bytes.
pub(super) const SHOWN: usize = 10_000;

/// The pairs, and the variables that their closing rules need and the file lacks.
pub(super) fn find(
    problem: &Problem,
    rules: &[Rule],
    options: &Options,
) -> Result<(Vec<Pair>, Vec<String>), Setback> {
    let (effort, goal, mut terms) =
        (Effort::of(options), LocalConfluence::of(rules), problem.terms.clone());
    let context = &mut effort.context(&mut terms);
    let examiner = Examiner::new(context, goal);
    let found =
        examiner.all(context, EXTRA_TICKS).map_err(|why| Setback::GaveUp(effort.reason(why)))?;
    effort.confirm(context.terms, |referee| confirm(referee, goal, &found))?;

    let ends = found.iter().map(|(peak, fate)| ends(context, &examiner.rewriter, peak, fate));
    let ends = ends.collect_vec();
    let unjoined = found.iter().positions(|it| !matches!(it.1, Fate::Joins(_))).collect_vec();
    let closing = closing_rules(context, rules, &unjoined.iter().map(|&at| ends[at]).collect_vec());
    let closing: FxHashMap<usize, Rule> =
        unjoined.into_iter().zip(closing).filter_map(|(at, rule)| Some((at, rule?))).collect();

    // A rule that is there twice is cited where it stands first.
    let places: FxHashMap<Rule, usize> = rules.iter().copied().zip(0..rules.len()).rev().collect();
    let pair = |(at, (peak, fate)): (usize, &(CriticalPeak, Fate))| {
        let mut sides = [(peak.redexes[0].rule, ends[at][0]), (peak.single.rule, ends[at][1])];
        sides.sort_by_key(|(rule, _)| places[rule]);
        Pair {
            rules: sides.map(|(rule, _)| cite(problem, &terms, rule, places[&rule])),
            peak: terms.show_up_to(peak.source, SHOWN),
            ends: sides.map(|(_, end)| terms.show_up_to(end, SHOWN)),
            status: match fate {
                Fate::Joins(_) => Status::Joins,
                Fate::Clashes(_) => Status::Clash,
                Fate::Open => Status::Open,
            },
            closing_rule: closing.get(&at).map(|&rule| write_rule(problem, &terms, rule)),
            conditions: Vec::new(),
            is_infeasible: false,
            instance: None,
        }
    };
    let sides = closing.values().flat_map(|rule| rule.sides());
    let undeclared = undeclared_variables(problem, &terms, sides.collect());
    Ok((found.iter().enumerate().map(pair).collect(), undeclared))
}

fn confirm(
    referee: &mut Referee,
    goal: LocalConfluence,
    found: &[(CriticalPeak, Fate)],
) -> Result<(), Rejection> {
    let (mut joined, mut clashes) = (Vec::new(), Vec::new());
    for (peak, fate) in found {
        match fate {
            Fate::Joins(valley) => joined.push((peak, valley)),
            Fate::Clashes(clash) => clashes.push(clash),
            Fate::Open => {}
        }
    }
    if joined.len() < found.len() {
        return referee.pairs(goal, &joined.iter().map(|it| it.1).collect_vec(), &clashes);
    }
    let mut joins = Vec::new();
    for (peak, valley) in joined {
        joins.push(Closing::by(peak, valley.clone()));
        if peak.is_overlay() {
            joins.push(Closing::by(&mirrored(peak), valley.reversed()));
        }
    }
    referee.all_pairs_join(goal, &JoinablePairs { joins })
}

/// An overlay in its other order.
fn mirrored(peak: &CriticalPeak) -> CriticalPeak {
    let (single, redexes) = (peak.redexes[0].clone(), vec![peak.single.clone()]);
    CriticalPeak { source: peak.source, left: peak.right, right: peak.left, single, redexes }
}

/// Ends that join go on from where they meet, so that they stay equal.
fn ends(context: &mut Context, rewriter: &Rewriter, peak: &CriticalPeak, fate: &Fate) -> [Term; 2] {
    let mut normal_form = |term| {
        let normalise = |context: &mut Context| rewriter.normalize(context, term, STEPS);
        context.with_ticks(NORMALISING_TICKS, normalise).map_or(term, |steps| steps.end())
    };
    match fate {
        Fate::Joins(valley) => [normal_form(halves(valley.clone())[0].end()); 2],
        _ => peak.ends().map(normal_form),
    }
}

fn cite(problem: &Problem, terms: &Terms, rule: Rule, place: usize) -> Citation {
    let origin = problem.origin_at(place).expect("each rule of a problem has a line");
    Citation { line: origin.line, name: origin.name.map(String::from), rule: terms.show_rule(rule) }
}
