//! Reads ARI: a header, then `sort`, `fun` and `rule` entries.
//!
//! Function symbols are declared, and every other name is a variable.

mod conditions;
mod declarations;
mod rules;

use super::builder::Builder;
use super::draft::Draft;
use super::error::{Fault, Stop};
use super::token::Kind;
use super::tokens::Tokens;
use crate::goal::Problem;
use crate::term::{Term, Terms};

/// The headers of other kinds of rewriting, and what such a problem has.
const OTHER_FORMATS: [(&str, &str); 5] = [
    ("LCTRS", "has logically constrained rules (LCTRS)"),
    ("LCSTRS", "is higher-order and has logically constrained rules (LCSTRS)"),
    ("PTRS", "has probabilistic rules (PTRS)"),
    ("HRS", "is higher-order"),
    ("HIGHER-ORDER", "is higher-order"),
];

struct Reader<'a> {
    text: &'a str,
    tokens: Tokens<'a>,
    builder: Builder<'a>,
    draft: Draft<'a>,
    sorted: bool,
    infeasibility: bool,
}

pub(super) fn read<'a>(
    tokens: Tokens<'a>,
    builder: Builder<'a>,
    draft: Draft<'a>,
) -> Result<Problem, Stop> {
    let mut reader = Reader::new(tokens, builder, draft);
    reader.header()?;
    while reader.tokens.peek().kind != Kind::End {
        reader.entry()?;
    }
    if reader.infeasibility && reader.draft.query.is_none() {
        let fault = reader.tokens.peek().fault("infeasibility needs a query");
        return Err(fault.help("add one, as in `(infeasible? (= (f x) a))`").into());
    }
    reader.draft.comments.append(&mut reader.tokens.comments);
    reader.draft.finish(reader.builder)
}

pub(super) fn read_term<'a>(
    tokens: Tokens<'a>,
    builder: Builder<'a>,
) -> Result<(Terms, Term), Fault> {
    let (draft, start) = (Draft::new(tokens.text), tokens.peek());
    let mut reader = Reader::new(tokens, builder, draft);
    if start.kind == Kind::End {
        return Err(start.expected(reader.text, "a term such as `(f x a)`"));
    }
    reader.term(start)?;
    reader.builder.into_term(&mut reader.tokens)
}

impl<'a> Reader<'a> {
    fn new(tokens: Tokens<'a>, builder: Builder<'a>, draft: Draft<'a>) -> Self {
        Self { text: tokens.text, tokens, builder, draft, sorted: false, infeasibility: false }
    }

    fn header(&mut self) -> Result<(), Stop> {
        let open = self.tokens.expect(Kind::Open, "`(format TRS)`")?;
        let head = self.tokens.take();
        if !head.text(self.text).eq_ignore_ascii_case("format") {
            let fault = head.expected(self.text, "`format`");
            return Err(fault.help("an ARI file starts with `(format TRS)`").into());
        }
        let name = self.tokens.expect(Kind::Name, "`TRS` or `MSTRS`")?;
        let format = name.text(self.text).to_ascii_uppercase();
        if let Some((_, feature)) = OTHER_FORMATS.iter().find(|(other, _)| *other == format) {
            return Err(Stop::unsupported(feature));
        }
        match &*format {
            "TRS" | "ETRS" | "CSTRS" => {}
            "MSTRS" => self.sorted = true,
            "CTRS" | "CSCTRS" => self.condition_type(name)?,
            _ => {
                let help = "the others are `CTRS`, `CSTRS`, `CSCTRS` and `ETRS`";
                return Err(name.expected(self.text, "`TRS` or `MSTRS`").help(help).into());
            }
        }
        self.draft.map = format.starts_with("CS").then(Vec::new);
        while let Some(attribute) = self.tokens.accept(Kind::Name) {
            match attribute.text(self.text) {
                ":number" => match self.tokens.number("the number of systems")? {
                    (0, at) => return Err(at.fault("there must be at least one system").into()),
                    (count @ (1 | 2), _) => self.draft.set_system_count(count),
                    _ => return Err(Stop::unsupported("has more than two systems")),
                },
                ":problem" if self.tokens.peek().text(self.text) == "infeasibility" => {
                    self.tokens.take();
                    self.infeasibility = true;
                }
                ":strategy" => {
                    return Err(Stop::strategy(self.tokens.peek().text(self.text), "`:strategy`"));
                }
                _ => return Err(attribute.expected(self.text, "`:number` or `)`").into()),
            }
        }
        self.tokens.close(open, "`:number` or `)`")?;
        Ok(())
    }

    fn entry(&mut self) -> Result<(), Stop> {
        let open = self.tokens.expect(Kind::Open, "`(fun` or `(rule`")?;
        let head = self.tokens.take();
        let is = |keyword: &str| head.text(self.text).eq_ignore_ascii_case(keyword);
        if is("rule") {
            self.rule(open)?;
        } else if is("fun") {
            self.function()?;
        } else if is("sort") {
            self.sort_entry(head)?;
        } else if is("infeasible?") {
            self.query(head)?;
        } else if is("format") {
            return Err(head
                .fault("a second header")
                .help("put each problem in its own file")
                .into());
        } else {
            return Err(head.expected(self.text, "`fun` or `rule`").into());
        }
        self.tokens.close(open, "`)`")?;
        Ok(())
    }
}
