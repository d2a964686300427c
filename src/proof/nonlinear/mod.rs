//! Proof steps of the criteria that need no left-linearity.

mod quasi_left_linear;
mod shapes;

pub(crate) use quasi_left_linear::{DATA, QuasiLeftLinear};
pub(crate) use shapes::{DepthPreserving, Shallow, SimpleRightLinear, WeaklyShallow};
