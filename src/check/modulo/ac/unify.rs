//! Complete unification modulo AC and C (Stickel 1981).
//!
//! An equation between sums becomes a linear equation over the natural numbers, with
//! an unknown for each distinct summand. Each minimal solution stands for a fresh
//! variable. Each set of minimal solutions that leaves no summand empty, and gives
//! a summand that is no variable just one variable, yields a unification problem.

use std::iter::repeat_n;

use itertools::{Itertools, chain};

use super::terms::{Modulo, cancel};
use crate::check::Checked;
use crate::term::{Substitution, Symbol, Term};

type Equations = Vec<(Term, Term)>;

/// For each distinct summand, how often a fresh variable occurs in it.
type Solution = Vec<usize>;

impl Modulo<'_> {
    /// The instances of `pair` under a complete set of unifiers of `s` and `t`.
    pub(super) fn unified(
        &mut self,
        [s, t]: [Term; 2],
        pair: [Term; 2],
    ) -> Checked<Vec<[Term; 2]>> {
        let start = vec![(self.canonical(s)?, self.canonical(t)?)];
        let mut problems = vec![(start, pair)];
        let mut instances = Vec::new();
        while let Some((mut equations, pair)) = problems.pop() {
            self.checker.spend(10 + equations.len())?;
            // Variables are eliminated first, which makes the procedure end (Fages 1987).
            let terms = &self.checker.terms;
            equations.sort_by_key(|&(s, t)| terms.is_variable(s) || terms.is_variable(t));
            let Some((s, t)) = equations.pop() else {
                instances.push(pair);
                continue;
            };
            let (s, t) = if terms.is_variable(t) { (t, s) } else { (s, t) };
            if s == t {
                problems.push((equations, pair));
            } else if let Some(variable) = terms.as_variable(s) {
                if !terms.variables([t]).contains(&variable) {
                    let binding = Substitution::from_iter([(variable, t)]);
                    for (s, t) in &mut equations {
                        (*s, *t) = (self.instance(*s, &binding)?, self.instance(*t, &binding)?);
                    }
                    let mut instance = |side| self.checker.instance(side, &binding);
                    problems.push((equations, [instance(pair[0])?, instance(pair[1])?]));
                }
            } else if terms.head(s) == terms.head(t) {
                let in_use = chain([s, t], pair).chain(equations.iter().flat_map(|&(s, t)| [s, t]));
                let ways = match self.sum_symbol(s) {
                    Some(f) => self.split_sums(f, [s, t], in_use.collect())?,
                    None => self.pairings(s, t),
                };
                for way in ways {
                    self.checker.spend(10 * (equations.len() + way.len()))?;
                    problems.push(([&equations[..], &way].concat(), pair));
                }
            }
        }
        Ok(instances)
    }

    /// The ways to make two different sums equal, with variables that are not in `in_use`.
    fn split_sums(
        &mut self,
        f: Symbol,
        sums: [Term; 2],
        in_use: Vec<Term>,
    ) -> Checked<Vec<Equations>> {
        let [left, right] = cancel(&self.summands(f, sums[0]), &self.summands(f, sums[1]));
        if left.is_empty() || right.is_empty() {
            return Ok(Vec::new());
        }
        let [(a, left), (b, right)]: [(Vec<usize>, Vec<Term>); 2] =
            [left, right].map(|side| side.into_iter().dedup_with_count().unzip());
        let summands = [left, right].concat();
        let basis = self.minimal_solutions(&a, &b)?;
        let rigid = summands.iter().map(|&t| !self.checker.terms.is_variable(t)).collect_vec();

        // For each set of solutions, the fresh variables that it puts into each summand.
        let mut sets: Vec<Vec<Vec<Term>>> = vec![vec![Vec::new(); summands.len()]];
        let first = self.checker.terms.variable_above(in_use);
        for (offset, solution) in basis.iter().enumerate() {
            let fresh = self.checker.terms.variable(first + offset);
            for index in 0..sets.len() {
                self.checker.spend(50 * summands.len())?;
                let mut set = sets[index].clone();
                set.iter_mut().zip(solution).for_each(|(part, &n)| part.extend(repeat_n(fresh, n)));
                if set.iter().zip(&rigid).all(|(part, &rigid)| !rigid || part.len() <= 1) {
                    sets.push(set);
                }
            }
        }
        sets.retain(|set| set.iter().all(|part| !part.is_empty()));
        let mut equations = |set: &Vec<Vec<Term>>| {
            summands.iter().zip(set).map(|(&t, part)| Ok((t, self.sum(f, part)?))).collect()
        };
        sets.iter().map(&mut equations).collect()
    }

    /// The minimal solutions of a·x = b·y other than zero, each as x followed by y.
    /// In these no x exceeds the largest b, and no y the largest a (Huet 1978).
    fn minimal_solutions(&mut self, a: &[usize], b: &[usize]) -> Checked<Vec<Solution>> {
        let up_to = |other: &[usize]| 0..=other.iter().copied().max().unwrap_or(0);
        let product = |c: &[usize], x: &[usize]| c.iter().zip(x).map(|(c, x)| c * x).sum::<usize>();
        let ranges = chain(repeat_n(up_to(b), a.len()), repeat_n(up_to(a), b.len()));
        let mut basis: Vec<Solution> = Vec::new();
        // In lexicographic order, a vector comes after all those below it.
        for vector in ranges.multi_cartesian_product().skip(1) {
            self.checker.spend(vector.len() + basis.len())?;
            let (x, y) = vector.split_at(a.len());
            let is_below = |other: &Solution| other.iter().zip(&vector).all(|(m, n)| m <= n);
            if product(a, x) == product(b, y) && !basis.iter().any(is_below) {
                basis.push(vector);
            }
        }
        Ok(basis)
    }
}
