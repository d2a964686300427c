//! Tables of literals over a small set of states, for formulas about automata and finite algebras.

use itertools::{Itertools, iproduct, repeat_n};

use crate::engine::sat::{Lit, Sat};

/// All tuples of numbers below `size`, in lexicographic order.
pub(crate) fn tuples(size: usize, length: usize) -> Vec<Vec<usize>> {
    repeat_n(0..size, length).multi_cartesian_product().collect()
}

/// A quasi-order on `size` elements with unknown pairs.
pub(crate) fn quasi_order(sat: &mut Sat, size: usize) -> Vec<Vec<Lit>> {
    let mut row =
        |a| (0..size).map(|b| if a == b { sat.constant(true) } else { sat.fresh() }).collect();
    let order: Vec<Vec<Lit>> = (0..size).map(&mut row).collect();
    for (a, b, c) in iproduct!(0..size, 0..size, 0..size) {
        sat.clause([!order[a][b], !order[b][c], order[a][c]]);
    }
    order
}

/// The pairs of different elements that the solution relates.
pub(crate) fn related<T>(sat: &Sat, order: &[Vec<Lit>], name: fn(usize) -> T) -> Vec<(T, T)> {
    let pairs = iproduct!(0..order.len(), 0..order.len());
    pairs
        .filter(|&(a, b)| a != b && sat.value(order[a][b]))
        .map(|(a, b)| (name(a), name(b)))
        .collect()
}
