//! Finds the steps from one ground term to another, by rules whose sides share no variable.
//!
//! A search through reducts could not go backwards through a rule with a variable, and need not end.
//! So this saturates a relation between patterns: some instance of p reaches some instance of q.
//! It holds if one is a variable; or the roots agree and it holds of the arguments; or p so reaches
//! one side of a rule, and the other side reaches q. The steps are read off the reasons.
//!
//! Cost: quadratic in the number of patterns, times the rules for one side.

use index_vec::IndexVec;
use itertools::iproduct;
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::formula::Place;
use crate::proof::{Conversion, Direction, Step};
use crate::term::{Position, Rule, Term, Terms, id};

/// Nobody reads a longer derivation, and one can be exponentially long.
const MAX_STEPS: usize = 5_000;
/// What one claim costs in work and in memory.
const TICKS: usize = 10;
const BYTES: usize = 120;

id! {
    /// A claim that has been derived. Its premises have smaller numbers.
    Derived
}

/// The steps that may be taken.
#[derive(Clone, Copy)]
pub(super) struct Moves<'a> {
    pub(super) rules: &'a [Rule],
    pub(super) place: Place,
    pub(super) may_go_back: bool,
    /// What stands for a variable of which nothing is demanded.
    pub(super) least: Term,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Claim {
    from: Term,
    to: Term,
    has_root_step: bool,
}

enum Reason {
    Variable,
    Arguments(Vec<Derived>),
    Step { before: Derived, rule: Rule, direction: Direction, after: Derived },
}

#[derive(Default)]
struct Saturation {
    claims: IndexVec<Derived, (Claim, Reason)>,
    numbers: FxHashMap<Claim, Derived>,
}

type Lists<T> = FxHashMap<Term, Vec<T>>;

pub(super) fn derivation(
    context: &mut Context,
    moves: Moves,
    [from, to]: [Term; 2],
) -> Attempt<Option<Conversion>> {
    let mut arrows: Vec<_> =
        moves.rules.iter().map(|&rule| (rule, rule, Direction::Forward)).collect();
    if moves.may_go_back {
        arrows.extend(moves.rules.iter().map(|&rule| (rule.reversed(), rule, Direction::Backward)));
    }
    let terms = &*context.terms;
    let sources = terms.subterms(arrows.iter().map(|it| it.0.rhs).chain([from]));
    let targets = terms.subterms(arrows.iter().map(|it| it.0.lhs).chain([to]));
    let (above_source, above_target) = (parents(terms, &sources), parents(terms, &targets));
    let by_lhs = lists(arrows.iter().map(|it| (it.0.lhs, it)));
    let by_rhs = lists(arrows.iter().map(|it| (it.0.rhs, it)));

    let mut known = Saturation::default();
    for (&p, &q) in iproduct!(&sources, &targets) {
        context.spend(1)?;
        if terms.is_variable(p) || terms.is_variable(q) {
            known.add(context, [p, q], Reason::Variable)?;
        } else if p == q && terms.arguments(p).is_empty() {
            known.add(context, [p, q], Reason::Arguments(Vec::new()))?;
        }
    }
    // The claims so far, by the pattern where they start, and those without a root step by their end.
    let (mut starting, mut arriving) = (Lists::default(), Lists::default());
    let mut next = Derived::new(0);
    while let Some(&(claim, _)) = known.claims.get(next) {
        if [claim.from, claim.to] == [from, to]
            && !(claim.has_root_step && moves.place == Place::BelowRoot)
        {
            return known.steps(context, moves, next).map(Some);
        }
        starting.entry(claim.from).or_default().push(next);
        if !claim.has_root_step {
            arriving.entry(claim.to).or_default().push(next);
            for &&(arrow, rule, direction) in listed(&by_lhs, claim.to) {
                for &after in listed(&starting, arrow.rhs) {
                    known.chain(context, next, rule, direction, after)?;
                }
            }
        }
        for &&(arrow, rule, direction) in listed(&by_rhs, claim.from) {
            for &before in listed(&arriving, arrow.lhs) {
                known.chain(context, before, rule, direction, next)?;
            }
        }
        for (&p, &q) in
            iproduct!(listed(&above_source, claim.from), listed(&above_target, claim.to))
        {
            known.congruence(context, [p, q], moves.place != Place::Root)?;
        }
        next += 1;
    }
    Ok(None)
}

fn lists<T>(entries: impl Iterator<Item = (Term, T)>) -> Lists<T> {
    let mut lists = Lists::<T>::default();
    entries.for_each(|(key, value)| lists.entry(key).or_default().push(value));
    lists
}

fn listed<T>(lists: &Lists<T>, key: Term) -> &[T] {
    lists.get(&key).map_or(&[], Vec::as_slice)
}

fn parents(terms: &Terms, patterns: &[Term]) -> Lists<Term> {
    lists(
        patterns
            .iter()
            .flat_map(|&above| terms.arguments(above).iter().map(move |&it| (it, above))),
    )
}

impl Saturation {
    fn add(&mut self, context: &Context, [from, to]: [Term; 2], reason: Reason) -> Attempt<()> {
        let claim = Claim { from, to, has_root_step: matches!(reason, Reason::Step { .. }) };
        self.numbers.entry(claim).or_insert_with(|| self.claims.push((claim, reason)));
        context.budget.spend_holding(TICKS, || BYTES * self.claims.len())
    }

    fn chain(
        &mut self,
        context: &Context,
        before: Derived,
        rule: Rule,
        direction: Direction,
        after: Derived,
    ) -> Attempt<()> {
        let ends = [self.claims[before].0.from, self.claims[after].0.to];
        self.add(context, ends, Reason::Step { before, rule, direction, after })
    }

    fn congruence(
        &mut self,
        context: &Context,
        [p, q]: [Term; 2],
        allows_steps: bool,
    ) -> Attempt<()> {
        let terms = &*context.terms;
        let premise = |(&from, &to): (&Term, &Term)| {
            let find =
                |has_root_step| self.numbers.get(&Claim { from, to, has_root_step }).copied();
            find(false).or_else(|| find(true).filter(|_| allows_steps))
        };
        let pairs = terms.arguments(p).iter().zip(terms.arguments(q));
        match (terms.head(p) == terms.head(q)).then(|| pairs.map(premise).collect()).flatten() {
            Some(premises) => self.add(context, [p, q], Reason::Arguments(premises)),
            None => context.spend(TICKS),
        }
    }

    /// The conversion of a claim, built from those of its premises.
    fn steps(&self, context: &mut Context, moves: Moves, goal: Derived) -> Attempt<Conversion> {
        let mut built: FxHashMap<Derived, Conversion> = FxHashMap::default();
        let mut pending = vec![goal];
        while let Some(&number) = pending.last() {
            let (Claim { from, to, .. }, reason) = &self.claims[number];
            let premises = match reason {
                Reason::Variable => &[][..],
                Reason::Arguments(premises) => premises,
                Reason::Step { before, after, .. } => &[*before, *after],
            };
            if let Some(&missing) = premises.iter().find(|it| !built.contains_key(it)) {
                pending.push(missing);
                continue;
            }
            let parts: Vec<&Conversion> = premises.iter().map(|it| &built[it]).collect();
            let length: usize = parts.iter().map(|it| it.steps.len()).sum();
            context.spend(TICKS * (1 + length))?;
            if length > MAX_STEPS {
                return Err(GaveUp::Exhausted);
            }
            let terms = &mut *context.terms;
            let conversion = match *reason {
                Reason::Variable => {
                    let pattern = if terms.is_variable(*from) { *to } else { *from };
                    Conversion::at(
                        terms
                            .map(pattern, |terms, it| terms.is_variable(it).then_some(moves.least)),
                    )
                }
                Reason::Arguments(_) => in_arguments(terms, *from, &parts),
                Reason::Step { rule, direction, .. } => {
                    let mut steps = parts[0].clone();
                    steps.steps.push(Step {
                        direction,
                        result: parts[1].start,
                        position: Position::root(),
                        rule,
                    });
                    steps.then(parts[1].clone())
                }
            };
            built.insert(number, conversion);
            pending.pop();
        }
        built.remove(&goal).ok_or(GaveUp::Hopeless)
    }
}

/// The steps of each part in its own argument of the root of `pattern`, from left to right.
fn in_arguments(terms: &mut Terms, pattern: Term, parts: &[&Conversion]) -> Conversion {
    let mut arguments: Vec<Term> = parts.iter().map(|part| part.start).collect();
    let mut conversion = Conversion::at(terms.rebuild(pattern, &arguments));
    for (place, part) in parts.iter().enumerate() {
        for step in &part.steps {
            arguments[place] = step.result;
            let position = Position(smallvec![place as u32]).join(&step.position);
            conversion.steps.push(Step {
                result: terms.rebuild(pattern, &arguments),
                position,
                ..*step
            });
        }
    }
    conversion
}
