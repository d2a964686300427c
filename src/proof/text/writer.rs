//! Writes certificate text.
//!
//! A term that is too large to write out is defined once, in a table of its own.
//! So the text is linear in the size of the proof with its terms shared.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Codec;
use crate::term::{Head, Symbol, Term, Terms, Variable};

/// Terms of more symbols than this go to the table.
const INLINE: usize = 32;
const WIDTH: usize = 80;

pub(crate) struct Writer<'a> {
    terms: &'a Terms,
    pub(crate) text: String,
    /// The definitions of large terms, each after those that it uses.
    pub(crate) table: String,
    numbers: FxHashMap<Term, usize>,
    depth: usize,
    line_start: usize,
    /// Whether the next tag names one of several alternatives.
    is_choosing: bool,
    /// The tags that did, if they are wanted.
    choices: Option<FxHashSet<&'static str>>,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(terms: &'a Terms) -> Self {
        let (text, table, numbers) = Default::default();
        Self {
            terms,
            text,
            table,
            numbers,
            depth: 1,
            line_start: 0,
            is_choosing: false,
            choices: None,
        }
    }

    /// The alternatives that a value uses: its kinds of step, of reason and of order.
    pub(crate) fn choices(terms: &'a Terms, value: &impl Codec) -> FxHashSet<&'static str> {
        let mut out = Self { choices: Some(FxHashSet::default()), ..Self::new(terms) };
        value.write(&mut out);
        out.choices.unwrap_or_default()
    }

    pub(crate) fn choose(&mut self) {
        self.is_choosing = true;
    }

    /// Starts a list with `tag`, which may be empty.
    pub(crate) fn open(&mut self, tag: &'static str) {
        if std::mem::take(&mut self.is_choosing)
            && let Some(choices) = &mut self.choices
        {
            choices.insert(tag);
        }
        self.space();
        self.text.extend(["(", tag]);
        self.depth += 1;
    }

    pub(crate) fn open_field(&mut self, name: &'static str) {
        self.new_line();
        self.open(name);
    }

    pub(crate) fn close(&mut self) {
        self.text.push(')');
        self.depth -= 1;
    }

    /// Writes items, several to a line while they are short.
    pub(crate) fn items<T: Codec>(&mut self, items: &[T]) {
        let mut previous = 0;
        for item in items {
            if self.text.len() - self.line_start + previous > WIDTH {
                self.new_line();
            }
            let start = self.text.len();
            item.write(self);
            previous = self.text.len() - start;
        }
    }

    pub(crate) fn word(&mut self, word: &str) {
        self.space();
        self.text += word;
    }

    pub(crate) fn number(&mut self, number: u64) {
        self.space();
        push_number(&mut self.text, number);
    }

    pub(crate) fn symbol(&mut self, symbol: Symbol) {
        self.space();
        push_name(&mut self.text, self.terms.signature().name(symbol));
    }

    pub(crate) fn variable(&mut self, variable: Variable) {
        self.word("?");
        push_name(&mut self.text, &self.terms.signature().variable_name(variable));
    }

    pub(crate) fn term(&mut self, term: Term) {
        self.define(term);
        self.space();
        spell(self.terms, &self.numbers, term, &mut self.text);
    }

    /// Enters the large subterms of `root` in the table.
    fn define(&mut self, root: Term) {
        let terms = self.terms;
        if terms.size(root) <= INLINE || self.numbers.contains_key(&root) {
            return;
        }
        let mut path = vec![(root, terms.arguments(root).iter())];
        while let Some((term, rest)) = path.last_mut() {
            if let Some(&next) =
                rest.find(|next| terms.size(**next) > INLINE && !self.numbers.contains_key(next))
            {
                path.push((next, terms.arguments(next).iter()));
                continue;
            }
            let number = self.numbers.len() + 1;
            self.table += "\n  (#";
            push_number(&mut self.table, number as u64);
            self.table.push(' ');
            spell(terms, &self.numbers, *term, &mut self.table);
            self.table.push(')');
            self.numbers.insert(*term, number);
            path.pop();
        }
    }

    fn space(&mut self) {
        if !self.text.ends_with(['(', ' ']) {
            self.text.push(' ');
        }
    }

    fn new_line(&mut self) {
        self.text.push('\n');
        self.line_start = self.text.len();
        self.text.extend(std::iter::repeat_n(' ', self.depth));
    }
}

/// Writes a term, with a reference for each part that is in the table.
fn spell(terms: &Terms, numbers: &FxHashMap<Term, usize>, root: Term, text: &mut String) {
    // `None` stands for a closing parenthesis.
    let mut pending: smallvec::SmallVec<[_; 16]> = smallvec::smallvec![Some(root)];
    while let Some(next) = pending.pop() {
        let Some(term) = next else {
            text.push(')');
            continue;
        };
        if term != root {
            text.push(' ');
        }
        if let Some(&number) = (terms.size(term) > INLINE).then(|| numbers.get(&term)).flatten() {
            text.push('#');
            push_number(text, number as u64);
            continue;
        }
        if let Head::Variable(_) = terms.head(term) {
            text.push('?');
        } else if !terms.arguments(term).is_empty() {
            text.push('(');
            pending.push(None);
            pending.extend(terms.arguments(term).iter().rev().copied().map(Some));
        }
        push_name(text, &terms.head_name(term));
    }
}

fn push_number(text: &mut String, number: u64) {
    // Writing to a string cannot fail.
    let _ = write!(text, "{number}");
}

/// Writes a name, in quotes if it could be taken for anything else.
fn push_name(text: &mut String, name: &str) {
    if name.starts_with(['?', '#']) || name.bytes().any(super::reader::ends_word) {
        text.extend(["\"", &name.replace('\\', "\\\\").replace('"', "\\\""), "\""]);
    } else {
        text.push_str(name);
    }
}
