//! The part of the certificate format that `koblenz-verify` covers.
//!
//! Nothing here is trusted. It only keeps `--verifiable` from giving a proof that the verified
//! checker would call UNSUPPORTED. A test compares the list with that checker's own.

use super::text::{Codec, Writer};
use crate::term::Terms;

/// The steps, reasons and orders that are covered.
const COVERED: &[&str] = &[
    "ground-unc",
    "ground-ends",
    "ground-unr",
    "ground-counterexample",
    "implied",
    "non-joinable-fork",
    "two-normal-forms",
    "unreachable-normal-form",
    "redundant-rules",
    "mirror",
    "sweep",
    "string-windows",
    "persistence",
    "quasi-left-linear",
    "orthogonal",
    "closed-pairs",
    "knuth-bendix",
    "modulo-ac",
    "reversible",
    "rule-labelling",
    "parallel-labelling",
    "unc-completion",
    "dead-ends",
    "distinct-normal-forms",
    "finite-reducts",
    "instance",
    "caps",
    "usable-rules",
    "automata",
    "algebra",
    "decrease",
    "strongly-closed",
    "parallel-closed",
    "linear",
    "parallel",
    "relative",
    "termination",
    "dependency-pairs",
    "projection",
    "reduction-pair",
    "path-order",
    "knuth-bendix-order",
    "interpretation",
    "ac-rpo",
    "ac-kbo",
];

/// The lines of a ground certificate, which are covered with it.
const GROUND_LINES: &[&str] = &["symbol", "apply", "via", "inside"];

pub(crate) fn is_covered(tag: &str) -> bool {
    COVERED.contains(&tag) || GROUND_LINES.contains(&tag)
}

/// Whether all of a proof, or of a part of one, is covered.
pub(crate) fn is_verifiable(terms: &Terms, part: &impl Codec) -> bool {
    Writer::choices(terms, part).into_iter().all(is_covered)
}

#[cfg(test)]
mod tests {
    use super::COVERED;

    #[test]
    fn the_list_is_that_of_the_verified_checker() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/verified/steps.txt");
        let text = std::fs::read_to_string(path).unwrap();
        let words = text.lines().map(|line| line.split('#').next().unwrap().trim());
        assert_eq!(words.filter(|word| !word.is_empty()).collect::<Vec<_>>(), COVERED);
    }
}
