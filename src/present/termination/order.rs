//! Shows the precedence and the weights of a path order or a Knuth-Bendix order, also in CPF.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::present::{Cpf, Prose, Written};
use crate::proof::termination::{KnuthBendixOrder, Order, PathOrder, Status, Weight};
use crate::term::Symbol;

/// How many symbols a line of a precedence shows.
const LINE: usize = 10;

/// Pairs of a defined symbol and its marked twin, which CPF writes with `sharp`.
pub(crate) type Marks = [(Symbol, Symbol)];

impl Order {
    pub(in crate::present) fn explain(&self, prose: &mut Prose) {
        match self {
            Self::Path(order) => order.explain(prose),
            Self::KnuthBendix(order) => order.explain(prose),
            Self::Interpretation(order) => order.explain(prose),
        }
    }

    pub(in crate::present) fn cpf(&self, marks: &Marks, cpf: &mut Cpf) -> Written {
        match self {
            Self::Path(order) => order.cpf(marks, cpf),
            Self::KnuthBendix(order) => order.cpf(marks, cpf),
            Self::Interpretation(order) => order.cpf(marks, cpf),
        }
    }
}

impl PathOrder {
    fn explain(&self, prose: &mut Prose) {
        let with = |status| self.ranks.iter().filter(move |rank| rank.status == status);
        let kind = if with(Status::Multiset).count() > 0 { "recursive" } else { "lexicographic" };
        prose.say(format!("Take the {kind} path order with the precedence"));
        display_precedence(prose, self.ranks.iter().map(|rank| (rank.symbol, rank.level)), "=");
        for (status, how) in
            [(Status::FromRight, "from the right"), (Status::Multiset, "as multisets")]
        {
            let names = with(status).map(|rank| name(prose, rank.symbol)).collect_vec();
            prose.list(names.chunks(LINE), |prose, names| {
                prose.display(format!("arguments compared {how}: {}", names.join(", ")));
            });
        }
    }

    fn cpf(&self, marks: &Marks, cpf: &mut Cpf) -> Written {
        cpf.element("recursivePathOrder", |cpf| {
            cpf.each("statusPrecedence", &self.ranks, |cpf, rank| {
                cpf.element("statusPrecedenceEntry", |cpf| {
                    symbol_and_arity(rank.symbol, marks, cpf)?;
                    cpf.text("precedence", rank.level)?;
                    cpf.empty(if rank.status == Status::Multiset { "mul" } else { "lex" })
                })
            })?;
            let reversed = self.ranks.iter().filter(|rank| rank.status == Status::FromRight);
            cpf.each("argumentFilter", reversed, |cpf, rank| {
                cpf.element("argumentFilterEntry", |cpf| {
                    symbol_and_arity(rank.symbol, marks, cpf)?;
                    let positions = (1..=cpf.terms.signature().arity(rank.symbol)).rev();
                    cpf.each("nonCollapsing", positions, |cpf, at| cpf.text("position", at))
                })
            })
        })
    }
}

impl KnuthBendixOrder {
    fn explain(&self, prose: &mut Prose) {
        prose.say("Take the Knuth-Bendix order with the precedence and weights");
        display_precedence(prose, self.weights.iter().map(|it| (it.symbol, it.level)), ",");
        prose.display(format!("w(variable) = {}", self.variable_weight));
        prose.list(self.weights.chunks(LINE / 2), |prose, weights| {
            let show = |it: &Weight| format!("w({}) = {}", name(prose, it.symbol), it.weight);
            let line = weights.iter().map(show).join(", ");
            prose.display(line);
        });
    }

    fn cpf(&self, marks: &Marks, cpf: &mut Cpf) -> Written {
        cpf.element("knuthBendixOrder", |cpf| {
            cpf.text("w0", self.variable_weight)?;
            cpf.each("precedenceWeight", &self.weights, |cpf, entry| {
                cpf.element("precedenceWeightEntry", |cpf| {
                    symbol_and_arity(entry.symbol, marks, cpf)?;
                    cpf.text("precedence", entry.level)?;
                    cpf.text("weight", entry.weight)
                })
            })
        })
    }
}

pub(in crate::present) fn name(prose: &Prose, symbol: Symbol) -> String {
    prose.terms.signature().name(symbol).to_owned()
}

/// Shows the symbols from the top down, with `tie` between those of one level.
fn display_precedence(prose: &mut Prose, levels: impl Iterator<Item = (Symbol, u64)>, tie: &str) {
    let mut above = None;
    let link = |(symbol, level)| match above.replace(level) {
        None => name(prose, symbol),
        Some(above) => format!("{} {}", if above > level { ">" } else { tie }, name(prose, symbol)),
    };
    let links = levels.sorted_by_key(|&(_, level)| Reverse(level)).map(link).collect_vec();
    prose.list(links.chunks(LINE), |prose, links| {
        prose.display(links.join(" ").replace(" , ", ", "))
    });
}

pub(in crate::present) fn symbol(symbol: Symbol, marks: &Marks, cpf: &mut Cpf) -> Written {
    match marks.iter().find(|&&(_, marked)| marked == symbol) {
        Some(&(plain, _)) => cpf.element("sharp", |cpf| cpf.name(plain)),
        None => cpf.name(symbol),
    }
}

pub(in crate::present) fn symbol_and_arity(of: Symbol, marks: &Marks, cpf: &mut Cpf) -> Written {
    symbol(of, marks, cpf)?;
    cpf.text("arity", cpf.terms.signature().arity(of))
}
