//! Why a command has no result, and the preparations that every command shares.

use crate::check::{Cause, Referee, Rejection};
use crate::engine::{Budget, Context, GaveUp, Limits};
use crate::format::ReadError;
use crate::goal::{Class, ConditionalSystem, Problem};
use crate::rewrite::{MAX_SIZE, MAX_TERM};
use crate::strategy::{Options, SOLVERS};
use crate::term::{Rule, Terms};

/// A search holds up to about this many times the memory that it counts, and the checker a copy.
const UNCOUNTED_MEMORY: usize = 4;

/// Why there is no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Setback {
    /// The search gave up, or does not know this kind of rewriting. The command prints MAYBE, and
    /// then these lines.
    #[error("{0}")]
    GaveUp(String),
    /// The request makes no sense for this problem. The command prints ERROR.
    #[error("{0}")]
    Misfit(String),
    /// The term cannot be read. The command prints ERROR.
    #[error(transparent)]
    BadTerm(#[from] ReadError),
}

/// The rules of a problem that is one plain system. No other kind may be taken for one.
pub(super) fn plain_rules<'a>(problem: &'a Problem, command: &str) -> Result<&'a [Rule], Setback> {
    match (problem.contents.plain(), problem.class()) {
        (Some([rules]), _) => Ok(rules),
        (Some(_), _) => {
            Err(Setback::Misfit(format!("`{command}` takes one system, and this problem has two")))
        }
        (_, Class::Equations) => Err(Setback::Misfit(format!(
            "`{command}` takes rules, and this problem has equations; \
             `koblenz complete` turns them into rules, or write `->` for `=`"
        ))),
        (_, Class::Unsupported) => Err(Setback::GaveUp(problem.unsupported().unwrap_or_default())),
        (_, class) => Err(Setback::GaveUp(format!(
            "The problem is of the class {class}, which is unsupported by `{command}`."
        ))),
    }
}

/// The system of a problem with conditions, a replacement map or a query.
pub(super) fn conditional_system(
    problem: &Problem,
) -> Result<Option<ConditionalSystem<'_>>, Setback> {
    match (problem.system(), problem.unsupported()) {
        (Some(_), Some(reason)) => Err(Setback::GaveUp(reason)),
        (system, _) => Ok(system),
    }
}

/// The limits of one command.
pub(super) struct Effort {
    limits: Limits,
    memory: usize,
}

impl Effort {
    pub(super) fn of(options: &Options) -> Self {
        let limits = Limits::new(options.timeout, options.cancellation.clone());
        Self { limits, memory: options.memory.unwrap_or(usize::MAX) / UNCOUNTED_MEMORY }
    }

    pub(super) fn context<'a>(&self, terms: &'a mut Terms) -> Context<'a> {
        Context::new(terms, Budget::new(self.limits.clone(), self.memory), &SOLVERS)
    }

    /// Has the checker judge findings whose terms are in `terms`.
    pub(super) fn confirm(
        &self,
        terms: &Terms,
        judge: impl FnOnce(&mut Referee) -> Result<(), Rejection>,
    ) -> Result<(), Setback> {
        let limits = self.limits.clone();
        let mut referee = Referee::new(terms, Some(Box::new(move || limits.are_reached())));
        judge(&mut referee).map_err(|why| {
            Setback::GaveUp(match why.cause() {
                Cause::Interrupted => self.reason(GaveUp::Exhausted),
                Cause::TooMuchWork => "The result is too large to check.".into(),
                _ => format!("The checker refused the result; please report this. It said: {why}"),
            })
        })
    }

    /// A sentence on the limit that has ended a search, if one has.
    pub(super) fn limit(&self, why: GaveUp) -> Option<&'static str> {
        if self.limits.is_cancelled() {
            Some("The run was cancelled.")
        } else if self.limits.is_out_of_time() {
            Some("The time limit was reached.")
        } else {
            (why == GaveUp::Memory).then_some("The memory limit was reached.")
        }
    }

    /// The same for a search that has no bound of its own but the size of terms.
    pub(super) fn reason(&self, why: GaveUp) -> String {
        self.limit_or_size(why, MAX_SIZE)
    }

    /// Likewise under conditions or a replacement map, where terms have to be smaller.
    pub(super) fn conditional_reason(&self, why: GaveUp) -> String {
        self.limit_or_size(why, MAX_TERM)
    }

    fn limit_or_size(&self, why: GaveUp, size: usize) -> String {
        let too_large = || format!("A term has more than {size} symbols, which is too many.");
        self.limit(why).map_or_else(too_large, String::from)
    }
}
