//! Finite ordered algebras, found by SAT.
//!
//! Theorem (after Aoto 2013). Take an algebra with a quasi-order for each end, in which
//! all operations are monotone and no usable rule of that end increases a value. A common
//! reduct would lie below both ends. So if no element does, they are not joinable.
//!
//! Equal terms have equal values, so the method is at home with repeated variables.

use std::collections::hash_map::Entry;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::templates;
use super::templates::{GroundPairs, afford, choose};
use super::usable::{Usable, restricted_to};
use crate::automata::{UnknownAlgebra, related};
use crate::engine::sat::Sat;
use crate::engine::{Attempt, Context};
use crate::goal::{Ends, Joinability};
use crate::proof::disproof::{Algebra, Apart, Element};
use crate::term::Term;

pub(super) fn disprove(goal: Joinability, context: &mut Context) -> Attempt {
    templates::disprove(goal, context, search)
}

pub(super) fn search(
    context: &mut Context,
    wanted: GroundPairs,
    size: usize,
) -> Attempt<Option<(usize, Apart)>> {
    let terms = &*context.terms;
    let cost = |&term: &Term| terms.variables([term]).len() + terms.arguments(term).len() + 1;
    let all = wanted.all_terms();
    let symbols = terms.symbols(wanted.all_terms());
    let monotonicity = symbols.iter().map(|&symbol| terms.signature().arity(symbol) + 3);
    let subterms = terms.subterms(all);
    afford(context, size, subterms.iter().map(cost).chain(monotonicity))?;

    let sat = &mut Sat::new(&context.budget);
    let mut algebra = UnknownAlgebra::new(sat, terms, &symbols, size)?;
    let orders = [algebra.order(sat, |_, _| true)?, algebra.order(sat, |_, _| true)?];
    // Whether no element lies below the first in one order and below the second in the other.
    let apart = (0..size).map(|_| (0..size).map(|_| sat.fresh()).collect_vec()).collect_vec();
    for (a, b, c) in iproduct!(0..size, 0..size, 0..size) {
        sat.clause([!apart[a][b], !orders[0][a][c], !orders[1][b][c]]);
    }

    let mut usable = Usable::new(terms, wanted.systems);
    let mut respected = FxHashMap::default();
    let mut choices = Vec::new();
    for &pair in wanted.pairs {
        let chosen = sat.fresh();
        algebra.relate(sat, context.terms, chosen, pair, &apart)?;
        for (side, rules) in usable.rules(context, pair)?.into_iter().enumerate() {
            for rule in rules {
                let literal = match respected.entry((side, rule)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        *new.insert(algebra.respects(sat, context.terms, rule, &orders[side])?)
                    }
                };
                sat.clause([!chosen, literal]);
            }
        }
        choices.push(chosen);
    }
    let Some(place) = choose(context, sat, &choices)? else { return Ok(None) };

    let rules = usable.rules(context, wanted.pairs[place])?;
    let ends = Ends { terms: wanted.pairs[place], systems: [&rules[0], &rules[1]] };
    let operations = context
        .terms
        .symbols(ends.all_terms())
        .into_iter()
        .map(|it| algebra.decode(sat, it))
        .collect();
    let [left, right] = orders.map(|order| related(sat, &order, Element::new));
    let reason = Apart::Algebra(Box::new(Algebra { size, operations, left, right }));
    Ok(Some((place, restricted_to(rules, wanted.systems, reason))))
}
