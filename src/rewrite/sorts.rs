//! The most general sorts that make a system well sorted, and the parts that they induce.
//!
//! Every result and argument place of a symbol, and every variable of a rule, is a node of a
//! graph. An edge says that one node's sort is at least another's. The sorts are the strongly
//! connected components. With all edges going both ways, the sorts are unordered.
//!
//! Cost: linear in the size of the rules, and in the size of the parts.

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, Reversed};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::{Attempt, Context, require};
use crate::proof::transform::Typing;
use crate::term::{Head, Rule, Symbol, Term, Terms};

/// Parts may share rules. Beyond this many copies of each, splitting does not pay.
const MAX_COPIES: usize = 32;

/// How freely a term may stand in a place of another sort.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Discipline {
    /// Not at all.
    Unordered,
    /// In a place of a larger sort, unless it is a variable. Collapsing rules have maximal sorts.
    Strict,
    /// In a place of a larger sort, unless it is a variable on a left side.
    Loose,
}

pub(crate) struct Attachment {
    pub(crate) types: Vec<Typing>,
    /// Pairs of a larger and a smaller sort.
    pub(crate) order: Vec<(u32, u32)>,
    /// The sort of each rule.
    sorts: Vec<u32>,
}

#[derive(Default)]
struct Constraints {
    graph: DiGraph<(), ()>,
    /// The node of each symbol's result. Those of its arguments follow it.
    symbols: FxHashMap<Symbol, NodeIndex>,
    /// The nodes of the present rule's variables.
    variables: FxHashMap<Term, NodeIndex>,
}

impl Constraints {
    fn node(&mut self, terms: &Terms, term: Term) -> NodeIndex {
        let mut fresh = || {
            let first = self.graph.add_node(());
            terms.arguments(term).iter().for_each(|_| _ = self.graph.add_node(()));
            first
        };
        match terms.head(term) {
            Head::Symbol(symbol) => *self.symbols.entry(symbol).or_insert_with(&mut fresh),
            Head::Variable(_) => *self.variables.entry(term).or_insert_with(&mut fresh),
        }
    }

    fn put(&mut self, terms: &Terms, place: NodeIndex, term: Term, exactly: bool) {
        let node = self.node(terms, term);
        self.graph.add_edge(place, node, ());
        if exactly {
            self.graph.add_edge(node, place, ());
        }
    }

    /// Makes a rule well sorted, and gives the node of its sort.
    fn rule(&mut self, terms: &Terms, rule: Rule, discipline: Discipline) -> NodeIndex {
        self.variables.clear();
        let exactly = |term: Term, on_left: bool| match discipline {
            Discipline::Unordered => true,
            Discipline::Strict => terms.is_variable(term),
            Discipline::Loose => terms.is_variable(term) && on_left,
        };
        for (side, on_left) in [(rule.lhs, true), (rule.rhs, false)] {
            for term in terms.subterms([side]) {
                let result = self.node(terms, term).index();
                for (place, &argument) in (result + 1..).zip(terms.arguments(term)) {
                    self.put(terms, NodeIndex::new(place), argument, exactly(argument, on_left));
                }
            }
        }
        let sort = self.node(terms, rule.lhs);
        self.put(terms, sort, rule.rhs, exactly(rule.rhs, false));
        sort
    }

    /// Makes each of `nodes` maximal, by making all that is above it equal to it.
    fn maximize(&mut self, nodes: Vec<NodeIndex>) {
        let mut search = Dfs::empty(Reversed(&self.graph));
        let mut downward = Vec::new();
        search.stack = nodes;
        while let Some(node) = search.next(Reversed(&self.graph)) {
            let above = self.graph.neighbors_directed(node, petgraph::Incoming);
            downward.extend(above.map(|above| (node, above)));
        }
        self.graph.extend_with_edges(downward);
    }
}

impl Attachment {
    pub(crate) fn most_general(
        context: &Context,
        rules: &[Rule],
        discipline: Discipline,
    ) -> Attempt<Self> {
        let terms = &*context.terms;
        let mut constraints = Constraints::default();
        let mut nodes = vec![];
        for &rule in rules {
            context.check()?;
            nodes.push(constraints.rule(terms, rule, discipline));
        }
        if discipline == Discipline::Strict {
            let collapsing = rules.iter().zip(&nodes).filter(|(rule, _)| rule.is_collapsing(terms));
            constraints.maximize(collapsing.map(|(_, &node)| node).collect());
        }
        let sort = components(&constraints.graph);
        let typing = |(&symbol, node): (&Symbol, &NodeIndex)| Typing {
            symbol,
            arguments: sort[node.index() + 1..][..terms.signature().arity(symbol)].to_vec(),
            result: sort[node.index()],
        };
        let edges = constraints.graph.raw_edges().iter();
        let order = edges.map(|edge| (sort[edge.source().index()], sort[edge.target().index()]));
        Ok(Self {
            types: constraints.symbols.iter().sorted().map(typing).collect(),
            order: order.filter(|(above, below)| above != below).unique().collect(),
            sorts: nodes.iter().map(|node| sort[node.index()]).collect(),
        })
    }

    /// The largest parts, each with its sort, smallest first. Together they have every rule.
    pub(crate) fn parts(
        &self,
        context: &Context,
        rules: &[Rule],
    ) -> Attempt<Vec<(u32, Vec<Rule>)>> {
        let places = self.types.iter().flat_map(|it| it.arguments.iter().map(|&a| (it.result, a)));
        let loops = self.sorts.iter().map(|&sort| (sort, sort));
        let inside: DiGraph<(), ()> =
            DiGraph::from_edges(places.chain(self.order.iter().copied()).chain(loops).unique());
        let by_sort = self.sorts.iter().copied().zip(0..).into_group_map();
        let mut covered = FxHashSet::default();
        let mut parts = Vec::new();
        let mut copies = 0;
        // Outer sorts come first, so a sort that is not covered yet has a largest part.
        for top in kosaraju_scc(&inside).into_iter().rev().flatten() {
            let sort = top.index() as u32;
            if covered.contains(&top) || !by_sort.contains_key(&sort) {
                continue;
            }
            context.check()?;
            let mut reached = FxHashSet::from_iter([top]);
            let mut pending = vec![top];
            while let Some(outer) = pending.pop() {
                pending.extend(inside.neighbors(outer).filter(|&inner| reached.insert(inner)));
            }
            let members = reached.iter().filter_map(|node| by_sort.get(&(node.index() as u32)));
            let part = members.flatten().sorted().map(|&index: &usize| rules[index]).collect_vec();
            copies += part.len();
            require(copies <= MAX_COPIES * rules.len())?;
            parts.push((sort, part));
            covered.extend(reached);
        }
        parts.sort_by_key(|(_, part)| part.len());
        Ok(parts)
    }
}

/// The number of each node's strongly connected component.
fn components(graph: &DiGraph<(), ()>) -> Vec<u32> {
    let mut numbers = vec![0; graph.node_count()];
    for (number, component) in (0..).zip(kosaraju_scc(graph)) {
        component.into_iter().for_each(|node| numbers[node.index()] = number);
    }
    numbers
}
