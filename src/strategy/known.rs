//! What a short search can still tell when no method has an answer: whether the critical pairs
//! join, and which rules stand in the way of a proof of termination.
//!
//! These are hints. They are no answer, and the checker does not see them.

use itertools::Itertools;

use super::SOLVERS;
use super::teaching::SEE_PAIRS;
use crate::engine::{Attempt, Budget, Context, Limits};
use crate::goal::{Commutation, Goal, LocalConfluence, Property, Termination};
use crate::methods::{Examiner, Fate};
use crate::present::{Prose, count};
use crate::proof::closing::CriticalPeak;
use crate::rewrite::{Rewriter, join_or_normalise, peaks};
use crate::term::meter::Ticks;
use crate::term::{Rule, Terms};
use crate::termination::{Remainder, derive_loop, prove};

/// The work for the critical pairs, and as much for termination. It comes after the user's limit.
const TICKS: Ticks = 4_000_000;
const MEMORY: usize = 1 << 26;

/// Says what is known about the goal, and what is missing.
pub(super) fn say(prose: &mut Prose, goal: Goal) {
    match goal {
        Goal::Termination(goal) => {
            if let Some(stubborn) = stubborn_rules(prose.terms, goal.strict) {
                say_termination_is_open(prose, "Termination", goal.strict, &stubborn);
            }
        }
        Goal::LocalConfluence(goal) => _ = say_pairs(prose, pairs_of_one(goal), true),
        Goal::Plain(goal) => {
            let total = say_pairs(prose, pairs_of_one(LocalConfluence::of(goal.rules)), true);
            total.inspect(|&total| say_what_would_finish(prose, goal.property, goal.rules, total));
        }
        Goal::Commutation(goal) => {
            let total = say_pairs(prose, |context| pairs_of_two(context, goal), false);
            total.inspect(|_| prose.say("That alone is not enough for commutation."));
        }
        // No other kind of rewriting has plain critical pairs.
        _ => {}
    }
}

/// The number of critical pairs, and those that were not joined.
type Tally = Attempt<(usize, Vec<CriticalPeak>)>;

fn pairs_of_one(goal: LocalConfluence) -> impl FnOnce(&mut Context) -> Tally {
    move |context| {
        let extra = context.budget.remaining() / 4;
        let pairs = Examiner::new(context, goal).all(context, extra)?;
        let unjoined = pairs.iter().filter(|(_, fate)| !matches!(fate, Fate::Joins(_)));
        Ok((pairs.len(), unjoined.map(|(peak, _)| peak.clone()).collect()))
    }
}

fn pairs_of_two(context: &mut Context, goal: Commutation) -> Tally {
    let (mut total, mut unjoined) = (0, Vec::new());
    for (number, (inner, outer)) in goal.roles().enumerate() {
        let rewriters = [outer, inner].map(|rules| Rewriter::new(context.terms, rules));
        // The overlays of the second role are those of the first.
        for peak in
            peaks(context, inner, outer)?.into_iter().filter(|it| number == 0 || !it.is_overlay())
        {
            total += 1;
            if join_or_normalise(context, rewriters.each_ref(), peak.ends()).is_err() {
                context.check()?;
                unjoined.push(peak);
            }
        }
    }
    Ok((total, unjoined))
}

/// Gives the number of critical pairs, if all of them join.
fn say_pairs(
    prose: &mut Prose,
    tally: impl FnOnce(&mut Context) -> Tally,
    has_command: bool,
) -> Option<usize> {
    let Ok((total, unjoined)) = tally(&mut context(prose.terms)) else {
        has_command.then(|| prose.say(SEE_PAIRS));
        return None;
    };
    let pairs = count(total, "critical pair");
    if unjoined.is_empty() {
        prose.say(match total {
            0 => "There are no critical pairs.".into(),
            1 => "The one critical pair joins.".into(),
            _ => format!("All {pairs} join."),
        });
        return Some(total);
    }
    prose.say(match total {
        1 => "A short search could not join the one critical pair:".into(),
        _ => format!("A short search could not join {} of the {pairs}:", unjoined.len()),
    });
    prose.list(&unjoined, |prose, peak| {
        let [left, source, right] = [peak.left, peak.source, peak.right].map(|it| prose.term(it));
        let rules = [peak.redexes[0].rule, peak.single.rule].into_iter().dedup().collect_vec();
        let rules = prose.rules_on_lines(&rules);
        prose.display(format!("{left} <- {source} -> {right}    by {rules}"));
    });
    has_command.then(|| prose.say(SEE_PAIRS));
    None
}

/// The critical pairs join, so either of two classical criteria lacks just one thing.
fn say_what_would_finish(prose: &mut Prose, property: Property, rules: &[Rule], pairs: usize) {
    let repeating = rules.iter().filter(|rule| !rule.is_left_linear(prose.terms));
    let repeating = repeating.copied().collect_vec();
    if pairs == 0 && !repeating.is_empty() {
        let culprits = prose.rules_on_lines(&repeating);
        prose.say(format!(
            "That would finish the proof if no left side repeated a variable, as in {culprits}."
        ));
    }
    let search = |context: &mut Context| derive_loop(context, rules);
    if let Ok(found) = context(prose.terms).with_share(0.2, search) {
        prose.say("Termination would finish the proof, but there is a loop:");
        found.display(prose);
    } else if let Some(stubborn) = stubborn_rules(prose.terms, rules) {
        match stubborn.is_empty() {
            true => prose.say(format!(
                "The system terminates too, so `knuth-bendix` would prove {property}."
            )),
            false => say_termination_is_open(
                prose,
                "Termination would finish the proof, and",
                rules,
                &stubborn,
            ),
        }
    }
    prose.say("`koblenz pairs --all` shows the critical pairs.");
}

/// Rules without which the system is proved to terminate.
///
/// A rule that an order removes can be used only finitely often, whatever the others do. Of the
/// others, each in turn is accepted if it terminates together with those accepted before.
fn stubborn_rules(terms: &mut Terms, rules: &[Rule]) -> Option<Vec<Rule>> {
    let context = &mut context(terms);
    let remainder = Remainder::least(context, rules, &[]).ok()?;
    let left = rules.iter().copied().filter(|&rule| !remainder.has_removed(rule)).collect_vec();
    let (mut accepted, mut stubborn) = (Vec::new(), Vec::new());
    for (done, &rule) in left.iter().enumerate() {
        accepted.push(rule);
        let share = 1.0 / (left.len() - done) as f64;
        if context.with_share(share, |context| prove(context, Termination::of(&accepted))).is_err()
        {
            stubborn.extend(accepted.pop());
        }
    }
    Some(stubborn)
}

fn say_termination_is_open(prose: &mut Prose, subject: &str, rules: &[Rule], stubborn: &[Rule]) {
    if !stubborn.is_empty() {
        let culprits = prose.rules_on_lines(stubborn);
        prose.say(format!("{subject} is open for {culprits}."));
    }
    if (1..rules.len()).contains(&stubborn.len()) {
        prose.say("The other rules alone terminate.");
    }
}

fn context(terms: &mut Terms) -> Context<'_> {
    Context::new(terms, Budget::new(Limits::default(), MEMORY).within(TICKS), &SOLVERS)
}
