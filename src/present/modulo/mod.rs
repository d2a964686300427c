//! Explains the proofs that treat some rules as equations, and the derived rules that they share.

mod ac;
mod order;
mod reversible;

use super::Prose;
use crate::proof::Conversion;

pub(in crate::present) fn explain_lemmas(lemmas: &[Conversion], prose: &mut Prose) {
    if !lemmas.is_empty() {
        prose.say("The first term of each of these derivations rewrites to the last,");
        prose.say("so adding that as a rule does not change what a term can reach:");
        prose.list(lemmas, Prose::display_conversion);
    }
}
