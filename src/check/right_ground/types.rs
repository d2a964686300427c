//! Lists of types, ordered by inclusion.

use itertools::iproduct;

use super::automaton::States;
use crate::check::{Checked, Checker};

/// The types of single terms, or of pairs.
pub(super) type Types<const N: usize> = Vec<[States; N]>;

pub(super) fn product(
    checker: &mut Checker,
    lefts: &Types<1>,
    rights: &Types<1>,
) -> Checked<Types<2>> {
    checker.spend(10 * (1 + lefts.len()) * (1 + rights.len()))?;
    Ok(iproduct!(lefts, rights).map(|([left], [right])| [left.clone(), right.clone()]).collect())
}

/// Whether each set of `few` lies in that of `many`.
fn is_below<const N: usize>(few: &[States; N], many: &[States; N]) -> bool {
    few.iter().zip(many).all(|(few, many)| few.is_subset(many))
}

/// Whether each of `types` has a sample below it.
pub(super) fn covers<const N: usize>(
    checker: &mut Checker,
    samples: &[[States; N]],
    types: &[[States; N]],
) -> Checked<bool> {
    for types in types {
        checker.spend((1 + samples.len()) * types.iter().map(|it| 1 + it.len()).sum::<usize>())?;
        if !samples.iter().any(|sample| is_below(sample, types)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Adds `new` unless it is covered, and drops those that it covers.
pub(super) fn add_least<const N: usize>(
    checker: &mut Checker,
    least: &mut Types<N>,
    new: [States; N],
) -> Checked {
    if !covers(checker, least, std::slice::from_ref(&new))? {
        least.retain(|old| !is_below(&new, old));
        least.push(new);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::{Checker, States, add_least};
    use crate::proof::right_ground::Mode;
    use crate::term::{Term, Terms};

    #[test]
    fn exactly_the_least_types_are_kept() {
        let of = |states: &[usize]| {
            [States::new(states.iter().map(|&it| (Mode::Meets, Term::new(it))).collect())]
        };
        let mut checker = Checker::new(Terms::default(), 0);
        let mut least = Vec::new();
        for states in [&[0, 1][..], &[2], &[0], &[2, 3]] {
            add_least(&mut checker, &mut least, of(states)).unwrap();
        }
        assert_eq!(least, [of(&[2]), of(&[0])]);
    }
}
