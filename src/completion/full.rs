//! A full completion (Knuth, Bendix 1970): a reduced, terminating and confluent system with the
//! conversions of given equations.
//!
//! Whether a run ends depends on its order, and no order is best. So runs under different steerings
//! take turns. In each round every run starts again with more room, and a few new ones join.

use super::run::Run;
use super::steering::{PER_SEED, Steering};
use crate::engine::{Bound, Context, GaveUp};
use crate::proof::completed::Completed;
use crate::term::Rule;
use crate::term::meter::Ticks;

/// The work of one run, for each given equation and some to spare. The rules that a run may add
/// double with the effort, and their critical pairs grow fourfold.
const TICKS_PER_EQUATION: Bound = Bound::new(400_000).times(4);
const SPARE_EQUATIONS: usize = 10;
/// New steerings join in so many rounds. Later ones would only repeat the failures of these.
const SEEDS: u32 = 4;
/// From this effort on, a run that has an equation without a direction is not started again.
const PATIENCE: u32 = 2;
/// The effort at which a run has all the room that it will get.
const LAST_EFFORT: u32 = 10;

/// Why there is no complete system, with what the most telling run had reached.
#[derive(Debug, Default)]
pub(crate) struct Unfinished {
    /// An equation that has no direction.
    pub(crate) obstacle: Option<Rule>,
    /// The oldest first.
    pub(crate) rules: Vec<Rule>,
    pub(crate) is_out_of_memory: bool,
}

/// The `given` rules stand for equations, and need not be well formed.
/// `progress` hears the number of each run, and how many rules it has.
pub(crate) fn complete(
    context: &mut Context,
    given: &[Rule],
    progress: &mut dyn FnMut(u32, usize),
) -> Result<Completed, Unfinished> {
    let mut unfinished = Unfinished::default();
    // The number and the effort of each run that has a turn in this round.
    let mut turns: Vec<(u32, u32)> = Vec::new();
    for round in 0.. {
        if round < SEEDS {
            let numbers = round * PER_SEED..(round + 1) * PER_SEED;
            turns.extend(numbers.filter(|&it| !is_repeat(context, given, it)).map(|it| (it, 0)));
        } else if turns.is_empty() {
            break;
        }
        for (number, effort) in std::mem::take(&mut turns) {
            let ticks = TICKS_PER_EQUATION.at(effort).saturating_mul(given.len() + SPARE_EQUATIONS);
            let (attempt, run) = context.with_effort(effort, |context| {
                let steering = Steering::new(context.terms, given, number);
                let mut run = Run::new(context, given, steering);
                let report = &mut |rules| progress(number, rules);
                (context.with_ticks(ticks as Ticks, |context| run.complete(context, report)), run)
            });
            let why = match attempt {
                Ok(completed) => return Ok(completed),
                Err(why) => why,
            };
            log::info!(
                "completion {number}, effort {effort}: {why:?}, {} rules",
                run.rules().len()
            );
            if number == 0 {
                (unfinished.obstacle, unfinished.rules) = (run.obstacle(), run.rules());
            }
            if let Err(limit) = context.check() {
                return Err(Unfinished { is_out_of_memory: limit == GaveUp::Memory, ..unfinished });
            }
            let last = if run.obstacle().is_some() { PATIENCE } else { LAST_EFFORT };
            if why == GaveUp::Exhausted && effort < last {
                turns.push((number, effort + 1));
            }
        }
    }
    Err(unfinished)
}

/// Whether the steering would act as the one before it, as there is no direction to overrule.
fn is_repeat(context: &Context, given: &[Rule], number: u32) -> bool {
    let steering = Steering::new(context.terms, given, number);
    !steering.respects_rules && given.iter().all(|&rule| steering.orients(context.terms, rule))
}
