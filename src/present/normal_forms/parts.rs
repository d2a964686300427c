//! Explains a split into parts without a common symbol, for NFP, UNC and UNR.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::goal::{Plain, Property};
use crate::present::{Present, Prose, count};
use crate::proof::normal_forms::DisjointParts;
use crate::proof::{Argument, Verdict};
use crate::term::Rule;

impl Present for DisjointParts {
    fn explain(&self, goal: Plain, prose: &mut Prose) {
        let property = goal.property;
        prose.say(match (self.verdict(), property) {
            (Verdict::Yes, Property::Unc) => "It falls into parts that share no symbol.",
            (Verdict::Yes, _) => "It is left-linear, and falls into parts that share no symbol.",
            (Verdict::No, Property::Unc) => "A part of it shares no symbol with the rest.",
            (Verdict::No, _) => "A left-linear part of it shares no symbol with the rest.",
        });
        let source = match property {
            Property::Unc => " (Middeldorp 1989)",
            Property::Unr => " (Marchiori 1996)",
            _ => "",
        };
        prose.say(match self.verdict() {
            Verdict::Yes => format!("So it has {property} if all parts have it{source}."),
            Verdict::No => format!("So it lacks {property} if that part lacks it{source}."),
        });
        prose.list(&self.parts, |prose, part| {
            let symbols: FxHashSet<_> = part.symbols.iter().collect();
            let is_inside =
                |rule: &Rule| prose.terms.root(rule.lhs).is_some_and(|it| symbols.contains(&it));
            let rules = goal.rules.iter().copied().filter(is_inside).collect_vec();
            prose.say(format!("A part with {}:", count(rules.len(), "rule")));
            prose.display_rules(&rules);
            prose.subproof("This part", Plain::new(property, &rules), &part.proof);
        });
    }
}
