//! A set of small numbers whose memory follows its contents.
//! It replaces a row of the matrix for F in Listing 3 (section 3.5).
//!
//! It starts as a sorted list. Once that would be larger than a bit for each number
//! between the least and the greatest, it becomes those bits, and one machine word
//! does 64 steps of the paper's closure at a time.

use itertools::Either;
use smallvec::SmallVec;

/// A list of up to this many numbers is kept as a list, and one longer than `LONG` never.
const SHORT: usize = 16;
const LONG: usize = 2048;

#[derive(Clone, Debug)]
enum Layout {
    List(SmallVec<[u32; 4]>),
    /// The words from number `first` on.
    Bits {
        first: u32,
        words: Vec<u64>,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Row(Layout);

impl Default for Row {
    fn default() -> Self {
        Self(Layout::List(SmallVec::new()))
    }
}

impl Row {
    pub(super) fn is_empty(&self) -> bool {
        matches!(&self.0, Layout::List(list) if list.is_empty())
    }

    pub(super) fn len(&self) -> usize {
        match &self.0 {
            Layout::List(list) => list.len(),
            Layout::Bits { words, .. } => words.iter().map(|word| word.count_ones() as usize).sum(),
        }
    }

    /// The memory in use, which is also the cost of a union.
    pub(super) fn bytes(&self) -> usize {
        match &self.0 {
            Layout::List(list) => size_of_val(&list[..]),
            Layout::Bits { words, .. } => size_of_val(&words[..]),
        }
    }

    #[inline]
    pub(super) fn contains(&self, number: u32) -> bool {
        match &self.0 {
            Layout::List(list) => list.binary_search(&number).is_ok(),
            Layout::Bits { first, words } => {
                let word = words.get((number / 64).wrapping_sub(*first) as usize);
                word.is_some_and(|word| word >> (number % 64) & 1 == 1)
            }
        }
    }

    /// The numbers, from the least.
    pub(super) fn iter(&self) -> impl Iterator<Item = u32> + Clone {
        match &self.0 {
            Layout::List(list) => Either::Left(list.iter().copied()),
            Layout::Bits { first, words } => {
                Either::Right(words.iter().zip(*first..).flat_map(|(&word, index)| {
                    let rest = |word: u64| Some(word).filter(|&word| word != 0);
                    std::iter::successors(rest(word), move |word| rest(word & (word - 1)))
                        .map(move |word| 64 * index + word.trailing_zeros())
                }))
            }
        }
    }

    /// Whether `number` is new.
    pub(super) fn insert(&mut self, number: u32) -> bool {
        if let Layout::List(list) = &mut self.0 {
            let Err(place) = list.binary_search(&number) else { return false };
            let span = || (list[list.len() - 1].max(number) - list[0].min(number)) as usize;
            if list.len() < SHORT || list.len() < LONG && list.len() * 32 < span() {
                list.insert(place, number);
                return true;
            }
        }
        let word = &mut self.window(number / 64, 1)[0];
        let new = *word >> (number % 64) & 1 == 0;
        *word |= 1 << (number % 64);
        new
    }

    /// Adds the numbers of `other`, and notes the new ones in `fresh`.
    pub(super) fn absorb(&mut self, other: &Row, mut fresh: Option<&mut Row>) {
        match &other.0 {
            Layout::List(list) => {
                for &number in list {
                    if let (true, Some(fresh)) = (self.insert(number), &mut fresh) {
                        fresh.insert(number);
                    }
                }
            }
            Layout::Bits { first, words } => {
                let mine = self.window(*first, words.len());
                if let Some(fresh) = fresh {
                    let is_new = |(mine, theirs): (&u64, &u64)| theirs & !mine != 0;
                    let Some(start) = mine.iter().zip(words).position(is_new) else { return };
                    let last = mine.iter().zip(words).rposition(is_new).unwrap_or(start);
                    let noted = fresh.window(first + start as u32, last + 1 - start);
                    for (noted, (mine, theirs)) in
                        noted.iter_mut().zip(mine[start..].iter().zip(&words[start..]))
                    {
                        *noted |= theirs & !mine;
                    }
                }
                unite(mine, words);
            }
        }
    }

    /// The least number in both rows.
    pub(super) fn common(&self, other: &Row) -> Option<u32> {
        match (&self.0, &other.0) {
            (Layout::Bits { first, words }, Layout::Bits { first: start, words: theirs }) => {
                let from = *first.max(start);
                let mine = words.iter().skip((from - first) as usize);
                let both =
                    mine.zip(theirs.iter().skip((from - start) as usize)).map(|(a, b)| a & b);
                let (word, index) = both.zip(from..).find(|&(word, _)| word != 0)?;
                Some(64 * index + word.trailing_zeros())
            }
            (Layout::List(list), _) => list.iter().copied().find(|&number| other.contains(number)),
            (_, Layout::List(_)) => other.common(self),
        }
    }

    /// The `length` words from number `start` on. Turns the row into bits, and widens it.
    fn window(&mut self, start: u32, length: usize) -> &mut [u64] {
        if let Layout::List(list) = &mut self.0 {
            let list = std::mem::take(list);
            self.0 = Layout::Bits { first: start, words: Vec::new() };
            for number in list {
                self.window(number / 64, 1)[0] |= 1 << (number % 64);
            }
        }
        let Layout::Bits { first, words } = &mut self.0 else { return &mut [] };
        if start < *first {
            // Growing by a fraction of the length keeps repeated growth linear.
            let lower = start.min(first.saturating_sub(words.len() as u32 / 4));
            words.splice(..0, std::iter::repeat_n(0, (*first - lower) as usize));
            *first = lower;
        }
        let offset = (start - *first) as usize;
        if words.len() < offset + length {
            words.resize(offset + length, 0);
        }
        &mut words[offset..offset + length]
    }
}

/// Sets in `mine` every bit of `theirs`, with AVX2 if this processor has it.
fn unite(mine: &mut [u64], theirs: &[u64]) {
    #[inline(always)]
    fn plain(mine: &mut [u64], theirs: &[u64]) {
        mine.iter_mut().zip(theirs).for_each(|(mine, theirs)| *mine |= theirs);
    }
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2")]
        fn wide(mine: &mut [u64], theirs: &[u64]) {
            plain(mine, theirs);
        }
        if mine.len() >= 16 && is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2, which is all that `wide` requires.
            return unsafe { wide(mine, theirs) };
        }
    }
    plain(mine, theirs);
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::Row;

    #[test]
    fn agrees_with_ordered_sets() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..150 {
            let [(mut row, mut twin), (other, other_twin), (mut fresh, mut fresh_twin)] = [(); 3]
                .map(|()| {
                    let start = random.u32(..3000);
                    let span = 1 << random.u32(..18);
                    let mut row = Row::default();
                    let mut twin = BTreeSet::new();
                    for _ in 1..1 << random.u32(..13) {
                        let number = start + random.u32(..span);
                        assert_eq!(row.insert(number), twin.insert(number));
                    }
                    (row, twin)
                });
            assert_eq!(row.common(&other), twin.intersection(&other_twin).next().copied());
            row.absorb(&other, Some(&mut fresh));
            fresh_twin.extend(other_twin.difference(&twin));
            twin.extend(other_twin);
            for (row, twin) in [(row, twin), (fresh, fresh_twin)] {
                assert!(row.iter().eq(twin.iter().copied()));
                assert_eq!((row.len(), row.is_empty()), (twin.len(), twin.is_empty()));
                assert!((0..4000).all(|number| row.contains(number) == twin.contains(&number)));
            }
        }
    }
}
