//! From a conversion whose ends do not join to a fork whose ends do not.
//!
//! Walk along the conversion, and keep a derivation from the present term to a
//! reduct of the start. A backward step lengthens it. Forward steps make a fork with
//! it; if that joins, the valley gives the next derivation. Were all these forks
//! joinable, the ends of the conversion would be.
//!
//! For left-linear right-ground rules each fork is decided, so the walk always succeeds.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::ends::{Frozen, separate};
use super::right_ground;
use crate::automata::RightGround;
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::goal::{Class, Ends, Joinability};
use crate::proof::disproof::{Apart, Disproof, NormalForms};
use crate::proof::{Conversion, Direction};
use crate::rewrite::{Rewriter, halves, join, mapped};
use crate::term::Terms;

/// The terms that the search for a valley visits, where joinability is not decided. It is generous,
/// as a missed valley loses the whole conversion.
const VALLEY: Bound = Bound::new(200).times(4).until(8);

/// A disproof of CR, GCR or COM, from a conversion whose ends are not joinable.
/// For COM, backward steps must use the first system, and forward steps the second.
pub(crate) fn refute_conversion(
    goal: Joinability,
    conversion: &Conversion,
    context: &mut Context,
) -> Attempt {
    let conversion = with_variables(context.terms, goal, conversion);
    let decidable = Class::of(context.terms, goal.all_rules()) != Class::General;
    let mut left = Conversion::at(conversion.start);
    for (direction, links) in &conversion.links().chunk_by(|(_, step)| step.direction) {
        let run =
            Conversion { start: left.start, steps: links.map(|(_, step)| step.clone()).collect() };
        if direction == Direction::Backward {
            left = run.reversed().then(left);
            continue;
        }
        let ends = Ends::of(goal, [left.end(), run.end()]);
        let fate = match decidable {
            _ if left.steps.is_empty() => ForkFate::Descent(Conversion::at(run.end())),
            true => decide(context, ends)?,
            false => search(context, ends)?,
        };
        match fate {
            ForkFate::Descent(descent) => left = descent,
            ForkFate::Apart(reason) => {
                return Ok(Disproof { left, right: run, reason }.into());
            }
        }
    }
    Err(GaveUp::Hopeless)
}

/// What is found out about the ends of a fork.
enum ForkFate {
    /// A derivation from the second end to a reduct of the first.
    Descent(Conversion),
    Apart(Apart),
}

fn decide(context: &mut Context, ends: Ends) -> Attempt<ForkFate> {
    let normal = |(end, rules)| Rewriter::new(context.terms, rules).is_normal(context.terms, end);
    if ends.terms[0] != ends.terms[1] && ends.sides().into_iter().all(normal) {
        return Ok(ForkFate::Apart(Apart::NormalForms(NormalForms {})));
    }
    let frozen = Frozen::of(context.terms, ends.terms);
    let approximation = RightGround::of(context, Ends { terms: frozen.ends, ..ends })?;
    if let Some(reason) = right_ground::reason(context.terms, &approximation, frozen.ends) {
        return Ok(ForkFate::Apart(frozen.explained_by(reason)));
    }
    let [_, descent] = approximation.valley(context, frozen.ends)?;
    Ok(ForkFate::Descent(match frozen.ends == ends.terms {
        true => descent,
        false => mapped(&descent, |term| frozen.thaw(context.terms, term)),
    }))
}

fn search(context: &mut Context, ends: Ends) -> Attempt<ForkFate> {
    let [left, right] = ends.systems.map(|rules| Rewriter::new(context.terms, rules));
    let limit = VALLEY.at(context.effort);
    let valley =
        context.with_share(0.3, |context| join(context, [&left, &right], ends.terms, limit));
    let Ok(valley) = valley else { return separate(context, ends).map(ForkFate::Apart) };
    let [_, descent] = halves(valley);
    Ok(ForkFate::Descent(descent))
}

/// The conversion with a variable for each constant that neither the problem nor the goal has.
fn with_variables(terms: &mut Terms, goal: Joinability, conversion: &Conversion) -> Conversion {
    let known = terms.symbols(goal.all_rules().flat_map(|rule| rule.sides()));
    let first = terms.variable_above(conversion.terms());
    let mut variables = FxHashMap::default();
    for symbol in terms.symbols(conversion.terms()) {
        let signature = terms.signature();
        if !signature.is_declared(symbol)
            && signature.arity(symbol) == 0
            && known.binary_search(&symbol).is_err()
        {
            variables.insert(terms.apply(symbol, &[]), terms.variable(first + variables.len()));
        }
    }
    if variables.is_empty() {
        return conversion.clone();
    }
    mapped(conversion, |term| terms.map(term, |_, subterm| variables.get(&subterm).copied()))
}
