//! A visit to each rule of a large system, in an order that suits the processor's cache.
//!
//! Two rules are *neighbours* if they share a rare symbol. A pass that goes from neighbour to
//! neighbour needs the same terms again and again, however the rules were shuffled.
//!
//! Invariant: a tour has each of the given rules once. No verdict depends on their order.
//! Cost: linear in the number of rules.

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::{Groups, Rule, Symbol, Term, Terms, id, meter};

/// So many rules fit into the cache in any order.
const FEW_RULES: usize = 4_096;
/// A symbol that is seen more often says little about a rule.
const RARE: usize = 32;
/// So many subterms of each side are looked at.
const SUBTERMS: usize = 8;
/// So many rules are fetched from memory together, which takes little longer than fetching one.
const BATCH: usize = 32;

id! {
    /// The place of a rule among those given.
    Place
}

pub(crate) struct Tour {
    rules: Vec<Rule>,
    next: usize,
}

impl Tour {
    pub(crate) fn of(terms: &Terms, rules: &[Rule]) -> Self {
        let rules = match rules.len() {
            ..=FEW_RULES => rules.to_vec(),
            _ => by_neighbours(terms, rules).into_iter().map(|it| rules[it.index()]).collect(),
        };
        Self { rules, next: 0 }
    }

    pub(crate) fn short_left_sides_first(mut self, terms: &Terms) -> Self {
        self.rules.sort_by_cached_key(|rule| terms.size(rule.lhs));
        self
    }

    /// Leaves out so many rules, which an earlier tour has visited.
    pub(crate) fn after(self, visited: usize) -> Self {
        Self { next: visited, ..self }
    }

    /// The next rule. The store is lent for each call, so it may grow in between.
    pub(crate) fn next(&mut self, terms: &Terms) -> Option<Rule> {
        let ahead = self.rules.get(self.next..)?;
        if self.rules.len() > FEW_RULES && self.next.is_multiple_of(BATCH) {
            terms.preload_tops(ahead.iter().take(BATCH).flat_map(|rule| rule.sides()));
        }
        self.next += 1;
        ahead.first().copied()
    }
}

/// A breadth-first search through the neighbours, from several rules at once.
fn by_neighbours(terms: &Terms, rules: &[Rule]) -> Vec<Place> {
    let (uses, count) = (uses_of_rare_symbols(terms, rules), terms.signature().len());
    let users = Groups::new(count, uses.iter().copied());
    let symbols = Groups::new(rules.len(), uses.iter().map(|&(symbol, place)| (place, symbol)));

    // A place enters `order` only at the moment when it is put into `is_placed`.
    let mut is_placed = FixedBitSet::with_capacity(rules.len());
    let mut is_followed = FixedBitSet::with_capacity(count);
    let (mut order, mut visited) = (Vec::with_capacity(rules.len()), 0);
    let mut starts = (0..rules.len()).map(Place::new);
    while visited < rules.len() {
        let missing = BATCH.saturating_sub(order.len() - visited);
        order.extend(starts.by_ref().filter(|it| !is_placed.put(it.index())).take(missing));
        let front = &order[visited..order.len().min(visited + BATCH)];
        visited += front.len();
        let shared = symbols.of_each(front).into_iter().flatten().copied();
        let shared: Vec<Symbol> = shared.filter(|it| !is_followed.put(it.index())).collect();
        let neighbours = users.of_each(&shared).into_iter().flatten();
        order.extend(neighbours.filter(|it| !is_placed.put(it.index())));
    }
    order
}

fn uses_of_rare_symbols(terms: &Terms, rules: &[Rule]) -> Vec<(Symbol, Place)> {
    let mut uses = Vec::new();
    for (place, rule) in rules.iter().enumerate() {
        if place.is_multiple_of(BATCH) {
            terms.preload_tops(rules[place..].iter().take(BATCH).flat_map(|rule| rule.sides()));
        }
        let symbols = rule.sides().into_iter().flat_map(|side| top_symbols(terms, side));
        uses.extend(symbols.map(|symbol| (symbol, Place::new(place))));
    }
    meter::tick(uses.len());
    let mut counts = vec![0_u32; terms.signature().len()];
    uses.iter().for_each(|&(symbol, _)| counts[symbol.index()] += 1);
    uses.retain(|&(symbol, _)| counts[symbol.index()] as usize <= RARE);
    uses
}

/// The symbols of the first `SUBTERMS` subterms, breadth first.
fn top_symbols(terms: &Terms, term: Term) -> impl Iterator<Item = Symbol> {
    let mut subterms = SmallVec::<[Term; SUBTERMS]>::from_slice(&[term]);
    for next in 0.. {
        let Some(&subterm) = subterms.get(next) else { break };
        subterms.extend(terms.arguments(subterm).iter().copied().take(SUBTERMS - subterms.len()));
    }
    subterms.into_iter().filter_map(|subterm| terms.root(subterm))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rustc_hash::FxHashMap;

    use super::{BATCH, FEW_RULES, Tour};
    use crate::testing::problem;

    #[test]
    fn a_shuffled_chain_is_put_together_and_no_rule_is_lost() {
        let link = |i| format!("f(a{i},x) -> f(a{},x)", i + 1);
        let mut links = (0..2 * FEW_RULES).map(link).collect_vec();
        fastrand::Rng::with_seed(1).shuffle(&mut links);
        let problem = problem(&format!("g(x) -> x; {}; g(x) -> x; f(x,y) -> y", links.join("; ")));
        let (terms, rules) = (&problem.terms, &problem.contents.systems()[0]);
        let visit = |mut tour: Tour| std::iter::from_fn(|| tour.next(terms)).collect_vec();
        let toured = visit(Tour::of(terms, rules));
        assert!(toured.iter().sorted().eq(rules.iter().sorted()));
        assert_eq!(visit(Tour::of(terms, rules).after(77)), toured[77..]);

        let places: FxHashMap<_, _> = toured.iter().map(|rule| rule.lhs).zip(0_usize..).collect();
        let distance =
            |rule: &crate::term::Rule| Some(places.get(&rule.rhs)?.abs_diff(places[&rule.lhs]));
        let near = toured.iter().filter_map(distance).filter(|&it| it <= 4 * BATCH).count();
        assert!(near > links.len() * 9 / 10, "{near}");
    }
}
