//! The evidence for the result of a completion. It is checked at once, and has no certificate text.

use super::Conversion;
use super::terminating::KnuthBendix;
use crate::term::Rule;

/// `rules` are reduced, terminating and confluent, and have the conversions of some equations.
#[derive(Clone, Debug)]
pub(crate) struct Completed {
    pub(crate) rules: Vec<Rule>,
    /// Each uses the equations and the lemmas before it. Each rule leads from the start of one to
    /// its end.
    pub(crate) lemmas: Vec<Conversion>,
    /// For each equation in turn, a conversion by the rules between its sides.
    pub(crate) valleys: Vec<Conversion>,
    pub(crate) proof: KnuthBendix,
}
