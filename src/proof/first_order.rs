//! Why a first-order formula holds or fails. This is for readers only: it has no certificate text.

use super::{Conversion, Proof};
use crate::goal::Property;
use crate::term::{Rule, Term};

#[derive(Debug)]
pub(crate) struct Decision {
    pub(crate) holds: bool,
    /// There are none if finding them took too much work.
    pub(crate) reasons: Option<Vec<Reason>>,
}

#[derive(Debug)]
pub(crate) enum Reason {
    Witness(Witness),
    Fact(Fact),
    /// A predicate or a property, with the reasons from its definition.
    Named {
        text: String,
        holds: bool,
        reasons: Vec<Reason>,
    },
    /// A decider's answer about the first system, or for COM about both.
    Decided {
        property: Property,
        systems: [Vec<Rule>; 2],
        proof: Proof,
    },
}

/// Terms for a true `exists` or a false `forall`.
#[derive(Debug)]
pub(crate) struct Witness {
    pub(crate) is_counterexample: bool,
    /// Each with the name of its variable.
    pub(crate) terms: Vec<(String, Term)>,
    pub(crate) facts: Vec<Fact>,
}

/// An atom or a predicate, about given terms.
#[derive(Debug)]
pub(crate) struct Fact {
    pub(crate) text: String,
    pub(crate) holds: bool,
    pub(crate) steps: Option<Conversion>,
}
