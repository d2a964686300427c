//! Narrows the search to what `koblenz-verify` can check.
//!
//! The methods here may also make steps that are not covered, so each proof is tested as well.

use super::tasks::Task;
use crate::goal::{Goal, Problem, Property};

/// The properties of the verified checker's statement.
const PROPERTIES: [Property; 4] = [Property::Cr, Property::Nfp, Property::Unc, Property::Unr];

/// The methods whose usual step is covered.
const METHODS: &[&str] = &[
    "ground",
    "ground-textbook",
    "orthogonal",
    "strongly-closed",
    "parallel-closed",
    "knuth-bendix",
    "rule-labelling",
    "parallel-labelling",
    "compositional-labelling",
    "selective-labelling",
    "distinct-normal-forms",
    "finite-reducts",
    "tcap",
    "usable-rules",
    "right-ground-approximation",
    "automata-completion",
    "small-automata",
    "ordered-algebra",
    "decreasing-ends",
    "normal-form-fork",
    "normal-form-conversion",
    "unreachable-normal-form",
    "dead-ends",
    "unc-completion",
    "completion",
    "reversible",
    "string-windows",
    "sweep",
    "quasi-left-linear",
    "sorts",
    "derived-completion",
    "redundant-rules",
];

/// Why no answer to the question can be verified, if that is so.
pub(super) fn obstacle(problem: &Problem, goal: Goal) -> Option<String> {
    let property = goal.property();
    if !PROPERTIES.contains(&property) {
        return Some(format!("koblenz-verify knows CR, NFP, UNC and UNR, but not {property}."));
    }
    let is_plain = matches!(goal, Goal::Plain(_)) && problem.contents.plain().is_some();
    (!is_plain || problem.terms.signature().is_sorted()).then(|| {
        "koblenz-verify knows no sorts, conditions, replacement maps or theories.".to_owned()
    })
}

pub(super) fn is_useful(task: &Task) -> bool {
    METHODS.contains(&task.method.name) && PROPERTIES.contains(&task.property())
}

#[cfg(test)]
mod tests {
    use super::METHODS;
    use crate::testing::{method, problem};
    use crate::{Answer, Options, Problem, Property, prove};

    fn verifiable() -> Options {
        Options { verifiable: true, certificate: true, ..Options::default() }
    }

    #[test]
    fn each_name_is_that_of_a_method() {
        for name in METHODS {
            assert_eq!(method(name).name, *name);
        }
    }

    #[test]
    fn a_covered_proof_takes_the_place_of_the_usual_one() {
        let system = problem("f(x) -> a  f(b) -> c");
        let usual = prove(&system, Property::Cr, &Options::default()).unwrap();
        assert_eq!(usual.method(), Some("right-ground"));
        let outcome = prove(&system, Property::Cr, &verifiable()).unwrap();
        assert_eq!(outcome.answer(), Answer::No);
        assert!(outcome.certificate().unwrap().contains("(non-joinable-fork"));
    }

    #[test]
    fn a_question_outside_the_statement_gets_the_reason() {
        let conditional = "(CONDITIONTYPE ORIENTED) (VAR x) (RULES f(x) -> a | x == b)";
        let sorted = "(format MSTRS) (sort A) (fun a A) (fun b A) (rule a b)";
        for (text, property, reason) in [
            ("(RULES a -> b)", Property::Sn, "but not SN"),
            ("(RULES a -> b)", Property::Gcr, "but not GCR"),
            (conditional, Property::Cr, "conditions"),
            (sorted, Property::Cr, "sorts"),
        ] {
            let outcome = prove(&Problem::parse(text).unwrap(), property, &verifiable()).unwrap();
            assert_eq!(outcome.answer(), Answer::Maybe, "{text}");
            assert!(outcome.explanation().contains(reason), "{}", outcome.explanation());
        }
    }
}
