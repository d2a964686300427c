//! Which rules follow from a system, and which symbols a proof may use.

use itertools::Itertools;

use crate::check::{Checked, Checker, ensure};
use crate::proof::{Conversion, rule_of};
use crate::term::{Rule, Term};

/// The rules of `base` are well formed, and each of `rules` is one of them or joins the ends
/// of one of the `conversions`, which use `base`.
pub(in crate::check) fn follows_from(
    checker: &mut Checker,
    rules: &[Rule],
    base: &[Rule],
    conversions: &[Conversion],
) -> Checked {
    let system = checker.system(base)?;
    conversions.iter().try_for_each(|conversion| checker.conversion(&system, conversion))?;
    let shown = checker.system(&conversions.iter().map(rule_of).collect_vec())?;
    for &rule in rules {
        ensure!(
            checker.contains(&system, rule)? || checker.contains(&shown, rule)?,
            "{} is in only one of the two systems, and no steps of the other account for it",
            checker.terms.show_rule(rule)
        );
    }
    Ok(())
}

/// The terms have only the problem's own symbols. Other steps take any other symbol to be unused,
/// and a new symbol can destroy NFP and UNR.
pub(in crate::check) fn declared_only(
    checker: &mut Checker,
    roots: impl IntoIterator<Item = Term>,
) -> Checked {
    let subterms = checker.terms.subterms(roots);
    let terms = &checker.terms;
    for symbol in subterms.iter().filter_map(|&term| terms.root(term)) {
        let name = terms.signature().name(symbol);
        ensure!(terms.signature().is_declared(symbol), "{name} is not a symbol of the problem");
    }
    checker.spend(10 * subterms.len())
}
