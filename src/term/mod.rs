//! Signatures, shared terms and rules. This module knows no other.

mod arrangement;
mod blind_spots;
mod condition;
mod constants;
mod equation;
mod groups;
pub(crate) mod meter;
mod names;
mod notation;
mod position;
mod print;
mod replacement;
mod rule;
mod signature;
mod store;
mod substitution;
mod walk;

pub(crate) use arrangement::Arrangement;
pub(crate) use blind_spots::BlindCopies;
pub(crate) use condition::{Condition, ConditionType, ConditionalRule};
pub(crate) use constants::fresh_constant;
pub(crate) use equation::{Equation, Law, Theory};
pub(crate) use groups::Groups;
pub(crate) use names::Names;
pub(crate) use notation::{Fixity, PREFIX_MARK};
pub(crate) use position::{Occurrences, Position};
pub(crate) use print::Notation;
pub(crate) use replacement::ReplacementMap;
pub(crate) use rule::Rule;
pub(crate) use signature::{Signature, Sort, Symbol, SymbolType, Variable};
pub(crate) use store::{Head, Term, Terms};
pub(crate) use substitution::Substitution;

/// Declares a 32-bit id that cannot be mixed up with an id of another kind.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        index_vec::define_index_type! {
            $(#[$doc])*
            pub(crate) struct $name = u32;
            DISABLE_MAX_INDEX_CHECK = cfg!(not(debug_assertions));
        }
    };
}

pub(crate) use id;
