//! The rules of a conditional system by the root of their left side, and its active positions.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::engine::{Attempt, Context, require};
use crate::goal::ConditionalSystem;
use crate::rewrite::{MAX_SIZE, unify};
use crate::term::{ConditionalRule, Position, Symbol, Term, Terms};

pub(crate) struct ConditionalRules<'a> {
    pub(crate) system: ConditionalSystem<'a>,
    by_root: FxHashMap<Symbol, Vec<&'a ConditionalRule>>,
    /// The roots of left sides, in the order of the rules.
    pub(crate) defined: Vec<Symbol>,
}

impl<'a> ConditionalRules<'a> {
    pub(crate) fn new(terms: &Terms, system: ConditionalSystem<'a>) -> Self {
        let mut this = Self { system, by_root: FxHashMap::default(), defined: Vec::new() };
        for rule in system.rules {
            let Some(root) = terms.root(rule.lhs) else { continue };
            let group = this.by_root.entry(root).or_default();
            if group.is_empty() {
                this.defined.push(root);
            }
            group.push(rule);
        }
        this
    }

    /// The rules whose left side has the root of `term`.
    pub(crate) fn for_root(&self, terms: &Terms, term: Term) -> &[&'a ConditionalRule] {
        terms.root(term).and_then(|root| self.by_root.get(&root)).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn is_defined(&self, terms: &Terms, term: Term) -> bool {
        !self.for_root(terms, term).is_empty()
    }

    pub(crate) fn is_constructor_term(&self, terms: &Terms, term: Term) -> bool {
        terms.subterms([term]).into_iter().all(|subterm| !self.is_defined(terms, subterm))
    }

    /// Whether no subterm but a variable unifies with a left side. Such a term is normal under
    /// every substitution of normal forms.
    pub(crate) fn is_strongly_irreducible(&self, terms: &mut Terms, term: Term) -> bool {
        let first = terms.variable_above([term]);
        terms.subterms([term]).into_iter().all(|subterm| {
            self.for_root(terms, subterm).iter().all(|rule| {
                let renaming = terms.renaming([rule.lhs], first);
                let lhs = terms.substitute(rule.lhs, &renaming);
                unify(terms, lhs, subterm).is_none()
            })
        })
    }

    /// Whether constructors show that no instance of a source rewrites to one of its target.
    pub(crate) fn clash(&self, terms: &Terms, pairs: impl Iterator<Item = (Term, Term)>) -> bool {
        let mut pending: SmallVec<[_; 16]> = pairs.collect();
        while let Some((source, target)) = pending.pop() {
            let is_open = terms.is_variable(source) || self.is_defined(terms, source);
            if source == target || is_open || terms.is_variable(target) {
                continue;
            }
            if terms.root(source) != terms.root(target) {
                return true;
            }
            pending.extend(argument_pairs(terms, source, target));
        }
        false
    }
}

pub(super) fn argument_pairs(
    terms: &Terms,
    s: Term,
    t: Term,
) -> impl Iterator<Item = (Term, Term)> {
    terms.arguments(s).iter().copied().zip(terms.arguments(t).iter().copied())
}

/// The subterms at active positions, variables included, outermost and leftmost first.
pub(crate) fn active_subterms(
    terms: &Terms,
    system: ConditionalSystem,
    root: Term,
) -> Vec<(Position, Term)> {
    let (mut found, mut pending) = (Vec::new(), vec![(Position::root(), root)]);
    while let Some((position, term)) = pending.pop() {
        for (index, &argument) in terms.arguments(term).iter().enumerate().rev() {
            if terms.root(term).is_some_and(|symbol| system.is_active(symbol, index)) {
                pending.push((position.join(&Position(smallvec![index as u32])), argument));
            }
        }
        found.push((position, term));
    }
    found
}

/// Positions are listed for terms of up to this size, at a cost of size times depth.
pub(crate) const MAX_TERM: usize = MAX_SIZE / 10;

/// Goes on only if the rules, and these other terms, are small enough to search in.
pub(crate) fn require_small_system(
    context: &Context,
    system: ConditionalSystem,
    others: impl IntoIterator<Item = Term>,
) -> Attempt<()> {
    let mut all = system.rules.iter().flat_map(|rule| rule.terms()).chain(others);
    require(all.all(|term| context.terms.size(term) <= MAX_TERM))
}
