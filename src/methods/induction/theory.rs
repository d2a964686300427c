//! The kept rules, the constructors of their ground normal forms, and case splits on those.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::proof::induction::{Cases, Defined, GroundJoin, Reducible, Split};
use crate::rewrite::{Rewriter, Universe, application, join, peaks};
use crate::term::{Rule, Sort, Substitution, Symbol, Term, Terms, Variable};

/// So many splits may follow each other to show that a term is reducible.
const DEPTH: u32 = 12;
/// The terms in the search for a valley. Each case has one, and the cases become more as well.
const VALLEY: Bound = Bound::new(50).times(2);
/// The splits in a row to join a critical pair. Each multiplies the cases.
const JOIN_DEPTH: Bound = Bound::new(4).plus(1);

/// Two terms whose variables stand for ground normal forms.
#[derive(Clone, Debug)]
pub(super) struct Case {
    pub(super) sides: [Term; 2],
    /// What the variables of the first case have become. These are assumed to be normal.
    pub(super) values: Substitution,
    pub(super) sorts: BTreeMap<Variable, Sort>,
}

pub(super) struct KeptRules<'a> {
    pub(super) universe: &'a Universe,
    pub(super) kept: &'a [Rule],
    pub(super) rewriter: Rewriter,
    pub(super) defined: Vec<Defined>,
    symbols: Vec<Symbol>,
}

impl<'a> KeptRules<'a> {
    /// Takes all roots of left sides as defined, and drops those that are not until all are.
    pub(super) fn new(
        context: &mut Context,
        universe: &'a Universe,
        kept: &'a [Rule],
    ) -> Attempt<Self> {
        let symbols =
            kept.iter().filter_map(|rule| context.terms.root(rule.lhs)).unique().collect();
        let rewriter = Rewriter::new(context.terms, kept);
        let mut this = Self { universe, kept, rewriter, defined: Vec::new(), symbols };
        while let Some(&symbol) = this.symbols.get(this.defined.len()) {
            let term = application(context.terms, symbol, Variable::new(0));
            if let Some(cases) = this.reduce(context, term)? {
                this.defined.push(Defined { term, cases });
            } else {
                this.symbols.retain(|&other| other != symbol);
                this.defined.clear();
            }
        }
        Ok(this)
    }

    pub(super) fn constructors(&self, sort: Sort) -> impl Iterator<Item = Symbol> {
        self.universe.roots(sort).iter().copied().filter(|symbol| !self.symbols.contains(symbol))
    }

    /// Whether every ground instance of `term` is seen to be reducible.
    pub(super) fn always_reduces(&self, context: &mut Context, term: Term) -> Attempt<bool> {
        let defined = context.terms.symbols([term]).iter().any(|it| self.symbols.contains(it));
        Ok(defined || self.reduce(context, term)?.is_some())
    }

    fn reduce(&self, context: &mut Context, term: Term) -> Attempt<Option<Cases>> {
        let values = Substitution::from_iter([(Variable::new(0), term)]);
        let case = Case { values, ..self.whole(context.terms, [term; 2]) };
        self.exhaust(context, &case, DEPTH, &|_, _| Ok(None))
    }

    /// The case that covers all ground instances of two terms of one sort.
    pub(super) fn whole(&self, terms: &mut Terms, sides: [Term; 2]) -> Case {
        let mut sorts = BTreeMap::new();
        let roots = sides.iter().filter_map(|&side| terms.root(side));
        let tops = roots.flat_map(|root| {
            sides.map(|side| (self.universe.result(terms.signature(), root), side))
        });
        for (sort, term) in self.universe.arguments(terms, &sides).chain(tops) {
            sorts.extend(terms.as_variable(term).map(|variable| (variable, sort)));
        }
        Case { sides, values: sorts.keys().map(|&it| (it, terms.variable(it))).collect(), sorts }
    }

    /// The reason why `case` cannot arise, if there is a plain one.
    pub(super) fn absurd(&self, terms: &Terms, case: &Case) -> Option<Cases> {
        if case.values.iter().any(|(_, value)| !self.rewriter.is_normal(terms, value)) {
            return Some(Cases::Reducible(Reducible {}));
        }
        let (&variable, _) =
            case.sorts.iter().find(|it| self.constructors(*it.1).next().is_none())?;
        Some(Cases::Split(Split { variable, branches: Vec::new() }))
    }

    /// Splits on `variable`, if `solve` succeeds in each branch.
    pub(super) fn split(
        &self,
        context: &mut Context,
        case: &Case,
        variable: Variable,
        mut solve: impl FnMut(&mut Context, &Case) -> Attempt<Option<Cases>>,
    ) -> Attempt<Option<Cases>> {
        let first = *case.sorts.keys().max().unwrap_or(&variable) + 1;
        let mut branches = Vec::new();
        for symbol in self.constructors(case.sorts[&variable]) {
            context.check()?;
            let terms = &mut *context.terms;
            let mut sorts = case.sorts.clone();
            let term = application(terms, symbol, first);
            let signature = terms.signature();
            sorts.remove(&variable);
            let slot = |place| (first + place, self.universe.slot(signature, symbol, place));
            sorts.extend((0..signature.arity(symbol)).map(slot));
            let value = Substitution::from_iter([(variable, term)]);
            let sides = case.sides.map(|side| terms.substitute(side, &value));
            let values =
                case.values.iter().map(|(x, old)| (x, terms.substitute(old, &value))).collect();
            let Some(cases) = solve(context, &Case { sides, values, sorts })? else {
                return Ok(None);
            };
            branches.push((term, cases));
        }
        Ok(Some(Cases::Split(Split { variable, branches })))
    }

    /// The variables that keep a rule from applying in `roots`, outermost first.
    pub(super) fn blocking(&self, terms: &Terms, roots: [Term; 2]) -> Vec<Variable> {
        let parts = terms.subterms(roots).into_iter().rev().filter(|&it| !terms.is_variable(it));
        let found = parts.cartesian_product(self.kept).filter_map(|(part, rule)| {
            (terms.head(part) == terms.head(rule.lhs)).then(|| in_the_way(terms, rule.lhs, part))?
        });
        found.flatten().unique().collect()
    }

    /// Splits until each case is absurd or closed by `close`. `close` also sees the others.
    fn exhaust(
        &self,
        context: &mut Context,
        case: &Case,
        depth: u32,
        close: &dyn Fn(&mut Context, &Case) -> Attempt<Option<Cases>>,
    ) -> Attempt<Option<Cases>> {
        context.check()?;
        if let Some(cases) = self.absurd(context.terms, case) {
            return Ok(Some(cases));
        }
        let closed = close(context, case)?;
        if closed.is_some() || depth == 0 {
            return Ok(closed);
        }
        let mut normal = case.sides;
        for side in &mut normal {
            *side = self.rewriter.normalize(context, *side, 20).map_or(*side, |it| it.end());
        }
        let first = self.blocking(context.terms, normal).first().copied();
        // A variable that blocks nothing may still have just one value.
        let Some(variable) = first.or_else(|| context.terms.variables(normal).first().copied())
        else {
            return Ok(None);
        };
        self.split(context, case, variable, |context, case| {
            self.exhaust(context, case, depth - 1, close)
        })
    }

    /// Joins each critical pair in every case.
    pub(super) fn join_peaks(&self, context: &mut Context) -> Attempt<Vec<GroundJoin>> {
        let close = |context: &mut Context, case: &Case| {
            let valley = join(context, [&self.rewriter; 2], case.sides, VALLEY.at(context.effort));
            context.check().map(|()| valley.ok().map(Cases::Steps))
        };
        let mut joins: Vec<GroundJoin> = Vec::new();
        for peak in peaks(context, self.kept, self.kept)? {
            let (source, left, right) = (peak.source, peak.left, peak.right);
            let mirrored =
                |it: &GroundJoin| (it.source, it.right, it.left) == (source, left, right);
            if left != right && !joins.iter().any(mirrored) {
                let case = Case { sides: [left, right], ..self.whole(context.terms, [source; 2]) };
                let cases =
                    self.exhaust(context, &case, JOIN_DEPTH.at(context.effort) as u32, &close)?;
                joins.push(GroundJoin {
                    source,
                    left,
                    right,
                    cases: cases.ok_or(GaveUp::Exhausted)?,
                });
            }
        }
        Ok(joins)
    }
}

/// The variables of `term` where `pattern` has a symbol, unless two symbols differ.
fn in_the_way(terms: &Terms, pattern: Term, term: Term) -> Option<Vec<Variable>> {
    let mut pending = vec![(pattern, term)];
    let mut found = Vec::new();
    while let Some((pattern, term)) = pending.pop() {
        match (terms.root(pattern), terms.as_variable(term)) {
            (None, _) => {}
            (_, Some(variable)) => found.push(variable),
            (root, _) if root != terms.root(term) => return None,
            _ => {
                let below = terms.arguments(pattern).iter().zip(terms.arguments(term));
                pending.extend(below.rev().map(|(&pattern, &term)| (pattern, term)));
            }
        }
    }
    Some(found)
}
