//! Turns the ends of pairs that do not join into rules, which the user can add all at once.
//!
//! One order directs them all, and it goes by size first. A rule that a short search finds on a loop
//! is turned round, or else withheld. That the rules terminate is not proved.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::completion::{MAX_SIDE, Steering};
use crate::engine::Context;
use crate::rewrite::sides_within;
use crate::term::meter::Ticks;
use crate::term::{Rule, Term};
use crate::termination::find_loop;

/// The work for all searches for loops together.
const LOOP_TICKS: Ticks = 20_000_000;

/// For each two ends, a rule between them if there is one.
pub(super) fn closing_rules(
    context: &mut Context,
    rules: &[Rule],
    ends: &[[Term; 2]],
) -> Vec<Option<Rule>> {
    let steering = Steering::new(context.terms, rules, 0);
    // The directions that are left for each equation. Equal equations must get the same one.
    let mut directions: FxHashMap<Rule, Vec<Rule>> = FxHashMap::default();
    let mut equations = Vec::new();
    for &[left, right] in ends {
        let [forth, back] = [Rule::new(left, right), Rule::new(right, left)];
        let equation = forth.canonical(context.terms).min(back.canonical(context.terms));
        directions.entry(equation).or_insert_with(|| {
            let is_small = sides_within(context.terms, forth, MAX_SIDE);
            let all = if is_small { steering.directions(context.terms, forth) } else { Vec::new() };
            all.iter().map(|rule| rule.canonical(context.terms)).collect()
        });
        equations.push(equation);
    }
    let distinct = equations.iter().copied().unique().collect_vec();
    context.with_ticks(LOOP_TICKS, |context| {
        // A loop of the user's own rules would hide every other one.
        let old = if find_loop(context, rules, &[]).is_none() { rules } else { &[] };
        loop {
            let new = distinct.iter().filter_map(|it| directions[it].first().copied());
            let Some(looping) = find_loop(context, &new.chain(old.to_vec()).collect_vec(), &[])
            else {
                return;
            };
            let is_on_loop =
                |it: &&Rule| directions[it].first().is_some_and(|it| looping.contains(it));
            let Some(culprit) = distinct.iter().rfind(is_on_loop) else { return };
            directions.entry(*culprit).and_modify(|left| _ = left.remove(0));
        }
    });
    equations.iter().map(|equation| directions[equation].first().copied()).collect()
}
