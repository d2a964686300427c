//! Knuth and Bendix's criterion for large systems: only prime peaks, and none is kept.
//!
//! Theorem (Kapur, Musser, Narendran 1988). A terminating system is confluent if the ends join in
//! each critical peak whose inner redex has normal forms as arguments. Strings have a sharper
//! notion, in `WordOverlaps`. `docs/methods/large.md` proves both.
//!
//! A peak whose ends have different normal forms refutes CR, NFP, UNC and UNR, whether the system
//! terminates or not. Short left sides go first, so that a short clash shows early.

use rustc_hash::FxHashMap;

use super::NORMALISING_STEPS;
use crate::engine::{Attempt, Bound, Context, GaveUp};
use crate::goal::{Plain, Property, Termination};
use crate::orders::read_off;
use crate::proof::closing::{CriticalPeak, Redex};
use crate::proof::disproof::{Apart, Disproof, NormalForms};
use crate::proof::normal_forms::TwoNormalForms;
use crate::proof::terminating::PrimePairs;
use crate::proof::termination::BriefTermination;
use crate::proof::{Conversion, Implied, Proof};
use crate::rewrite::{Normaliser, Overlaps, WordOverlaps, branches, canonical_peak};
use crate::term::{Position, Rule, Terms};
use crate::termination::{self, MAX_RULES};

/// After so many peaks that take more steps, the search for a clash ends.
const DIVERGENT_PEAKS: Bound = Bound::new(8).times(2).until(12);

struct Joiner {
    normaliser: Normaliser,
    steps: usize,
    divergent: usize,
    /// The rules that were done before the first divergent peak.
    joined: usize,
    /// The rules whose peaks have all been looked at.
    done: usize,
}

/// The work that a later turn need not do again.
#[derive(Default)]
struct Settled {
    /// Whether no order can be read off the rules.
    needs_search: bool,
    /// So many rules, from the first on, have only peaks that join.
    rules: usize,
}

pub(super) fn decide(goal: Plain, context: &mut Context) -> Attempt {
    context.resuming(|context, settled| go_on(goal, context, settled))
}

fn go_on(goal: Plain, context: &mut Context, settled: &mut Settled) -> Attempt {
    let order = (!settled.needs_search).then(|| read_off(context, goal.rules));
    let at_once = order.filter(|it| !matches!(it, Err(GaveUp::Hopeless))).transpose()?;
    settled.needs_search = at_once.is_none();
    let (kept, twins) = by_left_side(context.terms, goal.rules);
    let steps = if at_once.is_some() { usize::MAX } else { NORMALISING_STEPS.at(context.effort) };
    let normaliser = Normaliser::new(context.terms, &kept);
    let mut joiner =
        Joiner { normaliser, steps, divergent: 0, done: settled.rules, joined: settled.rules };
    let clash = joiner.first_clash(context, &kept, &twins);
    settled.rules = joiner.joined;
    context.report(progress(at_once.is_some(), &joiner, kept.len(), goal.rules.len()));
    if let Some([left, right]) = clash? {
        return Ok(refutation(goal.property, left, right));
    }
    let termination = match at_once {
        Some(order) => BriefTermination::Order(order),
        None if joiner.divergent > 0 => return Err(GaveUp::Exhausted),
        // The search is long, so the methods that need no termination get a turn first.
        None if goal.rules.len() > MAX_RULES && context.effort == 0 => {
            return Err(GaveUp::Exhausted);
        }
        None => BriefTermination::Steps(termination::prove(context, Termination::of(goal.rules))?),
    };
    Ok(implied(goal.property, Property::Cr, PrimePairs { termination }.into()))
}

/// The first rule for each left side, shortest first; and each other rule beside its first.
fn by_left_side(terms: &Terms, rules: &[Rule]) -> (Vec<Rule>, Vec<[Rule; 2]>) {
    let (mut firsts, mut kept, mut twins) = (FxHashMap::default(), Vec::new(), Vec::new());
    for &rule in rules {
        match firsts.get(&rule.lhs) {
            Some(&first) => twins.push([first, rule]),
            None => {
                firsts.insert(rule.lhs, rule);
                kept.push(rule);
            }
        }
    }
    kept.sort_by_cached_key(|rule| terms.size(rule.lhs));
    (kept, twins)
}

impl Joiner {
    /// Two derivations from one term to different normal forms.
    fn first_clash(
        &mut self,
        context: &mut Context,
        rules: &[Rule],
        twins: &[[Rule; 2]],
    ) -> Attempt<Option<[Conversion; 2]>> {
        // The twins go first, so they have all joined if any rule has.
        for &[first, other] in if self.joined == 0 { twins } else { &[] } {
            let [source, left, right] = context.terms.canonical([first.lhs, first.rhs, other.rhs]);
            let [redex, single] =
                [first, other].map(|rule| Redex { position: Position::root(), rule });
            let peak = CriticalPeak { source, left, right, single, redexes: vec![redex] };
            if let Some(clash) = self.clash(context, &peak)? {
                return Ok(Some(clash));
            }
        }
        match WordOverlaps::new(context.terms, rules) {
            Some(words) => self.first_clash_of_words(context, &words, rules.len()),
            None => self.first_clash_of_terms(context, rules),
        }
    }

    fn first_clash_of_words(
        &mut self,
        context: &mut Context,
        words: &WordOverlaps,
        count: usize,
    ) -> Attempt<Option<[Conversion; 2]>> {
        for place in self.done..count {
            for peak in words.with(context, place)? {
                if let Some(clash) = self.clash(context, &peak)? {
                    return Ok(Some(clash));
                }
            }
            self.finish_rule();
        }
        Ok(None)
    }

    fn first_clash_of_terms(
        &mut self,
        context: &mut Context,
        rules: &[Rule],
    ) -> Attempt<Option<[Conversion; 2]>> {
        let mut overlaps = Overlaps::within(context.terms, rules, self.normaliser.rewriter());
        for &rule in &rules[self.done..] {
            let clash = overlaps.find(context, rule, |context, peak| {
                if peak.is_trivial() {
                    return Ok(None);
                }
                let peak = canonical_peak(context.terms, peak);
                if self.is_prime(context, &peak)? { self.clash(context, &peak) } else { Ok(None) }
            })?;
            if clash.is_some() {
                return Ok(clash);
            }
            self.finish_rule();
        }
        Ok(None)
    }

    fn finish_rule(&mut self) {
        self.done += 1;
        if self.divergent == 0 {
            self.joined = self.done;
        }
    }

    fn is_prime(&mut self, context: &mut Context, peak: &CriticalPeak) -> Attempt<bool> {
        let redex = context.terms.at(peak.source, &peak.redexes[0].position);
        let redex = redex.expect("the rules overlap");
        Ok(self.normaliser.first_reducible_argument(context, redex)?.is_none())
    }

    fn clash(
        &mut self,
        context: &mut Context,
        peak: &CriticalPeak,
    ) -> Attempt<Option<[Conversion; 2]>> {
        if peak.is_trivial() {
            return Ok(None);
        }
        let [left, right] =
            peak.ends().map(|it| self.normaliser.normal_form(context, it, self.steps));
        match (left?, right?) {
            (Some(left), Some(right)) if left == right => Ok(None),
            (Some(_), Some(_)) => {
                let [left, right] = branches(peak).map(|step| {
                    self.normaliser.derivation(context, step.end()).map(|rest| step.then(rest))
                });
                Ok(Some([left?, right?]))
            }
            _ if self.divergent == DIVERGENT_PEAKS.at(context.effort) => Err(GaveUp::Exhausted),
            _ => {
                self.divergent += 1;
                Ok(None)
            }
        }
    }
}

fn refutation(property: Property, left: Conversion, right: Conversion) -> Proof {
    if property == Property::Cr {
        return Disproof { left, right, reason: Apart::NormalForms(NormalForms {}) }.into();
    }
    let conversion = left.reversed().then(right);
    implied(property, Property::Unr, TwoNormalForms { conversion }.into())
}

fn implied(asked: Property, shown: Property, proof: Proof) -> Proof {
    if asked == shown { proof } else { Implied { property: shown, proof }.into() }
}

/// How far the work has got, for a MAYBE.
fn progress(terminates: bool, joiner: &Joiner, left_sides: usize, rules: usize) -> String {
    let termination = match terminates {
        true => "The system terminates.".into(),
        false if rules > MAX_RULES => format!(
            "Neither size nor the calls show termination. Above {MAX_RULES} rules, other orders \
             are searched only for cycles of up to {MAX_RULES} dependency pairs."
        ),
        false => "Neither size nor the calls show termination.".into(),
    };
    let Joiner { done, divergent, steps, .. } = joiner;
    let looked = format!("The prime pairs of {done} of {left_sides} left sides show no clash");
    match divergent {
        0 => format!("{termination}\n{looked}."),
        _ => format!("{termination}\n{looked}; {divergent} got no normal form in {steps} steps."),
    }
}
