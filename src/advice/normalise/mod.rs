//! Rewrites a term to a normal form, always at the leftmost of the outermost redexes.
//!
//! That order ends wherever a lazy program would. It stops early if a term comes back, or if for a
//! long time only the rules of one loop apply. Other orders of steps are then searched briefly.

mod conditional;
mod solving;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::setback::{Effort, Setback, conditional_system, plain_rules};
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::Problem;
use crate::present::{Prose, count};
use crate::proof::Conversion;
use crate::proof::termination::Loop;
use crate::rewrite::{MAX_SIZE, Reducts, Rewriter};
use crate::strategy::Options;
use crate::term::meter::Ticks;
use crate::term::{Position, Rule, Term};
use crate::termination::derive_loop;

/// After so many steps, and at each power of two from there, the latest rules are searched for a loop.
const FIRST_LOOK: usize = 512;
/// The work of such a look, and of the search through other orders of steps.
const SEARCH_TICKS: Ticks = 10_000_000;
/// The terms that the search through other orders of steps looks at.
const OTHER_REDUCTS: usize = 1_000;
/// So many steps are listed without the option for everything.
const LISTED_STEPS: usize = 100;
/// So many steps are listed of a derivation that does not end.
const SHOWN_BEFORE_HALT: usize = 6;
/// A normal form is written out, so it may have no more symbols than this.
const LARGEST: usize = 50 * MAX_SIZE;

/// A normal form of a term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Normalisation {
    /// The normal form, in the syntax of the problem.
    pub normal_form: String,
    /// The number of steps to it.
    pub steps: usize,
    /// Lines for a person to read: the steps with their rules, and any loop on the way.
    pub explanation: String,
}

/// Why leftmost outermost rewriting has found no normal form.
enum Halt {
    Loops(Loop),
    GaveUp(GaveUp),
}

/// Rewrites `term`, which is in the syntax of the problem, until no rule applies. Conditions and
/// a replacement map are respected.
///
/// # Errors
///
/// If the problem is not one system, the term cannot be read, or no normal form is found.
/// In the last case the text shows the steps, and a loop if there is one among them.
pub fn normalise(
    problem: &Problem,
    term: &str,
    options: &Options,
) -> Result<Normalisation, Setback> {
    if let Some(system) = conditional_system(problem)? {
        return conditional::normalise(problem, system, term, options);
    }
    let rules = plain_rules(problem, "normalise")?;
    let (effort, (mut terms, start)) = (Effort::of(options), problem.read_term(term)?);
    let context = &mut effort.context(&mut terms);
    let rewriter = Rewriter::new(context.terms, rules);
    let mut derivation = Conversion::at(start);
    let halt = outermost(context, &rewriter, &mut derivation).err();
    let detour = halt.as_ref().and_then(|_| in_another_order(context, &rewriter, start).ok());

    let mut prose = Prose::about(problem, &mut terms, options.detail);
    prose.list_at_least(LISTED_STEPS);
    if let Some(halt) = &halt {
        explain_halt(&mut prose, &effort, &derivation, halt);
        let Some(detour) = detour else { return Err(Setback::GaveUp(prose.finish())) };
        prose.say("But other steps lead to a normal form.");
        derivation = detour;
    }
    let (end, steps) = (derivation.end(), derivation.steps.len());
    if prose.terms.size(end) > LARGEST {
        return Err(Setback::GaveUp(format!("The normal form has more than {LARGEST} symbols.")));
    }
    effort.confirm(prose.terms, |referee| referee.normal_form(rules, &derivation))?;
    if steps == 0 {
        prose.say("No rule applies, so the term is a normal form already.");
    } else {
        prose.say(format!("It takes {}:", count(steps, "step")));
        prose.display_steps(&[&derivation]);
    }
    let explanation = prose.finish();
    Ok(Normalisation { normal_form: problem.write_term(&terms, end), steps, explanation })
}

/// Extends `derivation` to a normal form.
fn outermost(
    context: &mut Context,
    rewriter: &Rewriter,
    derivation: &mut Conversion,
) -> Result<(), Halt> {
    let mut visits: FxHashMap<Term, usize> = FxHashMap::from_iter([(derivation.start, 0)]);
    while let Some(step) = rewriter.first_step(context, derivation.end()).map_err(Halt::GaveUp)? {
        let start = step.result;
        derivation.steps.push(step);
        let length = derivation.steps.len();
        if let Some(first) = visits.insert(start, length) {
            let cycle = Conversion { start, steps: derivation.steps[first..].to_vec() };
            derivation.steps.truncate(first);
            return Err(Halt::Loops(Loop { derivation: cycle, position: Position::root() }));
        }
        let is_due = length >= FIRST_LOOK && length.is_power_of_two();
        if (is_due
            || context.terms.size(start) > MAX_SIZE && !rewriter.is_normal(context.terms, start))
            && let Some(found) = sole_loop(context, derivation)
        {
            return Err(Halt::Loops(found));
        }
    }
    Ok(())
}

/// A loop that has every rule of the second half of `derivation`.
fn sole_loop(context: &mut Context, derivation: &Conversion) -> Option<Loop> {
    let latest = &derivation.steps[derivation.steps.len() / 2..];
    let rules = latest.iter().map(|step| step.rule).unique().collect_vec();
    let found = context.with_ticks(SEARCH_TICKS, |context| derive_loop(context, &rules)).ok()?;
    let is_used = |&rule: &Rule| found.derivation.steps.iter().any(|step| step.rule == rule);
    rules.iter().all(is_used).then_some(found)
}

fn in_another_order(
    context: &mut Context,
    rewriter: &Rewriter,
    start: Term,
) -> Attempt<Conversion> {
    let search = |context: &mut Context| Reducts::smallest(context, rewriter, start, OTHER_REDUCTS);
    let reducts = context.with_ticks(SEARCH_TICKS, search)?;
    let normal_form = reducts.found().iter().find(|&&term| rewriter.is_normal(context.terms, term));
    normal_form.map(|&term| reducts.derivation(term)).ok_or(GaveUp::Exhausted)
}

fn explain_halt(prose: &mut Prose, effort: &Effort, derivation: &Conversion, halt: &Halt) {
    let first_steps = derivation.steps.iter().take(SHOWN_BEFORE_HALT).cloned().collect();
    let beginning = Conversion { start: derivation.start, steps: first_steps };
    let steps = count(derivation.steps.len(), "step");
    match halt {
        Halt::Loops(_) => prose.say("Leftmost outermost rewriting runs into a loop."),
        Halt::GaveUp(why) => {
            prose.say(format!("{} No normal form is reached in {steps}.", effort.reason(*why)))
        }
    }
    if !beginning.steps.is_empty() {
        prose.say("It begins like this:");
        prose.display_steps(&[&beginning]);
    }
    if let Halt::Loops(found) = halt {
        prose.say("The loop is:");
        found.display(prose);
    }
}
