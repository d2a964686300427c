//! Top-stabilizable sides (section 6.2).
//!
//! A left side `p1 ∘ p2` of C is top-stabilizable if C rewrites some term to it that never rewrites
//! to a subterm of the system. Such a term keeps its root for ever.

use itertools::iproduct;
use rustc_hash::FxHashSet;

use super::congruence::{Class, Congruence};
use super::flattening::{Flattening, Transition};
use super::relation::Relation;
use crate::engine::{Attempt, Context};

/// The transitions of C whose left side is top-stabilizable.
pub(super) fn top_stabilizable(
    context: &Context,
    system: &Flattening,
    c: &Congruence,
    f: &Relation,
) -> Attempt<Vec<Transition<Class>>> {
    let mut worklist = Vec::new();
    // (nf): some p1 ∘ p2 on this side is a normal form of E/F.
    for &side in &c.transitions {
        let on_side = system.applications.iter().filter(|&&rule| c.image(rule) == side);
        let on_side: Vec<_> = on_side.map(|rule| rule.arguments).collect();
        let [firsts, seconds] = side.arguments.map(|class| Vec::from_iter(c.members(class)));
        for (&p1, &p2) in iproduct!(&firsts, &seconds) {
            context.check()?;
            if !on_side.iter().any(|&[q1, q2]| f.holds(p1, q1) && f.holds(p2, q2)) {
                worklist.push(side);
                break;
            }
        }
    }
    let mut sides = Vec::new();
    let mut seen = FxHashSet::default();
    while let Some(side) = worklist.pop() {
        context.check()?;
        if seen.insert(side) {
            sides.push(side);
            // (ts0), then (ts1) and (ts2): a term with such an argument is one itself.
            worklist.extend(&c.uses[side.result]);
        }
    }
    Ok(sides)
}
