//! Explains the proofs and disproofs of NFP, UNC and UNR.

mod criteria;
mod parts;
mod scarce;
mod witness;
