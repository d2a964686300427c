//! When a task starts, how long its first turn is, and how its turns grow.

use super::size::Size;
use super::tasks::Task;
use crate::engine::Kind;
use crate::goal::Class;
use crate::term::meter::Ticks;

/// The ticks for one share in a first turn: enough for a quick method on a textbook system.
const SHARE: Ticks = 1_000_000;
/// A large goal gets this for each of its symbols instead, so that a share pays for reading it.
const SHARE_PER_SYMBOL: Ticks = 200;
/// How much longer each turn is than the last. All earlier ones then add a third to its cost.
const GROWTH: Ticks = 4;
/// The rounds for which the searches wait on a large goal, where each of their turns is long.
const WAIT_IF_LARGE: u32 = 2;
/// The same where a decider applies, as it is likely to succeed.
const WAIT_FOR_DECIDER: u32 = 1;

/// The first turn of a polynomial decider, for each symbol: about what a round of the quick
/// methods costs, so that an interruption at most doubles its time.
const POLYNOMIAL_PER_SYMBOL: Ticks = 1_000;
/// Enough for any small system.
const POLYNOMIAL_LEAST: Ticks = 10_000_000;
/// About two seconds, which is as long as the quick methods should wait.
const POLYNOMIAL_MOST: Ticks = 200_000_000;
/// On a huge system they wait longer: for over twice what the decider's linear passes take.
const LINEAR_PER_SYMBOL: Ticks = 100;
/// A polynomial decider is sure to end, so its part of the work grows from round to round.
const POLYNOMIAL_GROWTH: Ticks = 16;
/// From this effort on its turn outlasts all others of its round together, so it lets them go first.
const POLYNOMIAL_YIELDS: u32 = 2;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    first_round: u32,
    pub(super) first_ticks: Ticks,
    pub(super) growth: Ticks,
    /// Whether the task is a decider that takes polynomial time on this goal.
    pub(super) is_polynomial: bool,
}

impl Pace {
    /// The pace of one of `tasks`, which come in the order of a round.
    pub(super) fn of(tasks: &[Task], number: usize, size: Size, cpf: bool) -> Self {
        let method = tasks[number].method;
        // For CPF a decider has to search for a reason that the format knows.
        let is_decided =
            tasks[0].method.kind == Kind::Decider && size.class != Class::General && !cpf;
        let is_ground = is_decided && size.class == Class::Ground;
        let is_polynomial = is_ground && number == 0;
        let share = SHARE.max(SHARE_PER_SYMBOL.saturating_mul(size.symbols));

        let first_round = match method.kind {
            _ if is_polynomial => 0,
            Kind::Quick => 0,
            Kind::Decider if !is_ground => 0,
            _ if method.splits && !is_ground => 0,
            _ if is_decided => WAIT_FOR_DECIDER,
            _ if share > SHARE => WAIT_IF_LARGE,
            _ => 0,
        };
        let first_ticks = match method.kind {
            // A decider starts afresh in each turn, so it is not stopped if no other task waits.
            Kind::Decider | Kind::OnRequest if tasks.len() == 1 => Ticks::MAX,
            _ if is_polynomial => polynomial_turn(size.symbols),
            _ => share.saturating_mul(method.share.into()),
        };
        let growth = if is_polynomial { POLYNOMIAL_GROWTH } else { GROWTH };
        Self { first_round, first_ticks, growth, is_polynomial }
    }

    /// The round of the task's turn with this effort.
    pub(super) fn round(self, effort: u32) -> u32 {
        let yields = self.is_polynomial && effort >= POLYNOMIAL_YIELDS;
        self.first_round + effort + u32::from(yields)
    }
}

fn polynomial_turn(symbols: u64) -> Ticks {
    let ticks = POLYNOMIAL_PER_SYMBOL.saturating_mul(symbols);
    ticks.clamp(POLYNOMIAL_LEAST, POLYNOMIAL_MOST).max(LINEAR_PER_SYMBOL.saturating_mul(symbols))
}
