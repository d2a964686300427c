//! Local confluence.
//!
//! Theorem (Huet 1980). A system is locally confluent exactly if its critical pairs are joinable.
//!
//! So each pair needs a valley, or one pair a reason why it has none. A valley may be too long to
//! find, and then a proof of confluence is the other way.

mod fate;

pub(crate) use fate::{Examiner, Fate};

use crate::engine::{Answers, Ask, Attempt, Context, GaveUp, Kind, Method, search};
use crate::goal::{Confluence, LocalConfluence, Property};
use crate::proof::closing::Closing;
use crate::proof::local::{EvenConfluent, JoinablePairs};
use crate::rewrite::ordinary_peaks;

pub(crate) const METHODS: &[Method] = &[
    Method::new("critical-pairs", "each critical pair joins, or one cannot", search!(by_pairs))
        .answers(Answers::Both, &[Property::Wcr])
        .runs_as(Kind::Quick, 12)
        .without_cpf(),
    Method::new("even-confluent", "confluence implies local confluence", search!(by_confluence))
        .answers(Answers::Yes, &[Property::Wcr])
        .runs_as(Kind::Recursive, 6)
        .without_cpf(),
];

fn by_pairs(goal: LocalConfluence, context: &mut Context) -> Attempt {
    let examiner = Examiner::new(context, goal);
    let (mut joins, mut open) = (Vec::new(), Vec::new());
    for peak in ordinary_peaks(context, goal.rules, goal.rules)? {
        match examiner.by_reducts(context, &peak)? {
            Fate::Joins(valley) => joins.push(Closing::by(&peak, valley)),
            Fate::Clashes(clash) => return Ok(clash.into()),
            Fate::Open => open.push(peak),
        }
    }
    if open.is_empty() {
        return Ok(JoinablePairs { joins }.into());
    }
    for (done, peak) in open.iter().enumerate() {
        let share = 1.0 / (open.len() - done) as f64;
        if let Ok(clash) = context.with_share(share, |context| examiner.separate(context, peak)) {
            return Ok(clash.into());
        }
    }
    Err(GaveUp::Exhausted)
}

fn by_confluence(goal: LocalConfluence, context: &mut Context) -> Attempt {
    let ask = Ask { answers: Answers::Yes, effort: context.effort, up_to: Kind::Recursive };
    Ok(EvenConfluent { proof: context.solve(Confluence::of(goal.rules), ask)? }.into())
}
