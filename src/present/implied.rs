//! Says that a stronger property holds or a weaker one fails, and goes on with that proof.

use super::{Diagram, Present, Prose};
use crate::goal::{Plain, Property};
use crate::proof::{Argument, Implied, Verdict};

impl Present for Implied {
    fn explain(&self, goal: Plain, prose: &mut Prose) {
        let (asked, shown) = (goal.property, self.property);
        let name = match shown {
            Property::Cr => "confluence (CR)",
            Property::Nfp => "the normal form property (NFP)",
            Property::Unc => "unique normal forms with respect to conversion (UNC)",
            Property::Unr => "unique normal forms with respect to reduction (UNR)",
            Property::Gcr => "ground confluence (GCR)",
            other => other.name(),
        };
        prose.say(match self.verdict() {
            Verdict::Yes => format!("It even has {name}, which implies {asked}."),
            Verdict::No => format!("It does not even have {name}, which {asked} implies."),
        });
        self.proof.explain(Plain::new(shown, goal.rules), prose);
    }

    fn diagram(&self) -> Option<Diagram> {
        self.proof.diagram()
    }
}
