//! The prose of the data in `proof::normal_forms`.

mod criteria;
mod parts;
mod scarce;
mod witness;
