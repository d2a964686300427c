//! The rewrite closure F, exactly and on demand. It replaces Listing 3 (section 3.5).
//!
//! F is closed under the rules, under transitivity, and under congruence: an application
//! rewrites to each one whose arguments its own rewrite to. Here only the nodes asked about,
//! the applications that they reach, and the arguments of those get a row of reducts.
//! The search goes depth first, so that without cycles a row is final when it is first used.
//!
//! Invariant: `edges` holds each congruence step that was not implied when it was found.
//! With the given edges it generates F on the nodes explored.
//! Cost: cubic at worst; memory follows the facts derived.

use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::GroundSystem;
use super::ends::EndForest;
use super::facts::{Edge, Fact, Facts, Reason};
use super::sets::Sets;
use crate::engine::Attempt;
use crate::proof::ground::{Node, Set};
use crate::term::Groups;

/// The ticks for following a new target, with the edge and the reason that it adds.
const TARGET: usize = 12;

/// What is left to do for a row.
enum RowUpdate {
    /// This node is a reduct.
    Visit(Node),
    /// So is what this application rewrites to below its root.
    Descend(Node),
    /// It rewrites there to these applications.
    Follow(Node, Vec<Node>),
}

pub(super) struct Closure {
    pub(super) sets: Sets,
    /// The rules and the edges of the cheap pass.
    pub(super) given: Groups<Node, (Node, Fact)>,
    pub(super) edges: Vec<Edge>,
    /// The components of the given edges. The members of one share a row.
    heads: IndexVec<Node, Node>,
    rows: IndexVec<Node, Option<Set>>,
    /// The application that descends for all with the same rows of arguments.
    representatives: FxHashMap<[Set; 2], Node>,
    /// The nodes whose edges have been followed for their own row.
    expanded: FixedBitSet,
    stack: Vec<(Set, RowUpdate)>,
}

impl Closure {
    pub(super) fn new(system: &mut GroundSystem, ends: &mut EndForest) -> Self {
        let GroundSystem { nodes, facts, .. } = system;
        let edges = nodes.rules.iter().map(Edge::rule).chain(ends.edges.iter().copied());
        Self {
            sets: Sets::new(nodes),
            given: Groups::new(nodes.len(), edges.map(|edge| (edge.from, (edge.to, edge.fact)))),
            edges: Vec::new(),
            heads: nodes.all().map(|node| ends.components.head(node, facts)).collect(),
            rows: vec![None; nodes.len()].into(),
            representatives: FxHashMap::default(),
            expanded: FixedBitSet::with_capacity(nodes.len()),
            stack: Vec::new(),
        }
    }

    /// The row of `node`, if it has been explored, or is or lies in an application that has.
    pub(super) fn row(&self, node: Node) -> Option<Set> {
        self.rows[*self.heads.get(node)?]
    }

    pub(super) fn head(&self, node: Node) -> Node {
        self.heads[node]
    }

    /// The set of nodes that `node` rewrites to. Of those added after this closure
    /// was made, it may lack some; no rule applies at their root.
    pub(super) fn explore(&mut self, system: &mut GroundSystem, node: Node) -> Attempt<Set> {
        let count = system.nodes.len();
        self.heads.extend((self.heads.len()..count).map(Node::new));
        self.rows.resize(count, None);
        self.expanded.grow(count);
        let row = self.row(node).unwrap_or_else(|| self.open(node));
        loop {
            while let Some((row, update)) = self.stack.pop() {
                match update {
                    RowUpdate::Visit(node) => self.visit(system, row, node)?,
                    RowUpdate::Descend(node) => self.descend(system, row, node)?,
                    RowUpdate::Follow(node, targets) => self.follow(system, row, node, targets)?,
                }
            }
            let stack = &mut self.stack;
            let rows = &self.rows;
            let heads = &self.heads;
            let report = |node: Node, targets| {
                stack.extend(rows[heads[node]].map(|row| (row, RowUpdate::Follow(node, targets))));
            };
            if !self.sets.propagate(&mut system.budget, report)? {
                return Ok(row);
            }
        }
    }

    fn open(&mut self, node: Node) -> Set {
        let head = self.heads[node];
        let row = self.sets.add();
        self.rows[head] = Some(row);
        self.stack.push((row, RowUpdate::Visit(head)));
        row
    }

    fn visit(&mut self, system: &mut GroundSystem, row: Set, node: Node) -> Attempt<()> {
        let is_application = system.nodes.arguments(node).is_some();
        match self.row(node) {
            Some(own) if own == row && self.expanded[node.index()] => return Ok(()),
            Some(own) if own == row => self.expanded.insert(node.index()),
            _ if self.sets.contains(row, node) => return Ok(()),
            Some(own) => return self.sets.include(row, own, &mut system.budget),
            None if is_application => {
                self.stack.push((row, RowUpdate::Visit(node)));
                self.open(node);
                return Ok(());
            }
            None => {}
        }
        if is_application {
            self.stack.push((row, RowUpdate::Descend(node)));
        }
        self.stack.extend(self.given[node].iter().map(|&(next, _)| (row, RowUpdate::Visit(next))));
        system.budget.spend(self.given[node].len())?;
        self.sets.insert(row, node, &mut system.budget)
    }

    fn descend(&mut self, system: &mut GroundSystem, row: Set, node: Node) -> Attempt<()> {
        let Some(arguments) = system.nodes.arguments(node) else { return Ok(()) };
        let [Some(left), Some(right)] = arguments.map(|argument| self.row(argument)) else {
            self.stack.push((row, RowUpdate::Descend(node)));
            self.open(arguments[usize::from(self.row(arguments[0]).is_some())]);
            return Ok(());
        };
        let targets = match *self.representatives.entry([left, right]).or_insert(node) {
            representative if representative != node => vec![representative],
            _ => self.sets.watch(node, [left, right], &mut system.budget)?,
        };
        self.follow(system, row, node, targets)
    }

    /// Takes one new target at a time, since its row may make the others needless.
    fn follow(
        &mut self,
        system: &mut GroundSystem,
        row: Set,
        node: Node,
        mut targets: Vec<Node>,
    ) -> Attempt<()> {
        while let Some(target) = targets.pop() {
            if !self.sets.contains(row, target) {
                let earlier = self.reachable(&mut system.facts);
                self.edges.push(Edge::new(node, target, system.facts.inside(earlier, earlier)));
                system.budget.held += size_of::<Edge>() + 2 * size_of::<Reason>();
                self.stack.extend([
                    (row, RowUpdate::Follow(node, targets)),
                    (row, RowUpdate::Visit(target)),
                ]);
                break;
            }
        }
        system.budget.spend(TARGET)
    }

    /// All edges known, which generate F on the nodes explored.
    pub(super) fn graph(&self) -> impl Iterator<Item = Edge> + Clone {
        let given = self.heads.indices().flat_map(|from| {
            self.given[from].iter().map(move |&(to, fact)| Edge::new(from, to, fact))
        });
        given.chain(self.edges.iter().copied())
    }

    /// The reason for any pair that is in a row by now.
    pub(super) fn reachable(&self, facts: &mut Facts) -> Fact {
        facts.add(Reason::Reachable(self.edges.len() as u32))
    }
}
