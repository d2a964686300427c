//! Counts the solver's work on the meter, and stops it when the budget is spent.

use batsat::{Callbacks, ClauseKind, Lit, Theory, TheoryArg};

use crate::engine::Budget;
use crate::term::meter;

/// The ticks for setting up a solver and freeing it.
pub(super) const SOLVER: usize = 2_000;
/// For a new variable, and for a literal of a clause that is given.
pub(super) const VARIABLE: usize = 40;
pub(super) const LITERAL: usize = 2;
/// For a literal that is assigned.
const ASSIGNMENT: usize = 16;
/// For choosing a literal to assign.
const DECISION: usize = 100;
/// For a literal of a clause that is learnt, with the analysis that leads to it.
const LEARNT_LITERAL: usize = 24;

/// When the solver has to stop.
pub(super) struct Allowance {
    pub(super) budget: Budget,
    pub(super) conflicts: u64,
}

impl Callbacks for Allowance {
    fn on_new_clause(&mut self, clause: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            meter::tick(LEARNT_LITERAL * clause.len());
            self.conflicts = self.conflicts.saturating_sub(1);
        }
    }

    fn stop(&self) -> bool {
        self.conflicts == 0 || self.budget.spend(DECISION).is_err()
    }
}

/// Counts assignments. It poses as a theory, as only a theory is shown the trail during a search.
#[derive(Default)]
pub(super) struct Assignments {
    /// The length of the part of the trail that is paid for.
    counted: usize,
    /// Its length at the start of each decision level.
    levels: Vec<usize>,
}

impl Theory for Assignments {
    fn partial_check(&mut self, solver: &mut TheoryArg) {
        let trail = solver.model().len();
        meter::tick(ASSIGNMENT * trail.saturating_sub(self.counted));
        self.counted = trail;
    }

    fn create_level(&mut self) {
        self.levels.push(self.counted);
    }

    fn pop_levels(&mut self, count: usize) {
        let kept = self.levels.len() - count;
        self.counted = self.levels.drain(kept..).next().unwrap_or(self.counted);
    }

    fn n_levels(&self) -> usize {
        self.levels.len()
    }

    fn final_check(&mut self, _: &mut TheoryArg) {}

    fn explain_propagation(&mut self, _: Lit) -> &[Lit] {
        &[]
    }
}
