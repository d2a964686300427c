//! UNC: no class has two normal forms. It replaces Listing 4 (section 4).
//!
//! The normal forms of a class are its normal nodes, and the normal applications
//! of normal forms on its sides. Each becomes a node when it is found.
//!
//! Cost: linear, as a side is visited once, when both its classes have a normal form.

use index_vec::IndexVec;

use super::congruence::{Class, Congruence, Side};
use super::nodes::{NONE, Nodes};
use crate::goal::Property;
use crate::proof::ground::{Node, Survey};

pub(super) struct NormalFormsByClass {
    first: IndexVec<Class, Node>,
    /// Convertible normal forms that differ, in the order in which they were found.
    pub(super) clashes: Vec<[Node; 2]>,
}

impl NormalFormsByClass {
    pub(super) fn of(nodes: &mut Nodes, congruence: &mut Congruence) -> Self {
        let mut forms = Self { first: vec![NONE; congruence.class_count].into(), clashes: vec![] };
        let mut waits_for: IndexVec<Side, u8> = vec![2; congruence.sides.len()].into();
        let mut found: Vec<Node> = nodes.all().rev().filter(|&n| nodes.is_normal(n)).collect();
        let given = nodes.len();
        let mut ready = std::collections::VecDeque::new();
        loop {
            while let Some(node) = found.pop() {
                let class = congruence.class(node);
                if let Some(other) = forms.of_class(class) {
                    forms.clashes.push([other, node]);
                    continue;
                }
                forms.first[class] = node;
                for &side in &congruence.users[class] {
                    waits_for[side] -= 1;
                    if waits_for[side] == 0 {
                        ready.push_back(side);
                    }
                }
            }
            let Some(side) = ready.pop_front() else { return forms };
            let arguments = congruence.sides[side].arguments.map(|class| forms.first[class]);
            let node = congruence.apply(nodes, side, arguments);
            if node.index() >= given {
                found.push(node);
            }
        }
    }

    /// The counts for the explanation of a YES that rests on the conditions for `property`.
    pub(super) fn survey(&self, congruence: &Congruence, property: Property) -> Survey {
        let normal = self.first.iter().filter(|&&node| node != NONE).count();
        Survey { property, classes: congruence.class_count, normal, exact: 0 }
    }

    /// A normal form in `class`; the only one if there are no clashes.
    pub(super) fn of_class(&self, class: Class) -> Option<Node> {
        Some(self.first[class]).filter(|&node| node != NONE)
    }
}
