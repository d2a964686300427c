//! Persistence (Aoto, Toyama 1997; Felgenhauer, Middeldorp, Zankl, van Oostrom 2015).
//!
//! An argument may have a smaller sort than its place. A term is *strict* if each variable has
//! exactly the sort of its place. Let left sides be strict, right sides well sorted and of no
//! larger sort, and let the system be left-linear, or non-duplicating, or have strict right sides
//! and only variables of maximal sorts as right sides. If the part of each rule's sort is
//! confluent, so is the system. With no order on the sorts, the converse holds too.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::plain::sorts::Sorts;
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::Confluence;
use crate::proof::Verdict;
use crate::proof::transform::Persistence;
use crate::term::Rule;

impl Check for Persistence {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        persistence(checker, goal.rules, self)
    }
}

fn persistence(checker: &mut Checker, rules: &[Rule], step: &Persistence) -> Checked<Verdict> {
    let sorts = Sorts::new(&step.types, &step.order)?;
    let mut by_sort = FxHashMap::<u32, Vec<Rule>>::default();
    let mut all_strict = true;
    for &rule in rules {
        let (sort, strict) = sorts.of_rule(checker, rule)?;
        by_sort.entry(sort).or_default().push(rule);
        all_strict &= strict;
    }
    ensure!(
        all_strict
            || rules.iter().all(|rule| rule.is_left_linear(&checker.terms))
            || !rules.iter().any(|rule| rule.is_duplicating(&checker.terms)),
        "persistence: the system is neither left-linear, nor non-duplicating, nor strictly sorted"
    );

    let arguments = step.types.iter().flat_map(|it| it.arguments.iter().map(|&a| (it.result, a)));
    let inside = arguments.chain(step.order.iter().copied()).unique().into_group_map();
    let mut covered = FxHashSet::default();
    for part in &step.parts {
        let mut reached = FxHashSet::from_iter([part.sort]);
        let mut pending = vec![part.sort];
        let mut needed: Vec<Rule> = Vec::new();
        while let Some(sort) = pending.pop() {
            let next = inside.get(&sort).map_or(&[][..], Vec::as_slice);
            checker.spend(10 + next.len())?;
            pending.extend(next.iter().filter(|&&below| reached.insert(below)));
            needed.extend(by_sort.get(&sort).into_iter().flatten());
        }
        let is_whole = are_the_same(checker, &needed, &part.rules)?;
        ensure!(is_whole, "persistence: sort {} has other rules than its part", part.sort);
        if checker.proof(Confluence::of(&part.rules), &part.proof)? == Verdict::No {
            ensure!(
                step.order.is_empty(),
                "persistence: NO does not carry over with ordered sorts"
            );
            ensure!(step.parts.len() == 1, "persistence: a disproof has one part");
            return Ok(Verdict::No);
        }
        covered.extend(reached);
    }
    ensure!(by_sort.keys().all(|sort| covered.contains(sort)), "persistence: a rule is in no part");
    Ok(Verdict::Yes)
}

/// Whether the rules that are listed are the goal's `own`, up to their order and to renaming.
fn are_the_same(checker: &mut Checker, own: &[Rule], listed: &[Rule]) -> Checked<bool> {
    checker.spend(10 * (own.len() + listed.len()))?;
    if own.iter().sorted_unstable().eq(listed.iter().sorted_unstable()) {
        return Ok(true);
    }
    Ok(checker.system(own)? == checker.system(listed)?)
}
