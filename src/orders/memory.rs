//! Remembers what the searches for an order have found, as each turn asks much the same again.
//!
//! Invariant: a search that the budget cut short is not kept as a failure.

use rustc_hash::FxHashMap;

use super::orient::{Demand, Shape};
use crate::engine::{Attempt, Context, Spelling};
use crate::proof::termination::Order;
use crate::term::Terms;

/// All is forgotten when the demands that were entered add up to this, to bound the memory.
const MAX_BYTES: usize = 1 << 21;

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

#[derive(Default)]
struct Findings {
    known: FxHashMap<(Key, Shape), Finding>,
    bytes: usize,
}

/// What `search` finds, or has found before with at least this effort.
pub(super) fn recall_or(
    context: &mut Context,
    key: Option<&Key>,
    shape: Shape,
    search: impl FnOnce(&mut Context) -> Attempt<Finding>,
) -> Attempt<Finding> {
    let Some(key) = key else { return search(context) };
    let entry = (key.clone(), shape);
    match context.memo.table::<Findings>().known.get(&entry) {
        Some(&Finding::TooHard(tried)) if tried < context.effort => {}
        Some(finding) => return Ok(finding.clone()),
        None => {}
    }
    let finding = search(context)?;
    let findings = context.memo.table::<Findings>();
    if findings.bytes > MAX_BYTES {
        *findings = Findings::default();
    }
    findings.bytes += key.rules.bytes();
    findings.known.insert(entry, finding.clone());
    Ok(finding)
}
