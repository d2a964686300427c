//! Sets of nodes that are closed under rewriting: with a node, each has all nodes that it reaches.

use index_vec::IndexVec;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Nodes;
use crate::check::{Checked, Checker, ensure, refuse};
use crate::proof::ground::{Members, Node, Set};

/// Most lists here have a node or two, and need no memory of their own.
type Few = SmallVec<[Node; 4]>;
/// In a set with more members, hashing finds one sooner than a scan does.
const LARGE: usize = 16;

pub(super) struct Sets<'a> {
    nodes: &'a Nodes,
    pub(super) members: IndexVec<Set, &'a [Node]>,
    /// The members again, for the large sets.
    tables: IndexVec<Set, Option<FxHashSet<Node>>>,
    /// The applications with a node as their left and as their right argument.
    uses: IndexVec<Node, [Few; 2]>,
    /// How many of those the members of a set have.
    use_counts: IndexVec<Set, [usize; 2]>,
    pub(super) reducts: Assignment,
}

/// For some nodes, a set that holds the node.
#[derive(Default)]
pub(super) struct Assignment(IndexVec<Node, Option<Set>>);

impl Assignment {
    pub(super) fn of(&self, node: Node) -> Checked<Set> {
        match self.0[node] {
            Some(set) => Ok(set),
            None => refuse!("ground: node {node:?} needs a set"),
        }
    }

    pub(super) fn of_pair(&self, [left, right]: [Node; 2]) -> Checked<[Set; 2]> {
        Ok([self.of(left)?, self.of(right)?])
    }
}

impl<'a> Sets<'a> {
    pub(super) fn read(
        checker: &mut Checker,
        nodes: &'a Nodes,
        list: &'a [Members],
        reducts: &[(Node, Set)],
    ) -> Checked<Self> {
        let members = IndexVec::new();
        let tables = IndexVec::new();
        let use_counts = IndexVec::new();
        let assigned = Assignment::default();
        let uses = nodes.all().map(|_| Default::default()).collect();
        let mut sets = Self { nodes, members, tables, uses, use_counts, reducts: assigned };
        for (node, [left, right]) in nodes.all_applications() {
            sets.uses[left][0].push(node);
            sets.uses[right][1].push(node);
        }
        for Members { set, members } in list {
            members.iter().try_for_each(|&node| nodes.known([node]).map(drop))?;
            let count =
                |place: usize| members.iter().map(|&node| sets.uses[node][place].len()).sum();
            sets.tables.push((members.len() > LARGE).then(|| members.iter().copied().collect()));
            sets.use_counts.push([count(0), count(1)]);
            ensure!(*set == sets.members.push(members), "ground: set {set:?} is out of order");
        }
        sets.reducts = sets.assignment(reducts)?;
        sets.closed(checker)?;
        Ok(sets)
    }

    pub(super) fn assignment(&self, pairs: &[(Node, Set)]) -> Checked<Assignment> {
        let mut assigned: IndexVec<Node, _> = self.nodes.all().map(|_| None).collect();
        for &(node, set) in pairs {
            ensure!(self.contains(set, node), "ground: node {node:?} is not in its set {set:?}");
            assigned[node] = Some(set);
        }
        Ok(Assignment(assigned))
    }

    pub(super) fn contains(&self, set: Set, node: Node) -> bool {
        match self.tables.get(set) {
            Some(Some(table)) => table.contains(&node),
            Some(None) => self.members[set].contains(&node),
            None => false,
        }
    }

    /// Refuses unless `set` has all of `nodes`.
    pub(super) fn include(&self, checker: &mut Checker, set: Set, nodes: &[Node]) -> Checked {
        checker.spend(nodes.len())?;
        for &node in nodes {
            ensure!(
                self.contains(set, node),
                "ground: set {set:?} is not closed; it lacks {node:?}"
            );
        }
        Ok(())
    }

    /// The nodes that apply a member of one set to a member of the other.
    pub(super) fn applications(&self, checker: &mut Checker, sets: [Set; 2]) -> Checked<Vec<Node>> {
        let cost =
            |place: usize| self.members[sets[place]].len() + self.use_counts[sets[place]][place];
        let place = usize::from(cost(1) < cost(0));
        checker.spend(cost(place))?;
        let inside = |[left, right]: [Node; 2]| {
            self.contains(sets[0], left) && self.contains(sets[1], right)
        };
        let uses = self.members[sets[place]].iter().flat_map(|&node| &self.uses[node][place]);
        Ok(uses.copied().filter(|&node| self.nodes.arguments[node].is_some_and(inside)).collect())
    }

    /// A set follows each rule. Each application in it has its arguments in two closed sets,
    /// all of whose applications it holds; so it also follows the steps below the root.
    fn closed(&self, checker: &mut Checker) -> Checked {
        let mut right_sides: IndexVec<Node, Few> = self.nodes.all().map(|_| Few::new()).collect();
        self.nodes.rules.iter().for_each(|&(lhs, rhs)| right_sides[lhs].push(rhs));
        let mut covered_in: IndexVec<Node, Option<Set>> = self.nodes.all().map(|_| None).collect();
        for (set, members) in self.members.iter_enumerated() {
            for &node in *members {
                self.include(checker, set, &right_sides[node])?;
                if let Some(arguments) =
                    self.nodes.arguments[node].filter(|_| covered_in[node] != Some(set))
                {
                    let reducts = self.applications(checker, self.reducts.of_pair(arguments)?)?;
                    self.include(checker, set, &reducts)?;
                    reducts.into_iter().for_each(|reduct| covered_in[reduct] = Some(set));
                }
            }
        }
        Ok(())
    }

    /// The normal nodes of each set.
    pub(super) fn normal_forms(&self) -> IndexVec<Set, Few> {
        let normal = |members: &&[Node]| {
            let mut normal: Few =
                members.iter().copied().filter(|&it| self.nodes.normal[it]).collect();
            normal.sort_unstable();
            normal.dedup();
            normal
        };
        self.members.iter().map(normal).collect()
    }
}
