//! Checks the criteria that need no left-linearity.

mod quasi_left_linear;
mod shapes;
