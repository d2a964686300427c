//! Shows and draws the steps that refute NFP, UNC or UNR.

use crate::goal::{Ends, Plain};
use crate::present::{Diagram, Present, Prose};
use crate::proof::Conversion;
use crate::proof::normal_forms::{TwoNormalForms, Unreachable};
use crate::term::Rule;

impl Present for TwoNormalForms {
    fn explain(&self, _: Plain, prose: &mut Prose) {
        display(&self.conversion, prose);
        prose.say("Both ends are normal forms, and they differ.");
    }

    fn diagram(&self) -> Option<Diagram> {
        Some(Diagram::of(&self.conversion))
    }
}

impl Present for Unreachable {
    fn explain(&self, goal: Plain, prose: &mut Prose) {
        let ends = Self::ends(&self.conversion, goal.rules);
        display(&self.conversion, prose);
        let [term, normal] = ends.terms.map(|term| prose.term(term));
        prose.say(format!("So {term} is convertible to the normal form {normal}."));
        prose.say(format!("But {term} does not rewrite to {normal}."));
        self.reason.explain(ends, prose);
    }

    fn diagram(&self) -> Option<Diagram> {
        Some(Diagram::of(&self.conversion))
    }
}

fn display(conversion: &Conversion, prose: &mut Prose) {
    prose.say("These steps connect two terms:");
    prose.display_fork_or_steps(conversion);
}

impl Unreachable {
    /// The end of the conversion with `rules`, and its start, which stays as it is.
    fn ends<'a>(conversion: &Conversion, rules: &'a [Rule]) -> Ends<'a> {
        Ends { terms: [conversion.end(), conversion.start], systems: [rules, &[]] }
    }
}
