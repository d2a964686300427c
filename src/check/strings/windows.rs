//! String rewriting that keeps the length of strings.
//!
//! Let D be terminating derivations of R. Let n letters hold any rule of R and any overlap of D.
//! If D is confluent on the strings of length n and joins each R-step there, it does both on all
//! longer strings. The shorter ones are finitely many. Other symbols do not matter (Toyama 1987).

use itertools::{Itertools, iproduct};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Confluence, Termination};
use crate::proof::strings::Windows;
use crate::proof::{Verdict, rule_of};
use crate::term::{Rule, Term, Variable};

const MAX_LENGTH: usize = 64;
const MAX_STRINGS: usize = 1 << 20;

impl Check for Windows {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        string_windows(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

fn string_windows(checker: &mut Checker, rules: &[Rule], step: &Windows) -> Checked {
    let terms = &checker.terms;
    let letters = terms.symbols(rules.iter().flat_map(|rule| rule.sides()));
    ensure!(
        !letters.is_empty() && letters.iter().all(|&it| terms.signature().arity(it) == 1),
        "string-windows: there have to be symbols, and only unary ones"
    );
    let derived = step.derivations.iter().map(rule_of).collect_vec();
    let length = |term| terms.size(term) - 1;
    for &rule in rules {
        ensure!(
            length(rule.lhs) == length(rule.rhs) && length(rule.lhs) <= step.length,
            "string-windows: {} changes the length, or is longer than a window",
            terms.show_rule(rule)
        );
    }
    ensure!(
        derived.iter().all(|rule| 2 * length(rule.lhs) <= step.length.saturating_add(1)),
        "string-windows: an overlap of two derived rules may be longer than a window"
    );
    ensure!(
        step.length <= MAX_LENGTH
            && letters.len().saturating_pow(step.length as u32) <= MAX_STRINGS,
        "string-windows: there are too many strings of that length"
    );
    let system = checker.system(rules)?;
    checker.system(&derived)?;
    step.derivations.iter().try_for_each(|it| checker.derivation(&system, it))?;
    checker.terminates(Termination::of(&derived), &step.termination)?;

    let mut strings = vec![checker.terms.variable(Variable::new(0))];
    for _ in 0..step.length {
        bottoms(checker, rules, &strings)?;
        checker.spend(300 * letters.len() * strings.len())?;
        let longer =
            iproduct!(&letters, &strings).map(|(&it, &rest)| checker.terms.apply(it, &[rest]));
        strings = longer.collect();
    }
    let normal_forms = bottoms(checker, &derived, &strings)?;
    for string in strings {
        for reduct in checker.reducts(rules, string)? {
            ensure!(
                normal_forms[&string] == normal_forms[&reduct],
                "string-windows: the derived rules do not join {} and {}",
                checker.terms.show(string),
                checker.terms.show(reduct)
            );
        }
    }
    Ok(())
}

/// For each string, a member of the only group that it reaches and that no step leaves.
/// Refuses if there are two. No step of `rules` may lead out of `strings`.
fn bottoms(
    checker: &mut Checker,
    rules: &[Rule],
    strings: &[Term],
) -> Checked<FxHashMap<Term, Term>> {
    let mut graph = DiGraph::<Term, ()>::default();
    let nodes: FxHashMap<_, _> = strings.iter().map(|&it| (it, graph.add_node(it))).collect();
    for string in strings {
        let reducts = checker.reducts(rules, *string)?;
        reducts.iter().for_each(|reduct| _ = graph.add_edge(nodes[string], nodes[reduct], ()));
    }
    // Each group comes after those that it reaches.
    let mut bottoms = FxHashMap::default();
    for group in kosaraju_scc(&graph) {
        let reducts = group.iter().flat_map(|&node| graph.neighbors(node));
        let below =
            reducts.filter_map(|node| bottoms.get(&graph[node])).copied().unique().collect_vec();
        let first = graph[group[0]];
        ensure!(
            below.len() <= 1,
            "string-windows: {} has reducts that do not join",
            checker.terms.show(first)
        );
        bottoms.extend(group.iter().map(|&node| (graph[node], *below.first().unwrap_or(&first))));
    }
    Ok(bottoms)
}
