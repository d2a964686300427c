//! The plainest reasons why two ends do not meet: normal forms, listed reducts, and caps.

use rustc_hash::FxHashMap;

use super::arranged;
use super::automata::write_pair;
use crate::goal::Ends;
use crate::present::{Cpf, Prose, Written, count};
use crate::proof::disproof::{
    Automaton, Caps, Criterion, FiniteReducts, NormalForms, State, Transition,
};
use crate::term::{Term, Terms, fresh_constant};

/// Sets with more distinct subterms than this are not written as automata.
const MAX_STATES: usize = 3_000;

impl NormalForms {
    pub(super) fn explain(&self, prose: &mut Prose) {
        prose.say("Both ends are normal forms, and they differ.");
    }
}

impl FiniteReducts {
    pub(super) fn explain(&self, ends: Ends, prose: &mut Prose) {
        for (end, reducts) in ends.terms.into_iter().zip([&self.left, &self.right]) {
            let name = prose.term(end);
            if reducts.len() == 1 {
                prose.say(format!("{name} rewrites to no other term."));
                continue;
            }
            prose.say(format!("{name} has {}, itself included:", count(reducts.len(), "reduct")));
            prose.list(reducts, |prose, &reduct| {
                let line = prose.term(reduct);
                prose.display(line);
            });
        }
        prose.say("So the two have no reduct in common.");
    }

    /// CeTA 2 does not know `finitelyReachable`, so small sets are written as automata.
    pub(super) fn cpf(&self, mirrored: bool, cpf: &mut Cpf) -> Written {
        let sets = arranged([&self.left, &self.right], mirrored);
        match sets.map(|set| automaton_for(cpf.terms, set)) {
            [Some(first), Some(second)] => {
                write_pair([&first, &second].map(|it| (it, Criterion::Decision)), cpf)
            }
            _ => cpf.empty("finitelyReachable"),
        }
    }
}

/// The automaton with a state for each subterm, if the terms are ground and few.
fn automaton_for(terms: &Terms, set: &[Term]) -> Option<Automaton> {
    let subterms = Some(terms.subterms(set.iter().copied())).filter(|it| it.len() <= MAX_STATES)?;
    let states: FxHashMap<Term, State> =
        subterms.iter().enumerate().map(|(index, &term)| (term, State::new(index))).collect();
    let states_of = |terms: &[Term]| terms.iter().map(|term| states[term]).collect();
    let transition = |&term: &Term| {
        let arguments = states_of(terms.arguments(term));
        Some(Transition { target: states[&term], symbol: terms.root(term)?, arguments })
    };
    let transitions = subterms.iter().map(transition).collect::<Option<_>>()?;
    Some(Automaton { accepting: states_of(set), transitions, inclusions: Vec::new() })
}

impl Caps {
    pub(super) fn explain(&self, ends: Ends, prose: &mut Prose) {
        let hole = fresh_constant(prose.terms, "_");
        let any = prose.term(hole);
        prose.say(format!(
            "Write {any} for each subterm that a rule might ever replace. The rest can never change:"
        ));
        for (end, cap) in ends.terms.into_iter().zip([self.left, self.right]) {
            let cap = prose.terms.map(cap, |terms, term| terms.is_variable(term).then_some(hole));
            let line =
                format!("every reduct of {} has the form {}", prose.term(end), prose.term(cap));
            prose.display(line);
        }
        prose.say("No term has both forms.");
    }
}
