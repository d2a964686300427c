//! The certificate checker. It checks and does not search.
//!
//! It shares the parser, the term store and the proof data with the prover, and
//! nothing else. Every check takes a goal and a step, and gives the verdict that
//! the step establishes for that goal, or a refusal.

mod checker;
mod plain;

mod criteria;
mod disproof;
mod ground;
mod modulo;
mod normal_forms;
mod right_ground;
mod termination;
mod transform;

#[cfg(test)]
mod tests;

use std::fmt;
use std::time::Instant;

use checker::{Checked, Checker, INTERRUPTED, Interrupt, ensure, refuse};

use crate::proof::text::{Certificate, Word};
use crate::proof::{Implied, Proof, Verdict};
use crate::term::{Goal, Problem, Property};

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

/// Why a certificate proves nothing about a problem.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Rejection(Box<str>);

/// Checks a certificate against a problem.
///
/// # Errors
///
/// If the certificate is malformed or a step fails. The error names the line or the step.
pub fn check(problem: &Problem, certificate: &str) -> Result<Claim, Rejection> {
    check_until(problem, certificate, None)
}

/// Like [`check`], but refuses soon after `interrupt` says so.
pub(crate) fn check_until(
    problem: &Problem,
    certificate: &str,
    interrupt: Option<Interrupt>,
) -> Checked<Claim> {
    if let Some(reason) = &problem.unsupported {
        refuse!("the problem is not plain rewriting. {reason}");
    }
    let (start, mut checker) =
        (Instant::now(), Checker::new(problem.terms.clone(), certificate.len()));
    checker.interrupt = interrupt;
    let read = Certificate::read(certificate, &mut checker.terms).map_err(Rejection::new)?;
    log::info!("read the certificate in {:.6} s", start.elapsed().as_secs_f64());

    let (start, goal) = (Instant::now(), problem.goal(read.property).map_err(Rejection::new)?);
    // A counterexample need not be well sorted. CR does not mind (Aoto, Toyama 1997), and GCR checks it.
    let minds_sorts =
        matches!(goal.property, Property::Nfp | Property::Unc | Property::Unr | Property::Com);
    let sorted = problem.terms.signature().is_sorted();
    ensure!(
        !(sorted && minds_sorts && read.verdict == Verdict::No),
        "sorts are known only to CR and GCR disproofs"
    );
    checker.expect(goal, &read.proof, read.verdict)?;
    log::info!("checked the certificate in {:.6} s", start.elapsed().as_secs_f64());
    Ok(Claim { property: read.property, holds: read.verdict == Verdict::Yes })
}

impl Rejection {
    fn new(cause: impl ToString) -> Self {
        Self(cause.to_string().into())
    }

    pub(crate) fn is_interruption(&self) -> bool {
        &*self.0 == INTERRUPTED
    }
}

impl Checker {
    /// The verdict that `proof` establishes. The goal's rules must be well formed.
    fn proof(&mut self, goal: Goal, proof: &Proof) -> Checked<Verdict> {
        match proof {
            Proof::Implied(step) => implied(self, goal, step),
            Proof::Ground(step) => ground::check(self, goal, step),
            Proof::RightGround(step) => right_ground::check(self, goal, step),
            Proof::Disproof(step) => disproof::check(self, goal, step),
            Proof::NormalForms(step) => normal_forms::check(self, goal, step),
            Proof::Termination(step) => termination::check(self, goal, step),
            Proof::Criterion(step) => criteria::check(self, goal, step),
            Proof::Modulo(step) => modulo::check(self, goal, step),
            Proof::Transform(step) => transform::check(self, goal, step),
        }
    }

    fn expect(&mut self, goal: Goal, proof: &Proof, wanted: Verdict) -> Checked {
        let (property, found) = (goal.property, self.proof(goal, proof)?);
        ensure!(
            found == wanted,
            "the proof shows {property} {}, not {property} {}",
            found.word(),
            wanted.word()
        );
        Ok(())
    }
}

fn implied(checker: &mut Checker, goal: Goal, step: &Implied) -> Checked<Verdict> {
    let verdict = checker.proof(Goal::new(step.property, goal.rules), &step.proof)?;
    let (stronger, weaker) = match verdict {
        Verdict::Yes => (step.property, goal.property),
        Verdict::No => (goal.property, step.property),
    };
    ensure!(stronger.implies(weaker), "implied: {stronger} does not imply {weaker}");
    Ok(verdict)
}
