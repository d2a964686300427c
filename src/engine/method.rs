//! A line in the table of methods: what a method answers, and how it is scheduled.

use super::{Attempt, Context, GaveUp};
use crate::goal::{Goal, GoalKind, Property};
use crate::proof::Verdict;

/// The answers that a method can give, or that a caller can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answers {
    Yes,
    No,
    Both,
}

impl Answers {
    pub(crate) fn include(self, verdict: Verdict) -> bool {
        matches!(
            (self, verdict),
            (Self::Both, _) | (Self::Yes, Verdict::Yes) | (Self::No, Verdict::No)
        )
    }
}

/// How a method is scheduled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    /// Complete for a class of systems, and `Hopeless` at once for any other. Runs first.
    Decider,
    /// Usually done within a millisecond or so.
    Quick,
    /// Can use whatever work it is allowed.
    Search,
    /// Changes the goal and asks again. Runs last in each round, and nests only so deep.
    Recursive,
    /// Outside the portfolio: runs only if the user names it.
    OnRequest,
}

/// What the size of a goal means for a method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    Usual,
    /// It makes one pass over the peaks and keeps none, so on a large goal it goes first.
    /// It may get the rules in another order than the user's, so its proof must fit any.
    OnePass,
    /// The same, but a small goal is left to methods that show more of their work.
    LargeOnly,
}

#[derive(Debug)]
pub(crate) struct Method {
    /// Its name for `--method`.
    pub(crate) name: &'static str,
    /// A few words for `--help`.
    pub(crate) about: &'static str,
    /// The properties that it is asked about. The strategy adds the implied ones.
    pub(crate) properties: &'static [Property],
    pub(crate) answers: Answers,
    pub(crate) kind: Kind,
    /// Whether it can give proofs that have a CPF form.
    pub(crate) cpf: bool,
    /// Its share of the work in each round; 2 is usual.
    pub(crate) share: u32,
    /// Whether it splits the goal into parts, and is `Hopeless` at once if there is only one.
    pub(crate) splits: bool,
    pub(crate) scale: Scale,
    pub(crate) search: Search,
}

impl Method {
    /// A quick method that proves CR, and has a CPF form. The calls below change that.
    pub(crate) const fn new(name: &'static str, about: &'static str, search: Search) -> Self {
        let (properties, answers) = (&[Property::Cr], Answers::Yes);
        let (kind, share, scale) = (Kind::Quick, 2, Scale::Usual);
        Self {
            name,
            about,
            properties,
            answers,
            kind,
            cpf: true,
            share,
            splits: false,
            scale,
            search,
        }
    }

    pub(crate) const fn answers(self, answers: Answers, properties: &'static [Property]) -> Self {
        Self { answers, properties, ..self }
    }

    pub(crate) const fn runs_as(self, kind: Kind, share: u32) -> Self {
        Self { kind, share, ..self }
    }

    /// Parts are easier than the whole, so such a method runs before the searches.
    pub(crate) const fn splitting(self) -> Self {
        Self { splits: true, ..self }
    }

    pub(crate) const fn scales_as(self, scale: Scale) -> Self {
        Self { scale, ..self }
    }

    pub(crate) const fn without_cpf(self) -> Self {
        Self { cpf: false, ..self }
    }

    /// Whether the goal is of the kind that the method understands.
    pub(crate) fn takes(&self, goal: Goal) -> bool {
        (self.search.takes)(goal)
    }

    pub(crate) fn run(&self, goal: Goal, context: &mut Context) -> Attempt {
        (self.search.run)(goal, context)
    }
}

/// A function that searches for a proof of one kind of goal. `search!` makes one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Search {
    pub(crate) takes: fn(Goal) -> bool,
    pub(crate) run: fn(Goal, &mut Context) -> Attempt,
}

impl Search {
    pub(crate) fn fits<'a, G: GoalKind<'a>>(
        _: fn(G, &mut Context) -> Attempt,
        goal: Goal<'a>,
    ) -> bool {
        G::from_goal(goal).is_some()
    }

    pub(crate) fn typed<'a, G: GoalKind<'a>>(goal: Goal<'a>) -> Attempt<G> {
        G::from_goal(goal).ok_or(GaveUp::Hopeless)
    }
}

/// The [`Search`] by a function. The type of its first parameter says which goals it gets.
macro_rules! search {
    ($function:path) => {
        $crate::engine::Search {
            takes: |goal| $crate::engine::Search::fits($function, goal),
            run: |goal, context| $function($crate::engine::Search::typed(goal)?, context),
        }
    };
}
pub(crate) use search;
