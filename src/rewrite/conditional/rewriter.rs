//! Conditional steps from a ground term. Freeze the variables of any other term first.
//!
//! Conditions are solved by a bounded search, so steps may be missing: a term with no step listed
//! need not be normal. Invariant: each listed step is one, and its result is ground.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::rules::{MAX_TERM, active_subterms};
use super::{ConditionalRules, Constants, Solutions};
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::goal::ConditionalSystem;
use crate::proof::Direction;
use crate::proof::conditional::ConditionalStep;
use crate::rewrite::matches;
use crate::term::{Condition, ConditionalRule, Position, Term, Terms};

/// The solutions that one rule may have at one redex. They differ in extra variables.
const SOLUTIONS: Bound = Bound::new(2).plus(1);
/// The states that the search for one solution may expand. Most conditions take a few.
const STATES: Bound = Bound::new(40).times(3).until(6);

pub(crate) struct ConditionalRewriter<'a> {
    pub(crate) rules: ConditionalRules<'a>,
    /// Also takes the extra variables that a solution leaves open.
    pub(crate) constants: Constants,
    at_root: FxHashMap<Term, Rc<[ConditionalStep]>>,
}

impl<'a> ConditionalRewriter<'a> {
    pub(crate) fn new(terms: &Terms, system: ConditionalSystem<'a>, constants: Constants) -> Self {
        Self { rules: ConditionalRules::new(terms, system), constants, at_root: Default::default() }
    }

    /// Steps at active positions, outermost first. A very large term has none.
    pub(crate) fn steps(
        &mut self,
        context: &mut Context,
        term: Term,
    ) -> Attempt<Vec<ConditionalStep>> {
        let mut steps = Vec::new();
        if context.terms.size(term) > MAX_TERM {
            return Ok(steps);
        }
        for (position, subterm) in active_subterms(context.terms, self.rules.system, term) {
            if !self.rules.is_defined(context.terms, subterm) {
                continue;
            }
            for step in self.root_steps(context, subterm)?.iter() {
                let result = context.terms.replace(term, &position, step.result);
                let (result, position) = (result.expect("its position"), position.clone());
                steps.push(ConditionalStep { result, position, ..step.clone() });
            }
        }
        Ok(steps)
    }

    fn root_steps(&mut self, context: &mut Context, term: Term) -> Attempt<Rc<[ConditionalStep]>> {
        context.check()?;
        if let Some(known) = self.at_root.get(&term) {
            return Ok(known.clone());
        }
        let mut steps = Vec::new();
        for &rule in self.rules.for_root(context.terms, term) {
            let Some(matcher) = matches(context.terms, rule.lhs, term) else { continue };
            let instance = rule.map(|it| context.terms.substitute(it, &matcher));
            apply(context, &self.rules, rule, &instance.conditions, instance.rhs, &mut steps)?;
        }
        for step in &mut steps {
            let freeze = &mut |term| self.constants.freeze(context.terms, term);
            step.result = freeze(step.result);
            step.conditions.iter_mut().for_each(|condition| condition.map(freeze));
        }
        Ok(self.at_root.entry(term).or_insert(steps.into()).clone())
    }
}

/// Adds a step to an instance of `result` for some solutions of the conditions.
fn apply(
    context: &mut Context,
    rules: &ConditionalRules,
    rule: &ConditionalRule,
    conditions: &[Condition],
    result: Term,
    steps: &mut Vec<ConditionalStep>,
) -> Attempt<()> {
    let step = |result, conditions| ConditionalStep {
        direction: Direction::Forward,
        result,
        position: Position::root(),
        rule: rule.clone(),
        conditions,
    };
    if conditions.is_empty() {
        steps.push(step(result, Vec::new()));
        return Ok(());
    }
    let wanted = if context.terms.is_ground(result) { 1 } else { SOLUTIONS.at(context.effort) };
    let reading = rules.system.condition_type;
    let mut solutions = Solutions::new(context.terms, rules, reading, conditions, &[result]);
    for _ in 0..wanted {
        match solutions.next(context, STATES.at(context.effort)) {
            Ok(solved) => steps.push(step(solved.watched[0], solved.conversions)),
            Err(GaveUp::Memory) => return Err(GaveUp::Memory),
            Err(_) => break,
        }
    }
    context.check()
}
