//! Confluence of a string rewrite system by one sweep through each word.
//!
//! Theorem. Let a deterministic transducer have words as states, and the empty one first. On
//! a letter a in state s it outputs some o and goes to a state s' such that sa ->* os'. Let
//! it, from each state, give the same output and state on both sides of each rule. Then the
//! system is confluent.
//!
//! Proof. Let T(w) be the output on w followed by the last state. Then w ->* T(w), and
//! T(ulv) = T(urv) for each rule l -> r. So convertible words have a common reduct.
//!
//! Nothing has to terminate. The transducer that is tried holds a window of a few letters,
//! and rewrites it to a chosen one of its *final* reducts, which all their reducts reach again.
//!
//! Cost: exponential in the width of the window.

use std::rc::Rc;

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use petgraph::Graph;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::NodeIndex;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::{Attempt, Context, GaveUp, require};
use crate::goal::Confluence;
use crate::proof::strings::{Move, Sweep};
use crate::rewrite::derivations::{is_small, search_limit};
use crate::rewrite::words::{Word, tower, word, words};
use crate::rewrite::{Reducts, Rewriter};
use crate::term::{Rule, Symbol, Term};

/// At effort 0: the most letters in hand, and the ways to choose final reducts that are tried.
const HELD: usize = 2;
const CHOICES: u64 = 4;

struct Sweeper {
    rewriter: Rewriter,
    /// The final reducts of each window, sorted.
    finals: FxHashMap<Term, Rc<[Term]>>,
    held: usize,
    seed: u64,
}

pub(super) fn prove(goal: Confluence, context: &mut Context) -> Attempt {
    let sides = words(context.terms, goal.rules).ok_or(GaveUp::Hopeless)?;
    let letters = context.terms.symbols(goal.rules.iter().flat_map(|rule| rule.sides()));
    let rewriter = Rewriter::new(context.terms, goal.rules);
    let mut sweeper = Sweeper { rewriter, finals: FxHashMap::default(), held: 0, seed: 0 };
    for choice in iproduct!(1..=HELD + context.effort as usize, 0..CHOICES << context.effort) {
        (sweeper.held, sweeper.seed) = choice;
        if let Some(states) = sweeper.states(context, &letters, &sides)? {
            let windows =
                iproduct!(&states, &letters).map(|(state, &it)| [&state[..], &[it]].concat());
            let moves = windows.map(|window| sweeper.justify(context, &window)).try_collect()?;
            return Ok(Sweep { moves }.into());
        }
    }
    Err(GaveUp::Exhausted)
}

impl Sweeper {
    /// All states, if the sides of each rule have the same result from each.
    fn states(
        &mut self,
        context: &mut Context,
        letters: &[Symbol],
        sides: &[[Word; 2]],
    ) -> Attempt<Option<Vec<Word>>> {
        let (mut states, mut seen) = (vec![Word::new()], FxHashSet::from_iter([Word::new()]));
        for index in 0..search_limit(context) {
            let Some(state) = states.get(index).cloned() else { return Ok(Some(states)) };
            for [left, right] in sides {
                if self.run(context, &state, left)? != self.run(context, &state, right)? {
                    return Ok(None);
                }
            }
            for &letter in letters {
                let [_, next] = self.run(context, &state, &[letter])?;
                states.extend(seen.insert(next.clone()).then_some(next));
            }
        }
        Err(GaveUp::Exhausted)
    }

    /// The output and the last state.
    fn run(
        &mut self,
        context: &mut Context,
        state: &[Symbol],
        input: &[Symbol],
    ) -> Attempt<[Word; 2]> {
        context.check()?;
        let (mut output, mut state) = (Word::new(), state.to_vec());
        for &letter in input {
            state.push(letter);
            state = self.rewrite(context, &state)?;
            output.extend(state.drain(..state.len().saturating_sub(self.held)));
        }
        Ok([output, state])
    }

    /// The chosen final reduct. Windows with the same final reducts make the same choice.
    fn rewrite(&mut self, context: &mut Context, window: &[Symbol]) -> Attempt<Word> {
        let start = tower(context.terms, window);
        if !self.finals.contains_key(&start) {
            let finals = self.final_reducts(context, start)?;
            self.finals.insert(start, finals);
        }
        let finals = &self.finals[&start];
        let mut random = Rng::with_seed(self.seed << 32 | u64::from(finals[0].raw()));
        Ok(word(context.terms, finals[random.usize(..finals.len())])
            .expect("words rewrite to words"))
    }

    /// The strongly connected component of the reducts that no step leaves.
    /// `Hopeless` if there are several, as the system is then not confluent.
    fn final_reducts(&self, context: &mut Context, start: Term) -> Attempt<Rc<[Term]>> {
        let mut graph = Graph::<Term, ()>::new();
        let mut nodes = FxHashMap::from_iter([(start, graph.add_node(start))]);
        for index in 0.. {
            let from = NodeIndex::new(index);
            if index == graph.node_count() {
                break;
            }
            let is_far = !is_small(context.terms, Rule::new(start, graph[from]));
            if is_far || index > search_limit(context) {
                return Err(GaveUp::Exhausted);
            }
            for step in self.rewriter.steps(context, graph[from])? {
                let to = *nodes.entry(step.result).or_insert_with(|| graph.add_node(step.result));
                graph.add_edge(from, to, ());
            }
        }
        let closed = kosaraju_scc(&graph).into_iter().filter(|component| {
            let members: FxHashSet<_> = component.iter().collect();
            component.iter().flat_map(|&it| graph.neighbors(it)).all(|next| members.contains(&next))
        });
        let closed = closed.collect_vec();
        require(closed.len() == 1)?;
        Ok(closed[0].iter().map(|&node| graph[node]).sorted().collect())
    }

    fn justify(&mut self, context: &mut Context, window: &[Symbol]) -> Attempt<Move> {
        let result = self.rewrite(context, window)?;
        let [start, end] = [window, &result].map(|letters| tower(context.terms, letters));
        let mut reducts = Reducts::of(start);
        while !reducts.contains(end) && reducts.expand(context, &self.rewriter)? {}
        let passed = result.len().saturating_sub(self.held);
        Ok(Move { passed, derivation: reducts.derivation(end) })
    }
}
