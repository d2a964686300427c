//! Tests of the strategy as a whole.

mod agreement;
mod arranged;
mod order;
mod progress;
mod repeatable;
mod systems;
