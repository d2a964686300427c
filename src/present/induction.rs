//! Explains ground confluence by cases on the variables, and by lemmas proved by induction.

use itertools::Itertools;

use super::{Present, Prose};
use crate::goal::Plain;
use crate::proof::Conversion;
use crate::proof::induction::{Cases, Induction, Lemma};
use crate::term::Rule;

impl Cases {
    /// The steps of each case that has some, from left to right.
    pub(crate) fn conversions(&self) -> Vec<&Conversion> {
        match self {
            Self::Split(split) => split.branches.iter().flat_map(|it| it.1.conversions()).collect(),
            Self::Reducible(_) => Vec::new(),
            Self::Steps(steps) => vec![steps],
        }
    }

    fn display(&self, kept: &[Rule], prose: &mut Prose) {
        let kept = kept.iter().map(|rule| rule.canonical(prose.terms)).collect_vec();
        prose.list(self.conversions(), |prose, conversion| {
            let links = conversion.steps.iter().map(|step| {
                let by_rule = kept.contains(&step.rule.canonical(prose.terms));
                let arrow = crate::proof::text::Word::word(step.direction);
                (if by_rule { arrow } else { "=" }.to_owned(), step.result)
            });
            let links = links.collect();
            prose.display_chain(conversion.start, links);
        });
    }
}

impl Present for Induction {
    fn explain(&self, _goal: Plain, prose: &mut Prose) {
        if self.lemmas.is_empty() {
            prose.say("It terminates.");
        } else {
            prose.say("These of its rules terminate:");
            prose.display_rules(&self.kept);
        }
        self.termination.explain(prose);
        if !self.defined.is_empty() {
            let names = self.defined.iter().map(|it| prose.terms.head_name(it.term)).join(", ");
            prose.say(format!(
                "No ground normal form contains {names}, so the cases below leave those out."
            ));
        }
        if self.peaks.is_empty() {
            prose.say("There is no critical pair with different sides.");
        }
        prose.list(&self.peaks, |prose, peak| {
            let [left, right] = [peak.left, peak.right].map(|end| prose.term(end));
            if peak.cases.conversions().is_empty() {
                return prose
                    .say(format!("The critical pair {left} = {right} has no ground instance."));
            }
            prose.say(format!("The critical pair {left} = {right} joins on ground normal forms:"));
            peak.cases.display(&self.kept, prose);
        });
        if self.lemmas.is_empty() {
            return;
        }
        prose.say(
            "So these rules are ground confluent. The others add no ground conversion, as they",
        );
        prose
            .say("are among the equations below. A step = uses an earlier one, or the hypothesis.");
        prose.list(&self.lemmas, |prose, Lemma { equation, cases }| {
            let [left, right] = equation.sides().map(|side| prose.term(side));
            let how = match cases {
                Cases::Split(split) => {
                    format!(
                        ", by induction on {}",
                        prose.terms.signature().variable_name(split.variable)
                    )
                }
                _ => String::new(),
            };
            prose.say(format!("{left} = {right}{how}:"));
            cases.display(&self.kept, prose);
        });
    }
}
