//! What a method works with: its terms, its budget, and a way to pose subgoals.

use std::any::Any;

use super::{Answers, Attempt, Budget, Kind, Memo, SharedPeaks};
use crate::goal::{Ends, Goal, Joinability};
use crate::proof::Conversion;
use crate::proof::disproof::Apart;
use crate::proof::text::Codec;
use crate::proof::verified::is_verifiable;
use crate::term::meter::Ticks;
use crate::term::{Rule, Terms};

/// Filling so many bytes of a table takes a tick.
const BYTES_PER_TICK: usize = 8;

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
    /// The number of its earlier turns. A method that says `Exhausted` runs again with more
    /// effort and about four times the ticks, and should widen its bounds to match.
    pub(crate) effort: u32,
    /// Whether only proofs with a CPF form will do.
    pub(crate) cpf: bool,
    /// Whether only proofs that `koblenz-verify` covers will do.
    pub(crate) verifiable: bool,
    /// Whether the proof will be checked or stored. If not, a decider may leave out its evidence.
    pub(crate) certify: bool,
    /// How many subgoals lie between this goal and the user's.
    pub(crate) depth: u32,
    pub(crate) memo: Memo,
    pub(crate) shared_peaks: Option<&'a SharedPeaks<'a>>,
    solvers: &'static Solvers,
}

impl<'a> Context<'a> {
    /// The context of a first turn on the user's goal, in which any certified proof will do.
    pub(crate) fn new(terms: &'a mut Terms, budget: Budget, solvers: &'static Solvers) -> Self {
        let memo = Memo::default();
        Self {
            terms,
            budget,
            effort: 0,
            cpf: false,
            verifiable: false,
            certify: true,
            depth: 0,
            memo,
            shared_peaks: None,
            solvers,
        }
    }

    /// Gives up if work, time or memory has run out. Call it at least every millisecond.
    pub(crate) fn check(&self) -> Attempt<()> {
        self.budget.afford(self.terms.bytes())
    }

    /// Like `check`, for a loop that has done about so many simple steps on tables of its own.
    #[inline]
    pub(crate) fn spend(&self, ticks: usize) -> Attempt<()> {
        self.budget.spend_holding(ticks, || self.terms.bytes())
    }

    /// Pays for a table of `bytes`, which counts as memory until it is released or the turn ends.
    pub(crate) fn hold(&mut self, bytes: usize) -> Attempt<()> {
        self.budget.held += bytes;
        self.spend(bytes / BYTES_PER_TICK)
    }

    pub(crate) fn release(&mut self, bytes: usize) {
        self.budget.held -= bytes;
    }

    /// Pays for a table of `bytes` that is in use for a moment.
    pub(crate) fn hold_briefly(&self, bytes: usize) -> Attempt<()> {
        self.spend(bytes / BYTES_PER_TICK)?;
        self.budget.afford(self.terms.bytes().saturating_add(bytes))
    }

    /// Whether the checker that the user has asked for can judge this part of a proof.
    pub(crate) fn admits(&self, part: &impl Codec) -> bool {
        !self.verifiable || is_verifiable(self.terms, part)
    }

    /// Poses a subgoal, whose rules must be well formed.
    pub(crate) fn solve<'g>(&mut self, goal: impl Into<Goal<'g>>, ask: Ask) -> Attempt {
        (self.solvers.goal)(goal.into(), ask, self)
    }

    /// Runs `work` as if the symbols of `rules`, and all earlier ones, were the problem's own.
    /// A subgoal needs that if its rules have new symbols: methods take those to be unused.
    pub(crate) fn declaring<T>(&mut self, rules: &[Rule], work: impl FnOnce(&mut Self) -> T) -> T {
        let symbols = self.terms.symbols(rules.iter().flat_map(|rule| rule.sides()));
        let before = self.terms.signature_mut().declare_up_to(symbols.last().copied());
        let result = work(self);
        self.terms.signature_mut().declare_only(before);
        result
    }

    /// Asks for a reason why the ends have no common reduct.
    pub(crate) fn separate(&mut self, ends: Ends) -> Attempt<Apart> {
        (self.solvers.ends)(self, ends)
    }

    /// Asks for a fork that refutes the goal, given a conversion whose ends do not join.
    pub(crate) fn refute(&mut self, goal: Joinability, conversion: &Conversion) -> Attempt {
        (self.solvers.conversion)(goal, conversion, self)
    }

    /// Runs `work` with at most this fraction of the ticks that are left.
    pub(crate) fn with_share<T>(&mut self, fraction: f64, work: impl FnOnce(&mut Self) -> T) -> T {
        self.with_ticks((self.budget.remaining() as f64 * fraction) as Ticks, work)
    }

    /// Runs `work` with at most so many ticks.
    pub(crate) fn with_ticks<T>(&mut self, ticks: Ticks, work: impl FnOnce(&mut Self) -> T) -> T {
        let part = self.budget.within(ticks);
        let whole = std::mem::replace(&mut self.budget, part);
        let result = work(self);
        self.budget.widen(&whole);
        result
    }

    /// Runs `work` on the state that it left in the task's last turn. On a subgoal it starts from
    /// the default, as the memo does not tell goals apart.
    pub(crate) fn resuming<State: Any + Send + Default, T>(
        &mut self,
        work: impl FnOnce(&mut Self, &mut State) -> T,
    ) -> T {
        if self.depth > 0 {
            return work(self, &mut State::default());
        }
        let mut state = std::mem::take(self.memo.table::<State>());
        let result = work(self, &mut state);
        *self.memo.table::<State>() = state;
        result
    }

    /// Runs `work` with the bounds of another effort.
    pub(crate) fn with_effort<T>(&mut self, effort: u32, work: impl FnOnce(&mut Self) -> T) -> T {
        let own = std::mem::replace(&mut self.effort, effort);
        let result = work(self);
        self.effort = own;
        result
    }
}
