//! The prose of `two-normal-forms` and `unreachable-normal-form`.

use crate::goal::{Ends, Plain};
use crate::present::{Diagram, Present, Prose};
use crate::proof::normal_forms::{TwoNormalForms, Unreachable};
use crate::proof::{Conversion, Direction};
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
        prose.say("But it does not rewrite to it.");
        self.reason.explain(ends, prose);
    }

    fn diagram(&self) -> Option<Diagram> {
        Some(Diagram::of(&self.conversion))
    }
}

/// Shows a fork as its two branches, and any other conversion as it is.
fn display(conversion: &Conversion, prose: &mut Prose) {
    let top = conversion.steps.iter().take_while(|it| it.direction == Direction::Backward).count();
    let (up, down) = conversion.steps.split_at(top);
    if up.is_empty() || down.iter().any(|step| step.direction == Direction::Backward) {
        return prose.display_conversion(conversion);
    }
    let left = Conversion { start: conversion.start, steps: up.to_vec() }.reversed();
    prose.display_conversion(&left);
    prose.display_conversion(&Conversion { start: left.start, steps: down.to_vec() });
}

impl Unreachable {
    /// The end of the conversion with `rules`, and its start, which stays as it is.
    fn ends<'a>(conversion: &Conversion, rules: &'a [Rule]) -> Ends<'a> {
        Ends { terms: [conversion.end(), conversion.start], systems: [rules, &[]] }
    }
}
