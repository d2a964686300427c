//! Tree automata, and the sets of terms that rewriting reaches.

pub(crate) mod closure;
mod growing;
pub(crate) mod saturation;
mod trim;

pub(crate) use growing::Growing;
pub(crate) use trim::trimmed;
