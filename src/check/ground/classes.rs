//! Classes that hold all convertible nodes, and the normal forms in them.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::Nodes;
use crate::check::{Checked, ensure};
use crate::proof::ground::Node;

/// A class is named by one of its nodes, and a side by its first application.
pub(super) struct Classes {
    pub(super) class: IndexVec<Node, Node>,
    /// The side of an application. A symbol stands for itself.
    pub(super) side: IndexVec<Node, Node>,
}

impl Classes {
    /// Accepts any partition that is closed under the rules and under congruence.
    pub(super) fn read(nodes: &Nodes, lists: &[Vec<Node>]) -> Checked<Self> {
        let mut class: IndexVec<Node, Node> = nodes.all().collect();
        for list in lists {
            for &member in list {
                let [member, name] = nodes.known([member, list[0]])?;
                class[member] = name;
            }
        }
        for &(lhs, rhs) in &nodes.rules {
            ensure!(
                class[lhs] == class[rhs],
                "ground: a rule leads from {lhs:?} out of its class, to {rhs:?}"
            );
        }
        let mut side: IndexVec<Node, Node> = nodes.all().collect();
        let mut first = FxHashMap::default();
        for (node, arguments) in nodes.all_applications() {
            let other = *first.entry(arguments.map(|argument| class[argument])).or_insert(node);
            ensure!(
                class[node] == class[other],
                "ground: {node:?} and {other:?} are on one side, but in two classes"
            );
            side[node] = other;
        }
        Ok(Self { class, side })
    }

    /// Each side, with the classes of its arguments.
    pub(super) fn sides(&self, nodes: &Nodes) -> impl Iterator<Item = (Node, [Node; 2])> {
        let first = nodes.all_applications().filter(|&(node, _)| self.side[node] == node);
        first.map(|(node, arguments)| (node, arguments.map(|argument| self.class[argument])))
    }

    /// The normal form of each `chosen` class. The classes below a chosen one must be chosen.
    ///
    /// By induction every normal form in them is a node, so it is enough to count nodes.
    pub(super) fn unique_normal_forms(
        &self,
        nodes: &Nodes,
        chosen: impl Fn(Node) -> bool,
    ) -> Checked<IndexVec<Node, Option<Node>>> {
        let mut forms: IndexVec<Node, Option<Node>> = nodes.all().map(|_| None).collect();
        for node in nodes.all().filter(|&node| nodes.normal[node] && chosen(self.class[node])) {
            let other = forms[self.class[node]].replace(node);
            ensure!(other.is_none(), "ground: the class of {node:?} has two normal forms");
        }
        for (side, arguments) in self.sides(nodes).filter(|&(side, _)| chosen(self.class[side])) {
            if let [Some(left), Some(right)] = arguments.map(|class| forms[class]) {
                let listed = nodes.applications.contains_key(&[left, right]);
                ensure!(listed, "ground: a normal form on the side of {side:?} is no node");
            }
        }
        Ok(forms)
    }
}
