//! Explains why, for rules that keep the length of a string, short strings settle all.

use crate::goal::Confluence;
use crate::present::{Present, Prose};
use crate::proof::strings::Windows;

impl Present for Windows {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        let length = self.length;
        prose.say("It rewrites strings of unary symbols, and keeps their length.");
        prose.say(format!(
            "Trying all strings shorter than {length} shows that it is confluent on those."
        ));
        if self.derivations.is_empty() {
            prose.say("Let D have no rules.");
        } else {
            prose.say("Let D have a rule from the start to the end of each of these derivations:");
            prose.list(&self.derivations, Prose::display_conversion);
        }
        prose.say(format!(
            "Trying all of length {length} shows that convertible ones have one D-normal form."
        ));
        prose.say("In a longer string, each overlap of D and each given step lies in a window of");
        prose.say(
            "that length, where D joins it. So D joins all convertible strings of that length",
        );
        prose.say("or more, provided that it terminates.");
        self.termination.explain(prose);
    }
}
