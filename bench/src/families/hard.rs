//! Shapes that work against the design of the deciders.

use super::rules;

/// Two long cycles. Every pair h(a,b) reaches every other, so the rewrite closure is quadratic.
pub fn cycles(size: usize) -> Vec<String> {
    let length = (size / 3).max(2);
    let step = |i| {
        let [next, back] = [i + 1, i + length - 1].map(|at| at % length);
        rules!["a{i} -> a{next}", "b{i} -> b{back}", "s -> h(a{i},b{i})"]
    };
    (0..length).flat_map(step).collect()
}

/// Two deep combs join leaf by leaf, in a third that occurs in no rule.
pub fn deep_trees(size: usize) -> Vec<String> {
    let depth = (size / 2).max(1);
    let comb = |leaf: char| {
        let spine: String = (0..depth).map(|i| format!("h({leaf}{i},")).collect();
        format!("s -> {spine}end{}", ")".repeat(depth))
    };
    let leaves = (0..depth).flat_map(|i| rules!["a{i} -> c{i}", "b{i} -> c{i}"]);
    leaves.chain(['a', 'b'].map(comb)).collect()
}

/// All constants are convertible, and join only far above the last one, in terms of no rule.
pub fn huge_class(size: usize) -> Vec<String> {
    let last = (size / 2).max(1);
    let step = |(i, j)| rules!["c{i} -> f(c{i})", "c{i} -> f(c{j})"];
    (0..last).zip(1..).flat_map(step).chain(rules!["c{last} -> f(c{last})"]).collect()
}

/// Heights grow by two, and one rule makes an odd height, which never joins an even one.
pub fn huge_class_fork(size: usize) -> Vec<String> {
    let last = (size / 2).max(1);
    let step = |(i, j)| rules!["c{i} -> f(f(c{i}))", "c{i} -> f(f(c{j}))"];
    let ends = rules!["c{last} -> f(f(c{last}))", "c0 -> f(c{last})"];
    (0..last).zip(1..).flat_map(step).chain(ends).collect()
}

/// Each constant has a class of its own, whose members join only in terms of no rule.
pub fn open_classes(size: usize) -> Vec<String> {
    let class = |i| rules!["a{i} -> f(f(a{i}))", "a{i} -> f(f(f(a{i})))"];
    (0..(size / 2).max(1)).flat_map(class).collect()
}

/// Two towers, listed from the top. The last rule merges them, one level after another.
pub fn worst_order(size: usize) -> Vec<String> {
    let top = (size / 2).max(1);
    let level = |(i, j)| rules!["a{j} -> f(a{i})", "b{j} -> f(b{i})"];
    let levels = (0..top).rev().map(|i| (i, i + 1)).flat_map(level);
    rules!["s -> a{top}", "s -> b{top}"]
        .into_iter()
        .chain(levels)
        .chain(rules!["a0 -> b0"])
        .collect()
}

/// A ring of constants, each of which unfolds to the next or to the one after that.
pub fn wheel(size: usize) -> Vec<String> {
    let length = (size / 2).max(3);
    let spokes = |i| {
        let [j, k] = [i + 1, i + 2].map(|at| at % length);
        rules!["w{i} -> f(w{j})", "w{i} -> f(w{k})"]
    };
    (0..length).flat_map(spokes).collect()
}

/// The same along a line, whose last constant unfolds under either of two symbols.
pub fn stream_split(size: usize) -> Vec<String> {
    let last = (size / 2).max(2);
    let step = |i: usize| {
        let [j, k] = [i + 1, last.min(i + 2)];
        rules!["w{i} -> f(w{j})", "w{i} -> f(w{k})"]
    };
    (0..last).flat_map(step).chain(rules!["w{last} -> f(w{last})", "w{last} -> g(w0)"]).collect()
}
