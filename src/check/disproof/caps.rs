//! `tcap`, and the usable rules that rest on it (Zankl, Felgenhauer, Middeldorp 2011; Aoto 2013).
//!
//! A cap is a term with holes, all written as one variable and filled independently.
//! Invariant: each reduct of each instance of a term fills the holes of its cap.

use rustc_hash::FxHashMap;

use crate::check::{Checked, Checker, ensure};
use crate::goal::Ends;
use crate::proof::disproof::{Caps, UsableRules};
use crate::term::{Rule, Term, Variable};

pub(super) fn caps(checker: &mut Checker, ends: Ends, claimed: &Caps) -> Checked {
    let mut caps = Vec::new();
    for ((end, rules), claim) in ends.sides().into_iter().zip([claimed.left, claimed.right]) {
        let cap = analyse(checker, rules, vec![end])?.0[&end];
        ensure!(
            checker.terms.canonical([claim]) == [cap],
            "caps: the cap of {} is {}",
            checker.terms.show(end),
            checker.terms.show(cap)
        );
        caps.push(cap);
    }
    ensure!(!overlap(checker, caps[0], caps[1])?, "caps: some term fills both");
    Ok(())
}

/// The listed rules must include each that might apply in the end, or in a listed right side.
pub(super) fn usable_rules(checker: &mut Checker, ends: Ends, step: &UsableRules) -> Checked {
    for ((end, rules), listed) in ends.sides().into_iter().zip([&step.left, &step.right]) {
        let system = checker.system(listed)?;
        let roots = listed.iter().map(|rule| rule.rhs).chain([end]).collect();
        for rule in analyse(checker, rules, roots)?.1 {
            let present = checker.contains(&system, rule)?;
            ensure!(present, "usable-rules: {} is missing", checker.terms.show_rule(rule));
        }
    }
    checker.apart(Ends { terms: ends.terms, systems: [&step.left, &step.right] }, &step.reason)
}

/// The cap of each subterm of `roots`, and the rules that might come to apply at one.
fn analyse(
    checker: &mut Checker,
    rules: &[Rule],
    roots: Vec<Term>,
) -> Checked<(FxHashMap<Term, Term>, Vec<Rule>)> {
    let hole = checker.terms.variable(Variable::new(0));
    let mut caps = FxHashMap::default();
    let mut applies = vec![false; rules.len()];
    for term in checker.terms.subterms(roots) {
        checker.spend(10)?;
        if checker.terms.is_variable(term) {
            caps.insert(term, hole);
            continue;
        }
        let below: Vec<Term> = checker.terms.arguments(term).iter().map(|it| caps[it]).collect();
        let top = checker.terms.rebuild(term, &below);
        caps.insert(term, top);
        for (rule, applies) in rules.iter().zip(&mut applies) {
            if might_match(checker, rule.lhs, top)? {
                caps.insert(term, hole);
                *applies = true;
            }
        }
    }
    Ok((caps, rules.iter().zip(applies).filter_map(|(&rule, it)| it.then_some(rule)).collect()))
}

/// Whether an instance of `pattern` might fill `cap`.
fn might_match(checker: &mut Checker, pattern: Term, cap: Term) -> Checked<bool> {
    let Some(facing) = facing(checker, pattern, cap)? else { return Ok(false) };
    for (index, &(variable, part)) in facing.iter().enumerate() {
        checker.spend(index)?;
        for &(_, other) in facing[..index].iter().filter(|earlier| earlier.0 == variable) {
            if !overlap(checker, part, other)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Whether some term fills both caps.
fn overlap(checker: &mut Checker, first: Term, second: Term) -> Checked<bool> {
    Ok(facing(checker, first, second)?.is_some())
}

/// Each variable occurrence of `pattern` with the part of `cap` at its place, unless two symbols clash.
fn facing(checker: &mut Checker, pattern: Term, cap: Term) -> Checked<Option<Vec<(Term, Term)>>> {
    let mut pending = vec![(pattern, cap)];
    let mut facing = Vec::new();
    while let Some((pattern, cap)) = pending.pop() {
        checker.spend(2)?;
        let terms = &checker.terms;
        match (terms.root(pattern), terms.root(cap)) {
            (_, None) => {}
            (None, _) => facing.push((pattern, cap)),
            (f, g) if f != g => return Ok(None),
            _ => pending.extend(
                terms.arguments(pattern).iter().copied().zip(terms.arguments(cap).iter().copied()),
            ),
        }
    }
    Ok(Some(facing))
}
