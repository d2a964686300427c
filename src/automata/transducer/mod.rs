//! Ground tree transducers (Dauchet, Tison 1990).
//!
//! A transducer has an automaton for each of two terms, and *links* between their states. It relates
//! s and t at the root if they have linked states. Placed at any parallel positions of a common
//! context, that is the parallel step of a system whose rules are linear and whose sides share no
//! variable. These relations are closed under inverse, composition and transitive closure, and each
//! of those only adds inclusions between states. So `->*`, `<->*`, `join` and `meet` take
//! polynomial time, where a product of tuple automata for each would not stay small.
//!
//! `overlay` turns a transducer into a tuple automaton, and `types` into a tester.

mod overlay;
mod side;
mod types;

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use crate::engine::{Attempt, Context};
use crate::term::{Rule, Symbol};
use side::{Pattern, Side};
pub(crate) use types::Types;

#[derive(Clone, Debug)]
pub(crate) struct Transducer {
    sides: [Side; 2],
    links: Vec<[Pattern; 2]>,
}

impl Transducer {
    /// Relates the instances of the two sides of each rule, over these symbols.
    /// Each variable stands for any term, whatever stands elsewhere.
    pub(crate) fn of(context: &Context, symbols: &[Symbol], rules: &[Rule]) -> Attempt<Self> {
        let side = |place: usize| {
            Side::of(context, symbols, rules.iter().map(|rule| rule.sides()[place]).collect())
        };
        let ((left, sources), (right, targets)) = (side(0)?, side(1)?);
        let links = sources.into_iter().zip(targets).map(<[Pattern; 2]>::from).unique().collect();
        Ok(Self { sides: [left, right], links })
    }

    pub(crate) fn inverse(&self) -> Self {
        let [left, right] = self.sides.clone();
        Self { sides: [right, left], links: self.links.iter().map(|&[p, q]| [q, p]).collect() }
    }

    /// For any number of steps. At the root it relates terms with at least one step there.
    pub(crate) fn closure(mut self, context: &Context) -> Attempt<Self> {
        loop {
            let [left, right] = &mut self.sides;
            let common = right.common_terms(context, left)?;
            // What steps to a term with the state q, or comes from one with p, gets that state too.
            let mut has_grown = false;
            for &[source, target] in &self.links {
                has_grown |= left.include(source, &common[target]);
                has_grown |= right.include(target, &column(&common.raw, source));
                context.spend(common.len())?;
            }
            if !has_grown {
                return Ok(self);
            }
            left.close(context)?;
            right.close(context)?;
        }
    }

    /// For any number of steps at the root, with no others between them.
    pub(crate) fn root_closure(mut self, context: &Context) -> Attempt<Self> {
        let common = self.sides[1].common_terms(context, &self.sides[0])?;
        let mut links = Vec::new();
        for &[source, first] in &self.links {
            let mut reached = FixedBitSet::with_capacity(common.len());
            let mut pending = vec![first];
            while let Some(target) = pending.pop() {
                if !reached.put(target.index()) {
                    context.budget.spend_holding(self.links.len(), || size_of_val(&links[..]))?;
                    links.push([source, target]);
                    let next = self.links.iter().filter(|[it, _]| common[target][it.index()]);
                    pending.extend(next.map(|&[_, target]| target));
                }
            }
        }
        self.links = links.into_iter().unique().collect();
        Ok(self)
    }

    /// This relation and then `next`, each placed freely in a context.
    pub(crate) fn then(&self, context: &Context, next: &Self) -> Attempt<Self> {
        // The middle term is read by the right side of the one, and by the left side of the other.
        let common = self.sides[1].common_terms(context, &next.sides[0])?;
        let offsets = self.sides.each_ref().map(Side::len);
        let mut left = self.sides[0].beside(context, &next.sides[0])?;
        let mut right = self.sides[1].beside(context, &next.sides[1])?;
        for &[source, target] in &self.links {
            left.include(source, &common[target].ones().map(|q| q + offsets[0]).collect());
            context.spend(common[target].len())?;
        }
        for &[source, target] in &next.links {
            right.include(target + offsets[1], &column(&common.raw, source));
            context.spend(common.len())?;
        }
        left.close(context)?;
        right.close(context)?;
        let later = next.links.iter().map(|&[p, q]| [p + offsets[0], q + offsets[1]]);
        Ok(Self { sides: [left, right], links: self.links.iter().copied().chain(later).collect() })
    }
}

/// The rows that have `member`.
fn column(rows: &[FixedBitSet], member: Pattern) -> FixedBitSet {
    rows.iter().positions(|row| row[member.index()]).collect()
}
