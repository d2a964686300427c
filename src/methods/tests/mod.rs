//! Tests that compare the methods of several families.

mod criteria;
mod large;
mod local;
mod modulo;
mod terminating;
mod terminating_random;
mod transform;
