//! Rules l -> r that a system derives, l ->* r, with the derivations that show it.
//!
//! Invariant: each derivation uses only rules of the system and earlier lemmas.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::lemmas::canonical;
use crate::engine::{Attempt, Context, require};
use crate::goal::Confluence;
use crate::proof::{Conversion, Direction, Step, rule_of};
use crate::rewrite::{Reducts, Rewriter, matches};
use crate::term::{Occurrences, Position, Rule, Term, Terms};

/// Searches stop at reducts that have so many more symbols than their start.
const GROWTH: usize = 150;

#[derive(Clone)]
pub(crate) struct Lemmas {
    /// The system's own rules and the lemmas.
    rules: Vec<Rule>,
    rewriter: Rewriter,
    /// Each of them in canonical form, with its place in `derivations` unless it is given.
    known: FxHashMap<Rule, Option<usize>>,
    derivations: Vec<Conversion>,
}

/// How a search through the reducts of a term has ended.
pub(crate) enum Search {
    Found(Conversion),
    /// No reduct is wanted; these are all.
    Absent(Reducts),
    CutShort,
}

impl Lemmas {
    pub(crate) fn new(terms: &mut Terms, rules: &[Rule]) -> Self {
        let known = rules.iter().map(|rule| (rule.canonical(terms), None)).collect();
        let rewriter = Rewriter::new(terms, rules);
        Self { rules: rules.to_vec(), rewriter, known, derivations: Vec::new() }
    }

    /// Looks for the nearest wanted reduct of `start`, among about `limit`.
    pub(crate) fn search(
        &self,
        context: &mut Context,
        start: Term,
        limit: usize,
        mut wanted: impl FnMut(&Terms, Term) -> Attempt<bool>,
    ) -> Attempt<Search> {
        let (mut reducts, largest) = (Reducts::of(start), context.terms.size(start) + GROWTH);
        for index in 0..limit {
            while index == reducts.found().len() {
                if !reducts.expand(context, &self.rewriter)? {
                    return Ok(Search::Absent(reducts));
                }
            }
            let reduct = reducts.found()[index];
            if context.terms.size(reduct) > largest {
                break;
            }
            if wanted(context.terms, reduct)? {
                return Ok(Search::Found(reducts.derivation(reduct)));
            }
        }
        Ok(Search::CutShort)
    }

    /// Whether a derivation of `rule` is known, or is found among about `limit` reducts.
    pub(crate) fn derive(
        &mut self,
        context: &mut Context,
        rule: Rule,
        limit: usize,
    ) -> Attempt<bool> {
        if self.known.contains_key(&rule.canonical(context.terms)) {
            return Ok(true);
        }
        if rule.is_well_formed(context.terms)
            && let Search::Found(derivation) =
                self.search(context, rule.lhs, limit, |_, reduct| Ok(reduct == rule.rhs))?
        {
            self.add(context.terms, &derivation);
            return Ok(true);
        }
        Ok(false)
    }

    /// Keeps a derivation by known rules from a term that is no variable, and gives its rule.
    pub(crate) fn add(&mut self, terms: &mut Terms, derivation: &Conversion) -> Rule {
        let derivation = canonical(terms, derivation);
        let rule = rule_of(&derivation);
        self.known.entry(rule).or_insert_with(|| {
            self.rules.push(rule);
            self.rewriter = Rewriter::new(terms, &self.rules);
            self.derivations.push(derivation);
            Some(self.derivations.len() - 1)
        });
        rule
    }

    /// The derivations on which `rules` rest, in order.
    pub(crate) fn behind(&self, terms: &mut Terms, rules: &[Rule]) -> Vec<Conversion> {
        let (mut pending, mut needed) = (rules.to_vec(), FxHashSet::default());
        while let Some(rule) = pending.pop() {
            if let Some(&Some(place)) = self.known.get(&rule.canonical(terms))
                && needed.insert(place)
            {
                pending.extend(self.derivations[place].steps.iter().map(|step| step.rule));
            }
        }
        needed.into_iter().sorted().map(|place| self.derivations[place].clone()).collect()
    }
}

/// The same steps without the context that they share, and with variables for the subterms
/// that they do not inspect. There must be a step.
pub(crate) fn generalized(context: &mut Context, derivation: &Conversion) -> Attempt<Conversion> {
    let terms = &mut *context.terms;
    let first = &derivation.steps[0].position.0;
    let shared =
        |step: &Step| first.iter().zip(&step.position.0).take_while(|(a, b)| a == b).count();
    let depth = derivation.steps.iter().map(shared).min().unwrap_or(0);
    let redex = |step: &Step| (Position(step.position.0[depth..].into()), step.rule);
    let redexes = derivation.steps.iter().map(redex).collect_vec();
    let core = terms.at(derivation.start, &Position(first[..depth].into()));
    let mut best = core.and_then(|core| replay(terms, core, &redexes)).expect("steps are local");

    let mut occurrences = Occurrences::of(best.start);
    while occurrences.next(terms).is_some() {
        context.budget.afford(terms.bytes())?;
        let fresh = terms.variable(terms.variable_above([best.start]));
        let start = terms.replace(best.start, occurrences.position(), fresh);
        if let Some(general) = start.and_then(|start| replay(terms, start, &redexes)) {
            best = general;
        }
    }
    Ok(best)
}

fn replay(terms: &mut Terms, start: Term, redexes: &[(Position, Rule)]) -> Option<Conversion> {
    let mut derivation = Conversion::at(start);
    for (position, rule) in redexes {
        let matcher = matches(terms, rule.lhs, terms.at(derivation.end(), position)?)?;
        let contractum = terms.substitute(rule.rhs, &matcher);
        let result = terms.replace(derivation.end(), position, contractum)?;
        let (direction, position) = (Direction::Forward, position.clone());
        derivation.steps.push(Step { direction, result, position, rule: *rule });
    }
    Some(derivation)
}

/// The most rules, and symbols on a side of one, that these methods take on.
const MAX_RULES: usize = 1_000;
pub(crate) const MAX_SIDE: usize = 200;
/// The reducts that one search may look at, at effort 0.
pub(crate) const REDUCTS: usize = 60;
const LAST_EFFORT: u32 = 7;

pub(crate) fn is_small(terms: &Terms, rule: Rule) -> bool {
    rule.sides().iter().all(|&side| terms.size(side) <= MAX_SIDE)
}

/// The goal's rules in canonical form, if these methods take them on at this effort.
pub(crate) fn admit(goal: Confluence, context: &mut Context) -> Attempt<Vec<Rule>> {
    require(context.effort <= LAST_EFFORT && goal.rules.len() <= MAX_RULES)?;
    require(goal.rules.iter().all(|&rule| is_small(context.terms, rule)))?;
    let canonical = |rule: &Rule| context.check().map(|()| rule.canonical(context.terms));
    goal.rules.iter().map(canonical).process_results(|rules| rules.unique().collect())
}

pub(crate) fn search_limit(context: &Context) -> usize {
    REDUCTS << (3 * context.effort / 2)
}
