//! Explains the criteria for systems in which a left side repeats a variable.

mod quasi_left_linear;
mod shapes;
