//! Shows the reducts of two ends as tree grammars, and writes them in CPF as automata.

use itertools::Itertools;

use super::arranged;
use crate::goal::Ends;
use crate::present::{Cpf, Prose, Written};
use crate::proof::disproof::{Automata, Automaton, Criterion, State, Transition};

/// How many alternatives a line of a grammar shows.
const ALTERNATIVES: usize = 6;

impl Automata {
    pub(super) fn explain(&self, ends: Ends, prose: &mut Prose) {
        for (end, automaton, letter) in
            [(ends.terms[0], &self.left, 'A'), (ends.terms[1], &self.right, 'B')]
        {
            let name = |state: &State| format!("<{letter}{}>", state.index());
            let (end, start) = (prose.term(end), automaton.accepting.iter().map(name).join(" or "));
            prose.say(format!("Every reduct of {end} lies in the set {start} of this grammar:"));
            automaton.display(name, prose);
        }
        prose.say(
            "Each set holds its end, and no step leads out of it. The two have no term in common.",
        );
    }

    pub(super) fn cpf(&self, ends: Ends, mirrored: bool, cpf: &mut Cpf) -> Written {
        let [left, right] = ends.systems.map(|rules| {
            let linear = rules.iter().all(|rule| rule.is_left_linear(cpf.terms));
            if linear { Criterion::Compatible } else { Criterion::Decision }
        });
        write_pair(arranged([(&self.left, left), (&self.right, right)], mirrored), cpf)
    }
}

impl Automaton {
    fn display(&self, name: impl Fn(&State) -> String, prose: &mut Prose) {
        let application = |Transition { target, symbol, arguments }: &Transition| {
            let symbol = prose.terms.signature().name(*symbol);
            match arguments.iter().map(&name).join(",") {
                inside if inside.is_empty() => (*target, symbol.to_owned()),
                inside => (*target, format!("{symbol}({inside})")),
            }
        };
        let included = self.inclusions.iter().map(|(part, whole)| (*whole, name(part)));
        let rows = self.transitions.iter().map(application).chain(included).into_group_map();
        let lines = rows.iter().sorted().flat_map(|(state, row)| {
            let name = name(state);
            row.chunks(ALTERNATIVES).map(move |some| format!("{name} ::= {}", some.join(" | ")))
        });
        prose.list(lines, |prose, line| prose.display(line));
    }

    fn cpf(&self, cpf: &mut Cpf) -> Written {
        cpf.each("finalStates", &self.accepting, write_state)?;
        cpf.element("transitions", |cpf| {
            let applications =
                self.transitions.iter().map(|it| (Some(it.symbol), &it.arguments[..], &it.target));
            let inclusions = self
                .inclusions
                .iter()
                .map(|(part, whole)| (None, std::slice::from_ref(part), whole));
            applications.chain(inclusions).try_for_each(|(symbol, sources, target)| {
                cpf.element("transition", |cpf| {
                    cpf.element("lhs", |cpf| {
                        symbol.into_iter().try_for_each(|symbol| cpf.name(symbol))?;
                        sources.iter().try_for_each(|state| write_state(cpf, state))
                    })?;
                    cpf.element("rhs", |cpf| write_state(cpf, target))
                })
            })
        })
    }
}

impl Criterion {
    fn cpf(&self, cpf: &mut Cpf) -> Written {
        match self {
            Self::Compatible => cpf.empty("compatibility"),
            Self::Decision => cpf.empty("decisionProcedure"),
            Self::Related(pairs) => cpf.element("stateCompatibility", |cpf| {
                cpf.each("relation", pairs, |cpf, (p, q)| cpf.each("entry", [p, q], write_state))
            }),
        }
    }
}

fn write_state(cpf: &mut Cpf, state: &State) -> Written {
    cpf.text("state", state.index())
}

pub(in crate::present) fn write_pair(pair: [(&Automaton, Criterion); 2], cpf: &mut Cpf) -> Written {
    let tagged = ["firstAutomaton", "secondAutomaton"].into_iter().zip(pair);
    cpf.each("emptyTreeAutomataIntersection", tagged, |cpf, (tag, (automaton, criterion))| {
        cpf.element(tag, |cpf| {
            cpf.element("treeAutomaton", |cpf| automaton.cpf(cpf))?;
            cpf.element("criterion", |cpf| criterion.cpf(cpf))
        })
    })
}
