//! A system together with rules l -> r that it derives, l ->* r, and the search for more of them.
//!
//! Invariant: every rule here is in canonical form.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::engine::{Attempt, Bound, Context, require};
use crate::goal::Confluence;
use crate::proof::{Conversion, rule_of};
use crate::rewrite::{Lemmas, Reducts, Rewriter, canonical, require_at_most, sides_within};
use crate::term::{Rule, Term, Terms};

/// The most rules, and symbols on a side of one, that this family takes on. Each new rule is
/// overlapped with all others, and unification modulo AC is exponential in the sides.
const MAX_RULES: usize = 1_000;
pub(super) const MAX_SIDE: usize = 200;
/// The last round of this family. Its bounds have no other end, and would outgrow memory.
const LAST_EFFORT: u32 = 7;
/// The reducts that one search looks at. Part of each round's extra time is left for more searches.
pub(super) const REDUCTS: Bound = Bound::new(60).times(2).paced(3, 2);
/// Searches stop at reducts that have so many more symbols than their start.
const GROWTH: usize = 150;

pub(super) fn is_small(terms: &Terms, rule: Rule) -> bool {
    sides_within(terms, rule, MAX_SIDE)
}

/// The goal's rules in canonical form, if this family takes them on at this effort.
pub(super) fn admit(goal: Confluence, context: &mut Context) -> Attempt<Vec<Rule>> {
    require(context.effort <= LAST_EFFORT)?;
    require_at_most(context, goal.rules, MAX_RULES, MAX_SIDE)?;
    let canonical = |rule: &Rule| context.check().map(|()| rule.canonical(context.terms));
    goal.rules.iter().map(canonical).process_results(|rules| rules.unique().collect())
}

#[derive(Clone)]
pub(super) struct DerivedRules {
    /// The system's own rules, and then the lemmas.
    rules: Vec<Rule>,
    known: FxHashSet<Rule>,
    rewriter: Rewriter,
    lemmas: Lemmas,
}

/// How a search through the reducts of a term has ended.
pub(super) enum Lookup {
    Found(Conversion),
    /// No reduct is wanted; these are all.
    Absent(Reducts),
    CutShort,
}

impl DerivedRules {
    pub(super) fn new(terms: &Terms, rules: &[Rule]) -> Self {
        Self {
            rules: rules.to_vec(),
            known: rules.iter().copied().collect(),
            rewriter: Rewriter::new(terms, rules),
            lemmas: Lemmas::default(),
        }
    }

    /// Looks for the nearest wanted reduct of `start`, among about `limit`.
    pub(super) fn search(
        &self,
        context: &mut Context,
        start: Term,
        limit: usize,
        mut wanted: impl FnMut(&Terms, Term) -> Attempt<bool>,
    ) -> Attempt<Lookup> {
        let mut reducts = Reducts::of(start);
        let largest = context.terms.size(start) + GROWTH;
        for place in 0..limit {
            let Some(reduct) = reducts.nth(context, &self.rewriter, place)? else {
                return Ok(Lookup::Absent(reducts));
            };
            if context.terms.size(reduct) > largest {
                break;
            }
            if wanted(context.terms, reduct)? {
                return Ok(Lookup::Found(reducts.derivation(reduct)));
            }
        }
        Ok(Lookup::CutShort)
    }

    /// Whether a derivation of `rule` is known, or is found among about `limit` reducts.
    pub(super) fn derive(
        &mut self,
        context: &mut Context,
        rule: Rule,
        limit: usize,
    ) -> Attempt<bool> {
        if self.known.contains(&rule.canonical(context.terms)) {
            return Ok(true);
        }
        if rule.is_well_formed(context.terms)
            && let Lookup::Found(derivation) =
                self.search(context, rule.lhs, limit, |_, reduct| Ok(reduct == rule.rhs))?
        {
            self.add(context.terms, &derivation);
            return Ok(true);
        }
        Ok(false)
    }

    /// Keeps a derivation by known rules from a term that is no variable, and gives its rule.
    pub(super) fn add(&mut self, terms: &mut Terms, derivation: &Conversion) -> Rule {
        let derivation = canonical(terms, derivation);
        let rule = rule_of(&derivation);
        if self.known.insert(rule) {
            self.rules.push(self.lemmas.add(derivation));
            self.rewriter = Rewriter::new(terms, &self.rules);
        }
        rule
    }

    pub(super) fn lemmas(&self) -> &Lemmas {
        &self.lemmas
    }
}
