//! A compact way to keep a list for each of many ids.

use std::hint::black_box;
use std::marker::PhantomData;
use std::ops::Index;

use index_vec::Idx;

/// Lists that never change, packed into one array.
pub(crate) struct Groups<K, V> {
    starts: Vec<u32>,
    items: Vec<V>,
    key: PhantomData<K>,
}

impl<K: Idx, V: Copy> Groups<K, V> {
    /// Sorts `pairs` by their keys, which are below `keys`, and otherwise keeps their order.
    pub(crate) fn new(keys: usize, pairs: impl Iterator<Item = (K, V)> + Clone) -> Self {
        let mut starts = vec![0_u32; keys + 2];
        pairs.clone().for_each(|(key, _)| starts[key.index() + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let filler = pairs.clone().next().map(|(_, item)| item);
        let mut items = filler.map_or(Vec::new(), |item| vec![item; starts[keys + 1] as usize]);
        pairs.for_each(|(key, item)| {
            let next = &mut starts[key.index() + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        Self { starts, items, key: PhantomData }
    }

    /// The lists of several keys, which are fetched from memory together.
    pub(crate) fn of_each(&self, keys: &[K]) -> Vec<&[V]> {
        let starts = keys.iter().filter_map(|key| self.starts.get(key.index()));
        starts
            .filter_map(|&start| self.items.get(start as usize))
            .for_each(|&it| _ = black_box(it));
        keys.iter().map(|&key| &self[key]).collect()
    }
}

impl<K: Idx, V> Index<K> for Groups<K, V> {
    type Output = [V];

    /// The list of a key that came later is empty.
    fn index(&self, key: K) -> &[V] {
        match self.starts.get(key.index()..key.index() + 2) {
            Some(&[start, end]) => &self.items[start as usize..end as usize],
            _ => &[],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Groups;
    use crate::term::Symbol;

    #[test]
    fn groups_agree_with_filtering() {
        let mut random = fastrand::Rng::with_seed(1);
        let pairs: Vec<_> = (0..200).map(|item| (Symbol::new(random.usize(..30)), item)).collect();
        let groups = Groups::new(30, pairs.iter().copied());
        for key in (0..35).map(Symbol::new) {
            let twin: Vec<_> = pairs.iter().filter(|pair| pair.0 == key).map(|p| p.1).collect();
            assert_eq!(groups[key], twin);
        }
    }
}
