//! A queue for each of many ids, in little memory.

use std::marker::PhantomData;

use index_vec::Idx;

/// Queues that can be joined in constant time. Each is a ring, known by its last cell.
pub(super) struct Queues<K, V> {
    /// One more than the index of the last cell, or 0.
    last: Vec<u32>,
    cells: Vec<(V, u32)>,
    /// The cells that can be used again, linked in the same way.
    free: u32,
    key: PhantomData<K>,
}

impl<K: Idx, V: Copy> Queues<K, V> {
    pub(super) fn new(keys: usize) -> Self {
        Self { last: vec![0; keys], cells: Vec::new(), free: 0, key: PhantomData }
    }

    pub(super) fn grow(&mut self, keys: usize) {
        self.last.resize(keys, 0);
    }

    pub(super) fn push(&mut self, key: K, item: V) {
        if self.free == 0 {
            self.cells.push((item, 0));
            self.free = self.cells.len() as u32;
        }
        let cell = self.free;
        self.free = std::mem::replace(&mut self.cells[cell as usize - 1], (item, cell)).1;
        self.attach(key, cell);
    }

    pub(super) fn pop(&mut self, key: K) -> Option<V> {
        let last = self.last[key.index()].checked_sub(1)? as usize;
        let first = self.cells[last].1 as usize - 1;
        if first == last {
            self.last[key.index()] = 0;
        }
        self.cells[last].1 = self.cells[first].1;
        self.cells[first].1 = std::mem::replace(&mut self.free, first as u32 + 1);
        Some(self.cells[first].0)
    }

    /// Moves all items of `from` to the back of `to`.
    pub(super) fn transfer(&mut self, from: K, to: K) {
        match std::mem::take(&mut self.last[from.index()]) {
            0 => {}
            ring => self.attach(to, ring),
        }
    }

    fn attach(&mut self, key: K, ring: u32) {
        if let Some(old) = std::mem::replace(&mut self.last[key.index()], ring).checked_sub(1) {
            let old = old as usize;
            let new = ring as usize - 1;
            (self.cells[old].1, self.cells[new].1) = (self.cells[new].1, self.cells[old].1);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::Queues;
    use crate::term::Symbol;

    #[test]
    fn queues_agree_with_deques() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut queues = Queues::new(5);
        let mut twin = vec![VecDeque::new(); 5];
        for item in 0..5000 {
            let (key, other) = (random.usize(..5), random.usize(..5));
            match random.usize(..5) {
                0 | 1 => {
                    queues.push(Symbol::new(key), item);
                    twin[key].push_back(item);
                }
                2 | 3 => assert_eq!(queues.pop(Symbol::new(key)), twin[key].pop_front()),
                _ => {
                    queues.transfer(Symbol::new(other), Symbol::new(key));
                    let moved = std::mem::take(&mut twin[other]);
                    twin[key].extend(moved);
                }
            }
        }
    }
}
