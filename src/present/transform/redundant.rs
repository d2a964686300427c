//! Shows the rules that were added or removed, with the steps that allow it. Also writes their CPF.

use itertools::Itertools;

use crate::goal::{Commutation, Confluence};
use crate::present::{Cpf, Inexpressible, Present, Prose, Written};
use crate::proof::transform::Redundant;
use crate::proof::{Argument, Verdict};
use crate::term::{Rule, Term};

/// CeTA finds the derivation of an added rule by trying all steps. So in CPF a derivation that
/// is longer than this is built in stages, each of which joins so many pieces of the last.
const STRIDE: usize = 3;

impl Present for Redundant {
    fn explain(&self, goal: Commutation, prose: &mut Prose) {
        let is_commutation = !goal.is_confluence();
        if is_commutation {
            prose.say("The first system is changed so that it reaches the same terms.");
        }
        if !self.added.is_empty() {
            prose.say("Add a rule from the start to the end of each of these derivations:");
            prose.list(&self.added, Prose::display_conversion);
        }
        if !self.removed.is_empty() {
            prose.say(
                "Remove the rule between the ends of each line below, as the other rules do its work:",
            );
            prose.list(&self.removed, Prose::display_conversion);
        }
        prose.say("That does not change the answer (Nagele, Felgenhauer, Middeldorp 2015).");
        let subject =
            if is_commutation { "The new system and the other" } else { "The new system" };
        prose.subproof(subject, goal.about(&self.rules, goal.second), &self.proof);
    }

    fn cpf(&self, goal: Commutation, cpf: &mut Cpf) -> Written {
        if !goal.is_confluence() {
            return Err(Inexpressible("CPF 3 has no redundant rules for commutation"));
        }
        if self.verdict() == Verdict::No && !self.removed.is_empty() {
            return Err(Inexpressible("CPF 3 does not let a disproof remove rules"));
        }
        let longest = self.added.iter().map(|it| it.steps.len()).max().unwrap_or(0);
        if longest <= STRIDE || self.verdict() == Verdict::No {
            return self.last_stage(cpf, longest);
        }
        self.stage(goal, cpf, STRIDE, &[])
    }
}

impl Redundant {
    /// Adds the pieces of `length` steps that the derivations fall into, in place of `shorter` ones.
    fn stage(
        &self,
        goal: Commutation,
        cpf: &mut Cpf,
        length: usize,
        shorter: &[Vec<Term>],
    ) -> Written {
        let mut pieces: Vec<Vec<Term>> = Vec::new();
        for derivation in &self.added {
            let terms = derivation.terms().collect_vec();
            let starts = (0..derivation.steps.len()).step_by(length);
            pieces.extend(
                starts.map(|start| terms[start..].iter().take(length + 1).copied().collect()),
            );
        }
        let shortcuts = pieces.iter().map(|piece| Rule::new(piece[0], piece[piece.len() - 1]));
        let rules = goal.first.iter().copied().chain(shortcuts).unique().collect_vec();
        change(cpf, &rules, STRIDE, shorter, |cpf| {
            cpf.element("crProof", |cpf| match pieces.len() > self.added.len() {
                true => self.stage(goal, cpf, length * STRIDE, &pieces),
                false => self.last_stage(cpf, 1),
            })
        })
    }

    fn last_stage(&self, cpf: &mut Cpf, steps: usize) -> Written {
        let removed = self.removed.iter().map(|it| it.terms().collect()).collect_vec();
        change(cpf, &self.rules, steps.max(1), &removed, |cpf| {
            cpf.proof(Confluence::of(&self.rules), &self.proof)
        })
    }
}

fn change(
    cpf: &mut Cpf,
    rules: &[Rule],
    steps: usize,
    conversions: &[Vec<Term>],
    proof: impl FnOnce(&mut Cpf) -> Written,
) -> Written {
    cpf.element("redundantRules", |cpf| {
        cpf.trs(rules)?;
        cpf.text("nrSteps", steps)?;
        if !conversions.is_empty() {
            cpf.each("conversions", conversions, |cpf, terms| {
                cpf.each("conversion", terms.iter().copied(), Cpf::term)
            })?;
        }
        proof(cpf)
    })
}
