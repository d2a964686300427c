//! Explains the strategy that takes convertible strings to the same string in one pass.

use crate::goal::Confluence;
use crate::present::{Present, Prose, count};
use crate::proof::strings::{Move, Sweep};

impl Present for Sweep {
    fn explain(&self, _goal: Confluence, prose: &mut Prose) {
        let hold =
            |it: &Move| (prose.terms.size(it.derivation.end()) - 1).saturating_sub(it.passed);
        let held = count(self.moves.iter().map(hold).max().unwrap_or(0), "symbol");
        prose.say("All symbols are unary, so terms are strings. Sweep through one from the root down: after");
        prose.say(format!(
            "each symbol, rewrite what is in hand, and keep its last {held} in hand."
        ));
        let mut rewriting =
            self.moves.iter().filter(|it| !it.derivation.steps.is_empty()).peekable();
        if rewriting.peek().is_some() {
            prose.say("These are the derivations to use; any other hand stays as it is:");
            prose.list(rewriting, |prose, it| prose.display_conversion(&it.derivation));
        }
        prose.say("Whatever is in hand, sweeping on through either side of a rule has the same");
        prose.say("result. So the sweep rewrites convertible strings to the same string.");
    }
}
