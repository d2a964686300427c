//! The table of nodes: curried terms, each listed once, with the sides of all rules among them.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use crate::check::{Checked, Checker, ensure, refuse};
use crate::goal::Plain;
use crate::proof::ground::{Application, Definition, Leaf, Node};
use crate::term::{Symbol, Term, Terms};

#[derive(Default)]
pub(super) struct Nodes {
    pub(super) arguments: IndexVec<Node, Option<[Node; 2]>>,
    pub(super) normal: IndexVec<Node, bool>,
    pub(super) rules: Vec<(Node, Node)>,
    pub(super) applications: FxHashMap<[Node; 2], Node>,
    /// The node of each term in the store that has one.
    of_term: IndexVec<Term, Option<Node>>,
}

impl Nodes {
    pub(super) fn read(checker: &mut Checker, goal: Plain, list: &[Definition]) -> Checked<Self> {
        checker.spend(10 * checker.terms.len())?;
        let terms = &checker.terms;
        let mut nodes = Self::default();
        let mut symbols: IndexVec<Symbol, _> = vec![None; terms.signature().len()].into();
        nodes.applications.reserve(list.len());
        for &definition in list {
            let (node, arguments, earlier) = match definition {
                Definition::Leaf(Leaf { node, symbol }) => {
                    (node, None, symbols[symbol].replace(node))
                }
                Definition::Application(Application { node, left, right }) => {
                    let arguments = nodes.known([left, right])?;
                    (node, Some(arguments), nodes.applications.insert(arguments, node))
                }
            };
            ensure!(
                node == nodes.arguments.push(arguments),
                "ground: node {node:?} is out of order"
            );
            ensure!(earlier.is_none(), "ground: node {node:?} repeats an earlier one");
        }
        for term in terms.all() {
            let head = terms.root(term).and_then(|symbol| symbols[symbol]);
            let apply =
                |left, &right| nodes.applications.get(&[left, nodes.of_term[right]?]).copied();
            let node = head.and_then(|head| terms.arguments(term).iter().try_fold(head, apply));
            nodes.of_term.push(node);
        }
        nodes.normal = vec![true; list.len()].into();
        for rule in goal.rules {
            let (lhs, rhs) = (nodes.node(terms, rule.lhs)?, nodes.node(terms, rule.rhs)?);
            nodes.rules.push((lhs, rhs));
            nodes.normal[lhs] = false;
        }
        for node in nodes.all() {
            nodes.normal[node] &=
                nodes.arguments[node].iter().flatten().all(|&it| nodes.normal[it]);
        }
        Ok(nodes)
    }

    /// A term with a variable has no node, so this also sees that the system is ground.
    pub(super) fn node(&self, terms: &Terms, term: Term) -> Checked<Node> {
        match self.of_term[term] {
            Some(node) => Ok(node),
            None => refuse!("ground: {} is not among the nodes", terms.show(term)),
        }
    }

    /// Every number from a certificate passes here before it is used as an index.
    pub(super) fn known<const N: usize>(&self, nodes: [Node; N]) -> Checked<[Node; N]> {
        let last = nodes.iter().map(|node| node.index()).max().unwrap_or(0);
        ensure!(last < self.arguments.len(), "ground: node {last} is not defined before its use");
        Ok(nodes)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Node> + use<> {
        (0..self.arguments.len()).map(Node::new)
    }

    pub(super) fn all_applications(&self) -> impl Iterator<Item = (Node, [Node; 2])> {
        self.all().filter_map(|node| Some((node, self.arguments[node]?)))
    }
}
