//! `tcap` for conditions (Sternagel, Yamada 2019).
//!
//! A cap is a term with holes, all written as one variable and filled independently.
//! Invariant: each reduct of each instance of a term fills the holes of its cap. Only the left
//! sides matter, so this holds whatever the conditions and the extra variables are.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::facts::reachability;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{ConditionalSystem, Infeasibility};
use crate::proof::infeasibility::ClashingCaps;
use crate::proof::{Direction, Verdict};
use crate::term::{Term, Variable};

impl Check for ClashingCaps {
    fn check(&self, checker: &mut Checker, goal: Infeasibility) -> Checked<Verdict> {
        let mut pairs = Vec::new();
        for fact in reachability(checker, goal.reading, goal.query, [])? {
            let (from, to) = match self.direction {
                Direction::Forward => (fact.source, fact.target),
                Direction::Backward => (fact.target, fact.source),
            };
            pairs.push((to, cap(checker, goal.system, self.direction, from)?));
        }
        ensure!(!may_fill(checker, pairs)?, "clashing-caps: an instance may fill the caps");
        Ok(Verdict::Yes)
    }
}

/// The cap of `root`, under steps in this direction.
pub(in crate::check) fn cap(
    checker: &mut Checker,
    system: ConditionalSystem,
    direction: Direction,
    root: Term,
) -> Checked<Term> {
    let hole = checker.terms.variable(Variable::new(0));
    // For each subterm, its cap and what it would be if it were frozen.
    let mut caps: FxHashMap<Term, [Term; 2]> = FxHashMap::default();
    for term in checker.terms.subterms([root]) {
        let Some(symbol) = checker.terms.root(term) else {
            caps.insert(term, [hole; 2]);
            continue;
        };
        let below = checker.terms.arguments(term).iter().map(|it| caps[it]).collect_vec();
        checker.spend(10 + below.len())?;
        let frozen = below.iter().map(|it| it[1]).collect_vec();
        let choose = |(index, it): (usize, &[Term; 2])| match system.is_active(symbol, index) {
            true => it[0],
            false => it[1],
        };
        let top = checker.terms.apply(symbol, &below.iter().enumerate().map(choose).collect_vec());
        let mut cap = top;
        for rule in system.rules {
            let pattern = if direction == Direction::Forward { rule.lhs } else { rule.rhs };
            if may_fill(checker, vec![(pattern, top)])? {
                cap = hole;
                break;
            }
        }
        caps.insert(term, [cap, checker.terms.apply(symbol, &frozen)]);
    }
    Ok(caps[&root][0])
}

/// Whether one instance of the patterns might fill the caps beside them.
pub(in crate::check) fn may_fill(
    checker: &mut Checker,
    mut pending: Vec<(Term, Term)>,
) -> Checked<bool> {
    let mut facing: Vec<(Term, Term)> = Vec::new();
    while let Some((pattern, cap)) = pending.pop() {
        checker.spend(2 + facing.len())?;
        let terms = &checker.terms;
        match (terms.root(pattern), terms.root(cap)) {
            (_, None) => {}
            (None, _) => {
                for &(_, other) in facing.iter().filter(|earlier| earlier.0 == pattern) {
                    if checker.clash(cap, other)? {
                        return Ok(false);
                    }
                }
                facing.push((pattern, cap));
            }
            (f, g) if f != g => return Ok(false),
            _ => pending.extend(
                terms.arguments(pattern).iter().copied().zip(terms.arguments(cap).iter().copied()),
            ),
        }
    }
    Ok(true)
}
