//! Disjoint regular sets that are closed under rewriting.
//!
//! Theorem (after Genet 1998; Felgenhauer, Thiemann 2014). Run the automaton on a
//! left side, with any state at each occurrence of a variable. If the right side then
//! reaches the same state, each state's language is closed under the rule. A variable
//! has all the states of its occurrences, and a run may be ignored if two of these
//! hold no common term.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::language::{Binding, Language};
use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::Ends;
use crate::proof::disproof::{Automata, State};
use crate::term::{Head, Rule, Term};

/// For each state, the bindings with which a pattern reaches it.
type Runs = FxHashMap<State, FxHashSet<Binding>>;

pub(super) fn automata(checker: &mut Checker, ends: Ends, pair: &Automata) -> Checked {
    let languages = [Language::of(checker, &pair.left)?, Language::of(checker, &pair.right)?];
    for ((end, rules), language) in ends.sides().into_iter().zip(&languages) {
        // A variable has no state here, so only a ground term is accepted.
        let states = language.states(checker, end, &Binding::new())?;
        let accepted = language.automaton.accepting.iter().any(|it| states.contains(it));
        ensure!(accepted, "automata: {} is not accepted", checker.terms.show(end));
        is_closed(checker, language, rules)?;
    }
    let meetings = languages[0].meetings(checker, &languages[1])?;
    for (&p, &q) in pair.left.accepting.iter().cartesian_product(&pair.right.accepting) {
        checker.spend(1)?;
        ensure!(!meetings.contains(&(p, q)), "automata: some term is accepted by both");
    }
    Ok(())
}

fn is_closed(checker: &mut Checker, language: &Language, rules: &[Rule]) -> Checked {
    let linear = rules.iter().all(|rule| rule.is_left_linear(&checker.terms));
    let meetings =
        if linear { FxHashSet::default() } else { language.meetings(checker, language)? };
    for &rule in rules {
        let runs = runs(checker, language, rule)?;
        let by_binding = runs.iter().flat_map(|(q, all)| all.iter().map(move |it| (it, q)));
        for (binding, states) in by_binding.into_group_map() {
            checker.spend(binding.len() * binding.len())?;
            let mut pairs = binding.iter().cartesian_product(binding).filter(|(a, b)| a < b);
            if pairs.any(|(&(x, p), &(y, q))| x == y && !meetings.contains(&(p, q))) {
                continue;
            }
            let reached = language.states(checker, rule.rhs, binding)?;
            if let Some(lost) = states.iter().find(|it| !reached.contains(it)) {
                let rule = checker.terms.show_rule(rule);
                refuse!("automata: {rule} leads out of state {}", lost.index());
            }
        }
    }
    Ok(())
}

/// The runs on the left side. A variable that occurs just once in the rule is left unbound.
fn runs(checker: &mut Checker, language: &Language, rule: Rule) -> Checked<Runs> {
    let counts = checker.terms.variable_counts(rule.lhs);
    let kept: FxHashSet<_> = checker.terms.variables([rule.rhs]).into_iter().collect();
    let mut runs: FxHashMap<Term, Runs> = FxHashMap::default();
    for term in checker.terms.subterms([rule.lhs]) {
        let Some(symbol) = checker.terms.root(term) else { continue };
        let mut here = Runs::default();
        for transition in language.transitions(symbol) {
            let mut bindings = vec![Binding::new()];
            for (place, &state) in transition.arguments.iter().enumerate() {
                let argument = checker.terms.arguments(term)[place];
                let choices = match checker.terms.head(argument) {
                    Head::Variable(x) if counts[&x] == 1 && !kept.contains(&x) => {
                        vec![Binding::new()]
                    }
                    Head::Variable(x) => vec![Binding::from([(x, state)])],
                    Head::Symbol(_) => {
                        runs[&argument].get(&state).into_iter().flatten().cloned().collect()
                    }
                };
                checker.spend(2 + 20 * choices.iter().map(Binding::len).sum::<usize>())?;
                for (a, b) in std::mem::take(&mut bindings).iter().cartesian_product(&choices) {
                    checker.spend(50 + 10 * (a.len() + b.len()))?;
                    bindings.push(a | b);
                }
            }
            let targets = Vec::from_iter(bindings.first().map(|_| transition.target));
            for state in language.upward(checker, targets)? {
                checker.spend(bindings.iter().map(|it| 50 + 10 * it.len()).sum())?;
                here.entry(state).or_default().extend(bindings.iter().cloned());
            }
        }
        runs.insert(term, here);
    }
    Ok(runs.remove(&rule.lhs).unwrap_or_default())
}
