//! Decides CR, NFP, UNC, UNR, GCR and COM of left-linear right-ground systems.
//!
//! Each property says that the terms related by a *premise*, a peak or a conversion, are
//! joinable, perhaps only if they are normal forms. Both relations are valleys of rules whose
//! sides share no variable, so tree automata recognise them (after Dauchet and Tison 1990).
//! In a smallest counterexample the premise has a step at the root: otherwise the two terms
//! have one root symbol, and some pair of their arguments is a smaller counterexample.
//!
//! 1. `question` turns the rules into patterns, and `universe` says which terms exist.
//! 2. `valley` saturates an `automaton` for each side of the premise and of joinability.
//! 3. `grammar` generates the terms that the premise relates by a step at the root.
//! 4. `samples` finds those among them that join least, and `pairs` those that do not join.
//! 5. `derivation` spells out the premise of a counterexample.
//!
//! Cost: exponential at worst, in step 4 alone.

mod agenda;
mod antichain;
mod automaton;
mod derivation;
mod grammar;
mod pairs;
mod question;
mod samples;
#[cfg(test)]
mod tests;
mod valley;

use antichain::Policy;
use grammar::Grammar;
use pairs::{Pairs, Witness};
use question::ValleyInclusion;
use samples::Samples;
use valley::Valley;

use crate::engine::{Answers, Attempt, Context, GaveUp, Kind, Method, require, search};
use crate::goal::{Class, Joinability, Property};
use crate::proof::right_ground::{Counterexample, Derived, Inclusion, Link, Side};
use crate::proof::{Conversion, Proof};
use crate::rewrite::Rewriter;
use crate::term::meter::{self, Ticks};

pub(crate) const METHODS: &[Method] = &[Method::new(
    "right-ground",
    "decides left-linear right-ground systems with tree automata",
    search!(decide),
)
.answers(
    Answers::Both,
    &[Property::Cr, Property::Nfp, Property::Unc, Property::Unr, Property::Gcr, Property::Com],
)
.runs_as(Kind::Decider, 32)];

/// The first search keeps this many samples in each set, and each later one four times more.
const FIRST_WIDTH: usize = 16;
/// A counterexample may be improved with this much work, and twice what it took to find.
const POLISH: Ticks = 2_000_000;

fn decide(goal: Joinability, context: &mut Context) -> Attempt {
    require(Class::of(context.terms, goal.all_rules()) != Class::General)?;
    let proof = compare(goal, context)?;
    if !context.cpf {
        return Ok(proof);
    }
    // CPF knows no decision procedure, but it knows forks that do not join.
    let Proof::Counterexample(counterexample) = proof else { return Err(GaveUp::Hopeless) };
    let Link::Steps(steps) = &counterexample.link else { return Err(GaveUp::Hopeless) };
    context.refute(goal, steps)
}

/// Tests whether the premise lies within joinability.
fn compare(goal: Joinability, context: &mut Context) -> Attempt {
    let start = meter::reading();
    let question = ValleyInclusion::new(goal, context)?;
    let mut join = Valley::saturate(question.join(), context)?;
    let mut premise = Valley::saturate(question.premise(), context)?;
    let grammar = Grammar::new(&premise, &question.universe, context)?;

    let mut policy = Policy { width: FIRST_WIDTH, smallest: false };
    loop {
        let mut samples = Samples::find(&question, &grammar, &mut join, policy, context)?;
        let pairs = Pairs::find(&mut samples, context)?;
        if let Some(witness) = pairs.witness(context.terms) {
            let allowance = POLISH + 2 * (meter::reading() - start);
            let (witness, link) =
                present(&question, &mut join, &mut premise, witness, policy, allowance, context);
            return Ok(refute(goal, &join, witness, link, context).into());
        } else if !samples.truncated {
            let pairs = pairs.listed(&grammar);
            let samples = samples.listed();
            let (derived, closed) = (join.listed(), premise.listed());
            return Ok(Inclusion { derived, closed, samples, pairs }.into());
        }
        policy.width *= 4;
    }
}

/// The best form of a counterexample that a little more work gives: a smallest fork, else the
/// steps of the one that was found, else only the facts from which those steps follow.
fn present(
    question: &ValleyInclusion,
    join: &mut Valley,
    premise: &mut Valley,
    found: Witness,
    policy: Policy,
    allowance: Ticks,
    context: &mut Context,
) -> (Witness, Link) {
    let policy = Policy { smallest: true, ..policy };
    let candidates = [question.peak(), question.premise()];
    for arrows in candidates.into_iter().take(if question.has_peaks() { 1 } else { 2 }) {
        let smallest = context.with_ticks(allowance, |context| {
            smallest(question, join, Valley::saturate(arrows, context)?, policy, context)
        });
        if let Ok((witness, steps)) = smallest {
            return (witness, Link::Steps(steps));
        }
    }
    let [left, right] = found.ends;
    let steps = context.with_ticks(allowance, |context| {
        derivation::between(premise, &question.universe, found.ends, context)
    });
    let derived = |_| Link::Derived(Derived { left, right, facts: premise.listed() });
    (found, steps.map_or_else(derived, Link::Steps))
}

fn smallest(
    question: &ValleyInclusion,
    join: &mut Valley,
    mut premise: Valley,
    policy: Policy,
    context: &mut Context,
) -> Attempt<(Witness, Conversion)> {
    let grammar = Grammar::new(&premise, &question.universe, context)?;
    let mut samples = Samples::find(question, &grammar, join, policy, context)?;
    let witness =
        Pairs::find(&mut samples, context)?.witness(context.terms).ok_or(GaveUp::Exhausted)?;
    let steps = derivation::between(&mut premise, &question.universe, witness.ends, context)?;
    Ok((witness, steps))
}

fn refute(
    goal: Joinability,
    join: &Valley,
    witness: Witness,
    link: Link,
    context: &mut Context,
) -> Counterexample {
    let terms = &*context.terms;
    let systems = [goal.second, goal.first];
    let is_normal =
        |&side: &Side| Rewriter::new(terms, systems[side]).is_normal(terms, witness.ends[side]);
    let normal = Side::BOTH.into_iter().filter(is_normal).collect();
    Counterexample { link, normal, clash: witness.clash, closed: join.listed() }
}
