//! Has a normal form under conditions or a replacement map checked, and explains it.

use super::solving::{Halt, Match, Search};
use super::{LISTED_STEPS, Normalisation, SHOWN_BEFORE_HALT};
use crate::advice::setback::{Effort, Setback};
use crate::goal::{ConditionalSystem, Problem};
use crate::present::{Prose, count};
use crate::strategy::Options;

pub(super) fn normalise(
    problem: &Problem,
    system: ConditionalSystem,
    term: &str,
    options: &Options,
) -> Result<Normalisation, Setback> {
    let (effort, (mut terms, start)) = (Effort::of(options), problem.read_term(term)?);
    let mut search = Search::new(&mut terms, system, start);
    let ending = search.run(&mut effort.context(&mut terms));

    let (constants, mut derivation) = (search.rewriter.constants, search.derivation);
    let instance = constants.bindings(&terms, [derivation.end(); 2]);
    let steps = derivation.steps.len();
    if ending.is_err() {
        derivation.steps.truncate(SHOWN_BEFORE_HALT);
    }
    let derivation = constants.thaw_steps(&mut terms, derivation);
    let mut prose = Prose::about(problem, &mut terms, options.detail);
    prose.list_at_least(LISTED_STEPS);
    let display_match = |prose: &mut Prose, found: &Match| {
        let subterm = constants.thaw(prose.terms, found.subterm);
        let (subterm, rule) = (prose.term(subterm), &system.rules[found.rule]);
        let citation = prose.cite_conditional(rule);
        prose.display(format!("{subterm}    {citation}"));
    };
    let refuted = match ending {
        Ok(refuted) => refuted,
        Err(halt) => {
            prose.say(format!("No normal form is proved after {}.", count(steps, "step")));
            match halt {
                Halt::Loops => prose.say("Each further step that was found closes a loop."),
                Halt::GaveUp(why) => prose.say(effort.conditional_reason(why)),
                Halt::Undecided(found) => {
                    prose
                        .say("This rule matches, and its conditions were neither met nor refuted:");
                    display_match(&mut prose, &found);
                }
            }
            if steps > 0 {
                prose.say("It begins like this:");
                prose.display_conditional_steps([&derivation], &[]);
            }
            return Err(Setback::GaveUp(prose.finish()));
        }
    };

    let end = derivation.end();
    effort.confirm(prose.terms, |referee| {
        referee.derivations(system, &[], std::slice::from_ref(&derivation))?;
        referee.irreducible(system, end, &instance, &search.refutations)
    })?;
    if steps == 0 {
        prose.say("No rule applies, so the term is a normal form already.");
    } else {
        prose.say(format!("It takes {}:", count(steps, "step")));
        prose.display_conditional_steps([&derivation], &[]);
    }
    if !refuted.is_empty() {
        prose.say("Where a rule matches the normal form, its conditions are proved to fail:");
        prose.list(&refuted, display_match);
    }
    let explanation = prose.finish();
    Ok(Normalisation { normal_form: problem.write_term(&terms, end), steps, explanation })
}
