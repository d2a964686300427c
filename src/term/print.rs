//! Terms written out in full, without recursion, and with only the parentheses that they need.

use std::borrow::Cow;

use super::{Fixity, Head, PREFIX_MARK, Rule, Signature, Term, Terms};

/// How many bytes of a term a message quotes.
const QUOTED: usize = 200;

/// How the symbols and variables of a term are written.
pub(crate) trait Notation {
    fn spell(&self, head: Head) -> Cow<'_, str>;
    fn fixity(&self, head: Head) -> Fixity;
    /// What stands between two arguments.
    fn comma(&self) -> &'static str;
}

/// The user's own notation.
impl Notation for Signature {
    fn spell(&self, head: Head) -> Cow<'_, str> {
        match head {
            Head::Symbol(symbol) => self.name(symbol).into(),
            Head::Variable(variable) => self.variable_name(variable),
        }
    }

    fn fixity(&self, head: Head) -> Fixity {
        match (head, &self.operators) {
            (Head::Symbol(symbol), Some(operators)) => {
                operators.get(&symbol).copied().unwrap_or(Fixity::Applied)
            }
            _ => Fixity::Applied,
        }
    }

    fn comma(&self) -> &'static str {
        if self.operators.is_some() { ", " } else { "," }
    }
}

/// A term of which the arguments before `next` are written.
struct Unfinished {
    term: Term,
    fixity: Fixity,
    next: usize,
    ends_in_parenthesis: bool,
}

impl Terms {
    /// The name at the root of a term.
    pub(crate) fn head_name(&self, term: Term) -> Cow<'_, str> {
        self.signature().spell(self.head(term))
    }

    /// The term as `f(x,g(a))` or `x + -y`, cut off with `...` if it is very long.
    pub(crate) fn show(&self, term: Term) -> String {
        self.show_up_to(term, QUOTED)
    }

    pub(crate) fn show_rule(&self, rule: Rule) -> String {
        format!("{} -> {}", self.show(rule.lhs), self.show(rule.rhs))
    }

    pub(crate) fn show_up_to(&self, term: Term, limit: usize) -> String {
        let mut text = String::new();
        self.write(term, self.signature(), limit, &mut text);
        text
    }

    /// Adds a term to `out`, but stops with `...` once `out` is longer than `limit`.
    pub(crate) fn write(
        &self,
        root: Term,
        notation: &impl Notation,
        limit: usize,
        out: &mut String,
    ) {
        let mut path = Vec::from_iter(self.begin(root, false, notation, out));
        while let Some(above) = path.last_mut() {
            if out.len() > limit {
                return *out += "...";
            }
            let Some(&argument) = self.arguments(above.term).get(above.next) else {
                if above.ends_in_parenthesis {
                    out.push(')');
                }
                path.pop();
                continue;
            };
            match above.fixity {
                _ if above.next == 0 => {}
                Fixity::Infix(_) => out.extend([" ", &notation.spell(self.head(above.term)), " "]),
                _ => *out += notation.comma(),
            }
            let enclosed = above.fixity.encloses(above.next, notation.fixity(self.head(argument)));
            above.next += 1;
            path.extend(self.begin(argument, enclosed, notation, out));
        }
    }

    /// Writes what comes before the first argument. A term without arguments is then finished.
    fn begin(
        &self,
        term: Term,
        enclosed: bool,
        notation: &impl Notation,
        out: &mut String,
    ) -> Option<Unfinished> {
        let (name, fixity) = (notation.spell(self.head(term)), notation.fixity(self.head(term)));
        if self.arguments(term).is_empty() {
            *out += &name;
            return None;
        }
        if enclosed {
            out.push('(');
        }
        match fixity {
            Fixity::Applied => out.extend([&name, "("]),
            Fixity::Prefix => *out += name.trim_end_matches(PREFIX_MARK),
            Fixity::Infix(_) => {}
        }
        let ends_in_parenthesis = enclosed || fixity == Fixity::Applied;
        Some(Unfinished { term, fixity, next: 0, ends_in_parenthesis })
    }
}
