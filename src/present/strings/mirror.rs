//! Shows the rules of a string system read backwards, and the proof about those.

use crate::goal::Confluence;
use crate::present::{Present, Prose};
use crate::proof::strings::Mirror;

impl Present for Mirror {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose.say("The rules rewrite strings, so it changes nothing to read each side backwards:");
        prose.display_rules(&self.rules);
        prose.subproof("This mirror image", Confluence::of(&self.rules), &self.proof);
    }
}
