//! States the conditions that a ground system was found to meet, in place of the evidence.

use crate::goal::Property;
use crate::present::{Prose, count};
use crate::proof::ground::Survey;

impl Survey {
    pub(super) fn explain(&self, asked: Property, prose: &mut Prose) {
        let (classes, normal) = (count(self.classes, "class"), self.normal);
        prose.say("There are infinitely many terms, but it is enough to look at the subterms of the rules,");
        prose.say(
            "where f(a) counts as a subterm of f(a,b). Put convertible ones in the same class.",
        );
        let (scope, conditions): (String, &[&str]) = match self.property {
            Property::Cr => (
                "in each".into(),
                &[
                    "any two subterms are joinable;",
                    "the terms that never rewrite to a subterm have convertible arguments;",
                    "if there are such terms, every subterm rewrites to one with such arguments.",
                ],
            ),
            Property::Nfp => (
                format!("in each with a normal form ({normal})"),
                &[
                    "that normal form is the only one;",
                    "every subterm rewrites to it;",
                    "a term that never rewrites to a subterm has arguments convertible to its own.",
                ],
            ),
            Property::Unr => (
                format!("in each that may have two normal forms ({})", self.exact),
                &[
                    "no subterm rewrites to two normal forms;",
                    "no term rewrites both to the normal form of a subterm and to another one.",
                ],
            ),
            _ => (
                format!("in each with a normal form ({normal})"),
                &["that normal form is the only one."],
            ),
        };
        prose.say(format!("That gives {classes}. The algorithm has found that {scope}:"));
        conditions.iter().for_each(|condition| prose.display(condition));
        prose.say(format!("These are the conditions for {} (Felgenhauer 2018).", self.property));
        if self.property == Property::Unc && asked == Property::Unr {
            prose.say("UNC implies UNR.");
        }
    }
}
