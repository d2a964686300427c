//! Proofs that one set of rules terminates relative to another.
//!
//! R/S terminates if no infinite sequence of R- and S-steps has infinitely many
//! R-steps. Rule removal (Geser 1990): if no rule increases in a monotone order,
//! those that decrease can be used only finitely often, and may be left out.

use std::borrow::Cow;

use super::{DependencyPairs, Order};
use crate::proof::text::{choice, record, tagged};
use crate::term::Rule;

/// After the removals, either no strict rule is left, or all that are left terminate together.
#[derive(Clone, Debug, Default)]
pub(crate) struct TerminationProof {
    pub(crate) removals: Vec<Removal>,
    pub(crate) rest: Option<DependencyPairs>,
}
tagged!(
    TerminationProof,
    "termination",
    |this, out| {
        out.open_field("removals");
        this.removals.write_rest(out);
        out.close();
        this.rest.write_rest(out);
    },
    |input| TerminationProof { removals: input.field("removals")?, rest: Codec::read_rest(input)? }
);

impl TerminationProof {
    /// All of `rules` decrease in `order`.
    pub(crate) fn by_one_order(order: Order, rules: &[Rule]) -> Self {
        Self { removals: vec![Removal { order, rules: rules.to_vec() }], rest: None }
    }
}

/// A proof that all rules of a goal terminate. If they decrease in one order, it need not list them.
#[derive(Clone, Debug)]
pub(crate) enum BriefTermination {
    Order(Order),
    Steps(TerminationProof),
}
choice!(BriefTermination, Order, Steps);

impl BriefTermination {
    pub(crate) fn in_full(&self, rules: &[Rule]) -> Cow<'_, TerminationProof> {
        match self {
            Self::Order(order) => Cow::Owned(TerminationProof::by_one_order(order.clone(), rules)),
            Self::Steps(proof) => Cow::Borrowed(proof),
        }
    }
}

/// No rule that is left increases in `order`, and `rules` decrease.
#[derive(Clone, Debug)]
pub(crate) struct Removal {
    pub(crate) order: Order,
    pub(crate) rules: Vec<Rule>,
}
record!(Removal, "remove", order = "order", rules = "rules");
