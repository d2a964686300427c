//! Reads COPS, and the WST layout that it comes from: sections in any order.
//!
//! Variables are declared, and every other name is a function symbol. A SIG with
//! sorts turns this round. In a commutation problem each RULES section ends a
//! system, with its own VAR and SIG.

mod comment;
mod rules;

use super::builder::Builder;
use super::error::{Fault, Stop, clip};
use super::lexer::{Kind, Token};
use super::notes;
use super::tokens::Tokens;
use crate::goal::Problem;
use crate::term::{Names, Rule, SymbolType, Variable};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Problem,
    Variables,
    Signature,
    Rules,
    Comment,
    Strategy,
    References,
    /// Of another kind of rewriting; the text says what such a problem has.
    Foreign(&'static str),
}

const SECTIONS: [(&str, Section); 13] = [
    ("VAR", Section::Variables),
    ("SIG", Section::Signature),
    ("RULES", Section::Rules),
    ("COMMENT", Section::Comment),
    ("PROBLEM", Section::Problem),
    ("STRATEGY", Section::Strategy),
    ("COPS", Section::References),
    ("CONDITIONTYPE", Section::Foreign("has conditional rules")),
    ("CONDITION", Section::Foreign("asks about infeasibility")),
    ("REPLACEMENT-MAP", Section::Foreign("is context-sensitive")),
    ("THEORY", Section::Foreign("rewrites modulo an equational theory")),
    ("EQUATIONS", Section::Foreign("rewrites modulo equations")),
    ("FUN", Section::Foreign("is higher-order")),
];

impl Section {
    fn named(word: &str) -> Option<Section> {
        SECTIONS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, it)| it)
    }
}

struct Reader<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
    builder: Builder<'a>,
    commutation: bool,
    /// What VAR and SIG have said for the current system.
    variables: Option<Names<Variable>>,
    has_signature: bool,
    /// The VAR of the first of two systems.
    earlier_variables: Option<Names<Variable>>,
    systems: Vec<Vec<Rule>>,
    comments: Vec<String>,
    notes: Vec<String>,
}

pub(super) fn read<'a>(tokens: Tokens<'a>, builder: Builder<'a>) -> Result<Problem, Stop> {
    let mut reader = Reader {
        text: tokens.text,
        tokens,
        builder,
        commutation: false,
        variables: None,
        has_signature: false,
        earlier_variables: None,
        systems: Vec::new(),
        comments: Vec::new(),
        notes: Vec::new(),
    };
    while reader.tokens.peek().kind != Kind::End {
        reader.section()?;
    }
    let (end, example) = (reader.tokens.peek(), "add one, as in `(RULES a -> b)`");
    match reader.systems.len() {
        0 => return Err(end.fault("there is no RULES section").help(example).into()),
        1 if reader.commutation => {
            return Err(end.fault("commutation needs a second RULES section").help(example).into());
        }
        _ => {}
    }
    let mut problem = reader.builder.finish(reader.systems, reader.comments);
    problem.notes = reader.notes;
    problem.notes.extend(notes::odd_symbols(problem.terms.signature()));
    Ok(problem)
}

impl Reader<'_> {
    fn section(&mut self) -> Result<(), Stop> {
        let open = self.tokens.expect(Kind::Open, "`(` and a section").map_err(|fault| {
            fault.help("look for a surplus `)` before this, or put free text in `(COMMENT ...)`")
        })?;
        let head = self.tokens.expect(Kind::Name, "a section such as `VAR` or `RULES`")?;
        match Section::named(head.text(self.text)) {
            Some(Section::Problem) => self.problem_kind(head)?,
            Some(Section::Variables) => self.variable_list()?,
            Some(Section::Signature) => self.signature()?,
            Some(Section::Rules) => self.rules()?,
            Some(Section::Strategy) => self.strategy()?,
            Some(Section::Foreign(feature)) => return Err(Stop::unsupported(feature)),
            Some(Section::References) if self.commutation => {
                let fault = head.fault("this file only refers to its systems by number");
                return Err(fault
                    .help("put the VAR and RULES of both systems in its place")
                    .into());
            }
            Some(Section::Comment) => return Ok(self.comment(open, head.span().end)?),
            Some(Section::References) | None => return Ok(self.unknown_section(open, head)?),
        }
        self.tokens.close(open, "`)`")?;
        Ok(())
    }

    fn problem_kind(&mut self, head: Token) -> Result<(), Stop> {
        let kind = self.tokens.take();
        match &*kind.text(self.text).to_ascii_uppercase() {
            "INFEASIBILITY" => return Err(Stop::unsupported("asks about infeasibility")),
            "COMMUTATION" if self.systems.is_empty() => self.commutation = true,
            "COMMUTATION" => return Err(head.fault("PROBLEM must come before the rules").into()),
            _ => return Err(kind.expected(self.text, "`COMMUTATION`").into()),
        }
        Ok(())
    }

    fn strategy(&mut self) -> Result<(), Stop> {
        let name = self.tokens.expect(Kind::Name, "a strategy")?;
        match &*clip(name.text(self.text)).to_ascii_lowercase() {
            "full" => Ok(()),
            "contextsensitive" => Err(Stop::unsupported("has a context-sensitive strategy")),
            other => Err(Stop::unsupported(&format!("has a rewrite strategy ({other})"))),
        }
    }

    fn variable_list(&mut self) -> Result<(), Stop> {
        let (variables, mut typed) = (self.variables.get_or_insert_default(), false);
        while let Some(name) = self.tokens.accept(Kind::Name) {
            let word = name.text(self.text);
            if self.builder.signature().find(word).is_some() {
                let fault = name.fault(format!("`{}` is already a function symbol", clip(word)));
                return Err(fault.help("move VAR before the rules, or rename the variable").into());
            }
            typed |= word.contains(':');
            variables.intern(word);
            self.tokens.accept(Kind::Comma);
        }
        if typed && matches!(self.tokens.peek().kind, Kind::Arrow | Kind::Open) {
            let functions = |(_, section)| Some(section) == Section::named("FUN");
            if comment::section_heads(self.text).any(functions) {
                return Err(Stop::unsupported("is higher-order"));
            }
        }
        Ok(())
    }

    /// Entries `(f 2)` or `(f A B -> C)`.
    fn signature(&mut self) -> Result<(), Fault> {
        while let Some(open) = self.tokens.accept(Kind::Open) {
            self.builder.preload(&mut self.tokens);
            let name = self.tokens.expect(Kind::Name, "a function symbol")?;
            let word = name.text(self.text);
            if self.is_variable(word) {
                let fault = name.fault(format!("`{}` is in both VAR and SIG", clip(word)));
                return Err(fault.help("take it out of one of them"));
            }
            let (was_sorted, known) =
                (self.builder.signature().is_sorted(), self.builder.signature().len());
            let (arity, sorts) = self.arity_or_sorts()?;
            if known > 0 && sorts.is_some() != was_sorted {
                let fault = name.fault("some symbols have sorts, and others have none");
                return Err(fault.help("give sorts to all symbols, in a SIG before the rules"));
            }
            self.builder.declare(name, arity, sorts)?;
            self.tokens.close(open, "`)`")?;
            self.tokens.accept(Kind::Comma);
            self.has_signature = true;
        }
        Ok(())
    }

    fn arity_or_sorts(&mut self) -> Result<(usize, Option<SymbolType>), Fault> {
        let words: Vec<Token> = std::iter::from_fn(|| self.tokens.accept(Kind::Name)).collect();
        if self.tokens.accept(Kind::Arrow).is_none() {
            let wanted = "an arity as in `(f 2)`, or sorts as in `(f A B -> C)`";
            return match words[..] {
                [arity] => Ok((arity.number(self.text, wanted)?, None)),
                _ => Err(self.tokens.peek().expected(self.text, wanted)),
            };
        }
        let result = self.tokens.expect(Kind::Name, "a sort")?;
        let sorts = &mut self.builder.signature_mut().sorts;
        let arguments = words.iter().map(|word| sorts.intern(word.text(self.text))).collect();
        let result = sorts.intern(result.text(self.text));
        Ok((words.len(), Some(SymbolType { arguments, result })))
    }

    fn is_variable(&self, word: &str) -> bool {
        self.variables.as_ref().is_some_and(|variables| variables.find(word).is_some())
    }
}
