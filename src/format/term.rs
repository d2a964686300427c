//! Reads one term in the notation and the signature of a problem.

use super::builder::Builder;
use super::error::ReadError;
use super::tokens::{Plan, Tokens};
use super::{ari, cops, decode, plain};
use crate::goal::{Format, Problem};
use crate::term::{Term, Terms};

impl Problem {
    /// The problem's terms with one more, which may have names that the problem lacks.
    ///
    /// For an ARI problem the term may also be written as answers print it, `f(x,a)`.
    pub(crate) fn read_term(&self, text: &str) -> Result<(Terms, Term), ReadError> {
        if text.len() > decode::SIZE_LIMIT {
            return Err(decode::too_large());
        }
        let is_applied = text.contains('(') && !text.trim_start().starts_with('(');
        let notation = match self.format {
            Format::Ari if is_applied => Format::Cops,
            format => format,
        };
        let builder = Builder::extending(text, self.format, self.terms.clone());
        let plan = Plan::for_length(text.len());
        let outcome = Tokens::scope(text, notation, plan, |tokens| match notation {
            Format::Cops => cops::read_term(tokens, builder),
            Format::Ari => ari::read_term(tokens, builder),
            Format::Plain => plain::read_term(tokens, builder),
        });
        outcome.map_err(|fault| fault.locate(text))
    }
}
