//! A bound of a search that widens from round to round.
//!
//! Each is a named constant at the head of its file, with the reason for its value:
//!
//! ```text
//! /// The terms that one search looks at. It grows as the time of a round does.
//! const TERMS: Bound = Bound::new(40).times(4).until(8);
//! ```

/// A number for each effort. It never falls, and stops at `usize::MAX`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bound {
    first: usize,
    growth: Growth,
    /// It grows `steps` times in `rounds` rounds.
    steps: u32,
    rounds: u32,
    last_effort: u32,
}

#[derive(Clone, Copy, Debug)]
enum Growth {
    Plus(usize),
    PlusSquares(usize),
    Times(usize),
}

impl Bound {
    /// This value at effort 0. The calls below say how it grows.
    pub(crate) const fn new(first: usize) -> Self {
        Self { first, growth: Growth::Plus(0), steps: 1, rounds: 1, last_effort: u32::MAX }
    }

    pub(crate) const fn plus(self, increment: usize) -> Self {
        Self { growth: Growth::Plus(increment), ..self }
    }

    /// After `n` steps, it has grown by `n * n` increments.
    pub(crate) const fn plus_squares(self, increment: usize) -> Self {
        Self { growth: Growth::PlusSquares(increment), ..self }
    }

    pub(crate) const fn times(self, factor: usize) -> Self {
        Self { growth: Growth::Times(factor), ..self }
    }

    /// Grows `steps` times in `rounds` rounds, in place of once in each.
    pub(crate) const fn paced(self, steps: u32, rounds: u32) -> Self {
        Self { steps, rounds, ..self }
    }

    /// Grows no more after this effort.
    pub(crate) const fn until(self, last_effort: u32) -> Self {
        Self { last_effort, ..self }
    }

    pub(crate) fn at(self, effort: u32) -> usize {
        let steps = effort.min(self.last_effort).saturating_mul(self.steps) / self.rounds;
        let after = |count: u32, increment: usize| {
            self.first.saturating_add(increment.saturating_mul(count as usize))
        };
        match self.growth {
            Growth::Plus(increment) => after(steps, increment),
            Growth::PlusSquares(increment) => after(steps.saturating_pow(2), increment),
            Growth::Times(factor) => self.first.saturating_mul(factor.saturating_pow(steps)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Bound;

    #[test]
    fn grows_as_it_is_told() {
        let values = |bound: Bound| [0, 1, 2, 3].map(|effort| bound.at(effort));
        assert_eq!(values(Bound::new(40).times(4).until(2)), [40, 160, 640, 640]);
        assert_eq!(values(Bound::new(3).times(2).paced(3, 2)), [3, 6, 24, 48]);
        assert_eq!(values(Bound::new(2).plus(1).paced(1, 2)), [2, 2, 3, 3]);
        assert_eq!(values(Bound::new(20).plus_squares(15)), [20, 35, 80, 155]);
        assert_eq!(Bound::new(3).times(4).at(u32::MAX), usize::MAX);
    }
}
