//! Arities and sorts. Sorts are checked top-down; a variable takes its sort from its first place
//! in each rule.

use super::{Builder, UNKNOWN_ARITY};
use crate::format::error::{Fault, clip, counted};
use crate::format::token::Token;
use crate::term::{Sort, Symbol};

impl Builder<'_> {
    #[inline]
    pub(super) fn check_arity(
        &mut self,
        name: Token,
        symbol: Symbol,
        count: usize,
    ) -> Result<(), Fault> {
        match self.signature().arity(symbol) {
            arity if arity == count => {}
            UNKNOWN_ARITY => self.signature_mut().set_arity(symbol, count),
            arity => {
                let (word, given) = (clip(name.text(self.text)), counted(count, "argument"));
                let fault = name.fault(format!("`{word}` has arity {arity}, but {given} here"));
                return Err(fault.help("check the parentheses, or use two names for two symbols"));
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn check_sort(&self, name: Token, symbol: Symbol) -> Result<(), Fault> {
        let Some(sorts) = self.signature().types.get(symbol) else { return Ok(()) };
        self.compare_sorts(name, Some(sorts.result), self.wanted_sort())
    }

    /// The sort that the next term must have, if any.
    pub(super) fn wanted_sort(&self) -> Option<Sort> {
        let types = &self.signature().types;
        let Some(frame) = self.frames.last() else {
            return Some(types.get(self.terms.root(*self.finished.first()?)?)?.result);
        };
        types.get(frame.symbol)?.arguments.get(self.finished.len() - frame.start as usize).copied()
    }

    pub(super) fn compare_sorts(
        &self,
        name: Token,
        has: Option<Sort>,
        wanted: Option<Sort>,
    ) -> Result<(), Fault> {
        let Some(sorts) = has.zip(wanted).filter(|(has, wanted)| has != wanted) else {
            return Ok(());
        };
        let [has, wanted] = [sorts.0, sorts.1].map(|sort| clip(self.signature().sorts.get(sort)));
        let word = clip(name.text(self.text));
        let help = match self.innermost() {
            Some(above) => format!("see the declaration of `{}`", clip(above.text(self.text))),
            None => "the two sides of a rule must have one sort".into(),
        };
        Err(name
            .fault(format!("`{word}` has sort `{has}`, but `{wanted}` is needed here"))
            .help(help))
    }
}
