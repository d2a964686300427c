//! The findings of `pairs` and `complete`, against the checker's own tools; and witnesses for the
//! conditions of a completion.

use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::advice::{self, Status};
use crate::check::{Checker, Referee};
use crate::completion::complete;
use crate::proof::Conversion;
use crate::proof::completed::Completed;
use crate::rewrite::root_step;
use crate::term::{Rule, Term};
use crate::testing::{context, problem};
use crate::{Answer, Options, Problem, Property};

fn random_term(random: &mut Rng, depth: usize, variables: &[&str]) -> String {
    let below = |random: &mut Rng| random_term(random, depth - 1, variables);
    match random.usize(..if depth == 0 { 2 } else { 5 }) {
        0 if !variables.is_empty() => random.choice(variables).unwrap().to_string(),
        0 | 1 => random.choice(["a", "b"]).unwrap().into(),
        2 => format!("g({})", below(random)),
        3 => format!("h({})", below(random)),
        _ => format!("f({},{})", below(random), below(random)),
    }
}

/// Distinct rules, one a line. With `shrinking`, each step makes a term smaller.
fn random_system(random: &mut Rng, shrinking: bool) -> Problem {
    let count = random.usize(1..6);
    let rules = std::iter::repeat_with(|| {
        let lhs = random_term(random, 2, &["x", "y"]);
        let variables = ["x", "y"].into_iter().filter(|it| lhs.contains(it)).collect_vec();
        let rhs = random_term(random, if shrinking { 1 } else { 2 }, &variables);
        let copies = |side: &str, x: &str| side.matches(x).count();
        let size = |side: &str| side.matches(char::is_alphabetic).count();
        let shrinks =
            size(&lhs) > size(&rhs) && variables.iter().all(|x| copies(&lhs, x) >= copies(&rhs, x));
        (!variables.contains(&&lhs[..]) && (shrinks || !shrinking))
            .then(|| format!("{lhs} -> {rhs}"))
    });
    problem(&rules.flatten().unique().take(count).join("\n"))
}

/// All reducts, of which there must be finitely many.
fn reducts(checker: &mut Checker, rules: &[Rule], start: Term) -> FxHashSet<Term> {
    let (mut found, mut pending) = (FxHashSet::default(), vec![start]);
    while let Some(term) = pending.pop() {
        if found.insert(term) {
            pending.extend(checker.reducts(rules, term).unwrap());
        }
    }
    found
}

#[test]
fn pairs_lists_the_checkers_critical_pairs() {
    let (mut random, mut clashes, mut joins) = (Rng::with_seed(15), 0, 0);
    for round in 0..400 {
        let shrinking = round % 8 != 0;
        let problem = random_system(&mut random, shrinking);
        let (rules, mut checker) =
            (&problem.contents.systems()[0], Checker::new(problem.terms.clone(), 0));
        let line = |rule| 1 + rules.iter().position(|&it| it == rule).unwrap();
        let mut expected = Vec::new();
        for peak in checker.peaks(rules, rules).unwrap() {
            let lines = [line(peak.inner), line(peak.outer)];
            if !peak.position.is_root() || lines[0] < lines[1] {
                let is_clash = shrinking.then(|| {
                    let left = reducts(&mut checker, rules, peak.left);
                    left.is_disjoint(&reducts(&mut checker, rules, peak.right))
                });
                let lines = [lines[0].min(lines[1]), lines[0].max(lines[1])];
                expected.push((lines, checker.terms.show(peak.source), is_clash));
            }
        }
        let pairs = advice::pairs(&problem, &Options::default()).unwrap();
        let found = pairs.list().iter().map(|pair| {
            assert!(!shrinking || pair.status != Status::Open, "{pair:?}");
            assert_eq!(pair.status == Status::Joins, pair.ends[0] == pair.ends[1], "{pair:?}");
            let is_clash = shrinking.then_some(pair.status == Status::Clash);
            (pair.rules.each_ref().map(|it| it.line), pair.peak.clone(), is_clash)
        });
        expected.sort();
        assert_eq!(found.sorted().collect_vec(), expected, "{}", pairs.text("", true));
        clashes += expected.iter().filter(|it| it.2 == Some(true)).count();
        joins += expected.iter().filter(|it| it.2 == Some(false)).count();
    }
    assert!(clashes > 100 && joins > 50, "{clashes} clashes, {joins} joins");
}

/// The saved text is read again and proved complete, apart from the evidence of the completion.
#[test]
fn each_completed_system_is_complete_and_joins_the_given_rules() {
    let (mut random, options, mut grown) = (Rng::with_seed(16), Options::default(), 0);
    for _ in 0..60 {
        let given = random_system(&mut random, true);
        let (rules, mut terms) = (&given.contents.systems()[0], given.terms.clone());
        // Most completions that end do so at once, and the others may never end.
        let briefly = &mut context(&mut terms, 0);
        if briefly
            .with_ticks(1_000_000, |context| complete(context, rules, &mut |_, _| {}))
            .is_err()
        {
            continue;
        }
        let completion = advice::complete(&given, &options, |_| {}).unwrap();
        let saved = Problem::parse(&completion.text).unwrap();
        for property in [Property::Sn, Property::Wcr] {
            let answer = crate::prove(&saved, property, &options).unwrap().answer();
            assert_eq!(answer, Answer::Yes, "{}", completion.text);
        }
        for rule in rules {
            let [left, right] = rule.sides().map(|side| {
                advice::normalise(&saved, &given.terms.show(side), &options).unwrap().normal_form
            });
            assert_eq!(left, right, "{}", completion.text);
        }
        grown += usize::from(completion.rules.iter().any(|rule| rule.1));
    }
    assert!(grown > 15, "{grown}");
}

#[test]
fn each_condition_of_a_completion_is_checked() {
    // The first two rules are completed. The third only lends its terms.
    let problem = problem("a -> b; f(a) -> c; d -> c");
    let (all, mut terms) = (&problem.contents.systems()[0], problem.terms.clone());
    let (given, foreign) = (&all[..2], all[2]);
    let completed = complete(&mut context(&mut terms, 0), given, &mut |_, _| {}).unwrap();
    let refusal = |equations: &[Rule], change: &dyn Fn(&mut Completed)| {
        let mut forged = completed.clone();
        change(&mut forged);
        Referee::new(&terms, None).completion(equations, &forged).err().map(|why| why.to_string())
    };
    assert_eq!(refusal(given, &|_| {}), None);
    type Change<'a> = &'a dyn Fn(&mut Completed);
    let rows: [(&[Rule], Change, &str); 7] = [
        (given, &|it| it.lemmas.clear(), "is not derived"),
        (given, &|it| it.lemmas.insert(0, root_step(foreign)), "not a rule that may be used"),
        (&all[..3], &|_| {}, "an equation is not joined"),
        (
            &all[..3],
            &|it| it.valleys.push(Conversion::at(foreign.lhs)),
            "an equation is not joined",
        ),
        (&all[..3], &|it| it.valleys.push(root_step(foreign)), "not a rule that may be used"),
        (given, &|it| it.proof.termination.removals.clear(), "never removed"),
        (given, &|it| it.rules.push(it.rules[0]), "is not reduced"),
    ];
    for (equations, change, cause) in rows {
        let why = refusal(equations, change).unwrap_or_else(|| panic!("accepted: {cause}"));
        assert!(why.contains(cause), "{cause}: {why}");
    }
}

#[test]
fn a_normal_form_is_checked() {
    let problem = problem("a -> b; b -> c");
    let rules = &problem.contents.systems()[0];
    let check =
        |rules, rule| Referee::new(&problem.terms, None).normal_form(rules, &root_step(rule));
    assert!(check(rules, rules[1]).is_ok());
    assert!(check(rules, rules[0]).unwrap_err().to_string().contains("can be rewritten"));
    assert!(check(&rules[..1], rules[1]).unwrap_err().to_string().contains("not a rule"));
}
