//! Church-Rosser modulo AC (Peterson, Stickel 1981; Jouannaud, Kirchner 1986).
//!
//! Let E make some symbols commutative, and some associative too. Let S terminate
//! modulo E. Extend S by f(l,z) -> f(r,z) for each rule l -> r whose root f is
//! associative. If all E-critical pairs of the extended system have E-equal normal
//! forms, S is Church-Rosser modulo E. If moreover R derives the rules of S and the
//! axioms of E, and the sides of each rule of R have E-equal normal forms, R is confluent.

use super::AcOrder;
use crate::goal::Confluence;
use crate::proof::text::record;
use crate::proof::{Argument, Conversion, Verdict};
use crate::term::{Rule, Symbol};

/// The binary symbols that obey axioms.
#[derive(Clone, Debug, Default)]
pub(crate) struct Theory {
    /// Associative and commutative.
    pub(crate) ac: Vec<Symbol>,
    /// Only commutative.
    pub(crate) c: Vec<Symbol>,
}
record!(Theory, "theory", ac = "ac", c = "c");

impl Theory {
    pub(crate) fn is_empty(&self) -> bool {
        self.ac.is_empty() && self.c.is_empty()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ModuloAc {
    pub(crate) lemmas: Vec<Conversion>,
    pub(crate) axioms: Theory,
    pub(crate) terminating: Vec<Rule>,
    pub(crate) order: AcOrder,
}
record!(
    ModuloAc,
    "modulo-ac",
    lemmas = "lemmas",
    axioms = "axioms",
    terminating = "terminating",
    order = "order"
);

impl Argument for ModuloAc {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
