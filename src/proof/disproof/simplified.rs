//! Reasons that make the question simpler, and then give another reason.

use super::Apart;
use crate::proof::text::{record, row};
use crate::term::{Rule, Term, Variable};

/// Instances of joinable terms are joinable, so it is enough to keep one instance apart.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub(crate) bindings: Vec<(Variable, Term)>,
    pub(crate) reason: Apart,
}
row!(Instance, "instance", bindings, reason);

/// For each end, the rules that can apply to one of its reducts.
#[derive(Clone, Debug)]
pub(crate) struct UsableRules {
    pub(crate) left: Vec<Rule>,
    pub(crate) right: Vec<Rule>,
    pub(crate) reason: Apart,
}
record!(UsableRules, "usable-rules", left = "left", right = "right", reason = "reason");
