//! What is built on the search for reducts, against the definitions.

use itertools::{Itertools, iproduct};

use super::{parsed, systems};
use crate::proof::{Conversion, rule_of};
use crate::rewrite::{
    AllTerms, Capper, Lemmas, Reducts, Rewriter, bottoms, clash, join, join_smallest_first,
    root_step,
};
use crate::testing::context;

#[test]
fn both_priorities_find_the_same_reducts_valleys_and_bottoms() {
    let mut finite = 0;
    for (mut terms, rules) in systems(100, 4) {
        let rewriter = Rewriter::new(&terms, &rules);
        let context = &mut context(&mut terms, 0);
        let nearest = Reducts::up_to(context, &rewriter, rules[0].lhs, 15).unwrap();
        if !nearest.is_complete() {
            continue;
        }
        finite += 1;
        let all = nearest.found();
        let smallest = Reducts::smallest(context, &rewriter, all[0], 5_000).unwrap();
        assert!(smallest.found().iter().sorted().eq(all.iter().sorted()));
        for (&s, &t) in iproduct!(all, all) {
            let joins = join(context, [&rewriter; 2], [s, t], 100).is_ok();
            assert_eq!(join_smallest_first(context, [&rewriter; 2], [s, t], 5_000).is_ok(), joins);
        }
        let successors = nearest.arrows().iter().copied().into_group_map();
        let closed =
            bottoms(all, |term| Some(successors.get(&term).map_or(&[][..], Vec::as_slice)))
                .concat();
        for &term in all {
            let onward = Reducts::up_to(context, &rewriter, term, 100).unwrap();
            let ancestors = nearest.ancestors(term);
            assert_eq!(
                closed.contains(&term),
                onward.found().iter().all(|it| ancestors.contains(it))
            );
        }
    }
    assert!(finite > 20, "{finite}");
}

#[test]
fn a_term_whose_successors_are_unknown_is_no_bottom() {
    let (_, rules) = parsed("a -> b; c -> d");
    let [a, b] = rules[0].sides();
    let [c, d] = rules[1].sides();
    let successors = [(a, vec![b]), (c, vec![d])];
    let known = |term| successors.iter().find(|it| it.0 == term).map(|it| &it.1[..]);
    assert!(bottoms(&[a, b, c], known).is_empty());
}

#[test]
fn each_reduct_fits_the_cap_and_needs_only_usable_rules() {
    let (mut capped, mut spared) = (0, 0);
    for (mut terms, rules) in systems(60, 4) {
        let rewriter = Rewriter::new(&terms, &rules);
        let starts = terms.all().collect_vec();
        let context = &mut context(&mut terms, 0);
        for mut capper in [Capper::new, Capper::linearised].map(|new| new(context.terms, &rules)) {
            for &start in &starts {
                let cap = capper.cap(context, start).unwrap();
                let usable = capper.usable(context, [start]).unwrap();
                let reducts = Reducts::up_to(context, &rewriter, start, 10).unwrap();
                for &reduct in reducts.found() {
                    assert!(!clash(context.terms, cap, reduct));
                    assert!(
                        reducts.derivation(reduct).steps.iter().all(|it| usable.contains(&it.rule))
                    );
                }
                let moves = reducts.found().len() > 1;
                capped += usize::from(moves && !context.terms.is_variable(cap));
                spared += usize::from(moves && usable.len() < rules.len());
            }
        }
    }
    assert!(capped > 50 && spared > 50, "{capped}, {spared}");
}

#[test]
fn only_a_linearised_cap_ignores_a_repeated_variable() {
    let (mut terms, rules) = parsed("h(x,x) -> h(a,b)");
    let context = &mut context(&mut terms, 0);
    let usable = [Capper::new, Capper::linearised]
        .map(|new| new(context.terms, &rules).usable(context, [rules[0].rhs]).unwrap().len());
    assert_eq!(usable, [0, 1]);
}

#[test]
fn a_lemma_rests_on_earlier_ones_only() {
    let (mut terms, rules) = parsed("a -> b; b -> c; c -> d; a -> e; e -> b");
    let [ab, bc, cd, ae, eb] = [0, 1, 2, 3, 4].map(|place| root_step(rules[place]));
    let mut lemmas = Lemmas::default();
    let ac = lemmas.add(ab.clone().then(bc.clone()));
    // This comes too late to stand for the first step of the lemma above.
    lemmas.add(ae.then(eb));
    let ad = lemmas.add(root_step(ac).then(cd.clone()));

    assert_eq!(lemmas.behind(&[ad]).iter().map(rule_of).collect_vec(), [ac, ad]);
    let whole: Conversion = ab.then(bc).then(cd);
    assert_eq!(lemmas.unfold(&mut terms, &root_step(ad).reversed()), Ok(whole.reversed()));
    assert_eq!(lemmas.unfolded(&mut terms, &[rules[1], ad]), Ok(vec![whole]));
}

#[test]
fn all_terms_come_once_and_by_size() {
    let (mut terms, _) = parsed("h(x,y) -> a");
    let context = &mut context(&mut terms, 0);
    let mut all = AllTerms::new(context.terms);
    let first = (0..8).map(|_| all.next(context).unwrap().unwrap()).collect_vec();
    let shown = first[..7].iter().map(|&term| context.terms.show(term)).sorted();
    assert!(shown.eq(["a", "h(a,a)", "h(a,x)", "h(x,a)", "h(x,x)", "h(x,y)", "x"]));
    assert_eq!(context.terms.size(first[7]), 5);
}
