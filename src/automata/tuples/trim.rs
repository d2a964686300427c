//! Removes the states that no accepting run uses. Cost: linear.

use index_vec::IndexVec;

use super::{State, TupleAutomaton};
use crate::engine::{Attempt, Context};

/// What one pass costs for each transition.
pub(super) const TICKS: usize = 8;

impl TupleAutomaton {
    pub(crate) fn trimmed(mut self, context: &Context) -> Attempt<Self> {
        context.spend(TICKS * self.size())?;
        let is_inhabited = self.inhabited();
        self.transitions.retain(|it| it.arguments.iter().all(|&state| is_inhabited[state]));
        self.inclusions.retain(|&(from, _)| is_inhabited[from]);
        self.accepting.retain(|&state| is_inhabited[state]);

        let mut numbers = self.table(None);
        let mut useful = Vec::new();
        let mut pending = self.accepting.clone();
        let (arrivals, narrower) = (self.arrivals(), self.narrower());
        while let Some(state) = pending.pop() {
            if numbers[state].is_none() {
                numbers[state] = Some(State::new(useful.len()));
                useful.push(state);
                pending.extend(arrivals[state].iter().flat_map(|it| &it.arguments));
                pending.extend(&narrower[state]);
            }
        }
        drop(arrivals);
        self.transitions.retain(|it| numbers[it.result].is_some());
        self.inclusions.retain(|&(_, to)| numbers[to].is_some());
        self.renumber(useful.len(), |state| numbers[state].unwrap_or(state));
        Ok(self)
    }

    /// Which states accept some tree.
    fn inhabited(&self) -> IndexVec<State, bool> {
        let (uses, wider) = (self.uses(), self.wider());
        let mut is_inhabited = self.table(false);
        let mut missing: Vec<usize> =
            self.transitions.iter().map(|it| it.arguments.len()).collect();
        let leaves = self.transitions.iter().filter(|it| it.arguments.is_empty());
        let mut pending: Vec<State> = leaves.map(|it| it.result).collect();
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut is_inhabited[state], true) {
                continue;
            }
            pending.extend(&wider[state]);
            for &(number, _) in &uses[state] {
                missing[number] -= 1;
                if missing[number] == 0 {
                    pending.push(self.transitions[number].result);
                }
            }
        }
        is_inhabited
    }

    /// Replaces each state by its image, of which there are `count`.
    pub(super) fn renumber(&mut self, count: usize, image: impl Fn(State) -> State) {
        self.state_count = count;
        for transition in &mut self.transitions {
            transition.arguments.iter_mut().for_each(|state| *state = image(*state));
            transition.result = image(transition.result);
        }
        self.inclusions.iter_mut().for_each(|it| *it = (image(it.0), image(it.1)));
        self.accepting.iter_mut().for_each(|state| *state = image(*state));
    }

    pub(super) fn remove_duplicates(&mut self, context: &Context) -> Attempt<()> {
        context.spend(4 * TICKS * self.size())?;
        self.transitions.sort_unstable();
        self.transitions.dedup();
        self.inclusions.retain(|(from, to)| from != to);
        self.inclusions.sort_unstable();
        self.inclusions.dedup();
        self.accepting.sort_unstable();
        self.accepting.dedup();
        Ok(())
    }
}
