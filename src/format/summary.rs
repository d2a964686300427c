//! A problem in one line: its format, class and size.

use super::error::counted;
use crate::goal::{Class, Problem};

impl Problem {
    /// The number of rules, in both systems if there are two.
    pub fn rule_count(&self) -> usize {
        self.contents.rule_count()
    }

    /// One line for people to read, such as `COPS, ground, 3 rules, 3 symbols, size 8`.
    ///
    /// The size counts each occurrence of a symbol or variable in the rules.
    pub fn summary(&self) -> String {
        if let Some(reason) = &self.unsupported() {
            return format!("{}, {}. {reason}", self.format, Class::Unsupported);
        }
        let (terms, signature, class) = (&self.terms, self.terms.signature(), self.class());
        let rules = || self.contents.plain().unwrap_or_default().iter().flatten();
        let mut parts = vec![self.format.to_string(), class.to_string()];
        if class == Class::General && rules().all(|rule| rule.is_left_linear(terms)) {
            let linear = rules().all(|rule| terms.is_linear(rule.rhs));
            parts.push(if linear { "linear" } else { "left-linear" }.into());
        }
        if self.contents.plain().unwrap_or_default().len() > 1 {
            parts.push(counted(self.contents.plain().unwrap_or_default().len(), "system"));
        }
        parts.push(counted(self.rule_count(), "rule"));
        parts.push(counted(signature.len(), "symbol"));
        if signature.is_sorted() {
            parts.push(counted(signature.sorts.len(), "sort"));
        }
        let size: usize = rules().flat_map(|rule| rule.sides()).map(|side| terms.size(side)).sum();
        parts.push(format!("size {size}"));
        parts.join(", ")
    }
}
