//! Remembers what the searches for an order have found.
//!
//! Each round of the portfolio, and each method within it, asks much the same questions in a
//! store of its own. So a question is kept by the structure of its rules, and not by their ids.
//!
//! Invariant: nothing that depends on the clock is kept as a failure.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::orient::{Demand, Shape};
use crate::engine::Attempt;
use crate::proof::termination::Order;
use crate::term::{Head, Term, Terms};

/// Questions about more symbols than this are not kept.
const MAX_SIZE: usize = 4_000;
/// All is forgotten when the questions that were entered add up to so many words.
const MAX_WORDS: usize = 1 << 20;

#[derive(Clone, Debug)]
pub(super) enum Finding {
    /// An order, and the places of the wanted rules that decrease in it.
    Found(Order, Vec<usize>),
    Impossible,
    /// The conflicts that this effort allows were not enough.
    TooHard(u32),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Question(Arc<[u32]>);

#[derive(Default)]
struct Memory {
    findings: FxHashMap<(Question, Shape), Finding>,
    words: usize,
}

static MEMORY: LazyLock<Mutex<Memory>> = LazyLock::new(Mutex::default);

/// Spells out a demand in prefix notation, unless it is too large to keep.
pub(crate) fn question(terms: &Terms, demand: Demand) -> Option<Question> {
    let mut words = vec![u32::from(demand.monotone), demand.wanted.len() as u32];
    let (mut pending, mut variables): (Vec<Term>, Vec<_>) = Default::default();
    for rule in demand.wanted.iter().chain(demand.others) {
        pending.extend(rule.sides());
        variables.clear();
        while let Some(term) = pending.pop() {
            (words.len() < 2 * MAX_SIZE).then_some(())?;
            let arguments = terms.arguments(term);
            pending.extend(arguments);
            words.extend(match terms.head(term) {
                Head::Symbol(symbol) => [symbol.raw(), arguments.len() as u32],
                Head::Variable(variable) => {
                    let first = variables.iter().position(|&it| it == variable);
                    variables.push(variable);
                    [first.unwrap_or(variables.len() - 1) as u32, u32::MAX]
                }
            });
        }
    }
    Some(Question(words.into()))
}

/// What `search` finds, or has found before with at least this effort.
pub(super) fn recall_or(
    question: Option<&Question>,
    shape: Shape,
    effort: u32,
    search: impl FnOnce() -> Attempt<Finding>,
) -> Attempt<Finding> {
    let Some(question) = question else { return search() };
    let (key, lock) =
        ((question.clone(), shape), || MEMORY.lock().unwrap_or_else(PoisonError::into_inner));
    let known = lock().findings.get(&key).cloned();
    match known {
        Some(Finding::TooHard(tried)) if tried < effort => {}
        Some(finding) => return Ok(finding),
        None => {}
    }
    let (finding, mut memory) = (search()?, lock());
    if memory.words > MAX_WORDS {
        *memory = Memory::default();
    }
    memory.words += question.0.len();
    memory.findings.insert(key, finding.clone());
    Ok(finding)
}
