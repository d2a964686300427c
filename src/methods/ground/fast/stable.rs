//! Top-stabilizable sides, here called *stable*. It replaces section 6.2.
//!
//! A side is stable if some term on it never rewrites to a node. That is so if the
//! application of two ends on it does not, or if one of its classes has a stable side.
//!
//! The result is exact where the ends are those of all of F. Otherwise it holds too
//! many sides, which is the safe error for a YES. Cost: linear.

use index_vec::IndexVec;
use itertools::Itertools;

use super::GroundSystem;
use super::congruence::{Class, Side};
use super::ends::EndForest;
use crate::proof::ground::Node;
use crate::term::Groups;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stability {
    None,
    /// The application of two ends is stuck.
    Stuck,
    /// The class of the left (0) or right (1) argument has a stable side.
    Below(u8),
}

pub(super) struct Stable {
    pub(super) ends: Groups<Class, Node>,
    why: IndexVec<Side, Stability>,
    /// Nodes from this one on came later, and do not count.
    later: Node,
    /// The stable sides of each class, those with a short reason first.
    pub(super) sides: Groups<Class, Side>,
}

impl Stable {
    pub(super) fn of(system: &mut GroundSystem, ends: &mut EndForest) -> Self {
        let GroundSystem { nodes, congruence, facts, .. } = system;
        let all_ends = nodes.all().filter(|&node| ends.is_end(node));
        let by_class =
            Groups::new(congruence.class_count, all_ends.map(|e| (congruence.class(e), e)));

        // Each pair of ends that is not stuck has one representative.
        let mut representatives: IndexVec<Side, u32> = vec![0; congruence.sides.len()].into();
        for (node, arguments) in nodes.applications() {
            let heads = arguments.map(|argument| ends.components.head(argument, facts));
            if heads.iter().all(|&head| ends.is_end(head))
                && (heads == arguments
                    || ends.components.representative(nodes, heads) == Some(node))
                && let Some(side) = congruence.side(node)
            {
                representatives[side] += 1;
            }
        }
        let mut why: IndexVec<Side, Stability> =
            vec![Stability::None; representatives.len()].into();
        let mut found = Vec::new();
        for (side, transition) in congruence.sides.iter_enumerated() {
            let [left, right] = transition.arguments.map(|class| by_class[class].len() as u64);
            if u64::from(representatives[side]) < left * right {
                why[side] = Stability::Stuck;
                found.push((transition.result, side));
            }
        }
        let mut visited: IndexVec<Class, bool> = vec![false; congruence.class_count].into();
        for next in 0.. {
            let Some(&(class, _)) = found.get(next) else { break };
            if std::mem::replace(&mut visited[class], true) {
                continue;
            }
            for &side in &congruence.users[class] {
                if why[side] == Stability::None {
                    let transition = congruence.sides[side];
                    why[side] = Stability::Below(u8::from(transition.arguments[0] != class));
                    found.push((transition.result, side));
                }
            }
        }
        let sides = Groups::new(congruence.class_count, found.iter().copied());
        Self { ends: by_class, why, later: Node::new(nodes.len()), sides }
    }

    /// A term on a stable side that never rewrites to one of the nodes that were counted.
    pub(super) fn witness(
        &self,
        system: &mut GroundSystem,
        ends: &EndForest,
        mut side: Side,
    ) -> Option<Node> {
        let mut above = Vec::new();
        while let Stability::Below(place) = self.why[side] {
            above.push((side, usize::from(place)));
            side =
                *self.sides[system.congruence.sides[side].arguments[usize::from(place)]].first()?;
        }
        let [left, right] = system.congruence.sides[side].arguments.map(|class| &self.ends[class]);
        let mut pairs = left.iter().cartesian_product(right).map(|(&left, &right)| [left, right]);
        let representative = |pair| ends.components.representative(&system.nodes, pair);
        let stuck =
            pairs.find(|&pair| representative(pair).is_none_or(|node| node >= self.later))?;
        let mut term = system.congruence.apply(&mut system.nodes, side, stuck);
        for (side, place) in above.into_iter().rev() {
            let mut arguments = system.nodes.arguments(system.congruence.sides[side].node)?;
            arguments[place] = term;
            term = system.congruence.apply(&mut system.nodes, side, arguments);
        }
        Some(term)
    }
}
