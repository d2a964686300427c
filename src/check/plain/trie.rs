//! The left sides of some rules in prefix notation, as a trie in which all variables look alike.
//!
//! It only spares the checker the rules whose symbols clash with those of a term. Each rule that
//! it offers is still matched or unified.
//!
//! Invariant: a rule is filed at the node that the first symbols of its left side lead to.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::check::{Checked, Checker};
use crate::term::{Groups, Rule, Symbol, Term, id};

/// No more symbols of a left side are read, as one with shared subterms can be huge.
const MAX_SYMBOLS: usize = 4_096;
/// Among so many children one is found by looking at each.
const FEW: usize = 4;

id! {
    /// A node of a trie.
    Node
}

pub(super) type Offered = SmallVec<[Rule; 4]>;

#[derive(Default)]
struct Branch {
    /// Where a variable leads.
    variable: Option<Node>,
    /// Where each symbol leads.
    children: SmallVec<[(Symbol, Node); 2]>,
}

pub(in crate::check) struct Trie<'a> {
    rules: &'a [Rule],
    branches: IndexVec<Node, Branch>,
    /// The places of the rules that are filed at each node.
    places: Groups<Node, u32>,
    /// The children of each node again, bar its first `FEW`.
    later: FxHashMap<(Node, Symbol), Node>,
}

impl<'a> Trie<'a> {
    pub(in crate::check) const ROOT: Node = Node::from_raw_unchecked(0);

    pub(in crate::check) fn of(checker: &mut Checker, rules: &'a [Rule]) -> Checked<Self> {
        Self::reading(checker, rules, MAX_SYMBOLS, None)
    }

    /// Reads a variable wherever `mask` has one. That can only add to the rules that are offered.
    pub(super) fn masked(checker: &mut Checker, rules: &'a [Rule], mask: Term) -> Checked<Self> {
        Self::reading(checker, rules, MAX_SYMBOLS, Some(mask))
    }

    /// Reads up to `limit` symbols of each left side.
    pub(in crate::check) fn reading(
        checker: &mut Checker,
        rules: &'a [Rule],
        limit: usize,
        mask: Option<Term>,
    ) -> Checked<Self> {
        let (branches, places) = (index_vec![Branch::default()], Groups::new(0, [].into_iter()));
        let mut trie = Self { rules, branches, places, later: Default::default() };
        let mut filed = Vec::new();
        for (rule, place) in rules.iter().zip(0..) {
            let mut node = Self::ROOT;
            // Each subterm comes with the part of the mask at its position.
            let mut unread: SmallVec<[(Term, Option<Term>); 16]> = smallvec![(rule.lhs, mask)];
            for _ in 0..limit {
                let (Some((term, mask)), terms) = (unread.pop(), &checker.terms) else { break };
                let is_hidden = mask.is_some_and(|it| terms.is_variable(it));
                let symbol = terms.root(term).filter(|_| !is_hidden);
                if symbol.is_some() {
                    let masks = mask.map_or(&[][..], |it| terms.arguments(it));
                    let arguments = terms.arguments(term).iter().enumerate().rev();
                    unread.extend(arguments.map(|(at, &it)| (it, masks.get(at).copied())));
                }
                let known = trie.child(node, symbol);
                checker.spend(if known.is_some() { 2 } else { 50 })?;
                node = known.unwrap_or_else(|| trie.add_child(node, symbol));
            }
            filed.push((node, place));
        }
        trie.places = Groups::new(trie.branches.len(), filed.iter().copied());
        Ok(trie)
    }

    fn add_child(&mut self, node: Node, symbol: Option<Symbol>) -> Node {
        let child = self.branches.push(Branch::default());
        let branch = &mut self.branches[node];
        let Some(symbol) = symbol else { return *branch.variable.insert(child) };
        branch.children.push((symbol, child));
        if branch.children.len() > FEW {
            self.later.insert((node, symbol), child);
        }
        child
    }

    /// Where `symbol` leads, or with none a variable.
    pub(in crate::check) fn child(&self, node: Node, symbol: Option<Symbol>) -> Option<Node> {
        let Branch { variable, children } = &self.branches[node];
        let Some(symbol) = symbol else { return *variable };
        match children.iter().take(FEW).find(|it| it.0 == symbol) {
            None if children.len() > FEW => self.later.get(&(node, symbol)).copied(),
            found => found.map(|it| it.1),
        }
    }

    pub(in crate::check) fn children(&self, node: Node) -> &[(Symbol, Node)] {
        &self.branches[node].children
    }

    pub(in crate::check) fn first_rule(&self, node: Node) -> Option<Rule> {
        self.places[node].first().map(|&place| self.rules[place as usize])
    }

    /// Some of the rules, in their order, among which are all whose left side matches `term`.
    pub(in crate::check) fn may_match(
        &self,
        checker: &mut Checker,
        term: Term,
    ) -> Checked<Offered> {
        self.offer(checker, term, false)
    }

    /// Likewise, all whose left side has a common instance with it.
    pub(in crate::check) fn may_unify(
        &self,
        checker: &mut Checker,
        term: Term,
    ) -> Checked<Offered> {
        self.offer(checker, term, true)
    }

    fn offer(&self, checker: &mut Checker, term: Term, instantiate: bool) -> Checked<Offered> {
        // Linked lists of what is yet to be read: a subterm, or none for any term at all.
        let mut cells: SmallVec<[(Option<Term>, Option<usize>); 16]> =
            smallvec![(Some(term), None)];
        let mut pending: SmallVec<[_; 8]> = smallvec![(Self::ROOT, Some(0))];
        let mut places = SmallVec::<[u32; 8]>::new();
        while let Some((node, unread)) = pending.pop() {
            places.extend(self.places[node].iter().copied());
            let Some(first) = unread else { continue };
            let (next, rest) = cells[first];
            pending.extend(self.child(node, None).map(|child| (child, rest)));
            let (terms, known) = (&checker.terms, cells.len());
            let mut prepend = |list, item| {
                cells.push((item, list));
                Some(cells.len() - 1)
            };
            if let Some(next) = next.filter(|&it| !terms.is_variable(it)) {
                if let Some(child) = self.child(node, terms.root(next)) {
                    let arguments = terms.arguments(next).iter().copied().map(Some);
                    pending.push((child, arguments.rfold(rest, prepend)));
                }
            } else if instantiate {
                for &(symbol, child) in self.children(node) {
                    let arguments = std::iter::repeat_n(None, terms.signature().arity(symbol));
                    pending.push((child, arguments.fold(rest, &mut prepend)));
                }
            }
            checker.spend(2 + cells.len() - known)?;
        }
        places.sort_unstable();
        Ok(places.iter().map(|&place| self.rules[place as usize]).collect())
    }
}
