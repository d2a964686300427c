//! Decides a ground query about a ground system.
//!
//! Rules are enabled once their conditions hold in the plain system of those enabled so far, which
//! tree automata decide. At the fixed point that system has the steps of the conditional one, and
//! the other rules are dead. Cost: one saturation for each level.

use std::collections::hash_map::Entry;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::automata::RightGround;
use crate::engine::{Attempt, Context, require};
use crate::goal::Infeasibility;
use crate::proof::conditional::{ConditionalConversion, ConditionalStep, DeadRules};
use crate::proof::disproof::{Apart, Automata};
use crate::proof::infeasibility::{Approximation, Solution};
use crate::proof::{Conversion, Proof};
use crate::term::{Condition, ConditionType, ConditionalRule, Rule};

/// Each level nests the conversions of a certificate, whose lists may nest four times as deep.
const MAX_LEVELS: usize = 100;

pub(super) fn decide(goal: Infeasibility, context: &mut Context) -> Attempt {
    let (system, query) = (goal.system, goal.query.iter().flat_map(|it| it.sides()));
    let mut all = system.rules.iter().flat_map(|rule| rule.terms()).chain(query);
    require(system.map.is_none() && all.all(|term| context.terms.is_ground(term)))?;

    let mut enabled = Enabled::default();
    let mut waiting = (0..system.rules.len()).collect_vec();
    let mut judge;
    loop {
        let conditions = waiting.iter().flat_map(|&it| &system.rules[it].conditions);
        judge = Judge::new(context, &enabled, system.condition_type, conditions)?;
        let is_ready =
            |&place: &usize| judge.first_failure(&system.rules[place].conditions).is_none();
        let (ready, rest): (Vec<_>, Vec<_>) = waiting.into_iter().partition(is_ready);
        waiting = rest;
        if ready.is_empty() {
            break;
        }
        for place in ready {
            enabled.add(context, &judge, &system.rules[place])?;
        }
        enabled.levels += 1;
    }

    let asked = Judge::new(context, &enabled, goal.reading, goal.query)?;
    let Some(failure) = asked.first_failure(goal.query) else {
        require(enabled.levels <= MAX_LEVELS)?;
        let conditions = goal.query.iter().map(|&condition| {
            let conversion = asked.conversion(context, condition)?;
            enabled.lifted(context, &conversion)
        });
        return Ok(Solution { conditions: conditions.collect::<Attempt<_>>()? }.into());
    };
    let live = system.rules.iter().enumerate().filter(|it| waiting.binary_search(&it.0).is_err());
    let chains = live.map(|(_, rule)| vec![Rule::new(rule.lhs, rule.rhs)]).collect_vec();
    let mut dead = Vec::new();
    for &place in &waiting {
        let failure = judge.first_failure(&system.rules[place].conditions).expect("it is waiting");
        dead.push((place, judge.refutation(context, &chains, failure)?));
    }
    let proof = asked.refutation(context, &chains, failure)?;
    Ok(if dead.is_empty() { proof } else { DeadRules { dead, proof }.into() })
}

/// The rules whose conditions hold, each with the plain conversions that show it.
#[derive(Default)]
struct Enabled<'a> {
    rules: Vec<Rule>,
    causes: FxHashMap<Rule, (&'a ConditionalRule, Vec<Conversion>)>,
    levels: usize,
}

impl<'a> Enabled<'a> {
    fn add(
        &mut self,
        context: &mut Context,
        judge: &Judge,
        rule: &'a ConditionalRule,
    ) -> Attempt<()> {
        let plain = Rule::new(rule.lhs, rule.rhs);
        if let Entry::Vacant(cause) = self.causes.entry(plain) {
            let conversions = rule.conditions.iter().map(|&it| judge.conversion(context, it));
            cause.insert((rule, conversions.collect::<Attempt<_>>()?));
            self.rules.push(plain);
        }
        Ok(())
    }

    /// The same steps, each with the conversions for its conditions.
    fn lifted(&self, context: &Context, conversion: &Conversion) -> Attempt<ConditionalConversion> {
        let mut lifted = ConditionalConversion::at(conversion.start);
        for step in &conversion.steps {
            context.spend(size_of::<ConditionalStep>())?;
            let (direction, (rule, causes)) = (step.direction, &self.causes[&step.rule]);
            let conditions =
                causes.iter().map(|it| self.lifted(context, it)).collect::<Attempt<_>>()?;
            let (result, position, rule) = (step.result, step.position.clone(), (*rule).clone());
            lifted.steps.push(ConditionalStep { direction, result, position, rule, conditions });
        }
        Ok(lifted)
    }
}

/// Which of some conditions hold in a plain ground system.
struct Judge {
    reading: ConditionType,
    automata: RightGround,
    /// The rules that only a conversion may use, each against the direction of its original.
    reversed: Vec<Rule>,
}

impl Judge {
    fn new<'c>(
        context: &mut Context,
        enabled: &Enabled,
        reading: ConditionType,
        conditions: impl IntoIterator<Item = &'c Condition>,
    ) -> Attempt<Self> {
        let reversed = enabled.rules.iter().map(|rule| rule.reversed());
        let reversed = reversed.filter(|it| {
            reading == ConditionType::SemiEquational && !enabled.causes.contains_key(it)
        });
        let reversed = reversed.sorted().collect_vec();
        let forward = [&enabled.rules[..], &reversed].concat();
        let backward = if reading == ConditionType::Join { &forward[..] } else { &[] };
        let (sources, targets): (Vec<_>, Vec<_>) =
            conditions.into_iter().map(|it| (it.source, it.target)).unzip();
        let automata = RightGround::new(context, [&forward, backward], [&sources, &targets])?;
        Ok(Self { reading, automata, reversed })
    }

    fn first_failure(&self, conditions: &[Condition]) -> Option<Condition> {
        conditions.iter().copied().find(|it| !self.automata.joins(it.sides()))
    }

    /// A conversion by the enabled rules, for a condition that holds.
    fn conversion(&self, context: &mut Context, condition: Condition) -> Attempt<Conversion> {
        let [mut left, right] = self.automata.valley(context, condition.sides())?;
        for step in left.steps.iter_mut().filter(|it| self.reversed.binary_search(&it.rule).is_ok())
        {
            (step.rule, step.direction) = (step.rule.reversed(), step.direction.opposite());
        }
        Ok(left.then(right.reversed()))
    }

    fn refutation(&self, context: &mut Context, chains: &[Vec<Rule>], ends: Condition) -> Attempt {
        context.hold(size_of::<Vec<Rule>>() * 2 * chains.len())?;
        let left = self.automata.descendants(context.terms, 0, ends.source);
        let right = self.automata.descendants(context.terms, 1, ends.target);
        let reason = Apart::Automata(Box::new(Automata { left, right }));
        let (chains, generators, reading) = (chains.to_vec(), Vec::new(), self.reading);
        Ok(Proof::from(Approximation { chains, any: None, generators, ends, reading, reason }))
    }
}
