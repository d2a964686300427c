//! The checker's trie against trying every rule.

use fastrand::Rng;
use itertools::Itertools;

use crate::check::Checker;
use crate::check::plain::Trie;
use crate::rewrite::tests::random_rules;
use crate::term::Variable;
use crate::testing::problem;

#[test]
fn the_trie_offers_each_rule_that_fits_and_none_that_clashes() {
    let mut random = Rng::with_seed(2);
    for limit in [0, 1, 2, 3, 100, 100, 100] {
        let problem = problem(&random_rules(&mut random, 60, [&["x", "y"]; 2]));
        let rules = &problem.contents.systems()[0];
        let checker = &mut Checker::new(problem.terms.clone(), 0);
        let trie = Trie::reading(checker, rules, limit, None).unwrap();
        let mask = rules[random.usize(..rules.len())].lhs;
        let blind = Trie::reading(checker, rules, limit, Some(mask)).unwrap();
        for term in problem.terms.all().collect_vec() {
            let matching = trie.may_match(checker, term).unwrap();
            let unifying = trie.may_unify(checker, term).unwrap();
            let blindly = blind.may_unify(checker, term).unwrap();
            for rule in rules {
                let copy = rule.renamed_from(&mut checker.terms, Variable::new(9)).lhs;
                let matches = checker.matches(&[(copy, term)]).unwrap().is_some();
                let clashes = checker.clash(copy, term).unwrap();
                assert!(!matches || matching.contains(rule));
                assert!(clashes || unifying.contains(rule));
                assert!(clashes || blindly.contains(rule));
                assert!(limit < 100 || !clashes || !unifying.contains(rule));
            }
        }
    }
}
