//! Conditional linearisation (after de Vrijer).
//!
//! Give each occurrence of a variable on a left side a name of its own, and let the rule apply
//! when the copies of one variable stand for convertible terms. That changes no conversion. If
//! the new system is confluent, the given one has UNC: a smallest normal form that became
//! reducible would have copies that are convertible normal forms, and so equal.
//!
//! The conditions survive rewriting, so the new system is confluent if it is weakly orthogonal.
//! A right side may use any copy of a variable; the first and the last are tried.

use rustc_hash::FxHashSet;

use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::Plain;
use crate::proof::normal_forms::Linearisation;
use crate::rewrite::{peaks, require_all};
use crate::term::{Occurrences, Rule, Substitution, Terms};

/// A left side that repeats variables may have this many symbols.
const MAX_SIDE: usize = 1_000;
/// The choices of so many rules are combined in all ways.
const CHOICES: usize = 4;

pub(super) fn prove(goal: Plain, context: &mut Context) -> Attempt {
    let small =
        |terms: &Terms, it: Rule| terms.size(it.lhs) <= MAX_SIDE || it.is_left_linear(terms);
    require_all(context, goal.rules, small)?;
    let mut rules = Vec::new();
    let mut choices = Vec::new();
    for &rule in goal.rules {
        context.check()?;
        let [first, last] = linearisations(context.terms, rule);
        if first != last && choices.len() < CHOICES {
            choices.push((rules.len(), [first, last]));
        }
        rules.push(first);
    }
    for combination in 0..1 << choices.len() {
        for (bit, (index, either)) in choices.iter().enumerate() {
            rules[*index] = either[combination >> bit & 1];
        }
        if peaks(context, &rules, &rules)?.iter().all(|peak| peak.is_trivial()) {
            return Ok(Linearisation { rules }.into());
        }
    }
    Err(GaveUp::Hopeless)
}

/// The rule with a linear left side, and a right side that uses the first or the last copies.
fn linearisations(terms: &mut Terms, rule: Rule) -> [Rule; 2] {
    let mut lhs = rule.lhs;
    let mut fresh = terms.variable_above([rule.lhs]);
    let mut seen = FxHashSet::default();
    let mut last = Substitution::default();
    let mut occurrences = Occurrences::of(rule.lhs);
    while let Some(subterm) = occurrences.next(terms) {
        if let Some(variable) = terms.as_variable(subterm).filter(|&it| !seen.insert(it)) {
            let copy = terms.variable(fresh);
            lhs = terms.replace(lhs, occurrences.position(), copy).expect("its own position");
            last.bind(variable, copy);
            fresh += 1;
        }
    }
    [Rule::new(lhs, rule.rhs), Rule::new(lhs, terms.substitute(rule.rhs, &last))]
}
