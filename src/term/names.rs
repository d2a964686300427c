//! Interned names: each distinct string gets the next id.
//!
//! All text lies in one buffer, so a million names cost no million allocations.
//! With that many, the cost of a lookup is its cache misses. So a name of up to
//! eight bytes is its own key, and is found by reading one slot of the table; and
//! the table is a plain array, so that [`Names::preload`] knows which slot.
//!
//! Invariant: the table is empty or at most two thirds full, and no free slot lies
//! between the home of a key and its slot (linear probing).

use std::hash::BuildHasher;

use index_vec::{Idx, IndexVec};
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(4))]
struct Slot {
    key: u64,
    /// The id plus one, or 0 if the slot is free.
    number: u32,
}

/// The lowest byte in the key of a longer name. Like 0xff, which pads short
/// names, it never occurs in UTF-8.
const LONG: u8 = 0xfe;

#[derive(Clone, Debug)]
pub(crate) struct Names<Id: Idx> {
    text: String,
    ends: IndexVec<Id, usize>,
    slots: Vec<Slot>,
}

impl<Id: Idx> Default for Names<Id> {
    fn default() -> Self {
        Self { text: String::new(), ends: IndexVec::new(), slots: Vec::new() }
    }
}

impl<Id: Idx> Names<Id> {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, id: Id) -> &str {
        let start = id.index().checked_sub(1).map_or(0, |before| self.ends.raw[before]);
        &self.text[start..self.ends[id]]
    }

    #[inline]
    pub(crate) fn find(&self, name: &str) -> Option<Id> {
        let key = key(name);
        self.probe(key, |id| key as u8 != LONG || self.get(id) == name).ok()
    }

    /// The id of `name`, which is new if the name is.
    pub(crate) fn intern(&mut self, name: &str) -> Id {
        if self.len() * 3 + 3 > self.slots.len() * 2 {
            self.grow();
        }
        let key = key(name);
        self.probe(key, |id| key as u8 != LONG || self.get(id) == name).unwrap_or_else(|free| {
            self.text.push_str(name);
            self.slots[free] = Slot { key, number: self.len() as u32 + 1 };
            self.ends.push(self.text.len())
        })
    }

    /// The same names, numbered as they come in `order`, which has each id once.
    pub(super) fn in_order(&self, order: &[Id]) -> Self {
        let mut copy = Self { slots: self.slots.clone(), ..Self::default() };
        let mut numbers = vec![0; self.len() + 1];
        for &id in order {
            copy.text.push_str(self.get(id));
            numbers[id.index() + 1] = copy.ends.push(copy.text.len()).index() as u32 + 1;
        }
        for slot in &mut copy.slots {
            slot.number = numbers[slot.number as usize];
        }
        copy
    }

    /// Brings what finding these names will read into the cache, and gives their likely ids.
    pub(crate) fn preload<'a>(&self, names: impl Iterator<Item = &'a str>) -> Vec<Id> {
        let keys: Vec<u64> = names.map(key).collect();
        touch(keys.iter().filter_map(|&key| Some(self.slots.get(self.home(key))?.number as usize)));
        let (mut ids, mut long) = (Vec::with_capacity(keys.len()), Vec::new());
        for key in keys {
            let id = self.probe(key, |_| true).ok();
            ids.extend(id);
            long.extend(id.filter(|_| key as u8 == LONG));
        }
        touch(long.iter().map(|&id| self.ends[id]));
        touch(long.iter().map(|&id| self.text.as_bytes()[self.ends[id] - 1].into()));
        ids
    }

    /// The id under `key` that is `wanted`, or else the free slot where it belongs.
    #[inline]
    fn probe(&self, key: u64, wanted: impl Fn(Id) -> bool) -> Result<Id, usize> {
        let mut at = self.home(key);
        while let Some(&slot) = self.slots.get(at).filter(|slot| slot.number != 0) {
            let id = Id::from_usize(slot.number as usize - 1);
            if { slot.key } == key && wanted(id) {
                return Ok(id);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
        Err(at)
    }

    /// Homes keep their order as the table grows, so growing reads and writes in sequence.
    #[inline]
    fn home(&self, key: u64) -> usize {
        let product = u128::from(key) * 0x9e37_79b9_7f4a_7c15;
        let hash = (product as u64 ^ (product >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93);
        ((u128::from(hash) * self.slots.len() as u128) >> 64) as usize
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); (self.slots.len() * 2).max(16)];
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.number != 0
                && let Err(free) = self.probe(slot.key, |_| false)
            {
                self.slots[free] = slot;
            }
        }
    }
}

#[inline]
fn key(name: &str) -> u64 {
    let (bytes, length) = (name.as_bytes(), name.len());
    let byte = |at: usize| u64::from(bytes[at]) << (8 * at);
    // Overlapping reads take the place of a loop.
    let packed = match (length, bytes.first_chunk(), bytes.last_chunk()) {
        (0, ..) => return u64::MAX,
        (9.., ..) => return FxBuildHasher.hash_one(name) << 8 | u64::from(LONG),
        (_, Some(&low), Some(&high)) => {
            u64::from(u32::from_le_bytes(low))
                | u64::from(u32::from_le_bytes(high)) << (8 * (length - 4))
        }
        _ => byte(0) | byte(length / 2) | byte(length - 1),
    };
    packed | !0xff << (8 * (length - 1))
}

/// Reads values in a tight loop, in which the processor overlaps their cache misses.
#[inline]
pub(super) fn touch(values: impl Iterator<Item = usize>) {
    std::hint::black_box(values.fold(0, |all, value| all ^ value));
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::Names;
    use crate::term::Symbol;

    #[test]
    fn agrees_with_a_hash_map() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut names, mut twin) = (Names::<Symbol>::default(), HashMap::new());
        for _ in 0..50_000 {
            let letters = (0..random.usize(..14)).map(|_| ['a', 'b', '\0', 'þ'][random.usize(..4)]);
            let name: String = letters.collect();
            let known = twin.get(&name).copied();
            assert_eq!(names.find(&name), known);
            assert_eq!(names.preload([&*name].into_iter()).pop(), known);
            let next = Symbol::new(twin.len());
            let id = names.intern(&name);
            assert_eq!(names.get(id), name);
            assert_eq!(id, *twin.entry(name).or_insert(next));
        }
        let mut order: Vec<_> = (0..names.len()).map(Symbol::new).collect();
        random.shuffle(&mut order);
        let shuffled = names.in_order(&order);
        for (name, id) in twin {
            let new = shuffled.find(&name).unwrap();
            assert_eq!((shuffled.get(new), order[new.index()]), (&*name, id));
        }
    }
}
