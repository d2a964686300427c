//! Each method alone on seeded random systems. None may contradict another or the brute force.

use std::collections::BTreeMap;

use fastrand::Rng;
use itertools::Itertools;

use super::brute_force::BruteForce;
use crate::Answer;
use crate::goal::{ConditionalSystem, Problem, Property};
use crate::term::{ConditionType, Rule, Terms};
use crate::testing::{ask_within, conditional};

/// The systems of each test, unless `KOBLENZ_RANDOM_SYSTEMS` asks for more.
const CASES: usize = 120;
/// The longest turn. A method that fails uses it up, so it sets the time of the test.
const TICKS: u64 = 1_000_000;

fn term(random: &mut Rng, depth: usize, leaves: &[&str]) -> String {
    match random.usize(..if depth == 0 { 3 } else { 6 }) {
        0..3 => random.choice(leaves).unwrap().to_string(),
        3..5 => format!("f({})", term(random, depth - 1, leaves)),
        _ => format!("m({},{})", term(random, depth - 1, leaves), term(random, 0, leaves)),
    }
}

fn conditions(random: &mut Rng, count: usize, sources: &[&str], targets: &[&str]) -> String {
    let condition = |_| {
        let depth = random.usize(..2);
        format!("{} == {}", term(random, 1, sources), term(random, depth, targets))
    };
    (0..count).map(condition).join(", ")
}

fn system(random: &mut Rng, leaves: &[&str]) -> String {
    let kind =
        *random.choice(&["oriented", "oriented", "oriented", "join", "semi-equational"]).unwrap();
    let count = random.usize(2..5);
    let rule = |_| {
        let lhs = std::iter::repeat_with(|| term(random, 2, leaves))
            .find(|it| it.len() > 1 || it == "a")
            .unwrap();
        let has_extra = random.usize(..6) == 0;
        let known = leaves
            .iter()
            .copied()
            .filter(|it| has_extra || *it < "x" || lhs.contains(it))
            .collect_vec();
        let (count, depth) = (random.usize(..5) / 2, random.usize(..2));
        let targets = if random.bool() { &["b", "c"][..] } else { &known };
        let conditions = conditions(random, count, &known, targets);
        format!(
            "{lhs} -> {}{}{conditions}",
            term(random, depth, &known),
            if count > 0 { " | " } else { "" }
        )
    };
    format!("{kind}: {}", (0..count).map(rule).join("; "))
}

/// Whether no step and no condition of a small term involves a larger one.
fn stays_small(terms: &Terms, system: ConditionalSystem) -> bool {
    let is_oriented = system.condition_type == ConditionType::Oriented;
    system.condition_type != ConditionType::SemiEquational
        && system.rules.iter().all(|rule| {
            let sides = rule
                .conditions
                .iter()
                .flat_map(|it| [it.source, if is_oriented { it.source } else { it.target }]);
            sides.chain([rule.rhs]).all(|side| {
                terms.size(side) <= terms.size(rule.lhs)
                    && !Rule::new(rule.lhs, side).is_duplicating(terms)
            })
        })
}

/// Asks each method that takes the goal. `is_refuted` tells whether brute force shows NO.
fn compare(
    seed: u64,
    text: fn(&mut Rng) -> String,
    is_refuted: fn(&Problem) -> bool,
    methods: &str,
) {
    let cases = std::env::var("KOBLENZ_RANDOM_SYSTEMS").map_or(CASES, |it| it.parse().unwrap());
    let (mut random, mut answered, mut refuted) = (Rng::with_seed(seed), BTreeMap::new(), 0);
    for _ in 0..cases {
        let text = text(&mut random);
        let problem = conditional(&text);
        let mut known = is_refuted(&problem).then_some((Answer::No, "brute force"));
        refuted += usize::from(known.is_some());
        for method in methods.split_whitespace() {
            let answer = ask_within(&problem, problem.default_property(), method, TICKS).answer();
            if answer != Answer::Maybe {
                let (truth, witness) = *known.get_or_insert((answer, method));
                assert_eq!(answer, truth, "{method} against {witness} on {text}");
                *answered.entry(method).or_insert(0) += 1;
            }
        }
    }
    println!("{refuted} refuted by brute force; answers: {answered:?}");
    assert!(refuted > cases / 20, "{refuted}");
    // The other simplifications leave too few small systems in which a call can be unfolded.
    let mut frequent = methods.split_whitespace().filter(|&it| it != "unfold-conditions");
    assert!(frequent.all(|it| answered.contains_key(it)), "{answered:?}");
}

const LEAVES: &[&str] = &["a", "b", "c", "x", "x", "y"];

#[test]
fn each_confluence_method_agrees_with_brute_force() {
    let is_refuted = |problem: &Problem| {
        let (system, terms) = (problem.system().unwrap(), &mut problem.terms.clone());
        stays_small(terms, system) && BruteForce::of(terms, system).has_fork()
    };
    let methods = "almost-orthogonal quasi-decreasing unravelling simplify-conditions \
        unfold-conditions join-conditions conditional-fork infeasible-join";
    compare(1, |random| system(random, LEAVES), is_refuted, methods);
}

#[test]
fn the_criteria_under_a_map_agree_with_the_forks() {
    let text = |random: &mut Rng| {
        let frozen = *random.choice(&[" f:", " m:", " f m:"]).unwrap();
        system(random, LEAVES).replacen(':', frozen, 1)
    };
    let is_refuted = |problem: &Problem| {
        ask_within(problem, Property::Cr, "conditional-fork", TICKS).answer() == Answer::No
    };
    compare(
        3,
        text,
        is_refuted,
        "active-orthogonal extended-pairs simplify-conditions infeasible-join",
    );
}

#[test]
fn each_infeasibility_method_agrees_with_brute_force() {
    let text = |random: &mut Rng| {
        let leaves = if random.usize(..5) == 0 { &LEAVES[..3] } else { LEAVES };
        let count = random.usize(1..3);
        format!("{} ? {}", system(random, leaves), conditions(random, count, leaves, leaves))
    };
    let is_refuted = |problem: &Problem| {
        let (system, terms) = (problem.system().unwrap(), &mut problem.terms.clone());
        let query = problem.contents.query().unwrap();
        BruteForce::of(terms, system).solves(terms, system.condition_type, query)
    };
    let methods = "narrowing clashing-caps case-analysis ground-conditions finite-model linear-model \
        co-rewrite-pair approximation by-confluence equality-test unrelated-rules";
    compare(2, text, is_refuted, methods);
}
