//! The prose of the data in `proof::ground::survey`.

use crate::goal::Property;
use crate::present::{Prose, count};
use crate::proof::ground::Survey;

impl Survey {
    pub(super) fn explain(&self, asked: Property, prose: &mut Prose) {
        let (classes, normal) = (count(self.classes, "class"), self.normal);
        prose
            .say(format!("After currying, its subterms fall into {classes} of convertible terms."));
        let (scope, conditions): (String, &[&str]) = match self.property {
            Property::Cr => (
                "in every class".into(),
                &[
                    "any two subterms are joinable;",
                    "the terms that never rewrite to a subterm have convertible arguments;",
                    "if there are such terms, every subterm rewrites to one with such arguments.",
                ],
            ),
            Property::Nfp => (
                format!("in each class with a normal form ({normal} of them)"),
                &[
                    "that normal form is the only one;",
                    "every subterm rewrites to it;",
                    "a term that never rewrites to a subterm has arguments convertible to its own.",
                ],
            ),
            Property::Unr => (
                format!(
                    "in each class that may have several normal forms ({} of them)",
                    self.exact
                ),
                &[
                    "no subterm rewrites to two normal forms;",
                    "the normal form of a subterm shares no ancestor with another normal form.",
                ],
            ),
            _ => (
                format!("in each class with a normal form ({normal} of them)"),
                &["that normal form is the only one."],
            ),
        };
        prose.say(format!("By Felgenhauer (2018), {} holds because {scope}:", self.property));
        conditions.iter().for_each(|condition| prose.display(condition));
        if self.property == Property::Unc && asked == Property::Unr {
            prose.say("UNC implies UNR.");
        }
    }
}
