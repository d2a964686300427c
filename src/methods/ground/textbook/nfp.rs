//! NFP (section 6, Listing 7).
//!
//! Theorem. A ground system with UNC has NFP exactly if each class with a normal form t meets these.
//! If t is a constant:
//! 1. every subterm in the class rewrites to t, and
//! 2. no side of the class is top-stabilizable.
//!
//! If t is an application:
//!
//! 3. every subterm in the class rewrites to an application on the side of t, and
//! 4. no other side of the class is top-stabilizable.
//!
//! Listing 7 is Listing 4 with these tests inside. As the paper suggests, they share the loop.

use super::Violation;
use super::confluence::all_reach_side;
use super::congruence::Congruence;
use super::flattening::Flattening;
use super::rewrite_closure::rewrite_closure;
use super::top_stabilizable::top_stabilizable;
use super::unc::{Run, unique_normal_forms};
use crate::engine::{Attempt, Context};

pub(super) fn violation(context: &Context, system: &Flattening) -> Attempt<Option<Violation>> {
    let c = Congruence::of(context, system)?;
    let runs = match unique_normal_forms(context, system, &c)? {
        Ok(runs) => runs,
        Err(not_unc) => return Ok(Some(not_unc)),
    };
    let f = rewrite_closure(context, system)?;
    let ts = top_stabilizable(context, system, &c, &f)?;
    let violated = |number| Ok(Some(Violation::NfpCondition(number)));
    for run in runs {
        context.check()?;
        match run {
            Run::Constant(t) => {
                if !c.members(c.class[t]).all(|p| f.holds(p, t)) {
                    return violated(1);
                }
                if ts.iter().any(|side| side.result == c.class[t]) {
                    return violated(2);
                }
            }
            Run::Application(own) => {
                if !all_reach_side(system, &c, &f, own) {
                    return violated(3);
                }
                if ts.iter().any(|&side| side.result == own.result && side != own) {
                    return violated(4);
                }
            }
        }
    }
    Ok(None)
}
