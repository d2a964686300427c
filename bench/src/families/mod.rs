//! Systems of any size whose answers are known by construction.
//!
//! A generator takes a size n, and gives about n rules, or a few rules with about n symbols.

mod brackets;
mod crowd;
mod general;
pub mod groups;
mod hard;
mod mixed;
mod right_ground;
mod sparse;

use anyhow::{Context, Result};
use fastrand::Rng;

use crate::oracle::Oracle;

/// From the strongest to the weakest: each implies the next.
pub const PROPERTIES: [&str; 4] = ["CR", "NFP", "UNC", "UNR"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Sparse,
    Dense,
    /// Ground, and made to defeat the decider's shortcuts.
    Hard,
    /// Ground, with a rewrite closure that is too large to build.
    Streams,
    RightGround,
    General,
    Strings,
    /// Large, with parts of different kinds.
    Mixed,
    /// Small, with an answer that one method has at once and others miss for long.
    Schedule,
}

impl Group {
    pub fn is_ground(self) -> bool {
        matches!(self, Group::Sparse | Group::Dense | Group::Hard | Group::Streams)
    }
}

/// The strongest of the four properties that a system has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Cr,
    Nfp,
    Unc,
    Unr,
    Nothing,
}

impl Level {
    /// The answers for [`PROPERTIES`].
    pub fn answers(self) -> [bool; 4] {
        [0, 1, 2, 3].map(|property| property >= self as usize)
    }

    /// Whether the oracle puts these ground rules at this level.
    fn fits(self, rules: &[String]) -> bool {
        let oracle = Oracle::parse(&rules.join(";"));
        let (failing, holding) = PROPERTIES.split_at(self as usize);
        holding.first().is_none_or(|name| oracle.holds(name))
            && failing.last().is_none_or(|name| !oracle.holds(name))
    }
}

type Generator = fn(usize, &mut Rng) -> Vec<String>;

pub struct Family {
    pub name: &'static str,
    pub group: Group,
    pub level: Level,
    /// The size of a full run.
    pub size: usize,
    generate: Generator,
}

const MILLION: usize = 1_000_000;
const LARGE: usize = 100_000;

pub static FAMILIES: &[Family] = {
    use Group::*;
    use Level::*;
    const fn row(
        name: &'static str,
        group: Group,
        level: Level,
        size: usize,
        generate: Generator,
    ) -> Family {
        Family { name, group, level, size, generate }
    }
    &[
        row("ladder", Sparse, Cr, MILLION, |n, _| sparse::ladder(n)),
        row("ladder-fork", Sparse, Nfp, MILLION, |n, _| sparse::ladder_fork(n)),
        row("ladder-trap", Sparse, Unc, MILLION, |n, _| sparse::ladder_trap(n)),
        row("zigzag", Sparse, Unr, MILLION, |n, _| sparse::zigzag(n)),
        row("grid", Sparse, Cr, MILLION, |n, _| sparse::grid(n)),
        row("table", Sparse, Cr, MILLION, |n, _| sparse::table(n)),
        row("circuit", Sparse, Cr, MILLION, |n, rng| sparse::circuit(n, rng, true)),
        row("circuit-wrong", Sparse, Nfp, MILLION, |n, rng| sparse::circuit(n, rng, false)),
        row("tower", Sparse, Cr, MILLION, |n, _| sparse::tower(n)),
        row("doubling", Sparse, Nothing, MILLION, |n, _| sparse::doubling(n)),
        row("wide", Sparse, Cr, MILLION, |n, _| sparse::wide(n)),
        row("crowd", Sparse, Cr, MILLION, |n, rng| crowd::crowd(n, rng, Cr)),
        row("crowd-odd", Sparse, Unr, MILLION, |n, rng| crowd::crowd(n, rng, Unr)),
        row("brackets", Dense, Cr, 70_000, |n, rng| brackets::brackets(n, rng, true)),
        row("brackets-cut", Dense, Unc, 70_000, |n, rng| brackets::brackets(n, rng, false)),
        row("cycles", Hard, Cr, MILLION, |n, _| hard::cycles(n)),
        row("deep-trees", Hard, Cr, MILLION, |n, _| hard::deep_trees(n)),
        // These two can take the decider quadratic time, so they are kept small.
        row("huge-class", Hard, Cr, 800, |n, _| hard::huge_class(n)),
        row("huge-class-fork", Hard, Nfp, 2000, |n, _| hard::huge_class_fork(n)),
        row("open-classes", Hard, Cr, MILLION, |n, _| hard::open_classes(n)),
        row(UNSHUFFLED, Hard, Cr, MILLION, |n, _| hard::worst_order(n)),
        row("stream-split", Streams, Nfp, MILLION, |n, _| hard::stream_split(n)),
        row("wheel", Streams, Cr, MILLION, |n, _| hard::wheel(n)),
        row("program", General, Cr, LARGE, general::program),
        row("dispatch", General, Cr, LARGE, |n, rng| general::dispatch(n, rng, false)),
        row("dispatch-clash", General, Nothing, LARGE, |n, rng| general::dispatch(n, rng, true)),
        row("pipeline", General, Cr, LARGE, |n, _| general::pipeline(n)),
        row("monoids", General, Cr, LARGE, |n, _| general::monoids(n, false)),
        row("monoids-gap", General, Nothing, LARGE, |n, _| general::monoids(n, true)),
        row("guards", General, Cr, LARGE, |n, _| general::guards(n)),
        row("deep", General, Cr, LARGE, |n, _| general::deep(n)),
        row("group", Strings, Cr, 10_000, |n, _| groups::group(n, true)),
        row("group-short", Strings, Nothing, 10_000, |n, _| groups::group(n, false)),
        row("side-by-side", Mixed, Cr, LARGE, mixed::side_by_side),
        row("linked", Mixed, Cr, LARGE, mixed::linked),
        row("crossing", Mixed, Cr, LARGE, |n, _| mixed::crossing(n)),
        row("scattered", Schedule, Nothing, 300, mixed::scattered),
        row("union", Schedule, Cr, 16, mixed::side_by_side),
        row("parallel-or", RightGround, Cr, 4096, |n, _| right_ground::parallel_or(n)),
        row("selector", RightGround, Cr, 400, |n, _| right_ground::selector(n, true)),
        row("selector-cut", RightGround, Nothing, 400, |n, _| right_ground::selector(n, false)),
    ]
};

/// The family whose rules keep their order.
const UNSHUFFLED: &str = "worst-order";

impl Family {
    pub fn named(name: &str) -> Result<&'static Family> {
        FAMILIES.iter().find(|family| family.name == name).with_context(|| {
            let names: Vec<_> = FAMILIES.iter().map(|family| family.name).collect();
            format!("the families are {}", names.join(", "))
        })
    }

    /// Rules written as `f(a,x) -> b`, the same at each call.
    pub fn rules(&self, size: usize) -> Vec<String> {
        let mut rng = Rng::with_seed(1);
        let mut rules = (self.generate)(size, &mut rng);
        if self.name != UNSHUFFLED {
            rng.shuffle(&mut rules);
        }
        rules
    }
}

/// Rules from format strings.
macro_rules! rules {
    ($($rule:literal),*) => { [$(format!($rule)),*] };
}
use rules;

#[cfg(test)]
mod tests {
    use super::FAMILIES;

    #[test]
    fn the_oracle_confirms_the_answers_of_small_members() {
        for family in FAMILIES.iter().filter(|family| family.group.is_ground()) {
            for size in [0, 1, 7, 20, 45] {
                assert!(family.level.fits(&family.rules(size)), "{} {size}", family.name);
            }
        }
    }
}
