//! String rewriting: the mirror image, and sweeps.
//!
//! Let a deterministic transducer rewrite each word w to some word T(w). If from each of its
//! states both sides of each rule give the same output and the same state, then T is constant
//! on convertible words. So they have a common reduct, and the system is confluent.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::{Check, Checked, Checker, ensure, refuse};
use crate::goal::Confluence;
use crate::proof::Verdict;
use crate::proof::strings::{Mirror, Move, Sweep};
use crate::term::{Rule, Symbol, Term};

type Word = Vec<Symbol>;

/// For a state followed by a letter, the output and the next state.
struct Transducer(FxHashMap<Word, [Word; 2]>);

impl Check for Mirror {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        mirror(checker, goal.rules, self)
    }
}

impl Check for Sweep {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        sweep(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

fn word(checker: &mut Checker, term: Term) -> Checked<Word> {
    let terms = &checker.terms;
    let mut word = Word::new();
    let mut rest = term;
    while let (Some(letter), &[below]) = (terms.root(rest), terms.arguments(rest)) {
        word.push(letter);
        rest = below;
    }
    ensure!(terms.is_variable(rest), "strings: {} is not a word", terms.show(term));
    checker.spend(10 * word.len()).map(|()| word)
}

fn words(checker: &mut Checker, rules: &[Rule]) -> Checked<Vec<[Word; 2]>> {
    rules.iter().map(|rule| Ok([word(checker, rule.lhs)?, word(checker, rule.rhs)?])).collect()
}

fn mirror(checker: &mut Checker, rules: &[Rule], step: &Mirror) -> Checked<Verdict> {
    checker.system(&step.rules)?;
    let mut image = words(checker, rules)?;
    image.iter_mut().flatten().for_each(|word| word.reverse());
    ensure!(
        image == words(checker, &step.rules)?,
        "mirror: these are not the rules of the system, in order, each read backwards"
    );
    checker.proof(Confluence::of(&step.rules), &step.proof)
}

fn sweep(checker: &mut Checker, rules: &[Rule], step: &Sweep) -> Checked {
    let sides = words(checker, rules)?;
    let system = checker.system(rules)?;
    let mut transducer = Transducer(FxHashMap::default());
    for Move { passed, derivation } in &step.moves {
        checker.derivation(&system, derivation)?;
        let start = word(checker, derivation.start)?;
        let end = word(checker, derivation.end())?;
        let Some((output, state)) = end.split_at_checked(*passed) else {
            refuse!("sweep: {} has no {passed} letters", checker.terms.show(derivation.end()));
        };
        transducer.0.insert(start, [output.to_vec(), state.to_vec()]);
    }
    let letters = checker.terms.symbols(rules.iter().flat_map(|rule| rule.sides()));
    let mut pending = vec![Word::new()];
    let mut seen = FxHashSet::default();
    while let Some(state) = pending.pop() {
        if !seen.insert(state.clone()) {
            continue;
        }
        for &letter in &letters {
            let [_, next] = transducer.run(checker, &state, &[letter])?;
            pending.push(next);
        }
        for (&rule, [left, right]) in rules.iter().zip(&sides) {
            ensure!(
                transducer.run(checker, &state, left)? == transducer.run(checker, &state, right)?,
                "sweep: the sides of {} have different results after {}",
                checker.terms.show_rule(rule),
                spell(checker, &state)
            );
        }
    }
    Ok(())
}

impl Transducer {
    /// The output and the last state.
    fn run(&self, checker: &mut Checker, state: &[Symbol], input: &[Symbol]) -> Checked<[Word; 2]> {
        let mut output = Word::new();
        let mut state = state.to_vec();
        for &letter in input {
            state.push(letter);
            let Some([passed, next]) = self.0.get(&state) else {
                refuse!("sweep: there is no move from {}", spell(checker, &state));
            };
            checker.spend(20 + state.len() + passed.len() + next.len())?;
            output.extend(passed);
            state.clone_from(next);
        }
        Ok([output, state])
    }
}

/// The last letters of a word, for a message.
fn spell(checker: &Checker, word: &[Symbol]) -> String {
    let last = &word[word.len().saturating_sub(40)..];
    let names: Vec<&str> = last.iter().map(|&it| checker.terms.signature().name(it)).collect();
    format!("`{}{}`", if last.len() < word.len() { "... " } else { "" }, names.join(" "))
}
