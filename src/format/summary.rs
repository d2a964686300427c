//! A problem in one line: its format, class and size.

use super::error::counted;
use crate::goal::{Class, Contents, Problem};

impl Problem {
    /// The number of rules, in both systems if there are two.
    pub fn rule_count(&self) -> usize {
        self.contents.rule_count()
    }

    /// One line for people to read, such as `COPS, ground, 3 rules, 3 symbols, size 8`.
    ///
    /// The size counts each occurrence of a symbol or variable in the rules, conditions and equations.
    pub fn summary(&self) -> String {
        if let Contents::Unsupported(reason) = &self.contents {
            return format!("{}, {}. {reason}", self.format, Class::Unsupported);
        }
        let (terms, signature, class) = (&self.terms, self.terms.signature(), self.class());
        let systems = self.contents.plain().unwrap_or_default();
        let mut parts = vec![self.format.to_string(), class.to_string()];
        let rules = || systems.iter().flatten();
        if class == Class::General && rules().all(|rule| rule.is_left_linear(terms)) {
            let linear = rules().all(|rule| terms.is_linear(rule.rhs));
            parts.push(if linear { "linear" } else { "left-linear" }.into());
        }
        parts.extend(self.contents.condition_type().map(|it| format!("{it} conditions")));
        if systems.len() > 1 {
            parts.push(counted(systems.len(), "system"));
        }
        parts.push(counted(self.rule_count(), "rule"));
        match &self.contents {
            Contents::Equational { theory, .. } => {
                parts.push(counted(theory.equations().len(), "equation"))
            }
            Contents::Equations { equations, .. } => {
                parts.push(counted(equations.len(), "equation"))
            }
            _ => {}
        }
        parts.push(counted(signature.len(), "symbol"));
        if signature.is_sorted() {
            parts.push(counted(signature.sorts.len(), "sort"));
        }
        let size = self.written_size();
        parts.push(format!("size {size}"));
        parts.join(", ")
    }
}
