//! Termination by dependency pairs (Arts, Giesl 2000; Hirokawa, Middeldorp 2004).
//!
//! A pair is a left side with a call in its right side, both with their roots marked. A system
//! terminates if no infinite chain of pairs has terminating arguments. Such a chain would stay
//! in one cycle of the graph of which pair may follow which. Pairs are removed from each cycle
//! by the subterm criterion, or else by an order in which the usable rules do not increase.

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

use super::MAX_RULES;
use crate::engine::sat::Sat;
use crate::engine::{Attempt, Context, require};
use crate::orders::{Demand, GUESSES, searches};
use crate::proof::termination::{
    Component, DependencyPairs, Measure, Projection, Reduction, ReductionPair, Removal,
};
use crate::rewrite::{Capper, clash};
use crate::term::{Rule, Symbol, Term, Terms};

/// How often one cycle may be reduced. Certificates limit how deep steps nest.
const MAX_DEPTH: usize = 50;
/// Symbols with more arguments are not projected.
const MAX_ARITY: usize = 32;

/// The rules must be well formed.
pub(crate) fn prove(context: &mut Context, rules: &[Rule]) -> Attempt<DependencyPairs> {
    let mut capper = Capper::linearised(context.terms, rules);
    let defined: FxHashSet<_> = rules.iter().map(|rule| context.terms.head(rule.lhs)).collect();
    let mut marks = FxHashMap::default();
    let mut pairs = Vec::new();
    for rule in rules {
        context.check()?;
        let terms = &mut *context.terms;
        let old: FxHashSet<_> =
            terms.subterms(terms.arguments(rule.lhs).iter().copied()).into_iter().collect();
        for call in terms.subterms([rule.rhs]) {
            if defined.contains(&terms.head(call)) && !old.contains(&call) {
                let [lhs, rhs] = [rule.lhs, call].map(|term| marked(terms, &mut marks, term));
                pairs.push(Rule::new(lhs, rhs));
            }
        }
    }
    let components = split(context, &mut capper, &pairs.into_iter().unique().collect_vec(), 0)?;
    Ok(DependencyPairs { marks: marks.into_iter().sorted().collect(), components })
}

/// `term` with `f#` in place of its root `f`.
fn marked(terms: &mut Terms, marks: &mut FxHashMap<Symbol, Symbol>, term: Term) -> Term {
    let root = terms.root(term).expect("no variable is defined");
    let arguments = terms.arguments(term).to_vec();
    let mark = *marks.entry(root).or_insert_with(|| {
        let signature = terms.signature();
        let name = format!("{}#", signature.name(root));
        let is_mark =
            |&it: &Symbol| !signature.is_declared(it) && signature.arity(it) == arguments.len();
        let earlier = signature.find(&name).filter(is_mark);
        earlier.unwrap_or_else(|| terms.signature_mut().auxiliary(&name, arguments.len()))
    });
    terms.apply(mark, &arguments)
}

/// The strongly connected components of the graph, sources first, with their cycles broken.
fn split(
    context: &mut Context,
    capper: &mut Capper,
    pairs: &[Rule],
    depth: usize,
) -> Attempt<Vec<Component>> {
    let mut graph = DiGraph::<Rule, ()>::default();
    let nodes = pairs.iter().map(|&pair| (context.terms.head(pair.lhs), graph.add_node(pair)));
    let by_root = nodes.into_group_map();
    for node in graph.node_indices() {
        context.budget.afford(graph.edge_count() * 32)?;
        let call = capper.cap_below(context, graph[node].rhs)?;
        let terms = &*context.terms;
        for &next in by_root.get(&terms.head(call)).into_iter().flatten() {
            if !clash(terms, call, graph[next].lhs) {
                graph.add_edge(node, next, ());
            }
        }
    }
    let component = |nodes: Vec<NodeIndex>| {
        let pairs = nodes.iter().sorted().map(|&node| graph[node]).collect_vec();
        let is_cycle = nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
        let reduction = is_cycle.then(|| reduce(context, capper, &pairs, depth)).transpose()?;
        Ok(Component { pairs, reduction })
    };
    kosaraju_scc(&graph).into_iter().rev().map(component).collect()
}

fn reduce(
    context: &mut Context,
    capper: &mut Capper,
    pairs: &[Rule],
    depth: usize,
) -> Attempt<Reduction> {
    require(depth < MAX_DEPTH && pairs.len() <= MAX_RULES)?;
    let (measure, removed) = project(context, pairs).or_else(|_| {
        let arguments =
            pairs.iter().flat_map(|pair| context.terms.arguments(pair.rhs)).copied().collect_vec();
        let usable = capper.usable(context, arguments)?.into_iter().sorted().dedup().collect_vec();
        require(usable.len() <= MAX_RULES)?;
        let demand = Demand { wanted: pairs, others: &usable, monotone: false };
        let Removal { order, rules } =
            demand.meet(context, &[GUESSES, searches(context.effort)].concat())?;
        Ok((Measure::Order(ReductionPair { order, usable }), rules))
    })?;
    let gone: FxHashSet<_> = removed.iter().collect();
    let rest = pairs.iter().copied().filter(|pair| !gone.contains(pair)).collect_vec();
    let components = split(context, capper, &rest, depth + 1)?;
    Ok(Reduction { measure, removed, components })
}

/// The subterm criterion: an argument of each root that no pair lets grow, and the pairs
/// that shrink it.
fn project(context: &Context, pairs: &[Rule]) -> Attempt<(Measure, Vec<Rule>)> {
    let terms = &*context.terms;
    let sat = &mut Sat::new(&context.budget);
    let mut choices = std::collections::BTreeMap::new();
    for root in pairs.iter().filter_map(|pair| terms.root(pair.lhs)).unique() {
        let arity = terms.signature().arity(root);
        require(arity <= MAX_ARITY)?;
        let choice = (0..arity).map(|_| sat.fresh()).collect_vec();
        sat.exactly_one(&choice);
        choices.insert(Some(root), (root, choice));
    }
    let mut decreases = Vec::new();
    for pair in pairs {
        sat.check()?;
        let [left, right] = pair
            .sides()
            .map(|side| terms.arguments(side).iter().zip(&choices[&terms.root(side)].1));
        let mut shrinks = Vec::new();
        for (&s, &chosen) in left {
            let inside: FxHashSet<_> = terms.subterms([s]).into_iter().collect();
            for (t, &other) in right.clone().filter(|(t, _)| **t != s) {
                match inside.contains(t) {
                    true => shrinks.push(sat.and([chosen, other])),
                    false => sat.clause([!chosen, !other]),
                }
            }
        }
        decreases.push(sat.or(shrinks));
    }
    sat.clause(decreases.iter().copied());
    require(sat.solve(&[])?)?;
    let argument = |(root, choice): &(Symbol, Vec<_>)| {
        Some((*root, 1 + choice.iter().position(|&it| sat.value(it))?))
    };
    let arguments = choices.values().filter_map(argument).collect();
    let removed = decreases.iter().positions(|&it| sat.value(it)).map(|it| pairs[it]).collect();
    Ok((Measure::Projection(Projection { arguments }), removed))
}
