//! What the ground decider checked on its way to a YES.

use crate::goal::Property;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    /// The property whose conditions were checked.
    pub(crate) property: Property,
    pub(crate) classes: usize,
    /// The classes with a normal form.
    pub(crate) normal: usize,
    /// The classes that needed the exact rewrite closure.
    pub(crate) exact: usize,
}
