//! Writes ARI.

use itertools::Itertools;

use super::{ConvertError, Writer};
use crate::goal::{Contents, Format};
use crate::term::{Condition, Law, Notation, Sort, Symbol, Term, Terms};

impl Writer<'_> {
    pub(super) fn fits_ari(&self) -> Result<(), ConvertError> {
        if self.contents.theory().is_some_and(|theory| !theory.stated().is_empty()) {
            let reason = "ARI cannot state the EQUATIONS of a theory; it knows only A, C and AC.";
            return Err(ConvertError(reason.into()));
        }
        self.refuse_equations(Format::Ari)
    }

    pub(super) fn ari(&self) -> String {
        let (signature, lengths) = (self.terms.signature(), self.system_lengths());
        let mut out = String::new();
        for line in self.comment_lines() {
            // `; @key` is meta-information, of which there are only three kinds.
            let known = ["@author ", "@doi ", "@cops "].iter().any(|key| line.starts_with(key));
            let lead = if line.starts_with('@') && !known { ";  " } else { "; " };
            out.extend([format!("{lead}{line}").trim_end(), "\n"]);
        }
        out.extend(["(format ", &self.ari_header(), ")\n"]);
        for sort in (0..signature.sorts.len()).map(Sort::new) {
            out.extend(["(sort ", self.spelling.sort(sort), ")\n"]);
        }
        for symbol in signature.declared() {
            out.extend(["(fun ", &self.ari_declaration(symbol), &self.attributes(symbol), ")\n"]);
        }
        for (index, (sides, conditions)) in self.contents.rules_with_conditions().enumerate() {
            out += "(rule";
            self.ari_terms(sides, &mut out);
            self.ari_conditions(conditions, &mut out);
            if lengths.len() == 2 {
                out += if index < lengths[0] { " :index 1" } else { " :index 2" };
            }
            out += ")";
            if let Some(remark) = self.remark(index) {
                out.extend([" ; ", remark]);
            }
            out += "\n";
        }
        if let Some(query) = self.contents.query() {
            out += "(infeasible?";
            self.ari_conditions(query, &mut out);
            out += ")\n";
        }
        out
    }

    fn ari_header(&self) -> String {
        match self.contents {
            Contents::Conditional { condition_type, .. } => format!("CTRS {condition_type}"),
            Contents::ContextSensitive { .. } => "CSTRS".into(),
            Contents::ConditionalContextSensitive { condition_type, .. } => {
                format!("CSCTRS {condition_type}")
            }
            Contents::Infeasibility { .. } => match self.contents.stated_condition_type(self.terms)
            {
                Some(condition_type) => format!("CTRS {condition_type} :problem infeasibility"),
                None => "TRS :problem infeasibility".into(),
            },
            Contents::Equational { .. } => "ETRS".into(),
            _ => {
                let kind = if self.terms.signature().is_sorted() { "MSTRS" } else { "TRS" };
                let number = if self.system_lengths().len() == 2 { " :number 2" } else { "" };
                format!("{kind}{number}")
            }
        }
    }

    /// A symbol's name with its arity or sorts.
    fn ari_declaration(&self, symbol: Symbol) -> String {
        let name = self.spelling.symbol(symbol);
        match self.spelling.sorts_of(symbol) {
            None => format!("{name} {}", self.terms.signature().arity(symbol)),
            Some((arguments, result)) if arguments.is_empty() => format!("{name} {result}"),
            Some((arguments, result)) => format!("{name} (-> {arguments}{result})"),
        }
    }

    fn attributes(&self, symbol: Symbol) -> String {
        if let Some(map) = self.contents.map() {
            let arguments = 0..self.terms.signature().arity(symbol);
            let active = arguments.filter(|&argument| map.is_active(symbol, argument));
            return format!(
                " :replacement-map ({})",
                active.map(|argument| argument + 1).join(" ")
            );
        }
        let laws = self.contents.theory().into_iter().flat_map(|theory| theory.laws());
        let both = |one, other| if one == other { one } else { Law::AssociativeCommutative };
        let law = laws.filter(|(other, _)| *other == symbol).map(|&(_, law)| law).reduce(both);
        law.map(|law| format!(" :theory {}", law.name())).unwrap_or_default()
    }

    fn ari_conditions(&self, conditions: &[Condition], out: &mut String) {
        for condition in conditions {
            *out += " (=";
            self.ari_terms(condition.sides(), out);
            *out += ")";
        }
    }

    fn ari_terms(&self, terms: [Term; 2], out: &mut String) {
        for term in terms {
            *out += " ";
            write_term(self.terms, term, &self.spelling, out);
        }
    }
}

pub(super) fn write_term(terms: &Terms, root: Term, notation: &impl Notation, out: &mut String) {
    // For each open parenthesis, the arguments still to write.
    let (mut path, mut next) = (Vec::new(), Some(root));
    loop {
        if let Some(term) = next {
            if !terms.arguments(term).is_empty() {
                out.push('(');
                path.push(terms.arguments(term).iter());
            }
            *out += &notation.spell(terms.head(term));
        }
        let Some(rest) = path.last_mut() else { return };
        next = rest.next().copied();
        if next.is_some() {
            out.push(' ');
        } else {
            out.push(')');
            path.pop();
        }
    }
}
