//! Explains Knuth and Bendix's test, and its two versions for a terminating part. Also writes its
//! CPF.

use super::{display_closings, display_subsystem};
use crate::goal::Confluence;
use crate::present::{Cpf, Present, Prose, Written};
use crate::proof::Proof;
use crate::proof::closing::Closing;
use crate::proof::terminating::{Geser, KleinHirokawa, KnuthBendix, PrimePairs};
use crate::proof::termination::TerminationProof;
use crate::term::Rule;

impl Present for KnuthBendix {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose.say("It is enough that its critical pairs are joinable and that it terminates (Knuth, Bendix 1970).");
        display_closings(prose, "Each critical pair is joinable", &self.joins);
        prose.say("It remains to show termination.");
        self.termination.explain(prose);
    }

    fn cpf(&self, _: Confluence, cpf: &mut Cpf) -> Written {
        cpf.element("wcrAndSN", |cpf| {
            cpf.element("wcrProof", |cpf| Closing::cpf_all(&self.joins, cpf))?;
            self.termination.cpf(cpf)
        })
    }
}

impl Present for PrimePairs {
    fn explain(&self, goal: Confluence, prose: &mut Prose) {
        prose.say("It terminates, and the ends of each prime critical pair have the same normal");
        prose.say("form (Kapur, Musser, Narendran 1988). It remains to show termination.");
        self.termination.in_full(goal.rules).explain(prose);
    }
}

impl Present for KleinHirokawa {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        display_subsystem(prose, "S", &self.subsystem);
        prose.say("Let T be the other rules. The criterion of Klein and Hirokawa (2012) applies.");
        prose.say("T and S do not overlap, even if repeated variables are made different.");
        display_closings(prose, "Each critical pair of T is joinable", &self.joins);
        if self.infinite_joins.is_empty() {
            prose.say("No overlap within T needs an infinite term, so it has no more modulo S.");
        } else {
            prose.say("Any other pair modulo S comes from an overlap in an infinite term, and is");
            prose.say("an instance of the ends of one of these valleys:");
            prose.list(&self.infinite_joins, Prose::display_conversion);
        }
        explain_parts(prose, &self.subsystem, &self.termination, &self.proof);
    }
}

impl Present for Geser {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        display_subsystem(prose, "S", &self.subsystem);
        prose.say("The other rules, T, are left-linear. A criterion after Geser (1990) applies.");
        prose.say("In the joins below, the result of an S-step goes on by T, or by S alone.");
        display_closings(
            prose,
            "Each critical pair in which T takes part is joinable",
            &self.joins,
        );
        explain_parts(prose, &self.subsystem, &self.termination, &self.proof);
    }
}

fn explain_parts(
    prose: &mut Prose,
    subsystem: &[Rule],
    termination: &TerminationProof,
    proof: &Proof,
) {
    prose.say("T terminates relative to S.");
    termination.explain(prose);
    prose.subproof("S", Confluence::of(subsystem), proof);
}
