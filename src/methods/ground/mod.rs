//! Decides CR, NFP, UNC and UNR of ground systems (Felgenhauer, LMCS 14(4:7), 2018).
//!
//! Read `textbook` first: it is the paper. `fast` does the same work only where it must.

mod fast;
mod textbook;

use crate::engine::{Answers, Attempt, Context, GaveUp, Kind, Method, search};
use crate::goal::{Plain, Property};
use crate::proof::Verdict;

const DECIDED: &[Property] =
    &[Property::Cr, Property::Nfp, Property::Unc, Property::Unr, Property::Gcr];

pub(crate) const METHODS: &[Method] = &[
    Method::new("ground", "decides ground systems, after Felgenhauer", search!(fast::decide))
        .answers(Answers::Both, DECIDED)
        .runs_as(Kind::Decider, 16),
    Method::new(
        "ground-textbook",
        "the same, just as the paper has it: slow",
        search!(by_the_book),
    )
    .answers(Answers::Both, DECIDED)
    .runs_as(Kind::OnRequest, 64),
];

/// The paper's procedures give a verdict, but keep no reasons. Its proof comes from `fast`, so
/// there is an answer only if the two agree.
fn by_the_book(goal: Plain, context: &mut Context) -> Attempt {
    let violation = textbook::violation(goal, context)?;
    let verdict = match violation {
        None => Verdict::Yes,
        Some(violation) => {
            log::info!("the paper's procedure finds a violation: {violation:?}");
            Verdict::No
        }
    };
    let proof = fast::decide(goal, context)?;
    if proof.verdict() != verdict {
        log::error!("the two ground deciders disagree; please report this");
        return Err(GaveUp::Hopeless);
    }
    Ok(proof)
}
