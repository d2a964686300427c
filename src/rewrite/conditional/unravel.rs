//! Plain rules that take the steps of conditional ones.
//!
//! The unravelling of `l -> r | s == t` is `l -> U(s, Z)` and `U(t, Z) -> r`, where Z lists the
//! variables of l. Further conditions make a longer chain, and add the variables of the targets.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::term::{ConditionalRule, Rule, Substitution, Symbol, Term, Terms};

/// Which rules get the same new symbol, where they agree up to it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    None,
    /// Those that also name their variables alike. CPF allows no more.
    Literal,
    UpToRenaming,
}

pub(crate) struct Unraveller {
    sharing: Sharing,
    symbols: FxHashMap<ConditionalRule, Symbol>,
    count: usize,
}

impl Unraveller {
    pub(crate) fn new(sharing: Sharing) -> Self {
        Self { sharing, symbols: FxHashMap::default(), count: 0 }
    }

    /// The chain of a deterministic rule.
    pub(crate) fn chain(&mut self, terms: &mut Terms, rule: &ConditionalRule) -> Vec<Rule> {
        let (mut chain, mut known, mut lhs) = (Vec::new(), vec![rule.lhs], rule.lhs);
        for (index, condition) in rule.conditions.iter().enumerate() {
            let kept = terms.variables(known.iter().copied());
            let kept = kept.into_iter().map(|it| terms.variable(it)).collect_vec();
            let conditions = rule.conditions[..index].to_vec();
            let prefix = ConditionalRule { lhs: rule.lhs, rhs: condition.source, conditions };
            let symbol = self.symbol(terms, prefix, kept.len() + 1);
            let [before, after] =
                condition.sides().map(|it| terms.apply(symbol, &[&[it], &kept[..]].concat()));
            chain.push(Rule::new(lhs, before));
            lhs = after;
            known.push(condition.target);
        }
        chain.push(Rule::new(lhs, rule.rhs));
        chain
    }

    fn symbol(&mut self, terms: &mut Terms, prefix: ConditionalRule, arity: usize) -> Symbol {
        let key = match self.sharing {
            Sharing::UpToRenaming => prefix.canonical(terms),
            Sharing::Literal => prefix,
            Sharing::None => {
                self.symbols.clear();
                prefix
            }
        };
        *self.symbols.entry(key).or_insert_with(|| {
            self.count += 1;
            terms.signature_mut().auxiliary(&format!("U{}", self.count), arity)
        })
    }
}

/// Whether each variable of `term` is in `known`.
pub(crate) fn is_covered(terms: &Terms, known: &[Term], term: Term) -> bool {
    let known = terms.variables(known.iter().copied());
    terms.variables([term]).iter().all(|variable| known.contains(variable))
}

/// The left side, and the targets of the first conditions, as long as those before fix each source.
pub(crate) fn determined(terms: &Terms, rule: &ConditionalRule) -> Vec<Term> {
    let mut known = vec![rule.lhs];
    for condition in &rule.conditions {
        if !is_covered(terms, &known, condition.source) {
            break;
        }
        known.push(condition.target);
    }
    known
}

/// Whether the conditions can be evaluated from left to right, and then fix the right side.
pub(crate) fn is_deterministic(terms: &Terms, rule: &ConditionalRule) -> bool {
    let known = determined(terms, rule);
    known.len() > rule.conditions.len() && is_covered(terms, &known, rule.rhs)
}

/// The rule without its conditions, and with `any` for each extra variable of its right side.
pub(crate) fn underlying(terms: &mut Terms, rule: &ConditionalRule, any: Term) -> Rule {
    let bound = terms.variables([rule.lhs]);
    let extra = terms.variables([rule.rhs]).into_iter().filter(|it| !bound.contains(it));
    let extra: Substitution = extra.map(|variable| (variable, any)).collect();
    Rule::new(rule.lhs, terms.substitute(rule.rhs, &extra))
}
