//! The result of a run, and how a proof becomes one.

use std::fmt;

use super::Options;
use super::scrutiny::Scrutiny;
use crate::check::{Cause, check_until};
use crate::engine::Limits;
use crate::goal::{Goal, Problem, Property};
use crate::present::{Cpf, Drawing, Inexpressible, Prose};
use crate::proof::text::Certificate;
use crate::proof::{Proof, Verdict};
use crate::term::Terms;

/// Whether a problem has a property. It prints as `YES`, `NO` or `MAYBE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Answer {
    /// It has.
    Yes,
    /// It has not.
    No,
    /// Neither could be shown.
    Maybe,
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Self::Yes => "YES",
            Self::No => "NO",
            Self::Maybe => "MAYBE",
        })
    }
}

/// An answer with its reasons.
#[derive(Clone, Debug)]
pub struct Outcome {
    answer: Answer,
    method: Option<&'static str>,
    pub(super) explanation: String,
    certificate: Option<String>,
    cpf: Option<String>,
    dot: Option<String>,
    drawing: Option<Drawing>,
}

/// A proof as a method gave it.
pub(super) struct Found<'a> {
    pub(super) method: &'static str,
    pub(super) proof: Proof,
    /// The store that its terms live in.
    pub(super) terms: &'a mut Terms,
    pub(super) scrutiny: Scrutiny,
}

/// Why a proof does not become an answer.
pub(super) enum Unusable {
    Rejected(crate::check::Rejection),
    Inexpressible(Inexpressible),
}

impl Unusable {
    /// A sentence for the MAYBE. A proof that the checker finds faulty is logged too.
    pub(super) fn report(self, method: &str) -> String {
        match self {
            Self::Rejected(why) if why.cause() == Cause::Interrupted => {
                format!("The method {method} found a proof, but its check was cut off.")
            }
            Self::Rejected(why) if why.cause() == Cause::TooMuchWork => {
                format!("The checker refused a proof by {method}: {why}.")
            }
            Self::Rejected(why) => {
                log::error!("the checker refused a proof by {method}: {why}");
                format!(
                    "The checker refused a proof by {method}; please report this. It said: {why}"
                )
            }
            Self::Inexpressible(why) => {
                format!("The method {method} found an answer, but {}.", why.0)
            }
        }
    }
}

impl Outcome {
    /// The answer.
    pub fn answer(&self) -> Answer {
        self.answer
    }

    /// The method that found a YES or NO.
    pub fn method(&self) -> Option<&str> {
        self.method
    }

    /// Lines for a person to read: the argument, or why there is none. The wording may change.
    pub fn explanation(&self) -> &str {
        &self.explanation
    }

    /// The certificate of a YES or NO, if [`Options::certificate`] was set.
    pub fn certificate(&self) -> Option<&str> {
        self.certificate.as_deref()
    }

    /// The CPF 3 document of a YES or NO, if [`Options::cpf`] was set.
    pub fn cpf(&self) -> Option<&str> {
        self.cpf.as_deref()
    }

    /// The counterexample of a NO, as a Graphviz diagram.
    pub fn dot(&self) -> Option<&str> {
        self.dot.as_deref()
    }

    /// The same diagram as data.
    pub fn drawing(&self) -> Option<&Drawing> {
        self.drawing.as_ref()
    }

    pub(super) fn maybe(reason: String) -> Self {
        let explanation = format!("{}\n", reason.trim_end());
        Self {
            answer: Answer::Maybe,
            method: None,
            explanation,
            certificate: None,
            cpf: None,
            dot: None,
            drawing: None,
        }
    }

    /// The answer to a first-order formula, for which there is no certificate yet.
    pub(super) fn uncertified(holds: bool, method: &'static str, explanation: String) -> Self {
        let answer = if holds { Answer::Yes } else { Answer::No };
        Self { answer, method: Some(method), ..Self::maybe(explanation) }
    }

    /// Every other YES and NO passes through here. A proof is checked from its text.
    pub(super) fn of(
        problem: &Problem,
        goal: Goal,
        options: &Options,
        limits: &Limits,
        found: Found,
    ) -> Result<Self, Unusable> {
        let Found { method, ref proof, terms, scrutiny } = found;
        let certificate = (scrutiny != Scrutiny::Never || options.certificate)
            .then(|| Certificate::write(terms, goal.property(), proof));
        if let Some(certificate) = certificate.as_ref().filter(|text| scrutiny.covers(text)) {
            let limits = limits.clone();
            check_until(problem, certificate, Some(Box::new(move || limits.are_reached())))
                .map_err(Unusable::Rejected)?;
        }
        let cpf = options
            .cpf
            .then(|| Cpf::document(terms, goal, proof))
            .transpose()
            .map_err(Unusable::Inexpressible)?;
        let diagram = proof.diagram();
        let dot = diagram.as_ref().map(|diagram| diagram.dot(terms));
        let drawing = diagram.map(|diagram| diagram.drawing(terms));

        Ok(Self {
            answer: if proof.verdict() == Verdict::Yes { Answer::Yes } else { Answer::No },
            method: Some(method),
            explanation: argument(problem, goal, options, terms, proof),
            certificate: certificate.filter(|_| options.certificate),
            cpf,
            dot,
            drawing,
        })
    }
}

/// The verdict of a proof, and its reasons.
pub(super) fn argument(
    problem: &Problem,
    goal: Goal,
    options: &Options,
    terms: &mut Terms,
    proof: &Proof,
) -> String {
    let mut prose = Prose::about(problem, terms, options.detail);
    let subject = match goal.property() {
        Property::Com => "The two systems",
        Property::Inf => "The query",
        _ => "The system",
    };
    prose.state(subject, goal.property(), proof.verdict());
    proof.explain(goal, &mut prose);
    prose.finish()
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::{Unusable, check_until};
    use crate::testing::problem;

    #[test]
    fn a_check_that_meets_a_limit_is_named_and_blames_no_one() {
        let problem = problem(&(0..3_000).map(|at| format!("f(a{at},x) -> x")).join(";"));
        let text = "(koblenz-certificate 1 (claim CR YES) (symbols) (terms) (proof (diamonds)))";
        let why = check_until(&problem, text, Some(Box::new(|| true))).unwrap_err();
        let said = Unusable::Rejected(why).report("diamonds");
        assert_eq!(said, "The method diamonds found a proof, but its check was cut off.");
    }
}
