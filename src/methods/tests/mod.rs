//! Tests that compare the methods of several families.

mod criteria;
mod huge_classes;
mod large;
mod local;
mod modulo;
mod terminating;
mod terminating_random;
mod transform;
