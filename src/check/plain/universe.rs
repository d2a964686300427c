//! The terms in question: all terms, or for GCR the well-sorted ground terms of the signature.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::Property;
use crate::term::{Rule, Sort, Symbol, SymbolType, Term, Variable};

pub(in crate::check) type Sorts = FxHashMap<Variable, Sort>;

pub(in crate::check) struct Universe {
    pub(in crate::check) ground: bool,
    /// For GCR, the sorts that have a term.
    inhabited: FxHashSet<Sort>,
}

impl Universe {
    pub(in crate::check) fn new(checker: &mut Checker, property: Property) -> Checked<Self> {
        let mut this = Self { ground: property == Property::Gcr, inhabited: FxHashSet::default() };
        loop {
            let sorts: FxHashSet<Sort> =
                this.roots(checker)?.into_iter().map(|it| it.1.result).collect();
            if sorts == this.inhabited {
                return Ok(this);
            }
            this.inhabited = sorts;
        }
    }

    /// The sorts of a symbol. Everything has the first sort, but for GCR of a many-sorted problem.
    pub(in crate::check) fn sorts(
        &self,
        checker: &mut Checker,
        symbol: Symbol,
    ) -> Checked<SymbolType> {
        let arity = checker.terms.signature().arity(symbol);
        checker.spend(10 + arity)?;
        let declared = checker.terms.signature().types.get(symbol).filter(|_| self.ground);
        let plain = || SymbolType { arguments: vec![Sort::new(0); arity], result: Sort::new(0) };
        Ok(declared.cloned().unwrap_or_else(plain))
    }

    /// For GCR, the symbols that are the root of some term.
    pub(in crate::check) fn roots(
        &self,
        checker: &mut Checker,
    ) -> Checked<Vec<(Symbol, SymbolType)>> {
        let mut roots = Vec::new();
        for symbol in checker.terms.signature().declared().take_while(|_| self.ground) {
            let sorts = self.sorts(checker, symbol)?;
            if sorts.arguments.iter().all(|sort| self.inhabited.contains(sort)) {
                roots.push((symbol, sorts));
            }
        }
        Ok(roots)
    }

    pub(in crate::check) fn sort_of(&self, checker: &mut Checker, term: Term) -> Checked<Sort> {
        let Some(root) = checker.terms.root(term) else { return Ok(Sort::new(0)) };
        Ok(self.sorts(checker, root)?.result)
    }

    /// Whether the rule applies to some term. For GCR, refuses one that is not well sorted.
    pub(in crate::check) fn has_instance(
        &self,
        checker: &mut Checker,
        rule: Rule,
    ) -> Checked<bool> {
        Ok(!self.ground
            || self.equation(checker, rule)?.values().all(|it| self.inhabited.contains(it)))
    }

    /// The sorts of the variables of an equation. Refuses one that is not well sorted.
    pub(in crate::check) fn equation(
        &self,
        checker: &mut Checker,
        equation: Rule,
    ) -> Checked<Sorts> {
        let shown = |checker: &Checker| checker.terms.show_rule(equation);
        let Some(&side) = equation.sides().iter().find(|&&it| !checker.terms.is_variable(it))
        else {
            refuse!("sorts: {} has no sort", shown(checker));
        };
        let sort = self.sort_of(checker, side)?;
        let mut sorts = self.variable_sorts(checker, &equation.sides())?;
        for side in equation.sides() {
            let found = match checker.terms.as_variable(side) {
                Some(variable) => *sorts.entry(variable).or_insert(sort),
                None => self.sort_of(checker, side)?,
            };
            ensure!(found == sort, "sorts: the sides of {} differ in sort", shown(checker));
        }
        Ok(sorts)
    }

    /// Refuses unless both terms are well sorted, of one sort, and have only `known` variables.
    pub(in crate::check) fn continues(
        &self,
        checker: &mut Checker,
        known: &Sorts,
        s: Term,
        t: Term,
    ) -> Checked {
        let sorts = self.equation(checker, Rule::new(s, t))?;
        ensure!(
            sorts.iter().all(|(variable, sort)| known.get(variable) == Some(sort)),
            "sorts: a variable of {} does not fit its case",
            checker.terms.show(t)
        );
        Ok(())
    }

    /// Refuses unless all these terms are in question.
    pub(in crate::check) fn admit(&self, checker: &mut Checker, terms: &[Term]) -> Checked {
        if self.ground {
            for &term in terms {
                let ground = checker.terms.is_ground(term);
                ensure!(ground, "sorts: {} is not ground", checker.terms.show(term));
            }
            self.variable_sorts(checker, terms)?;
        }
        Ok(())
    }

    /// The sorts of the variables below the roots. Refuses unless the terms are well sorted.
    fn variable_sorts(&self, checker: &mut Checker, terms: &[Term]) -> Checked<Sorts> {
        let mut found = Sorts::default();
        for term in checker.terms.subterms(terms.iter().copied()) {
            let Some(root) = checker.terms.root(term) else { continue };
            let mut fits = checker.terms.signature().is_declared(root);
            let arguments = checker.terms.arguments(term).to_vec();
            for (argument, sort) in arguments.into_iter().zip(self.sorts(checker, root)?.arguments)
            {
                match checker.terms.as_variable(argument) {
                    Some(variable) => ensure!(
                        *found.entry(variable).or_insert(sort) == sort,
                        "sorts: {} has two sorts",
                        checker.terms.show(argument)
                    ),
                    None => fits &= self.sort_of(checker, argument)? == sort,
                }
            }
            ensure!(
                fits,
                "sorts: {} is no well-sorted term of the signature",
                checker.terms.show(term)
            );
        }
        Ok(found)
    }
}
