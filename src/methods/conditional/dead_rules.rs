//! Finds rules whose conditions are infeasible.
//!
//! It is enough that they are infeasible in the other rules: the first step by one of them would
//! have its conditions met by those. So all rules that have no known step are suspects together,
//! and each that cannot be shown dead rejoins the system, against which the rest are tried again.

use itertools::Itertools;

use crate::engine::{Answers, Ask, Attempt, Bound, Context, Kind};
use crate::goal::{ConditionalSystem, Infeasibility};
use crate::proof::Proof;
use crate::rewrite::{ConditionalRules, Solutions};

/// The states of the search that shows a rule to be alive.
const STATES: Bound = Bound::new(50).times(3).until(6);

/// The places of the dead rules, ascending, each with the proof.
pub(super) fn find(
    context: &mut Context,
    system: ConditionalSystem,
) -> Attempt<Vec<(usize, Proof)>> {
    let (rules, mut suspects) = (ConditionalRules::new(context.terms, system), Vec::new());
    for (place, rule) in system.rules.iter().enumerate() {
        let mut solutions =
            Solutions::new(context.terms, &rules, system.condition_type, &rule.conditions, &[]);
        if solutions.next(context, STATES.at(context.effort)).is_err() {
            context.check()?;
            suspects.push(place);
        }
    }
    loop {
        let others =
            system.rules.iter().enumerate().filter(|it| suspects.binary_search(&it.0).is_err());
        let others = others.map(|it| it.1.clone()).collect_vec();
        let mut dead = Vec::new();
        for (done, &place) in suspects.iter().enumerate() {
            context.check()?;
            let goal =
                Infeasibility::of(system.with_rules(&others), &system.rules[place].conditions);
            let ask = Ask { answers: Answers::Yes, effort: context.effort, up_to: Kind::Search };
            let share = 0.6 / (suspects.len() - done) as f64;
            let proof = context.with_share(share, |context| context.solve(goal, ask));
            dead.extend(proof.ok().map(|proof| (place, proof)));
        }
        if dead.len() == suspects.len() {
            return Ok(dead);
        }
        suspects = dead.into_iter().map(|it| it.0).collect();
    }
}
