//! First-order formulas: against the certified deciders, against each other, and as commands.

mod relations;

use std::path::Path;

use fastrand::Rng;
use koblenz::{Answer, Options, Outcome, Problem, Property, SearchSpace};

const SIGNATURE: &str = "(fun a 0) (fun b 0) (fun f 1) (fun h 2)";

fn unlimited() -> Options {
    let mut options = Options::default();
    options.timeout = None;
    options
}

fn decide(problem: &Problem, formula: &str) -> Outcome {
    koblenz::decide(problem, formula, &unlimited()).unwrap_or_else(|why| panic!("{formula}: {why}"))
}

/// A witness that failed its replay would give MAYBE.
fn holds(problem: &Problem, formula: &str) -> bool {
    let outcome = decide(problem, formula);
    assert_ne!(outcome.answer(), Answer::Maybe, "{formula} of {problem:?}");
    outcome.answer() == Answer::Yes
}

/// A term in ARI. It takes its variables from `variables`, each once.
fn term(random: &mut Rng, depth: usize, variables: &mut Vec<&str>) -> String {
    let mut below = |random: &mut Rng| match variables.pop_if(|_| random.usize(..3) == 0) {
        Some(variable) => variable.to_owned(),
        None => term(random, depth - 1, variables),
    };
    match random.usize(..if depth == 0 { 2 } else { 5 }) {
        0 => "a".into(),
        1 => "b".into(),
        2 | 3 => format!("(f {})", below(random)),
        _ => format!("(h {} {})", below(random), below(random)),
    }
}

fn rules(random: &mut Rng, suffix: &str) -> String {
    let rule = |random: &mut Rng| {
        let lhs = term(random, 2, &mut vec!["x", "y"]);
        format!("(rule {lhs} {}{suffix})", term(random, 1, &mut Vec::new()))
    };
    (0..random.usize(1..=4)).map(|_| rule(random)).collect()
}

fn problem(head: &str, rules: &str) -> Problem {
    Problem::parse(&format!("{head} {SIGNATURE} {rules}")).unwrap()
}

fn certified(problem: &Problem, property: Property) -> bool {
    let mut options = unlimited();
    options.certificate = true;
    options.methods = vec!["right-ground".into()];
    let outcome = koblenz::prove(problem, property, &options).unwrap();
    koblenz::check(problem, outcome.certificate().unwrap()).unwrap().holds
}

#[test]
fn named_properties_agree_with_their_formulas_and_with_the_certified_deciders() {
    let spelled = [
        (Property::Cr, "forall s,t,u (s ->* t & s ->* u => t join u)"),
        (Property::Cr, "forall s,t (s <->* t => exists v (v *<- s & t ->* v))"),
        (Property::Nfp, "forall s,t (s <->* t & NF(t) => s ->* t)"),
        (Property::Nfp, "GNFP"),
        (Property::Unc, "GUNC"),
        (Property::Unr, "forall s,t,u (s ->! t & s ->! u => t = u)"),
    ];
    let mut random = Rng::with_seed(1);
    let mut seen = std::collections::HashSet::new();
    for _ in 0..60 {
        let rules = rules(&mut random, "");
        let plain = problem("(format TRS)", &rules);
        // Two constants that no rule has stand for variables.
        let extended = problem("(format TRS) (fun c 0) (fun d 0)", &rules);
        for (property, formula) in spelled {
            let expected = certified(&plain, property);
            assert_eq!(holds(&extended, formula), expected, "{formula} of {rules}");
            assert_eq!(holds(&plain, property.name()), expected, "{property} of {rules}");
            seen.insert((property, expected));
        }
        assert_eq!(holds(&plain, spelled[0].1), certified(&plain, Property::Gcr), "{rules}");
        assert_eq!(holds(&plain, "WCR"), holds(&extended, "GWCR"), "{rules}");
    }
    assert_eq!(seen.len(), 8);
}

#[test]
fn commutation_agrees_with_the_certified_decider() {
    let mut random = Rng::with_seed(2);
    let mut seen = std::collections::HashSet::new();
    for _ in 0..60 {
        let both = rules(&mut random, " :index 1") + &rules(&mut random, " :index 2");
        let plain = problem("(format TRS :number 2)", &both);
        let extended = problem("(format TRS :number 2) (fun c 0)", &both);
        let expected = certified(&plain, Property::Com);
        assert_eq!(holds(&plain, "COM([1],[0])"), expected, "{both}");
        assert_eq!(holds(&extended, "GCOM([0],[1])"), expected, "{both}");
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 2);
}

/// A formula in three spellings: itself, its negation with `~` only at the atoms, and itself with
/// each atom in a `<=>`, which keeps transducers from being composed or used as testers.
fn formula(random: &mut Rng, bound: usize, depth: usize) -> [String; 3] {
    let variable = |random: &mut Rng| format!("v{}", random.usize(..bound));
    if bound < 2 || bound < 3 && random.bool() {
        let [plain, negated, twin] = formula(random, bound + 1, depth);
        let (this, dual) = if random.bool() { ("forall", "exists") } else { ("exists", "forall") };
        return [(this, plain), (dual, negated), (this, twin)]
            .map(|(quantifier, body)| format!("{quantifier} v{bound} ({body})"));
    }
    if depth > 0 {
        let (left, right) = (formula(random, bound, depth - 1), formula(random, bound, depth - 1));
        let connectives = if random.bool() { ["&", "|", "&"] } else { ["|", "&", "|"] };
        return [0, 1, 2].map(|it| format!("({} {} {})", left[it], connectives[it], right[it]));
    }
    let relation =
        random.choice(["->", "->*", "->+", "->be*", "->e+", "->!", "join", "meet", "<->*", "="]);
    let atom = format!("{} {} {}", variable(random), relation.unwrap(), variable(random));
    let (yes, no) = if random.bool() { ("", "~") } else { ("~", "") };
    [format!("{yes}{atom}"), format!("{no}{atom}"), format!("{yes}({atom} <=> a = a)")]
}

#[test]
fn a_formula_and_its_negation_get_opposite_answers() {
    let mut random = Rng::with_seed(3);
    let mut true_ones = 0;
    for round in 0..120 {
        let rules = rules(&mut random, "");
        let problem = problem("(format TRS)", &rules);
        let [plain, negated, twin] = formula(&mut random, 0, round % 2);
        let answer = holds(&problem, &plain);
        assert_eq!(holds(&problem, &negated), !answer, "{plain} of {rules}");
        assert_eq!(holds(&problem, &twin), answer, "{plain} of {rules}");
        true_ones += usize::from(answer);
    }
    assert!((30..90).contains(&true_ones), "{true_ones}");
}

#[test]
fn follows_the_definitions_in_the_corners() {
    for (problem, formula, expected) in [
        // There is no ground term.
        ("(format TRS) (fun f 1)", "forall s (~s = s) & ~exists s (CR) & CR", true),
        // A symbol that no rule has still makes terms.
        ("(format TRS) (fun a 0) (fun f 1) (rule a a)", "forall s (~NF(s)) & INF(~=, a)", true),
        ("(RULES a -> a)", "a ->+ a & ~SN & FIN(->*, a)", true),
        ("(RULES a -> f(a))", "~SN & INF(->*, a) & ~exists s (s ->+ s)", true),
        ("(VAR x) (RULES f(x) -> a)", "INF(<-, a) & FIN(->*, f(a)) & SN & WN", true),
        ("(RULES a -> f(b)  b -> c  f(c) -> d)", "a ->* d & ~a ->e* d", true),
        ("(RULES e -> be)", "exists e,be (e e<- be & \"e\" = be)", true),
        ("(RULES +(0,0) -> 0)", "\"+\"(0(),0) -> 0", true),
        // `=>` and `<=>` group to the right, and `&` binds tighter than `|`.
        ("(RULES a -> b)", "b -> a => b -> a => b -> a", true),
        ("(RULES a -> b)", "a -> b | b -> a & b -> a", true),
        ("(RULES a -> b)", "exists s (exists s (NF(s)) & ~NF(s))", true),
        ("(VAR x) (RULES a -> h(a,a)  h(x,a) -> h(a,a))", "CR | ~GCR", false),
    ] {
        assert_eq!(holds(&Problem::parse(problem).unwrap(), formula), expected, "{formula}");
    }
}

#[test]
fn another_kind_of_system_gets_maybe_and_the_rule() {
    for (problem, words) in [
        ("(VAR x)\n(RULES a -> b\n f(x) -> x)", "line 3 has a variable on its right side"),
        ("(VAR x) (RULES h(x,x) -> a)", "h(x,x) -> a"),
        ("(CONDITIONTYPE ORIENTED) (RULES a -> b | a == b)", "conditional"),
    ] {
        let outcome = decide(&Problem::parse(problem).unwrap(), "CR");
        assert_eq!(outcome.answer(), Answer::Maybe);
        assert!(outcome.explanation().contains(words), "{}", outcome.explanation());
    }
}

#[test]
fn a_synthesised_system_has_the_properties_by_the_certified_deciders() {
    use Property::{Cr, Nfp, Unc, Unr};
    for (has, lacks) in [(Nfp, Cr), (Unc, Nfp), (Unr, Unc)] {
        let formula = format!("{has} & ~{lacks}");
        let found = koblenz::synthesise(&formula, &SearchSpace::default(), &unlimited(), |_, _| ());
        let saved = found.unwrap().problems()[0].convert(koblenz::Format::Ari).unwrap();
        let problem = Problem::parse(&saved).unwrap();
        assert!(certified(&problem, has) && !certified(&problem, lacks), "{saved}");
    }
}

#[test]
fn the_examples_of_the_manual_work() {
    crate::manual::run_examples(Path::new("docs/formulas.md"));
}
