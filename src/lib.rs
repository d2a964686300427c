//! Koblenz proves and disproves confluence and related properties of term rewrite systems.
//!
//! Read a [`Problem`], [`prove`] a [`Property`] of it, and [`check`] the certificate:
//!
//! ```
//! use koblenz::{Answer, Options, Problem, Property};
//!
//! let problem = Problem::parse("(RULES f(a) -> a  f(a) -> b  a -> a)")?;
//! let mut options = Options::default();
//! options.certificate = true;
//!
//! let outcome = koblenz::prove(&problem, Property::Cr, &options)?;
//! assert_eq!(outcome.answer(), Answer::No);
//! println!("{}", outcome.explanation());
//!
//! let certificate = outcome.certificate().ok_or("a NO has a certificate")?;
//! assert_eq!(koblenz::check(&problem, certificate)?.to_string(), "CR NO");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

// Data, and its ways in and out.
mod format;
mod goal;
mod present;
mod proof;
mod term;

mod check;

// Tools for methods.
mod automata;
mod completion;
mod engine;
mod orders;
mod rewrite;
mod termination;

mod methods;
mod strategy;

pub mod advice;
#[cfg(test)]
mod testing;

pub use check::{Cause, Claim, Rejection, check};
pub use engine::Cancellation;
pub use format::*;
pub use goal::{Class, Format, Problem, Property, Warning};
pub use present::{Detail, Drawing};
pub use strategy::{
    Answer, Options, Outcome, QuestionError, SearchSpace, Synthesis, decide, methods, prove,
    synthesise,
};
