//! Help for people with rules of their own: which rules clash, what a term becomes, and which
//! rules would complete the system.
//!
//! Each result comes as data and as text, so that a front end needs no logic of its own. None is
//! given before the checker has confirmed it.
//!
//! ```
//! use koblenz::advice::{self, Status};
//! use koblenz::{Options, Problem};
//!
//! let problem = Problem::parse("(VAR x) (RULES\n sub(x,0) -> x\n sub(0,x) -> neg(x) )")?;
//! let pairs = advice::pairs(&problem, &Options::default())?;
//! let pair = &pairs.list()[0];
//! assert_eq!((pair.status, pair.rules[0].line, pair.rules[1].line), (Status::Clash, 2, 3));
//! assert_eq!(pair.closing_rule.as_deref(), Some("neg(0) -> 0"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod add;
mod answer;
mod complete;
mod normalise;
mod pairs;
mod setback;
#[cfg(test)]
mod tests;
mod written;

pub use add::add_rule;
pub use complete::{Completion, complete};
pub use normalise::{Normalisation, normalise};
pub use pairs::{Citation, Pair, Pairs, Status, pairs};
pub use setback::Setback;
