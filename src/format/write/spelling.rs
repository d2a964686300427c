//! The names of a problem as the target format can spell them.
//!
//! Invariant: different symbols and variables keep different names, and so do
//! different sorts. A name that the target allows is never changed.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::plain;
use crate::goal::Format;
use crate::term::{Fixity, Head, Notation, Signature, Sort, Symbol, Variable};

/// Sequences that no COPS name may hold, and what is written for them.
const COPS_RESERVED: [(&str, &str); 5] =
    [("->", "to"), ("==", "eq"), ("COMMENT", "Comment"), ("VAR", "Var"), ("RULES", "Rules")];

pub(super) struct Spelling<'a> {
    signature: &'a Signature,
    to: Format,
    changed: FxHashMap<&'a str, String>,
    /// The symbols that are written as operators. They keep their names.
    operators: FxHashMap<Symbol, Fixity>,
    /// A line for each change.
    pub(super) changes: Vec<String>,
}

impl<'a> Spelling<'a> {
    pub(super) fn new(signature: &'a Signature, to: Format) -> Self {
        let operators =
            if to == Format::Plain { plain::operators(signature) } else { FxHashMap::default() };
        let symbols = signature.declared().filter(|symbol| !operators.contains_key(symbol));
        let symbols = symbols.map(|symbol| signature.name(symbol));
        let variables = (0..signature.variables.len()).map(Variable::new);
        let sorts = (0..signature.sorts.len()).map(|sort| signature.sorts.get(Sort::new(sort)));
        let mut spelling = Self::unchanged(signature, to);
        let (mut taken, mut counter) = (FxHashSet::default(), 0);
        for name in symbols.chain(variables.map(|it| signature.variables.get(it))).chain(sorts) {
            let wish = match to {
                Format::Plain => plain::respell(name, signature.find(name).is_none()),
                _ => respell(name, to),
            };
            if wish == name || spelling.changed.contains_key(name) {
                continue;
            }
            let mut new = wish.to_string();
            while spelling.is_used(&new) || !taken.insert(new.clone()) {
                counter += 1;
                new = format!("{wish}_{counter}");
            }
            spelling.changes.push(format!("renamed {name} to {new}"));
            spelling.changed.insert(name, new);
        }
        Self { operators, ..spelling }
    }

    /// For the format that the names were read in.
    pub(super) fn unchanged(signature: &'a Signature, to: Format) -> Self {
        let operators = signature.operators.clone().unwrap_or_default();
        Self { signature, to, operators, changed: FxHashMap::default(), changes: Vec::new() }
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> &str {
        self.of(self.signature.name(symbol))
    }

    pub(super) fn sort(&self, sort: Sort) -> &str {
        self.of(self.signature.sorts.get(sort))
    }

    /// The sorts of a symbol's arguments, each with a blank after it, and the sort of its result.
    pub(super) fn sorts_of(&self, symbol: Symbol) -> Option<(String, &str)> {
        let sorts = self.signature.types.get(symbol)?;
        let arguments = sorts.arguments.iter().flat_map(|&it| [self.sort(it), " "]).collect();
        Some((arguments, self.sort(sorts.result)))
    }

    fn of<'s>(&'s self, name: &'s str) -> &'s str {
        self.changed.get(name).map_or(name, String::as_str)
    }

    fn is_used(&self, name: &str) -> bool {
        self.signature.find(name).is_some()
            || self.signature.variables.find(name).is_some()
            || self.signature.sorts.find(name).is_some()
    }
}

impl Notation for Spelling<'_> {
    fn spell(&self, head: Head) -> Cow<'_, str> {
        let name = self.signature.spell(head);
        self.changed.get(&*name).map_or(name, |new| new.into())
    }

    fn fixity(&self, head: Head) -> Fixity {
        let Head::Symbol(symbol) = head else { return Fixity::Applied };
        self.operators.get(&symbol).copied().unwrap_or(Fixity::Applied)
    }

    fn comma(&self) -> &'static str {
        if self.to == Format::Plain { ", " } else { "," }
    }
}

/// The name itself if CoCo's tools accept it in the format, and otherwise a like one.
fn respell(name: &str, to: Format) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit()) {
        return name.into();
    }
    let unquoted = name.strip_prefix('|').and_then(|rest| rest.strip_suffix('|'));
    let name = unquoted.filter(|inner| to == Format::Cops && !inner.is_empty()).unwrap_or(name);
    let mut new = String::new();
    for letter in name.chars() {
        match (to, letter) {
            (Format::Ari, ':') => new += "colon",
            (Format::Ari, ';') => new += "semicolon",
            (Format::Ari, '\u{80}'..) => new += &format!("u{:04X}", u32::from(letter)),
            (Format::Cops, ',') => new += "comma",
            (Format::Cops, '|') => new += "bar",
            (Format::Cops, '"') => new += "quote",
            (Format::Cops, '\\') => new += "backslash",
            (Format::Cops, '→' | '⟶') => new += "to",
            _ => new.push(letter),
        }
    }
    while let Some((old, word)) =
        COPS_RESERVED.iter().find(|(old, _)| to == Format::Cops && new.contains(old))
    {
        new = new.replace(old, word);
    }
    new.into()
}
