//! Explains the criteria that rest on termination. Here is how they show pairs and subsystems.

mod closing_system;
mod knuth_bendix;
mod pair_system;

use itertools::Itertools;

use super::Prose;
use crate::proof::closing::Closing;
use crate::term::Rule;

/// Says `claim` of some pairs and shows their closings, an overlay in one of its two orders.
pub(in crate::present) fn display_closings(prose: &mut Prose, claim: &str, closings: &[Closing]) {
    if closings.is_empty() {
        return prose.say(format!("{claim}, as there is none with different ends."));
    }
    prose.say(format!("{claim}:"));
    let ends = |Closing { peak, .. }: &&Closing| {
        (peak.source, peak.left.min(peak.right), peak.left.max(peak.right))
    };
    Closing::display_all(&closings.iter().unique_by(ends).cloned().collect_vec(), prose);
}

/// Gives a subsystem its name.
pub(in crate::present) fn display_subsystem(prose: &mut Prose, name: &str, rules: &[Rule]) {
    if rules.is_empty() {
        return prose.say(format!("Let {name} be the empty subsystem."));
    }
    prose.say(format!("Let {name} be the subsystem"));
    prose.display_rules(rules);
}
