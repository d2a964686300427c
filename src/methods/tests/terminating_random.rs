//! Seeded random systems: the searches against the checker, and against slow twins.

use fastrand::Rng;
use itertools::Itertools;

use crate::goal::{Problem, Property};
use crate::methods::terminating::METHODS;
use crate::proof::Proof;
use crate::proof::text::Certificate;
use crate::rewrite::tests::random_rules;
use crate::rewrite::{Reducts, Rewriter, join};
use crate::term::Terms;
use crate::testing::{context, method, problem};

fn refusal(problem: &Problem, terms: &Terms, proof: &Proof) -> Option<String> {
    let certificate = Certificate::write(terms, Property::Cr, proof);
    crate::check(problem, &certificate).err().map(|why| why.to_string())
}

#[test]
fn the_checker_accepts_every_criterion() {
    let mut random = Rng::with_seed(3);
    for method in METHODS {
        let mut proved = 0;
        for round in 0..60 {
            let rules = random_rules(&mut random, 2 + round % 2, [&["x", "y"]; 2]);
            let (problem, mut terms) = (problem(&rules), problem(&rules).terms);
            let goal = problem.goal(Property::Cr).unwrap();
            if let Ok(proof) = method.run(goal, &mut context(&mut terms, 0)) {
                assert_eq!(refusal(&problem, &terms, &proof), None, "{}: {rules}", method.name);
                proved += 1;
            }
        }
        // Other tests ask answers of these, which need rarer shapes.
        let is_exempt = method.name == "compositional-pair-system" || !method.cpf;
        assert!(proved > 3 || is_exempt, "{}: {proved}", method.name);
    }
}

#[test]
fn windows_prove_no_system_with_a_fork_of_longer_strings() {
    let (mut random, mut proved) = (Rng::with_seed(5), 0);
    for _ in 0..40 {
        let mut side = || format!("{}({}(x))", random.char('a'..='b'), random.char('a'..='b'));
        let rules = (0..4).map(|_| format!("{} -> {}", side(), side())).join("; ");
        let (problem, mut terms) = (problem(&rules), problem(&rules).terms);
        let (goal, context) = (problem.goal(Property::Cr).unwrap(), &mut context(&mut terms, 0));
        let Ok(proof) = method("string-windows").run(goal, context) else { continue };
        assert_eq!(refusal(&problem, context.terms, &proof), None, "{rules}");
        let rewriter = Rewriter::new(context.terms, &problem.contents.systems()[0]);
        let letters = context.terms.signature().declared().collect_vec();
        let string = (0..6).fold(problem.contents.systems()[0][0].lhs, |rest, _| {
            context.terms.apply(letters[random.usize(..letters.len())], &[rest])
        });
        let reducts = Reducts::up_to(context, &rewriter, string, 12).unwrap();
        for (&one, &other) in reducts.found().iter().tuple_windows() {
            assert!(join(context, [&rewriter; 2], [one, other], 1_000).is_ok(), "{rules}");
        }
        proved += 1;
    }
    assert!(proved > 10, "{proved}");
}
