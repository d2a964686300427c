//! CPF documents have the form that CeTA 3.9 asks for, where the schema would allow others too.

use koblenz::{Answer, Options, Outcome, Problem};

fn outcome(text: &str, method: &str) -> Outcome {
    let (problem, mut options) = (Problem::parse(text).unwrap(), Options::default());
    options.cpf = true;
    options.methods = vec![method.into()];
    koblenz::prove(&problem, problem.default_property(), &options).unwrap()
}

#[track_caller]
fn document(text: &str, method: &str) -> String {
    let outcome = outcome(text, method);
    outcome.cpf().unwrap_or_else(|| panic!("{}", outcome.explanation())).to_owned()
}

#[test]
fn ordinary_rule_labelling_gives_no_positions() {
    for (method, rules) in [
        ("rule-labelling", "(RULES a -> b  g(a) -> c  g(b) -> c)"),
        ("rule-labelling", "(RULES b -> b  g(b) -> a)"),
        ("duplicating-labelling", "(VAR x) (RULES f(x) -> g(x,x)  a -> b  f(a) -> g(b,b))"),
    ] {
        let document = document(rules, method);
        assert!(document.contains("<ruleLabeling>") && document.contains("<critPairInfo>"));
        assert!(!document.contains("<overlapPositions>"), "{rules}");
    }
}

#[test]
fn criteria_with_a_variable_condition_give_positions() {
    let rules = "(RULES a -> b  g(a) -> c  g(b) -> c)";
    let below_g = "</right><overlapPositions><positionInTerm><position>1</position>\
                   </positionInTerm></overlapPositions>";
    assert!(document(rules, "parallel-pairs").contains(&format!("{below_g}<intermediateTerms>")));
    assert!(document(rules, "parallel-labelling").contains(&format!("{below_g}<labels>")));
}

#[test]
fn names_are_escaped_as_the_competition_escapes_them() {
    let rules = "(format TRS) (fun a' 0) (fun <&> 0) (fun |q\"| 0) (rule a' <&>)";
    let document = document(rules, "orthogonal");
    for name in ["a'", "&lt;&amp;&gt;", "|q\"|"] {
        assert!(document.contains(&format!("<name>{name}</name>")), "{name} in {document}");
    }
}

#[test]
fn a_name_that_ceta_cannot_read_is_named() {
    for (rules, reason) in [
        ("(RULES a -> größe)", "only names in ASCII. Rename `größe`"),
        ("(VAR α) (RULES f(α) -> α)", "only names in ASCII. Rename `α`"),
    ] {
        let outcome = outcome(rules, "orthogonal");
        assert_eq!(outcome.answer(), Answer::Maybe);
        assert!(outcome.explanation().contains(reason), "{}", outcome.explanation());
    }
}

#[test]
fn an_overlay_may_be_almost_development_closed() {
    let document = document("(RULES a -> b  a -> c  b -> d  c -> d)", "development-closed");
    assert!(document.contains("<developmentClosed><joinAutoBfs>1</joinAutoBfs>"));
}

#[test]
fn two_systems_are_the_same_up_to_the_names_of_variables() {
    let systems = "(PROBLEM COMMUTATION) (VAR x) (RULES f(x) -> x) (VAR y) (RULES f(y) -> y)";
    assert!(document(systems, "same-systems").contains("<switchToCrProof>"));
}
