//! Walks through the cycles of a dependency graph and says what breaks each, also in CPF.

use itertools::Itertools;

use super::order::{Marks, name, symbol, symbol_and_arity};
use crate::present::{Cpf, Inexpressible, Prose, Written, count};
use crate::proof::termination::{
    Component, DependencyPairs, Measure, Projection, Reduction, ReductionPair,
};
use crate::term::Rule;

impl DependencyPairs {
    pub(super) fn explain(&self, prose: &mut Prose) {
        let pairs = count(self.components.iter().map(|it| it.pairs.len()).sum(), "dependency pair");
        let (mut pending, mut cycles) = (self.components.iter().rev().collect_vec(), Vec::new());
        while let Some(Component { pairs, reduction }) = pending.pop() {
            if let Some(reduction) = reduction {
                pending.extend(reduction.components.iter().rev());
                cycles.push((pairs, reduction));
            }
        }
        prose.say(format!("The remaining rules have {pairs} (Arts, Giesl 2000)."));
        prose.list(cycles, |prose, (pairs, reduction)| {
            prose.say("These pairs can follow each other in a cycle:");
            prose.display_rules(pairs);
            reduction.measure.explain(prose);
            if reduction.removed.len() == pairs.len() {
                return prose.say("All the pairs decrease, and are removed.");
            }
            prose.say("No pair increases. These decrease, and are removed:");
            prose.display_rules(&reduction.removed);
        });
        prose.say("No cycle is left in the dependency graph, so the rules terminate.");
    }

    pub(super) fn cpf(&self, cpf: &mut Cpf) -> Written {
        cpf.element("dpTrans", |cpf| {
            write_pairs(self.components.iter().flat_map(|it| &it.pairs), &self.marks, cpf)?;
            write_components(&self.components, &self.marks, cpf)
        })
    }
}

impl Measure {
    fn explain(&self, prose: &mut Prose) {
        match self {
            Self::Projection(Projection { arguments }) => {
                prose.say("A pair decreases if it passes on a proper subterm of");
                prose.list(arguments, |prose, &(root, argument)| {
                    prose.display(format!("argument {argument} of {}", name(prose, root)));
                });
            }
            Self::Order(ReductionPair { order, usable }) => {
                order.explain(prose);
                if usable.is_empty() {
                    return prose.say("No rule can apply between two of these calls.");
                }
                prose.say("Only these rules can apply between two of the calls, and they do not increase:");
                prose.display_rules(usable);
            }
        }
    }
}

/// Writes a whole `dpProof`.
fn write_components(components: &[Component], marks: &Marks, cpf: &mut Cpf) -> Written {
    cpf.element("dpProof", |cpf| {
        cpf.each("depGraphProc", components, |cpf, Component { pairs, reduction }| {
            cpf.element("component", |cpf| {
                write_pairs(pairs, marks, cpf)?;
                reduction.iter().try_for_each(|it| cpf.element("dpProof", |cpf| it.cpf(marks, cpf)))
            })
        })
    })
}

impl Reduction {
    fn cpf(&self, marks: &Marks, cpf: &mut Cpf) -> Written {
        match &self.measure {
            Measure::Projection(Projection { arguments }) => cpf.element("subtermProc", |cpf| {
                cpf.each("argumentFilter", arguments, |cpf, &(root, argument)| {
                    cpf.element("argumentFilterEntry", |cpf| {
                        symbol_and_arity(root, marks, cpf)?;
                        cpf.text("collapsing", argument)
                    })
                })?;
                write_pairs(&self.removed, marks, cpf)?;
                write_components(&self.components, marks, cpf)
            }),
            Measure::Order(ReductionPair { order, usable }) => {
                cpf.element("redPairUrProc", |cpf| {
                    order.cpf(marks, cpf)?;
                    write_pairs(&self.removed, marks, cpf)?;
                    cpf.element("usableRules", |cpf| cpf.rules(usable))?;
                    write_components(&self.components, marks, cpf)
                })
            }
        }
    }
}

fn write_pairs<'a>(
    pairs: impl IntoIterator<Item = &'a Rule>,
    marks: &Marks,
    cpf: &mut Cpf,
) -> Written {
    let side = |cpf: &mut Cpf, side| {
        let root = cpf.terms.root(side).ok_or(Inexpressible("a side of a pair is a variable"))?;
        cpf.element("funapp", |cpf| {
            symbol(root, marks, cpf)?;
            let arguments = cpf.terms.arguments(side).to_vec();
            arguments.into_iter().try_for_each(|argument| cpf.term(argument))
        })
    };
    cpf.element("dps", |cpf| {
        cpf.each("rules", pairs, |cpf, pair| cpf.each("rule", pair.sides(), side))
    })
}
