//! Finds an order in which no rule increases and some decrease.
//!
//! Each kind of order is a template: its parameters are unknowns of a formula,
//! and comparing two terms gives literals. A guess is a template whose parameters
//! are constants, so its formula folds to true or false and nothing is searched.

use itertools::Itertools;

use super::interpretation::{Bounds, Polynomials};
use super::knuth_bendix_formula::Weights;
use super::memory;
use super::memory::Finding;
use super::path_order::Precedence;
use crate::engine::sat::{Lit, Sat};
use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::proof::termination::{Order, Removal};
use crate::term::{Rule, Terms};

/// The conflicts that one formula may take. They grow as the time of a round does.
const CONFLICTS: Bound = Bound::new(200).times(4).until(20);
/// The conflicts for each further decrease, which is welcome but not needed.
const EXTRA_CONFLICTS: u64 = 50;

/// Whether one term is above another, and whether it is at least as high.
#[derive(Clone, Copy, Debug)]
pub(super) struct Comparison {
    pub(super) strict: Lit,
    pub(super) weak: Lit,
}

pub(super) trait Template {
    fn compare(&mut self, sat: &mut Sat, terms: &Terms, rule: Rule) -> Attempt<Comparison>;

    /// The order in the solution found last.
    fn decode(&self, sat: &Sat) -> Order;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    /// The number of symbols.
    Size,
    /// The lexicographic path order in which a function is above those that it calls.
    Calls,
    Path,
    KnuthBendix,
    Interpretation(Bounds),
}

pub(crate) const GUESSES: &[Shape] = &[Shape::Calls, Shape::Size];

const fn maps(dimension: usize, degree: usize, bits: [usize; 3]) -> Shape {
    let [coefficient, constant, result] = bits;
    Shape::Interpretation(Bounds { dimension, degree, coefficient, constant, result })
}

/// The searches, cheapest first.
const SEARCHES: &[Shape] = &[
    Shape::Path,
    maps(1, 1, [0, 3, 6]),
    maps(1, 1, [2, 2, 5]),
    Shape::KnuthBendix,
    maps(2, 1, [1, 1, 2]),
    maps(1, 2, [2, 2, 6]),
    maps(2, 1, [2, 2, 4]),
    maps(3, 1, [1, 1, 2]),
    maps(1, 1, [3, 5, 10]),
    maps(4, 1, [1, 1, 2]),
    maps(3, 1, [2, 2, 4]),
    maps(1, 2, [3, 4, 10]),
    maps(5, 1, [1, 1, 3]),
];
/// How many of them each effort tries.
const SEARCHES_AT_EFFORT: [usize; 4] = [4, 6, 9, 11];

/// The shapes for this effort.
pub(crate) fn searches(effort: u32) -> &'static [Shape] {
    SEARCHES_AT_EFFORT.get(effort as usize).map_or(SEARCHES, |&count| &SEARCHES[..count])
}

/// An interpretation in which one of `wanted` decreases and no pair increases. The pairs need not be rules.
pub(crate) fn interpret(
    context: &mut Context,
    wanted: &[Rule],
    others: &[Rule],
) -> Attempt<Removal> {
    let shapes = searches(context.effort).iter().copied();
    let maps = shapes.filter(|shape| matches!(shape, Shape::Interpretation(_))).collect_vec();
    Demand { wanted, others, monotone: false }.meet(context, &maps)
}

/// No rule may increase, and one of `wanted` has to decrease.
#[derive(Clone, Copy)]
pub(crate) struct Demand<'a> {
    pub(crate) wanted: &'a [Rule],
    pub(crate) others: &'a [Rule],
    /// Whether contexts have to preserve a strict decrease.
    pub(crate) monotone: bool,
}

impl Demand<'_> {
    /// An order of the first shape that has one. `Hopeless` if none has.
    pub(crate) fn meet(self, context: &mut Context, shapes: &[Shape]) -> Attempt<Removal> {
        let key = memory::Key::of(context.terms, self);
        let mut failure = GaveUp::Hopeless;
        for &shape in shapes {
            context.check()?;
            let search = |context: &mut Context| {
                context.with_share(0.7, |context| self.search(context, shape))
            };
            match memory::recall_or(context, key.as_ref(), shape, search) {
                Ok(Finding::Found(order, places)) => {
                    let rules = places.iter().map(|&place| self.wanted[place]).collect();
                    return Ok(Removal { order, rules });
                }
                Ok(Finding::TooHard(_)) | Err(GaveUp::Exhausted) => failure = GaveUp::Exhausted,
                Ok(Finding::Impossible) | Err(GaveUp::Hopeless | GaveUp::Memory) => {}
            }
        }
        Err(failure)
    }

    /// An error means that the budget ended the search, so nothing was learnt.
    fn search(self, context: &Context, shape: Shape) -> Attempt<Finding> {
        match self.solve(context, shape) {
            Err(GaveUp::Hopeless) => Ok(Finding::Impossible),
            Err(GaveUp::Exhausted) => context.check().map(|()| Finding::TooHard(context.effort)),
            result => result,
        }
    }

    fn solve(self, context: &Context, shape: Shape) -> Attempt<Finding> {
        let terms = &*context.terms;
        let sat = &mut Sat::new(&context.budget);
        let rules = [self.wanted, self.others].concat();
        let symbols = terms.symbols(rules.iter().flat_map(|rule| rule.sides()));
        let mut template: Box<dyn Template> = match shape {
            Shape::Size => Box::new(Polynomials::size(sat, terms, &symbols)),
            Shape::Calls => Box::new(Precedence::of_calls(sat, terms, &symbols, &rules)),
            Shape::Path => Box::new(Precedence::unknown(sat, terms, &symbols)?),
            Shape::KnuthBendix => Box::new(Weights::unknown(sat, terms, &symbols)?),
            Shape::Interpretation(bounds) => {
                Box::new(Polynomials::unknown(sat, terms, &symbols, bounds, self.monotone)?)
            }
        };
        let mut decreases = Vec::new();
        for &rule in &rules {
            let Comparison { strict, weak } = template.compare(sat, terms, rule)?;
            require(sat.known(weak) != Some(false))?;
            sat.clause([weak]);
            decreases.push(strict);
        }
        decreases.truncate(self.wanted.len());
        sat.clause(decreases.iter().copied());
        sat.limit_conflicts(CONFLICTS.at(context.effort) as u64);
        require(sat.solve(&[])?)?;

        // Asking the same formula for more decreases is cheaper than building the next one.
        loop {
            let (found, missing): (Vec<Lit>, Vec<Lit>) =
                decreases.iter().partition(|&&it| sat.value(it));
            let places = decreases.iter().positions(|&it| sat.value(it)).collect();
            let finding = Finding::Found(template.decode(sat), places);
            let one_more = sat.or(missing);
            sat.limit_conflicts(EXTRA_CONFLICTS);
            if sat.known(one_more) == Some(false)
                || sat.solve(&[found, vec![one_more]].concat()) != Ok(true)
            {
                return Ok(finding);
            }
        }
    }
}
