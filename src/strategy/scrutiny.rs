//! Which proofs are checked before their answer is given.
//!
//! All are, bar those of a decider on a large problem. Its evidence is at least as large as the
//! problem, and writing and checking it would take several times as long as the decision.

use super::size::Size;
use crate::engine::Kind;

/// For a problem with more symbols a decider does not even gather its evidence.
const MAX_SYMBOLS: u64 = 10_000;
/// A longer certificate of a decider may take more than about 50 ms to check.
const MAX_BYTES: usize = 250_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scrutiny {
    Always,
    IfShort,
    Never,
}

impl Scrutiny {
    pub(super) fn of(kind: Kind, size: Size, cpf: bool) -> Self {
        match kind {
            // For CPF even a decider searches.
            Kind::Decider if !cpf && size.symbols > MAX_SYMBOLS => Self::Never,
            Kind::Decider if !cpf => Self::IfShort,
            _ => Self::Always,
        }
    }

    pub(super) fn covers(self, certificate: &str) -> bool {
        self == Self::Always || self == Self::IfShort && certificate.len() <= MAX_BYTES
    }
}

#[cfg(test)]
mod tests {
    use super::{Kind, MAX_BYTES, MAX_SYMBOLS, Scrutiny, Size};
    use crate::goal::Class;

    #[test]
    fn only_a_decider_is_spared_and_only_beyond_a_bound() {
        for (kind, symbols, bytes, cpf, is_checked) in [
            (Kind::Decider, MAX_SYMBOLS, MAX_BYTES, false, true),
            (Kind::Decider, MAX_SYMBOLS + 1, 1, false, false),
            (Kind::Decider, 1, MAX_BYTES + 1, false, false),
            (Kind::Decider, MAX_SYMBOLS + 1, MAX_BYTES + 1, true, true),
            (Kind::Quick, MAX_SYMBOLS + 1, MAX_BYTES + 1, false, true),
        ] {
            let scrutiny = Scrutiny::of(kind, Size { symbols, class: Class::Ground }, cpf);
            assert_eq!(scrutiny.covers(&" ".repeat(bytes)), is_checked, "{kind:?} {symbols}");
        }
    }
}
