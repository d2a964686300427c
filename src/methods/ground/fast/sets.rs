//! Growing sets of nodes, with the two constraints that the paper's closures share.
//! They replace the tables of pairs in Listing 3 (section 3.5) and Figure 5 (section 5.2).
//!
//! An *inclusion* passes all members of one set to another. A *product* watches two
//! sets, and reports each application with its left argument in one and its right
//! argument in the other.
//!
//! Invariant: a member has been passed on and reported, or is still `fresh`.
//! Cost: each member crosses each inclusion once, so the whole is cubic at worst.

use std::collections::VecDeque;

use index_vec::IndexVec;
use smallvec::SmallVec;

use super::nodes::Nodes;
use super::row::Row;
use crate::engine::{Attempt, Budget};
use crate::proof::ground::{Node, Set};
use crate::term::Groups;

/// The ticks for reaching a row, which is seldom in the cache.
const ROW: usize = 8;

/// For the left and the right place: the applications with a node there, and their other argument.
struct Uses([Groups<Node, (Node, Node)>; 2]);

impl Uses {
    fn of(nodes: &Nodes) -> Self {
        let uses =
            |place: usize| nodes.applications().map(move |(p, ps)| (ps[place], (p, ps[1 - place])));
        Self([0, 1].map(|place| Groups::new(nodes.len(), uses(place))))
    }
}

#[derive(Default)]
struct SetData {
    members: Row,
    fresh: Row,
    supersets: SmallVec<[Set; 4]>,
    /// The name of each product, the place of this set in it, and the other set.
    products: SmallVec<[(Node, u8, Set); 1]>,
}

pub(super) struct Sets {
    entries: IndexVec<Set, SetData>,
    /// Nodes are numbered as they turn up, which keeps rows short. This is one more
    /// than a node's number, or 0.
    columns: Vec<u32>,
    nodes: Vec<Node>,
    uses: Uses,
    changed: VecDeque<Set>,
}

impl Sets {
    pub(super) fn new(nodes: &Nodes) -> Self {
        let columns = vec![0; nodes.len()];
        let uses = Uses::of(nodes);
        Self {
            entries: IndexVec::new(),
            columns,
            nodes: Vec::new(),
            uses,
            changed: VecDeque::new(),
        }
    }

    pub(super) fn add(&mut self) -> Set {
        self.entries.push(SetData::default())
    }

    /// The applications that have `node` as an argument.
    pub(super) fn users(&self, node: Node) -> impl Iterator<Item = Node> {
        self.uses.0.iter().flat_map(move |uses| &uses[node]).map(|&(application, _)| application)
    }

    pub(super) fn size(&self, set: Set) -> usize {
        self.entries[set].members.len()
    }

    pub(super) fn members(&self, set: Set) -> impl Iterator<Item = Node> + Clone {
        self.entries[set].members.iter().map(|column| self.nodes[column as usize])
    }

    #[inline]
    pub(super) fn contains(&self, set: Set, node: Node) -> bool {
        self.holds(&self.entries[set].members, node)
    }

    pub(super) fn common(&self, first: Set, second: Set) -> Option<Node> {
        let column = self.entries[first].members.common(&self.entries[second].members)?;
        Some(self.nodes[column as usize])
    }

    pub(super) fn insert(&mut self, set: Set, node: Node, budget: &mut Budget) -> Attempt<()> {
        if self.columns.len() <= node.index() {
            self.columns.resize(node.index() + 1, 0);
        }
        if self.columns[node.index()] == 0 {
            self.nodes.push(node);
            self.columns[node.index()] = self.nodes.len() as u32;
        }
        let mut row = Row::default();
        row.insert(self.columns[node.index()] - 1);
        self.absorb(set, &row, budget)
    }

    /// From now on `superset` has all members of `subset`.
    pub(super) fn include(
        &mut self,
        superset: Set,
        subset: Set,
        budget: &mut Budget,
    ) -> Attempt<()> {
        if superset == subset {
            return Ok(());
        }
        self.entries[subset].supersets.push(superset);
        budget.held += size_of::<Set>();
        let members = std::mem::take(&mut self.entries[subset].members);
        let result = self.absorb(superset, &members, budget);
        self.entries[subset].members = members;
        result
    }

    /// Starts a product under `name`, and gives the applications that it has so far.
    pub(super) fn watch(
        &mut self,
        name: Node,
        [left, right]: [Set; 2],
        budget: &mut Budget,
    ) -> Attempt<Vec<Node>> {
        self.entries[left].products.push((name, 0, right));
        self.entries[right].products.push((name, 1, left));
        self.applications([left, right].map(|set| &self.entries[set].members), budget)
    }

    /// Passes on the fresh members of one set, and reports the applications that they
    /// bring to each product. Gives `false` if nothing was fresh.
    pub(super) fn propagate(
        &mut self,
        budget: &mut Budget,
        mut report: impl FnMut(Node, Vec<Node>),
    ) -> Attempt<bool> {
        let Some(set) = self.changed.pop_front() else { return Ok(false) };
        let fresh = std::mem::take(&mut self.entries[set].fresh);
        for index in 0..self.entries[set].supersets.len() {
            self.absorb(self.entries[set].supersets[index], &fresh, budget)?;
        }
        for &(name, place, other) in &self.entries[set].products {
            let mut rows = [&self.entries[other].members; 2];
            rows[usize::from(place)] = &fresh;
            report(name, self.applications(rows, budget)?);
        }
        Ok(true)
    }

    fn absorb(&mut self, set: Set, row: &Row, budget: &mut Budget) -> Attempt<()> {
        let entry = &mut self.entries[set];
        let (bytes, was_quiet) = (entry.members.bytes(), entry.fresh.is_empty());
        let watched = !entry.supersets.is_empty() || !entry.products.is_empty();
        entry.members.absorb(row, watched.then_some(&mut entry.fresh));
        if was_quiet && !entry.fresh.is_empty() {
            self.changed.push_back(set);
        }
        budget.held += entry.members.bytes().saturating_sub(bytes);
        budget.spend(ROW + row.bytes() / 64)
    }

    #[inline]
    fn holds(&self, row: &Row, node: Node) -> bool {
        self.columns.get(node.index()).is_some_and(|&column| column > 0 && row.contains(column - 1))
    }

    /// The applications of a node in one row to a node in the other.
    fn applications(&self, rows: [&Row; 2], budget: &mut Budget) -> Attempt<Vec<Node>> {
        let uses = |place: usize| {
            rows[place].iter().map(move |column| &self.uses.0[place][self.nodes[column as usize]])
        };
        // Go through the row with fewer uses, and count no further than it takes to know.
        let short = usize::from(rows[1].bytes() < rows[0].bytes());
        let cost = |place: usize| uses(place).map(|uses| uses.len() + 1);
        let bound: usize = cost(short).sum();
        let other =
            cost(1 - short).try_fold(0, |sum, cost| Some(sum + cost).filter(|&s| s < bound));
        let place = if other.is_some() { 1 - short } else { short };
        budget.spend(other.unwrap_or(bound))?;
        let mut found = Vec::new();
        uses(place).for_each(|uses| {
            found.extend(uses.iter().filter(|it| self.holds(rows[1 - place], it.1)).map(|it| it.0));
        });
        Ok(found)
    }
}
