//! Equations that might help where a proof is stuck, and a test of them on ground terms.

use itertools::{Itertools, iproduct};

use super::definition::scramble;
use super::theory::KeptRules;
use crate::engine::{Attempt, Context};
use crate::term::{Rule, Sort, Substitution, Term, Terms};

/// A conjecture is tested on this many instances.
const TESTS: usize = 24;
/// Tests that take more steps than this say nothing.
const STEPS: usize = 300;
/// The greatest depth of the values in a test.
const DEPTH: usize = 3;

/// Equations from which `left = right` follows for one of these pairs, smallest first: the
/// terms without a context that they share, and with a variable for a subterm that they share.
pub(super) fn conjectures(terms: &mut Terms, lefts: &[Term], rights: &[Term]) -> Vec<Rule> {
    let mut found = Vec::new();
    for (&left, &right) in iproduct!(lefts, rights) {
        let mut next = Some([left, right]);
        while let Some(sides) = next {
            let fresh = terms.variable(terms.variable_above(sides));
            let (mut shared, others) = (terms.subterms([sides[0]]), terms.subterms([sides[1]]));
            shared.retain(|part| others.contains(part) && !terms.is_variable(*part));
            for part in shared {
                found
                    .push(sides.map(|side| terms.map(side, |_, it| (it == part).then_some(fresh))));
            }
            found.push(sides);
            let below = terms.arguments(sides[0]).iter().zip(terms.arguments(sides[1]));
            let different = below.filter(|(s, t)| s != t).map(|(&s, &t)| [s, t]).exactly_one().ok();
            next = different.filter(|_| terms.head(sides[0]) == terms.head(sides[1]));
        }
    }
    found.retain(|sides| !sides.iter().all(|&side| terms.is_variable(side)));
    found.sort_by_key(|sides| terms.size(sides[0]) + terms.size(sides[1]));
    let oriented = found.into_iter().map(|[s, t]| match terms.size(s) < terms.size(t) {
        true => Rule::new(t, s).canonical(terms),
        false => Rule::new(s, t).canonical(terms),
    });
    oriented.unique().collect()
}

/// Whether no test finds ground instances of the sides with different normal forms.
pub(super) fn is_plausible(
    context: &mut Context,
    theory: &KeptRules,
    equation: Rule,
) -> Attempt<bool> {
    let sorts = theory.whole(context.terms, equation.sides()).sorts;
    let mut seed = 0;
    for _ in 0..TESTS {
        let values = sorts.iter().map(|(&variable, &sort)| {
            Some((variable, value(context.terms, theory, sort, DEPTH, &mut seed)?))
        });
        let Some(values) = values.collect::<Option<Substitution>>() else { return Ok(true) };
        let [left, right] = equation.sides().map(|side| {
            let instance = context.terms.substitute(side, &values);
            theory.rewriter.normalize(context, instance, STEPS).map(|steps| steps.end())
        });
        context.check()?;
        if left.is_ok() && right.is_ok() && left != right {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Some small ground term of the sort.
fn value(
    terms: &mut Terms,
    theory: &KeptRules,
    sort: Sort,
    depth: usize,
    seed: &mut usize,
) -> Option<Term> {
    *seed += 1;
    let mut symbols = theory.constructors(sort).collect_vec();
    // Constants are rarer at the top, so that lists and numbers have some length.
    let constant = depth == 0 || scramble((*seed, 0)).is_multiple_of(4);
    symbols.retain(|&symbol| (terms.signature().arity(symbol) == 0) == constant);
    if symbols.is_empty() && depth > 0 {
        return value(terms, theory, sort, depth - 1, seed);
    }
    let Some(&symbol) = symbols.get(scramble((*seed, 1)) % symbols.len().max(1)) else {
        return theory.universe.least(sort);
    };
    let arity = terms.signature().arity(symbol);
    let arguments = (0..arity).map(|place| {
        let sort = theory.universe.slot(terms.signature(), symbol, place);
        value(terms, theory, sort, if arity > 3 { 0 } else { depth - 1 }, seed)
    });
    let arguments = arguments.collect::<Option<Vec<_>>>()?;
    Some(terms.apply(symbol, &arguments))
}
