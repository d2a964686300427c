//! Polynomial and matrix interpretations that keep two ends apart.
//!
//! Theorem (Aoto 2013). Let `s > t` in a weakly monotone interpretation, in which no
//! usable rule of `s` lowers a value and no usable rule of `t` raises one. Then a common
//! reduct `u` would have `u >= s > t >= u`. This can count, which no automaton can.

use super::ends::Frozen;
use super::explorer::Wanted;
use super::forks::Forks;
use super::usable::{Usable, restricted_to};
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::goal::{Ends, Joinability};
use crate::orders::interpret;
use crate::proof::disproof::{Apart, Decrease, End};
use crate::proof::termination::{Order, Removal};
use crate::term::Rule;

/// The forks that are tried. Each takes several formulas, which grow as well.
const FORKS: Bound = Bound::new(3).times(2).until(12);

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    let mut forks = Forks::new(context, goal, Wanted::Any)?;
    for fork in forks.smallest(context, 0.3, FORKS.at(context.effort))? {
        let frozen = Frozen::of(context.terms, fork.ends);
        if let Some(reason) = apart(context, Ends::of(goal, frozen.ends))? {
            return forks.disproof(context, fork, frozen.explained_by(reason));
        }
    }
    Err(GaveUp::Exhausted)
}

/// The reason for ground ends, if it applies.
pub(super) fn apart(context: &mut Context, ends: Ends) -> Attempt<Option<Apart>> {
    let usable = Usable::new(context.terms, ends.systems).rules(context, ends.terms)?;
    for greater in [End::Left, End::Right] {
        context.check()?;
        let (strict, weak) =
            comparisons(greater, Ends { systems: [&usable[0], &usable[1]], ..ends });
        let found = context.with_share(0.4, |context| interpret(context, &[strict], &weak));
        if let Ok(Removal { order: Order::Interpretation(interpretation), .. }) = found {
            let reason = Apart::Decrease(Decrease { greater, interpretation });
            return Ok(Some(restricted_to(usable, ends.systems, reason)));
        }
    }
    Ok(None)
}

/// The pair that has to decrease, and those that must not increase.
fn comparisons(greater: End, ends: Ends) -> (Rule, Vec<Rule>) {
    let ((high, rising), (low, falling)) = match (greater, ends.sides()) {
        (End::Left, [left, right]) => (left, right),
        (End::Right, [left, right]) => (right, left),
    };
    let weak = rising.iter().map(|rule| rule.reversed()).chain(falling.iter().copied());
    (Rule::new(high, low), weak.collect())
}
