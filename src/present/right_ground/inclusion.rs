//! Outlines the search by which a left-linear right-ground system has no counterexample.

use super::introduce;
use crate::goal::{Joinability, Property};
use crate::present::{Present, Prose, count};
use crate::proof::right_ground::{Inclusion, Mode, Side};
use crate::term::Term;

impl Present for Inclusion {
    fn explain(&self, goal: Joinability, prose: &mut Prose) {
        introduce(goal, prose);
        let (premise, ends) = match goal.property {
            Property::Cr => ("conversion", "terms that do not join"),
            Property::Gcr => ("conversion", "ground terms that do not join"),
            Property::Nfp => ("conversion", "a normal form and a term that does not reach it"),
            Property::Unc => ("conversion", "different normal forms"),
            Property::Unr => ("peak", "different normal forms"),
            Property::Com => ("peak", "terms that the other systems do not join"),
            _ => return,
        };
        prose.say(format!(
            "A smallest counterexample would be a {premise} with a step at the root,"
        ));
        prose.say(format!("between {ends}."));
        if self.samples.is_empty() {
            return prose.say("But no rule applies to any term in question.");
        }
        prose.say("The terms at the ends of such steps fall into the sets below, where _ is any term. A set");
        prose.say("may be infinite, but it is enough to try its hardest members, which join with the fewest");
        prose.say("other terms:");
        let sorted = goal.property == Property::Gcr && prose.terms.signature().is_sorted();
        let wildcard = prose.terms.signature_mut().auxiliary("_", 0);
        let wildcard = prose.terms.apply(wildcard, &[]);
        prose.list(self.samples.iter().filter(|it| it.side == Side::Left), |prose, samples| {
            let pattern = show_pattern(samples.language.1, wildcard, prose);
            let set = match (samples.language.0, premise) {
                (Mode::Any, _) if sorted => format!("of the sort of {pattern}"),
                (Mode::Any, _) => "any term".into(),
                (_, "conversion") => format!("convertible to {pattern}"),
                (Mode::Reaches, _) => format!("reducts of {pattern}"),
                (Mode::Meets, _) => format!("at a peak with {pattern}"),
            };
            let mut terms: Vec<_> =
                samples.terms.iter().take(4).map(|&it| prose.term(it)).collect();
            match samples.terms.len() {
                0 => terms.push("nothing, as it has no normal form".into()),
                1..=4 => {}
                all => terms.push(format!("and {} more", all - 4)),
            }
            prose.display(format!("{set}:  try {}", terms.join(", ")));
        });
        prose.say(format!(
            "Comparing these from the root down, for {} of sets, finds no counterexample.",
            count(self.pairs.len(), "pair")
        ));
    }
}

fn show_pattern(pattern: Term, wildcard: Term, prose: &mut Prose) -> String {
    let shown = prose.terms.map(pattern, |terms, part| terms.is_variable(part).then_some(wildcard));
    prose.term(shown)
}
