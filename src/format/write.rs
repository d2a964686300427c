//! Writes a problem in either format, as strictly as CoCo's tools read it.

use itertools::Itertools;

use super::error::clip;
use super::spelling::Spelling;
use crate::goal::{Format, Problem};
use crate::term::{Rule, Sort, Symbol, Term};

/// Why a problem cannot be written in a format.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct ConvertError(String);

impl Problem {
    /// The problem as a file in the format `to`, with all rules, symbols, sorts and comments.
    ///
    /// A name that the format cannot spell is changed, and a comment says so.
    pub fn convert(&self, to: Format) -> Result<String, ConvertError> {
        if let Some(reason) = &self.unsupported() {
            return Err(ConvertError(reason.clone()));
        }
        let spelling = Spelling::new(self.terms.signature(), to);
        let writer = Writer { problem: self, to, spelling: &spelling };
        match to {
            Format::Ari => Ok(writer.ari()),
            Format::Cops => writer.cops(),
        }
    }
}

struct Writer<'a> {
    problem: &'a Problem,
    to: Format,
    spelling: &'a Spelling<'a>,
}

impl Writer<'_> {
    fn ari(&self) -> String {
        let (signature, two) = (
            self.problem.terms.signature(),
            self.problem.contents.plain().unwrap_or_default().len() == 2,
        );
        let mut out = String::new();
        for line in self.comments().replace("\r\n", "\n").split_terminator(['\n', '\r']) {
            // `; @key` is meta-information, of which there are only three kinds.
            let known = ["@author ", "@doi ", "@cops "].iter().any(|key| line.starts_with(key));
            let lead = if line.starts_with('@') && !known { ";  " } else { "; " };
            out.extend([format!("{lead}{line}").trim_end(), "\n"]);
        }
        let kind = if signature.is_sorted() { "MSTRS" } else { "TRS" };
        out.extend(["(format ", kind, if two { " :number 2" } else { "" }, ")\n"]);
        for sort in (0..signature.sorts.len()).map(Sort::new) {
            out.extend(["(sort ", self.sort(sort), ")\n"]);
        }
        for symbol in signature.declared() {
            out.extend(["(fun ", &self.declaration(symbol), ")\n"]);
        }
        for (rules, index) in
            self.problem.contents.plain().unwrap_or_default().iter().zip([" :index 1", " :index 2"])
        {
            for &rule in rules {
                self.rule(["(rule ", " "], rule, &mut out);
                out.extend([if two { index } else { "" }, ")\n"]);
            }
        }
        out
    }

    fn cops(&self) -> Result<String, ConvertError> {
        let (terms, signature) = (&self.problem.terms, self.problem.terms.signature());
        self.refuse_unused_sort()?;
        let mut comment = balanced(&self.comments());
        if !comment.is_empty() {
            comment = format!("(COMMENT\n{comment})\n");
        }
        let mut out = String::new();
        if self.problem.contents.plain().unwrap_or_default().len() == 2 {
            out.extend(["(PROBLEM COMMUTATION)\n", &std::mem::take(&mut comment)]);
        }
        let used = terms.all().filter_map(|term| terms.root(term)).unique().count();
        for rules in self.problem.contents.plain().unwrap_or_default() {
            let variables = terms.variables(rules.iter().flat_map(|rule| rule.sides()));
            if !signature.is_sorted() {
                out += "(VAR";
                for variable in variables {
                    out.extend([" ", self.spelling.of(signature.variables.get(variable))]);
                }
                out += ")\n";
            }
            if signature.is_sorted() || used < signature.len() {
                out += "(SIG\n";
                for symbol in signature.declared() {
                    out.extend(["  (", &self.declaration(symbol), ")\n"]);
                }
                out += ")\n";
            }
            out += "(RULES\n";
            for &rule in rules {
                self.rule(["  ", " -> "], rule, &mut out);
                out += "\n";
            }
            out += ")\n";
        }
        Ok(out + &comment)
    }

    fn refuse_unused_sort(&self) -> Result<(), ConvertError> {
        let signature = self.problem.terms.signature();
        let mut used = vec![false; signature.sorts.len()];
        for sorts in &signature.types {
            sorts.arguments.iter().chain([&sorts.result]).for_each(|it| used[it.index()] = true);
        }
        let Some(unused) = used.iter().position(|used| !used) else { return Ok(()) };
        let name = clip(signature.sorts.get(Sort::new(unused)));
        Err(ConvertError(format!("COPS cannot declare the sort `{name}`, which no symbol uses.")))
    }

    /// All comments and changes of names, each ending in a line break.
    fn comments(&self) -> String {
        let comments = self.problem.comments.iter().chain(&self.spelling.changes);
        comments.flat_map(|comment| [comment, "\n"]).collect()
    }

    fn sort(&self, sort: Sort) -> &str {
        self.spelling.of(self.problem.terms.signature().sorts.get(sort))
    }

    /// A symbol's name with its arity or sorts.
    fn declaration(&self, symbol: Symbol) -> String {
        let signature = self.problem.terms.signature();
        let name = self.spelling.of(signature.name(symbol));
        let Some(sorts) = signature.types.get(symbol) else {
            return format!("{name} {}", signature.arity(symbol));
        };
        let arguments: String =
            sorts.arguments.iter().flat_map(|&it| [self.sort(it), " "]).collect();
        let result = self.sort(sorts.result);
        match self.to {
            Format::Cops => format!("{name} {arguments}-> {result}"),
            Format::Ari if arguments.is_empty() => format!("{name} {result}"),
            Format::Ari => format!("{name} (-> {arguments}{result})"),
        }
    }

    /// Writes each side after its own lead.
    fn rule(&self, leads: [&str; 2], rule: Rule, out: &mut String) {
        for (lead, side) in leads.into_iter().zip(rule.sides()) {
            *out += lead;
            self.term(side, out);
        }
    }

    fn term(&self, root: Term, out: &mut String) {
        let terms = &self.problem.terms;
        // For each open parenthesis, the arguments still to write.
        let (mut path, mut next) = (Vec::new(), Some(root));
        while let Some(term) = next {
            let name = terms.head_name(term);
            let name = self.spelling.of(&name);
            if let Some((&first, rest)) = terms.arguments(term).split_first() {
                out.extend(if self.to == Format::Ari { ["(", name, " "] } else { ["", name, "("] });
                path.push(rest.iter());
                next = Some(first);
                continue;
            }
            *out += name;
            next = None;
            while let (None, Some(rest)) = (next, path.last_mut()) {
                next = rest.next().copied();
                if next.is_some() {
                    out.push(if self.to == Format::Ari { ' ' } else { ',' });
                } else {
                    out.push(')');
                    path.pop();
                }
            }
        }
    }
}

/// The text with square brackets for the parentheses that have no partner.
fn balanced(text: &str) -> String {
    let (mut letters, mut open) = (text.chars().collect_vec(), Vec::new());
    for (at, letter) in letters.iter_mut().enumerate() {
        if *letter == '(' {
            open.push(at);
        } else if *letter == ')' && open.pop().is_none() {
            *letter = ']';
        }
    }
    open.into_iter().for_each(|at| letters[at] = '[');
    letters.into_iter().collect()
}
