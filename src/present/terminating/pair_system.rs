//! Explains the criteria that ask only the steps of critical peaks to terminate. Also writes their
//! CPF.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{display_closings, display_subsystem};
use crate::goal::{Commutation, Confluence};
use crate::present::{Cpf, Inexpressible, Present, Prose, Written};
use crate::proof::closing::{Closing, CriticalPeak};
use crate::proof::terminating::{CompositionalPairSystem, PairSystem, Peaks};
use crate::proof::termination::TerminationProof;
use crate::term::Rule;

impl Present for PairSystem {
    fn explain(&self, goal: Commutation, prose: &mut Prose) {
        let (pair, source) = match self.peaks {
            Peaks::Ordinary => ("critical pair", "Hirokawa, Middeldorp 2011"),
            Peaks::Parallel => ("parallel critical pair", "Shintani, Hirokawa 2022"),
        };
        prose.say(format!("All rules are left-linear. Use critical pair systems ({source})."));
        if !goal.is_confluence() {
            prose.say("Below, the result of a step of one system is rewritten by the other.");
            let claim =
                |inner, outer| format!("Each {pair} of the {inner} into the {outer} is joinable");
            display_closings(prose, &claim("first", "second"), &self.joins);
            display_closings(prose, &claim("second", "first"), &self.swapped_joins);
        } else {
            display_closings(prose, &format!("Each {pair} is joinable"), &self.joins);
        }
        explain_termination(prose, "such peak", &self.termination);
    }

    fn cpf(&self, goal: Commutation, cpf: &mut Cpf) -> Written {
        if self.peaks == Peaks::Ordinary {
            return Err(Inexpressible("CPF 3 knows only systems of parallel critical pairs"));
        }
        let commutation = !goal.is_confluence();
        let lists = &[&self.joins, &self.swapped_joins][..1 + usize::from(commutation)];
        let system = rules_of_peaks(lists.iter().copied().flatten().map(|it| &it.peak));
        // The element has room for subsystems. They are empty here.
        cpf.element("compositionalPcps", |cpf| {
            let subsystems = &["trsC", "trsD"][..lists.len()];
            subsystems.iter().try_for_each(|tag| cpf.element(tag, |cpf| cpf.rules(&[])))?;
            cpf.element("trsP", |cpf| cpf.rules(&system))?;
            lists.iter().try_for_each(|_| cpf.empty("joinSequences"))?;
            lists.iter().try_for_each(|&joins| Closing::cpf_all(joins, cpf))?;
            self.termination.cpf(cpf)?;
            match commutation {
                true => cpf.element("comProof", |cpf| {
                    cpf.element("parallelClosed", |cpf| cpf.text("joinAutoBfs", 0))
                }),
                false => cpf.element("crProof", |cpf| cpf.empty("orthogonal")),
            }
        })
    }
}

impl Present for CompositionalPairSystem {
    fn explain(&self, _: Confluence, prose: &mut Prose) {
        prose.say("It is left-linear. Use critical pair systems (Shintani, Hirokawa 2022).");
        display_closings(prose, "Each parallel critical pair is joinable", &self.joins);
        display_subsystem(prose, "C", &self.subsystem);
        if !self.conversions.is_empty() {
            display_closings(prose, "C converts the ends of these pairs", &self.conversions);
        }
        explain_termination(prose, "other peak", &self.termination);
        prose.subproof("C", Confluence::of(&self.subsystem), &self.proof);
    }

    fn cpf(&self, _: Confluence, cpf: &mut Cpf) -> Written {
        let closed: FxHashSet<_> = self.conversions.iter().map(|it| &it.peak).collect();
        let open = self.joins.iter().map(|it| &it.peak).filter(|peak| !closed.contains(peak));
        cpf.element("compositionalPcps", |cpf| {
            cpf.element("trsC", |cpf| cpf.rules(&self.subsystem))?;
            cpf.element("trsP", |cpf| cpf.rules(&rules_of_peaks(open)))?;
            Closing::cpf_all(&self.conversions, cpf)?;
            Closing::cpf_all(&self.joins, cpf)?;
            self.termination.cpf(cpf)?;
            cpf.proof(Confluence::of(&self.subsystem), &self.proof)
        })
    }
}

fn explain_termination(prose: &mut Prose, which: &str, termination: &TerminationProof) {
    prose.say(format!("For each {which} t <- s -> u, take the rules s -> t and s -> u."));
    prose.say("It is enough that these rules terminate relative to the given ones.");
    termination.explain(prose);
}

/// The system that CPF calls P.
fn rules_of_peaks<'a>(peaks: impl Iterator<Item = &'a CriticalPeak>) -> Vec<Rule> {
    let steps = peaks.flat_map(|peak| [(peak.source, peak.left), (peak.source, peak.right)]);
    steps.unique().map(|(source, end)| Rule::new(source, end)).collect()
}
