//! Adding and removing redundant rules (Nagele, Felgenhauer, Middeldorp 2015).
//!
//! Let each rule of S be a derivation of R, and each rule of R a conversion of S. If S is
//! confluent, so is R. If those conversions are derivations, the converse holds too, and S
//! commutes with the same systems as R.

use itertools::Itertools;

use crate::proof::text::record;
use crate::proof::{Argument, Conversion, Cpf, Inexpressible, Proof, Prose, Verdict};
use crate::term::{Goal, Property, Rule, Term};

/// CeTA finds the derivation of an added rule by trying all steps. So in CPF a derivation that
/// is longer than this is built in stages, each of which joins so many pieces of the last.
const STRIDE: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Redundant {
    /// The new system.
    pub(crate) rules: Vec<Rule>,
    /// For each rule that only the new system has, a derivation in the old one.
    pub(crate) added: Vec<Conversion>,
    /// For each rule that only the old system has, a conversion in the new one.
    pub(crate) removed: Vec<Conversion>,
    pub(crate) proof: Proof,
}
record!(Redundant, "redundant-rules", rules, added, removed, proof);

/// The rule from the start of a conversion to its end.
pub(crate) fn rule_of(conversion: &Conversion) -> Rule {
    Rule::new(conversion.start, conversion.end())
}

impl Argument for Redundant {
    fn verdict(&self) -> Verdict {
        self.proof.verdict()
    }

    fn explain(&self, goal: Goal, prose: &mut Prose) {
        let is_commutation = goal.property == Property::Com;
        if is_commutation {
            prose.say("The first system is changed so that it reaches the same terms.");
        }
        if !self.added.is_empty() {
            prose.say("Add a rule from the start to the end of each of these derivations:");
            prose.list(&self.added, Prose::display_conversion);
        }
        if !self.removed.is_empty() {
            prose.say(
                "Remove the rule between the ends of each of these, which use the other rules:",
            );
            prose.list(&self.removed, Prose::display_conversion);
        }
        prose
            .say("The answer carries over from the result (Nagele, Felgenhauer, Middeldorp 2015).");
        let subject =
            if is_commutation { "The new system and the other" } else { "The new system" };
        prose.subproof(subject, goal.with_rules(&self.rules), &self.proof);
    }

    fn cpf(&self, goal: Goal, cpf: &mut Cpf) -> Result<(), Inexpressible> {
        if goal.property == Property::Com {
            return Err(Inexpressible("CPF 3 has no redundant rules for commutation"));
        }
        if self.verdict() == Verdict::No && !self.removed.is_empty() {
            return Err(Inexpressible("CPF 3 does not let a disproof remove rules"));
        }
        let longest = self.added.iter().map(|it| it.steps.len()).max().unwrap_or(0);
        if longest <= STRIDE || self.verdict() == Verdict::No {
            return self.last_stage(goal, cpf, longest);
        }
        self.stage(goal, cpf, STRIDE, &[])
    }
}

impl Redundant {
    /// Adds the pieces of `length` steps that the derivations fall into, in place of `shorter` ones.
    fn stage(
        &self,
        goal: Goal,
        cpf: &mut Cpf,
        length: usize,
        shorter: &[Vec<Term>],
    ) -> Result<(), Inexpressible> {
        let mut pieces: Vec<Vec<Term>> = Vec::new();
        for derivation in &self.added {
            let terms = derivation.terms().collect_vec();
            let starts = (0..derivation.steps.len()).step_by(length);
            pieces.extend(
                starts.map(|start| terms[start..].iter().take(length + 1).copied().collect()),
            );
        }
        let shortcuts = pieces.iter().map(|piece| Rule::new(piece[0], piece[piece.len() - 1]));
        let rules = goal.rules.iter().copied().chain(shortcuts).unique().collect_vec();
        change(cpf, &rules, STRIDE, shorter, |cpf| {
            cpf.element("crProof", |cpf| match pieces.len() > self.added.len() {
                true => self.stage(goal, cpf, length * STRIDE, &pieces),
                false => self.last_stage(goal, cpf, 1),
            })
        })
    }

    fn last_stage(&self, goal: Goal, cpf: &mut Cpf, steps: usize) -> Result<(), Inexpressible> {
        let removed = self.removed.iter().map(|it| it.terms().collect()).collect_vec();
        change(cpf, &self.rules, steps.max(1), &removed, |cpf| {
            cpf.proof(Goal::new(goal.property, &self.rules), &self.proof)
        })
    }
}

fn change(
    cpf: &mut Cpf,
    rules: &[Rule],
    steps: usize,
    conversions: &[Vec<Term>],
    proof: impl FnOnce(&mut Cpf) -> Result<(), Inexpressible>,
) -> Result<(), Inexpressible> {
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
