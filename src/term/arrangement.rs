//! A copy of a large system in which related symbols, terms and rules lie side by side in memory.
//!
//! Two symbols are *neighbours* if both are rare and occur in one rule. The copy numbers its
//! symbols from neighbour to neighbour, and sorts its rules by the tops of their left sides. So a
//! pass over the rules reads each table from start to end, however the file was shuffled.
//!
//! Invariant: the copy has the same signature and the same rules. Only their numbers differ.
//! Cost: a sort of the rules, and otherwise linear.

use fixedbitset::FixedBitSet;
use index_vec::{IndexVec, index_vec};
use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::names::touch;
use super::store::DistinctTerms;
use super::{Groups, Head, Rule, Symbol, Term, Terms, id};

/// A symbol that is seen more often says little about a rule.
const RARE: u32 = 32;
/// So many subterms of each side are looked at.
const SUBTERMS: usize = 8;
/// The rules are sorted by so many symbols of their left sides.
const KEY_LENGTH: usize = 4;
/// So many items are fetched from memory together, which takes little longer than fetching one.
const BATCH: usize = 32;

id! {
    /// The place of a rule among those given.
    Place
}

/// The new number of each symbol.
type Renumbering = IndexVec<Symbol, Symbol>;

pub(crate) struct Arrangement {
    pub(crate) terms: Terms,
    pub(crate) rules: Vec<Rule>,
    /// Where each of them stood before.
    pub(crate) places: Vec<Place>,
}

/// The symbols at the top of each rule.
#[derive(Default)]
struct Tops {
    uses: Vec<(Symbol, Place)>,
    /// The first symbols of each left side, filled up with its root.
    keys: IndexVec<Place, [Symbol; KEY_LENGTH]>,
}

impl Arrangement {
    pub(crate) fn of(terms: &Terms, rules: &[Rule]) -> Self {
        let Tops { mut uses, keys } = Tops::of(terms, rules);
        let count = terms.signature().len();
        keep_rare(&mut uses, count);
        let symbols = by_neighbours(&uses, count, rules.len());
        let mut renumbering: Renumbering = symbols.iter().copied().collect();
        for (number, &symbol) in symbols.iter().enumerate() {
            renumbering[symbol] = Symbol::new(number);
        }
        let keyed = keys.iter_enumerated().map(|(at, key)| (key.map(|it| renumbering[it]), at));
        let places = keyed.sorted_unstable().map(|(_, place)| place).collect_vec();

        let copies = index_vec![None; terms.len()];
        let mut copier = Copier { from: terms, to: DistinctTerms::default(), renumbering, copies };
        let sorted = places.iter().map(|place| rules[place.index()]).collect_vec();
        let rules = copier.rules(&sorted);
        Self { terms: copier.to.finish(terms.signature().in_order(&symbols)), rules, places }
    }
}

impl Tops {
    fn of(terms: &Terms, rules: &[Rule]) -> Self {
        let mut tops = Self::default();
        for batch in rules.chunks(BATCH) {
            terms.preload_tops(batch.iter().flat_map(|rule| rule.sides()));
            for rule in batch {
                let [left, right] = rule.sides().map(|side| top_symbols(terms, side));
                let key = std::array::from_fn(|at| *left.get(at).unwrap_or(&left[0]));
                let place = tops.keys.push(key);
                tops.uses.extend(left.iter().chain(&right).map(|&symbol| (symbol, place)));
            }
        }
        tops
    }
}

/// The symbols of the first `SUBTERMS` subterms, breadth first.
fn top_symbols(terms: &Terms, term: Term) -> SmallVec<[Symbol; SUBTERMS]> {
    let mut subterms: SmallVec<[Term; SUBTERMS]> = smallvec![term];
    for next in 0.. {
        let Some(&subterm) = subterms.get(next) else { break };
        subterms.extend(terms.arguments(subterm).iter().copied().take(SUBTERMS - subterms.len()));
    }
    subterms.into_iter().filter_map(|subterm| terms.root(subterm)).collect()
}

fn keep_rare(uses: &mut Vec<(Symbol, Place)>, symbols: usize) {
    let mut counts: IndexVec<Symbol, u32> = index_vec![0; symbols];
    uses.iter().for_each(|&(symbol, _)| counts[symbol] += 1);
    uses.retain(|&(symbol, _)| counts[symbol] <= RARE);
}

/// All `count` symbols, by a breadth-first search that starts from several of them at once.
fn by_neighbours(uses: &[(Symbol, Place)], count: usize, rules: usize) -> Vec<Symbol> {
    let users = Groups::new(count, uses.iter().copied());
    let symbols = Groups::new(rules, uses.iter().map(|&(symbol, place)| (place, symbol)));

    // A symbol enters `order` only at the moment when it is put into `is_placed`.
    let mut is_placed = FixedBitSet::with_capacity(count);
    let mut is_followed = FixedBitSet::with_capacity(rules);
    let (mut order, mut visited) = (Vec::with_capacity(count), 0);
    let mut starts = (0..count).map(Symbol::new);
    while visited < count {
        let missing = BATCH.saturating_sub(order.len() - visited);
        order.extend(starts.by_ref().filter(|it| !is_placed.put(it.index())).take(missing));
        let front = &order[visited..order.len().min(visited + BATCH)];
        visited += front.len();
        let shared = users.of_each(front).into_iter().flatten().copied();
        let shared = shared.filter(|it| !is_followed.put(it.index())).collect_vec();
        let neighbours = symbols.of_each(&shared).into_iter().flatten();
        order.extend(neighbours.filter(|it| !is_placed.put(it.index())));
    }
    order
}

/// Builds terms of one store in another, each once.
struct Copier<'a> {
    from: &'a Terms,
    to: DistinctTerms,
    renumbering: Renumbering,
    copies: IndexVec<Term, Option<Term>>,
}

impl Copier<'_> {
    fn rules(&mut self, rules: &[Rule]) -> Vec<Rule> {
        let mut copied = Vec::with_capacity(rules.len());
        for batch in rules.chunks(BATCH) {
            let tops = self.from.preload_tops(batch.iter().flat_map(|rule| rule.sides()));
            touch(tops.iter().map(|&term| usize::from(self.copies[term].is_some())));
            let symbols = tops.iter().filter_map(|&term| self.from.root(term));
            touch(symbols.map(|symbol| self.renumbering[symbol].index()));
            copied.extend(batch.iter().map(|it| Rule::new(self.term(it.lhs), self.term(it.rhs))));
        }
        copied
    }

    fn term(&mut self, root: Term) -> Term {
        if let Some(copy) = self.copies[root] {
            return copy;
        }
        let mut results: SmallVec<[Term; 16]> = SmallVec::new();
        // Each unfinished term, with the place in `results` where its arguments start.
        let mut path: SmallVec<[(Term, usize); 16]> = smallvec![(root, 0)];
        while let Some(&(term, start)) = path.last() {
            if let Some(&next) = self.from.arguments(term).get(results.len() - start) {
                match self.copies[next] {
                    Some(copy) => results.push(copy),
                    None => path.push((next, results.len())),
                }
                continue;
            }
            let head = match self.from.head(term) {
                Head::Symbol(symbol) => Head::Symbol(self.renumbering[symbol]),
                variable => variable,
            };
            let copy = self.to.add(head, &results[start..]);
            self.copies[term] = Some(copy);
            results.truncate(start);
            results.push(copy);
            path.pop();
        }
        results[0]
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rustc_hash::FxHashMap;

    use super::{Arrangement, BATCH, Rule};
    use crate::testing::problem;

    #[test]
    fn a_shuffled_chain_is_put_together_and_no_rule_is_lost() {
        let link = |i| format!("f(a{i},x) -> f(a{},x)", i + 1);
        let mut links = (0..8_000).map(link).collect_vec();
        fastrand::Rng::with_seed(1).shuffle(&mut links);
        let problem = problem(&format!("g(x) -> x; {}; g(x) -> x; f(x,y) -> y", links.join("; ")));
        let given = &problem.contents.systems()[0];
        let Arrangement { mut terms, rules, places } = Arrangement::of(&problem.terms, given);
        assert!(places.iter().map(|place| place.index()).sorted().eq(0..given.len()));
        for (&rule, place) in rules.iter().zip_eq(places) {
            assert_eq!(terms.show_rule(rule), problem.terms.show_rule(given[place.index()]));
        }

        // Equal terms are still one, and each can be found again.
        let mut written = terms.all().map(|term| terms.show(term).to_string());
        assert!(written.all_unique());
        for term in terms.all() {
            let (root, arguments) = (terms.root(term), terms.arguments(term).to_vec());
            assert!(root.is_none_or(|root| terms.apply(root, &arguments) == term));
        }

        let places: FxHashMap<_, _> = rules.iter().map(|rule| rule.lhs).zip(0_usize..).collect();
        let distance = |rule: &Rule| Some(places.get(&rule.rhs)?.abs_diff(places[&rule.lhs]));
        let near = rules.iter().filter_map(distance).filter(|&it| it <= 4 * BATCH).count();
        assert!(near > links.len() * 9 / 10, "{near}");
    }
}
