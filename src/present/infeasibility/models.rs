//! The prose of models, and the prose and CPF of `co-rewrite-pair`.

use itertools::Itertools;

use super::{display_query, nonreachability};
use crate::goal::Infeasibility;
use crate::present::disproof::display_operations;
use crate::present::{Cpf, Present, Prose, Written};
use crate::proof::Direction;
use crate::proof::infeasibility::{CoRewritePair, FiniteModel, LinearMap, LinearModel, Trend};

impl Present for FiniteModel {
    fn explain(&self, goal: Infeasibility, prose: &mut Prose) {
        display_operations(self.size, &self.operations, prose);
        let changes =
            self.order.iter().map(|(a, b)| format!("{} to {}", a.index(), b.index())).join(", ");
        prose.say(match self.order[..] {
            [] => "Where its conditions hold, no rule changes a value.".into(),
            _ => format!("Where its conditions hold, a rule in any context changes a value only from {changes}."),
        });
        display_query("Then no values of the variables allow", goal, prose);
    }
}

impl Present for LinearModel {
    fn explain(&self, goal: Infeasibility, prose: &mut Prose) {
        prose.say("Give each term a natural number as its value, with");
        prose.list(&self.maps, |prose, map| {
            let line = map.equation(prose);
            prose.display(line);
        });
        let verb = match self.trend {
            Trend::Falling => "raises",
            Trend::Rising => "lowers",
            Trend::Constant => "changes",
        };
        prose.say(format!("Where its conditions hold, no rule {verb} a value."));
        display_query("Then no values of the variables allow", goal, prose);
    }
}

impl LinearMap {
    /// As in `[f](x1,x2) = 2*x1 + x2 + 1`.
    fn equation(&self, prose: &Prose) -> String {
        let summand = |(&coefficient, number)| match coefficient {
            0 => None,
            1 => Some(format!("x{number}")),
            _ => Some(format!("{coefficient}*x{number}")),
        };
        let mut summands = self.coefficients.iter().zip(1..).filter_map(summand).collect_vec();
        if self.constant > 0 || summands.is_empty() {
            summands.push(self.constant.to_string());
        }
        let arguments = match self.coefficients.len() {
            0 => String::new(),
            arity => format!("({})", (1..=arity).map(|number| format!("x{number}")).join(",")),
        };
        format!(
            "[{}]{arguments} = {}",
            prose.terms.signature().name(self.symbol),
            summands.join(" + ")
        )
    }
}

impl Present for CoRewritePair {
    fn explain(&self, goal: Infeasibility, prose: &mut Prose) {
        self.order.explain(prose);
        let [source, target] = goal.query[self.condition].sides().map(|side| prose.term(side));
        let (verb, place) = match self.direction {
            Direction::Forward => ("increases", "above"),
            Direction::Backward => ("decreases", "below"),
        };
        prose.say(format!("No rule {verb}, even without its conditions. But {target} is {place} {source}, in every instance, and so is never reached from it."));
    }

    fn cpf(&self, goal: Infeasibility, cpf: &mut Cpf) -> Written {
        cpf.element("infeasibleEquation", |cpf| {
            cpf.equation(goal.query[self.condition])?;
            nonreachability(self.direction, cpf, |cpf| {
                cpf.element("nonreachableCorewritePair", |cpf| self.order.cpf(&[], cpf))
            })
        })
    }
}
