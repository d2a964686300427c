//! Which names of a plain file are variables.

use itertools::Itertools;

use super::Reader;
use crate::format::error::{Fault, clip};
use crate::format::text::{code_lines, is_blank};
use crate::format::token::Kind;
use crate::term::{Names, Signature, Variable};

pub(in crate::format) const KEYWORD: &str = "vars";
/// How many of the variables a note names.
const MOST_NAMED: usize = 6;

/// The variables that have no `?`.
pub(super) enum Variables {
    Declared(Names<Variable>),
    Default,
}

impl Variables {
    /// The last line can decide what the first means, so this looks at the whole text.
    pub(super) fn of_file(text: &str) -> Self {
        let marks = |line: &str| line.contains('?') || is_declaration(line);
        if (text.contains('?') || text.contains(KEYWORD)) && code_lines(text).any(marks) {
            return Self::Declared(Names::default());
        }
        Self::Default
    }

    pub(super) fn of_signature(signature: &Signature) -> Self {
        Self::Declared(signature.variables.clone())
    }

    #[inline]
    pub(super) fn contains(&self, word: &str) -> bool {
        match self {
            Self::Declared(names) => names.find(word).is_some(),
            Self::Default => is_default_variable(word),
        }
    }

    /// A sentence on which names were taken for variables, if the user did not say.
    pub(super) fn note(&self, signature: &Signature) -> Option<String> {
        let Self::Default = self else { return None };
        let count = signature.variables.len();
        let names = (0..count.min(MOST_NAMED))
            .map(|index| clip(signature.variables.get(Variable::new(index))));
        let found = match count {
            0 => "the rules have none".into(),
            1..=MOST_NAMED => format!("here {}", { names }.join(", ")),
            _ => format!("here {} and others", { names }.join(", ")),
        };
        Some(format!("With no `vars` line, the variables are the names u to z: {found}."))
    }
}

/// `u` to `z`, with any digits or primes.
#[inline]
pub(in crate::format) fn is_default_variable(word: &str) -> bool {
    matches!(word.as_bytes(), [b'u'..=b'z', rest @ ..] if rest.iter().all(|&it| it.is_ascii_digit() || it == b'\''))
}

/// Whether a line, without its leading blanks, is a list of variables.
pub(in crate::format) fn is_declaration(line: &str) -> bool {
    let rest = line.strip_prefix(KEYWORD);
    rest.is_some_and(|rest| rest.chars().next().is_none_or(|it| it == ':' || is_blank(it)))
}

impl Reader<'_> {
    pub(super) fn variable_list(&mut self) -> Result<(), Fault> {
        self.tokens.take();
        self.tokens.accept_word(":");
        while matches!(self.tokens.peek().kind, Kind::Name | Kind::Variable) {
            let name = self.tokens.take();
            let word = name.text(self.text);
            if self.builder.signature().find(word).is_some() {
                let fault = name.fault(format!("`{}` is already a function symbol", clip(word)));
                return Err(fault.help("move `vars` before the rules, or rename the variable"));
            }
            if let Variables::Declared(names) = &mut self.variables {
                names.intern(word);
            }
            self.tokens.accept(Kind::Comma);
        }
        Ok(())
    }
}
