//! Systems with variables, as compilers and specification tools write them.

use fastrand::Rng;

use super::rules;

/// Functions over trees that call each other at random. They are orthogonal, and may loop.
pub fn program(size: usize, rng: &mut Rng) -> Vec<String> {
    let count = (size / 3).max(2);
    let function = |i| {
        let [j, k] = [rng.usize(..count), rng.usize(..count)];
        rules![
            "f{i}(nil,x) -> x",
            "f{i}(one(x1),x) -> f{j}(x,one(x1))",
            "f{i}(two(x1,x2),x) -> two(f{j}(x1,x),f{k}(x2,x))"
        ]
    };
    (0..count).flat_map(function).collect()
}

/// The transitions of an automaton, all under one symbol. With `clash`, one state may also stop.
pub fn dispatch(size: usize, rng: &mut Rng, clash: bool) -> Vec<String> {
    let side = size.isqrt().max(2);
    let transition = |cell| {
        let (state, letter, next) = (cell / side, cell % side, rng.usize(..side));
        format!("go(q{state},cons(l{letter},x)) -> go(q{next},x)")
    };
    let stop = clash.then(|| "go(q0,cons(x1,x)) -> stop".into());
    (0..side * side).map(transition).chain(stop).collect()
}

/// A job moves on by one stage or by two.
pub fn pipeline(size: usize) -> Vec<String> {
    let last = (size / 2).max(2);
    let stage = |i: usize| {
        let [j, k] = [i + 1, last.min(i + 2)];
        rules!["job(s{i},x) -> job(s{j},x)", "job(s{i},x) -> job(s{k},x)"]
    };
    (0..last).flat_map(stage).collect()
}

/// Monoids, each with a homomorphism into the next. With `gap`, one of those forgets the unit.
pub fn monoids(size: usize, gap: bool) -> Vec<String> {
    let last = (size / 5).max(2);
    let laws = |i| {
        rules![
            "p{i}(p{i}(x1,x2),x3) -> p{i}(x1,p{i}(x2,x3))",
            "p{i}(u{i},x1) -> x1",
            "p{i}(x1,u{i}) -> x1"
        ]
    };
    let maps = (0..last).zip(1..).flat_map(|(i, j): (usize, usize)| {
        let map = rules!["h{i}(p{i}(x1,x2)) -> p{j}(h{i}(x1),h{i}(x2))", "h{i}(u{i}) -> u{j}"];
        map.into_iter().take(if gap && i == last / 2 { 1 } else { 2 })
    });
    (0..=last).flat_map(laws).chain(maps).collect()
}

/// The common part of two terms. One rule repeats a variable, and overlaps all others.
pub fn guards(size: usize) -> Vec<String> {
    let through = |i| format!("both(k{i}(x1),k{i}(x2)) -> k{i}(both(x1,x2))");
    (0..size.max(1)).map(through).chain(rules!["both(x1,x1) -> x1"]).collect()
}

/// One rule, whose left side is very deep.
pub fn deep(size: usize) -> Vec<String> {
    vec![format!("peel({}x{}) -> x", "s(".repeat(size), ")".repeat(size))]
}
