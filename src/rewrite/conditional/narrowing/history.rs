//! What narrowing did on its way to a solution, and the conversions that come of it.
//!
//! The states of a search share their past, so events form a tree with links to the root.
//! Invariant: a link is connected before its parts are, so reading events backwards needs no recursion.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::engine::{Attempt, Context};
use crate::proof::Direction;
use crate::proof::conditional::{ConditionalConversion, ConditionalStep};
use crate::term::{ConditionalRule, Position, Substitution, Term, Variable, id};

id! {
    /// An event of the search.
    EventId
}
id! {
    /// A pair of terms that a solution has to connect.
    LinkId
}

/// How the two terms of a link are connected.
pub(super) enum Way<'a> {
    /// By steps in the arguments, each with its link if it is active. With none they are equal.
    Below(Vec<(u32, LinkId)>),
    /// Likewise to a redex, then by a step at the root, then by the link `rest`.
    Root {
        arguments: Vec<(u32, LinkId)>,
        rule: &'a ConditionalRule,
        conditions: Vec<LinkId>,
        rest: LinkId,
    },
    /// By these links one after another, each in its direction.
    Chain(Vec<(Direction, LinkId)>),
}

pub(super) enum Event<'a> {
    Bound(Variable, Term),
    /// The link, which starts at this term, is connected in this way.
    Connected(LinkId, Term, Way<'a>),
}

#[derive(Default)]
pub(super) struct History<'a> {
    events: IndexVec<EventId, (Option<EventId>, Event<'a>)>,
}

impl<'a> History<'a> {
    pub(super) fn add(&mut self, latest: &mut Option<EventId>, event: Event<'a>) {
        *latest = Some(self.events.push((*latest, event)));
    }

    pub(super) fn len(&self) -> usize {
        self.events.len()
    }

    /// The conversions of the first `count` links, in a state that has no link left.
    pub(super) fn conversions(
        &self,
        context: &mut Context,
        latest: Option<EventId>,
        count: usize,
    ) -> Attempt<Vec<ConditionalConversion>> {
        let past = || std::iter::successors(latest, |&it| self.events[it].0);
        let mut solution = Substitution::default();
        for event in past() {
            if let Event::Bound(variable, value) = self.events[event].1 {
                solution.bind(variable, context.terms.substitute(value, &solution));
            }
        }
        let mut done = Connected::default();
        for event in past() {
            if let Event::Connected(link, start, way) = &self.events[event].1 {
                let start = context.terms.substitute(*start, &solution);
                let conversion = done.connect(context, start, way)?;
                done.0.insert(*link, conversion);
            }
        }
        Ok((0..count).map(|link| done.take(LinkId::new(link))).collect())
    }
}

#[derive(Default)]
struct Connected(FxHashMap<LinkId, ConditionalConversion>);

impl Connected {
    fn take(&mut self, link: LinkId) -> ConditionalConversion {
        self.0.remove(&link).expect("the parts of a link are connected after it")
    }

    fn connect(
        &mut self,
        context: &mut Context,
        start: Term,
        way: &Way,
    ) -> Attempt<ConditionalConversion> {
        Ok(match way {
            Way::Below(arguments) => self.below(context, start, arguments)?,
            Way::Root { arguments, rule, conditions, rest } => {
                let (mut conversion, rest) =
                    (self.below(context, start, arguments)?, self.take(*rest));
                conversion.steps.push(ConditionalStep {
                    direction: Direction::Forward,
                    result: rest.start,
                    position: Position::root(),
                    rule: (*rule).clone(),
                    conditions: conditions.iter().map(|&it| self.take(it)).collect(),
                });
                conversion.then(rest)
            }
            Way::Chain(parts) => {
                let append = |so_far: ConditionalConversion, &(direction, link)| match direction {
                    Direction::Forward => so_far.then(self.take(link)),
                    Direction::Backward => so_far.then(self.take(link).reversed()),
                };
                parts.iter().fold(ConditionalConversion::at(start), append)
            }
        })
    }

    fn below(
        &mut self,
        context: &mut Context,
        start: Term,
        arguments: &[(u32, LinkId)],
    ) -> Attempt<ConditionalConversion> {
        let mut conversion = ConditionalConversion::at(start);
        for &(index, link) in arguments {
            let place = Position(SmallVec::from_elem(index, 1));
            for step in self.take(link).steps {
                context.check()?;
                let result = context.terms.replace(conversion.end(), &place, step.result);
                let (result, position) =
                    (result.expect("its argument"), place.join(&step.position));
                conversion.steps.push(ConditionalStep { result, position, ..step });
            }
        }
        Ok(conversion)
    }
}
