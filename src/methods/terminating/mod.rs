//! Criteria that rest on termination, of all rules or of some.

mod closing_system;
mod geser;
mod klein_hirokawa;
mod knuth_bendix;
mod linear_closing;
mod pair_system;
mod prime_pairs;
mod subsystems;
#[cfg(test)]
mod tests;

use crate::engine::{Answers, Attempt, Bound, Context, Kind, Method, Scale, search};
use crate::goal::Property;
use crate::proof::closing::CriticalPeak;
use crate::rewrite::parallel_peaks;
use crate::term::Rule;

/// The peaks with several redexes that are taken on. Each gives rules that must terminate, or a
/// closing for each subsystem, so these criteria afford fewer than others do.
const PARALLEL_PEAKS: Bound = Bound::new(100).times(2).until(6);
/// The new steps to a normal form, while termination is unknown.
const NORMALISING_STEPS: Bound = Bound::new(300).times(4).until(8);

pub(crate) const METHODS: &[Method] = &[
    Method::new(
        "knuth-bendix",
        "termination, and joinable critical pairs",
        search!(knuth_bendix::prove),
    )
    .runs_as(Kind::Quick, 3),
    Method::new(
        "prime-pairs",
        "for large systems: termination, and the normal forms of the prime critical pairs",
        search!(prime_pairs::decide),
    )
    .answers(Answers::Both, &[Property::Cr, Property::Nfp, Property::Unc, Property::Unr])
    .runs_as(Kind::Quick, 8)
    .scales_as(Scale::LargeOnly)
    .without_cpf(),
    Method::new(
        "linear-closing",
        "for large systems: the rules that normalise the critical pairs are linear and terminate",
        search!(linear_closing::prove),
    )
    .runs_as(Kind::Quick, 4)
    .scales_as(Scale::LargeOnly)
    .without_cpf(),
    Method::new(
        "critical-pair-closing",
        "a terminating subsystem closes the critical pairs",
        search!(closing_system::terminating),
    )
    .runs_as(Kind::Search, 2),
    Method::new(
        "critical-pair-system",
        "the steps of the critical peaks terminate relative to the rules",
        search!(pair_system::prove),
    )
    .answers(Answers::Yes, &[Property::Cr, Property::Com])
    .runs_as(Kind::Search, 2),
    Method::new(
        "closing-subsystem",
        "a confluent subsystem closes the critical pairs",
        search!(closing_system::confluent),
    )
    .runs_as(Kind::Recursive, 3),
    Method::new(
        "compositional-pair-system",
        "critical pair systems, for the peaks that a confluent subsystem leaves open",
        search!(pair_system::compositional),
    )
    .runs_as(Kind::Recursive, 3),
    Method::new(
        "klein-hirokawa",
        "a part terminates relative to the confluent rest, and does not overlap it",
        search!(klein_hirokawa::prove),
    )
    .runs_as(Kind::Search, 2)
    .without_cpf(),
    Method::new(
        "geser",
        "a left-linear part terminates relative to the confluent rest",
        search!(geser::prove),
    )
    .runs_as(Kind::Recursive, 2)
    .without_cpf(),
];

fn few_parallel_peaks(
    context: &mut Context,
    inner: &[Rule],
    outer: &[Rule],
) -> Attempt<Vec<CriticalPeak>> {
    parallel_peaks(context, inner, outer, PARALLEL_PEAKS.at(context.effort))
}
