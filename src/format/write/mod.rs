//! Writes a problem in any format, as strictly as CoCo's tools read it.

mod ari;
mod cops;
mod plain;
mod spelling;

use spelling::Spelling;

use super::error::clip;
use crate::goal::{Contents, Format, Problem};
use crate::term::{Rule, Term, Terms};

/// The comment on a rule that is new.
const MARK: &str = "new";

/// Why a problem cannot be written in a format.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct ConvertError(String);

impl Problem {
    /// The problem as a file in the format `to`, with all rules, symbols, sorts and comments.
    ///
    /// A name that the format cannot spell is changed, and a comment says so.
    pub fn convert(&self, to: Format) -> Result<String, ConvertError> {
        if let Contents::Unsupported(reason) = &self.contents {
            return Err(ConvertError(reason.clone()));
        }
        let spelling = Spelling::new(self.terms.signature(), to);
        let writer = Writer {
            terms: &self.terms,
            contents: &self.contents,
            comments: [&self.comments[..], &spelling.changes].concat(),
            spelling,
            name: &|index| self.origin_at(index)?.name,
            is_marked: &|_| false,
        };
        match to {
            Format::Ari => writer.fits_ari()?,
            Format::Cops => writer.fits_cops()?,
            Format::Plain => writer.fits_plain()?,
        }
        Ok(writer.file(to))
    }

    /// A file in the problem's format with other rules, of which some are marked as new.
    ///
    /// `terms` holds the problem's terms, and may hold more. A rule of the problem keeps its name.
    pub(crate) fn write_rules(
        &self,
        terms: &Terms,
        rules: &[Rule],
        is_new: impl Fn(usize) -> bool,
    ) -> String {
        let is_named = |index| self.origins.has_names() && !is_new(index);
        let writer = Writer {
            terms,
            contents: &Contents::Plain(vec![rules.to_vec()]),
            comments: Vec::new(),
            spelling: Spelling::unchanged(terms.signature(), self.format),
            name: &|index| is_named(index).then(|| self.origin(terms, rules[index])?.name)?,
            is_marked: &is_new,
        };
        writer.file(self.format)
    }

    /// One term in the problem's format, with the names of the file.
    pub(crate) fn write_term(&self, terms: &Terms, term: Term) -> String {
        match self.format {
            Format::Ari => {
                let mut out = String::new();
                ari::write_term(terms, term, terms.signature(), &mut out);
                out
            }
            _ => terms.show_up_to(term, usize::MAX),
        }
    }
}

struct Writer<'a> {
    terms: &'a Terms,
    contents: &'a Contents,
    comments: Vec<String>,
    spelling: Spelling<'a>,
    /// These two take the index of a rule, as `Problem::origin_at` does.
    name: &'a dyn Fn(usize) -> Option<&'a str>,
    is_marked: &'a dyn Fn(usize) -> bool,
}

impl Writer<'_> {
    fn file(&self, to: Format) -> String {
        match to {
            Format::Ari => self.ari(),
            Format::Cops => self.cops(),
            Format::Plain => self.plain(),
        }
    }

    /// The number of rules in each system.
    fn system_lengths(&self) -> Vec<usize> {
        match self.contents.plain() {
            Some(systems) => systems.iter().map(Vec::len).collect(),
            None => vec![self.contents.rule_count()],
        }
    }

    fn comment_lines(&self) -> Vec<String> {
        let text: String = self.comments.iter().flat_map(|comment| [comment, "\n"]).collect();
        text.replace("\r\n", "\n").split_terminator(['\n', '\r']).map(str::to_owned).collect()
    }

    /// What a format without names for rules says about a rule in a comment.
    fn remark(&self, index: usize) -> Option<&str> {
        (self.name)(index).or_else(|| (self.is_marked)(index).then_some(MARK))
    }

    /// For each symbol, whether a term or a law has it.
    fn used_symbols(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.terms.len()];
        self.contents.written_terms().for_each(|term| is_reached[term.index()] = true);
        let mut used = vec![false; self.terms.signature().len()];
        for term in self.terms.all().rev() {
            if let Some(symbol) = self.terms.root(term).filter(|_| is_reached[term.index()]) {
                used[symbol.index()] = true;
                self.terms.arguments(term).iter().for_each(|it| is_reached[it.index()] = true);
            }
        }
        let laws = self.contents.theory().into_iter().flat_map(|theory| theory.laws());
        laws.for_each(|(symbol, _)| used[symbol.index()] = true);
        used
    }

    fn refuse_equations(&self, to: Format) -> Result<(), ConvertError> {
        match self.contents {
            Contents::Equations { equations, .. } => {
                let [left, right] = equations[0].sides().map(|side| clip(&self.terms.show(side)));
                Err(ConvertError(format!(
                    "{to} has no equations such as `{left} = {right}`; `koblenz complete` turns them into rules."
                )))
            }
            _ => Ok(()),
        }
    }
}
