//! An arranged problem is the same problem, for the prover, the checker and the reader.

use itertools::Itertools;

use super::systems;
use crate::engine::Scale;
use crate::methods::table;
use crate::testing::{ask_within, problem};
use crate::{Answer, Format, Options, Problem, Property, check, prove};

#[test]
fn a_certificate_of_one_pass_fits_both_forms() {
    let (mut random, mut certified) = (fastrand::Rng::with_seed(15), 0);
    let methods = table().filter(|it| it.scale != Scale::Usual).map(|it| it.name).collect_vec();
    for method in methods.into_iter().cycle().take(500) {
        let given = systems::random_problem(&mut random);
        let Some(arranged) = given.arranged() else { continue };
        for [proved, checked] in [[&given, &arranged], [&arranged, &given]] {
            let outcome = ask_within(proved, Property::Cr, method, 50_000);
            let Some(certificate) = outcome.certificate() else { continue };
            let claim = check(checked, certificate).unwrap_or_else(|why| panic!("{why}"));
            assert_eq!(claim.holds, outcome.answer() == Answer::Yes);
            certified += 1;
        }
    }
    assert!(certified > 100, "{certified}");
}

#[test]
fn a_step_that_follows_the_order_of_the_rules_is_made_and_checked_in_that_of_the_file() {
    let rule = |at| format!("f(a{at},x,x) -> g(a{})", at + 1);
    let mut rules = (0..5_000).map(rule).collect_vec();
    fastrand::Rng::with_seed(1).shuffle(&mut rules);
    let given = problem(&rules.join(";"));
    let outcome = ask_within(&given, Property::Unc, "conditional-linearisation", 1_000_000_000);
    let certificate = outcome.certificate().unwrap();
    assert!(check(&given, certificate).unwrap().holds);
    assert!(check(&given.arranged_if_large().unwrap(), certificate).is_err());
}

#[test]
fn sorts_operators_names_and_unused_symbols_are_kept() {
    // So many symbols that the search for neighbours does not start from all of them.
    let constants = (0..40).map(|at| format!("(fun c{at} A)")).join(" ");
    let sorted = format!(
        "(format MSTRS) (sort A) (sort B) {constants} (fun spare B) (fun g (-> B A))
         (fun f (-> A B A)) (rule (f c3 x) (g x)) (rule c0 c39)"
    );
    let chain = (0..40).map(|at| format!("r{at}: c{at} -> c{}\n", at + 1)).join("");
    let plain = format!("{chain}last: c2 + x -> -x\nfirst: c0 * x -> x\n");
    for (text, format) in [(sorted, Format::Ari), (plain, Format::Plain)] {
        let given = Problem::parse(&text).unwrap();
        let [before, after] =
            [given.clone(), given.arranged().unwrap()].map(|it| it.convert(format));
        let [before, after] = [before.unwrap(), after.unwrap()];
        assert_ne!(before, after);
        assert_eq!(before.lines().sorted().collect_vec(), after.lines().sorted().collect_vec());
    }
}

#[test]
fn a_large_problem_cites_the_lines_of_its_file() {
    let mut rules = (0..5_000).map(|at| format!("f(a{at},x) -> g(a{},x)", at + 1)).collect_vec();
    fastrand::Rng::with_seed(1).shuffle(&mut rules);
    let line = 1 + rules.iter().position(|rule| rule.starts_with("f(a77,")).unwrap();
    let problem = problem(&format!("{}\nf(a77,b) -> b", rules.join("\n")));
    assert!(problem.arranged_if_large().is_some());
    let outcome = prove(&problem, Property::Cr, &Options::default()).unwrap();
    let said = outcome.explanation();
    assert!(said.contains(&format!("line {line}: f(a77,x)")), "{said}");
    assert!(said.contains("line 5001: f(a77,b)"), "{said}");
}
