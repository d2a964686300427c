//! Proves equations for all ground terms, by structural induction (after Boyer and Moore 1979).
//!
//! In each case both sides are normalised, and the hypothesis and earlier lemmas are tried on
//! them. If the sides do not meet, another variable is split, or a conjecture is proved first.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::conjectures::{conjectures, is_plausible};
use super::theory::{Case, KeptRules};
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::proof::induction::{Cases, Lemma};
use crate::proof::{Conversion, Direction, Step};
use crate::rewrite::matches;
use crate::term::{Occurrences, Rule, Term, Variable};

/// Normal forms are sought for this many steps, and larger ones than this are not looked into.
const STEPS: usize = 200;
const MAX_SIZE: usize = 120;
/// Conjectures come from this many forms of each side, and this many of them are tried.
const FORMS: usize = 5;
const CONJECTURES: usize = 3;
/// The forms of each side. All pairs of them are compared, so they grow half as fast as time.
const WIDTH: Bound = Bound::new(10).times(2);
/// How deep conjectures nest. The search is exponential in this, and in the next.
const NESTING: Bound = Bound::new(3).plus(1).paced(1, 2);
/// The further splits within one induction.
const SPLITS: Bound = Bound::new(2).plus(1).paced(1, 2);

/// What a case may still use.
#[derive(Clone, Copy)]
struct Means {
    /// The equation, and the variable of its induction.
    hypothesis: Option<(Rule, Variable)>,
    splits: u32,
    /// How deep conjectures may nest.
    depth: u32,
}

pub(super) struct Prover<'a> {
    theory: &'a KeptRules<'a>,
    lemmas: Vec<Lemma>,
    /// The greatest depth at which each conjecture was begun. Settled ones have the greatest.
    tried: FxHashMap<Rule, u32>,
    /// How many forms of each side a search looks at.
    width: usize,
}

impl<'a> Prover<'a> {
    pub(super) fn new(context: &Context, theory: &'a KeptRules) -> Self {
        Self {
            theory,
            lemmas: Vec::new(),
            tried: FxHashMap::default(),
            width: WIDTH.at(context.effort),
        }
    }

    /// Lemmas that include `rules`. The easy ones come first, as they may help the others.
    pub(super) fn prove_all(
        mut self,
        context: &mut Context,
        rules: Vec<Rule>,
    ) -> Attempt<Vec<Lemma>> {
        for &rule in &rules {
            context.check()?;
            if !is_plausible(context, self.theory, rule)? {
                return Err(GaveUp::Hopeless);
            }
        }
        let mut open = rules.clone();
        let mut depth = 0;
        while !open.is_empty() {
            let before = open.len();
            for equation in std::mem::take(&mut open) {
                let case = self.theory.whole(context.terms, equation.sides());
                match self.solve(context, &case, Means { hypothesis: None, splits: 0, depth })? {
                    Some(cases) => self.lemmas.push(Lemma { equation, cases }),
                    None => open.push(equation),
                }
            }
            if open.len() == before {
                depth += 1;
            }
            if depth as usize > NESTING.at(context.effort) {
                return Err(GaveUp::Exhausted);
            }
            self.tried.retain(|_, depth| *depth == u32::MAX);
        }
        Ok(self.needed_for(context, &rules))
    }

    /// The lemmas that `rules` rest on. A lemma that repeats an earlier one is dropped.
    fn needed_for(self, context: &mut Context, rules: &[Rule]) -> Vec<Lemma> {
        let mut canonical = |rule: Rule| rule.canonical(context.terms);
        let mut lemmas =
            self.lemmas.into_iter().unique_by(|it| canonical(it.equation)).collect_vec();
        let mut needed: FxHashSet<Rule> = rules.iter().copied().map(&mut canonical).collect();
        lemmas.reverse();
        lemmas.retain(|lemma| {
            let keep = needed.contains(&canonical(lemma.equation));
            let steps = lemma.cases.conversions().into_iter().flat_map(|it| &it.steps);
            needed.extend(steps.filter(|_| keep).map(|step| canonical(step.rule)));
            keep
        });
        lemmas.reverse();
        lemmas
    }

    fn solve(
        &mut self,
        context: &mut Context,
        case: &Case,
        means: Means,
    ) -> Attempt<Option<Cases>> {
        if let Some(cases) = self.theory.absurd(context.terms, case) {
            return Ok(Some(cases));
        }
        let forms = self.forms(context, case, means)?;
        if let Some(cases) = meet(&forms) {
            return Ok(Some(cases));
        }
        let [lefts, rights] =
            forms.map(|forms| forms.iter().take(FORMS).map(Conversion::end).collect_vec());
        let (Some(&left), Some(&right)) = (lefts.first(), rights.first()) else { return Ok(None) };
        if means.splits > 0 {
            let theory = self.theory;
            let means = Means { splits: means.splits - 1, depth: 0, ..means };
            for variable in theory.blocking(context.terms, [left, right]).into_iter().take(2) {
                let cases = theory.split(context, case, variable, |context, case| {
                    self.solve(context, case, means)
                })?;
                if cases.is_some() {
                    return Ok(cases);
                }
            }
        }
        let Some(depth) = means.depth.checked_sub(1) else { return Ok(None) };
        let mut left_to_try = CONJECTURES;
        for conjecture in conjectures(context.terms, &lefts, &rights) {
            if self.tried.get(&conjecture).is_some_and(|&tried| tried >= depth) {
                continue;
            } else if !is_plausible(context, self.theory, conjecture)? {
                self.tried.insert(conjecture, u32::MAX);
                continue;
            }
            self.tried.insert(conjecture, depth);
            if self.induct(context, conjecture, depth)?
                && let Some(cases) = meet(&self.forms(context, case, means)?)
            {
                return Ok(Some(cases));
            }
            left_to_try -= 1;
            if left_to_try == 0 {
                break;
            }
        }
        Ok(None)
    }

    /// Adds `equation` to the lemmas, if induction on one of its variables proves it.
    fn induct(&mut self, context: &mut Context, equation: Rule, depth: u32) -> Attempt<bool> {
        let theory = self.theory;
        let case = self.theory.whole(context.terms, equation.sides());
        let mut variables = theory.blocking(context.terms, case.sides);
        if variables.is_empty() {
            variables.extend(case.sorts.keys());
        }
        for variable in variables.into_iter().take(3) {
            let means = Means {
                hypothesis: Some((equation, variable)),
                splits: SPLITS.at(context.effort) as u32,
                depth,
            };
            if let Some(cases) = theory
                .split(context, &case, variable, |context, case| self.solve(context, case, means))?
            {
                self.lemmas.push(Lemma { equation, cases });
                self.tried.insert(equation, u32::MAX);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// For each side, ways to normal forms that are equal to it, shortest first.
    fn forms(
        &self,
        context: &mut Context,
        case: &Case,
        means: Means,
    ) -> Attempt<[Vec<Conversion>; 2]> {
        let mut both = [Vec::new(), Vec::new()];
        for (forms, side) in both.iter_mut().zip(case.sides) {
            self.add_form(context, forms, Conversion::at(side))?;
            let mut done = 0;
            while let Some(form) = forms.get(done).filter(|_| forms.len() < self.width).cloned() {
                for step in self.equation_steps(context, case, means, form.end()) {
                    let mut longer = form.clone();
                    longer.steps.push(step);
                    self.add_form(context, forms, longer)?;
                }
                done += 1;
            }
        }
        Ok(both)
    }

    fn add_form(
        &self,
        context: &mut Context,
        forms: &mut Vec<Conversion>,
        way: Conversion,
    ) -> Attempt<()> {
        if let Ok(rest) = self.theory.rewriter.normalize(context, way.end(), STEPS)
            && context.terms.size(rest.end()) <= MAX_SIZE
            && forms.iter().all(|form| form.end() != rest.end())
        {
            forms.push(way.then(rest));
        }
        context.check()
    }

    /// The steps from `term` by the hypothesis or a lemma, in either direction.
    fn equation_steps(
        &self,
        context: &mut Context,
        case: &Case,
        means: Means,
        term: Term,
    ) -> Vec<Step> {
        let terms = &mut *context.terms;
        let mut steps = Vec::new();
        let hypothesis = means.hypothesis.map(|(equation, variable)| (equation, Some(variable)));
        let equations =
            hypothesis.into_iter().chain(self.lemmas.iter().rev().map(|it| (it.equation, None)));
        for ((rule, variable), direction) in
            equations.cartesian_product([Direction::Forward, Direction::Backward])
        {
            let Rule { lhs, rhs } =
                if direction == Direction::Forward { rule } else { rule.reversed() };
            if !Rule::new(lhs, rhs).is_well_formed(terms) {
                continue;
            }
            let whole = variable.and_then(|variable| case.values.get(variable));
            let smaller = terms.subterms(whole.map_or(&[][..], |it| terms.arguments(it)).to_vec());
            let mut occurrences = Occurrences::of(term);
            while let Some(part) = occurrences.next(terms) {
                if let Some(matcher) = matches(terms, lhs, part)
                    && variable
                        .is_none_or(|it| matcher.get(it).is_some_and(|it| smaller.contains(&it)))
                {
                    let new = terms.substitute(rhs, &matcher);
                    let position = occurrences.position().clone();
                    let result = terms.replace(term, &position, new);
                    steps.extend(result.map(|result| Step { direction, result, position, rule }));
                }
            }
        }
        steps
    }
}

/// The shortest way from the left side to the right one through a form of both.
fn meet([lefts, rights]: &[Vec<Conversion>; 2]) -> Option<Cases> {
    let common = lefts.iter().cartesian_product(rights).filter(|(s, t)| s.end() == t.end());
    let (left, right) = common.min_by_key(|(s, t)| s.steps.len() + t.steps.len())?;
    Some(Cases::Steps(left.clone().then(right.reversed())))
}
