//! The prose of the data in `proof::normal_forms`.

mod criteria;
mod scarce;
mod witness;
