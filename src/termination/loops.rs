//! A search for loops. One refutes termination, and spares the search for an order.
//!
//! If t rewrites to a term that contains an instance of t, the same steps apply
//! again and again. That refutes relative termination if one of them is strict,
//! or if each round leaves behind a new place for a strict step.
//!
//! Derivations grow from the rules by narrowing their ends, the smallest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::engine::{Attempt, Bound, Context, GaveUp, Recollections, Spelling};
use crate::proof::Conversion;
use crate::proof::closing::Redex;
use crate::proof::termination::Loop;
use crate::rewrite::{Narrower, Narrowing, Rewriter, contract, matches, unify};
use crate::term::{Occurrences, Position, Rule, Substitution, Term, Terms, Variable};

/// Larger terms are not looked at. So a derivation has fewer than twice as many variables.
const MAX_SIZE: usize = 200;
/// The factor on the derivations that are extended, where a loop only spares other work.
const BRIEFLY: Bound = Bound::new(1).times(2).until(6);
/// The same where a loop is the answer.
const THOROUGHLY: Bound = Bound::new(4).times(4).until(10);

/// `start` rewrites to `end`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Derivation {
    size: Reverse<usize>,
    start: Term,
    end: Term,
    has_strict_step: bool,
    redexes: Vec<Redex>,
}

/// The steps from `start` by `redexes` lead to a term with an instance of `start` at `position`.
struct Recurrence {
    start: Term,
    redexes: Vec<Redex>,
    position: Position,
}

/// What a brief search has found. Each turn asks about much the same rules again.
enum Finding {
    /// The places of its rules, the strict ones first.
    Loop(Vec<usize>),
    /// None was found with this factor.
    NoLoop(usize),
}

type Findings = Recollections<Spelling, Finding>;

/// The rules of a loop, if `strict` is soon found not to terminate relative to `weak`.
pub(crate) fn find_loop(
    context: &mut Context,
    strict: &[Rule],
    weak: &[Rule],
) -> Option<Vec<Rule>> {
    if let Some(&improper) = strict.iter().find(|rule| !rule.is_well_formed(context.terms)) {
        return Some(vec![improper]);
    }
    let (factor, rules) = (BRIEFLY.at(context.effort), [strict, weak].concat());
    let key = Spelling::of(context.terms, &[strict, weak]);
    match key.as_ref().and_then(|key| context.memo.table::<Findings>().get(key)) {
        Some(Finding::Loop(places)) => return Some(places.iter().map(|&it| rules[it]).collect()),
        Some(&Finding::NoLoop(tried)) if tried >= factor => return None,
        _ => {}
    }
    let place = |redex: &Redex| rules.iter().position(|&rule| rule == redex.rule);
    let finding =
        context.with_share(0.4, |context| match search(context, strict, weak, factor) {
            Ok(found) => Some(Finding::Loop(found.redexes.iter().filter_map(place).collect())),
            Err(GaveUp::Hopeless) => Some(Finding::NoLoop(usize::MAX)),
            // If the budget ended the search, nothing was learnt.
            Err(_) => context.check().ok().map(|()| Finding::NoLoop(factor)),
        })?;
    let culprits = match &finding {
        Finding::Loop(places) => Some(places.iter().map(|&place| rules[place]).collect()),
        Finding::NoLoop(_) => None,
    };
    if let Some(key) = key {
        context.memo.table::<Findings>().keep(key.bytes(), key, finding);
    }
    culprits
}

/// A loop of well-formed rules, step by step.
pub(crate) fn derive_loop(context: &mut Context, rules: &[Rule]) -> Attempt<Loop> {
    let factor = THOROUGHLY.at(context.effort);
    let Recurrence { start, redexes, position } = search(context, rules, &[], factor)?;
    let mut derivation = Conversion::at(start);
    for redex in redexes {
        let step = contract(context.terms, derivation.end(), &[redex]);
        derivation = derivation.then(step);
    }
    Ok(Loop { derivation, position })
}

fn search(
    context: &mut Context,
    strict: &[Rule],
    weak: &[Rule],
    factor: usize,
) -> Attempt<Recurrence> {
    let is_small =
        |terms: &Terms, sides: [Term; 2]| sides.iter().all(|&it| terms.size(it) <= MAX_SIZE);
    let mut fresh = Vec::new();
    let mut patterns = Vec::new();
    for (index, &rule) in strict.iter().chain(weak).enumerate() {
        context.check()?;
        if !context.terms.is_variable(rule.lhs) && is_small(context.terms, rule.sides()) {
            let copy = rule.renamed_from(context.terms, Variable::new(2 * MAX_SIZE));
            patterns.push((copy.lhs, (index < strict.len(), rule, copy.rhs)));
            fresh.push((
                rule.sides(),
                index < strict.len(),
                vec![Redex { position: Position::root(), rule }],
            ));
        }
    }
    let rewriter = Rewriter::new(context.terms, strict);
    let narrower = Narrower::new(context.terms, patterns);
    let mut open = BinaryHeap::new();
    let mut seen = FxHashSet::default();
    for _ in 0..(10 + 4 * fresh.len().min(100)) * factor {
        for (ends, has_strict_step, redexes) in fresh.drain(..) {
            context.check()?;
            let terms = &mut *context.terms;
            let [start, end] = terms.canonical(ends);
            if is_small(terms, ends) && seen.insert((start, end, has_strict_step)) {
                if let Some((start, position)) =
                    recurs(terms, &rewriter, start, end, has_strict_step)
                {
                    return Ok(Recurrence { start, redexes, position });
                }
                let size = Reverse(terms.size(start) + terms.size(end));
                open.push(Derivation { size, start, end, has_strict_step, redexes });
            }
        }
        let old = open.pop().ok_or(GaveUp::Hopeless)?;
        for Narrowing { position, unifier, value } in narrower.anywhere(context, old.end)? {
            context.check()?;
            let (is_strict, rule, contractum) = value;
            let terms = &mut *context.terms;
            let end = terms.replace(old.end, &position, contractum);
            let ends = [old.start, end.expect("the position is the term's own")];
            let ends = ends.map(|it| terms.substitute(it, &unifier));
            let redexes = [&old.redexes[..], &[Redex { position, rule }]].concat();
            fresh.push((ends, old.has_strict_step || is_strict, redexes));
        }
    }
    Err(GaveUp::Exhausted)
}

/// If the steps from `start` to `end` can be repeated with ever more strict steps: the instance of
/// `start` from which they can, and the position where it comes back.
fn recurs(
    terms: &mut Terms,
    strict: &Rewriter,
    start: Term,
    end: Term,
    counts: bool,
) -> Option<(Term, Position)> {
    let mut occurrences = Occurrences::of(end);
    while let Some(subterm) = occurrences.next(terms) {
        if terms.head(subterm) != terms.head(start) {
            continue;
        }
        let position = occurrences.position();
        if let Some(matcher) = matches(terms, start, subterm) {
            if counts || leaves_work(terms, strict, end, position, &matcher) {
                return Some((start, position.clone()));
            }
        } else if counts && let Some(unifier) = unify(terms, start, subterm) {
            return Some((terms.substitute(start, &unifier), position.clone()));
        }
    }
    None
}

/// Whether, beside `hole`, there is a strict redex or a variable that the loop keeps.
fn leaves_work(
    terms: &Terms,
    strict: &Rewriter,
    term: Term,
    hole: &Position,
    matcher: &Substitution,
) -> bool {
    let mut occurrences = Occurrences::of(term);
    while let Some(subterm) = occurrences.next(terms) {
        let kept = |x| matcher.get(x).is_some_and(|value| terms.variables([value]).contains(&x));
        if occurrences.position().is_parallel_to(hole)
            && (terms.as_variable(subterm).is_some_and(kept)
                || strict.redexes(terms, subterm).next().is_some())
        {
            return true;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::find_loop;
    use crate::term::meter;
    use crate::testing::{context, problem};

    #[test]
    fn a_search_is_made_again_only_with_more_effort_or_after_it_was_cut_short() {
        for (rules, loops) in
            [("k -> m; f(x) -> g(x); g(a) -> f(a)", true), ("f(s(x)) -> f(x)", false)]
        {
            let mut problem = problem(rules);
            let rules = &problem.contents.systems()[0];
            let context = &mut context(&mut problem.terms, 0);
            assert_eq!(context.with_ticks(1, |it| find_loop(it, rules, &[])), None);
            let [(first, ticks), (again, fewer), (harder, last)] = [0, 0, 1].map(|effort| {
                let start = meter::reading();
                let found = context.with_effort(effort, |it| find_loop(it, rules, &[]));
                (found, meter::reading() - start)
            });
            assert_eq!(first, loops.then(|| vec![rules[2], rules[1]]));
            assert_eq!([&again, &harder], [&first; 2]);
            assert!(3 * fewer < ticks && (last == fewer) == loops, "{ticks}, {fewer}, {last}");
        }
    }
}
