//! Derivations that may be worth adding as rules (Nagele, Felgenhauer, Middeldorp 2015).
//!
//! A shortcut lets one step do what took several, which is what the criteria that count steps
//! need. A rule that goes further may also make the original redundant.

use itertools::Itertools;

use crate::engine::{Attempt, Context};
use crate::proof::closing::CriticalPeak;
use crate::proof::{Conversion, Direction, Step};
use crate::rewrite::{
    Reducts, Rewriter, branches, halves, instantiate, join_smallest_first, peaks, root_step, unify,
};
use crate::term::{Occurrences, Rule, Term};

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
        let rewriter = Rewriter::new(context.terms, rules);
        let search = Shortcuts { rules, rewriter, limit };
        match (self, other) {
            (Self::Joins, _) => Ok(search
                .joined_peaks(context)?
                .into_iter()
                .flat_map(|(_, halves)| halves)
                .collect()),
            (Self::Peaks, _) => search.through_peaks(context),
            (Self::NormalRightSides, _) => search.normal_right_sides(context),
            (Self::RewrittenRightSides, _) => search.rewritten_right_sides(context),
            (Self::Narrowings, _) => {
                rules.iter().map(|&rule| narrowings(context, rules, rule)).flatten_ok().collect()
            }
            (Self::Reversals, _) => {
                search.deriving(context, rules.iter().map(|rule| rule.reversed()))
            }
            (Self::MixedJoins, Some(other)) => search.mixed_joins(context, other),
            (Self::OtherSystem, Some(other)) => search.deriving(context, other.iter().copied()),
            (Self::MixedJoins | Self::OtherSystem, None) => Ok(Vec::new()),
        }
    }
}

/// The searches in one system.
struct Shortcuts<'a> {
    rules: &'a [Rule],
    rewriter: Rewriter,
    limit: usize,
}

impl Shortcuts<'_> {
    /// Each critical peak that is seen to join, with the halves of its valley.
    fn joined_peaks(&self, context: &mut Context) -> Attempt<Vec<(CriticalPeak, [Conversion; 2])>> {
        let mut joined = Vec::new();
        for peak in peaks(context, self.rules, self.rules)? {
            context.check()?;
            if let Ok(valley) =
                join_smallest_first(context, [&self.rewriter; 2], peak.ends(), self.limit)
            {
                joined.push((peak, halves(valley)));
            }
        }
        Ok(joined)
    }

    fn through_peaks(&self, context: &mut Context) -> Attempt<Vec<Conversion>> {
        let joined = self.joined_peaks(context)?;
        let shorter_way = |(peak, halves): (CriticalPeak, [Conversion; 2])| {
            let sides = branches(&peak).into_iter().zip(halves);
            sides.map(|(top, half)| top.then(half)).min_by_key(|way| way.steps.len())
        };
        Ok(joined.into_iter().filter_map(shorter_way).collect())
    }

    fn mixed_joins(&self, context: &mut Context, other: &[Rule]) -> Attempt<Vec<Conversion>> {
        let theirs = Rewriter::new(context.terms, other);
        // The result of their step comes first, and goes on by our rules.
        let below = peaks(context, other, self.rules)?.into_iter().map(|it| [it.left, it.right]);
        let above = peaks(context, self.rules, other)?.into_iter().map(|it| [it.right, it.left]);
        let mut found = Vec::new();
        for ends in below.chain(above) {
            context.check()?;
            let valley = join_smallest_first(context, [&self.rewriter, &theirs], ends, self.limit);
            if let Ok([ours, _]) = valley.map(halves) {
                found.push(ours);
            }
        }
        Ok(found)
    }

    /// The derivations of those `wanted` rules for which one is found.
    fn deriving(
        &self,
        context: &mut Context,
        wanted: impl Iterator<Item = Rule>,
    ) -> Attempt<Vec<Conversion>> {
        let mut found = Vec::new();
        for rule in wanted {
            let reducts = Reducts::smallest(context, &self.rewriter, rule.lhs, self.limit)?;
            if reducts.contains(rule.rhs) {
                found.push(reducts.derivation(rule.rhs));
            }
        }
        Ok(found)
    }

    fn rewritten_right_sides(&self, context: &mut Context) -> Attempt<Vec<Conversion>> {
        let mut found = Vec::new();
        for &rule in self.rules {
            for step in self.rewriter.steps(context, rule.rhs)? {
                found.push(root_step(rule).then(Conversion { start: rule.rhs, steps: vec![step] }));
            }
        }
        Ok(found)
    }

    fn normal_right_sides(&self, context: &mut Context) -> Attempt<Vec<Conversion>> {
        let mut found = Vec::new();
        for &rule in self.rules {
            let reducts = Reducts::smallest(context, &self.rewriter, rule.rhs, self.limit)?;
            let terms = &*context.terms;
            let cost = |&term: &Term| (!self.rewriter.is_normal(terms, term), terms.size(term));
            let best = reducts.found().iter().copied().min_by_key(cost).unwrap_or(rule.rhs);
            found.push(root_step(rule).then(reducts.derivation(best)));
        }
        Ok(found)
    }
}

fn narrowings(context: &mut Context, rules: &[Rule], first: Rule) -> Attempt<Vec<Conversion>> {
    let mut found = Vec::new();
    let mut occurrences = Occurrences::of(first.rhs);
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
