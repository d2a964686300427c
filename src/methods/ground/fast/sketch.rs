//! Turns a witness into rewrite steps between the user's terms: every step if they
//! are few, and otherwise the first and last steps at the root.
//!
//! The paper has no counterpart, as its procedures give no reasons.

use itertools::Itertools;

use super::facts::Edge;
use super::relations::{EdgeParts, Relations};
use super::steps::{Ball, Steps};
use super::{GroundSystem, Witness, sure};
use crate::engine::{Attempt, GaveUp};
use crate::proof::ground::{Arrow, Chain, End, Node, Sketch};
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Position, Rule, Term, Terms};

/// The work that may go into listing every step, for a person and for CPF.
const FOR_PEOPLE: usize = 2_000;
const FOR_CPF: usize = 2_000_000;
/// An outline has this many links at each end.
const OUTLINE: usize = 4;
/// The reducts of an end are listed if there are at most this many.
const REDUCTS: usize = 6;

/// One rewrite step: the rule in the direction of reading, and the term that it gives.
struct NodeStep {
    rule: [Node; 2],
    direction: Direction,
    result: Node,
}

pub(super) fn of(
    system: &mut GroundSystem,
    relations: &mut Relations,
    witness: Witness,
    terms: &mut Terms,
) -> Attempt<Sketch> {
    let (edges, many) = match witness {
        Witness::Fork(branches) => (branches.to_vec(), Arrow::Steps(Direction::Forward)),
        Witness::Convertible(_) => {
            (vec![witness.conversion(&mut system.facts)], Arrow::Convertible)
        }
    };
    let mut chains = Vec::new();
    for edge in edges {
        let links = match moves(system, relations, edge, FOR_PEOPLE)? {
            Some(moves) => moves.iter().map(|it| (Arrow::Step(it.direction), it.result)).collect(),
            None => outline(system, relations, edge, many)?,
        };
        chains.push((edge.from, links));
    }
    let ends = witness.ends();
    let mut steps = None;
    let reducts = ends.map(|end| {
        if system.nodes.is_normal(end) {
            return Vec::new();
        }
        let steps = steps.get_or_insert_with(|| Steps::forward(&system.nodes));
        let ball = Ball::around(system, [end], &mut [steps], REDUCTS, REDUCTS + 1);
        ball.ways.iter().filter(|_| ball.complete).map(|(way, _)| way.to).collect()
    });

    let shown =
        chains.iter().flat_map(|(start, links)| links.iter().map(|link| link.1).chain([*start]));
    let shown = shown.chain(reducts.iter().flatten().copied()).sorted().dedup().collect_vec();
    let built = system.nodes.uncurry(&shown, terms);
    let term = |node: Node| built[shown.partition_point(|&other| other < node)];
    let chain = |(start, links): (Node, Vec<(Arrow, Node)>)| Chain {
        start: term(start),
        links: links.into_iter().map(|(arrow, node)| (arrow, term(node))).collect(),
    };
    let kinds = [0, 1].map(|index| match &reducts[index][..] {
        _ if system.nodes.is_normal(ends[index]) => End::Normal,
        [] => End::Regular,
        [_, others @ ..] => End::Finite(others.iter().map(|&node| term(node)).collect()),
    });
    Ok(as_fork(chains.into_iter().map(chain).collect(), ends.map(term), kinds))
}

/// The witness as a conversion with every step, as CPF needs it.
pub(super) fn in_full(
    system: &mut GroundSystem,
    relations: &mut Relations,
    witness: Witness,
    terms: &mut Terms,
) -> Attempt<Conversion> {
    let edge = witness.conversion(&mut system.facts);
    let moves = moves(system, relations, edge, FOR_CPF)?.ok_or(GaveUp::Hopeless)?;
    let nodes = moves.iter().flat_map(|it| [it.rule[0], it.rule[1], it.result]).chain([edge.from]);
    let built = system.nodes.uncurry(&nodes.collect_vec(), terms);
    let mut conversion = Conversion::at(*sure(built.last())?);
    for (it, &[from, to, result]) in moves.iter().zip(built.as_chunks().0) {
        let rule = Rule::new(from, to);
        let rule = if it.direction == Direction::Forward { rule } else { rule.reversed() };
        let position = sure(position(terms, [conversion.end(), result], [from, to]))?;
        conversion.steps.push(Step { direction: it.direction, result, position, rule });
    }
    Ok(conversion)
}

/// Where two terms differ by just `change`.
fn position(terms: &Terms, mut pair: [Term; 2], change: [Term; 2]) -> Option<Position> {
    let mut position = Position::root();
    while pair != change {
        let arguments = terms.arguments(pair[0]).iter().zip(terms.arguments(pair[1]));
        let (index, (&before, &after)) = arguments.enumerate().find(|(_, (s, t))| s != t)?;
        position.0.push(index as u32);
        pair = [before, after];
    }
    Some(position)
}

/// Every step of `edge`, without detours, unless that takes more than `work`.
fn moves(
    system: &mut GroundSystem,
    relations: &mut Relations,
    edge: Edge,
    mut work: usize,
) -> Attempt<Option<Vec<NodeStep>>> {
    // A term with a hole: an application, the place of the hole, and the frame around it.
    let mut frames: Vec<(Node, [Node; 2], usize, Option<usize>)> = Vec::new();
    let mut moves = Vec::<NodeStep>::new();
    let mut pending = vec![(edge, None)];
    let mut visited = rustc_hash::FxHashMap::from_iter([(edge.from, 0)]);
    while let Some((edge, mut frame)) = pending.pop() {
        let Some(left) = work.checked_sub(1) else { return Ok(None) };
        work = left;
        match relations.unfold(system, edge)? {
            EdgeParts::Same => {}
            EdgeParts::Via([first, second]) => pending.extend([(second, frame), (first, frame)]),
            EdgeParts::Inside([left, right]) => {
                for (place, inner) in [(1, right), (0, left)] {
                    pending.push((inner, Some(frames.len())));
                    frames.push((edge.from, [left.to, right.from], place, frame));
                }
            }
            EdgeParts::Rule(backwards) => {
                let mut result = edge.to;
                while let Some((like, mut arguments, place, outer)) = frame.map(|at| frames[at]) {
                    arguments[place] = result;
                    (result, frame) = (sure(system.apply_like(like, arguments))?, outer);
                    work = work.saturating_sub(1);
                }
                if let Some(&length) = visited.get(&result) {
                    moves.drain(length..).for_each(|it| _ = visited.remove(&it.result));
                } else {
                    let direction =
                        if backwards { Direction::Backward } else { Direction::Forward };
                    moves.push(NodeStep { rule: [edge.from, edge.to], direction, result });
                    visited.insert(result, moves.len());
                }
            }
        }
    }
    Ok(Some(moves))
}

/// The first and last links of `edge` at the root, with `many` for all other steps.
fn outline(
    system: &mut GroundSystem,
    relations: &mut Relations,
    edge: Edge,
    many: Arrow,
) -> Attempt<Vec<(Arrow, Node)>> {
    let mut front = Vec::new();
    let mut back = Vec::new();
    let mut middle = std::collections::VecDeque::from([edge]);
    while back.len() < OUTLINE {
        let at_front = front.len() < OUTLINE;
        let Some(edge) = (if at_front { middle.pop_front() } else { middle.pop_back() }) else {
            break;
        };
        let arrow = match relations.unfold(system, edge)? {
            EdgeParts::Same => continue,
            EdgeParts::Via([first, second]) if at_front => {
                [second, first].into_iter().for_each(|part| middle.push_front(part));
                continue;
            }
            EdgeParts::Via(parts) => {
                middle.extend(parts);
                continue;
            }
            EdgeParts::Rule(false) => Arrow::Step(Direction::Forward),
            EdgeParts::Rule(true) => Arrow::Step(Direction::Backward),
            EdgeParts::Inside(_) => many,
        };
        if at_front { &mut front } else { &mut back }.push((arrow, edge.to));
    }
    front.extend(middle.back().map(|skipped| (many, skipped.to)));
    front.extend(back.into_iter().rev());
    Ok(front)
}

/// Shows a conversion with one peak as the fork that it is, and starts a fork where its
/// branches part.
fn as_fork(mut chains: Vec<Chain>, ends: [Term; 2], kinds: [End; 2]) -> Sketch {
    const DOWN: Arrow = Arrow::Step(Direction::Forward);
    if let [Chain { start, links }] = &chains[..] {
        let top = links.iter().take_while(|it| it.0 == Arrow::Step(Direction::Backward)).count();
        if top > 0 && top < links.len() && links[top..].iter().all(|link| link.0 == DOWN) {
            let back = links[..top - 1].iter().rev().map(|link| link.1).chain([*start]);
            let branches = [back.map(|term| (DOWN, term)).collect(), links[top..].to_vec()];
            chains = branches.map(|branch| Chain { start: links[top - 1].1, links: branch }).into();
        }
    }
    if let [left, right] = &mut chains[..] {
        let shared = left.links.iter().zip(&right.links).take_while(|(s, t)| s == t).count();
        for chain in [left, right] {
            chain.start = chain.links.drain(..shared).next_back().map_or(chain.start, |it| it.1);
        }
    }
    Sketch { chains, ends, kinds }
}
