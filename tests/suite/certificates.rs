//! No change to a certificate or its problem makes the checker accept a false claim.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use fastrand::Rng;
use koblenz::{Problem, Property};

use crate::ground::{PROPERTIES, decide, oracle, problem, small_system};

/// Drops, doubles, swaps or renumbers a small part of a certificate.
fn mutate(certificate: &str, random: &mut Rng) -> String {
    let spaced = certificate.replace('(', " ( ").replace(')', " ) ");
    let mut words: Vec<String> = spaced.split_whitespace().map(String::from).collect();
    let is_number = |word: &String| word.parse::<u32>().is_ok();
    let numbers: Vec<usize> = (3..words.len()).filter(|&at| is_number(&words[at])).collect();
    let Some(&at) = random.choice(&numbers) else { return certificate.into() };
    let open = words[..at].iter().rposition(|word| word == "(").unwrap();
    let close = at + words[at..].iter().position(|word| word == ")").unwrap();
    match random.usize(..5) {
        0 => words[at] = random.usize(..12).to_string(),
        1 => drop(words.remove(at)),
        2 => words.swap(at, *random.choice(&numbers).unwrap()),
        3 => words.insert(at, random.usize(..12).to_string()),
        _ => drop(words.drain(open..=close)),
    }
    words.join(" ")
}

#[test]
fn no_mutant_proves_a_false_claim() {
    let (mut random, mut accepted, mut refused) = (Rng::with_seed(5), 0, 0);
    for _ in 0..150 {
        let rules = small_system(&mut random);
        // Neighbours of the problem over the same nodes, which a certificate may well fit.
        let side = |random: &mut Rng| {
            let (lhs, rhs) = random.choice(&rules).unwrap();
            if random.bool() { lhs.clone() } else { rhs.clone() }
        };
        let neighbours: Vec<(Problem, [bool; 4])> = (0..6)
            .map(|index| {
                let (mut other, at) = (rules.clone(), random.usize(..rules.len()));
                match index {
                    0 => {}
                    1 => drop(other.remove(at)),
                    2 => other[at] = (rules[at].1.clone(), rules[at].0.clone()),
                    3 => other[at].1 = side(&mut random),
                    _ => other.push((side(&mut random), side(&mut random))),
                }
                (problem(&other), PROPERTIES.map(|it| oracle(&other).holds(it.name())))
            })
            .collect();
        for property in PROPERTIES {
            let outcome = decide(&neighbours[0].0, property, true);
            let claim = format!("(claim {property} {})", outcome.answer());
            for _ in 0..25 {
                let other = random.choice(PROPERTIES).unwrap();
                let verdict = if random.usize(..8) == 0 {
                    "YES".into()
                } else {
                    outcome.answer().to_string()
                };
                let mut text = outcome
                    .certificate()
                    .unwrap()
                    .replace(&claim, &format!("(claim {other} {verdict})"));
                text = text.replace(
                    "(property CR)",
                    if random.bool() { "(property NFP)" } else { "(property CR)" },
                );
                for _ in 0..random.usize(..3) {
                    text = mutate(&text, &mut random);
                }
                let (problem, truths) = random.choice(&neighbours).unwrap();
                match koblenz::check(problem, &text) {
                    Ok(claim) => {
                        let index = PROPERTIES.iter().position(|&it| it == claim.property).unwrap();
                        assert_eq!(claim.holds, truths[index], "{text}");
                        accepted += 1;
                    }
                    Err(_) => refused += 1,
                }
            }
        }
    }
    assert!(accepted > 500 && refused > 5000, "{accepted} accepted, {refused} refused");
}

#[test]
fn a_certificate_is_bad_input_like_any_other() {
    let problem = Problem::parse("(RULES f(a) -> a  f(a) -> b  a -> a)").unwrap();
    let good = decide(&problem, Property::Cr, true).certificate().unwrap().to_owned();
    for length in 0..good.trim_end().len() {
        assert!(koblenz::check(&problem, &good[..length]).is_err(), "cut at {length}");
    }
    let deep = format!("(proof {}", "(implied (property CR) (proof ".repeat(100_000));
    for (caption, text, cause) in [
        ("later version", good.replace("certificate 1", "certificate 2"), "version 2"),
        ("cyclic term", good.replace("(terms)", "(terms (#1 (f #1)))"), "#1 is not defined"),
        ("endless nesting", good.replace("(proof", &deep), "nested too deeply"),
        ("trailing text", good.clone() + "(more)", "the end of the certificate"),
        ("huge number", good.replace("(symbol 0", "(symbol 99999999999"), "in range"),
        ("huge node", good.replace("(symbol 0", "(symbol 4294967295"), "out of order"),
        ("opposite claim", good.replace("CR NO", "CR YES"), "shows CR NO, not CR YES"),
        ("claim about two systems", good.replace("CR NO", "COM NO"), "two systems"),
    ] {
        let why = koblenz::check(&problem, &text).unwrap_err().to_string();
        assert!(why.contains(cause), "{caption}: {why}");
    }
}

#[test]
fn answers_travel_only_along_the_implications() {
    // UNC holds and NFP does not.
    let problem = Problem::parse("(RULES a -> b  a -> c  c -> c)").unwrap();
    for (shown, claimed, accepted) in [
        (Property::Unc, "UNR YES", true),
        (Property::Unc, "NFP YES", false),
        (Property::Nfp, "CR NO", true),
        (Property::Nfp, "UNC NO", false),
    ] {
        let outcome = decide(&problem, shown, true);
        let text = outcome
            .certificate()
            .unwrap()
            .replace(&format!("{shown} {}", outcome.answer()), claimed);
        let text =
            text.replace("(proof", &format!("(proof (implied (property {shown}) (proof")) + "))";
        assert_eq!(koblenz::check(&problem, &text).is_ok(), accepted, "{claimed} from {shown}");
    }
}

#[test]
fn a_sorted_problem_has_disproofs_only_of_cr_and_gcr() {
    let plain = Problem::parse("(RULES a -> b  a -> c)").unwrap();
    let sorted = "(format MSTRS) (sort S) (fun a S) (fun b S) (fun c S) (rule a b) (rule a c)";
    let sorted = Problem::parse(sorted).unwrap();
    for property in [Property::Cr, Property::Gcr, Property::Nfp, Property::Unc, Property::Unr] {
        let claim = koblenz::check(&sorted, decide(&plain, property, true).certificate().unwrap());
        assert_eq!(claim.is_ok(), matches!(property, Property::Cr | Property::Gcr), "{property}");
    }
}

/// Problems with the certificates that version 1 wrote for them. These files never change.
fn samples() -> Vec<(Problem, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/certificates-1");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths.filter(|path| path.extension().unwrap() == "cert").collect();
    paths.sort();
    let read = |path: &Path| fs::read_to_string(path).unwrap();
    let problem = |path: &Path| Problem::parse(&read(&path.with_extension("problem"))).unwrap();
    paths.iter().map(|path| (problem(path), read(path))).collect()
}

#[test]
fn certificates_of_version_1_are_still_accepted() {
    let samples = samples();
    for (problem, text) in samples {
        let claim = koblenz::check(&problem, &text).unwrap_or_else(|why| panic!("{why}\n{text}"));
        assert!(text.contains(&format!("(claim {claim})")));
    }
}

#[test]
fn each_kind_of_step_has_a_sample() {
    let samples = samples();
    let lists = samples.iter().flat_map(|(_, text)| text.split('('));
    let sampled: HashSet<&str> = lists.filter_map(|it| it.split([' ', '\n', ')']).next()).collect();
    let mut tags = 0;
    for entry in walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("src/proof")) {
        let code = fs::read_to_string(entry.unwrap().path()).unwrap_or_default();
        for definition in ["\nrecord!(", "\nrow!("].iter().flat_map(|it| code.split(it).skip(1)) {
            let tag = definition.split('"').nth(1).unwrap();
            assert!(sampled.contains(tag), "no stored certificate has `({tag}`");
            tags += 1;
        }
    }
    assert!(tags > 50, "{tags}");
}

#[test]
fn no_kind_of_step_can_be_changed_to_prove_the_opposite() {
    let (mut random, samples) = (Rng::with_seed(7), samples());
    for (problem, text) in &samples {
        let truth = koblenz::check(problem, text).unwrap();
        let opposite = format!("{} {}", truth.property, if truth.holds { "NO" } else { "YES" });
        for (_, other) in &samples {
            let (_, rest) = other.split_once("(symbols").unwrap();
            let forged = format!("(koblenz-certificate 1 (claim {opposite}) (symbols{rest}");
            assert!(koblenz::check(problem, &forged).is_err(), "{forged}");
        }
        for _ in 0..40 {
            let claim = koblenz::check(problem, &mutate(text, &mut random));
            assert!(claim.is_err() || claim.unwrap() == truth);
        }
    }
}
