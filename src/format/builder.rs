//! Builds terms and rules from names and nesting, and checks them: arities, sorts
//! and the conditions on variables.
//!
//! Unfinished terms lie on a stack, so depth costs no recursion. Sorts are checked
//! top-down; a variable takes its sort from its first place in each rule.

use std::borrow::Cow;

use index_vec::{IndexVec, index_vec};

use super::error::{Fault, clip, counted};
use super::lexer::{Kind, Token};
use super::tokens::Tokens;
use crate::goal::Format;
use crate::term::{
    Fixity, Law, PREFIX_MARK, Rule, Signature, Sort, Symbol, SymbolType, Term, Terms, Variable,
};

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
    pub(super) text: &'a str,
    pub(super) format: Format,
    terms: Terms,
    frames: Vec<Frame>,
    /// The left side, once it is read, and then the arguments of the frames.
    finished: Vec<Term>,
    pairs_done: usize,
    is_on_left: bool,
    /// For each variable, the last pair that has it on the left, and its sort there.
    bound: IndexVec<Variable, (usize, Option<Sort>)>,
    /// The first variable of this pair's right side that its left side lacks.
    unbound: Option<Token>,
    /// The first such variable in a rule. Only a conditional system may have one.
    extra_variable: Option<Token>,
    /// Where each variable first occurs, and each symbol that is not declared.
    variable_uses: IndexVec<Variable, u32>,
    symbol_uses: Vec<(Symbol, u32)>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str, format: Format) -> Self {
        Self::extending(text, format, Terms::default())
    }

    /// A builder that knows the names of `terms`.
    pub(super) fn extending(text: &'a str, format: Format, terms: Terms) -> Self {
        let variables = terms.signature().variables.len();
        Self {
            text,
            format,
            terms,
            frames: Vec::new(),
            finished: Vec::new(),
            pairs_done: 0,
            is_on_left: true,
            bound: index_vec![(usize::MAX, None); variables],
            unbound: None,
            extra_variable: None,
            variable_uses: index_vec![0; variables],
            symbol_uses: Vec::new(),
        }
    }

    pub(super) fn terms(&self) -> &Terms {
        &self.terms
    }

    pub(super) fn terms_mut(&mut self) -> &mut Terms {
        &mut self.terms
    }

    pub(super) fn into_terms(self) -> Terms {
        self.terms
    }

    /// The one term that was read, if nothing follows it.
    pub(super) fn into_term(self, tokens: &mut Tokens) -> Result<(Terms, Term), Fault> {
        tokens.expect(Kind::End, "the end of the term")?;
        Ok((self.terms, self.finished[0]))
    }

    /// The name of each variable, with the offset of its first use.
    pub(super) fn variable_uses(&self) -> impl Iterator<Item = (&str, usize)> {
        let uses = self.variable_uses.iter_enumerated();
        uses.map(|(variable, &at)| (self.signature().variables.get(variable), at as usize))
    }

    pub(super) fn undeclared_symbol_uses(&self) -> impl Iterator<Item = (Symbol, usize)> {
        self.symbol_uses.iter().map(|&(symbol, at)| (symbol, at as usize))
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

    /// Adds a symbol that the file uses without declaring it.
    #[inline]
    pub(super) fn introduce(&mut self, name: Token, arity: usize) -> Symbol {
        let symbol = self.terms.signature_mut().declare(name.text(self.text), arity);
        self.symbol_uses.push((symbol, name.span().start as u32));
        symbol
    }

    /// The symbol of an operator of the plain format.
    pub(super) fn operator(&mut self, word: &str, fixity: Fixity) -> Symbol {
        let (name, arity): (Cow<str>, _) = match fixity {
            Fixity::Prefix => (format!("{word}{PREFIX_MARK}").into(), 1),
            _ => (word.into(), 2),
        };
        self.signature().find(&name).unwrap_or_else(|| {
            let signature = self.terms.signature_mut();
            let symbol = signature.declare(&name, arity);
            signature.operators.get_or_insert_default().insert(symbol, fixity);
            symbol
        })
    }

    /// The symbol that a theory gives this law.
    pub(super) fn binary_symbol(&mut self, name: Token, law: Law) -> Result<Symbol, Fault> {
        let word = name.text(self.text);
        if self.signature().variables.find(word).is_none() {
            let symbol = self.signature_mut().declare(word, 2);
            if self.signature().arity(symbol) == 2 {
                return Ok(symbol);
            }
        }
        Err(name.fault(format!(
            "`{}` cannot be {}: it is no symbol of arity 2",
            clip(word),
            law.name()
        )))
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
        self.apply(name, symbol, self.finished.len() - start as usize)
    }

    /// Makes the last `count` finished terms the arguments of a symbol.
    #[inline]
    pub(super) fn apply(&mut self, name: Token, symbol: Symbol, count: usize) -> Result<(), Fault> {
        self.check_arity(name, symbol, count)?;
        let start = self.finished.len() - count;
        let term = self.terms.apply(symbol, &self.finished[start..]);
        self.finished.truncate(start);
        self.finished.push(term);
        Ok(())
    }

    pub(super) fn variable(&mut self, name: Token) -> Result<(), Fault> {
        let (word, sort) = (name.text(self.text), self.wanted_sort());
        let variable = self.signature_mut().variables.intern(word);
        if variable == self.bound.next_idx() {
            self.bound.push((usize::MAX, None));
            self.variable_uses.push(name.span().start as u32);
        }
        let (pair, first_sort) = self.bound[variable];
        if pair == self.pairs_done {
            self.compare_sorts(name, first_sort, sort)?;
        } else if self.is_on_left {
            self.bound[variable] = (self.pairs_done, sort);
        } else {
            self.unbound.get_or_insert(name);
        }
        self.finished.push(self.terms.variable(variable));
        Ok(())
    }

    /// Marks the end of the left side of a rule.
    #[inline]
    pub(super) fn start_right_side(&mut self) {
        self.is_on_left = false;
    }

    /// The two terms just read, as a condition or an equation, where any variable may stand anywhere.
    #[inline]
    pub(super) fn pair(&mut self) -> [Term; 2] {
        let pair = [self.finished[0], self.finished[1]];
        self.finished.clear();
        self.pairs_done += 1;
        self.is_on_left = true;
        self.unbound = None;
        pair
    }

    /// The rule made of the two terms just read, of which the left starts at `start`.
    #[inline]
    pub(super) fn rule(&mut self, start: Token) -> Result<Rule, Fault> {
        self.extra_variable = self.extra_variable.or(self.unbound);
        let [lhs, rhs] = self.pair();
        if self.terms.is_variable(lhs) {
            let word = clip(&self.terms.head_name(lhs));
            let fault = start.fault(format!("`{word}` is a variable, and cannot be a left side"));
            return Err(fault.help(self.as_symbol("constant", &word)));
        }
        Ok(Rule::new(lhs, rhs))
    }

    /// The rule between two words, whose letters are declared as unary symbols.
    pub(super) fn unary_rule(&mut self, words: &[Vec<Token>; 2]) -> Rule {
        let end = self.terms.variable(Variable::new(0));
        if self.signature().variables.len() == 0 {
            let name = self.signature().unused_name("x".into());
            self.signature_mut().variables.intern(&name);
        }
        let [lhs, rhs] = words.each_ref().map(|word| {
            word.iter().rfold(end, |rest, letter| {
                let symbol = self.terms.signature_mut().declare(letter.text(self.text), 1);
                self.terms.apply(symbol, &[rest])
            })
        });
        Rule::new(lhs, rhs)
    }

    pub(super) fn refuse_extra_variables(&self) -> Result<(), Fault> {
        let Some(name) = self.extra_variable else { return Ok(()) };
        let word = clip(name.text(self.text));
        let message = format!(
            "`{word}` is a variable of the right side that the left side lacks; \
             Koblenz supports such rules only in conditional systems"
        );
        Err(name.fault(message).help(self.as_symbol("constant", &word)))
    }

    /// Advice to a user who meant a symbol, in this `role`, where a variable was read.
    pub(super) fn as_symbol(&self, role: &str, word: &str) -> String {
        let fix = match (self.format, self.signature().is_sorted()) {
            (Format::Plain, _) if word.starts_with('?') => "write it without `?`".into(),
            (Format::Plain, _) => "list the variables on a `vars` line without it".into(),
            (Format::Cops, false) => "take it out of VAR".into(),
            (Format::Cops, true) => format!("declare it in SIG as `({word} -> SORT)`"),
            (Format::Ari, false) => format!("declare it before the rules with `(fun {word} 0)`"),
            (Format::Ari, true) => format!("declare it before the rules with `(fun {word} SORT)`"),
        };
        format!("if it is a {role}, {fix}")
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
