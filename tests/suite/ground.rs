//! The ground deciders against the paper's definitions, on seeded random systems.

use std::cell::RefCell;
use std::collections::BTreeSet;

use fastrand::Rng;
use koblenz::{Answer, Options, Outcome, Problem, Property};

use crate::oracle::Oracle;

pub const PROPERTIES: [Property; 4] = [Property::Cr, Property::Nfp, Property::Unc, Property::Unr];

pub type Rules = Vec<(String, String)>;

fn term(random: &mut Rng, constants: usize, depth: usize) -> String {
    let below = |random: &mut Rng| term(random, constants, depth - 1);
    match random.usize(..if depth == 0 { 1 } else { 8 }) {
        0..4 => format!("c{}", random.usize(..constants)),
        4 | 5 => format!("f({})", below(random)),
        6 => format!("g({})", below(random)),
        _ => format!("h({},{})", below(random), below(random)),
    }
}

/// A few rules over a few constants. Loops make the four properties differ.
pub fn small_system(random: &mut Rng) -> Rules {
    let (constants, depth) = (random.usize(1..=4), random.usize(1..=3));
    let rule = |random: &mut Rng| {
        let lhs = term(random, constants, depth);
        let rhs = if random.usize(..6) == 0 { lhs.clone() } else { term(random, constants, depth) };
        (lhs, rhs)
    };
    (0..random.usize(1..=7)).map(|_| rule(random)).collect()
}

/// Steps between numbered constants, into brackets and out of them, mostly forwards. They all
/// fall to `top`, so only the last rules decide the answer, and only by exact reachability.
fn bracket_system(random: &mut Rng, constants: usize) -> Rules {
    let mut rules = Rules::new();
    for from in 0..constants {
        rules.push((format!("c{from}"), "top".into()));
        for _ in 0..2 {
            let to = if random.usize(..30) == 0 {
                random.usize(..=from)
            } else {
                from + random.usize(1..6)
            };
            let (from, to, f) = (
                format!("c{from}"),
                format!("c{}", to.min(constants - 1)),
                ["f", "g"][random.usize(..2)],
            );
            rules.push(if random.bool() {
                (from, format!("{f}({to})"))
            } else {
                (format!("{f}({from})"), to)
            });
        }
    }
    let (start, goal) = (random.usize(..3), random.usize(3..constants));
    let loops = [("done", "done"), ("other", "other"), ("top", "top")]
        .into_iter()
        .filter(|_| random.bool());
    let fixed = [("f(top)", "top"), ("g(top)", "top")].into_iter().chain(loops);
    rules.extend(fixed.map(|(lhs, rhs)| (lhs.into(), rhs.into())));
    rules.push(("ask(top)".into(), format!("ask(c{start})")));
    rules.push((format!("ask(c{goal})"), "done".into()));
    if random.usize(..3) == 0 {
        rules.push((format!("ask(c{})", random.usize(..constants)), "other".into()));
    }
    rules
}

/// Many small systems that have `property`, with their own constants, and perhaps one other.
fn crowd(random: &mut Rng, property: Property) -> Rules {
    let mut rules = Rules::new();
    let odd = if random.bool() { random.usize(..40) } else { usize::MAX };
    for part in 0..70 {
        let mut systems = std::iter::repeat_with(|| small_system(random));
        let system = systems.find(|it| oracle(it).holds(property.name()) != (part == odd)).unwrap();
        let own = |side: &String| side.replace('c', &format!("c{part}_"));
        rules.extend(system.iter().map(|(lhs, rhs)| (own(lhs), own(rhs))));
    }
    rules
}

fn lines(rules: &Rules) -> String {
    rules.iter().map(|(lhs, rhs)| format!("{lhs} -> {rhs}\n")).collect()
}

pub fn oracle(rules: &Rules) -> Oracle {
    Oracle::parse(&lines(rules))
}

pub fn problem(rules: &Rules) -> Problem {
    Problem::parse(&format!("(VAR) (RULES {})", lines(rules))).unwrap()
}

pub fn decide(problem: &Problem, property: Property, certificate: bool) -> Outcome {
    let mut options = Options::default();
    (options.methods, options.certificate, options.timeout) =
        (vec!["ground".into()], certificate, None);
    koblenz::prove(problem, property, &options).unwrap()
}

fn by_the_book(problem: &Problem, property: Property) -> Answer {
    let mut options = Options::default();
    (options.methods, options.timeout) = (vec!["ground-textbook".into()], None);
    koblenz::prove(problem, property, &options).unwrap().answer()
}

/// The four answers of both deciders, each compared with the oracle, and each certified.
fn answers(rules: &Rules) -> [bool; 4] {
    let (problem, oracle) = (problem(rules), oracle(rules));
    PROPERTIES.map(|property| {
        let holds = oracle.holds(property.name());
        let expected = if holds { Answer::Yes } else { Answer::No };
        assert_eq!(by_the_book(&problem, property), expected, "{property} of\n{}", lines(rules));
        for certificate in [false, true] {
            let outcome = decide(&problem, property, certificate);
            assert_eq!(outcome.answer(), expected, "{property} of\n{}", lines(rules));
            if let Some(text) = outcome.certificate() {
                let claim = koblenz::check(&problem, text)
                    .unwrap_or_else(|why| panic!("{why}\n{}{text}", lines(rules)));
                assert_eq!((claim.property, claim.holds), (property, holds));
            }
        }
        holds
    })
}

#[test]
fn agrees_with_the_oracle_on_small_systems() {
    let mut random = Rng::with_seed(1);
    let count =
        std::env::var("KOBLENZ_RANDOM_SYSTEMS").map_or(1500, |count| count.parse().unwrap());
    let seen: BTreeSet<_> = (0..count).map(|_| answers(&small_system(&mut random))).collect();
    // Each property implies the next, and each gap between two of them occurs.
    let levels = (0..=4).map(|failing| [0, 1, 2, 3].map(|index| index >= failing));
    assert_eq!(seen, levels.collect());
}

thread_local!(static LOG: RefCell<String> = const { RefCell::new(String::new()) });

struct ThreadLog;

impl log::Log for ThreadLog {
    fn enabled(&self, _: &log::Metadata) -> bool {
        true
    }
    fn log(&self, record: &log::Record) {
        LOG.with_borrow_mut(|log| *log += &format!("{}\n", record.args()));
    }
    fn flush(&self) {}
}

#[test]
fn agrees_with_the_oracle_on_hundreds_of_rules_and_takes_every_path() {
    log::set_logger(&ThreadLog).unwrap();
    log::set_max_level(log::LevelFilter::Debug);
    let (mut random, mut seen) = (Rng::with_seed(2), BTreeSet::new());
    for round in 0..8 {
        seen.insert(answers(&bracket_system(&mut random, if round == 0 { 100 } else { 50 })));
        seen.insert(answers(&crowd(&mut random, PROPERTIES[round % 4])));
    }
    assert!(seen.len() >= 4, "{seen:?}");
    let log = LOG.take();
    // Each of these counts was zero in some run, and not in another.
    for shortcut in [
        "pairs of convertible normal forms",
        "open classes",
        "added nodes",
        "faults found by probing",
        "exact edges",
    ] {
        let counts = log.lines().filter_map(|line| line.strip_prefix(shortcut));
        assert_eq!(
            counts.map(|count| count == ": 0").collect::<BTreeSet<_>>().len(),
            2,
            "{shortcut}"
        );
    }
}

#[test]
fn renaming_and_shuffling_change_no_answer() {
    let mut random = Rng::with_seed(3);
    for _ in 0..300 {
        let rules = small_system(&mut random);
        let rename = |side: &String| side.replace('f', "zz").replace('g', "f").replace("c0", "x");
        let mut others: Rules = rules.iter().map(|(lhs, rhs)| (rename(lhs), rename(rhs))).collect();
        random.shuffle(&mut others);
        for property in PROPERTIES {
            let [first, second] =
                [&rules, &others].map(|rules| decide(&problem(rules), property, false).answer());
            assert_eq!(first, second, "{property} of\n{}", lines(&rules));
        }
    }
}

/// What `term` rewrites to in one step. No name is the end of another, so text will do.
fn reducts(rules: &Rules, term: &str) -> Vec<String> {
    let places = |lhs| {
        term.match_indices(lhs)
            .map(|(at, lhs): (usize, &str)| (&term[..at], &term[at + lhs.len()..]))
    };
    rules
        .iter()
        .flat_map(|(lhs, rhs)| {
            places(lhs.as_str()).map(move |(before, after)| format!("{before}{rhs}{after}"))
        })
        .collect()
}

/// The text without its citations, each of which must name the rule of its step.
fn chains_on_one_line(rules: &Rules, text: &str) -> String {
    let lines = text.lines().map(|line| {
        let Some((step, citation)) = line.split_once("    line ") else { return line };
        let (lhs, rhs) = citation.split_once(": ").unwrap().1.split_once(" -> ").unwrap();
        assert!(rules.contains(&(lhs.into(), rhs.into())), "{text}");
        let result = step.split_whitespace().last().unwrap();
        assert!(result.contains(if step.contains(" -> ") { rhs } else { lhs }), "{text}");
        step
    });
    let is_step = |line: &&str| line.contains(" -> ") || line.contains(" <- ");
    let mut steps = text.lines().filter(is_step);
    assert!(steps.all(|line| line.contains("    line ") || line.contains("...")), "{text}");
    lines.collect::<Vec<_>>().join("\n").replace("\n    ", " ")
}

#[test]
fn every_printed_counterexample_can_be_replayed() {
    let (mut random, mut forks, mut conversions) = (Rng::with_seed(4), 0, 0);
    for _ in 0..600 {
        let rules = small_system(&mut random);
        for property in PROPERTIES {
            let outcome = decide(&problem(&rules), property, false);
            if outcome.answer() == Answer::Yes {
                continue;
            }
            let text = chains_on_one_line(&rules, outcome.explanation());
            if text.contains(['*', '<']) && !text.contains(" <- ") || text.contains("...") {
                continue;
            }
            let chains: Vec<Vec<&str>> = text
                .lines()
                .filter(|line| line.starts_with("  "))
                .map(|line| line.split_whitespace().collect())
                .collect();
            for link in chains.iter().flat_map(|chain| chain.windows(3).step_by(2)) {
                let (from, to) =
                    if link[1] == "->" { (link[0], link[2]) } else { (link[2], link[0]) };
                assert!(reducts(&rules, from).iter().any(|reduct| reduct == to), "{text}");
            }
            let ends = match &chains[..] {
                [left, right] if left[0] == right[0] => {
                    (forks += 1, [left[left.len() - 1], right[right.len() - 1]]).1
                }
                [chain] if property != Property::Unr => {
                    (conversions += 1, [chain[0], chain[chain.len() - 1]]).1
                }
                _ => panic!("neither a fork nor a conversion: {text}"),
            };
            let normal = ends.iter().filter(|end| reducts(&rules, end).is_empty()).count();
            assert!(
                normal >= [0, 1, 2, 2][PROPERTIES.iter().position(|&it| it == property).unwrap()],
                "{text}"
            );
            assert_eq!(normal == 2, text.contains("Both ends are normal forms"), "{text}");
            let [left, right] = ends.map(|end| {
                (0..3).fold(BTreeSet::from([end.to_owned()]), |set, _| {
                    set.iter().flat_map(|term| reducts(&rules, term)).chain(set.clone()).collect()
                })
            });
            assert!(left.is_disjoint(&right), "{text}");
        }
    }
    assert!(
        forks > 300 && conversions > 0 && conversions < forks / 10,
        "{forks} forks, {conversions} conversions"
    );
}

#[test]
fn the_papers_first_system_gets_a_whiteboard_counterexample() {
    let problem = Problem::parse("(VAR) (RULES\nf(a) -> a\nf(a) -> b\na -> a)").unwrap();
    let text = decide(&problem, Property::Unr, false).explanation().to_owned();
    let longer = "  f(f(a)) -> f(a)    line 2: f(a) -> a\n          -> b       line 3: f(a) -> b\n";
    let shorter = "  f(f(a)) -> f(b)    line 3: f(a) -> b\n";
    assert!(text.contains(longer) && text.contains(shorter), "{text}");
}

#[test]
fn an_exponential_counterexample_is_shown_and_certified_shared() {
    let mut rules: Rules =
        (1..=2000).map(|i| (format!("a{i}"), format!("h(a{0},a{0})", i - 1))).collect();
    rules.push(("a2000".into(), "b".into()));
    let problem = problem(&rules);
    for property in PROPERTIES {
        let outcome = decide(&problem, property, true);
        assert!(
            outcome.explanation().lines().count() < 40
                && outcome.explanation().contains("a2000 -> b")
        );
        assert!(outcome.certificate().unwrap().len() < 300 * rules.len());
        assert!(!koblenz::check(&problem, outcome.certificate().unwrap()).unwrap().holds);
    }
}

#[test]
fn the_cheap_pass_adds_fewer_nodes_than_there_are_ends() {
    // Here an added application could call for another, without end.
    let rules = (0..30).flat_map(|i| [i, i + 1].map(|j| (format!("c{i}"), format!("f(c{j})"))));
    let rules: Rules = rules.chain([("c30".into(), "f(c30)".into())]).collect();
    let outcome = decide(&problem(&rules), Property::Cr, true);
    assert_eq!(outcome.answer(), Answer::Yes);
    assert!(outcome.certificate().unwrap().matches("(apply").count() < 2 * 31);
}
