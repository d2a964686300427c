//! The terms that a question is about: all terms, or for GCR the well-sorted ground ones.
//!
//! Only GCR minds sorts. Elsewhere, and in a plain signature, everything has the first sort.

use rustc_hash::FxHashMap;

use crate::engine::{Attempt, Context};
use crate::goal::Property;
use crate::term::{Rule, Signature, Sort, Symbol, Term, Terms, Variable};

pub(crate) struct Universe {
    pub(crate) ground: bool,
    /// A smallest term of each sort that has one.
    least: FxHashMap<Sort, Term>,
    /// For GCR, the symbols that are the root of some term, by their sort.
    roots: FxHashMap<Sort, Vec<Symbol>>,
}

impl Universe {
    pub(crate) fn new(property: Property, context: &mut Context) -> Attempt<Self> {
        let mut universe = Self {
            ground: property == Property::Gcr,
            least: FxHashMap::default(),
            roots: FxHashMap::default(),
        };
        if !universe.ground {
            universe.least.insert(Sort::new(0), context.terms.variable(Variable::new(0)));
            return Ok(universe);
        }
        while universe.improve(context)? {}
        Ok(universe)
    }

    /// Applies each symbol to the smallest terms known, and tells whether that gave a smaller one.
    fn improve(&mut self, context: &mut Context) -> Attempt<bool> {
        let mut improved = false;
        self.roots.clear();
        for symbol in context.terms.signature().declared() {
            let arity = context.terms.signature().arity(symbol);
            context.spend(10)?;
            let terms = &mut *context.terms;
            let least = |index| self.least(self.slot(terms.signature(), symbol, index));
            let Some(arguments) = (0..arity).map(least).collect::<Option<Vec<_>>>() else {
                continue;
            };
            let sort = self.result(terms.signature(), symbol);
            let term = terms.apply(symbol, &arguments);
            self.roots.entry(sort).or_default().push(symbol);
            if self.least(sort).is_none_or(|known| terms.size(term) < terms.size(known)) {
                self.least.insert(sort, term);
                improved = true;
            }
            context.spend(arity)?;
        }
        Ok(improved)
    }

    pub(crate) fn least(&self, sort: Sort) -> Option<Term> {
        self.least.get(&sort).copied()
    }

    pub(crate) fn roots(&self, sort: Sort) -> &[Symbol] {
        self.roots.get(&sort).map_or(&[], Vec::as_slice)
    }

    /// The sort of an argument of `symbol`.
    pub(crate) fn slot(&self, signature: &Signature, symbol: Symbol, index: usize) -> Sort {
        let known = signature.types.get(symbol).filter(|_| self.ground);
        known.map_or(Sort::new(0), |known| known.arguments[index])
    }

    pub(crate) fn result(&self, signature: &Signature, symbol: Symbol) -> Sort {
        signature.types.get(symbol).filter(|_| self.ground).map_or(Sort::new(0), |it| it.result)
    }

    /// Whether the rule is well sorted, and has only symbols of these terms.
    pub(crate) fn admits(&self, terms: &Terms, rule: Rule) -> bool {
        let signature = terms.signature();
        let sort = |term| terms.root(term).map(|root| self.result(signature, root));
        let fits = |(slot, argument)| sort(argument).is_none_or(|sort| sort == slot);
        !self.ground
            || terms.symbols(rule.sides()).into_iter().all(|symbol| signature.is_declared(symbol))
                && sort(rule.lhs).is_some_and(|sort| fits((sort, rule.rhs)))
                && self.arguments(terms, &rule.sides()).all(fits)
    }

    /// Whether some term is an instance of `pattern`.
    pub(crate) fn has_instance(&self, terms: &Terms, pattern: Term) -> bool {
        !self.ground
            || self.arguments(terms, &[pattern]).all(|(slot, _)| self.least(slot).is_some())
    }

    /// Every argument in `roots`, with the sort that its place demands.
    pub(crate) fn arguments(
        &self,
        terms: &Terms,
        roots: &[Term],
    ) -> impl Iterator<Item = (Sort, Term)> {
        let above = terms.subterms(roots.iter().copied()).into_iter();
        above.filter_map(|term| Some((terms.root(term)?, term))).flat_map(move |(root, term)| {
            let slots = (0..).map(move |index| self.slot(terms.signature(), root, index));
            terms.arguments(term).iter().zip(slots).map(|(&argument, slot)| (slot, argument))
        })
    }
}
