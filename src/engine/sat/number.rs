//! Natural numbers in binary, with circuits that add, multiply and compare them.
//!
//! Invariant: arithmetic is exact. An operation takes a width, and forbids the
//! solutions in which its result would need more bits.
//!
//! Cost: linear in the width for sums and comparisons, quadratic for products.

use smallvec::SmallVec;

use super::{Lit, Sat};

/// The least significant bit comes first. The default is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Number(SmallVec<[Lit; 8]>);

impl Number {
    /// Whether the number is zero whatever the solution.
    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

impl Sat {
    pub(crate) fn fresh_number(&mut self, width: usize) -> Number {
        Number((0..width).map(|_| self.fresh()).collect())
    }

    pub(crate) fn number(&self, value: u64) -> Number {
        let width = u64::BITS - value.leading_zeros();
        Number((0..width).map(|place| self.constant(value >> place & 1 == 1)).collect())
    }

    /// The value of a number of at most 64 bits in the solution found last.
    pub(crate) fn number_value(&self, number: &Number) -> u64 {
        number.0.iter().rfold(0, |high, &bit| high << 1 | u64::from(self.value(bit)))
    }

    pub(crate) fn is_positive(&mut self, number: &Number) -> Lit {
        self.or(number.0.iter().copied())
    }

    pub(crate) fn add(&mut self, a: &Number, b: &Number, width: usize) -> Number {
        let (mut sum, mut carry) = (Number::default(), self.constant(false));
        for place in 0..a.0.len().max(b.0.len()) {
            let (x, y) = (self.bit(a, place), self.bit(b, place));
            let half = self.xor(x, y);
            sum.0.push(self.xor(half, carry));
            carry = self.majority(x, y, carry);
        }
        sum.0.push(carry);
        self.narrow(sum, width)
    }

    pub(crate) fn multiply(&mut self, a: &Number, b: &Number, width: usize) -> Number {
        let (short, long) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        let mut product = Number::default();
        for (shift, &factor) in short.0.iter().enumerate() {
            let mut row = Number(SmallVec::from_elem(self.constant(false), shift));
            row.0.extend(long.0.iter().map(|&bit| self.and([factor, bit])));
            let row = self.narrow(row, width);
            product = if product.is_zero() { row } else { self.add(&product, &row, width) };
        }
        product
    }

    pub(crate) fn at_least(&mut self, a: &Number, b: &Number) -> Lit {
        if a == b {
            return self.constant(true);
        }
        // From the lowest bit up: a bit that differs overrules all those below it.
        (0..a.0.len().max(b.0.len())).fold(self.constant(true), |below, place| {
            self.majority(self.bit(a, place), !self.bit(b, place), below)
        })
    }

    pub(crate) fn greater(&mut self, a: &Number, b: &Number) -> Lit {
        !self.at_least(b, a)
    }

    fn bit(&self, number: &Number, place: usize) -> Lit {
        number.0.get(place).copied().unwrap_or(self.constant(false))
    }

    /// Requires the bits from `width` on to be zero, and drops leading zeros.
    fn narrow(&mut self, mut number: Number, width: usize) -> Number {
        while let Some(&top) = number.0.last() {
            match self.known(top) {
                Some(false) => {}
                _ if number.0.len() > width => self.clause([!top]),
                _ => break,
            }
            number.0.pop();
        }
        number
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::Sat;
    use crate::engine::Budget;

    /// Each operand is once a constant, which gates fold, and once an unknown with that value.
    #[test]
    fn circuits_compute_what_integers_do() {
        for (a, b, known) in
            iproduct!(0..8, 0..8, [[false; 2], [false, true], [true, false], [true; 2]])
        {
            let sat = &mut Sat::new(&Budget::unlimited());
            let [x, y] = [(a, known[0]), (b, known[1])].map(|(value, known)| {
                let (unknown, constant) = (sat.fresh_number(3), sat.number(value));
                for (one, other) in [(&unknown, &constant), (&constant, &unknown)] {
                    let holds = sat.at_least(one, other);
                    sat.clause([holds]);
                }
                if known { constant } else { unknown }
            });
            let results = [sat.add(&x, &y, 4), sat.multiply(&x, &y, 5), sat.add(&x, &x, 4)];
            let facts = [sat.greater(&x, &y), sat.at_least(&x, &y), sat.is_positive(&x)];
            assert_eq!(sat.solve(&[]), Ok(a * b < 32), "{a} * {b} must fit in 5 bits");
            if a * b < 32 {
                assert_eq!(results.map(|it| sat.number_value(&it)), [a + b, a * b, a + a]);
                assert_eq!(facts.map(|it| sat.value(it)), [a > b, a >= b, a > 0]);
            }
        }
    }
}
