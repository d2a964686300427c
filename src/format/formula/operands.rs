//! The operands of an atom: variables, and ground terms of the problem's symbols.

use pest::iterators::Pair;

use super::syntax::{Rule, fault};
use super::{Reader, Scope};
use crate::format::error::{Fault, clip, counted};
use crate::goal::formula::Operand;
use crate::term::Symbol;

impl Reader<'_> {
    /// The recursion is as deep as the parentheses, which `syntax` has bounded.
    pub(super) fn operand(&mut self, pair: Pair<Rule>, scope: &Scope) -> Result<Operand, Fault> {
        let parts: Vec<_> = pair.clone().into_inner().collect();
        let (head, arguments) = (&parts[0], &parts[1..]);
        if let Some(variable) = scope.find(head.as_str()) {
            if pair.as_str().contains('(') {
                return Err(fault(head, "a variable takes no arguments")
                    .help("a symbol that a variable hides goes in double quotes"));
            }
            return Ok(variable);
        }
        let symbol = self.symbol(head, arguments.len())?;
        let mut below = Vec::new();
        for argument in arguments {
            let Operand::Ground(term) = self.operand(argument.clone(), scope)? else {
                return Err(fault(argument, "a variable cannot stand inside a term")
                    .help("an operand is a variable or a ground term"));
            };
            below.push(term);
        }
        Ok(Operand::Ground(self.terms.apply(symbol, &below)))
    }

    fn symbol(&mut self, head: &Pair<Rule>, arity: usize) -> Result<Symbol, Fault> {
        let name = unquoted(head.as_str());
        let shown = clip(&name);
        let signature = self.terms.signature();
        match signature.find(&name).filter(|&symbol| signature.is_declared(symbol)) {
            Some(symbol) if signature.arity(symbol) == arity => Ok(symbol),
            Some(symbol) => {
                let takes = counted(signature.arity(symbol), "argument");
                Err(fault(head, format!("`{shown}` takes {takes}, not {arity}")))
            }
            None if self.vocabulary.declares_symbols && !looks_like_variable(head, arity) => {
                Ok(self.terms.signature_mut().declare(&name, arity))
            }
            None if arity == 0 && head.as_rule() == Rule::name => {
                let message = format!("`{shown}` is a free variable, or an unknown symbol");
                let help =
                    format!("bind it, as in `forall {shown} (...)` or `exists {shown} (...)`");
                Err(fault(head, message).help(help))
            }
            None => Err(fault(head, format!("unknown symbol: the problem has no `{shown}`"))),
        }
    }
}

/// Where symbols need no declaration, a forgotten quantifier must not make a constant of `s` to `z`.
fn looks_like_variable(head: &Pair<Rule>, arity: usize) -> bool {
    let stem = head.as_str().trim_end_matches(|it: char| it.is_ascii_digit() || it == '\'');
    arity == 0 && matches!(stem.as_bytes(), [b's'..=b'z'])
}

fn unquoted(written: &str) -> String {
    let Some(inside) = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        return written.to_owned();
    };
    let mut letters = inside.chars();
    let mut name = String::new();
    while let Some(letter) = letters.next() {
        name.extend(if letter == '\\' { letters.next() } else { Some(letter) });
    }
    name
}
