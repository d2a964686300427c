//! Explains the criteria in which a subsystem closes all critical pairs. Also writes their CPF.

use super::{display_closings, display_subsystem};
use crate::goal::Confluence;
use crate::present::{Cpf, Present, Prose, Written};
use crate::proof::Direction;
use crate::proof::closing::{Closing, Relation};
use crate::proof::terminating::{
    ConfluentClosing, LinearClosing, ParallelClosing, TerminatingClosing,
};

impl Present for TerminatingClosing {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose.say("It is left-linear, and has a terminating critical-pair-closing system");
        prose.say("(Hirokawa, Nagele, van Oostrom, Oyamaguchi 2019).");
        display_subsystem(prose, "C", &self.subsystem);
        prose.say("In each closing below, the result of a step below the root goes on by at most one parallel step.");
        display_closings(prose, "C joins each critical pair", &self.closings);
        prose.say("C terminates.");
        self.termination.explain(prose);
    }

    fn cpf(&self, _: Confluence, cpf: &mut Cpf) -> Written {
        // CeTA finds the joins by itself, given how many steps either end needs.
        let legs = self
            .closings
            .iter()
            .flat_map(|it| &it.legs)
            .filter(|it| it.relation == Relation::Sequence);
        let lengths = legs.map(|leg| {
            let forward = leg.steps.iter().filter(|it| it.direction == Direction::Forward).count();
            forward.max(leg.steps.len() - forward)
        });
        cpf.element("criticalPairClosingSystem", |cpf| {
            cpf.trs(&self.subsystem)?;
            self.termination.cpf(cpf)?;
            cpf.text("joinAutoBfs", lengths.max().unwrap_or(0))
        })
    }
}

impl Present for LinearClosing {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose.say("It is left-linear, and has a linear, complete critical-pair-closing system");
        prose.say("(Hirokawa, Nagele, van Oostrom, Oyamaguchi 2019).");
        display_subsystem(prose, "C", &self.subsystem);
        prose.say("The ends of each critical pair have the same normal form in C.");
        prose.say("C terminates.");
        self.termination.explain(prose);
    }
}

impl Present for ConfluentClosing {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose.say("It is left-linear, and has a confluent critical-pair-closing system");
        prose.say("(Hirokawa, Nagele, van Oostrom, Oyamaguchi 2019).");
        display_subsystem(prose, "C", &self.subsystem);
        display_closings(prose, "C converts the ends of each critical pair", &self.conversions);
        prose.say("The duplicating rules of C terminate relative to the whole system.");
        self.termination.explain(prose);
        prose.subproof("C", Confluence::of(&self.subsystem), &self.proof);
    }
}

impl Present for ParallelClosing {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose
            .say("It is left-linear, and a confluent subsystem closes its parallel critical pairs");
        prose.say("(Shintani, Hirokawa 2022).");
        display_subsystem(prose, "C", &self.subsystem);
        let claim = "C converts the ends of each parallel critical pair";
        display_closings(prose, claim, &self.conversions);
        prose.subproof("C", Confluence::of(&self.subsystem), &self.proof);
    }

    fn cpf(&self, _: Confluence, cpf: &mut Cpf) -> Written {
        cpf.element("compositionalPcp", |cpf| {
            cpf.trs(&self.subsystem)?;
            Closing::cpf_all(&self.conversions, cpf)?;
            cpf.proof(Confluence::of(&self.subsystem), &self.proof)
        })
    }
}
