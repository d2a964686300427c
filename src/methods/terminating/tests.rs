//! The listing of subsystems against a slow twin.

use fastrand::Rng;
use itertools::Itertools;

use super::subsystems::{Subsystems, Way};
use crate::rewrite::{Rewriter, join_or_normalise, ordinary_peaks};
use crate::testing::{context, problem};

#[test]
fn subsystems_are_the_minimal_ones_among_all_subsets() {
    let mut random = Rng::with_seed(4);
    for _ in 0..100 {
        let mut node = || random.choice(["a", "b", "c", "d"]).unwrap();
        let mut problem =
            problem(&(0..6).map(|_| format!("{} -> {}", node(), node())).unique().join("; "));
        let (rules, context) =
            (&problem.contents.systems()[0], &mut context(&mut problem.terms, 0));
        let peaks = ordinary_peaks(context, rules, rules).unwrap();
        let mut minimal: Vec<Vec<_>> = Vec::new();
        for subset in rules.iter().copied().powerset() {
            let rewriter = Rewriter::new(context.terms, &subset);
            if !minimal.iter().any(|smaller| smaller.iter().all(|rule| subset.contains(rule)))
                && peaks.iter().all(|it| {
                    join_or_normalise(context, [&rewriter; 2], [it.left, it.right]).is_ok()
                })
            {
                minimal.push(subset);
            }
        }
        let (mut subsystems, mut listed) =
            (Subsystems::new(context, rules, &peaks, Way::Valley), Vec::new());
        while let Some(found) = subsystems.next(context).unwrap() {
            subsystems.exclude(&found.rules);
            listed.push(found.rules);
        }
        assert_eq!(listed.iter().sorted().collect_vec(), minimal.iter().sorted().collect_vec());
    }
}
