//! Seeded random systems: against the twin, against enumeration, and with forged certificates.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use itertools::Itertools;

use super::generate::{PLAIN, SORTED, Signature, plain, rule, rules, sorted};
use super::{decide, holds, twin};
use crate::goal::{Problem, Property};
use crate::rewrite::Rewriter;
use crate::term::Term;
use crate::{Answer, testing};

#[test]
fn agrees_with_its_slow_twin() {
    let (mut random, mut seen) = (Rng::with_seed(1), Vec::new());
    for _ in 0..120 {
        let rules = rules(&mut random, Some(0));
        for &property in &Property::ALL[..6] {
            let problem = plain(&rules, property);
            let found = holds(&problem, property);
            if let Some(expected) = twin::holds(&problem, property, 16) {
                assert_eq!(found, expected, "{property} of {rules:?}");
                seen.push((property, found));
            }
        }
    }
    let counts = seen.into_iter().counts();
    assert!(counts.len() == 12 && counts.values().all(|&count| count >= 5), "{counts:?}");
}

#[test]
fn agrees_with_the_ground_decider() {
    let (mut random, mut seen) = (Rng::with_seed(5), Vec::new());
    for _ in 0..60 {
        let rules = [rules(&mut random, None), rules(&mut random, None)].concat();
        for &property in &Property::ALL[..4] {
            let problem = plain(&rules, property);
            let expected = testing::ask(&problem, property, "ground", super::PATIENCE).answer();
            assert_eq!(decide(&problem, property).answer(), expected, "{property} of {rules:?}");
            seen.push((property, expected));
        }
    }
    let counts = seen.into_iter().counts();
    assert!(counts.len() == 8, "{counts:?}");
}

/// Whether the well-sorted ground terms up to `size` are confluent. No step may leave them.
fn is_confluent_up_to(problem: &Problem, signature: &Signature, size: usize) -> bool {
    let (mut terms, mut all) = (problem.terms.clone(), Vec::<(Term, usize)>::new());
    for wanted in 1..=size {
        for &(name, sorts, result) in signature {
            let of_sort =
                |&sort: &usize| all.iter().filter(|it| it.1 == sort).map(|it| it.0).collect_vec();
            let symbol = terms.signature().find(name).unwrap();
            for tuple in sorts.iter().map(of_sort).multi_cartesian_product() {
                if 1 + tuple.iter().map(|&it| terms.size(it)).sum::<usize>() == wanted {
                    all.push((terms.apply(symbol, &tuple), result));
                }
            }
        }
    }
    let rewriter = Rewriter::new(&terms, &problem.contents.systems()[0]);
    let context = &mut testing::context(&mut terms, 0);
    let steps: HashMap<Term, _> =
        all.iter().map(|&(term, _)| (term, rewriter.steps(context, term).unwrap())).collect();
    let reducts = |start: Term| {
        let (mut found, mut pending) = (BTreeSet::from([start]), vec![start]);
        while let Some(term) = pending.pop() {
            pending
                .extend(steps[&term].iter().map(|step| step.result).filter(|&it| found.insert(it)));
        }
        (start, found)
    };
    let reducts: HashMap<_, _> = steps.keys().copied().map(reducts).collect();
    // A finite system is confluent exactly if the reducts of each term have a common one.
    reducts.values().all(|all| all.iter().any(|end| all.iter().all(|it| reducts[it].contains(end))))
}

#[test]
fn sorted_ground_confluence_agrees_with_enumeration() {
    let (mut random, mut seen) = (Rng::with_seed(2), Vec::new());
    for _ in 0..300 {
        let signature = &SORTED[..random.usize(6..=SORTED.len())];
        let mut text = sorted(signature);
        let count = random.usize(2..6);
        let rules = std::iter::repeat_with(|| rule(&mut random, signature, Some(0)));
        text.extend(rules.filter(|it| !it.1).take(count).map(|it| format!("(rule {})", it.0)));
        let problem = Problem::parse(&text).unwrap();
        let found = holds(&problem, Property::Gcr);
        // A NO may need larger terms than a YES is tested on.
        let mut sizes = 6..=if found { 6 } else { 11 };
        assert_eq!(
            found,
            sizes.all(|size| is_confluent_up_to(&problem, signature, size)),
            "{text}"
        );
        seen.push((found, holds(&problem, Property::Cr)));
    }
    let counts = seen.into_iter().counts();
    assert!(counts.len() == 3 && counts.values().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn ground_induction_agrees_with_enumeration() {
    // No rule makes a term larger. Any choice of them is near to a definition with theorems.
    let pool = [
        "(f a) b",
        "(f b) a",
        "(f a) a",
        "(f b) b",
        "(f x) x",
        "(f (f x)) x",
        "(f (f x)) (f x)",
        "(g c) a",
        "(g d) b",
        "(g (k x)) (g x)",
        "(g (k x)) (f (g x))",
        "(g (k (k x))) (g x)",
        "(h x y) x",
        "(h x (m c)) x",
        "(h x (m (k y))) (h x (m y))",
        "(h (f x) y) (f (h x y))",
        "(f (h x y)) (h (f x) y)",
        "(k (k x)) x",
        "(k c) d",
        "d c",
    ];
    let (mut random, mut proved) = (Rng::with_seed(4), 0);
    for _ in 0..100 {
        let rules = (0..6).map(|_| format!("(rule {})", pool[random.usize(..pool.len())])).join("");
        let problem = Problem::parse(&(sorted(SORTED) + &rules)).unwrap();
        if testing::proves_by_induction(&problem) {
            assert!(is_confluent_up_to(&problem, SORTED, 7), "{rules}");
            proved += 1;
        }
    }
    assert!(proved >= 10, "{proved}");
}

/// Drops, doubles or replaces one word or one balanced list of a certificate's proof.
fn mutate(random: &mut Rng, certificate: &str) -> String {
    let (head, proof) =
        certificate.split_at(certificate.find("(symbols)").unwrap() + "(symbols)".len());
    let spaced = proof.replace('(', " ( ").replace(')', " ) ");
    let mut tokens = spaced.split_whitespace().collect_vec();
    let mut part = || {
        let (start, mut depth) = (random.usize(..tokens.len()), 0);
        let length = tokens[start..].iter().position(|&token| {
            depth += i32::from(token == "(") - i32::from(token == ")");
            depth <= 0
        });
        start..=start + length.unwrap_or(0)
    };
    let (old, other) = (part(), part());
    let new = match random.u8(..4) {
        0 => [&tokens[old.clone()], &tokens[other]].concat(),
        1 => tokens[other].to_vec(),
        _ => Vec::new(),
    };
    tokens.splice(old, new);
    format!("{head}{}", tokens.join(" "))
}

#[test]
fn no_accepted_certificate_has_a_false_claim() {
    let (mut random, mut accepted, mut forged) = (Rng::with_seed(3), 0, 0);
    for _ in 0..300 {
        let mut rules = rules(&mut random, Some(0));
        let mut property = *random.choice(&Property::ALL[..6]).unwrap();
        let mut certificate =
            decide(&plain(&rules, property), property).certificate().unwrap().to_owned();
        let claimed = certificate.contains(" YES)");
        for _ in 0..6 {
            // The claim moves to a neighbouring question, where it may be false.
            let (place, other) =
                (random.usize(..rules.len()), *random.choice(&Property::ALL[..6]).unwrap());
            if random.bool() {
                rules[place] = rule(&mut random, PLAIN, Some(0)).0;
            } else {
                certificate = certificate.replace(property.name(), other.name());
                property = other;
            }
            let problem = plain(&rules, property);
            let is_true = (decide(&problem, property).answer() == Answer::Yes) == claimed;
            forged += usize::from(!is_true);
            for attempt in 0..12 {
                let text =
                    (0..attempt % 3).fold(certificate.clone(), |it, _| mutate(&mut random, &it));
                if crate::check(&problem, &text).is_ok() {
                    assert!(is_true, "{rules:?}\n{text}");
                    accepted += 1;
                }
            }
        }
    }
    assert!(accepted > 500 && forged > 300, "{accepted} accepted, {forged} false claims");
}
