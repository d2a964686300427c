//! What to tell a user whose line is no rule.

use super::terms::Pending;
use super::{KEYWORD, Reader};
use crate::format::error::{Fault, clip};
use crate::format::text::matching_close;
use crate::format::token::{Kind, Token};

impl Reader<'_> {
    #[cold]
    pub(super) fn no_term(&self, found: Token) -> Fault {
        let fault = found.expected(self.text, "a term");
        fault.help(match (found.kind, found.text(self.text)) {
            (_, KEYWORD) => "`vars` starts a line that lists the variables, and is no name",
            (_, "$" | "%" | "@" | "?") => "a variable is listed after `vars`, or written as `?x`",
            (_, ";") => "a comment starts with `#` or `//`",
            (Kind::LineEnd, _) => "a line goes on only while a parenthesis is open",
            (Kind::Operator, _) => "an infix operator needs a term on each side; prefix ones are written `-x`, `!x`, `~x`, `+x`, `*x` and `&x`",
            _ => "a term is a name, `f(x, a)`, or a formula such as `x + 1`",
        })
    }

    #[cold]
    pub(super) fn ambiguous(&self, first: Token, second: Token) -> Fault {
        let [one, other] = [first, second].map(|operator| clip(operator.text(self.text)));
        let fault = second.fault(format!("`{other}` after `{one}` needs parentheses"));
        fault.help(format!("write `(a {one} b) {other} c` or `a {one} (b {other} c)`; only + - * / % have a precedence"))
    }

    /// A parenthesis that is left open swallows the lines after it, so the fault is put there.
    #[cold]
    pub(super) fn unclosed(&self, found: Token, wanted: &str) -> Fault {
        let open = self.pending.iter().rev().find_map(|pending| match *pending {
            Pending::Group { open } | Pending::Call { open, .. } => Some(open),
            Pending::Operator { .. } => None,
        });
        match open {
            Some(open)
                if matches!(found.kind, Kind::End | Kind::Arrow)
                    || self.is_line_apart(open, found) && !self.is_closed_later(found) =>
            {
                open.fault("this parenthesis is never closed").help("add the missing `)`")
            }
            _ => found
                .expected(self.text, wanted)
                .help("put commas between arguments, and `)` after them"),
        }
    }

    fn is_line_apart(&self, first: Token, second: Token) -> bool {
        self.text[first.span().end..second.span().start].contains(['\n', '\r'])
    }

    fn is_closed_later(&self, from: Token) -> bool {
        matching_close(&self.text[from.span().start..]).is_some()
    }

    #[cold]
    pub(super) fn no_arrow(&self, start: Token, found: Token) -> Fault {
        let word = start.text(self.text).to_ascii_lowercase();
        let help = match found.kind {
            _ if matches!(&*word, "var" | "vars" | "variable" | "variables") => {
                "declare variables as `vars x y`"
            }
            Kind::Close => "remove it, or add the missing `(`",
            Kind::Name | Kind::Variable => {
                "write arguments as in `f(x, a) -> x + 1`, and other text after `#`"
            }
            _ => "write a rule on one line as `x + 0 -> x`, or an equation as `x + 0 = x`",
        };
        found.expected(self.text, "an operator or `->`").help(help)
    }
}
