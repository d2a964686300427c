//! Explains why a left side may repeat a variable that stands only for terminating data.

use crate::goal::Confluence;
use crate::present::{Present, Prose};
use crate::proof::closing::Closing;
use crate::proof::nonlinear::QuasiLeftLinear;
use crate::proof::transform::Typing;

impl Present for QuasiLeftLinear {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        Typing::display_all(&self.types, prose);
        prose.say("Call the terms of sort 0 data. Only data are compared by a left side, and the");
        prose.say("rules for data terminate. With data in normal form and read as constants, the");
        prose.say("other rules are left-linear and almost parallel closed.");
        Closing::display_all(&self.closings, prose);
        prose.say("It remains to show that the rules for data terminate.");
        self.termination.explain(prose);
    }
}
