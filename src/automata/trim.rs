//! Removes the states of an automaton that no accepting run uses, to shorten a proof.
//!
//! The language stays the same, and so does that of each remaining state. A right side
//! that reached such a state did so through remaining states, so closure is kept too.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::proof::disproof::{Automaton, State, Transition};

/// The states that remain are numbered from the accepting ones down.
pub(crate) fn trimmed(automaton: &Automaton) -> Automaton {
    // Each way into a state, with the states that it needs.
    let applications = automaton.transitions.iter().map(|it| (it.target, &it.arguments[..]));
    let inclusions = automaton.inclusions.iter().map(|it| (it.1, std::slice::from_ref(&it.0)));
    let mut waiting = applications.chain(inclusions).collect_vec();

    let mut inhabited = FxHashSet::default();
    let mut ways = FxHashMap::<_, Vec<State>>::default();
    let mut grew = true;
    while std::mem::take(&mut grew) {
        waiting.retain(|&(target, needed)| {
            let ready = needed.iter().all(|state| inhabited.contains(state));
            if ready {
                grew |= inhabited.insert(target);
                ways.entry(target).or_default().extend(needed);
            }
            !ready
        });
    }

    let mut order =
        automaton.accepting.iter().copied().filter(|it| inhabited.contains(it)).collect_vec();
    let accepting = (0..order.len()).map(State::new).collect();
    let mut next = 0;
    let mut names: FxHashMap<State, State> =
        order.iter().copied().zip((0..).map(State::new)).collect();
    while let Some(state) = order.get(next) {
        for &needed in &ways[state] {
            names.entry(needed).or_insert_with(|| {
                order.push(needed);
                State::new(order.len() - 1)
            });
        }
        next += 1;
    }

    let name = |state: &State| names.get(state).copied();
    let transition = |it: &Transition| {
        let arguments = it.arguments.iter().map(name).collect::<Option<_>>()?;
        Some(Transition { target: name(&it.target)?, symbol: it.symbol, arguments })
    };
    let inclusion = |(part, whole): &(State, State)| name(part).zip(name(whole));
    Automaton {
        accepting,
        transitions: automaton.transitions.iter().filter_map(transition).collect(),
        inclusions: automaton.inclusions.iter().filter_map(inclusion).collect(),
    }
}
