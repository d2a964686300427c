//! A terminating part with a reversible part (after Aoto and Toyama 2012).
//!
//! Theorem. Let R derive the rules S, and the equations P in both directions, and let
//! S and P convert the sides of each rule of R. Then R is confluent if the critical
//! pairs of S with S and with P, in both directions, close in one of these ways:
//!
//! - *linear*: S is linear and terminates; by S-steps from both ends and one P-step between.
//! - *parallel*: S is left-linear and terminates; likewise with one parallel P-step. So must
//!   the inner parallel critical pairs of P into S, under the variable condition.
//! - *relative* (Huet 1980): S is left-linear and terminates modulo P; with any P-steps between.
//!
//! Several ways to split the rules are tried, and each is completed in each form.

mod closing;
mod completion;

use std::cmp::Reverse;

use itertools::{Itertools, chain, iproduct};

use super::unless_spent;
use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::goal::Confluence;
use crate::methods::modulo::derived::{DerivedRules, REDUCTS, admit};
use crate::proof::modulo::Form;
use crate::proof::{Conversion, rule_of};
use crate::rewrite::{Rewriter, join, root_step};
use crate::term::Rule;

/// From this effort on, a system with no rule that was seen to be reversible is given up.
const LAST_SEARCH: u32 = 2;
/// The sets of equations that are tried as rules, smallest first. Each costs about the same.
const SPLITS: Bound = Bound::new(1).times(4);

/// Rules S and equations P that the system derives, and that convert its other rules.
#[derive(Clone)]
struct Split {
    derived: DerivedRules,
    terminating: Vec<Rule>,
    equations: Vec<Rule>,
    removed: Vec<Conversion>,
}

pub(super) fn prove(goal: Confluence, context: &mut Context) -> Attempt {
    let given = admit(goal, context)?;
    let whole = Split::by_reversibility(context, &given)?;
    if whole.equations.is_empty() {
        require(context.effort < LAST_SEARCH)?;
        return Err(GaveUp::Exhausted);
    }
    let choices = (0..whole.equations.len()).powerset().take(SPLITS.at(context.effort));
    let mut tried = Vec::new();
    for (directed, thin) in iproduct!(choices, [true, false]) {
        let mut split = whole.directing(context, &directed);
        if thin {
            split.remove_convertible(context)?;
        }
        let parts = (split.terminating.clone(), split.equations.clone());
        if split.equations.is_empty() || tried.contains(&parts) {
            continue;
        }
        tried.push(parts);
        for form in [Form::Relative, Form::Linear, Form::Parallel] {
            let attempt = context.with_share(0.4, |context| split.clone().complete(context, form));
            if let Some(mut step) = unless_spent(context, attempt)? {
                step.removed.retain(|conversion| given.contains(&rule_of(conversion)));
                return Ok(step.into());
            }
        }
    }
    Err(GaveUp::Exhausted)
}

impl Split {
    /// Makes an equation of each rule that is seen to be reversible.
    fn by_reversibility(context: &mut Context, rules: &[Rule]) -> Attempt<Self> {
        let derived = DerivedRules::new(context.terms, rules);
        let mut split =
            Self { derived, terminating: Vec::new(), equations: Vec::new(), removed: Vec::new() };
        for &rule in rules {
            if rule.lhs == rule.rhs {
                split.removed.push(Conversion::at(rule.lhs));
            } else if !split.derived.derive(context, rule.reversed(), REDUCTS.at(context.effort))? {
                split.terminating.push(rule);
            } else if !split.equations.contains(&rule.reversed().canonical(context.terms)) {
                split.equations.push(rule);
            }
        }
        Ok(split)
    }

    /// This split with the equations at these places as rules, none of which grows.
    fn directing(&self, context: &mut Context, places: &[usize]) -> Self {
        let mut split = self.clone();
        for &place in places.iter().rev() {
            let rule = split.equations.remove(place);
            let grows = context.terms.size(rule.lhs) < context.terms.size(rule.rhs);
            let rule = if grows { rule.reversed().canonical(context.terms) } else { rule };
            split.terminating.push(rule);
            split.removed.push(root_step(rule).reversed());
        }
        split
    }

    /// Leaves out rules whose sides the others join, the least promising first.
    fn remove_convertible(&mut self, context: &mut Context) -> Attempt<()> {
        let terms = &*context.terms;
        let promise = |rule: &Rule| {
            let [left, right] = rule.sides().map(|side| terms.size(side) as isize);
            (rule.is_left_linear(terms), left - right, Reverse(left))
        };
        for rule in self.terminating.iter().copied().sorted_by_key(promise).collect_vec() {
            let is_used = self.removed.iter().flat_map(|it| &it.steps).any(|it| it.rule == rule);
            let others = self.terminating.iter().copied().filter(|&it| it != rule).collect_vec();
            let all = chain(others.clone(), self.directed_equations(context)).collect_vec();
            let rewriter = Rewriter::new(context.terms, &all);
            let valley = join(context, [&rewriter; 2], rule.sides(), REDUCTS.at(0));
            if let Some(valley) = unless_spent(context, valley)?.filter(|_| !is_used) {
                self.terminating = others;
                self.removed.push(valley);
            }
        }
        Ok(())
    }

    /// The equations in both directions.
    fn directed_equations(&self, context: &mut Context) -> Vec<Rule> {
        let both = self.equations.iter().flat_map(|&rule| [rule, rule.reversed()]);
        both.map(|rule| rule.canonical(context.terms)).unique().collect()
    }
}
