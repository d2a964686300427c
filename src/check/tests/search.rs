//! A bounded search for closings of a given shape.

use super::{BACKWARD, FOREIGN, Forge, VALLEY};
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::proof::{Conversion, Direction, Step};
use crate::rewrite::Rewriter;
use crate::term::{Rule, Term};
use crate::testing::context;

/// The relation and the rules of each leg, from one end of a peak onward.
pub(super) type Legs<'a> = &'a [(Relation, &'a [Rule])];

pub(super) fn every(_: &CriticalPeak) -> bool {
    true
}

pub(super) fn inner(peak: &CriticalPeak) -> bool {
    !peak.is_overlay()
}

/// The peaks that are no ordinary ones.
pub(super) fn multiple(peak: &CriticalPeak) -> bool {
    peak.redexes.len() > 1
}

impl Forge<'_> {
    pub(super) fn ordinary(&mut self, inner: &[Rule], outer: &[Rule]) -> Vec<CriticalPeak> {
        self.checker.ordinary_peaks(inner, outer).unwrap()
    }

    pub(super) fn parallel(&mut self, inner: &[Rule], outer: &[Rule]) -> Vec<CriticalPeak> {
        self.checker.parallel_peaks(inner, outer).unwrap()
    }

    pub(super) fn joins(&mut self, peaks: &[CriticalPeak], rules: &[Rule]) -> Vec<Closing> {
        self.closings(peaks, [&[(Relation::Sequence, rules)]; 2])
    }

    pub(super) fn closings(&mut self, peaks: &[CriticalPeak], shape: [Legs; 2]) -> Vec<Closing> {
        let close = |peak: &CriticalPeak| {
            self.closing(peak, shape).unwrap_or_else(|| {
                let [left, right] = [peak.left, peak.right].map(|it| self.checker.terms.show(it));
                panic!("the peak between {left} and {right} does not close")
            })
        };
        peaks.iter().map(close).collect()
    }

    /// Legs from the two ends that meet. Two sequences that meet become one leg.
    pub(super) fn closing(&mut self, peak: &CriticalPeak, shape: [Legs; 2]) -> Option<Closing> {
        let (is_excused, [from_left, from_right]) = ((self.is_excused)(peak), shape);
        let (left, right) = [0, 4, 16, 64].into_iter().find_map(|limit| {
            let lefts = self.paths(peak.left, from_left, limit);
            let rights = self.paths(peak.right, from_right, limit);
            let meets = |left: &[_], right: &[_]| end(peak.left, left) == end(peak.right, right);
            let mut pairs = itertools::iproduct!(&lefts, &rights);
            let (left, right) = pairs.find(|(left, right)| is_excused || meets(left, right))?;
            Some((left.clone(), right.clone()))
        })?;
        let mut legs: Vec<_> = from_left.iter().map(|leg| leg.0).zip(left).collect();
        let mut back: Vec<_> = from_right.iter().map(|leg| leg.0).zip(right).collect();
        if let Some((Relation::Sequence, last)) = legs.last_mut()
            && let Some((_, next)) = back.pop_if(|leg| leg.0 == Relation::Sequence)
        {
            last.steps.extend(next.reversed().steps);
        }
        legs.extend(back.iter().rev().map(|(relation, leg)| (*relation, leg.reversed())));
        Some(Closing::new(peak.clone(), legs))
    }

    /// Ways to go from `start`, about `limit` more for each leg. The checker judges the relations.
    fn paths(&mut self, start: Term, legs: Legs, limit: usize) -> Vec<Vec<Conversion>> {
        let all: Vec<Rule> = self.goal.all_rules().collect();
        let (mut paths, converts) = (vec![Vec::new()], [VALLEY, BACKWARD].contains(&self.cause));
        for (place, &(relation, rules)) in legs.iter().enumerate() {
            let rules = if self.cause == FOREIGN { &all } else { rules };
            let system = self.checker.system(rules).unwrap();
            paths.iter_mut().for_each(|path| path.push(Conversion::at(end(start, path))));
            let (most, mut next) = (paths.len() + limit, 0);
            while next < paths.len() && paths.len() < most {
                let last = end(start, &paths[next]);
                for step in self.steps(rules, last, converts && relation == Relation::Sequence) {
                    let (mut path, result) = (paths[next].clone(), step.result);
                    path[place].steps.push(step);
                    let is_wanted = match relation {
                        Relation::Sequence => paths.iter().all(|it| end(start, it) != result),
                        _ => self.checker.steps_within(&system, relation, &path[place]).is_ok(),
                    };
                    paths.extend(is_wanted.then_some(path));
                }
                next += 1;
            }
        }
        paths
    }

    /// The steps from a term. If it `converts`, also those to it by rules that can be reversed.
    pub(super) fn steps(&mut self, rules: &[Rule], term: Term, converts: bool) -> Vec<Step> {
        let reversed = rules.iter().map(|rule| rule.reversed());
        let reversed: Vec<Rule> =
            reversed.filter(|rule| converts && rule.is_well_formed(&self.checker.terms)).collect();
        let [forward, backward] = [rules, &reversed].map(|rules| {
            let terms = &mut self.checker.terms;
            Rewriter::new(terms, rules).steps(&mut context(terms, 0), term).unwrap()
        });
        let turn =
            |it: Step| Step { direction: Direction::Backward, rule: it.rule.reversed(), ..it };
        forward.into_iter().chain(backward.into_iter().map(turn)).collect()
    }
}

fn end(start: Term, path: &[Conversion]) -> Term {
    path.last().map_or(start, Conversion::end)
}
