//! Passes each reason why two terms have no common reduct on to its own text and CPF.

use crate::goal::Ends;
use crate::present::{Cpf, Prose, Written};
use crate::proof::disproof::Apart;

impl Apart {
    pub(in crate::present) fn explain(&self, ends: Ends, prose: &mut Prose) {
        match self {
            Self::NormalForms(reason) => reason.explain(prose),
            Self::FiniteReducts(reason) => reason.explain(ends, prose),
            Self::Caps(reason) => reason.explain(ends, prose),
            Self::Automata(reason) => reason.explain(ends, prose),
            Self::Algebra(reason) => reason.explain(ends, prose),
            Self::Decrease(reason) => reason.explain(ends, prose),
            Self::Instance(reason) => reason.explain(ends, prose),
            Self::UsableRules(reason) => reason.explain(ends, prose),
        }
    }

    /// With `mirrored`, the second end comes first in the document.
    pub(in crate::present) fn cpf(&self, ends: Ends, mirrored: bool, cpf: &mut Cpf) -> Written {
        match self {
            Self::NormalForms(_) => cpf.empty("distinctNormalForms"),
            Self::FiniteReducts(reason) => reason.cpf(mirrored, cpf),
            Self::Caps(_) => cpf.empty("capNotUnif"),
            Self::Automata(reason) => reason.cpf(ends, mirrored, cpf),
            Self::Algebra(reason) => reason.cpf(ends, mirrored, cpf),
            Self::Decrease(reason) => reason.cpf(cpf),
            Self::Instance(reason) => reason.cpf(ends, mirrored, cpf),
            Self::UsableRules(reason) => reason.cpf(ends, mirrored, cpf),
        }
    }
}
