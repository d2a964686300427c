//! Builds terms and rules from names and nesting, and checks them: arities, sorts
//! and the conditions on variables.
//!
//! Unfinished terms lie on a stack, so depth costs no recursion. Sorts are checked
//! top-down; a variable takes its sort from its first place in each rule.

use index_vec::IndexVec;

use super::error::{Fault, clip, counted};
use super::lexer::{Kind, Token};
use super::tokens::Tokens;
use crate::goal::{Contents, Format, Problem};
use crate::term::{Rule, Signature, Sort, Symbol, SymbolType, Term, Terms, Variable};

/// The arity of a symbol whose first argument list is still open.
pub(super) const UNKNOWN_ARITY: usize = u32::MAX as usize;

/// A term whose arguments are still being read.
struct Frame {
    name: Token,
    symbol: Symbol,
    /// Where its arguments start among the finished terms.
    start: u32,
}

pub(super) struct Builder<'a> {
    text: &'a str,
    format: Format,
    terms: Terms,
    frames: Vec<Frame>,
    /// The left side, once it is read, and then the arguments of the frames.
    finished: Vec<Term>,
    rules_done: usize,
    /// For each variable, the last rule that has it on the left, and its sort there.
    bound: IndexVec<Variable, (usize, Option<Sort>)>,
    /// The first breach of the variable conditions. It is reported at the end of the
    /// rule, since a conditional rule need not meet them.
    breach: Option<Fault>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str, format: Format) -> Self {
        let (terms, frames, finished, bound) = Default::default();
        Self { text, format, terms, frames, finished, rules_done: 0, bound, breach: None }
    }

    pub(super) fn signature(&self) -> &Signature {
        self.terms.signature()
    }

    pub(super) fn signature_mut(&mut self) -> &mut Signature {
        self.terms.signature_mut()
    }

    /// The name of the innermost unfinished term.
    pub(super) fn innermost(&self) -> Option<Token> {
        self.frames.last().map(|frame| frame.name)
    }

    /// Looks the coming names up all at once, if there are too many for the cache.
    /// This changes nothing but the speed.
    #[inline]
    pub(super) fn preload(&self, tokens: &mut Tokens) {
        if let Some(coming) = tokens.preview()
            && self.signature().len() > 1 << 13
        {
            let names = coming.iter().filter(|token| token.kind == Kind::Name);
            self.terms.preload(names.map(|name| name.text(self.text)));
        }
    }

    /// Declares a symbol, and tells whether it is new. An old one must keep its type.
    pub(super) fn declare(
        &mut self,
        name: Token,
        arity: usize,
        sorts: Option<SymbolType>,
    ) -> Result<bool, Fault> {
        let (word, signature) = (name.text(self.text), self.terms.signature_mut());
        if signature.variables.find(word).is_some() {
            let message = format!("`{}` is declared after its use as a variable", clip(word));
            return Err(name.fault(message).help("declare all symbols before the first rule"));
        }
        let known = signature.len();
        let symbol = signature.declare(word, arity);
        if symbol.index() == known {
            signature.types.extend(sorts);
        } else if signature.arity(symbol) != arity || signature.types.get(symbol) != sorts.as_ref()
        {
            let message = format!("`{}` already has another arity or other sorts", clip(word));
            return Err(name.fault(message).help("give the two symbols different names"));
        }
        Ok(symbol.index() == known)
    }

    #[inline]
    pub(super) fn constant(&mut self, name: Token, symbol: Symbol) -> Result<(), Fault> {
        self.check_sort(name, symbol)?;
        self.check_arity(name, symbol, 0)?;
        self.finished.push(self.terms.apply(symbol, &[]));
        Ok(())
    }

    /// Starts a term with arguments.
    #[inline]
    pub(super) fn open(&mut self, name: Token, symbol: Symbol) -> Result<(), Fault> {
        self.check_sort(name, symbol)?;
        self.frames.push(Frame { name, symbol, start: self.finished.len() as u32 });
        Ok(())
    }

    /// Ends the innermost unfinished term.
    #[inline]
    pub(super) fn close(&mut self) -> Result<(), Fault> {
        let Some(Frame { name, symbol, start }) = self.frames.pop() else { return Ok(()) };
        self.check_arity(name, symbol, self.finished.len() - start as usize)?;
        let term = self.terms.apply(symbol, &self.finished[start as usize..]);
        self.finished.truncate(start as usize);
        self.finished.push(term);
        Ok(())
    }

    pub(super) fn variable(&mut self, name: Token) -> Result<(), Fault> {
        let (word, sort) = (name.text(self.text), self.wanted_sort());
        let variable = self.signature_mut().variables.intern(word);
        if variable == self.bound.next_idx() {
            self.bound.push((usize::MAX, None));
        }
        let (rule, first_sort) = self.bound[variable];
        let before = self.frames.first().map_or(self.finished.len(), |root| root.start as usize);
        if before == 0 && self.frames.is_empty() {
            self.breach(name, "is a variable, and cannot be a left side");
        } else if rule == self.rules_done {
            self.compare_sorts(name, first_sort, sort)?;
        } else if before == 0 {
            self.bound[variable] = (self.rules_done, sort);
        } else {
            self.breach(name, "is a variable of the right side that the left side lacks");
        }
        self.finished.push(self.terms.variable(variable));
        Ok(())
    }

    /// The rule made of the two terms just read.
    #[inline]
    pub(super) fn rule(&mut self) -> Result<Rule, Fault> {
        let rule = Rule::new(self.finished[0], self.finished[1]);
        self.finished.clear();
        self.rules_done += 1;
        self.breach.take().map_or(Ok(rule), Err)
    }

    pub(super) fn finish(self, systems: Vec<Vec<Rule>>, comments: Vec<String>) -> Problem {
        let (terms, format) = (self.terms, self.format);
        Problem { terms, contents: Contents::Plain(systems), format, comments, notes: Vec::new() }
    }

    #[cold]
    fn breach(&mut self, name: Token, complaint: &str) {
        if self.breach.is_some() {
            return;
        }
        let word = clip(name.text(self.text));
        let fix = match (self.format, self.signature().is_sorted()) {
            (Format::Cops, false) => "take it out of VAR".into(),
            (Format::Cops, true) => format!("declare it in SIG as `({word} -> SORT)`"),
            (Format::Ari, false) => format!("declare it before the rules with `(fun {word} 0)`"),
            (Format::Ari, true) => format!("declare it before the rules with `(fun {word} SORT)`"),
        };
        let fault = name.fault(format!("`{word}` {complaint}"));
        self.breach = Some(fault.help(format!("if it is a constant, {fix}")));
    }

    #[inline]
    fn check_arity(&mut self, name: Token, symbol: Symbol, count: usize) -> Result<(), Fault> {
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
    fn check_sort(&self, name: Token, symbol: Symbol) -> Result<(), Fault> {
        let Some(sorts) = self.signature().types.get(symbol) else { return Ok(()) };
        self.compare_sorts(name, Some(sorts.result), self.wanted_sort())
    }

    /// The sort that the next term must have, if any.
    fn wanted_sort(&self) -> Option<Sort> {
        let types = &self.signature().types;
        let Some(frame) = self.frames.last() else {
            return Some(types.get(self.terms.root(*self.finished.first()?)?)?.result);
        };
        types.get(frame.symbol)?.arguments.get(self.finished.len() - frame.start as usize).copied()
    }

    fn compare_sorts(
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
