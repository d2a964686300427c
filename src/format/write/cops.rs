//! Writes COPS, and a theory as WST does.

use itertools::Itertools;

use super::{ConvertError, Writer};
use crate::format::error::clip;
use crate::goal::Format;
use crate::term::{Condition, Head, Notation, Sort, Symbol, Term};

impl Writer<'_> {
    pub(super) fn fits_cops(&self) -> Result<(), ConvertError> {
        let signature = self.terms.signature();
        let mut used = vec![false; signature.sorts.len()];
        for sorts in &signature.types {
            sorts.arguments.iter().chain([&sorts.result]).for_each(|it| used[it.index()] = true);
        }
        if let Some(unused) = used.iter().position(|used| !used) {
            let name = clip(signature.sorts.get(Sort::new(unused)));
            return Err(ConvertError(format!(
                "COPS cannot declare the sort `{name}`, which no symbol uses."
            )));
        }
        self.refuse_equations(Format::Cops)
    }

    pub(super) fn cops(&self) -> String {
        let (lengths, query) = (self.system_lengths(), self.contents.query());
        let question =
            query.map(|_| "INFEASIBILITY").or((lengths.len() == 2).then_some("COMMUTATION"));
        let mut out = String::new();
        if let Some(question) = question {
            out.extend(["(PROBLEM ", question, ")\n", &self.comment_section(true)]);
        }
        if let Some(condition_type) = self.contents.stated_condition_type(self.terms) {
            out.extend(["(CONDITIONTYPE ", &condition_type.name().to_ascii_uppercase(), ")\n"]);
        }
        let (signature, used) = (self.terms.signature(), self.used_symbols());
        let has_signature =
            signature.is_sorted() || signature.declared().any(|symbol| !used[symbol.index()]);
        let mut rules = self.contents.rules_with_conditions();
        for length in lengths {
            let system: Vec<_> = rules.by_ref().take(length).collect();
            let axioms = self.contents.theory().into_iter().flat_map(|theory| theory.stated());
            let sides = system
                .iter()
                .flat_map(|&(sides, conditions)| sides.into_iter().chain(terms_of(conditions)));
            self.variable_section(sides.chain(axioms.flat_map(|it| it.sides())), &mut out);
            if has_signature {
                self.signature_section(&mut out);
            }
            self.map_section(&mut out);
            self.theory_section(&mut out);
            out += "(RULES\n";
            for (sides, conditions) in system {
                self.cops_pair("  ", sides, " -> ", &mut out);
                self.cops_conditions(" | ", conditions, &mut out);
                out += "\n";
            }
            out += ")\n";
        }
        if let Some(query) = query {
            self.variable_section(terms_of(query), &mut out);
            out += "(CONDITION";
            self.cops_conditions(" ", query, &mut out);
            out += ")\n";
        }
        if question.is_none() {
            out += &self.comment_section(false);
        }
        out
    }

    fn variable_section(&self, terms: impl Iterator<Item = Term>, out: &mut String) {
        if !self.terms.signature().is_sorted() {
            *out += "(VAR";
            for variable in self.terms.variables(terms) {
                out.extend([" ", &self.spelling.spell(Head::Variable(variable))]);
            }
            *out += ")\n";
        }
    }

    fn signature_section(&self, out: &mut String) {
        *out += "(SIG\n";
        for symbol in self.terms.signature().declared() {
            out.extend(["  (", &self.cops_declaration(symbol), ")\n"]);
        }
        *out += ")\n";
    }

    fn cops_declaration(&self, symbol: Symbol) -> String {
        let name = self.spelling.symbol(symbol);
        match self.spelling.sorts_of(symbol) {
            None => format!("{name} {}", self.terms.signature().arity(symbol)),
            Some((arguments, result)) => format!("{name} {arguments}-> {result}"),
        }
    }

    fn map_section(&self, out: &mut String) {
        let Some(map) = self.contents.map() else { return };
        *out += "(REPLACEMENT-MAP\n";
        for (symbol, active) in map.entries() {
            let numbers = active.iter().map(|argument| argument + 1).join(",");
            let entry = format!("{} {numbers}", self.spelling.symbol(symbol));
            out.extend(["  (", entry.trim_end(), ")\n"]);
        }
        *out += ")\n";
    }

    fn theory_section(&self, out: &mut String) {
        let Some(theory) = self.contents.theory() else { return };
        *out += "(THEORY\n";
        for &(symbol, law) in theory.laws() {
            out.extend(["  (", law.name(), " ", self.spelling.symbol(symbol), ")\n"]);
        }
        if !theory.stated().is_empty() {
            *out += "  (EQUATIONS";
            for equation in theory.stated() {
                self.cops_pair("\n    ", equation.sides(), " == ", out);
            }
            *out += "\n  )\n";
        }
        *out += ")\n";
    }

    fn cops_conditions(&self, lead: &str, conditions: &[Condition], out: &mut String) {
        for (index, condition) in conditions.iter().enumerate() {
            self.cops_pair(if index == 0 { lead } else { ", " }, condition.sides(), " == ", out);
        }
    }

    fn cops_pair(&self, lead: &str, sides: [Term; 2], between: &str, out: &mut String) {
        for (before, side) in [lead, between].into_iter().zip(sides) {
            *out += before;
            self.terms.write(side, &self.spelling, usize::MAX, out);
        }
    }

    /// The ARI project's converter ends a comment at the head of a file at its first `)`.
    fn comment_section(&self, is_at_head: bool) -> String {
        let mut lines = self.comment_lines();
        for (index, (sides, _)) in self.contents.rules_with_conditions().enumerate() {
            if let Some(remark) = self.remark(index) {
                let mut line = format!("{remark}: ");
                self.cops_pair("", sides, " -> ", &mut line);
                lines.push(line);
            }
        }
        if lines.is_empty() {
            return String::new();
        }
        let text = lines.join("\n");
        let text =
            if is_at_head { text.replace('(', "[").replace(')', "]") } else { bracketed(&text) };
        format!("(COMMENT\n{text}\n)\n")
    }
}

fn terms_of(conditions: &[Condition]) -> impl Iterator<Item = Term> {
    conditions.iter().flat_map(|condition| condition.sides())
}

/// The text with square brackets for the parentheses that the ARI project's converter refuses:
/// those without a partner, and a pair that opens at the start of a line.
fn bracketed(text: &str) -> String {
    let (mut letters, mut open) = (text.chars().collect_vec(), Vec::new());
    let mut starts_line = true;
    for at in 0..letters.len() {
        match letters[at] {
            '(' => open.push((at, starts_line)),
            ')' => match open.pop() {
                Some((_, false)) => {}
                Some((partner, true)) => (letters[partner], letters[at]) = ('[', ']'),
                None => letters[at] = ']',
            },
            _ => {}
        }
        starts_line = letters[at] == '\n' || starts_line && letters[at].is_whitespace();
    }
    open.into_iter().for_each(|(at, _)| letters[at] = '[');
    letters.into_iter().collect()
}
