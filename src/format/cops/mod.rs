//! Reads COPS, and the WST layout that it comes from: sections in any order.
//!
//! Variables are declared, and every other name is a function symbol. A SIG with
//! sorts turns this round. In a commutation problem each RULES section ends a
//! system, with its own VAR and SIG.

mod comment;
mod conditions;
mod declarations;
mod rules;
mod strings;

use super::builder::Builder;
use super::draft::Draft;
use super::error::{Fault, Stop, clip};
use super::token::{Kind, Token};
use super::tokens::Tokens;
use crate::goal::Problem;
use crate::term::{Names, Term, Terms, Variable};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Problem,
    Variables,
    Signature,
    Rules,
    Comment,
    Strategy,
    References,
    ConditionType,
    Query,
    ReplacementMap,
    Theory,
    /// The types that complexity tools use, which do not bear on rewriting.
    Types,
    /// Of another kind of rewriting; the text says what such a problem has.
    Foreign(&'static str),
}

const SECTIONS: [(&str, Section); 14] = [
    ("VAR", Section::Variables),
    ("SIG", Section::Signature),
    ("RULES", Section::Rules),
    ("COMMENT", Section::Comment),
    ("PROBLEM", Section::Problem),
    ("STRATEGY", Section::Strategy),
    ("COPS", Section::References),
    ("CONDITIONTYPE", Section::ConditionType),
    ("CONDITION", Section::Query),
    ("REPLACEMENT-MAP", Section::ReplacementMap),
    ("THEORY", Section::Theory),
    ("SIGNATURES", Section::Types),
    ("EQUATIONS", Section::Foreign("has EQUATIONS outside a THEORY section")),
    ("FUN", Section::Foreign("is higher-order")),
];

impl Section {
    fn named(word: &str) -> Option<Section> {
        let word = if word.starts_with("COMMENT:") { "COMMENT" } else { word };
        SECTIONS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, it)| it)
    }
}

pub(super) fn is_keyword(word: &str) -> bool {
    Section::named(word).is_some()
}

/// How the sides of the rules are read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sides {
    Terms,
    Words,
}

struct Reader<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
    builder: Builder<'a>,
    draft: Draft<'a>,
    commutation: bool,
    infeasibility: bool,
    /// What VAR and SIG have said for the current system.
    variables: Option<Names<Variable>>,
    has_signature: bool,
    /// The VAR of the first of two systems.
    earlier_variables: Option<Names<Variable>>,
    rule_sections: usize,
    /// The rules so far, if they are read as words.
    strings: Option<Vec<strings::StringRule>>,
}

pub(super) fn read<'a>(
    tokens: Tokens<'a>,
    builder: Builder<'a>,
    draft: Draft<'a>,
    sides: Sides,
) -> Result<Problem, Stop> {
    let mut reader = Reader::new(tokens, builder, draft);
    reader.strings = (sides == Sides::Words).then(Vec::new);
    while reader.tokens.peek().kind != Kind::End {
        reader.section()?;
    }
    reader.require_sections()?;
    if let Some(rules) = reader.strings.take() {
        reader.add_string_rules(&rules)?;
    }
    reader.draft.finish(reader.builder)
}

pub(super) fn read_term<'a>(
    tokens: Tokens<'a>,
    builder: Builder<'a>,
) -> Result<(Terms, Term), Fault> {
    let draft = Draft::new(tokens.text);
    let mut reader = Reader::new(tokens, builder, draft);
    reader.variables = Some(reader.builder.signature().variables.clone());
    let name = reader.tokens.expect(Kind::Name, "a term such as `f(x,a)`")?;
    reader.term(name)?;
    reader.builder.into_term(&mut reader.tokens)
}

impl<'a> Reader<'a> {
    fn new(tokens: Tokens<'a>, builder: Builder<'a>, draft: Draft<'a>) -> Self {
        Self {
            text: tokens.text,
            tokens,
            builder,
            draft,
            commutation: false,
            infeasibility: false,
            variables: None,
            has_signature: false,
            earlier_variables: None,
            rule_sections: 0,
            strings: None,
        }
    }

    fn require_sections(&self) -> Result<(), Fault> {
        let (end, example) = (self.tokens.peek(), "add one, as in `(RULES a -> b)`");
        match self.rule_sections {
            0 => Err(end.fault("there is no RULES section").help(example)),
            1 if self.commutation => {
                Err(end.fault("commutation needs a second RULES section").help(example))
            }
            _ if self.infeasibility && self.draft.query.is_none() => {
                let fault = end.fault("infeasibility needs a CONDITION section");
                Err(fault.help("add one, as in `(CONDITION f(x) == a)`"))
            }
            _ => Ok(()),
        }
    }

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
            Some(Section::ConditionType) => self.condition_type()?,
            Some(Section::Query) => self.query(head)?,
            Some(Section::ReplacementMap) => self.replacement_map()?,
            Some(Section::Theory) => self.theory()?,
            Some(Section::Types) => return Ok(self.types(open, head)?),
            Some(Section::Foreign(feature)) => return Err(Stop::unsupported(feature)),
            Some(Section::References) if self.commutation => {
                let fault = head.fault("this file only refers to its systems by number");
                return Err(fault
                    .help("put the VAR and RULES of both systems in its place")
                    .into());
            }
            Some(Section::Comment) => {
                let keyword = head.span().end.min(head.span().start + "COMMENT:".len());
                return Ok(self.comment(open, keyword)?);
            }
            Some(Section::References) | None => return Ok(self.unknown_section(open, head)?),
        }
        self.tokens.close(open, "`)`")?;
        Ok(())
    }

    fn problem_kind(&mut self, head: Token) -> Result<(), Stop> {
        let kind = self.tokens.take();
        match &*kind.text(self.text).to_ascii_uppercase() {
            "INFEASIBILITY" => self.infeasibility = true,
            "COMMUTATION" if self.rule_sections == 0 => self.commutation = true,
            "COMMUTATION" => return Err(head.fault("PROBLEM must come before the rules").into()),
            _ => return Err(kind.expected(self.text, "`COMMUTATION` or `INFEASIBILITY`").into()),
        }
        Ok(())
    }

    fn strategy(&mut self) -> Result<(), Stop> {
        let name = self.tokens.expect(Kind::Name, "a strategy")?;
        match &*clip(name.text(self.text)).to_ascii_lowercase() {
            "full" => Ok(()),
            "contextsensitive" => Ok(self.replacement_map()?),
            other => Err(Stop::strategy(other, "the STRATEGY section")),
        }
    }
}
