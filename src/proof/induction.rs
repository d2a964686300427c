//! Ground confluence by case splits and induction.

use crate::goal::Plain;
use crate::proof::termination::TerminationProof;
use crate::proof::text::{choice, record, row};
use crate::proof::{Argument, Conversion, Verdict};
use crate::term::{Rule, Term, Variable};

#[derive(Clone, Debug)]
pub(crate) struct Induction {
    /// A terminating part of the system.
    pub(crate) kept: Vec<Rule>,
    pub(crate) termination: TerminationProof,
    /// The symbols that occur in no ground normal form of `kept`. The others are constructors.
    pub(crate) defined: Vec<Defined>,
    pub(crate) peaks: Vec<GroundJoin>,
    /// Each may use those before it. All rules that are not kept are among them.
    pub(crate) lemmas: Vec<Lemma>,
}
record!(
    Induction,
    "ground-induction",
    kept = "kept",
    termination = "termination",
    defined = "defined",
    peaks = "peaks",
    lemmas = "lemmas"
);

/// `term`, a symbol applied to variables, is reducible in every case.
#[derive(Clone, Debug)]
pub(crate) struct Defined {
    pub(crate) term: Term,
    pub(crate) cases: Cases,
}
row!(Defined, "symbol", term, cases);

/// A critical peak whose ends join in every case.
#[derive(Clone, Debug)]
pub(crate) struct GroundJoin {
    pub(crate) source: Term,
    pub(crate) left: Term,
    pub(crate) right: Term,
    pub(crate) cases: Cases,
}
row!(GroundJoin, "peak", source, left, right, cases);

/// An equation whose ground instances are convertible, by induction on the variable split first.
#[derive(Clone, Debug)]
pub(crate) struct Lemma {
    pub(crate) equation: Rule,
    pub(crate) cases: Cases,
}
row!(Lemma, "lemma", equation, cases);

/// Shows a claim for all ground normal forms in place of its variables.
#[derive(Clone, Debug)]
pub(crate) enum Cases {
    Split(Split),
    Reducible(Reducible),
    Steps(Conversion),
}
choice!(Cases, Split, Reducible, Steps);

/// One branch for each constructor of the variable's sort, applied to new variables.
#[derive(Clone, Debug)]
pub(crate) struct Split {
    pub(crate) variable: Variable,
    pub(crate) branches: Vec<(Term, Cases)>,
}
row!(Split, "split", variable; branches);

/// The case cannot arise, as a term that is assumed to be normal is not.
#[derive(Clone, Debug)]
pub(crate) struct Reducible {}
row!(Reducible, "reducible");

impl Argument for Induction {
    type Goal<'a> = Plain<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
