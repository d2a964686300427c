//! Decides first-order formulas about left-linear right-ground systems (after Dauchet, Tison 1990).
//!
//! Each atom is a relation that a tuple automaton accepts, and those are closed under the
//! connectives and quantifiers. A closed formula thus comes down to whether an automaton is empty.
//!
//! | Step | File |
//! |---|---|
//! | each relation as a transducer | `structure` |
//! | a formula as a block: `exists` before a conjunction of literals | `evaluate` |
//! | the variables of a block, one by one | `eliminate`, `substitute`, `literal` |
//! | terms that show why | `witness` |
//! | the steps between those terms | `facts`, `derivation` |
//! | a smallest system of which a formula holds | `synthesis` |
//!
//! Cost: each alternation of quantifiers can take an exponential.

mod derivation;
mod eliminate;
mod evaluate;
mod facts;
mod literal;
mod structure;
mod substitute;
mod synthesis;
mod witness;

pub(crate) use synthesis::{Candidate, Space, models};

use structure::Structure;

use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::formula::Sentence;
use crate::proof::first_order::Decision;
use crate::term::Rule;
use crate::term::meter::{self, Ticks};

/// Saying why may take so many times the work of deciding, and about a second besides.
const EXPLAINING: Ticks = 20;
const SECOND: Ticks = 200_000_000;

/// Whether the sentence holds of these left-linear right-ground systems, and why.
pub(crate) fn decide(
    sentence: &Sentence,
    systems: &[Vec<Rule>],
    context: &mut Context,
) -> Attempt<Decision> {
    let start = meter::reading();
    let mut structure = Structure::new(context.terms, sentence, systems);
    let holds = structure.holds(context, &sentence.formula)?;

    let allowance = (meter::reading() - start).saturating_mul(EXPLAINING).saturating_add(SECOND);
    let explain = |context: &mut Context| structure.reasons(context, &sentence.formula, holds);
    match context.with_ticks(allowance, explain) {
        Ok(reasons) => Ok(Decision { holds, reasons: Some(reasons) }),
        Err(GaveUp::Exhausted | GaveUp::Memory) => Ok(Decision { holds, reasons: None }),
        // A witness has failed its replay, so the answer is in doubt too.
        Err(GaveUp::Hopeless) => Err(GaveUp::Hopeless),
    }
}
