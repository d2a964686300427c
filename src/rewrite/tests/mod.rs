//! Each tuned tool against a twin that follows the definition, on random systems.

mod searches;

use std::collections::BTreeSet;

use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::*;
use crate::engine::GaveUp;
use crate::goal::Problem;
use crate::term::{
    Occurrences, Position, Rule, Substitution, Term, Terms, Variable, fresh_constant,
};
use crate::testing::{context, problem};

pub(crate) fn random_term(random: &mut Rng, depth: usize, leaves: &[&str]) -> String {
    let below = |random: &mut Rng| random_term(random, depth - 1, leaves);
    match if depth == 0 { 0 } else { random.usize(..5) } {
        0 | 1 => leaves[random.usize(..leaves.len())].to_owned(),
        2 => format!("f({})", below(random)),
        3 => format!("g({})", below(random)),
        _ => format!("h({},{})", below(random), below(random)),
    }
}

/// Well-formed rules over `a`, `b`, `f`, `g` and `h`, with these variables on the left and on the right.
pub(crate) fn random_rules(random: &mut Rng, count: usize, [left, right]: [&[&str]; 2]) -> String {
    let mut rule = || {
        let lhs = random_term(random, 2, &[&["a", "b"], left].concat());
        let leaves = right.iter().copied().filter(|it| lhs.contains(it)).chain(["a", "b"]);
        let rhs = random_term(random, 2, &leaves.collect_vec());
        (!left.contains(&&lhs[..])).then(|| format!("{lhs} -> {rhs}"))
    };
    std::iter::repeat_with(&mut rule).flatten().take(count).join("; ")
}

fn systems(count: usize, rules: usize) -> impl Iterator<Item = (Terms, Vec<Rule>)> {
    let mut random = Rng::with_seed(7);
    (0..count).map(move |_| parsed(&random_rules(&mut random, rules, [&["x", "y"]; 2])))
}

fn parsed(rules: &str) -> (Terms, Vec<Rule>) {
    let Problem { terms, contents, .. } = problem(rules);
    (terms, contents.systems()[0].clone())
}

fn occurrences(terms: &Terms, term: Term) -> Vec<(Term, Position)> {
    let mut walk = Occurrences::of(term);
    std::iter::from_fn(|| Some((walk.next(terms)?, walk.position().clone()))).collect()
}

/// Robinson's algorithm.
fn slow_unify(terms: &mut Terms, s: Term, t: Term) -> Option<Term> {
    let facing = |(left, at): (Term, Position)| Some((left, terms.at(t, &at)?));
    let mut pairs = occurrences(terms, s).into_iter().filter_map(facing);
    let Some((left, right)) = pairs.find(|&(a, b)| terms.head(a) != terms.head(b)) else {
        return Some(s);
    };
    let (variable, value) = if terms.is_variable(left) { (left, right) } else { (right, left) };
    let variable = terms.as_variable(variable).filter(|x| !terms.variables([value]).contains(x))?;
    let binding = Substitution::from_iter([(variable, value)]);
    let [s, t] = [s, t].map(|side| terms.substitute(side, &binding));
    slow_unify(terms, s, t)
}

fn slow_successors(terms: &mut Terms, rules: &[Rule], term: Term) -> BTreeSet<Term> {
    let places = occurrences(terms, term);
    let step = |((subterm, position), rule): ((Term, Position), &Rule)| {
        let matcher = matches(terms, rule.lhs, subterm)?;
        let contractum = terms.substitute(rule.rhs, &matcher);
        terms.replace(term, &position, contractum)
    };
    iproduct!(places, rules).filter_map(step).collect()
}

#[test]
fn unifies_and_matches_as_robinson_would() {
    for (mut terms, _) in systems(20, 8) {
        for (s, t) in iproduct!(terms.all().collect_vec(), terms.all().collect_vec()) {
            let common =
                unify(&mut terms, s, t).map(|it| [s, t].map(|side| terms.substitute(side, &it)));
            let twin = slow_unify(&mut terms, s, t).map(|it| terms.canonical([it, it]));
            assert_eq!(common.map(|it| terms.canonical(it)), twin);

            // A pattern matches exactly if it unifies with the term once that is frozen.
            let constant =
                |x: Variable| (x, fresh_constant(&mut terms, &format!("k{}", x.index())));
            let constants = (0..6).map(Variable::new).map(constant).collect();
            let frozen = terms.substitute(t, &constants);
            let instance = matches(&terms, s, t).map(|it| terms.substitute(s, &it));
            assert_eq!(instance, slow_unify(&mut terms, s, frozen).map(|_| t));
        }
    }
}

#[test]
fn the_index_loses_no_pattern_and_drops_most_others() {
    let (mut given, mut all) = (0, 0);
    for (mut terms, rules) in systems(10, 60) {
        let queries = terms.all().collect_vec();
        let apart = rules.iter().map(|it| (it.renamed_from(&mut terms, Variable::new(9)).lhs, ()));
        let patterns = apart.collect_vec();
        let index = Index::new(&terms, patterns.clone());
        for term in queries {
            let matching = index.matching(&terms, term).collect_vec();
            let unifying = index.unifying(&terms, term).collect_vec();
            for entry in &patterns {
                assert!(matches(&terms, entry.0, term).is_none() || matching.contains(&entry));
                assert!(unify(&mut terms, entry.0, term).is_none() || unifying.contains(&entry));
            }
            (given, all) = (given + matching.len(), all + patterns.len());
        }
    }
    assert!(given * 8 < all, "{given} of {all}");
}

#[test]
fn the_index_finds_a_child_among_many_with_or_without_gaps() {
    let mut random = Rng::with_seed(4);
    for (one_in, wild) in iproduct!([1, 2, 7, 12], ["", "; f(x) -> x"]) {
        let all = (0..1_200).map(|i| format!("k{i} -> f(k{i})")).join("; ");
        let problem = problem(&(all + wild));
        let (terms, rules) = (&problem.terms, &problem.contents.systems()[0]);
        let queries = rules[..1_200].iter().map(|rule| rule.rhs);
        let chosen = queries.clone().filter(|_| random.usize(..one_in) == 0);
        let patterns = chosen.chain(rules[1_200..].iter().map(|rule| rule.lhs)).collect_vec();
        let index = Index::new(terms, patterns.iter().map(|&it| (it, ())).collect());
        for term in queries {
            let twin = patterns.iter().filter(|&&it| matches(terms, it, term).is_some());
            assert!(index.matching(terms, term).map(|it| &it.0).eq(twin));
        }
    }
}

#[test]
fn the_rewriter_and_the_graph_find_every_step() {
    for (mut terms, rules) in systems(60, 6) {
        let (rewriter, mut graph) = (Rewriter::new(&terms, &rules), Graph::new(&terms, &rules));
        for term in terms.all() {
            let twin = slow_successors(&mut terms, &rules, term);
            let context = &mut context(&mut terms, 0);
            let steps = rewriter.steps(context, term).unwrap();
            assert_eq!(steps.iter().map(|step| step.result).collect::<BTreeSet<_>>(), twin);
            let successors = graph.successors(context, term).unwrap().unwrap();
            assert_eq!(successors.iter().copied().collect::<BTreeSet<_>>(), twin);
            assert_eq!(rewriter.is_normal(context.terms, term), twin.is_empty());
        }
    }
}

#[test]
fn both_searches_agree_on_finite_sets_of_reducts() {
    let mut finite = 0;
    for (mut terms, rules) in systems(100, 3) {
        let (rewriter, mut graph) = (Rewriter::new(&terms, &rules), Graph::new(&terms, &rules));
        let (context, start) = (&mut context(&mut terms, 0), rules[0].lhs);
        let region = graph.explore(context, start, 100).unwrap();
        if region.is_complete() {
            finite += 1;
            let reducts = Reducts::up_to(context, &rewriter, start, 400).unwrap();
            assert!(reducts.is_complete());
            assert!(region.found().iter().sorted().eq(reducts.found().iter().sorted()));
            for &end in region.found() {
                let derivation = graph.derivation(context, start, end).unwrap();
                assert_eq!((derivation.start, derivation.end()), (start, end));
                assert_eq!(derivation.steps.len(), reducts.derivation(end).steps.len());
            }
        }
    }
    assert!((20..100).contains(&finite), "{finite}");
}

#[test]
fn finds_the_peaks_of_the_definition() {
    for (mut terms, rules) in systems(60, 6) {
        let mut twin = Vec::new();
        for (&outer, &inner) in iproduct!(&rules, &rules) {
            let copy = inner.renamed_from(&mut terms, Variable::new(9));
            for (subterm, position) in occurrences(&terms, outer.lhs) {
                let skipped = terms.is_variable(subterm) || inner == outer && position.is_root();
                if let Some(unifier) = unify(&mut terms, subterm, copy.lhs).filter(|_| !skipped) {
                    let left = terms.replace(outer.lhs, &position, copy.rhs).unwrap();
                    let peak =
                        [outer.lhs, left, outer.rhs].map(|it| terms.substitute(it, &unifier));
                    twin.push((terms.canonical(peak), position));
                }
            }
        }
        let found = peaks(&mut context(&mut terms, 0), &rules, &rules).unwrap();
        let found = found
            .into_iter()
            .map(|it| ([it.source, it.left, it.right], it.redexes[0].position.clone()));
        assert!(found.sorted().eq(twin.into_iter().sorted()));
    }
}

#[test]
fn a_join_is_found_or_ruled_out_or_left_open() {
    let (mut terms, rules) = parsed("a -> c; b -> c; d -> e; g -> f(g)");
    let (rewriter, [a, b, d, g]) =
        (Rewriter::new(&terms, &rules), [0, 1, 2, 3].map(|it| rules[it].lhs));
    let mut steps =
        |ends| join(&mut context(&mut terms, 0), [&rewriter; 2], ends, 50).map(|it| it.steps.len());
    assert_eq!(steps([a, b]), Ok(2));
    assert_eq!(steps([a, d]), Err(GaveUp::Hopeless));
    assert_eq!(steps([a, g]), Err(GaveUp::Exhausted));
}
