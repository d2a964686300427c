//! Leaves out the rules after which no normal form can be reached, and asks again.
//!
//! Call some symbols dead if each is reducible whatever its arguments, and each rule that erases
//! or has a dead symbol on the left has one on the right. A term with a dead symbol has no normal
//! form, so UNR of the rules with none on the right suffices. For NFP and UNC, no rule may bring
//! in the first dead symbol either.
//!
//! The largest such set is found by striking out symbols.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::engine::{Answers, Ask, Attempt, Context, Kind, require};
use crate::goal::{Plain, Property};
use crate::proof::normal_forms::DeadEnds;
use crate::rewrite::{Rewriter, application, require_small};
use crate::term::{Symbol, Variable};

pub(super) fn prove(goal: Plain, context: &mut Context) -> Attempt {
    require_small(context, goal.rules)?;
    let rewriter = Rewriter::new(context.terms, goal.rules);
    let mut dead = FxHashSet::default();
    for symbol in context.terms.symbols(goal.rules.iter().map(|rule| rule.lhs)) {
        context.check()?;
        let term = application(context.terms, symbol, Variable::new(0));
        if !rewriter.is_normal(context.terms, term) {
            dead.insert(symbol);
        }
    }
    let live = loop {
        let terms = &*context.terms;
        let before = dead.len();
        let mut live = Vec::new();
        for &rule in goal.rules {
            context.check()?;
            let [left, right] = rule.sides().map(|side| terms.symbols([side]));
            let is_dead = |side: &[Symbol]| side.iter().any(|symbol| dead.contains(symbol));
            if !is_dead(&right) {
                require(terms.variables([rule.lhs]).len() == terms.variables([rule.rhs]).len())?;
                left.iter().for_each(|symbol| _ = dead.remove(symbol));
                live.push(rule);
            } else if goal.property != Property::Unr && !is_dead(&left) {
                right.iter().for_each(|symbol| _ = dead.remove(symbol));
            }
        }
        if dead.len() == before {
            break live;
        }
    };
    require(live.len() < goal.rules.len())?;
    let ask = Ask { answers: Answers::Yes, effort: context.effort, up_to: Kind::Recursive };
    let proof = context.solve(Plain::new(goal.property, &live), ask)?;
    let symbols = dead.into_iter().sorted().collect();
    Ok(DeadEnds { symbols, proof }.into())
}
