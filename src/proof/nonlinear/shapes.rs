//! Four criteria that restrict the shape of the rules, in place of left-linearity.
//!
//! The first three ask that the system be *strongly non-overlapping*: no left sides
//! overlap, even when each occurrence of a variable is made a variable of its own.

use crate::goal::Confluence;
use crate::proof::text::record;
use crate::proof::{Argument, Verdict};
use crate::term::Symbol;

/// No rule collapses, and defined symbols occur only at roots and in ground subterms.
#[derive(Clone, Debug)]
pub(crate) struct WeaklyShallow {}
record!(WeaklyShallow, "weakly-shallow");

/// No rule moves a variable further down, where depth is the weight of the symbols above.
#[derive(Clone, Debug)]
pub(crate) struct DepthPreserving {
    /// A symbol that is not listed weighs 1.
    pub(crate) weights: Vec<(Symbol, u32)>,
}
record!(DepthPreserving, "depth-preserving", weights = "weights");

/// Each variable of a right side occurs once there, and once on the left.
#[derive(Clone, Debug)]
pub(crate) struct SimpleRightLinear {}
record!(SimpleRightLinear, "simple-right-linear");

/// Variables occur only just below the root, and all critical pairs are trivial.
#[derive(Clone, Debug)]
pub(crate) struct Shallow {}
record!(Shallow, "shallow");

impl Argument for WeaklyShallow {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

impl Argument for DepthPreserving {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

impl Argument for SimpleRightLinear {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}

impl Argument for Shallow {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        Verdict::Yes
    }
}
