//! Sets of nodes that are known to rewrite to each other.
//! With `ends`, it stands in for the cycles of the rewrite closure (section 3.5).
//!
//! Applications whose arguments lie in the same components rewrite to each other too.
//! One of them, the *representative*, stands for all.
//!
//! Cost: O(n log n), as a merge visits the uses of the component that has fewer.

use rustc_hash::FxHashMap;

use super::facts::{Edge, Facts};
use super::forest::Forest;
use super::nodes::Nodes;
use super::queues::Queues;
use crate::proof::ground::Node;

pub(super) struct Components {
    /// From a node to the head of its component.
    to_head: Forest,
    /// The same links with the facts for the way back, read backwards.
    from_head: Forest,
    /// The applications with an argument in a component, and their number. Empty
    /// until the first merge, as most large systems have no cycle.
    uses: Queues<Node, Node>,
    weight: Vec<u32>,
    /// The representatives that are not themselves the application of the two heads.
    representatives: FxHashMap<[Node; 2], Node>,
}

impl Components {
    pub(super) fn new() -> Self {
        let (to_head, from_head, uses) = (Forest::new(0), Forest::new(0), Queues::new(0));
        Self { to_head, from_head, uses, weight: Vec::new(), representatives: FxHashMap::default() }
    }

    pub(super) fn way_to_head(&mut self, node: Node, facts: &mut Facts) -> Edge {
        self.to_head.find(node, facts)
    }

    pub(super) fn way_from_head(&mut self, node: Node, facts: &mut Facts) -> Edge {
        self.from_head.find(node, facts).reversed()
    }

    pub(super) fn head(&mut self, node: Node, facts: &mut Facts) -> Node {
        self.way_to_head(node, facts).to
    }

    /// The representative of the applications with arguments in the components of two heads.
    pub(super) fn representative(&self, nodes: &Nodes, heads: [Node; 2]) -> Option<Node> {
        nodes.find(heads[0], heads[1]).or_else(|| self.representatives.get(&heads).copied())
    }

    /// The head that should stay one when all of `heads` are merged.
    pub(super) fn heaviest(
        &mut self,
        nodes: &Nodes,
        heads: impl Iterator<Item = Node>,
        facts: &mut Facts,
    ) -> Option<Node> {
        let known = self.weight.len();
        self.to_head.grow(nodes.len());
        self.from_head.grow(nodes.len());
        self.uses.grow(nodes.len());
        self.weight.resize(nodes.len(), 0);
        for node in (known..nodes.len()).map(Node::new) {
            for argument in nodes.arguments(node).into_iter().flatten() {
                let head = self.head(argument, facts);
                self.uses.push(head, node);
                self.weight[head.index()] += 1;
            }
        }
        heads.max_by_key(|head| self.weight[head.index()])
    }

    /// Merges the head `there.from` into the head `there.to`, to which `back` leads it again.
    /// Notes the applications whose arguments have moved.
    pub(super) fn merge(&mut self, there: Edge, back: Edge, moved: &mut Vec<Node>) {
        self.to_head.link(there);
        self.from_head.link(back.reversed());
        self.weight[there.to.index()] += self.weight[there.from.index()];
        while let Some(node) = self.uses.pop(there.from) {
            self.uses.push(there.to, node);
            moved.push(node);
        }
    }

    /// Gives a moved application its new representative, and the edges to it and back if it is another.
    pub(super) fn refile(
        &mut self,
        nodes: &Nodes,
        node: Node,
        facts: &mut Facts,
    ) -> Option<[Edge; 2]> {
        let mine = nodes.arguments(node)?;
        let heads = mine.map(|argument| self.head(argument, facts));
        let representative = self.representative(nodes, heads).unwrap_or_else(|| {
            self.representatives.insert(heads, node);
            node
        });
        if self.head(representative, facts) == self.head(node, facts) {
            return None;
        }
        let theirs = nodes.arguments(representative)?;
        Some([(node, mine, representative, theirs), (representative, theirs, node, mine)].map(
            |(p, ps, q, qs)| {
                let [left, right] = [0, 1].map(|place| {
                    let up = self.way_to_head(ps[place], facts);
                    up.then(self.way_from_head(qs[place], facts), facts).fact
                });
                Edge::new(p, q, facts.inside(left, right))
            },
        ))
    }
}
