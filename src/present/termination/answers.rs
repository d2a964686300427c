//! Says why a system terminates, or shows a loop and why it can be repeated.

use crate::goal::Termination;
use crate::present::{Diagram, Present, Prose};
use crate::proof::termination::{Loop, Terminates};

impl Present for Terminates {
    fn explain(&self, _: Termination, prose: &mut Prose) {
        self.termination.explain(prose);
    }
}

impl Present for Loop {
    fn explain(&self, _: Termination, prose: &mut Prose) {
        prose.say("It has a loop:");
        self.display(prose);
    }

    fn diagram(&self) -> Option<Diagram> {
        Some(Diagram::of(&self.derivation))
    }
}

impl Loop {
    /// Shows the steps, and why they can be taken again.
    pub(crate) fn display(&self, prose: &mut Prose) {
        prose.display_steps(&[&self.derivation]);
        let (first, last) = (self.derivation.start, self.derivation.end());
        let again = prose.terms.at(last, &self.position).unwrap_or(last);
        let relation = match (again == last, again == first) {
            (true, true) => "is the first one".to_owned(),
            (true, false) => "is an instance of the first".to_owned(),
            (false, true) => "contains the first".to_owned(),
            (false, false) => format!("contains {}, an instance of the first", prose.term(again)),
        };
        prose.say(format!("The last term {relation}, so the steps can go on for ever."));
    }
}
