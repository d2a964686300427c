//! Complete unification modulo AC and C (after Stickel 1981).
//!
//! Two sums are equal if their summands are made of common parts. How often a part occurs
//! in each summand is a solution of a linear equation over the natural numbers, and the
//! minimal solutions are enough. They are grown one unit at a time, always on the side
//! that is behind (after Clausen and Fortenbacher 1989).

use std::iter::repeat_n;

use itertools::{Itertools, chain};

use super::flat_terms::{Arguments, FlatTerms, cancel};
use crate::engine::{Attempt, GaveUp};
use crate::term::{Substitution, Symbol, Term, Variable};

/// Unification gives up if it has more problems or unifiers than this.
const MAX_PROBLEMS: usize = 20_000;

/// How often a part occurs in each distinct summand.
type Solution = Vec<usize>;

#[derive(Clone)]
struct UnificationProblem {
    equations: Vec<(Term, Term)>,
    /// Idempotent, and not yet applied to the equations.
    unifier: Substitution,
    fresh: Variable,
}

impl FlatTerms {
    /// A complete set of unifiers. Their new variables are `fresh` and those after it.
    pub(super) fn unifiers(
        &mut self,
        s: Term,
        t: Term,
        fresh: Variable,
    ) -> Attempt<Vec<Substitution>> {
        let start =
            UnificationProblem { equations: vec![(s, t)], unifier: Substitution::default(), fresh };
        let mut problems = vec![start];
        let mut unifiers = Vec::new();
        while let Some(mut problem) = problems.pop() {
            self.tick()?;
            within_bounds(problems.len() + unifiers.len())?;
            let Some((s, t)) = problem.equations.pop() else {
                unifiers.push(problem.unifier);
                continue;
            };
            let s = self.substitute(s, &problem.unifier)?;
            let t = self.substitute(t, &problem.unifier)?;
            let mut bindings = [(s, t), (t, s)].into_iter();
            if s == t {
                problems.push(problem);
            } else if let Some((x, value)) =
                bindings.find_map(|(x, value)| Some((self.terms.as_variable(x)?, value)))
            {
                if !self.terms.variables([value]).contains(&x) {
                    let mut unifier = Substitution::from_iter([(x, value)]);
                    let binding = unifier.clone();
                    for (y, earlier) in problem.unifier.iter() {
                        unifier.bind(y, self.substitute(earlier, &binding)?);
                    }
                    problems.push(UnificationProblem { unifier, ..problem });
                }
            } else if let Some(f) = self.terms.root(s).filter(|&f| self.terms.root(t) == Some(f)) {
                let (left, right) = (self.arguments(s), self.arguments(t));
                if self.is_associative(f) {
                    self.split_sums(f, cancel(&left, &right), &problem, &mut problems)?;
                    continue;
                }
                if self.is_commutative(f) {
                    let mut crossed = problem.clone();
                    crossed.equations.extend([(left[0], right[1]), (left[1], right[0])]);
                    problems.push(crossed);
                }
                problem.equations.extend(left.into_iter().zip(right));
                problems.push(problem);
            }
        }
        Ok(unifiers)
    }

    /// Adds a problem for each way to make up two sums, with no summand in common, from parts.
    fn split_sums(
        &mut self,
        f: Symbol,
        [left, right]: [Arguments; 2],
        rest: &UnificationProblem,
        problems: &mut Vec<UnificationProblem>,
    ) -> Attempt<()> {
        let signed = |side: Arguments, sign: isize| {
            side.into_iter().dedup_with_count().map(move |(n, it)| (it, sign * n as isize))
        };
        // Equations are taken from the end, and those with a variable should go first.
        let (summands, factors): (Vec<Term>, Vec<isize>) =
            chain(signed(left, 1), signed(right, -1))
                .sorted_by_key(|&(summand, _)| self.terms.is_variable(summand))
                .unzip();
        let basis = self.minimal_solutions(&summands, &factors)?;
        // Each entry has the parts of each summand, from some of the first solutions.
        let mut pending = vec![(0, vec![Arguments::new(); summands.len()])];
        while let Some((used, mut parts)) = pending.pop() {
            self.tick()?;
            let is_lost =
                |i: usize| parts[i].is_empty() && basis[used..].iter().all(|it| it[i] == 0);
            let is_torn = |i: usize| parts[i].len() > 1 && !self.terms.is_variable(summands[i]);
            if (0..summands.len()).any(|i| is_lost(i) || is_torn(i)) {
                continue;
            }
            if let Some(solution) = basis.get(used) {
                pending.push((used + 1, parts.clone()));
                let part = self.terms.variable(rest.fresh + used);
                parts.iter_mut().zip(solution).for_each(|(it, &n)| it.extend(repeat_n(part, n)));
                pending.push((used + 1, parts));
                continue;
            }
            let mut problem = UnificationProblem { fresh: rest.fresh + used, ..rest.clone() };
            for (&summand, parts) in summands.iter().zip(parts) {
                problem.equations.push((summand, self.apply(f, parts)?));
            }
            problems.push(problem);
            within_bounds(problems.len())?;
        }
        Ok(())
    }

    /// The minimal solutions, but for those that no unifier can use.
    fn minimal_solutions(
        &mut self,
        summands: &[Term],
        factors: &[isize],
    ) -> Attempt<Vec<Solution>> {
        let mut basis = Vec::<Solution>::new();
        let mut level = vec![(0, vec![0; summands.len()])];
        while !level.is_empty() {
            let mut next = Vec::new();
            for (excess, vector) in &level {
                for i in (0..summands.len()).filter(|&i| (factors[i] > 0) == (*excess <= 0)) {
                    self.tick()?;
                    let mut larger = vector.clone();
                    larger[i] += 1;
                    let is_below =
                        |other: &Solution| other.iter().zip(&larger).all(|(m, n)| m <= n);
                    if self.is_usable(summands, &larger) && !basis.iter().any(is_below) {
                        next.push((excess + factors[i], larger));
                    }
                }
                within_bounds(next.len())?;
            }
            let solved;
            (solved, level) = next.into_iter().unique().partition(|(excess, _)| *excess == 0);
            basis.extend(Vec::into_iter(solved).map(|(_, solution)| solution));
        }
        Ok(basis)
    }

    /// A summand that is no variable is one whole part, so those that share one have one root.
    fn is_usable(&self, summands: &[Term], solution: &Solution) -> bool {
        let rigid = summands.iter().zip(solution).filter(|&(_, &n)| n > 0);
        let rigid = rigid.filter_map(|(&summand, &n)| Some((self.terms.root(summand)?, n)));
        rigid.clone().all(|(_, n)| n == 1) && rigid.map(|(root, _)| root).all_equal()
    }
}

fn within_bounds(count: usize) -> Attempt<()> {
    if count > MAX_PROBLEMS { Err(GaveUp::Exhausted) } else { Ok(()) }
}
