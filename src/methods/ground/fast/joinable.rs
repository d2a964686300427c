//! Joinability, exactly and on demand. It replaces Figure 8 (section 7.2).
//!
//! Two nodes are joinable if they reach a common node, or reach applications on one
//! side whose arguments are joinable. These are Horn clauses. They are written down
//! from the question backwards, and only until it is answered.
//!
//! Cost: cubic at worst, as there are n² atoms with at most n clauses each.

use std::collections::VecDeque;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::GroundSystem;
use super::closure::Closure;
use super::congruence::Side;
use super::facts::{Edge, Fact};
use crate::engine::Attempt;
use crate::proof::ground::{Node, Set};
use crate::term::id;

/// The ticks for a premise, which is looked up in a hash table.
const PREMISE: usize = 16;

id! {
    /// A statement that may come to hold.
    Atom
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Statement {
    /// The nodes with these rows are joinable.
    Rows(Set, Set),
    /// The arguments of an application are joinable with those of one in a row.
    Half(Node, Set),
    /// The arguments of two applications are joinable.
    Arguments(Node, Node),
}

#[derive(Clone, Copy)]
enum Join {
    At(Node),
    Below(Node, Node),
}

struct AtomData {
    statement: Statement,
    /// How many more of its premises must hold.
    needs: u8,
    join: Option<Join>,
    conclusions: SmallVec<[Atom; 2]>,
}

#[derive(Default)]
pub(super) struct Joinable {
    atoms: FxHashMap<Statement, Atom>,
    entries: IndexVec<Atom, AtomData>,
    unexpanded: VecDeque<Atom>,
    /// The applications in a row by their side, one for each pair of argument rows.
    applications: FxHashMap<Set, Vec<(Side, Node)>>,
}

impl Joinable {
    /// Whether two nodes of one class have a common reduct.
    pub(super) fn holds(
        &mut self,
        system: &mut GroundSystem,
        closure: &mut Closure,
        [s, t]: [Node; 2],
    ) -> Attempt<bool> {
        let rows = Statement::Rows(closure.explore(system, s)?, closure.explore(system, t)?);
        // What earlier questions left open comes last.
        let mut earlier = std::mem::take(&mut self.unexpanded);
        let goal = self.atom(rows);
        while self.entries[goal].join.is_none()
            && let Some(atom) = self.unexpanded.pop_front().or_else(|| earlier.pop_front())
        {
            self.expand(system, closure, atom)?;
        }
        earlier.extend(&self.unexpanded);
        self.unexpanded = earlier;
        Ok(self.entries[goal].join.is_some())
    }

    /// A valley for two nodes that have been found joinable.
    pub(super) fn valley(
        &self,
        system: &mut GroundSystem,
        closure: &Closure,
        s: Node,
        t: Node,
    ) -> Option<Edge> {
        let atom = self.atoms.get(&Statement::Rows(closure.row(s)?, closure.row(t)?))?;
        let facts = &mut system.facts;
        let join = self.entries[*atom].join?;
        let bottom = match join {
            Join::At(node) => Edge::at(node),
            Join::Below(p, q) => Edge::new(p, q, facts.inside(Fact::JOINABLE, Fact::JOINABLE)),
        };
        let reach = closure.reachable(facts);
        let down = Edge::new(s, bottom.from, reach).then(bottom, facts);
        Some(down.then(Edge::new(t, bottom.to, reach).reversed(), facts))
    }

    /// The pairs of rows that are not joinable. After a question has failed, each
    /// way to join one of them needs another of them.
    pub(super) fn apart(&self) -> impl Iterator<Item = (Set, Set)> {
        self.entries.iter().filter_map(|entry| match entry.statement {
            Statement::Rows(first, second) if entry.join.is_none() => Some((first, second)),
            _ => None,
        })
    }

    fn atom(&mut self, statement: Statement) -> Atom {
        *self.atoms.entry(statement).or_insert_with(|| {
            let needs = if matches!(statement, Statement::Arguments(..)) { 2 } else { 1 };
            self.unexpanded.push_back(self.entries.next_idx());
            self.entries.push(AtomData {
                statement,
                needs,
                join: None,
                conclusions: SmallVec::new(),
            })
        })
    }

    fn expand(&mut self, system: &mut GroundSystem, closure: &Closure, atom: Atom) -> Attempt<()> {
        let premises: Vec<Statement> = match self.entries[atom].statement {
            Statement::Rows(first, second) => {
                if let Some(node) = closure.sets.common(first, second) {
                    self.establish(atom, Join::At(node));
                    return system.budget.spend(1);
                }
                let applications = self.applications(system, closure, first).iter();
                applications.map(|&(_, p)| Statement::Half(p, second)).collect()
            }
            Statement::Half(p, row) => {
                let all = self.applications(system, closure, row);
                let side = system.congruence.side(p);
                let start = all.partition_point(|it| Some(it.0) < side);
                let alike = all[start..].iter().take_while(|it| Some(it.0) == side);
                alike.map(|&(_, q)| Statement::Arguments(p, q)).collect()
            }
            Statement::Arguments(p, q) => {
                let rows = |node| system.nodes.arguments(node).into_iter().flatten();
                let pairs = rows(p).zip(rows(q));
                pairs
                    .filter_map(|(p, q)| Some(Statement::Rows(closure.row(p)?, closure.row(q)?)))
                    .collect()
            }
        };
        system.budget.held += premises.len() * size_of::<Atom>() + 2 * size_of::<AtomData>();
        system.budget.spend(1 + PREMISE * premises.len())?;
        for premise in premises {
            let premise = self.atom(premise);
            match self.entries[premise].join {
                Some(join) => self.establish(atom, join),
                None => self.entries[premise].conclusions.push(atom),
            }
        }
        Ok(())
    }

    /// Counts one premise of `atom` as true, and draws the conclusions.
    fn establish(&mut self, atom: Atom, join: Join) {
        let mut pending = vec![(atom, join)];
        while let Some((atom, mut join)) = pending.pop() {
            let entry = &mut self.entries[atom];
            entry.needs = entry.needs.saturating_sub(1);
            if entry.needs == 0 && entry.join.is_none() {
                if let Statement::Arguments(p, q) = entry.statement {
                    join = Join::Below(p, q);
                }
                entry.join = Some(join);
                pending.extend(entry.conclusions.drain(..).map(|conclusion| (conclusion, join)));
            }
        }
    }

    fn applications(
        &mut self,
        system: &GroundSystem,
        closure: &Closure,
        row: Set,
    ) -> &[(Side, Node)] {
        self.applications.entry(row).or_insert_with(|| {
            let sides =
                closure.sets.members(row).filter_map(|p| Some((system.congruence.side(p)?, p)));
            let mut all: Vec<_> = sides.collect();
            let key = |&(side, p): &(Side, Node)| {
                (side, system.nodes.arguments(p).map(|arguments| arguments.map(|a| closure.row(a))))
            };
            all.sort_by_cached_key(key);
            all.dedup_by_key(|it| key(it));
            all
        })
    }
}
