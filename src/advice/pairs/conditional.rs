//! Finds the pairs of rules with conditions or a replacement map, has their fates checked, and
//! writes them out. Joinable pairs do not make such a system locally confluent, and notes say why.

use itertools::Itertools;

use super::plain::{EXTRA_TICKS, SHOWN};
use super::{Citation, Pair, Status};
use crate::advice::setback::{Effort, Setback};
use crate::check::{Referee, Rejection};
use crate::goal::{ConditionalSystem, Problem};
use crate::methods::{ConditionalFate, ExaminedOverlap, examine_overlaps};
use crate::rewrite::{active_subterms, occurrences, require_small_system};
use crate::strategy::Options;
use crate::term::{Condition, Terms};

pub(super) fn find(
    problem: &Problem,
    system: ConditionalSystem,
    options: &Options,
) -> Result<Vec<Pair>, Setback> {
    let (effort, mut terms) = (Effort::of(options), problem.terms.clone());
    let context = &mut effort.context(&mut terms);
    let found = require_small_system(context, system, [])
        .and_then(|()| examine_overlaps(context, system, EXTRA_TICKS))
        .map_err(|why| Setback::GaveUp(effort.conditional_reason(why)))?;
    effort
        .confirm(&terms, |referee| found.iter().try_for_each(|it| confirm(referee, system, it)))?;
    Ok(found.iter().map(|pair| write(problem, &terms, system, pair)).collect())
}

fn confirm(
    referee: &mut Referee,
    system: ConditionalSystem,
    pair: &ExaminedOverlap,
) -> Result<(), Rejection> {
    let conditions = &pair.overlap.conditions;
    referee.derivations(system, conditions, &pair.derivations)?;
    match &pair.fate {
        ConditionalFate::Infeasible(proof) => referee.infeasible(system, conditions, proof),
        ConditionalFate::Clashes(_, fork) => referee.fork(system, fork),
        ConditionalFate::Joins | ConditionalFate::Open => Ok(()),
    }
}

fn write(
    problem: &Problem,
    terms: &Terms,
    system: ConditionalSystem,
    ExaminedOverlap { overlap, derivations, fate }: &ExaminedOverlap,
) -> Pair {
    let show = |term| terms.show_up_to(term, SHOWN);
    let mut sides = [(overlap.outer, derivations[1].end()), (overlap.inner, derivations[0].end())];
    sides.sort_by_key(|&(place, _)| place);
    Pair {
        rules: sides.map(|(place, _)| cite(problem, terms, system, place)),
        peak: show(overlap.peak),
        ends: sides.map(|(_, end)| show(end)),
        status: match fate {
            ConditionalFate::Infeasible(_) | ConditionalFate::Joins => Status::Joins,
            ConditionalFate::Clashes(..) => Status::Clash,
            ConditionalFate::Open => Status::Open,
        },
        closing_rule: None,
        conditions: overlap.conditions.iter().unique().map(|it| condition(terms, it)).collect(),
        is_infeasible: matches!(fate, ConditionalFate::Infeasible(_)),
        instance: match fate {
            ConditionalFate::Clashes(peak, _) => Some(show(*peak)),
            _ => None,
        },
    }
}

fn condition(terms: &Terms, condition: &Condition) -> String {
    condition.sides().map(|side| terms.show_up_to(side, SHOWN)).join(" == ")
}

fn cite(problem: &Problem, terms: &Terms, system: ConditionalSystem, place: usize) -> Citation {
    let origin = problem.origin_at(place).expect("each rule of a problem has a line");
    let cited = &system.rules[place];
    let mut rule = format!("{} -> {}", terms.show(cited.lhs), terms.show(cited.rhs));
    if !cited.conditions.is_empty() {
        rule += " if ";
        rule += &cited.conditions.iter().map(|it| condition(terms, it)).join(", ");
    }
    Citation { line: origin.line, name: origin.name.map(String::from), rule }
}

/// Sentences on what the pairs leave unsaid. There is one for each rule that exposes a variable.
pub(super) fn notes(problem: &Problem, system: ConditionalSystem) -> Vec<String> {
    let (terms, mut notes) = (&problem.terms, Vec::new());
    if system.map.is_some() {
        notes.push("Only overlaps at active positions count.".into());
    }
    for (place, rule) in system.rules.iter().enumerate() {
        let is_frozen =
            |&variable: &_| occurrences(terms, system, variable, rule.terms()).is_none();
        let active = active_subterms(terms, system, rule.lhs).into_iter().map(|it| it.1);
        let exposed = active.filter(|&it| terms.is_variable(it)).unique().filter(is_frozen);
        let names = exposed.map(|variable| terms.show(variable)).join(", ");
        if !names.is_empty() {
            let line = cite(problem, terms, system, place).line;
            notes.push(format!(
                "Line {line} exposes {names}: a step there may be frozen once the rule applies."
            ));
        }
    }
    if system.rules.iter().any(|rule| !rule.conditions.is_empty()) {
        notes.push("A step inside a variable can make a condition false.".into());
    }
    notes.push("Pairs that join do not prove such a system confluent; ask with -p CR.".into());
    notes
}
