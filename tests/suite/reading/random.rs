//! Seeded random problems: printing and parsing agree, and damage causes no panic.

use fastrand::Rng;
use koblenz::{Format, Problem};

const FORMATS: [Format; 3] = [Format::Cops, Format::Ari, Format::Plain];

/// Names that ARI can read. Some need another spelling in one format or in both.
const NAMES: [&str; 16] = [
    "a",
    "f",
    "0",
    "+",
    "-",
    "=",
    ">",
    "x'",
    "|0|",
    "a,b",
    "a->b",
    "myVAR",
    "é",
    "k:",
    "rule",
    "a_long_name",
];

/// A well-sorted problem in ARI, and its numbers of rules and symbols.
fn problem(random: &mut Rng) -> (String, usize, usize) {
    let mut names = NAMES;
    random.shuffle(&mut names);
    let (symbols, variables) = (&names[..random.usize(1..10)], &names[10..]);
    let (sorted, systems, rules) = (random.bool(), random.usize(1..=2), random.usize(..6));
    let kind = if sorted { "MSTRS" } else { "TRS" };
    let mut text = format!("; a (remark\n(format {kind} :number {systems})\n");
    text += if sorted { "(sort S)\n" } else { "" };
    for (index, name) in symbols.iter().enumerate() {
        text += &match (sorted, index % 3) {
            (false, arity) => format!("(fun {name} {arity})\n"),
            (true, 0) => format!("(fun {name} S)\n"),
            (true, arity) => format!("(fun {name} (-> {}S))\n", "S ".repeat(arity)),
        };
    }
    for _ in 0..rules {
        let left = term(random, symbols, variables, 0);
        let bound = left.split([' ', '(', ')']).filter(|name| variables.contains(name));
        let right = term(random, symbols, &bound.collect::<Vec<_>>(), 1);
        text += &format!("(rule {left} {right} :index {})\n", random.usize(1..=systems));
    }
    (text, rules, symbols.len())
}

/// The symbol at index i has arity i mod 3.
fn term(random: &mut Rng, symbols: &[&str], variables: &[&str], depth: usize) -> String {
    if let Some(variable) = random.choice(variables).filter(|_| depth > 0 && random.bool()) {
        return variable.to_string();
    }
    let index = if depth < 3 { random.usize(..symbols.len()) } else { 0 };
    let below: Vec<_> =
        (0..index % 3).map(|_| term(random, symbols, variables, depth + 1)).collect();
    if below.is_empty() {
        symbols[index].into()
    } else {
        format!("({} {})", symbols[index], below.join(" "))
    }
}

/// The rules, with each name replaced by the place where it first occurs.
fn shape(problem: &Problem) -> Vec<String> {
    let text = problem.convert(Format::Ari).unwrap();
    let rules: String =
        text.lines().filter_map(|line| line.strip_prefix("(rule ")?.split(" ;").next()).collect();
    let spaced = rules.replace('(', " ( ").replace(')', " ) ");
    let words: Vec<_> = spaced.split_whitespace().collect();
    let number = |word: &&str| match *word {
        "(" | ")" | ":index" | "1" | "2" => word.to_string(),
        _ => format!("{:?}", words.iter().position(|other| other == word)),
    };
    words.iter().map(number).collect()
}

#[test]
fn printing_then_parsing_gives_the_same_problem() {
    let mut random = Rng::with_seed(1);
    for _ in 0..1000 {
        let (text, rules, symbols) = problem(&mut random);
        let original = super::parsed(&text);
        assert_eq!(original.rule_count(), rules);
        assert!(original.summary().contains(&format!(" {symbols} symbol")), "{text}");
        for format in [Format::Cops, Format::Ari] {
            let printed = original.convert(format).unwrap();
            let copy = super::parsed(&printed);
            assert_eq!(copy.summary(), original.summary().replacen("ARI", &format.to_string(), 1));
            assert_eq!(shape(&copy), shape(&original), "{text}{printed}");
            assert_eq!(copy.convert(format).unwrap(), printed);
        }
        if let Ok(printed) = original.convert(Format::Plain) {
            assert_eq!(shape(&super::parsed(&printed)), shape(&original), "{text}{printed}");
        }
    }
}

#[test]
fn damaged_files_give_an_error_or_a_problem_that_can_be_written() {
    let pieces = [
        "(", ")", ",", "->", ";", "|", " ", "\r", "\0", "\u{a0}", "→", ":index", "9", "(VAR x)",
        "(SIG", "(COMMENT", "(RULES", "(fun", "(sort T)", "\u{301}", "\t", "漢", "#", "?", " if ",
        "==", "\n", ":",
    ];
    let (mut random, mut accepted) = (Rng::with_seed(2), 0);
    for _ in 0..10_000 {
        let original = super::parsed(&problem(&mut random).0);
        let fitting = FORMATS.into_iter().flat_map(|to| original.convert(to)).collect::<Vec<_>>();
        let mut bytes = random.choice(fitting).unwrap().into_bytes();
        for _ in 0..random.usize(1..4) {
            let start = random.usize(..=bytes.len());
            let end = bytes.len().min(start + random.usize(..6));
            match random.usize(..8) {
                0 => bytes.truncate(start),
                1 => bytes.insert(start, random.u8(..)),
                2 | 3 => drop(bytes.drain(start..end)),
                _ => drop(bytes.splice(start..end, pieces[random.usize(..pieces.len())].bytes())),
            }
        }
        match Problem::read(&bytes[..]) {
            Err(error) => assert!(error.render("file").starts_with("error: file:")),
            Ok(problem) => {
                accepted += 1;
                for text in FORMATS.into_iter().flat_map(|to| problem.convert(to)) {
                    assert_eq!(shape(&super::parsed(&text)), shape(&problem), "{text}");
                }
            }
        }
    }
    assert!((200..5000).contains(&accepted), "{accepted} files were accepted");
}
