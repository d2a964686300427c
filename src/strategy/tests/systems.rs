//! Seeded random systems, in the shapes that the criteria are made for.
//!
//! Most random systems have a critical pair that does not join, and fool no criterion. So many are
//! patched with rules between the ends of their pairs, which leaves the subtler faults.

use fastrand::Rng;
use itertools::Itertools;

use crate::goal::Problem;
use crate::rewrite::peaks;
use crate::term::Rule;
use crate::testing::{context, problem};

/// A patch adds no rule with a larger side.
const MAX_SIDE: usize = 9;

fn term(random: &mut Rng, variables: &[&str], depth: usize) -> String {
    let below = |random: &mut Rng| term(random, variables, depth - 1);
    match random.usize(..if depth == 0 { 4 } else { 9 }) {
        0..3 if !variables.is_empty() => random.choice(variables).unwrap().to_string(),
        0..4 => random.choice(["a", "b", "c"]).unwrap().into(),
        4 | 5 => format!("f({})", below(random)),
        6 => format!("g({})", below(random)),
        _ => format!("h({},{})", below(random), below(random)),
    }
}

/// It may repeat, drop and duplicate variables.
fn rule(random: &mut Rng, depth: usize) -> String {
    let lhs = std::iter::repeat_with(|| term(random, &["x", "y"], depth))
        .find(|it| it != "x" && it != "y")
        .unwrap();
    let variables: Vec<_> = ["x", "y"].into_iter().filter(|&name| lhs.contains(name)).collect();
    format!("{lhs} -> {}", term(random, &variables, depth))
}

fn word(random: &mut Rng, length: usize) -> String {
    (0..length)
        .fold("x".into(), |rest, _| format!("{}({rest})", ["f", "g", "k"][random.usize(..3)]))
}

fn rules(random: &mut Rng) -> Vec<String> {
    let (shape, count) = (random.usize(..10), random.usize(1..=4));
    let mut rules = Vec::new();
    for _ in 0..count + shape % 2 {
        let lengths = if shape == 1 { [2, 2] } else { [random.usize(1..=3), random.usize(..=3)] };
        rules.push(match shape {
            0 | 1 => lengths.map(|length| word(random, length)).join(" -> "),
            2 | 3 => rule(random, 1),
            _ => rule(random, 2),
        });
    }
    let axioms = ["h(x,y) -> h(y,x)", "h(h(x,y),z) -> h(x,h(y,z))"];
    rules.extend(axioms.into_iter().take(shape.saturating_sub(7)).map(Into::into));
    rules
}

/// Reverses some rules, and closes some critical pairs by new ones.
fn patch(random: &mut Rng, problem: &mut Problem) {
    let Problem { terms, contents, .. } = problem;
    let systems = contents.systems_mut();
    let (first, last) = (0, systems.len() - 1);
    let mut new: Vec<(usize, Rule)> = Vec::new();
    let reversible = systems[first].iter().filter(|_| random.usize(..8) == 0);
    new.extend(reversible.map(|rule| (first, rule.reversed())));
    for (inner, outer) in [(first, last), (last, first)].into_iter().dedup() {
        for peak in peaks(&mut context(terms, 0), &systems[inner], &systems[outer]).unwrap() {
            let onward = Rule::new(peak.left, peak.right);
            let mut ways = [(outer, onward), (inner, onward.reversed())];
            random.shuffle(&mut ways);
            new.extend(
                ways.into_iter().find(|(_, rule)| !peak.is_trivial() && rule.is_well_formed(terms)),
            );
        }
    }
    new.retain(|(_, it)| {
        it.is_well_formed(terms) && it.sides().iter().all(|&side| terms.size(side) <= MAX_SIDE)
    });
    for (system, rule) in new
        .into_iter()
        .unique_by(|it| (it.0, it.1.lhs.min(it.1.rhs), it.1.lhs.max(it.1.rhs)))
        .take(4)
    {
        systems[system].push(rule);
    }
}

/// One system, or now and then two.
pub(super) fn random_problem(random: &mut Rng) -> Problem {
    let mut rules = rules(random);
    if rules.len() > 1 && random.usize(..8) == 0 {
        let (cut, shared) = (random.usize(1..rules.len()), rules[rules.len() - 1].clone());
        rules.splice(cut..cut, random.bool().then_some(shared).into_iter().chain(["||".into()]));
    }
    let mut problem = problem(&rules.join("; "));
    for _ in 0..random.usize(..3) {
        patch(random, &mut problem);
    }
    problem
}
