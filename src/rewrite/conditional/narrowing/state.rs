//! A state of narrowing, and the moves from it. A move that gives `None` leads to no solution.

use std::hash::{Hash, Hasher};

use itertools::Itertools;
use rustc_hash::FxHasher;

use super::choices::Choice;
use super::history::{Event, EventId, History, LinkId, Way};
use crate::proof::Direction::{Backward, Forward};
use crate::rewrite::conditional::ConditionalRules;
use crate::rewrite::conditional::rules::{MAX_TERM, argument_pairs};
use crate::rewrite::unify;
use crate::term::{Condition, ConditionType, Substitution, Symbol, Term, Terms, Variable};

/// How deep conditions may nest. A certificate's lists may nest four times as deep.
const MAX_LEVEL: u32 = 100;
/// A state with more links than this is too far from a solution.
const MAX_LINKS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Demand {
    Reach,
    Join,
    Convert,
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    id: LinkId,
    pub(super) demand: Demand,
    pub(super) source: Term,
    pub(super) target: Term,
    level: u32,
}

#[derive(Clone)]
pub(super) struct State {
    pub(super) links: Vec<Link>,
    pub(super) watched: Vec<Term>,
    pub(super) latest: Option<EventId>,
    pub(super) cost: usize,
    next_link: LinkId,
    next_variable: Variable,
}

impl From<ConditionType> for Demand {
    fn from(reading: ConditionType) -> Self {
        match reading {
            ConditionType::Oriented => Self::Reach,
            ConditionType::Join => Self::Join,
            ConditionType::SemiEquational => Self::Convert,
        }
    }
}

impl State {
    pub(super) fn of(
        terms: &Terms,
        reading: ConditionType,
        conditions: &[Condition],
        watched: &[Term],
    ) -> Self {
        let all = conditions.iter().flat_map(|it| it.sides()).chain(watched.iter().copied());
        let mut state = Self {
            links: Vec::new(),
            watched: watched.to_vec(),
            latest: None,
            cost: 0,
            next_link: LinkId::new(0),
            next_variable: terms.variable_above(all),
        };
        for (place, condition) in conditions.iter().enumerate() {
            state.insert(place, reading.into(), condition.sides(), 0);
        }
        state
    }

    /// Makes the moves that lose no solution, or none that another does not rewrite to.
    pub(super) fn tidy<'a>(
        &mut self,
        terms: &mut Terms,
        rules: &ConditionalRules<'a>,
        history: &mut History<'a>,
    ) -> Option<()> {
        loop {
            let size = |link: &Link| terms.size(link.source).max(terms.size(link.target));
            let is_small = |link: &Link| size(link) <= MAX_TERM && link.level <= MAX_LEVEL;
            let is_small = self.links.iter().all(is_small)
                && self.watched.iter().all(|&it| terms.size(it) <= MAX_TERM);
            (is_small && self.links.len() <= MAX_LINKS).then_some(())?;
            let forced = |place| Some((place, self.forced(terms, rules, place)?));
            let Some((place, choice)) = (0..self.links.len()).find_map(forced) else {
                return Some(());
            };
            self.take(terms, rules, history, place, choice)?;
        }
    }

    fn forced(
        &self,
        terms: &Terms,
        rules: &ConditionalRules,
        place: usize,
    ) -> Option<Choice<'static>> {
        let Link { demand, source, target, .. } = self.links[place];
        // Whether the variable is only in the other links' sides of the opposite kind.
        let is_private = |variable: Term, side: fn(&Link) -> Term, opposite: Term| {
            let others = self.links.iter().enumerate().filter(|it| it.0 != place).map(|it| it.1);
            let rivals = others.flat_map(|link| match link.demand {
                Demand::Reach => [side(link); 2],
                _ => [link.source, link.target],
            });
            let mut rivals = rivals.chain([opposite]);
            rules.system.map.is_none() && !rivals.any(|it| contains(terms, it, variable))
        };
        let is_watched = |it| self.watched.iter().any(|&term| contains(terms, term, it));
        match (demand, terms.is_variable(source), terms.is_variable(target)) {
            _ if source == target => Some(Choice::Same),
            (Demand::Join, ..) => Some(Choice::Valley),
            (Demand::Convert, ..) => None,
            (_, _, true) if is_private(target, |it| it.target, source) => Some(Choice::Same),
            (_, true, _) if !is_watched(source) && is_private(source, |it| it.source, target) => {
                Some(Choice::Same)
            }
            (_, false, false) if !rules.is_defined(terms, source) => Some(Choice::Below),
            _ => None,
        }
    }

    /// Replaces the link at `place` by what `choice` asks for.
    pub(super) fn take<'a>(
        &mut self,
        terms: &mut Terms,
        rules: &ConditionalRules<'a>,
        history: &mut History<'a>,
        place: usize,
        choice: Choice<'a>,
    ) -> Option<()> {
        let Link { id, source, target, level, .. } = self.links[place];
        let (mut equal, mut at) = (Vec::new(), place);
        let mut link = |state: &mut Self, demand, sides, level| {
            at += 1;
            state.insert(at, demand, sides, level)
        };
        let mut arguments = |state: &mut Self, terms: &Terms, to: Term, link: Linker| {
            let mut active = Vec::new();
            for (index, (s, t)) in argument_pairs(terms, source, to).enumerate() {
                match terms.root(to).is_some_and(|root| rules.system.is_active(root, index)) {
                    true => active.push((index as u32, link(state, Demand::Reach, [s, t], level))),
                    false => equal.push((s, t)),
                }
            }
            active
        };
        let way = match choice {
            Choice::Guess(root) => {
                let guess = self.pattern(terms, root);
                return self.equate(terms, history, source, guess);
            }
            Choice::Same => {
                equal.push((target, source));
                Way::Below(Vec::new())
            }
            Choice::Below if terms.is_variable(target) => {
                let pattern = self.pattern(terms, terms.root(source)?);
                let way = Way::Below(arguments(self, terms, pattern, &mut link));
                equal.push((target, pattern));
                way
            }
            Choice::Below => {
                (terms.root(source) == terms.root(target)).then_some(())?;
                Way::Below(arguments(self, terms, target, &mut link))
            }
            Choice::Root(rule) => {
                let copy = rule.renamed_from(terms, self.next_variable);
                self.next_variable = self.next_variable.max(terms.variable_above(copy.terms()));
                let arguments = arguments(self, terms, copy.lhs, &mut link);
                let demand = rules.system.condition_type.into();
                let conditions = copy.conditions.iter();
                let conditions = conditions.map(|it| link(self, demand, it.sides(), level + 1));
                let conditions = conditions.collect();
                let rest = link(self, Demand::Reach, [copy.rhs, target], level);
                Way::Root { arguments, rule, conditions, rest }
            }
            Choice::Valley | Choice::Peak => {
                let (reduct, is_peak) = (self.variable(terms), matches!(choice, Choice::Peak));
                let other = if is_peak { self.variable(terms) } else { target };
                let mut parts = vec![
                    (Forward, link(self, Demand::Reach, [source, reduct], level)),
                    (Backward, link(self, Demand::Reach, [other, reduct], level)),
                ];
                if is_peak {
                    parts.push((Forward, link(self, Demand::Convert, [other, target], level)));
                }
                Way::Chain(parts)
            }
        };
        self.links.remove(place);
        history.add(&mut self.latest, Event::Connected(id, source, way));
        self.equate_all(terms, history, equal)
    }

    fn equate(&mut self, terms: &mut Terms, history: &mut History, s: Term, t: Term) -> Option<()> {
        self.equate_all(terms, history, vec![(s, t)])
    }

    fn equate_all(
        &mut self,
        terms: &mut Terms,
        history: &mut History,
        mut pairs: Vec<(Term, Term)>,
    ) -> Option<()> {
        while let Some((s, t)) = pairs.pop() {
            let unifier: Substitution = if s == t { continue } else { unify(terms, s, t)? };
            let links = self.links.iter_mut().flat_map(|it| [&mut it.source, &mut it.target]);
            let others = pairs.iter_mut().flat_map(|(s, t)| [s, t]);
            for term in links.chain(&mut self.watched).chain(others) {
                *term = terms.substitute(*term, &unifier);
            }
            for (variable, value) in unifier.iter() {
                history.add(&mut self.latest, Event::Bound(variable, value));
            }
        }
        Some(())
    }

    fn insert(&mut self, place: usize, demand: Demand, sides: [Term; 2], level: u32) -> LinkId {
        let (id, [source, target]) = (self.next_link, sides);
        self.links.insert(place, Link { id, demand, source, target, level });
        self.next_link += 1;
        id
    }

    fn variable(&mut self, terms: &mut Terms) -> Term {
        self.next_variable += 1;
        terms.variable(self.next_variable - 1)
    }

    /// The symbol, applied to new variables.
    fn pattern(&mut self, terms: &mut Terms, root: Symbol) -> Term {
        let arity = terms.signature().arity(root);
        let arguments = (0..arity).map(|_| self.variable(terms)).collect_vec();
        terms.apply(root, &arguments)
    }

    /// The cost so far, and a guess at what is to come.
    pub(super) fn estimate(&self, terms: &Terms) -> usize {
        let size = |link: &Link| terms.size(link.source) + terms.size(link.target);
        self.cost + self.links.iter().map(size).sum::<usize>() / 2
    }

    /// Equal for states that differ by a renaming. A collision can only lose solutions.
    pub(super) fn fingerprint(&self, terms: &Terms) -> u64 {
        let mut hasher = FxHasher::default();
        self.links.iter().for_each(|link| link.demand.hash(&mut hasher));
        let mut pending = self.watched.clone();
        pending.extend(self.links.iter().flat_map(|it| [it.source, it.target]));
        let mut variables = Vec::new();
        while let Some(term) = pending.pop() {
            match terms.root(term) {
                _ if terms.is_ground(term) => (1, term).hash(&mut hasher),
                Some(root) => {
                    (2, root).hash(&mut hasher);
                    pending.extend(terms.arguments(term));
                }
                None => {
                    let number = variables.iter().position(|&it| it == term);
                    variables.extend(number.is_none().then_some(term));
                    (3, number).hash(&mut hasher);
                }
            }
        }
        hasher.finish()
    }
}

/// Adds a link after those that the move has added so far.
type Linker<'f> = &'f mut dyn FnMut(&mut State, Demand, [Term; 2], u32) -> LinkId;

fn contains(terms: &Terms, root: Term, variable: Term) -> bool {
    let mut pending: smallvec::SmallVec<[Term; 16]> = smallvec::smallvec![root];
    while let Some(term) = pending.pop() {
        if term == variable {
            return true;
        }
        // Arguments are older than their terms.
        if term > variable && !terms.is_ground(term) {
            pending.extend_from_slice(terms.arguments(term));
        }
    }
    false
}
