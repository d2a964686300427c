//! Derivations that may be worth adding as rules (Nagele, Felgenhauer, Middeldorp 2015).
//!
//! A shortcut lets one step do what took several, which is what the criteria that count steps
//! need. A rule that goes further may also make the original redundant.

use crate::engine::{Attempt, Context};
use crate::proof::{Conversion, Direction, Step};
use crate::rewrite::lemmas::{instantiate, root_step};
use crate::rewrite::neighbourhood::{Neighbourhood, meet};
use crate::rewrite::{Rewriter, peaks, unify};
use crate::term::{Occurrences, Rule};

/// Where the derivations come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    /// The two halves of a valley that joins a critical pair.
    Joins,
    /// From the top of a critical peak to the bottom of its valley.
    Peaks,
    /// A rule, and then its right side rewritten to a normal form or a smallest reduct.
    NormalRightSides,
    /// A rule, and then one more step.
    RewrittenRightSides,
    /// An instance of a rule, and then a step that the instance makes possible.
    Narrowings,
    /// From the right side of a rule back to its left side.
    Reversals,
    /// For commutation: this system's half of a valley that joins a critical pair of the two.
    MixedJoins,
    /// For commutation: from the left side of a rule of the other system to its right side.
    OtherSystem,
}

impl Source {
    /// Derivations by `rules`, which are to commute with `other` if there is one.
    /// Each search looks at about `limit` terms.
    pub(super) fn derivations(
        self,
        context: &mut Context,
        rules: &[Rule],
        other: Option<&[Rule]>,
        limit: usize,
    ) -> Attempt<Vec<Conversion>> {
        let (rewriter, mut found) = (Rewriter::new(context.terms, rules), Vec::new());
        match self {
            Self::Joins | Self::Peaks => {
                for peak in peaks(context, rules, rules)? {
                    context.check()?;
                    let ends = [peak.left, peak.right];
                    let Ok(valley) = meet(context, [&rewriter; 2], ends, limit) else { continue };
                    let (halves, branches) = (halves(valley), peak.branches());
                    let whole =
                        branches.into_iter().zip(halves.clone()).map(|(top, it)| top.then(it));
                    match self {
                        Self::Joins => found.extend(halves),
                        _ => found.extend(whole.min_by_key(|derivation| derivation.steps.len())),
                    }
                }
            }
            Self::MixedJoins => {
                let Some(other) = other else { return Ok(found) };
                let theirs = Rewriter::new(context.terms, other);
                // The result of their step comes first, and goes on by our rules.
                let below = peaks(context, other, rules)?.into_iter().map(|it| [it.left, it.right]);
                let above = peaks(context, rules, other)?.into_iter().map(|it| [it.right, it.left]);
                for ends in below.chain(above) {
                    context.check()?;
                    if let Ok([ours, _]) =
                        meet(context, [&rewriter, &theirs], ends, limit).map(halves)
                    {
                        found.push(ours);
                    }
                }
            }
            Self::OtherSystem | Self::Reversals => {
                let wanted = match self {
                    Self::Reversals => rules.iter().map(|rule| rule.reversed()).collect(),
                    _ => other.unwrap_or_default().to_vec(),
                };
                for rule in wanted {
                    let reducts = Neighbourhood::of(context, &rewriter, rule.lhs, limit)?;
                    found.extend(reducts.contains(rule.rhs).then(|| reducts.derivation(rule.rhs)));
                }
            }
            Self::RewrittenRightSides => {
                for &rule in rules {
                    for step in rewriter.steps(context, rule.rhs)? {
                        let next = Conversion { start: rule.rhs, steps: vec![step] };
                        found.push(root_step(rule).then(next));
                    }
                }
            }
            Self::Narrowings => {
                for &rule in rules {
                    found.extend(narrowings(context, rules, rule)?);
                }
            }
            Self::NormalRightSides => {
                for &rule in rules {
                    let reducts = Neighbourhood::of(context, &rewriter, rule.rhs, limit)?;
                    let terms = &*context.terms;
                    let cost = |term: &&_| (!rewriter.is_normal(terms, **term), terms.size(**term));
                    let best = reducts.found.iter().min_by_key(cost);
                    found.extend(best.map(|&best| root_step(rule).then(reducts.derivation(best))));
                }
            }
        }
        Ok(found)
    }
}

/// The derivations from both ends of a valley to its bottom.
fn halves(mut valley: Conversion) -> [Conversion; 2] {
    let bottom = valley.steps.partition_point(|step| step.direction == Direction::Forward);
    let steps = valley.steps.split_off(bottom);
    let rising = Conversion { start: valley.end(), steps };
    [valley, rising.reversed()]
}

fn narrowings(context: &mut Context, rules: &[Rule], first: Rule) -> Attempt<Vec<Conversion>> {
    let (mut found, mut occurrences) = (Vec::new(), Occurrences::of(first.rhs));
    let fresh = context.terms.variable_above([first.lhs]);
    while let Some(subterm) = occurrences.next(context.terms) {
        context.check()?;
        let terms = &mut *context.terms;
        for &rule in rules {
            if terms.head(rule.lhs) != terms.head(subterm) {
                continue;
            }
            let copy = rule.renamed_from(terms, fresh);
            let Some(unifier) = unify(terms, copy.lhs, subterm) else { continue };
            let position = occurrences.position().clone();
            let result = terms.replace(first.rhs, &position, copy.rhs).expect("its own position");
            let mut both = root_step(first);
            both.steps.push(Step { direction: Direction::Forward, result, position, rule });
            found.push(instantiate(terms, &both, &unifier));
        }
    }
    Ok(found)
}
