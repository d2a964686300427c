//! The work that is waiting.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashSet;

/// The items that wait for a visit, each at most once, oldest first.
pub(super) struct Agenda<T> {
    queue: VecDeque<T>,
    waiting: FxHashSet<T>,
}

impl<T: Copy + Eq + Hash> Agenda<T> {
    pub(super) fn new() -> Self {
        Self { queue: Default::default(), waiting: Default::default() }
    }

    pub(super) fn extend(&mut self, items: impl IntoIterator<Item = T>) {
        self.queue.extend(items.into_iter().filter(|&item| self.waiting.insert(item)));
    }

    pub(super) fn pop(&mut self) -> Option<T> {
        self.queue.pop_front().inspect(|item| _ = self.waiting.remove(item))
    }
}
