//! Explains the proofs that rest on few terms being able to reach a normal form.

use itertools::Itertools;

use crate::goal::{Plain, Property};
use crate::present::{Present, Prose, count};
use crate::proof::normal_forms::{Class, DeadEnds, FewNormalForms};
use crate::term::{Rule, Terms};

impl Present for FewNormalForms {
    fn explain(&self, goal: Plain, prose: &mut Prose) {
        if self.classes.is_empty() {
            prose.say("Every right side is reducible, so no step leads to a normal form.");
            return prose.say("A normal form is therefore convertible only to itself.");
        }
        let used = prose.terms.symbols(goal.rules.iter().flat_map(|rule| rule.sides()));
        let is_left_linear = goal.rules.iter().all(|rule| rule.is_left_linear(prose.terms));
        if used.len() < prose.terms.signature().declared().len()
            && (is_left_linear || goal.property != Property::Nfp)
        {
            prose.say("Symbols that these rules lack make no difference here, and are left aside.");
        }
        prose.say("Up to renaming, only these normal forms contain an instance of a right side:");
        prose.list(&self.classes, |prose, Class { normal, others }| {
            let (normal, others) = (prose.term(*normal), count(others.len(), "other term"));
            prose.display(format!("{normal}, which is convertible to {others}"));
        });
        prose.say("Each of those terms rewrites to its normal form. Any other normal form is");
        prose.say("convertible only to itself.");
    }
}

impl Present for DeadEnds {
    fn explain(&self, goal: Plain, prose: &mut Prose) {
        let live = self.live_rules(prose.terms, goal.rules);
        let names = self.symbols.iter().map(|&it| prose.terms.signature().name(it).to_owned());
        let names = names.collect_vec();
        prose.say("A term with one of these symbols is reducible, and so are all its reducts:");
        prose.list(names, |prose, name| prose.display(name));
        prose.say(format!("That leaves {} on the way to normal forms.", count(live.len(), "rule")));
        prose.display_rules(&live);
        prose.subproof("This part", Plain::new(goal.property, &live), &self.proof);
    }
}

impl DeadEnds {
    fn live_rules(&self, terms: &Terms, rules: &[Rule]) -> Vec<Rule> {
        let live =
            |rule: &Rule| terms.symbols([rule.rhs]).iter().all(|f| !self.symbols.contains(f));
        rules.iter().copied().filter(live).collect()
    }
}
