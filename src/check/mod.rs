//! The certificate checker. It checks and does not search.
//!
//! It shares the parser, the term store and the proof data with the prover, and
//! nothing else. Every check takes a goal and a step, and gives the verdict that
//! the step establishes for that goal, or a refusal.

mod checker;
mod closed;
mod conditional;
mod disproof;
mod findings;
mod ground;
mod implied;
mod induction;
mod infeasibility;
mod labelling;
mod local;
mod modulo;
mod nonlinear;
mod normal_forms;
mod plain;
mod rejection;
mod right_ground;
mod strings;
mod terminating;
mod termination;
#[cfg(test)]
mod tests;
mod transform;

use std::fmt;

use web_time::Instant;

pub(crate) use findings::Referee;
pub use rejection::{Cause, Rejection};

use checker::{Checked, Checker, Interrupt, ensure, refuse};

use crate::goal::{Goal, GoalKind, Problem, Property};
use crate::proof::text::{Certificate, Word};
use crate::proof::{Argument, Proof, Verdict, with_all_steps};

/// About what a symbol of the problem would take in a certificate. Both files earn work alike.
const BYTES_PER_SYMBOL: usize = 4;

/// What an accepted certificate proves. It prints as, for example, `UNC NO`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The property that the certificate is about.
    pub property: Property,
    /// Whether the problem has it.
    pub holds: bool,
}

impl fmt::Display for Claim {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {}", self.property, if self.holds { "YES" } else { "NO" })
    }
}

/// Checks a certificate against a problem.
///
/// # Errors
///
/// If the certificate is malformed or a step fails. The error names the line or the step.
pub fn check(problem: &Problem, certificate: &str) -> Result<Claim, Rejection> {
    let (checker, read) = read(problem, certificate)?;
    match walks_all_peaks(&read.proof).then(|| problem.arranged_if_large()).flatten() {
        Some(arranged) => {
            drop((checker, read));
            check_until(&arranged, certificate, None)
        }
        None => judge(problem, checker, &read),
    }
}

/// Like [`check`], but refuses soon after `interrupt` says so.
pub(crate) fn check_until(
    problem: &Problem,
    certificate: &str,
    interrupt: Option<Interrupt>,
) -> Checked<Claim> {
    let (mut checker, read) = read(problem, certificate)?;
    checker.interrupt = interrupt;
    judge(problem, checker, &read)
}

/// Whether the checker itself joins the peaks. That is quicker on an arranged problem, and these
/// steps hold for any order of the rules.
fn walks_all_peaks(mut proof: &Proof) -> bool {
    while let Proof::Implied(step) = proof {
        proof = &step.proof;
    }
    matches!(proof, Proof::Diamonds(_) | Proof::PrimePairs(_) | Proof::LinearClosing(_))
}

/// The certificate as data, and a checker that has its terms.
fn read(problem: &Problem, certificate: &str) -> Checked<(Checker, Certificate)> {
    if let Some(reason) = &problem.unsupported() {
        return Err(
            Cause::WrongQuestion.said(format!("the problem is not plain rewriting. {reason}"))
        );
    }
    let start = Instant::now();
    let bytes = certificate.len() + BYTES_PER_SYMBOL * problem.written_size();
    let mut checker = Checker::new(problem.terms.clone(), bytes);
    let read = Certificate::read(certificate, &mut checker.terms)
        .map_err(|why| Cause::Malformed.said(why))?;
    log::info!("read the certificate in {:.6} s", start.elapsed().as_secs_f64());
    Ok((checker, read))
}

fn judge(problem: &Problem, mut checker: Checker, read: &Certificate) -> Checked<Claim> {
    let start = Instant::now();
    let goal = problem.goal(read.property).map_err(|why| Cause::WrongQuestion.said(why))?;
    // A counterexample need not be well sorted. CR does not mind (Aoto, Toyama 1997), and GCR checks it.
    let minds_sorts = matches!(
        read.property,
        Property::Nfp
            | Property::Unc
            | Property::Unr
            | Property::Com
            | Property::Sn
            | Property::Wcr
    );
    let sorted = problem.terms.signature().is_sorted();
    ensure!(
        !(sorted && minds_sorts && read.verdict == Verdict::No),
        "sorts are known only to CR and GCR disproofs"
    );
    checker.expect(goal, &read.proof, read.verdict)?;
    log::info!("checked the certificate in {:.6} s", start.elapsed().as_secs_f64());
    Ok(Claim { property: read.property, holds: read.verdict == Verdict::Yes })
}

/// The check of one kind of step.
trait Check: Argument {
    /// The verdict that the step establishes. The goal's rules must be well formed.
    fn check(&self, checker: &mut Checker, goal: Self::Goal<'_>) -> Checked<Verdict>;
}

macro_rules! check_each {
    ($($step:ident in $module:ident,)*) => {
        fn last_step(checker: &mut Checker, goal: Goal, proof: &Proof) -> Checked<Verdict> {
            match proof {
                $(Proof::$step(step) => step.check(checker, of_its_kind(goal)?),)*
            }
        }
    };
}
with_all_steps!(check_each);

/// Refuses a step that is about another kind of goal.
fn of_its_kind<'a, Kind: GoalKind<'a>>(goal: Goal<'a>) -> Checked<Kind> {
    match Kind::from_goal(goal) {
        Some(goal) => Ok(goal),
        None => refuse!("this step is not about {} of such a problem", goal.property()),
    }
}

impl Checker {
    /// The verdict that `proof` establishes. The goal's rules must be well formed.
    fn proof<'a>(&mut self, goal: impl Into<Goal<'a>>, proof: &Proof) -> Checked<Verdict> {
        last_step(self, goal.into(), proof)
    }

    fn expect<'a>(&mut self, goal: impl Into<Goal<'a>>, proof: &Proof, wanted: Verdict) -> Checked {
        let goal = goal.into();
        let property = goal.property();
        let found = self.proof(goal, proof)?;
        ensure!(
            found == wanted,
            "the proof shows {property} {}, not {property} {}",
            found.word(),
            wanted.word()
        );
        Ok(())
    }
}
