//! Splitting a system by sorts.
//!
//! Attach sorts that make the rules well sorted. The *part* of a sort has the rules that can
//! apply inside a term of that sort. The system is confluent exactly if all parts are (Aoto,
//! Toyama 1997). With an order on the sorts, confluence of all parts still suffices, under the
//! conditions that the checker lists (Felgenhauer, Middeldorp, Zankl, van Oostrom 2015).

use crate::goal::Confluence;
use crate::proof::text::{record, row};
use crate::proof::{Argument, Proof, Verdict};
use crate::term::{Rule, Symbol};

/// The sorts of a symbol. They are numbers, and have nothing to do with the problem's sorts.
#[derive(Clone, Debug)]
pub(crate) struct Typing {
    pub(crate) symbol: Symbol,
    pub(crate) arguments: Vec<u32>,
    pub(crate) result: u32,
}
row!(Typing, "type", symbol, arguments, result);

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub(crate) sort: u32,
    pub(crate) rules: Vec<Rule>,
    pub(crate) proof: Proof,
}
record!(Part, "part", sort = "sort", rules = "rules", proof = "proof");

#[derive(Clone, Debug)]
pub(crate) struct Persistence {
    pub(crate) types: Vec<Typing>,
    /// Pairs of a larger and a smaller sort.
    pub(crate) order: Vec<(u32, u32)>,
    /// Confluent parts that cover all rules, or one part that is not confluent.
    pub(crate) parts: Vec<Part>,
}
record!(Persistence, "persistence", types = "types", order = "order", parts = "parts");

impl Argument for Persistence {
    type Goal<'a> = Confluence<'a>;

    fn verdict(&self) -> Verdict {
        self.parts.first().map_or(Verdict::Yes, |part| part.proof.verdict())
    }
}
