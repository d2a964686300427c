//! Finds the rules that are most to blame.
//!
//! Deleting a rule removes each pair in which it takes part. So the first group is that of the rule
//! in the most pairs that do not join, the second is chosen likewise among the other pairs, and so
//! on: a greedy vertex cover. In a tie the later rule is blamed, as it is likely to be the newer.

use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Citation, Pair, Status};

/// Each blamed rule with the places of its pairs in `pairs`, the largest group first.
pub(super) fn groups(pairs: &[Pair]) -> Vec<(&Citation, Vec<usize>)> {
    let mut places: FxHashMap<&Citation, Vec<usize>> = FxHashMap::default();
    for (place, pair) in pairs.iter().enumerate() {
        for rule in pair.rules.iter().dedup() {
            places.entry(rule).or_default().push(place);
        }
    }
    // A count in the heap may be too high, and is put right when it comes to the top.
    let mut suspects: BinaryHeap<_> = places.iter().map(|(&rule, all)| (all.len(), rule)).collect();
    let mut is_grouped = vec![false; pairs.len()];
    let mut groups = Vec::new();
    while let Some((count, rule)) = suspects.pop() {
        let left = places[rule].iter().copied().filter(|&place| !is_grouped[place]).collect_vec();
        if left.len() == count {
            left.iter().for_each(|&place| is_grouped[place] = true);
            groups.push((rule, left));
        } else if !left.is_empty() {
            suspects.push((left.len(), rule));
        }
    }
    groups
}

/// Puts the pairs that do not join first, group by group. Otherwise they go by their lines.
pub(super) fn sort(pairs: &mut Vec<Pair>) {
    pairs.sort_by(|one, other| one.rules.cmp(&other.rules));
    let unjoined = pairs.extract_if(.., |pair| pair.status != Status::Joins).collect_vec();
    let places = groups(&unjoined).into_iter().flat_map(|(_, places)| places);
    pairs.splice(..0, places.map(|place| unjoined[place].clone()));
}
