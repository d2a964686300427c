//! Shows and draws a counterexample for a left-linear right-ground system.

use super::introduce;
use crate::goal::{Joinability, Property};
use crate::present::{Diagram, Present, Prose};
use crate::proof::right_ground::{Counterexample, Link, Side};

impl Link {
    fn display(&self, goal: Joinability, prose: &mut Prose) {
        let [left, right] = self.ends();
        let Self::Steps(conversion) = self else {
            let peak = matches!(goal.property, Property::Unr | Property::Com);
            let arrow = if peak { "<- ... ->" } else { "<-> ... <->" };
            return prose.display_chain(left, vec![(arrow.into(), right)]);
        };
        if prose.display_fork_or_steps(conversion) && goal.has_two_systems() {
            prose.say("The first branch uses the first system, and the second branch the second.");
        }
    }
}

impl Present for Counterexample {
    fn explain(&self, goal: Joinability, prose: &mut Prose) {
        introduce(goal, prose);
        self.link.display(goal, prose);
        let ends = self.link.ends();
        let [left, right] = ends.map(|end| prose.term(end));
        let other = if goal.has_two_systems() { " of the other system" } else { "" };
        prose.say(match Side::BOTH.map(|side| self.normal.contains(&side)) {
            [true, true] => {
                return prose.say(format!("Both ends are normal forms{other}, and they differ."));
            }
            [true, _] => format!("{left} is a normal form{other}, and {right} does not reach it."),
            [_, true] => format!("{right} is a normal form{other}, and {left} does not reach it."),
            _ if other.is_empty() => format!("{left} and {right} have no common reduct."),
            _ => {
                format!("No reduct of {left} by the second system is one of {right} by the first.")
            }
        });
        if self.clash.is_root() {
            prose.say("Their root symbols differ, so that would take a step at the root.");
        } else {
            let clash = &self.clash;
            prose.say(format!(
                "Their symbols at {clash} differ, so that would take a step there or above."
            ));
        }
        prose.say(
            "But tree automata describe all that can come of such a step, and none of it helps.",
        );
    }

    fn diagram(&self) -> Option<Diagram> {
        let ends = self.link.ends();
        Some(match &self.link {
            Link::Steps(steps) => Diagram::of(steps),
            Link::Derived(_) => {
                Diagram { arrows: Vec::new(), convertible: vec![ends.into()], ends: ends.into() }
            }
        })
    }
}
