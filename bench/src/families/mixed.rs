//! Systems that test the schedule and the indexes: no one criterion sees them at a glance.

use fastrand::Rng;

use super::{general, rules};

/// Random right-ground rules, whose decider would take long. One constant has two normal forms.
pub fn scattered(size: usize, rng: &mut Rng) -> Vec<String> {
    let constants = (size / 6).max(1);
    let mut rule = |i| {
        let [a, b, c, d] = [(); 4].map(|()| rng.usize(..constants));
        match i % 4 {
            0 => format!("c{a} -> h(c{b},c{c})"),
            1 => format!("s(h(c{a},x1)) -> h(s(c{b}),h(c{c},c{d}))"),
            2 => format!("h(h(x1,c{a}),s(c{b})) -> s(h(c{c},c{d}))"),
            _ => format!("h(x1,h(c{a},c{b})) -> c{c}"),
        }
    };
    (0..size).map(&mut rule).chain(rules!["c0 -> yes", "c0 -> no"]).collect()
}

/// A part that is not left-linear, beside one that may loop. They share no symbol.
pub fn side_by_side(size: usize, rng: &mut Rng) -> Vec<String> {
    [general::guards(size / 2), general::program(size / 2, rng)].concat()
}

/// Functions that may loop, and monoids that take their results.
pub fn linked(size: usize, rng: &mut Rng) -> Vec<String> {
    let link = rules!["main(x) -> h0(f0(x,nil))"].into();
    [general::monoids(size / 2, false), general::program(size / 2, rng), link].concat()
}

/// Half of the rules test the first argument, and half ignore it. None overlap.
pub fn crossing(size: usize) -> Vec<String> {
    let pair = |i| rules!["on(x,a{i}) -> x", "on(b{i},idle) -> idle"];
    (0..(size / 2).max(1)).flat_map(pair).collect()
}
