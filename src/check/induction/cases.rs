//! Case splits: a claim holds whenever its variables stand for ground normal forms.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::check::plain::{Sorts, System, Universe};
use crate::check::{Checked, Checker, ensure, refuse};
use crate::proof::induction::{Cases, Split};
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Rule, Substitution, Symbol, SymbolType, Term, Variable};

pub(super) struct KeptRules<'a> {
    pub(super) universe: Universe,
    pub(super) kept: &'a [Rule],
    pub(super) system: System,
    /// The symbols that ground normal forms may have.
    pub(super) constructors: Vec<(Symbol, SymbolType)>,
    /// The kept rules and the lemmas so far, in canonical form.
    pub(super) equations: FxHashSet<Rule>,
}

/// What is claimed of the two sides.
#[derive(Clone, Copy)]
pub(super) enum CaseClaim {
    /// That no case arises.
    Reducible,
    Joinable,
    /// They are an instance of this equation, which is proved by induction on this variable.
    Convertible(Rule, Option<Variable>),
}

pub(super) struct Case {
    pub(super) sides: [Term; 2],
    /// Terms whose ground instances are assumed normal. The induction is on the first.
    pub(super) normal: Vec<Term>,
    pub(super) sorts: Sorts,
}

impl Case {
    pub(super) fn whole(
        checker: &mut Checker,
        sides: [Term; 2],
        sorts: Sorts,
        first: Option<Variable>,
    ) -> Self {
        let variables = first.into_iter().chain(sorts.keys().copied());
        Self { sides, normal: variables.map(|it| checker.terms.variable(it)).collect(), sorts }
    }
}

impl KeptRules<'_> {
    pub(super) fn cases(
        &self,
        checker: &mut Checker,
        claim: CaseClaim,
        case: &Case,
        cases: &Cases,
    ) -> Checked {
        match cases {
            Cases::Split(split) => self.split(checker, claim, case, split),
            Cases::Steps(steps) => self.steps(checker, claim, case, steps),
            Cases::Reducible(_) => {
                let normal = case.normal.iter().map(|&term| checker.is_normal(self.kept, term));
                ensure!(
                    normal.collect::<Checked<Vec<_>>>()?.contains(&false),
                    "ground-induction: the case {} is not reducible",
                    checker.terms.show(case.sides[0])
                );
                Ok(())
            }
        }
    }

    fn split(
        &self,
        checker: &mut Checker,
        claim: CaseClaim,
        case: &Case,
        split: &Split,
    ) -> Checked {
        checker.spend(10 + self.constructors.len() + case.sorts.len())?;
        let mut others = case.sorts.clone();
        let Some(sort) = others.remove(&split.variable) else {
            refuse!("ground-induction: a split is on no variable of its case");
        };
        let wanted = self.constructors.iter().filter(|it| it.1.result == sort).map(|it| Some(it.0));
        ensure!(
            split.branches.iter().map(|it| checker.terms.root(it.0)).sorted().eq(wanted),
            "ground-induction: a split needs one branch for each constructor"
        );
        for (term, cases) in &split.branches {
            let sorts = self.new_variables(checker, *term, &others)?;
            let value = Substitution::from_iter([(split.variable, *term)]);
            let sides = [
                checker.instance(case.sides[0], &value)?,
                checker.instance(case.sides[1], &value)?,
            ];
            let normal =
                case.normal.iter().map(|&it| checker.instance(it, &value)).try_collect()?;
            self.cases(checker, claim, &Case { sides, normal, sorts }, cases)?;
        }
        Ok(())
    }

    /// `known` and the arguments of `term`, which must be different new variables.
    pub(super) fn new_variables(
        &self,
        checker: &mut Checker,
        term: Term,
        known: &Sorts,
    ) -> Checked<Sorts> {
        let mut sorts = self.universe.equation(checker, Rule::new(term, term))?;
        sorts.extend(known);
        let arguments = checker.terms.arguments(term);
        ensure!(
            arguments.iter().all(|&it| checker.terms.is_variable(it))
                && sorts.len() == known.len() + arguments.len(),
            "ground-induction: the arguments of {} are not different new variables",
            checker.terms.show(term)
        );
        Ok(sorts)
    }

    fn steps(
        &self,
        checker: &mut Checker,
        claim: CaseClaim,
        case: &Case,
        steps: &Conversion,
    ) -> Checked {
        let [left, right] = case.sides;
        ensure!(
            [steps.start, steps.end()] == case.sides,
            "ground-induction: the steps do not lead from {} to {}",
            checker.terms.show(left),
            checker.terms.show(right)
        );
        match claim {
            CaseClaim::Reducible => {
                refuse!("ground-induction: steps do not show that a case is reducible")
            }
            CaseClaim::Joinable => checker.valley(&self.system, &self.system, steps),
            CaseClaim::Convertible(equation, variable) => {
                steps.links().try_for_each(|(before, step)| {
                    self.universe.continues(checker, &case.sorts, before, step.result)?;
                    let matcher = equation_step(checker, before, step)?;
                    if self.equations.contains(&step.rule.canonical(&mut checker.terms)) {
                        return Ok(());
                    }
                    let shown = checker.terms.show_rule(step.rule);
                    let value = variable.and_then(|variable| matcher.get(variable));
                    let Some(value) = value.filter(|_| step.rule == equation) else {
                        refuse!(
                            "ground-induction: {shown} is no kept rule, earlier lemma or hypothesis"
                        );
                    };
                    let smaller =
                        checker.terms.subterms(checker.terms.arguments(case.normal[0]).to_vec());
                    ensure!(
                        smaller.contains(&value),
                        "ground-induction: {shown} is used on no smaller term"
                    );
                    checker.spend(smaller.len())
                })
            }
        }
    }
}

/// Checks a step with an equation, whose sides may have any variables, and gives its instance.
fn equation_step(checker: &mut Checker, before: Term, step: &Step) -> Checked<Substitution> {
    let (source, target) = match step.direction {
        Direction::Forward => (before, step.result),
        Direction::Backward => (step.result, before),
    };
    let Step { position, rule, .. } = step;
    if let (Some(old), Some(new)) =
        (checker.terms.at(source, position), checker.terms.at(target, position))
        && checker.terms.replace(source, position, new) == Some(target)
        && let Some(matcher) = checker.matches(&[(rule.lhs, old), (rule.rhs, new)])?
    {
        return Ok(matcher);
    }
    let (source, target) = (checker.terms.show(source), checker.terms.show(target));
    refuse!("ground-induction: the equation does not take {source} to {target} at {position}")
}
