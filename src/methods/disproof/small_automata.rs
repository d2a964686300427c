//! Small tree automata, found by SAT (after Endrullis, Zantema 2015).
//!
//! The formula asks for two automata, not necessarily deterministic, that accept the two
//! ends and no common term, and in which the right side of a rule reaches every state
//! that the left side does. Their languages then hold all reducts of the ends.

use super::templates;
use super::templates::{GroundPairs, afford, choose};
use crate::automata::UnknownAutomaton;
use crate::engine::sat::Sat;
use crate::engine::{Attempt, Context, require};
use crate::goal::Joinability;
use crate::proof::disproof::{Apart, Automata};
use crate::term::Term;

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    templates::disprove(goal, context, search)
}

pub(super) fn search(
    context: &mut Context,
    wanted: GroundPairs,
    size: usize,
) -> Attempt<Option<(usize, Apart)>> {
    require(size <= UnknownAutomaton::MAX_STATES)?;
    let terms = &*context.terms;
    let subterms = terms.subterms(wanted.all_terms());
    let symbols = terms.symbols(wanted.all_terms());
    let cost = |&term: &Term| {
        let occurrences = terms.variable_counts(term).into_values().fold(0, u64::saturating_add);
        occurrences.min(64) as usize + terms.arguments(term).len() + 1
    };
    let product = symbols.iter().map(|&symbol| 2 * terms.signature().arity(symbol) + 1);
    afford(context, size, subterms.iter().map(cost).chain(product))?;

    let sat = &mut Sat::new(&context.budget);
    let mut left =
        UnknownAutomaton::closed_under(sat, context.terms, wanted.systems[0], &symbols, size)?;
    let mut right =
        UnknownAutomaton::closed_under(sat, context.terms, wanted.systems[1], &symbols, size)?;
    left.require_disjoint(sat, &right)?;
    let mut choices = Vec::new();
    for &[s, t] in wanted.pairs {
        let both = [left.accepts(sat, context.terms, s)?, right.accepts(sat, context.terms, t)?];
        choices.push(sat.and(both));
    }
    Ok(choose(context, sat, &choices)?.map(|place| {
        (
            place,
            Apart::Automata(Box::new(Automata {
                left: left.decode(sat),
                right: right.decode(sat),
            })),
        )
    }))
}
