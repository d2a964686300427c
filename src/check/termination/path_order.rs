//! The recursive path order with a quasi-precedence and statuses (Dershowitz 1982).
//!
//! s > t if an argument of s is at least t. Otherwise s must be above every
//! argument of t, and the roots decide; if they are of one level, the arguments do.
//!
//! Cost: a table of all pairs of a subterm of the left side and one of the right.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::removal::{Descent, table};
use crate::check::{Checked, Checker};
use crate::proof::termination::{PathOrder, Rank, Status};
use crate::term::{Rule, Symbol, Term, Terms};

/// The table of a usual rule has at most so many pairs, and then need not grow.
const USUAL_PAIRS: usize = 56;

type Known = FxHashMap<(Term, Term), Descent>;

pub(super) fn compare(
    checker: &mut Checker,
    order: &PathOrder,
    rules: &[Rule],
) -> Checked<Vec<Descent>> {
    let ranks = table(&checker.terms, &order.ranks, |rank| rank.symbol, rules)?;
    let mut descents = Vec::new();
    for rule in rules {
        let mut known = Known::with_capacity_and_hasher(USUAL_PAIRS, FxBuildHasher);
        let below_right = checker.terms.subterms([rule.rhs]);
        for s in checker.terms.subterms([rule.lhs]) {
            for &t in &below_right {
                let [m, n] = [s, t].map(|term| 1 + checker.terms.arguments(term).len());
                checker.spend(m.saturating_mul(n).saturating_add(30))?;
                known.insert((s, t), descent(&checker.terms, &ranks, &known, s, t));
            }
        }
        descents.push(known[&(rule.lhs, rule.rhs)]);
    }
    Ok(descents)
}

fn descent(
    terms: &Terms,
    ranks: &FxHashMap<Symbol, &Rank>,
    known: &Known,
    s: Term,
    t: Term,
) -> Descent {
    if s == t {
        return Descent::Weak;
    }
    if terms.arguments(s).iter().any(|&argument| known[&(argument, t)] >= Descent::Weak) {
        return Descent::Strict;
    }
    let (Some(f), Some(g)) = (terms.root(s), terms.root(t)) else { return Descent::Unknown };
    let (f, g) = (ranks[&f], ranks[&g]);
    if f.level < g.level || terms.arguments(t).iter().any(|&it| known[&(s, it)] < Descent::Strict) {
        return Descent::Unknown;
    }
    if f.level > g.level {
        return Descent::Strict;
    }
    let [left, right] = [(s, f), (t, g)].map(|(term, rank)| match rank.status {
        Status::FromRight => terms.arguments(term).iter().rev().copied().collect(),
        _ => terms.arguments(term).to_vec(),
    });
    match (f.status == Status::Multiset, g.status == Status::Multiset) {
        (true, true) => multisets(known, left, &right),
        (false, false) => lexicographic(known, &left, &right),
        _ => Descent::Unknown,
    }
}

fn lexicographic(known: &Known, left: &[Term], right: &[Term]) -> Descent {
    let mut descents = left.iter().zip(right).map(|(&s, &t)| known[&(s, t)]);
    descents.find(|&descent| descent != Descent::Weak).unwrap_or(
        match left.len().cmp(&right.len()) {
            std::cmp::Ordering::Greater => Descent::Strict,
            std::cmp::Ordering::Equal => Descent::Weak,
            std::cmp::Ordering::Less => Descent::Unknown,
        },
    )
}

/// Cancels equivalent members. Each that is left on the right must be below one on the left.
fn multisets(known: &Known, mut left: Vec<Term>, right: &[Term]) -> Descent {
    let mut unmatched = Vec::new();
    for &t in right {
        match left.iter().position(|&s| known[&(s, t)] == Descent::Weak) {
            Some(index) => drop(left.swap_remove(index)),
            None => unmatched.push(t),
        }
    }
    let covered = |&t: &Term| left.iter().any(|&s| known[&(s, t)] == Descent::Strict);
    match (unmatched.iter().all(covered), left.is_empty()) {
        (false, _) => Descent::Unknown,
        (true, true) => Descent::Weak,
        (true, false) => Descent::Strict,
    }
}
