//! Reasons why rules terminate modulo associativity and commutativity.

use crate::proof::termination::TerminationProof;
use crate::proof::text::{choice, record};
use crate::term::Symbol;

#[derive(Clone, Debug)]
pub(crate) enum AcOrder {
    Rpo(AcRpo),
    Kbo(AcKbo),
    /// Termination relative to the axioms, taken as rules.
    Relative(TerminationProof),
}
choice!(AcOrder, Rpo, Kbo, Relative);

/// The recursive path order modulo AC (Rubio 2002).
#[derive(Clone, Debug)]
pub(crate) struct AcRpo {
    /// Every symbol of the rules, greatest first.
    pub(crate) precedence: Vec<Symbol>,
    /// The symbols, not commutative, whose arguments are compared from the right.
    pub(crate) reversed: Vec<Symbol>,
}
record!(AcRpo, "ac-rpo", precedence = "precedence", reversed = "reversed");

/// The Knuth-Bendix order modulo AC (Yamada, Winkler, Hirokawa, Middeldorp 2016).
#[derive(Clone, Debug)]
pub(crate) struct AcKbo {
    /// Every symbol of the rules with its weight, greatest in the precedence first.
    pub(crate) precedence: Vec<(Symbol, u32)>,
    /// The symbols, not commutative, whose arguments are compared from the right.
    pub(crate) reversed: Vec<Symbol>,
    pub(crate) variable_weight: u32,
}
record!(
    AcKbo,
    "ac-kbo",
    precedence = "precedence",
    reversed = "reversed",
    variable_weight = "variable-weight"
);
