//! What a method works with: its terms, its budget, and a way to pose subgoals.

use super::{Answers, Attempt, Budget, Kind};
use crate::goal::{Ends, Goal, Joinability};
use crate::proof::Conversion;
use crate::proof::disproof::Apart;
use crate::term::Terms;

/// How hard to try on a subgoal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ask {
    pub(crate) answers: Answers,
    /// The rounds up to this one are run.
    pub(crate) effort: u32,
    /// Methods of later kinds are left out.
    pub(crate) up_to: Kind,
}

/// Who answers subgoals. The strategy fills this in, so that no method need know another.
pub(crate) struct Solvers {
    pub(crate) goal: fn(Goal, Ask, &mut Context) -> Attempt,
    pub(crate) ends: fn(&mut Context, Ends) -> Attempt<Apart>,
    pub(crate) conversion: fn(Joinability, &Conversion, &mut Context) -> Attempt,
}

/// All that a method works with.
pub(crate) struct Context<'a> {
    /// A store for this attempt alone, in which the proof's terms live.
    pub(crate) terms: &'a mut Terms,
    pub(crate) budget: Budget,
    /// The round, from 0. A method that says `Exhausted` runs again with more
    /// effort and about four times the time, and should widen its bounds to match.
    pub(crate) effort: u32,
    /// Whether only proofs with a CPF form will do.
    pub(crate) cpf: bool,
    /// Whether the proof will be checked or stored. If not, a decider may leave out its evidence.
    pub(crate) certify: bool,
    /// How many subgoals lie between this goal and the user's.
    pub(crate) depth: u32,
    pub(crate) solvers: &'static Solvers,
}

impl Context<'_> {
    /// Gives up if time or memory has run out. Call it at least every millisecond.
    pub(crate) fn check(&self) -> Attempt<()> {
        self.budget.afford(self.terms.bytes())
    }

    /// Poses a subgoal, whose rules must be well formed.
    pub(crate) fn solve<'g>(&mut self, goal: impl Into<Goal<'g>>, ask: Ask) -> Attempt {
        (self.solvers.goal)(goal.into(), ask, self)
    }

    /// Asks for a reason why the ends have no common reduct.
    pub(crate) fn separate(&mut self, ends: Ends) -> Attempt<Apart> {
        (self.solvers.ends)(self, ends)
    }

    /// Asks for a fork that refutes the goal, given a conversion whose ends do not join.
    pub(crate) fn refute(&mut self, goal: Joinability, conversion: &Conversion) -> Attempt {
        (self.solvers.conversion)(goal, conversion, self)
    }

    /// Runs `work` with at most this fraction of the time that is left.
    pub(crate) fn with_share<T>(&mut self, fraction: f64, work: impl FnOnce(&mut Self) -> T) -> T {
        let share = self.budget.within(self.budget.remaining().mul_f64(fraction));
        let whole = std::mem::replace(&mut self.budget, share);
        let result = work(self);
        self.budget = whole;
        result
    }
}
