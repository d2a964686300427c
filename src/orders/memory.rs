//! Remembers what the searches for an order have found, as each turn asks much the same again.
//!
//! Invariant: a search that the budget cut short is not kept as a failure.

use super::orient::{Demand, Shape};
use crate::engine::{Attempt, Context, Recollections, Spelling};
use crate::proof::termination::Order;
use crate::term::Terms;

#[derive(Clone, Debug)]
pub(super) enum Finding {
    /// An order, and the places of the wanted rules that decrease in it.
    Found(Order, Vec<usize>),
    Impossible,
    /// The conflicts that this effort allows were not enough.
    TooHard(u32),
}

/// A demand, in a form that outlives its store.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    rules: Spelling,
    monotone: bool,
}

impl Key {
    /// None if the demand is too large to keep.
    pub(super) fn of(terms: &Terms, demand: Demand) -> Option<Self> {
        let rules = Spelling::of(terms, &[demand.wanted, demand.others])?;
        Some(Self { rules, monotone: demand.monotone })
    }
}

type Findings = Recollections<(Key, Shape), Finding>;

/// What `search` finds, or has found before with at least this effort.
pub(super) fn recall_or(
    context: &mut Context,
    key: Option<&Key>,
    shape: Shape,
    search: impl FnOnce(&mut Context) -> Attempt<Finding>,
) -> Attempt<Finding> {
    let Some(key) = key else { return search(context) };
    let entry = (key.clone(), shape);
    match context.memo.table::<Findings>().get(&entry) {
        Some(&Finding::TooHard(tried)) if tried < context.effort => {}
        Some(finding) => return Ok(finding.clone()),
        None => {}
    }
    let finding = search(context)?;
    context.memo.table::<Findings>().keep(key.rules.bytes(), entry, finding.clone());
    Ok(finding)
}
