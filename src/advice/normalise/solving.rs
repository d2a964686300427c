//! Rewrites under conditions and a replacement map, by the outermost step that is found.
//!
//! Conditions are solved by a bounded search, so a term with no step found need not be normal. It
//! is called so only if the conditions of each rule that matches are proved infeasible. Failing
//! that, both searches are repeated with more effort.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::SEARCH_TICKS;
use crate::engine::{Answers, Ask, Context, GaveUp, Kind};
use crate::goal::{ConditionalSystem, Infeasibility};
use crate::proof::Proof;
use crate::proof::conditional::ConditionalConversion;
use crate::rewrite::{
    ConditionalRewriter, Constants, active_subterms, matches, require_small_system,
};
use crate::term::meter::Ticks;
use crate::term::{Condition, Term, Terms};

/// The efforts of the searches, up to the one at which their bounds stop growing.
const EFFORTS: [u32; 4] = [0, 2, 4, 6];
/// The work for the steps from one term. It lets a search that cannot succeed end within a second.
const STEP_TICKS: Ticks = 2 * SEARCH_TICKS;

/// A subterm that a rule matches, with the rule's place and its conditions there.
pub(super) struct Match {
    pub(super) subterm: Term,
    pub(super) rule: usize,
    conditions: Vec<Condition>,
}

pub(super) enum Halt {
    /// Each step that was found leads to an earlier term.
    Loops,
    /// The conditions are neither solved nor refuted.
    Undecided(Match),
    GaveUp(GaveUp),
}

/// Invariant: the terms are ground, with the rewriter's constants for variables.
pub(super) struct Search<'a> {
    pub(super) rewriter: ConditionalRewriter<'a>,
    pub(super) derivation: ConditionalConversion,
    visited: FxHashSet<Term>,
    pub(super) refutations: FxHashMap<Vec<Condition>, Proof>,
}

impl<'a> Search<'a> {
    pub(super) fn new(terms: &mut Terms, system: ConditionalSystem<'a>, start: Term) -> Self {
        let mut constants = Constants::default();
        let start = constants.freeze(terms, start);
        Self {
            rewriter: ConditionalRewriter::new(terms, system, constants),
            derivation: ConditionalConversion::at(start),
            visited: FxHashSet::from_iter([start]),
            refutations: FxHashMap::default(),
        }
    }

    /// Extends the derivation to a normal form, and gives the matches there, all refuted.
    pub(super) fn run(&mut self, context: &mut Context) -> Result<Vec<Match>, Halt> {
        let (system, mut ending) = (self.rewriter.rules.system, Err(Halt::Loops));
        for effort in EFFORTS {
            // A rewriter remembers where it has found no step, so each effort needs a new one.
            let constants = std::mem::take(&mut self.rewriter.constants);
            self.rewriter = ConditionalRewriter::new(context.terms, system, constants);
            ending = context.with_effort(effort, |context| {
                self.rewrite(context)?;
                self.refute_matches(context)
            });
            context.check().map_err(Halt::GaveUp)?;
            if !matches!(ending, Err(Halt::Undecided(_))) {
                break;
            }
        }
        ending
    }

    /// Takes steps to new terms until none is found.
    fn rewrite(&mut self, context: &mut Context) -> Result<(), Halt> {
        loop {
            let (system, term) = (self.rewriter.rules.system, self.derivation.end());
            context.check().map_err(Halt::GaveUp)?;
            require_small_system(context, system, [term]).map_err(Halt::GaveUp)?;
            let steps =
                context.with_ticks(STEP_TICKS, |context| self.rewriter.steps(context, term));
            let steps = match steps {
                Err(GaveUp::Memory) => return Err(Halt::GaveUp(GaveUp::Memory)),
                steps => steps.unwrap_or_default(),
            };
            if steps.is_empty() {
                return Ok(());
            }
            let step = steps.into_iter().find(|step| self.visited.insert(step.result));
            self.derivation.steps.push(step.ok_or(Halt::Loops)?);
        }
    }

    fn refute_matches(&mut self, context: &mut Context) -> Result<Vec<Match>, Halt> {
        let (system, mut refuted) = (self.rewriter.rules.system, Vec::new());
        let ask = Ask { answers: Answers::Yes, effort: context.effort, up_to: Kind::Recursive };
        let active = active_subterms(context.terms, system, self.derivation.end());
        for subterm in active.into_iter().map(|it| it.1).unique() {
            for (place, rule) in system.rules.iter().enumerate() {
                let Some(matcher) = matches(context.terms, rule.lhs, subterm) else { continue };
                let conditions = rule.map(|it| context.terms.substitute(it, &matcher)).conditions;
                let found = Match { subterm, rule: place, conditions };
                if !self.refutations.contains_key(&found.conditions) {
                    let goal = Infeasibility::of(system, &found.conditions);
                    let Ok(proof) =
                        context.with_ticks(SEARCH_TICKS, |context| context.solve(goal, ask))
                    else {
                        return Err(Halt::Undecided(found));
                    };
                    self.refutations.insert(found.conditions.clone(), proof);
                }
                refuted.push(found);
            }
        }
        Ok(refuted)
    }
}
