//! Reasons why NFP, UNC or UNR holds in a system where few steps lead to normal forms.

use crate::goal::Plain;
use crate::proof::text::{record, row};
use crate::proof::{Argument, Proof, Verdict};
use crate::term::{Symbol, Term};

/// All the terms that are convertible to a normal form. Each rewrites in one step to an earlier one.
#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub(crate) normal: Term,
    pub(crate) others: Vec<Term>,
}
row!(Class, "class", normal; others);

/// Up to renaming, only these normal forms are the result of a step.
#[derive(Clone, Debug)]
pub(crate) struct FewNormalForms {
    pub(crate) classes: Vec<Class>,
}
record!(FewNormalForms, "few-normal-forms", classes = "classes");

/// No term with one of these symbols has a normal form.
#[derive(Clone, Debug)]
pub(crate) struct DeadEnds {
    pub(crate) symbols: Vec<Symbol>,
    /// About the rules that have none of the symbols on the right.
    pub(crate) proof: Proof,
}
record!(DeadEnds, "dead-ends", symbols = "symbols", proof = "proof");

impl Argument for FewNormalForms {
    type Goal<'a> = Plain<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

impl Argument for DeadEnds {
    type Goal<'a> = Plain<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
