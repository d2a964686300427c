//! The congruence closure C (section 3.4).
//!
//! The class `[s]~` of a subterm holds the subterms that are convertible to it. C is E with each
//! constant replaced by its class. It is a deterministic automaton, and two terms are convertible
//! exactly if C rewrites them to the same.
//!
//! The paper cites an O(n log n) algorithm, which `fast` has. This one is quadratic: it merges
//! classes until a whole pass over E finds nothing to merge.

use index_vec::{IndexVec, index_vec};
use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::flattening::{Constant, Flattening, Transition};
use crate::engine::{Attempt, Context};
use crate::term::id;

id! {
    /// A class of convertible subterms. It has the number of one of its members.
    Class
}

pub(super) struct Congruence {
    /// The map `(.)~`.
    pub(super) class: IndexVec<Constant, Class>,
    /// The rules `p1 ∘ p2 -> p` of C, each once.
    pub(super) transitions: Vec<Transition<Class>>,
    /// For each class, the transitions that have it as an argument, each once.
    pub(super) uses: IndexVec<Class, Vec<Transition<Class>>>,
}

impl Congruence {
    pub(super) fn of(context: &Context, system: &Flattening) -> Attempt<Self> {
        let classes = convertible_subterms(context, system)?;
        let class = system.constants().map(|p| Class::new(classes.find(p.index()))).collect();
        let uses = index_vec![Vec::new(); system.len()];
        let mut c = Self { class, transitions: Vec::new(), uses };
        c.transitions = system.applications.iter().map(|&rule| c.image(rule)).unique().collect();
        for &transition in &c.transitions {
            for &argument in transition.arguments.iter().dedup() {
                c.uses[argument].push(transition);
            }
        }
        Ok(c)
    }

    /// The transition of C that a rule of E becomes.
    pub(super) fn image(&self, rule: Transition<Constant>) -> Transition<Class> {
        let arguments = rule.arguments.map(|argument| self.class[argument]);
        Transition { arguments, result: self.class[rule.result] }
    }

    pub(super) fn members(&self, class: Class) -> impl Iterator<Item = Constant> {
        self.class.indices().filter(move |&p| self.class[p] == class)
    }
}

fn convertible_subterms(context: &Context, system: &Flattening) -> Attempt<UnionFind<usize>> {
    let mut classes = UnionFind::new(system.len());
    for &(lhs, rhs) in &system.rules {
        classes.union(lhs.index(), rhs.index());
    }
    let mut has_merged = true;
    while has_merged {
        has_merged = false;
        let mut results = FxHashMap::default();
        for rule in &system.applications {
            context.check()?;
            let side = rule.arguments.map(|argument| classes.find_mut(argument.index()));
            let congruent = *results.entry(side).or_insert(rule.result);
            has_merged |= classes.union(congruent.index(), rule.result.index());
        }
    }
    Ok(classes)
}
