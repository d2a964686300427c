//! Critical peaks: the most general ways in which two rules overlap.

use super::{MAX_SIZE, Narrower, Narrowing};
use crate::engine::{Attempt, Context, require};
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Position, Rule, Term};

/// `left <- source -> right`, by `inner` at `position` and by `outer` at the root.
/// The three terms are in canonical form, as the tuple `[source, left, right]`.
#[derive(Clone, Debug)]
pub(crate) struct Peak {
    pub(crate) source: Term,
    pub(crate) left: Term,
    pub(crate) right: Term,
    pub(crate) position: Position,
    pub(crate) inner: Rule,
    pub(crate) outer: Rule,
}

impl Peak {
    pub(crate) fn is_overlay(&self) -> bool {
        self.position.is_root()
    }

    pub(crate) fn is_trivial(&self) -> bool {
        self.left == self.right
    }

    /// The steps from the source to the left and to the right.
    pub(crate) fn branches(&self) -> [Conversion; 2] {
        [(self.left, self.position.clone(), self.inner), (self.right, Position::root(), self.outer)]
            .map(|(result, position, rule)| Conversion {
                start: self.source,
                steps: vec![Step { direction: Direction::Forward, result, position, rule }],
            })
    }
}

/// All overlaps of a rule of `inner` into a rule of `outer`, bar those of a rule with itself at the root.
pub(crate) fn peaks(context: &mut Context, inner: &[Rule], outer: &[Rule]) -> Attempt<Vec<Peak>> {
    require(outer.iter().all(|rule| context.terms.size(rule.lhs) <= MAX_SIZE))?;
    let terms = &mut *context.terms;
    let first = terms.variable_above(outer.iter().flat_map(|rule| rule.sides()));
    let copies = inner.iter().filter_map(|&rule| {
        let copy = (!terms.is_variable(rule.lhs)).then(|| rule.renamed_from(terms, first))?;
        Some((copy.lhs, (rule, copy.rhs)))
    });
    let copies = copies.collect();
    let (narrower, mut peaks) = (Narrower::new(terms, copies), Vec::new());
    for &outer in outer {
        for Narrowing { position, unifier, value: (inner, rhs) } in
            narrower.anywhere(context, outer.lhs)?
        {
            if inner == outer && position.is_root() {
                continue;
            }
            let terms = &mut *context.terms;
            context.budget.afford(terms.bytes() + peaks.capacity() * size_of::<Peak>())?;
            let [source, contractum, right] =
                [outer.lhs, rhs, outer.rhs].map(|side| terms.substitute(side, &unifier));
            let left =
                terms.replace(source, &position, contractum).expect("instances keep positions");
            let [source, left, right] = terms.canonical([source, left, right]);
            peaks.push(Peak { source, left, right, position, inner, outer });
        }
    }
    Ok(peaks)
}
