//! Completion modulo AC and C that adds only rules which the system derives.
//!
//! As in Knuth and Bendix's procedure, the sides of each equation are normalised. If they
//! differ, the equation is not oriented, since neither side need rewrite to the other. The
//! new rule leads from the greater side to its nearest smaller reduct in the system.
//!
//! Invariant: the system derives each rule, and converts the sides of each equation.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashSet;

use super::flat_terms::FlatTerms;
use super::order::GuessedOrder;
use super::system::{AcSystem, Extended};
use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::methods::modulo::derived::{DerivedRules, Lookup, REDUCTS, is_small};
use crate::proof::rule_of;
use crate::rewrite::{Reducts, generalized};
use crate::term::{Rule, Term};

/// The rules that may be added. Critical pairs are quadratic in them, so they grow half as fast as time.
const ADDITIONS: Bound = Bound::new(10).times(2);
/// The terms with no smaller reduct that are put up with. Each is a sign that the order is wrong.
const RESISTING: Bound = Bound::new(2).times(2);

pub(super) struct AcCompletion<'a> {
    store: FlatTerms,
    derived: &'a mut DerivedRules,
    /// With none, rules are taken as they are given, and none is added.
    order: Option<&'a GuessedOrder>,
    system: AcSystem,
    /// Smallest first.
    equations: BinaryHeap<Reverse<(usize, [Term; 2])>>,
    /// Terms for which no smaller reduct was found.
    resisting: FxHashSet<Term>,
    additions: usize,
    /// Whether a rule has been dropped since all pairs were last listed.
    has_dropped: bool,
}

impl<'a> AcCompletion<'a> {
    pub(super) fn new(
        store: FlatTerms,
        derived: &'a mut DerivedRules,
        order: Option<&'a GuessedOrder>,
    ) -> Self {
        Self {
            store,
            derived,
            order,
            system: AcSystem::default(),
            equations: BinaryHeap::new(),
            resisting: FxHashSet::default(),
            additions: 0,
            has_dropped: false,
        }
    }

    /// Rules that join their critical pairs and the sides of the `given` canonical rules.
    /// `Hopeless` means that the system is not confluent.
    pub(super) fn run(mut self, context: &mut Context, given: &[Rule]) -> Attempt<Vec<Rule>> {
        let mut rules = Vec::new();
        for &source in given.iter().sorted_by_key(|rule| context.terms.size(rule.lhs)) {
            let flat = self.store.import_rule(context.terms, source)?;
            rules.push(flat);
            if self.decreases(flat)?
                && self.system.normalize(&mut self.store, flat.lhs)? == flat.lhs
            {
                self.insert(source, flat)?;
            }
        }
        // A pair that a dropped rule has joined is looked at again, so nothing rests on that rule.
        loop {
            self.has_dropped = false;
            self.equations.clear();
            rules.iter().for_each(|rule| self.push(rule.sides()));
            let current = self.system.rules().to_vec();
            for (&outer, &inner) in iproduct!(&current, &current) {
                self.overlap(outer, inner)?;
            }
            self.join_equations(context)?;
            if !self.has_dropped {
                return Ok(self.system.rules().iter().map(|rule| rule.source).collect());
            }
        }
    }

    fn join_equations(&mut self, context: &mut Context) -> Attempt<()> {
        let mut postponed = Vec::new();
        while let Some(Reverse((_, sides))) = self.equations.pop() {
            context.budget.afford(32 * self.equations.len())?;
            let [s, t] = sides.map(|side| self.system.normalize(&mut self.store, side));
            let sides = [s?, t?];
            if sides[0] == sides[1] {
                continue;
            }
            postponed.push(sides);
            if let Some(source) = self.new_rule(context, sides)? {
                let flat = self.store.import_rule(context.terms, source)?;
                let rule = self.insert(source, flat)?;
                for other in self.system.rules().to_vec() {
                    self.overlap(rule, other)?;
                    self.overlap(other, rule)?;
                }
                postponed.drain(..).for_each(|sides| self.push(sides));
                self.additions += 1;
            }

            if self.additions > ADDITIONS.at(context.effort)
                || self.resisting.len() > RESISTING.at(context.effort)
            {
                return Err(GaveUp::Exhausted);
            }
        }
        if postponed.is_empty() { Ok(()) } else { Err(GaveUp::Exhausted) }
    }

    /// A decreasing rule that the system derives, and that reduces one of two normal forms.
    fn new_rule(&mut self, context: &mut Context, sides: [Term; 2]) -> Attempt<Option<Rule>> {
        let order = self.order.ok_or(GaveUp::Exhausted)?;
        let limit = REDUCTS.at(context.effort);
        for [s, t] in [sides, [sides[1], sides[0]]] {
            if self.resisting.contains(&s) || order.greater(&mut self.store, t, s)? {
                continue;
            }
            let start = self.store.export(context.terms, s);
            let store = &mut self.store;
            let search = self.derived.search(context, start, limit, |terms, reduct| {
                let reduct = store.import(terms, reduct)?;
                order.greater(store, s, reduct)
            })?;
            match search {
                Lookup::Found(derivation) => {
                    for derivation in [generalized(context, &derivation)?, derivation] {
                        let flat = self.store.import_rule(context.terms, rule_of(&derivation))?;
                        if is_small(context.terms, rule_of(&derivation)) && self.decreases(flat)? {
                            return Ok(Some(self.derived.add(context.terms, &derivation)));
                        }
                    }
                }
                Lookup::Absent(reducts) => self.refute(context, &reducts, t)?,
                Lookup::CutShort => {}
            }
            self.resisting.insert(s);
        }
        Ok(None)
    }

    /// `Hopeless` if `other` is seen to reach none of these, all the reducts of a convertible term.
    fn refute(&mut self, context: &mut Context, reducts: &Reducts, other: Term) -> Attempt<()> {
        let start = self.store.export(context.terms, other);
        let limit = REDUCTS.at(context.effort);
        let search =
            self.derived.search(context, start, limit, |_, it| Ok(reducts.contains(it)))?;
        require(!matches!(search, Lookup::Absent(_)))
    }

    fn decreases(&mut self, flat: Rule) -> Attempt<bool> {
        let greater = |order: &GuessedOrder| order.greater(&mut self.store, flat.lhs, flat.rhs);
        self.order.map_or(Ok(flat.lhs != flat.rhs), greater)
    }

    /// Adds a rule, and makes equations of those whose left side it reduces.
    fn insert(&mut self, source: Rule, flat: Rule) -> Attempt<Extended> {
        let rule = Extended::new(&mut self.store, source, flat)?;
        let mut kept = Vec::new();
        for other in self.system.rules().to_vec() {
            if rule.reduces(&mut self.store, other.flat.lhs)? {
                self.push(other.flat.sides());
                self.has_dropped = true;
            } else {
                kept.push(other);
            }
        }
        kept.push(rule);
        self.system = AcSystem::of(kept);
        Ok(rule)
    }

    fn overlap(&mut self, outer: Extended, inner: Extended) -> Attempt<()> {
        self.store.tick()?;
        outer.critical_pairs(&mut self.store, inner)?.into_iter().for_each(|pair| self.push(pair));
        Ok(())
    }

    fn push(&mut self, [s, t]: [Term; 2]) {
        if s != t {
            let size = self.store.terms.size(s) + self.store.terms.size(t);
            self.equations.push(Reverse((size, [s, t])));
        }
    }
}
