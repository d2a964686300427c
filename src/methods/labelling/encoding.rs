//! Labels as binary numbers for the SAT solver, and the clauses that failed searches teach.
//!
//! Comparators are built only for the pairs of rules that some clause mentions.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::diagram::{Phase, Use};
use super::graph::{RuleId, StepGraph};
use super::obligation::{Labels, Obligation, PerRule, Requirement};
use crate::engine::sat::{Lit, Number, Sat};
use crate::engine::{Attempt, Context};

pub(super) struct Encoding {
    pub(super) sat: Sat,
    width: usize,
    numbers: PerRule<Number>,
    /// If there is a base: whether a rule has the label 0.
    zeros: Option<PerRule<Lit>>,
    /// If rules may be left out: whether a rule has the largest label, which means that it is.
    absent: Option<IndexVec<RuleId, Lit>>,
    comparisons: FxHashMap<(Number, Number), Lit>,
}

impl Encoding {
    /// One or two labellings, with labels of `width` bits.
    pub(super) fn new(
        context: &Context,
        graph: &StepGraph,
        labellings: usize,
        width: usize,
    ) -> Self {
        let mut sat = Sat::new(&context.budget);
        let mut fresh = || graph.systems.iter().map(|_| sat.fresh_number(width)).collect();
        let first: IndexVec<RuleId, Number> = fresh();
        let numbers = [first.clone(), if labellings == 1 { first } else { fresh() }];
        Self { sat, width, numbers, zeros: None, absent: None, comparisons: FxHashMap::default() }
    }

    /// Makes the rules with label 0 a base, the same in both labellings if `alike`.
    pub(super) fn with_base(&mut self, alike: bool) -> PerRule<Lit> {
        let zeros = self.test(alike, |sat, number| !sat.is_positive(number));
        self.zeros.insert(zeros).clone()
    }

    /// Lets rules be left out, of both labellings at once.
    pub(super) fn with_absences(&mut self) -> IndexVec<RuleId, Lit> {
        let largest = self.sat.number((1 << self.width) - 1);
        let [absent, _] = self.test(true, |sat, number| sat.at_least(number, &largest));
        self.absent.insert(absent).clone()
    }

    fn test(&mut self, alike: bool, test: impl Fn(&mut Sat, &Number) -> Lit) -> PerRule<Lit> {
        let sat = &mut self.sat;
        let results: PerRule<Lit> =
            self.numbers.each_ref().map(|numbers| numbers.iter().map(|it| test(sat, it)).collect());
        for (&one, &other) in results[0].iter().zip(&results[1]).filter(|_| alike) {
            sat.clause([!one, other]);
            sat.clause([one, !other]);
        }
        results
    }

    /// Labels that meet the assumptions and all the clauses so far.
    pub(super) fn propose(&mut self, assumptions: &[Lit]) -> Attempt<Option<Labels>> {
        let values = |numbers: &IndexVec<RuleId, Number>, sat: &Sat| {
            numbers.iter().map(|it| sat.number_value(it)).collect()
        };
        Ok(self.sat.solve(assumptions)?.then(|| Labels {
            values: self.numbers.each_ref().map(|numbers| values(numbers, &self.sat)),
            has_base: self.zeros.is_some(),
            absent: (1 << self.width) - u64::from(self.absent.is_some()),
        }))
    }

    /// Adds the clause that the requirement changes, or that one of the `forbidden` steps is allowed.
    pub(super) fn learn(
        &mut self,
        obligation: &Obligation,
        requirement: Requirement,
        labels: &Labels,
        forbidden: impl IntoIterator<Item = Use>,
    ) {
        let mut clause = Vec::new();
        if let Some(absent) = &self.absent {
            clause.extend(
                obligation
                    .rules()
                    .map(|(_, rule)| absent[rule] ^ (requirement == Requirement::Convertible)),
            );
        }
        if let Some(zeros) = &self.zeros {
            let in_base =
                self.sat.and(obligation.rules().map(|(system, rule)| zeros[system][rule]));
            clause.push(in_base ^ (requirement == Requirement::InBase));
        }
        for used in forbidden {
            match (&self.absent, &self.zeros) {
                (Some(absent), _) if !labels.is_present(used.rule) => {
                    clause.push(!absent[used.rule])
                }
                (_, Some(zeros)) if requirement == Requirement::InBase => {
                    clause.push(zeros[used.system][used.rule])
                }
                _ => clause.extend(obligation.above(used).map(|high| match used.phase {
                    Phase::Facing => self.at_least(high, (used.system, used.rule)),
                    _ => !self.at_least((used.system, used.rule), high),
                })),
            }
        }
        self.sat.clause(clause);
    }

    fn at_least(&mut self, one: (usize, RuleId), other: (usize, RuleId)) -> Lit {
        let (a, b) = (&self.numbers[one.0][one.1], &self.numbers[other.0][other.1]);
        *self.comparisons.entry((a.clone(), b.clone())).or_insert_with(|| self.sat.at_least(a, b))
    }
}
