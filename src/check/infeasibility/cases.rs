//! Refutation by cases on derivations, with induction on their length.
//!
//! Weigh a solution of some facts by the number of steps in their derivations, those for
//! conditions included. No inference raises the weight, unless it copies a derivation, and a case
//! with a step at the root lowers it. A case may repeat an earlier one only if the weight fell in
//! between. So a solution of the query would lead to solutions of ever smaller weight.

use itertools::Itertools;

use super::facts::{fact_at, inline, reachability, split, subsumes};
use crate::check::{Check, Checked, Checker, ensure, refuse};
use crate::goal::{ConditionalSystem, Infeasibility};
use crate::proof::infeasibility::{Case, Cases, Facts, Inference};
use crate::proof::{Direction, Verdict};

impl Check for Cases {
    fn check(&self, checker: &mut Checker, goal: Infeasibility) -> Checked<Verdict> {
        let known = reachability(checker, goal.reading, goal.query, [])?;
        let state = State { facts: Facts { known, ends: None }, heavier: 0..0 };
        Path { system: goal.system, above: Vec::new() }.refutes(checker, state, &self.root)?;
        Ok(Verdict::Yes)
    }
}

struct State {
    facts: Facts,
    /// The depths of the cases on the way here whose solution weighs more. Those from its end on
    /// weigh at least as much. Of those before its start nothing is known.
    heavier: std::ops::Range<usize>,
}

struct Path<'a> {
    system: ConditionalSystem<'a>,
    above: Vec<&'a Facts>,
}

impl<'a> Path<'a> {
    fn refutes(&mut self, checker: &mut Checker, mut state: State, case: &'a Case) -> Checked {
        for inference in &case.tidying {
            let Ok(only) = self.infer(checker, state, inference)?.into_iter().exactly_one() else {
                refuse!("cases: a tidying inference does not have exactly one case");
            };
            state = only;
        }
        subsumes(checker, &case.facts, &state.facts)?;
        state.facts = case.facts.clone();
        self.above.push(&case.facts);
        let states = self.infer(checker, state, &case.inference)?;
        ensure!(states.len() <= case.cases.len(), "cases: a case is missing");
        for (state, case) in states.into_iter().zip(&case.cases) {
            self.refutes(checker, state, case)?;
        }
        self.above.pop();
        Ok(())
    }

    fn infer(
        &self,
        checker: &mut Checker,
        state: State,
        inference: &Inference,
    ) -> Checked<Vec<State>> {
        let (State { mut facts, heavier }, depth) = (state, self.above.len());
        checker.spend(10 + facts.known.len())?;
        let copies = match *inference {
            Inference::First(place) | Inference::Last(place) => {
                let first = matches!(inference, Inference::First(_));
                let direction = if first { Direction::Forward } else { Direction::Backward };
                let state = |(facts, has_step)| {
                    let end = if has_step { depth } else { heavier.end };
                    State { facts, heavier: heavier.start..end }
                };
                let cases = split(checker, self.system, &facts, place, direction)?;
                return Ok(cases.into_iter().map(state).collect());
            }
            Inference::Repeat(earlier, ref places) => {
                ensure!(
                    heavier.contains(&earlier) && places.iter().all_unique(),
                    "cases: the repeated case need not have shorter derivations"
                );
                let Some(earlier) = self.above.get(earlier) else {
                    refuse!("cases: the repeated case does not exist");
                };
                let known = places.iter().map(|&it| fact_at(&facts, it)).collect::<Checked<_>>()?;
                subsumes(checker, earlier, &Facts { known, ends: None })?;
                return Ok(Vec::new());
            }
            Inference::Forget(place) => {
                fact_at(&facts, place)?;
                facts.known.remove(place);
                0
            }
            Inference::Expand(place) => {
                let fact = fact_at(&facts, place)?;
                facts.known.remove(place);
                let sources = facts.known.iter_mut().map(|it| &mut it.source);
                inline(checker, self.system, [fact.target, fact.source], sources)?
            }
            Inference::Reduce(place) => {
                let fact = fact_at(&facts, place)?;
                facts.known.remove(place);
                let targets = facts.known.iter_mut().map(|it| &mut it.target);
                inline(checker, self.system, fact.sides(), targets)?
            }
            _ => refuse!("cases: this inference presumes confluence"),
        };
        Ok(vec![State { facts, heavier: if copies > 1 { depth..depth } else { heavier } }])
    }
}
