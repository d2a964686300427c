//! States the shapes of rules that make a system without overlaps confluent, linear or not.

use itertools::Itertools;

use crate::goal::Confluence;
use crate::present::{Present, Prose};
use crate::proof::nonlinear::{DepthPreserving, Shallow, SimpleRightLinear, WeaklyShallow};

const NO_OVERLAPS: &str =
    "No left sides overlap, even when repeated variables are made different from each other.";

impl Present for WeaklyShallow {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose.say(NO_OVERLAPS);
        prose.say(
            "No right side is a variable, and defined symbols occur only at the root of a side",
        );
        prose.say("or in its ground subterms. That suffices (Sakai, Oyamaguchi, Ogawa 2015).");
    }
}

impl Present for DepthPreserving {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose.say(NO_OVERLAPS);
        prose.say("No variable lies deeper on the right of a rule than anywhere on its left.");
        if !self.weights.is_empty() {
            prose.say("Here depth is the weight of the symbols above, and all weigh 1 except:");
            let signature = prose.terms.signature();
            let weighs = |&(symbol, weight)| format!("{} weighs {weight}", signature.name(symbol));
            let lines = self.weights.iter().map(weighs).collect_vec();
            prose.list(lines, |prose, line| prose.display(line));
        }
        prose.say("That suffices (Gomi, Oyamaguchi, Ohta 1998).");
    }
}

impl Present for SimpleRightLinear {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose.say(NO_OVERLAPS);
        prose.say("Each variable of a right side occurs once there, and once on the left side.");
        prose.say("That suffices (Toyama, Oyamaguchi 1995).");
    }
}

impl Present for Shallow {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose
            .say("Variables occur only just below the root of a side, and every critical pair has");
        prose.say("two equal terms. That suffices (Sakai, Ogawa 2010).");
    }
}
