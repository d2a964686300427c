//! Refutations by cases on the steps that a solution would have to take.
//!
//! There are two calculi over this data. In one a fact `s == t` says that s rewrites to t.
//! In the other, which presumes confluence, it says that they are convertible.

use crate::proof::text::{Codec, Malformed, Reader, Writer, record, row};
use crate::term::Condition;

/// What is known of a supposed solution.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Facts {
    pub(crate) known: Vec<Condition>,
    /// Two terms that are instantiated along with the facts, such as the ends of a pair.
    pub(crate) ends: Option<Condition>,
}
row!(Facts, "facts", ends; known);

/// A number names a fact by its place, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Inference {
    /// Leaves the fact out.
    Forget(usize),
    /// Either no step is at the root, or some rule takes the first that is.
    First(usize),
    /// Either no step is at the root, or some rule takes the last that is.
    Last(usize),
    /// Puts the fact's source in the place of its target, and leaves the fact out.
    Expand(usize),
    /// Puts its target in the place of its source, and leaves the fact out.
    Reduce(usize),
    /// Puts its target in the place of its source in the other equations.
    Replace(usize),
    /// Exchanges the sides of an equation.
    Flip(usize),
    /// As `First`, for either side of an equation.
    Split(usize),
    /// As `Split`, by induction on the steps between the two sides.
    Induct(usize),
    /// The facts at these places are an instance of the case at this depth.
    Repeat(usize, Vec<usize>),
    /// The two ends are the same term.
    Equal,
}

/// `tidying` leads to `facts` without branching, and `inference` from there to `cases`.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) tidying: Vec<Inference>,
    pub(crate) facts: Facts,
    pub(crate) inference: Inference,
    pub(crate) cases: Vec<Case>,
}
row!(Case, "case", tidying, facts, inference; cases);

/// No case of the query has a solution.
#[derive(Clone, Debug)]
pub(crate) struct Cases {
    pub(crate) root: Case,
}
record!(Cases, "cases", root = "root");

impl Codec for Inference {
    fn write(&self, out: &mut Writer) {
        let (tag, number) = match *self {
            Self::Forget(fact) => ("forget", Some(fact)),
            Self::First(fact) => ("first", Some(fact)),
            Self::Last(fact) => ("last", Some(fact)),
            Self::Expand(fact) => ("expand", Some(fact)),
            Self::Reduce(fact) => ("reduce", Some(fact)),
            Self::Replace(fact) => ("replace", Some(fact)),
            Self::Flip(fact) => ("flip", Some(fact)),
            Self::Split(fact) => ("split", Some(fact)),
            Self::Induct(fact) => ("induct", Some(fact)),
            Self::Repeat(depth, _) => ("repeat", Some(depth)),
            Self::Equal => ("equal", None),
        };
        out.open(tag);
        number.write_rest(out);
        if let Self::Repeat(_, places) = self {
            places.write_rest(out);
        }
        out.close();
    }

    fn read(input: &mut Reader) -> Result<Self, Malformed> {
        let tag = input.peek_tag()?;
        input.open(tag)?;
        let inference = match tag {
            "forget" => Self::Forget(input.number()?),
            "first" => Self::First(input.number()?),
            "last" => Self::Last(input.number()?),
            "expand" => Self::Expand(input.number()?),
            "reduce" => Self::Reduce(input.number()?),
            "replace" => Self::Replace(input.number()?),
            "flip" => Self::Flip(input.number()?),
            "split" => Self::Split(input.number()?),
            "induct" => Self::Induct(input.number()?),
            "repeat" => Self::Repeat(input.number()?, Codec::read_rest(input)?),
            "equal" => Self::Equal,
            _ => return Err(input.error("this is no known inference")),
        };
        input.close().map(|()| inference)
    }
}
