//! Shows the order in which rules terminate modulo associativity and commutativity.

use itertools::Itertools;

use crate::present::Prose;
use crate::proof::modulo::{AcOrder, Theory};

impl AcOrder {
    pub(super) fn explain(&self, theory: &Theory, prose: &mut Prose) {
        let kind = if theory.is_empty() { "" } else { "AC-" };
        let name = |f| prose.terms.signature().name(f);
        let reversed = match self {
            Self::Relative(termination) => return termination.explain(prose),
            Self::Rpo(order) => {
                let precedence = order.precedence.iter().map(|&f| name(f)).join(" > ");
                prose.say(format!("Each decreases in the {kind}RPO with this precedence:"));
                prose.display(precedence);
                &order.reversed
            }
            Self::Kbo(order) => {
                let precedence = order.precedence.iter().map(|&(f, _)| name(f)).join(" > ");
                let weight = |&(f, weight)| format!("w({}) = {weight}", name(f));
                let weights = order.precedence.iter().map(weight).join(", ");
                prose.say(format!(
                    "Each decreases in the {kind}KBO with this precedence and these weights:"
                ));
                prose.display(precedence);
                prose.display(format!("{weights}, and {} for a variable", order.variable_weight));
                &order.reversed
            }
        };
        if !reversed.is_empty() {
            let names = reversed.iter().map(|&f| prose.terms.signature().name(f)).join(" and ");
            prose.say(format!("The arguments of {names} are compared from the right."));
        }
    }
}
