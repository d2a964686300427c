//! A relation between constants, as a table of n by n bits, for inference rules to fill.

use fixedbitset::FixedBitSet;

use super::flattening::{Constant, Flattening};
use crate::engine::{Attempt, Context};

pub(super) struct Relation {
    size: usize,
    table: FixedBitSet,
    /// The pairs that have not yet served as a premise.
    worklist: Vec<(Constant, Constant)>,
}

impl Relation {
    /// The relation after the rule (refl), with which each of the paper's relations starts.
    pub(super) fn reflexive(context: &Context, system: &Flattening) -> Attempt<Self> {
        let size = system.len();
        // At worst every pair waits at once.
        let bytes = size.saturating_mul(size).saturating_mul(size_of::<(Constant, Constant)>());
        context.budget.afford(bytes)?;
        let table = FixedBitSet::with_capacity(size * size);
        let mut relation = Self { size, table, worklist: Vec::new() };
        for p in system.constants() {
            relation.add(p, p);
        }
        Ok(relation)
    }

    pub(super) fn holds(&self, p: Constant, q: Constant) -> bool {
        self.table.contains(p.index() * self.size + q.index())
    }

    pub(super) fn add(&mut self, p: Constant, q: Constant) {
        if !self.table.put(p.index() * self.size + q.index()) {
            self.worklist.push((p, q));
        }
    }

    /// A pair whose consequences have yet to be drawn.
    pub(super) fn next_premise(&mut self) -> Option<(Constant, Constant)> {
        self.worklist.pop()
    }

    /// The rule (cong), with `(p, q)` as a premise: related arguments make related applications.
    pub(super) fn cong(&mut self, system: &Flattening, p: Constant, q: Constant) {
        for left in &system.uses[p] {
            for right in &system.uses[q] {
                let ([p1, p2], [q1, q2]) = (left.arguments, right.arguments);
                if self.holds(p1, q1) && self.holds(p2, q2) {
                    self.add(left.result, right.result);
                }
            }
        }
    }
}
