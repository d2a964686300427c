//! Splits a system into parts that share no symbol, and asks about each.
//!
//! Theorem. The system has UNC exactly if all parts have it (Middeldorp 1989). If it is
//! left-linear, the same goes for UNR (Marchiori 1996) and for NFP, of which
//! `docs/methods/normal-forms.md` has a proof. Otherwise UNC has to stand in for those two.
//!
//! The split takes nearly linear time, by union-find on the symbols.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use crate::engine::{Answers, Attempt, Context, GaveUp, require};
use crate::goal::{Plain, Property};
use crate::proof::normal_forms::{DisjointPart, DisjointParts};
use crate::proof::{Implied, Proof, Verdict};
use crate::rewrite::require_small;
use crate::term::Rule;

pub(super) fn prove(goal: Plain, context: &mut Context) -> Attempt {
    require_small(context, goal.rules)?;
    let parts = split(context, goal.rules)?;
    require(parts.len() > 1)?;
    let is_left_linear = goal.rules.iter().all(|rule| rule.is_left_linear(context.terms));
    if is_left_linear || goal.property == Property::Unc {
        return solve(context, goal.property, &parts);
    }
    // NFP implies UNC, and UNC implies UNR. The other answer is of no use, but it ends the search.
    let useful = if goal.property == Property::Unr { Verdict::Yes } else { Verdict::No };
    let proof = solve(context, Property::Unc, &parts)?;
    require(proof.verdict() == useful)?;
    Ok(Implied { property: Property::Unc, proof }.into())
}

/// The finest parts that share no symbol, the smallest first.
fn split(context: &mut Context, rules: &[Rule]) -> Attempt<Vec<Vec<Rule>>> {
    let count = context.terms.signature().len();
    let (mut linked, mut anchors) = (UnionFind::new(count), Vec::new());
    for rule in rules {
        context.check()?;
        let anchor = context.terms.root(rule.lhs).ok_or(GaveUp::Hopeless)?.index();
        for symbol in context.terms.symbols(rule.sides()) {
            linked.union(anchor, symbol.index());
        }
        anchors.push(anchor);
    }
    let mut parts = vec![Vec::new(); count];
    for (&rule, anchor) in rules.iter().zip(anchors) {
        parts[linked.find_mut(anchor)].push(rule);
    }
    Ok(parts.into_iter().filter(|part| !part.is_empty()).sorted_by_key(Vec::len).collect())
}

fn solve(context: &mut Context, property: Property, parts: &[Vec<Rule>]) -> Attempt {
    let solved = context.solve_parts(property, parts, Answers::Both)?;
    let part = |(index, proof): (usize, Proof)| {
        let sides = parts[index].iter().flat_map(|rule| rule.sides());
        DisjointPart { symbols: context.terms.symbols(sides), proof }
    };
    Ok(DisjointParts { parts: solved.into_iter().map(part).collect() }.into())
}
