//! Derived rules, each with the conversion that it abbreviates.
//!
//! A search may use a lemma like any other rule. A proof then either lists the lemmas behind its
//! rules, or unfolds them, so that it mentions only the rules that were given.
//!
//! Invariant: a step of a lemma is by an earlier lemma if there is one for its rule, and else by a
//! given rule. So no lemma rests on itself.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::conversions::{embed, instantiate, without_cycles};
use super::matches;
use crate::engine::{Attempt, GaveUp};
use crate::proof::{Conversion, Direction, rule_of};
use crate::term::{Rule, Terms};

/// No unfolded conversion is longer than this. Each level of lemmas can multiply the length.
const MAX_STEPS: usize = 2_000;

/// Lemmas whose conversions use given rules only.
type Unfolded = FxHashMap<Rule, Conversion>;

#[derive(Clone, Default)]
pub(crate) struct Lemmas {
    conversions: Vec<Conversion>,
    places: FxHashMap<Rule, usize>,
}

impl Lemmas {
    /// Records the rule between the ends of `conversion`, unless it is a lemma already, and gives it.
    pub(crate) fn add(&mut self, conversion: Conversion) -> Rule {
        let rule = rule_of(&conversion);
        self.places.entry(rule).or_insert_with(|| {
            self.conversions.push(conversion);
            self.conversions.len() - 1
        });
        rule
    }

    /// The lemmas among `rules`, and those on which they rest, in order.
    pub(crate) fn behind(&self, rules: &[Rule]) -> Vec<Conversion> {
        let mut pending = rules.iter().filter_map(|rule| self.places.get(rule)).collect_vec();
        let mut needed = FxHashSet::default();
        while let Some(&place) = pending.pop() {
            if needed.insert(place) {
                let steps = self.conversions[place].steps.iter();
                let used = steps.filter_map(|step| self.places.get(&step.rule));
                pending.extend(used.filter(|&&other| other < place));
            }
        }
        needed.into_iter().sorted().map(|place| self.conversions[place].clone()).collect()
    }

    /// For each lemma among `rules`, its conversion by given rules alone.
    pub(crate) fn unfolded(&self, terms: &mut Terms, rules: &[Rule]) -> Attempt<Vec<Conversion>> {
        let mut unfolded = self.unfold_behind(terms, rules)?;
        Ok(rules.iter().filter_map(|rule| unfolded.remove(rule)).collect())
    }

    /// `conversion` by given rules alone.
    pub(crate) fn unfold(&self, terms: &mut Terms, conversion: &Conversion) -> Attempt<Conversion> {
        let rules = conversion.steps.iter().map(|step| step.rule).collect_vec();
        let unfolded = self.unfold_behind(terms, &rules)?;
        replace_steps(terms, &unfolded, conversion)
    }

    fn unfold_behind(&self, terms: &mut Terms, rules: &[Rule]) -> Attempt<Unfolded> {
        let mut unfolded = Unfolded::default();
        for lemma in self.behind(rules) {
            let conversion = replace_steps(terms, &unfolded, &lemma)?;
            unfolded.insert(rule_of(&lemma), conversion);
        }
        Ok(unfolded)
    }
}

/// `conversion` with each step by one of `lemmas` replaced, and with no term twice.
fn replace_steps(
    terms: &mut Terms,
    lemmas: &Unfolded,
    conversion: &Conversion,
) -> Attempt<Conversion> {
    let mut unfolded = Conversion::at(conversion.start);
    for (before, step) in conversion.links() {
        let Some(lemma) = lemmas.get(&step.rule) else {
            unfolded.steps.push(step.clone());
            continue;
        };
        let forward = step.direction == Direction::Forward;
        let source = if forward { before } else { step.result };
        let redex = terms.at(source, &step.position).expect("a step is at a position");
        let matcher = matches(terms, step.rule.lhs, redex).expect("a step's rule matches");
        let instance = instantiate(terms, lemma, &matcher);
        let inside = embed(terms, &instance, source, &step.position);
        unfolded = unfolded.then(if forward { inside } else { inside.reversed() });
        if unfolded.steps.len() > MAX_STEPS {
            return Err(GaveUp::Exhausted);
        }
    }
    Ok(without_cycles(unfolded))
}
