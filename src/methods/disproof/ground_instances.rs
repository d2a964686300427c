//! Small well-sorted ground instances of a term, as witnesses against GCR.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::engine::{Attempt, Context};
use crate::rewrite::Rewriter;
use crate::term::{Rule, Signature, Sort, Substitution, Symbol, Term, Terms, Variable};

/// Ground terms are built in at least this many rounds, and until no more sorts get one.
const ROUNDS: usize = 3;

/// A few ground terms of each sort that has any: normal forms first, then small ones.
pub(super) struct Inhabitants(FxHashMap<Sort, Vec<Term>>);

/// A problem without sorts has one.
fn sort_at(signature: &Signature, symbol: Symbol, argument: Option<usize>) -> Sort {
    let sorts = signature.types.get(symbol);
    sorts.map_or(Sort::new(0), |it| argument.map_or(it.result, |place| it.arguments[place]))
}

/// The `round`-th way to choose from the lists. For two lists of one length, every way comes up.
fn choice<'a>(
    lists: impl IntoIterator<Item = &'a Vec<Term>>,
    round: usize,
) -> impl Iterator<Item = Term> {
    let pick = move |(index, list): (usize, &Vec<Term>)| {
        list[(round + index * (1 + round / list.len())) % list.len()]
    };
    lists.into_iter().enumerate().map(pick)
}

impl Inhabitants {
    /// Keeps up to `count` terms of a sort.
    pub(super) fn new(context: &mut Context, rules: &[Rule], count: usize) -> Attempt<Self> {
        let rewriter = Rewriter::new(context.terms, rules);
        let mut found: FxHashMap<Sort, Vec<Term>> = FxHashMap::default();
        let mut quiet_rounds = 0;
        while quiet_rounds < ROUNDS {
            let mut next = found.clone();
            for symbol in context.terms.signature().declared() {
                context.check()?;
                let signature = context.terms.signature();
                let sorts =
                    (0..signature.arity(symbol)).map(|it| sort_at(signature, symbol, Some(it)));
                let Some(lists) = sorts.map(|sort| found.get(&sort)).collect::<Option<Vec<_>>>()
                else {
                    continue;
                };
                let tuples =
                    (0..count).map(|round| choice(lists.iter().copied(), round).collect_vec());
                let list = next.entry(sort_at(signature, symbol, None)).or_default();
                list.extend(tuples.unique().map(|tuple| context.terms.apply(symbol, &tuple)));
            }
            for list in next.values_mut() {
                context.check()?;
                let terms = &*context.terms;
                list.sort_by_cached_key(|&it| (!rewriter.is_normal(terms, it), terms.size(it), it));
                list.dedup();
                list.truncate(count);
            }
            quiet_rounds = if next.len() == found.len() { quiet_rounds + 1 } else { 0 };
            found = next;
        }
        Ok(Self(found))
    }

    /// Up to `count` instances. There are none if the term is ill sorted, or needs an empty sort.
    pub(super) fn instances(&self, terms: &mut Terms, term: Term, count: usize) -> Vec<Term> {
        let Some(sorts) = variable_sorts(terms, term) else { return Vec::new() };
        let Some(lists) =
            sorts.iter().map(|(_, sort)| self.0.get(sort)).collect::<Option<Vec<_>>>()
        else {
            return Vec::new();
        };
        let substitution = |round| -> Substitution {
            sorts.iter().map(|it| it.0).zip(choice(lists.iter().copied(), round)).collect()
        };
        (0..count).map(substitution).unique().map(|it| terms.substitute(term, &it)).collect()
    }
}

/// The sort of each variable, if the term is well sorted and has declared symbols only.
fn variable_sorts(terms: &Terms, root: Term) -> Option<Vec<(Variable, Sort)>> {
    let signature = terms.signature();
    let mut sorts = Vec::new();
    for term in terms.subterms([root]) {
        let Some(symbol) = terms.root(term) else { continue };
        signature.is_declared(symbol).then_some(())?;
        for (place, &argument) in terms.arguments(term).iter().enumerate() {
            let wanted = sort_at(signature, symbol, Some(place));
            sorts.extend(terms.as_variable(argument).map(|variable| (variable, wanted)));
            terms
                .root(argument)
                .is_none_or(|it| sort_at(signature, it, None) == wanted)
                .then_some(())?;
        }
    }
    sorts.sort_unstable();
    sorts.dedup();
    sorts.iter().map(|it| it.0).all_unique().then_some(sorts)
}
