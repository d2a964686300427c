//! The prose of the data in `proof::nonlinear`.

mod quasi_left_linear;
mod shapes;
