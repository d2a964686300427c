//! What the unit tests share: problems written on one line, and ways to ask about them.

use std::time::Duration;

use crate::engine::{Budget, Context, Method};
use crate::goal::{GoalKind, Problem, Property};
use crate::term::Terms;
use crate::term::meter::Ticks;
use crate::{Answer, Options, Outcome};

/// Reads `f(x) -> x; a -> b`, where `x`, `y`, `z`, `u`, `v` and `w` are variables.
/// `||` separates the two systems of a commutation problem.
pub(crate) fn problem(rules: &str) -> Problem {
    let system = |rules: &str| format!("(VAR x y z u v w) (RULES {})", rules.replace(';', " "));
    let text = match rules.split_once("||") {
        Some((first, second)) => {
            format!("(PROBLEM COMMUTATION) {} {}", system(first), system(second))
        }
        None => system(rules),
    };
    Problem::parse(&text).unwrap_or_else(|error| panic!("{rules}: {error}"))
}

/// Reads `join: f(x) -> a | x == b; b -> c`, and after a `?` a query. In the place of `join` may
/// stand another type, and after it the unary symbols that are frozen.
pub(crate) fn conditional(text: &str) -> Problem {
    let (head, rest) = text.split_once(':').unwrap();
    let (kind, frozen) = head.split_once(' ').unwrap_or((head, ""));
    let (rules, query) = rest.split_once('?').unwrap_or((rest, ""));
    let (variables, kind) = ("(VAR x y z u v w)", kind.to_uppercase());
    let map: String = frozen.split_whitespace().flat_map(|name| ["(", name, ")"]).collect();
    let map = if map.is_empty() { map } else { format!("(REPLACEMENT-MAP {map})") };
    let rules = rules.replace(';', " ");
    let mut text = format!("(CONDITIONTYPE {kind}) {variables} {map} (RULES {rules})");
    if !query.is_empty() {
        text = format!("(PROBLEM INFEASIBILITY) {text} {variables} (CONDITION {query})");
    }
    Problem::parse(&text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The method of this name.
pub(crate) fn method(name: &str) -> &'static Method {
    crate::methods::table().find(|method| method.name == name).unwrap()
}

/// The question about `problem` as a goal of the kind that the caller needs.
pub(crate) fn typed<'a, G: GoalKind<'a>>(problem: &'a Problem, property: Property) -> G {
    G::from_goal(problem.goal(property).unwrap()).unwrap()
}

/// A context with no limit but that of `effort`.
pub(crate) fn context(terms: &mut Terms, effort: u32) -> Context<'_> {
    let mut context = Context::new(terms, Budget::unlimited(), &crate::strategy::SOLVERS);
    context.effort = effort;
    context
}

/// Runs one method. Fails if the checker refuses its proof, or a YES or NO is not certified.
pub(crate) fn ask(
    problem: &Problem,
    property: Property,
    method: &str,
    timeout: Duration,
) -> Outcome {
    ask_with(problem, property, method, Options { timeout: Some(timeout), ..Options::default() })
}

/// Like `ask`, where the answer may be MAYBE: the method's last turn has so many ticks.
pub(crate) fn ask_within(
    problem: &Problem,
    property: Property,
    method: &str,
    longest_turn: Ticks,
) -> Outcome {
    let options = Options { timeout: None, longest_turn, ..Options::default() };
    ask_with(problem, property, method, options)
}

/// The longest turn for a test. Where no answer is due, two or three rounds must find none.
pub(crate) fn patience(due: Answer) -> Ticks {
    if due == Answer::Maybe { 10_000_000 } else { 10_000_000_000 }
}

fn ask_with(problem: &Problem, property: Property, method: &str, options: Options) -> Outcome {
    let options = Options {
        threads: Some(std::num::NonZeroUsize::MIN),
        methods: vec![method.into()],
        certificate: true,
        ..options
    };
    let outcome = crate::prove(problem, property, &options).unwrap();
    assert!(!outcome.explanation().contains("The checker refused"), "{}", outcome.explanation());
    if let Some(certificate) = outcome.certificate() {
        let claim =
            crate::check(problem, certificate).unwrap_or_else(|why| panic!("{why}\n{certificate}"));
        assert_eq!((claim.property, claim.holds), (property, outcome.answer() == Answer::Yes));
    }
    outcome
}

/// Checks a certificate that consists of this claim and proof, and gives the refusal if any.
pub(crate) fn refusal(rules: &str, claim: &str, proof: &str) -> Option<String> {
    let text = format!("(koblenz-certificate 1 (claim {claim}) (symbols) (terms) (proof {proof}))");
    crate::check(&problem(rules), &text).err().map(|why| why.to_string())
}

/// Whether `ground-induction` gives an accepted proof with the bounds of the first round.
pub(crate) fn proves_by_induction(problem: &Problem) -> bool {
    let (goal, mut terms) = (problem.goal(Property::Gcr).unwrap(), problem.terms.clone());
    let Ok(proof) = method("ground-induction").run(goal, &mut context(&mut terms, 0)) else {
        return false;
    };
    let certificate = crate::proof::text::Certificate::write(&terms, Property::Gcr, &proof);
    let claim =
        crate::check(problem, &certificate).unwrap_or_else(|why| panic!("{why}\n{certificate}"));
    claim.holds
}
