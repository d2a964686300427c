//! Each relation against brute force on small terms.
//!
//! No rule here makes a term larger, so the reducts of a term can be listed.

use std::collections::BTreeSet;

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use koblenz::Problem;

use super::{decide, holds};

/// A root with its arguments. The root `x` is a variable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Tree(char, Vec<Tree>);

type Rules = [(Tree, Tree)];
type Trees = BTreeSet<Tree>;

impl Tree {
    fn text(&self) -> String {
        match &self.1[..] {
            [] => self.0.into(),
            below => format!("{}({})", self.0, below.iter().map(Tree::text).join(",")),
        }
    }

    fn size(&self) -> usize {
        1 + self.1.iter().map(Tree::size).sum::<usize>()
    }

    fn matches(&self, term: &Tree) -> bool {
        self.0 == 'x' || self.0 == term.0 && self.1.iter().zip(&term.1).all(|(p, t)| p.matches(t))
    }

    fn at_root(&self, rules: &Rules) -> Trees {
        rules.iter().filter(|(lhs, _)| lhs.matches(self)).map(|(_, rhs)| rhs.clone()).collect()
    }

    fn below_root(&self, rules: &Rules) -> Trees {
        let mut results = Trees::new();
        for (place, argument) in self.1.iter().enumerate() {
            for reduct in argument.anywhere(rules) {
                let mut result = self.clone();
                result.1[place] = reduct;
                results.insert(result);
            }
        }
        results
    }

    fn anywhere(&self, rules: &Rules) -> Trees {
        &self.at_root(rules) | &self.below_root(rules)
    }

    fn parallel(&self, rules: &Rules) -> Trees {
        let below =
            self.1.iter().map(|it| Vec::from_iter(it.parallel(rules))).multi_cartesian_product();
        below.map(|arguments| Tree(self.0, arguments)).chain(self.at_root(rules)).collect()
    }

    /// The ends of one or more steps.
    fn after(&self, step: impl Fn(&Tree) -> Trees) -> Trees {
        let mut found = Trees::new();
        let mut pending = Vec::from_iter(step(self));
        while let Some(next) = pending.pop() {
            if found.insert(next.clone()) {
                pending.extend(step(&next));
            }
        }
        found
    }

    fn reducts(&self, rules: &Rules) -> Trees {
        &self.after(|it| it.anywhere(rules)) | &Trees::from([self.clone()])
    }
}

fn trees(leaves: &str, depth: usize) -> Vec<Tree> {
    let mut all = leaves.chars().map(|leaf| Tree(leaf, Vec::new())).collect_vec();
    if depth > 0 {
        let below = trees(leaves, depth - 1);
        all.extend(below.iter().map(|it| Tree('f', vec![it.clone()])));
        all.extend(iproduct!(&below, &below).map(|(s, t)| Tree('h', vec![s.clone(), t.clone()])));
    }
    all
}

/// For each relation that goes forward, the terms to which it relates `source`.
fn partners(source: &Tree, rules: &Rules) -> Vec<(String, Trees)> {
    let itself = Trees::from([source.clone()]);
    let normal = source.reducts(rules).into_iter().filter(|it| it.anywhere(rules).is_empty());
    let mut all = vec![("-||->".into(), source.parallel(rules)), ("->!".into(), normal.collect())];
    let kinds = [
        ("->", Tree::anywhere as fn(&_, &_) -> _),
        ("->e", Tree::at_root),
        ("->be", Tree::below_root),
    ];
    for (arrow, step) in kinds {
        let (one, several) = (step(source, rules), source.after(|it| step(it, rules)));
        all.push((format!("{arrow}="), &one | &itself));
        all.push((format!("{arrow}*"), &several | &itself));
        all.push((format!("{arrow}+"), several));
        all.push((arrow.to_owned(), one));
    }
    all
}

#[test]
fn each_relation_agrees_with_brute_force() {
    let mut random = Rng::with_seed(4);
    let (small, ground) = (trees("ab", 1), trees("ab", 2));
    let is_side = |it: &Tree| it.0 != 'x' && it.text().matches('x').count() < 2 && it.size() < 5;
    let patterns = trees("abx", 2).into_iter().filter(is_side).collect_vec();
    let mut related_both_ways = 0;
    for _ in 0..25 {
        let sides =
            |_| (random.choice(&patterns).unwrap().clone(), random.choice(&small).unwrap().clone());
        let rules =
            (0..).map(sides).filter(|(lhs, rhs)| rhs.size() <= lhs.size()).take(7).collect_vec();
        let text =
            rules.iter().map(|(lhs, rhs)| format!("{} -> {}", lhs.text(), rhs.text())).join("  ");
        let problem =
            Problem::parse(&format!("(VAR x) (SIG (a 0) (b 0) (f 1) (h 2)) (RULES {text})"))
                .unwrap();

        let source = random.choice(&ground).unwrap();
        let s = source.text();
        for (arrow, expected) in partners(source, &rules) {
            let listed = expected.iter().map(|it| format!("t = {}", it.text()));
            let listed = listed.chain(["~t = t".into()]).join(" | ");
            assert!(
                holds(&problem, &format!("forall t ({s} {arrow} t <=> {listed})")),
                "{s} {arrow} in {text}"
            );
            // Between two ground terms the atom is a tester, and its steps are replayed.
            for target in expected.iter().take(2).chain(random.choice(&small)) {
                let atom = format!("{s} {arrow} {}", target.text());
                assert_eq!(holds(&problem, &atom), expected.contains(target), "{atom} in {text}");
            }
        }
        for target in &small {
            let t = target.text();
            let is_joinable = !source.reducts(&rules).is_disjoint(&target.reducts(&rules));
            assert_eq!(
                holds(&problem, &format!("{s} join {t}")),
                is_joinable,
                "{s} join {t} in {text}"
            );
            let is_step = source.anywhere(&rules).contains(target)
                || target.anywhere(&rules).contains(source);
            assert_eq!(holds(&problem, &format!("{s} <-> {t}")), is_step, "{s} <-> {t} in {text}");
            // Ancestors cannot be listed. So a small one must give YES, and each YES must show its steps.
            let meets = ground
                .iter()
                .any(|it| [source, target].iter().all(|end| it.reducts(&rules).contains(end)));
            for (relation, is_certain) in [("meet", meets), ("<->*", meets || is_joinable)] {
                let said =
                    decide(&problem, &format!("{s} {relation} {t}")).explanation().to_owned();
                let has_steps = said.contains(&format!("{t} holds:")) || source == target;
                assert_eq!(said.starts_with("The formula holds"), has_steps, "{said}");
                assert!(has_steps || !is_certain, "{s} {relation} {t} in {text}");
                related_both_ways += usize::from(has_steps);
            }
        }
    }
    assert!(related_both_ways > 20, "{related_both_ways}");
}
