//! The sorts that a proof gives to the symbols.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::{Checked, Checker, ensure, refuse};
use crate::proof::transform::Typing;
use crate::term::{Rule, Symbol, Term};

pub(in crate::check) struct Sorts<'a> {
    types: FxHashMap<Symbol, &'a Typing>,
    order: FxHashSet<(u32, u32)>,
    /// The sorts that have a larger one.
    smaller: FxHashSet<u32>,
}

impl<'a> Sorts<'a> {
    pub(in crate::check) fn new(listed: &'a [Typing], order: &[(u32, u32)]) -> Checked<Self> {
        let types: FxHashMap<_, _> = listed.iter().map(|typing| (typing.symbol, typing)).collect();
        ensure!(types.len() == listed.len(), "sorts: a symbol has two types");
        let smaller = order.iter().map(|&(_, below)| below).collect();
        Ok(Self { types, order: order.iter().copied().collect(), smaller })
    }

    /// The sort of a well-sorted rule, and whether its right side is strict and, if it is a
    /// variable, of a maximal sort.
    pub(in crate::check) fn of_rule(
        &self,
        checker: &mut Checker,
        rule: Rule,
    ) -> Checked<(u32, bool)> {
        let sort = self.typing(checker, rule.lhs)?.result;
        let (left, mut right) = (self.places(checker, rule.lhs)?, self.places(checker, rule.rhs)?);
        right.push((sort, rule.rhs));
        let is_variable = |term: Term| checker.terms.is_variable(term);
        let variables: FxHashMap<Term, u32> =
            left.iter().filter(|it| is_variable(it.1)).map(|&(place, x)| (x, place)).collect();
        let mut strict = !(is_variable(rule.rhs) && self.smaller.contains(&sort));
        for (index, &(place, term)) in left.iter().chain(&right).enumerate() {
            let actual = match variables.get(&term) {
                Some(&sort) => sort,
                None => self.typing(checker, term)?.result,
            };
            let exact = index < left.len() && is_variable(term);
            ensure!(
                place == actual || !exact && self.order.contains(&(place, actual)),
                "sorts: {} is not well sorted",
                checker.terms.show_rule(rule)
            );
            strict &= place == actual || !is_variable(term);
        }
        Ok((sort, strict))
    }

    /// Each argument in `root`, after the sort of its place.
    pub(in crate::check) fn places(
        &self,
        checker: &mut Checker,
        root: Term,
    ) -> Checked<Vec<(u32, Term)>> {
        let mut places = Vec::new();
        for term in checker.terms.subterms([root]) {
            checker.spend(10 + checker.terms.arguments(term).len())?;
            if !checker.terms.is_variable(term) {
                let sorts = self.typing(checker, term)?.arguments.iter().copied();
                places.extend(sorts.zip(checker.terms.arguments(term).iter().copied()));
            }
        }
        Ok(places)
    }

    fn typing(&self, checker: &Checker, term: Term) -> Checked<&Typing> {
        let terms = &checker.terms;
        match terms.root(term).and_then(|symbol| self.types.get(&symbol)) {
            Some(typing) if typing.arguments.len() == terms.arguments(term).len() => Ok(typing),
            _ => refuse!("sorts: {} has no type of its arity", terms.head_name(term)),
        }
    }
}
