//! Termination with joinable prime critical pairs, which the checker joins by itself.
//!
//! Theorem (Kapur, Musser, Narendran 1988). A terminating system is confluent if the ends join in
//! each critical peak whose inner redex has normal forms as arguments. `prime_words` has a sharper
//! notion for strings, and `docs/methods/large.md` proves both.
//!
//! Of the rules with one left side only the first is kept. If those kept are confluent and join
//! the sides of the others, then all are confluent.

use rustc_hash::FxHashMap;

use super::prime_words;
use crate::check::plain::NormalForms;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Confluence, Termination};
use crate::proof::Verdict;
use crate::proof::terminating::PrimePairs;
use crate::term::{Rule, Term};

impl Check for PrimePairs {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        checker.terminates(Termination::of(goal.rules), &self.termination.in_full(goal.rules))?;
        prime_pairs(checker, goal.rules)?;
        Ok(Verdict::Yes)
    }
}

fn prime_pairs(checker: &mut Checker, rules: &[Rule]) -> Checked {
    let mut first = FxHashMap::default();
    let (kept, others): (Vec<Rule>, Vec<Rule>) =
        rules.iter().partition(|rule| *first.entry(rule.lhs).or_insert(rule.rhs) == rule.rhs);
    let inner = checker.inner_rules(&kept, &kept)?;
    let forms = &mut NormalForms::new(&inner.trie);
    for rule in others {
        let ends = checker.renamed([first[&rule.lhs], rule.rhs])?;
        join(checker, forms, ends)?;
    }
    if prime_words::is_string_system(checker, &kept)? {
        return prime_words::each_pair(checker, &kept, |checker, ends| join(checker, forms, ends));
    }
    for &rule in &kept {
        // An overlay comes up with either rule as the outer one, and one of the two will do.
        for peak in checker.peaks_with(&inner, rule, |other| other < rule)? {
            if peak.left == peak.right {
                continue;
            }
            let peak = checker.in_canonical_form(peak);
            let redex = checker.terms.at(peak.source, &peak.position).expect("the rules overlap");
            let mut is_prime = true;
            for argument in checker.terms.arguments(redex).to_vec() {
                is_prime &= forms.of(checker, argument)? == argument;
            }
            if is_prime {
                join(checker, forms, [peak.left, peak.right])?;
            }
        }
    }
    Ok(())
}

fn join(checker: &mut Checker, forms: &mut NormalForms, [left, right]: [Term; 2]) -> Checked {
    let are_equal = forms.of(checker, left)? == forms.of(checker, right)?;
    ensure!(
        are_equal,
        "prime-pairs: {} and {} have different normal forms",
        checker.terms.show(left),
        checker.terms.show(right)
    );
    Ok(())
}
