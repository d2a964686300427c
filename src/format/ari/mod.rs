//! Reads ARI: a header, then `sort`, `fun` and `rule` entries.
//!
//! Function symbols are declared, and every other name is a variable.

mod conditions;

use super::builder::Builder;
use super::draft::Draft;
use super::error::{Fault, Stop, clip};
use super::lexer::{Kind, Token};
use super::tokens::Tokens;
use crate::goal::Problem;
use crate::term::{Sort, SymbolType, Term, Terms};

/// The headers of other kinds of rewriting, and what such a problem has.
const OTHER_FORMATS: [(&str, &str); 5] = [
    ("LCTRS", "has logically constrained rules (LCTRS)"),
    ("LCSTRS", "is higher-order and has logically constrained rules (LCSTRS)"),
    ("PTRS", "has probabilistic rules (PTRS)"),
    ("HRS", "is higher-order"),
    ("HIGHER-ORDER", "is higher-order"),
];

const RULE_FORM: &str = "write a rule as `(rule (f x y) (g x))`";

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

    fn sort_entry(&mut self, head: Token) -> Result<(), Fault> {
        if !self.sorted {
            return Err(head.fault("a plain system has no sorts").help("write `(format MSTRS)`"));
        }
        let name = self.name("the name of a sort")?;
        let (word, sorts) = (name.text(self.text), &mut self.builder.signature_mut().sorts);
        if sorts.find(word).is_some() {
            return Err(declared_twice(name, word));
        }
        sorts.intern(word);
        Ok(())
    }

    fn function(&mut self) -> Result<(), Stop> {
        let name = self.name("the name of a function symbol")?;
        let (arity, sorts) = if self.sorted {
            let sorts = self.symbol_type()?;
            (sorts.arguments.len(), Some(sorts))
        } else {
            (self.tokens.number("an arity, as in `(fun f 2)`")?.0, None)
        };
        if !self.builder.declare(name, arity, sorts)? {
            return Err(declared_twice(name, name.text(self.text)).into());
        }
        self.symbol_attributes(name)
    }

    /// `S` or `(-> S1 ... Sn S)`.
    fn symbol_type(&mut self) -> Result<SymbolType, Fault> {
        let Some(open) = self.tokens.accept(Kind::Open) else {
            return Ok(SymbolType { arguments: Vec::new(), result: self.sort()? });
        };
        let arrow = self.tokens.take();
        if !matches!(arrow.text(self.text), "->" | "→") {
            return Err(arrow.expected(self.text, "`->`, as in `(fun f (-> A B))`"));
        }
        let (mut arguments, mut result) = (Vec::new(), self.sort()?);
        while self.tokens.peek().kind == Kind::Name {
            arguments.push(std::mem::replace(&mut result, self.sort()?));
        }
        self.tokens.close(open, "a sort or `)`")?;
        Ok(SymbolType { arguments, result })
    }

    fn sort(&mut self) -> Result<Sort, Fault> {
        let name = self.name("a sort")?;
        self.builder.signature().sorts.find(name.text(self.text)).ok_or_else(|| {
            let word = clip(name.text(self.text));
            let fault = name.fault(format!("the sort `{word}` is not declared"));
            fault.help(format!("add `(sort {word})` before this line"))
        })
    }

    fn rule(&mut self, open: Token) -> Result<(), Stop> {
        let first = self.tokens.peek();
        self.term(open)?;
        let second = self.tokens.peek();
        self.builder.start_right_side();
        self.term(open)?;
        let (rule, origin) = (self.builder.rule(first)?, self.draft.origin(open, None));
        let (mut index, mut conditions) = (None, Vec::new());
        while !matches!(self.tokens.peek().kind, Kind::Close | Kind::End) {
            let extra = self.tokens.take();
            match extra.text(self.text) {
                ":index" if index.is_none() => index = Some(self.index()?),
                ":cost" if self.tokens.number("a cost")?.0 > 0 => {}
                ":cost" => return Err(Stop::unsupported("has relative rules (cost 0)")),
                ":guard" => return Err(Stop::unsupported("has logically constrained rules")),
                "(" if self.tokens.peek().text(self.text) == "=" => {
                    self.draft.first_condition.get_or_insert(extra);
                    conditions.push(self.condition(extra)?);
                }
                _ if second.text(self.text) == "->" => {
                    return Err(second.fault("an ARI rule has no arrow").help(RULE_FORM).into());
                }
                _ => {
                    let fault = extra.expected(self.text, "`)` after the two sides of the rule");
                    return Err(fault.help(RULE_FORM).into());
                }
            }
        }
        self.draft.add_rule(index.unwrap_or(0), rule, conditions, origin);
        Ok(())
    }

    fn index(&mut self) -> Result<usize, Fault> {
        let (index, at) = self.tokens.number("the index of a system")?;
        if !(1..=self.draft.system_count()).contains(&index) {
            let fault = at.fault(format!("there is no system {index}"));
            return Err(fault.help("`(format TRS :number 2)` has the systems 1 and 2"));
        }
        Ok(index - 1)
    }

    fn term(&mut self, rule: Token) -> Result<(), Fault> {
        loop {
            let applied = self.tokens.accept(Kind::Open).is_some();
            if self.tokens.peek().kind == Kind::End {
                self.tokens.close(rule, "a term")?;
            }
            let name = self.name(if applied { "a function symbol" } else { "a term" })?;
            match self.builder.signature().find(name.text(self.text)) {
                Some(symbol) if !applied => self.builder.constant(name, symbol)?,
                Some(symbol) if self.builder.signature().arity(symbol) > 0 => {
                    self.builder.open(name, symbol)?
                }
                None if !applied => self.builder.variable(name)?,
                found => return Err(self.not_applicable(name, found.is_some())),
            }
            while self.builder.innermost().is_some() && self.tokens.accept(Kind::Close).is_some() {
                self.builder.close()?;
            }
            if self.builder.innermost().is_none() {
                return Ok(());
            }
        }
    }

    #[cold]
    fn not_applicable(&self, name: Token, declared: bool) -> Fault {
        let word = clip(name.text(self.text));
        let (message, help) = if declared {
            ("has arity 0, but stands after `(`", "write a constant without parentheses".into())
        } else if word == "rule" {
            ("starts inside another rule", "add the missing `)` to the rule before".into())
        } else {
            let help = format!("declare it before the rules with `(fun {word} ...)`");
            ("is not declared, so it is a variable and takes no arguments", help)
        };
        name.fault(format!("`{word}` {message}")).help(help)
    }

    /// A name that is not an attribute.
    #[inline]
    fn name(&mut self, wanted: &str) -> Result<Token, Fault> {
        self.builder.preload(&mut self.tokens);
        let name = self.tokens.expect(Kind::Name, wanted)?;
        if name.text(self.text).starts_with(':') {
            let help = "only attributes start with a colon; put such a name in bars, as in `|:|`";
            return Err(name.expected(self.text, wanted).help(help));
        }
        Ok(name)
    }
}

fn declared_twice(name: Token, word: &str) -> Fault {
    name.fault(format!("`{}` is declared twice", clip(word))).help("remove one declaration")
}
