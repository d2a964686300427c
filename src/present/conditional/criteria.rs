//! The prose and CPF of `almost-orthogonal` and `quasi-decreasing`.

use itertools::Itertools;

use super::cpf::read_off;
use super::display_chains;
use crate::goal::{Conditional, ConditionalSystem, Infeasibility};
use crate::present::{Cpf, Inexpressible, Present, Prose, Written, count};
use crate::proof::Direction;
use crate::proof::conditional::{
    AlmostOrthogonal, ConditionalConversion, ConditionalPair, ConditionalStep, Excuse, Joined,
    QuasiDecreasing, SameSource,
};
use crate::term::{Condition, ConditionType, Position, Rule};

const NO_EXCUSE: Inexpressible = Inexpressible("CPF 3 has no element for this way to close a pair");

impl Present for AlmostOrthogonal {
    fn explain(&self, goal: Conditional, prose: &mut Prose) {
        let has_fixed_sources = goal.rules.iter().all(|rule| {
            let bound = prose.terms.variables([rule.lhs]);
            let used = prose.terms.variables(rule.conditions.iter().map(|it| it.source));
            used.iter().all(|variable| !bound.contains(variable))
        });
        prose.say(match goal.condition_type {
            ConditionType::SemiEquational => "It is left-linear, no right side has an extra variable, and rewriting cannot spoil a semi-equational condition (after Bergstra, Klop 1986).",
            _ if has_fixed_sources => "It is left-linear, and no source of a condition has a variable of its left side. So rewriting cannot spoil a condition.",
            _ => "It is left-linear, its conditions fix the variables of each right side, and each target is a new linear pattern or a ground normal form. So rewriting cannot spoil a condition (after Suzuki, Middeldorp, Ida 1995).",
        });
        explain_pairs(&self.pairs, goal.system(), "By induction on levels", prose);
    }

    fn cpf(&self, goal: Conditional, cpf: &mut Cpf) -> Written {
        cpf.element("almostOrthogonalModuloInfeasibility", |cpf| {
            cpf.each("aoInfeasibleConditions", &self.pairs, |cpf, pair| {
                let (outer, inner) =
                    pair.conditions.split_at(goal.rules[pair.outer].conditions.len());
                cpf.element("aoInfeasibleCondition", |cpf| {
                    cpf.conditions("conditions", outer)?;
                    cpf.conditions("conditions", inner)?;
                    cpf.element("aoInfeasibilityProof", |cpf| pair.impossibility(goal, cpf))
                })
            })
        })
    }
}

impl Present for QuasiDecreasing {
    fn explain(&self, goal: Conditional, prose: &mut Prose) {
        prose.say("Its conditions can be evaluated from left to right, and no target can become a redex. Such a system is confluent if it is quasi-decreasing and its critical pairs join (after Avenhaus, Loría-Sáenz 1994).");
        prose.say(
            "It is quasi-decreasing, since it terminates when each conditional rule is unravelled:",
        );
        display_chains(&self.chains, prose);
        self.termination.explain(prose);
        explain_pairs(&self.pairs, goal.system(), "Below the peak", prose);
    }

    fn cpf(&self, goal: Conditional, cpf: &mut Cpf) -> Written {
        let (mut joined, mut infeasible, mut unfeasible) = (Vec::new(), Vec::new(), Vec::new());
        for pair in &self.pairs {
            match &pair.excuse {
                Excuse::Joined(it) if it.rest.is_none() => joined.push((pair, it)),
                Excuse::Infeasible(it) => infeasible.push((&pair.conditions, &it.proof)),
                &Excuse::SameSource(it) => unfeasible.push((pair, it)),
                _ => return Err(NO_EXCUSE),
            }
        }
        cpf.element("al94", |cpf| {
            cpf.element("quasiReductiveProof", |cpf| {
                cpf.element("unraveling", |cpf| {
                    cpf.unravelling(goal.rules, &self.chains)?;
                    self.termination.cpf(cpf)
                })
            })?;
            cpf.each("contextJoinableCCPs", joined, |cpf, (pair, it)| {
                pair.context_joinable(it, cpf)
            })?;
            cpf.each("infeasibleConditions", infeasible, |cpf, (conditions, proof)| {
                cpf.element("infeasibleCondition", |cpf| {
                    cpf.conditions("conditions", conditions)?;
                    cpf.proof(Infeasibility::of(goal.system(), conditions), proof)
                })
            })?;
            cpf.each("unfeasibleCCPs", unfeasible, |cpf, (pair, it)| pair.unfeasible(goal, it, cpf))
        })
    }
}

/// `premise` says why the steps that satisfy the conditions of a pair are confluent.
pub(super) fn explain_pairs(
    pairs: &[ConditionalPair],
    system: ConditionalSystem,
    premise: &str,
    prose: &mut Prose,
) {
    let is_shown = |it: &&ConditionalPair| {
        !it.position.is_root() || it.outer < it.inner && it.ends.source != it.ends.target
    };
    let pairs = pairs.iter().filter(is_shown).collect_vec();
    prose.say(match pairs.len() {
        0 => "No two rules overlap, unless at the root and with the same result.".into(),
        number => format!("It has {}, apart from trivial ones.", count(number, "critical pair")),
    });
    prose.list(pairs, |prose, pair| {
        let (ends, proviso) =
            (prose.conditions(&[pair.ends], "and"), prose.proviso(&pair.conditions));
        prose.say(format!("These two rules give {ends}{proviso}:"));
        prose.display_conditional_rules([&system.rules[pair.inner], &system.rules[pair.outer]]);
        pair.explain(system, premise, prose);
    });
}

impl ConditionalPair {
    fn explain(&self, system: ConditionalSystem, premise: &str, prose: &mut Prose) {
        match &self.excuse {
            Excuse::Infeasible(it) => {
                let goal = Infeasibility::of(system, &self.conditions);
                prose.subproof("The list of conditions", goal, &it.proof);
            }
            Excuse::SameSource(it) => {
                let [first, second] = [it.first, it.second].map(|place| self.conditions[place]);
                let [source, left, right] =
                    [first.source, first.target, second.target].map(|it| prose.term(it));
                prose.say(format!("{premise}, {source} is confluent. So it cannot rewrite to both {left} and {right}, which have no common reduct."));
            }
            Excuse::Contradictory(case) => {
                prose.say(format!(
                    "{premise}, rewriting is confluent. Then the conditions contradict each other."
                ));
                case.explain("=", prose);
            }
            Excuse::Joined(Joined { left, right, rest }) => {
                let branches =
                    [left, right].into_iter().filter(|it| !it.steps.is_empty()).collect_vec();
                if rest.is_none() || !branches.is_empty() {
                    prose.say(if rest.is_none() {
                        "The two join."
                    } else {
                        "The two rewrite further."
                    });
                }
                prose.display_conditional_steps(branches, &self.conditions);
                if let Some(case) = rest {
                    prose.say(format!("{premise}, rewriting is confluent. So it is enough that the conditions make the two convertible."));
                    case.explain("=", prose);
                }
            }
        }
    }

    /// The child of `aoInfeasibilityProof`.
    fn impossibility(&self, goal: Conditional, cpf: &mut Cpf) -> Written {
        match &self.excuse {
            Excuse::Infeasible(it) => {
                cpf.proof(Infeasibility::of(goal.system(), &self.conditions), &it.proof)
            }
            Excuse::SameSource(it) => cpf.element("aoLhssEqual", |cpf| {
                let [first, second] = [it.first, it.second].map(|place| self.conditions[place]);
                [first.source, first.target, second.target]
                    .into_iter()
                    .try_for_each(|it| cpf.term(it))?;
                cpf.element("nonjoinabilityProof", |cpf| cpf.empty("nonjoinableTcap"))
            }),
            _ => Err(NO_EXCUSE),
        }
    }

    /// CPF puts the result of the outer step first.
    fn context_joinable(&self, joined: &Joined, cpf: &mut Cpf) -> Written {
        cpf.element("contextJoinableCCP", |cpf| {
            cpf.term(self.ends.target)?;
            cpf.term(self.ends.source)?;
            cpf.conditions("conditions", &self.conditions)?;
            cpf.element("contextJoinabilityProof", |cpf| {
                cpf.term(joined.left.end())?;
                cpf.conditional_sequence(&joined.right)?;
                cpf.conditional_sequence(&joined.left)?;
                cpf.empty("constMap")
            })
        })
    }

    /// CPF wants the two rules renamed apart, with the unifier that gives the pair.
    fn unfeasible(&self, goal: Conditional, excuse: SameSource, cpf: &mut Cpf) -> Written {
        let outer = &goal.rules[self.outer];
        let first = cpf.terms.variable_above(outer.terms());
        let inner = goal.rules[self.inner].renamed_from(cpf.terms, first);
        let redex = cpf.terms.at(self.peak, &self.position).ok_or(NO_EXCUSE)?;
        let patterns = outer.conditions.iter().chain(&inner.conditions).flat_map(|it| it.sides());
        let sides = patterns.zip(self.conditions.iter().flat_map(|it| it.sides()));
        let unifier = read_off(
            cpf.terms,
            sides.chain([(outer.lhs, self.peak), (inner.lhs, redex)]).collect(),
        );
        let [first, second] = [excuse.first, excuse.second].map(|place| self.conditions[place]);
        cpf.element("unfeasibleCCP", |cpf| {
            cpf.bindings(&unifier)?;
            cpf.element("unfeasibilityProof", |cpf| {
                cpf.each("terms", [first.source, first.target, second.target], Cpf::term)?;
                cpf.conditional_sequence(&assumed(first))?;
                cpf.conditional_sequence(&assumed(second))?;
                cpf.each("rules", [outer, &inner], |cpf, rule| cpf.conditional_rule("rule", rule))?;
                cpf.empty("constMap")
            })
        })
    }
}

/// The one step that a condition allows.
fn assumed(Condition { source, target }: Condition) -> ConditionalConversion {
    let (direction, rule) = (Direction::Forward, Rule::new(source, target).into());
    let (position, conditions) = (Position::root(), Vec::new());
    let step = ConditionalStep { direction, result: target, position, rule, conditions };
    ConditionalConversion { start: source, steps: vec![step] }
}
