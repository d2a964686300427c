//! A terminating part S with a reversible part P (after Aoto and Toyama 2012).
//!
//! `docs/methods/modulo.md` states the three forms of the criterion.

use crate::goal::Confluence;
use crate::proof::closing::Closing;
use crate::proof::termination::TerminationProof;
use crate::proof::text::{record, words};
use crate::proof::{Argument, Conversion, Verdict};
use crate::term::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// S is linear, and a closing may have one P-step.
    Linear,
    /// S is left-linear, and a closing may have one parallel P-step.
    Parallel,
    /// S is left-linear and terminates modulo P, so a closing may have any P-steps.
    Relative,
}
words!(Form, Linear = "linear", Parallel = "parallel", Relative = "relative");

#[derive(Clone, Debug)]
pub(crate) struct Reversible {
    pub(crate) form: Form,
    pub(crate) lemmas: Vec<Conversion>,
    pub(crate) terminating: Vec<Rule>,
    /// Each may be used in both directions.
    pub(crate) equations: Vec<Rule>,
    /// The directed equations relative to which S terminates.
    pub(crate) weak: Vec<Rule>,
    pub(crate) termination: TerminationProof,
    /// A conversion for each rule of the system that is in neither part.
    pub(crate) removed: Vec<Conversion>,
    pub(crate) closings: Vec<Closing>,
}
record!(
    Reversible,
    "reversible",
    form = "form",
    lemmas = "lemmas",
    terminating = "terminating",
    equations = "equations",
    weak = "weak",
    termination = "termination",
    removed = "removed",
    closings = "closings"
);

impl Argument for Reversible {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
