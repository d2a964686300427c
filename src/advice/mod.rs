//! Help for people with rules of their own: which rules clash, what a term becomes, and which
//! rules would complete the system.
//!
//! Each result comes as data, as text and as JSON, so that a front end needs no logic of its own.

mod answer;
