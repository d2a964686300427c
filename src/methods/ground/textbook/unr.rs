//! UNR (section 5, Figures 6 and 7, Listings 5 and 6).
//!
//! Theorem. A ground system has UNR exactly if both of these hold.
//! 1. No subterm p rewrites to two normal forms. Call the one that it may have w(p).
//! 2. Each normal form that has a common ancestor with p is w(p), if that is defined.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::Violation;
use super::flattening::{Constant, Flattening};
use super::meetable::meetable;
use super::normal_forms::{NormalForms, State};
use super::relation::Relation;
use super::rewrite_closure::rewrite_closure;
use crate::engine::{Attempt, Context};
use crate::term::id;

id! {
    /// An application among the [`Witnesses`].
    Application
}

/// A normal form, or the paper's ∞, which stands for several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Witness {
    Constant(Constant),
    Application(Application),
    Several,
}

/// Witnesses may be exponentially large, so they are maximally shared.
#[derive(Default)]
struct Witnesses(FxHashMap<[Witness; 2], Application>);

impl Witnesses {
    fn apply(&mut self, s1: Witness, s2: Witness) -> Witness {
        if s1 == Witness::Several || s2 == Witness::Several {
            return Witness::Several;
        }
        let fresh = Application::new(self.0.len());
        Witness::Application(*self.0.entry([s1, s2]).or_insert(fresh))
    }
}

struct Procedure<'a> {
    system: &'a Flattening,
    n: NormalForms<'a>,
    f: Relation,
    witnesses: Witnesses,
    /// The paper's n(p) and w(p): the normal form of p, with the state in which N accepts it.
    w: IndexVec<Constant, Option<(State, Witness)>>,
}

pub(super) fn violation(context: &Context, system: &Flattening) -> Attempt<Option<Violation>> {
    let mut procedure = Procedure {
        system,
        n: NormalForms::of(system),
        f: rewrite_closure(context, system)?,
        witnesses: Witnesses::default(),
        w: index_vec![None; system.len()],
    };
    if !procedure.first_condition(context)? {
        return Ok(Some(Violation::UnrCondition(1)));
    }
    if !procedure.second_condition(context)? {
        return Ok(Some(Violation::UnrCondition(2)));
    }
    Ok(None)
}

impl Procedure<'_> {
    /// Listing 5. An item `(p, q, s)` says that p rewrites to s, which N accepts in q.
    fn first_condition(&mut self, context: &Context) -> Attempt<bool> {
        // (base)
        let base = |c| (c, State::Subterm(c), Witness::Constant(c));
        let mut worklist: Vec<_> = self.n.symbols().map(base).collect();
        while let Some((p, q, s)) = worklist.pop() {
            context.budget.afford(size_of_val(&worklist[..]))?;
            match self.w[p] {
                Some((_, t)) if t != s => return Ok(false),
                Some(_) => continue,
                None => self.w[p] = Some((q, s)),
            }
            // (step_E)
            for rule in &self.system.uses[p] {
                let [p1, p2] = rule.arguments;
                if let (Some((q1, s1)), Some((q2, s2))) = (self.w[p1], self.w[p2])
                    && let Some(qr) = self.n.delta(q1, q2)
                {
                    worklist.push((rule.result, qr, self.witnesses.apply(s1, s2)));
                }
            }
            // (step_F)
            let ancestors = self.system.constants().filter(|&ancestor| self.f.holds(ancestor, p));
            worklist.extend(ancestors.map(|ancestor| (ancestor, q, s)));
        }
        Ok(true)
    }

    /// Listing 6. An item `(p, q, s)` says that p and s have a common ancestor.
    fn second_condition(&mut self, context: &Context) -> Attempt<bool> {
        let system = self.system;
        let meetable = meetable(context, system, &self.f)?;
        // The paper's w'(p, q).
        let mut met: IndexVec<Constant, FxHashMap<State, Witness>> =
            index_vec![FxHashMap::default(); system.len()];
        let mut worklist = Vec::new();
        // (base')
        for (other, &normal_form) in self.w.iter_enumerated() {
            let Some((q, s)) = normal_form else { continue };
            context.budget.afford(size_of_val(&worklist[..]))?;
            let partners = system.constants().filter(|&p| meetable.holds(p, other));
            worklist.extend(partners.map(|p| (p, q, s)));
        }
        while let Some((p, q, s)) = worklist.pop() {
            context.budget.afford(size_of_val(&worklist[..]))?;
            let s = match met[p].get(&q) {
                Some(&t) if t == s || t == Witness::Several => continue,
                Some(_) => Witness::Several,
                None => s,
            };
            met[p].insert(q, s);
            if self.w[p].is_some_and(|(_, t)| t != s) {
                return Ok(false);
            }
            // (step'_E)
            for rule in &system.uses[p] {
                let [p1, p2] = rule.arguments;
                let as_first = met[p2].iter().filter(|_| p1 == p).map(|it| [(&q, &s), it]);
                let as_second = met[p1].iter().filter(|_| p2 == p).map(|it| [it, (&q, &s)]);
                for [(&q1, &s1), (&q2, &s2)] in as_first.chain(as_second) {
                    if let Some(qr) = self.n.delta(q1, q2) {
                        worklist.push((rule.result, qr, self.witnesses.apply(s1, s2)));
                    }
                }
            }
            // (step'_F)
            let reducts = system.constants().filter(|&reduct| self.f.holds(p, reduct));
            worklist.extend(reducts.map(|reduct| (reduct, q, s)));
        }
        Ok(true)
    }
}
