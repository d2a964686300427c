//! Shows an interpretation as one equation for each symbol, and in CPF as polynomials or matrices.

use itertools::Itertools;

use super::order::{Marks, name, symbol_and_arity};
use crate::present::{Cpf, Inexpressible, Prose, Written};
use crate::proof::termination::{Interpretation, Meaning, Monomial};

impl Interpretation {
    pub(in crate::present) fn explain(&self, prose: &mut Prose) {
        if self.dimension == 1 {
            prose.say(
                "Give each term a natural number as its value, and compare terms by their values:",
            );
        } else {
            let dimension = self.dimension;
            prose.say(format!(
                "Give each term a vector of {dimension} natural numbers; x1.2 is component 2 of x1."
            ));
            prose
                .say("A term is smaller if its first component is smaller and no other is larger:");
        }
        prose.list(&self.meanings, |prose, meaning| {
            let arity = prose.terms.signature().arity(meaning.symbol);
            let arguments = (1..=arity).map(|argument| format!("x{argument}")).join(",");
            let value = meaning.components.iter().map(|sum| self.show(sum)).join(", ");
            let enclose = |text, needed| if needed { format!("({text})") } else { text };
            let (arguments, value) =
                (enclose(arguments, arity > 0), enclose(value, self.dimension > 1));
            prose.display(format!("[{}]{arguments} = {value}", name(prose, meaning.symbol)));
        });
    }

    fn show(&self, sum: &[Monomial]) -> String {
        let factor = |&(argument, component): &(usize, usize)| match self.dimension {
            1 => format!("x{argument}"),
            _ => format!("x{argument}.{component}"),
        };
        let product = |Monomial { coefficient, factors }: &Monomial| {
            let number = (*coefficient != 1 || factors.is_empty()).then(|| coefficient.to_string());
            number.into_iter().chain(factors.iter().map(factor)).join("*")
        };
        if sum.is_empty() { "0".into() } else { sum.iter().map(product).join(" + ") }
    }

    pub(in crate::present) fn cpf(&self, marks: &Marks, cpf: &mut Cpf) -> Written {
        let monomials = self.meanings.iter().flat_map(|it| it.components.iter().flatten());
        let degree = monomials.map(|monomial| monomial.factors.len()).fold(1, usize::max);
        let kind = match (self.dimension, degree) {
            (1, _) => "polynomial",
            (_, 1) => "matrixInterpretation",
            _ => return Err(Inexpressible("CPF 3 has no non-linear maps on vectors")),
        };
        cpf.element("interpretation", |cpf| {
            cpf.element("type", |cpf| {
                cpf.element(kind, |cpf| {
                    cpf.element("domain", |cpf| cpf.empty("naturals"))?;
                    if self.dimension == 1 {
                        return cpf.text("degree", degree);
                    }
                    cpf.text("dimension", self.dimension)?;
                    cpf.text("strictDimension", 1)
                })
            })?;
            self.meanings.iter().try_for_each(|meaning| {
                cpf.element("interpret", |cpf| {
                    symbol_and_arity(meaning.symbol, marks, cpf)?;
                    match &meaning.components[..] {
                        [sum] => polynomial(sum, cpf),
                        _ => matrices(meaning, cpf),
                    }
                })
            })
        })
    }
}

fn polynomial(sum: &[Monomial], cpf: &mut Cpf) -> Written {
    if sum.is_empty() {
        return cpf.text("integer", 0);
    }
    cpf.each("sum", sum, |cpf, monomial| {
        cpf.element("product", |cpf| {
            cpf.text("integer", monomial.coefficient)?;
            monomial.factors.iter().try_for_each(|&(argument, _)| cpf.text("variable", argument))
        })
    })
}

/// Writes a linear map as a vector plus a matrix for each argument.
fn matrices(Meaning { symbol, components }: &Meaning, cpf: &mut Cpf) -> Written {
    let entry = |cpf: &mut Cpf, sum: &[Monomial], factors: &[(usize, usize)]| {
        let monomial = sum.iter().find(|monomial| monomial.factors == factors);
        cpf.text("integer", monomial.map_or(0, |monomial| monomial.coefficient))
    };
    cpf.element("sum", |cpf| {
        cpf.each("vector", components, |cpf, sum| entry(cpf, sum, &[]))?;
        (1..=cpf.terms.signature().arity(*symbol)).try_for_each(|argument| {
            cpf.element("product", |cpf| {
                cpf.each("matrix", components, |cpf, sum| {
                    let columns = 1..=components.len();
                    cpf.each("vector", columns, |cpf, column| {
                        entry(cpf, sum, &[(argument, column)])
                    })
                })?;
                cpf.text("variable", argument)
            })
        })
    })
}
