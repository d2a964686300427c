//! Shows the tables of a finite algebra in which two ends keep different values. Also writes its
//! CPF.

use itertools::{Itertools, repeat_n};

use super::arranged;
use super::automata::write_pair;
use crate::goal::Ends;
use crate::present::{Cpf, Prose, Written};
use crate::proof::disproof::{
    Algebra, Automaton, Criterion, Element, Operation, State, Transition,
};
use crate::term::{Term, Terms};

/// How many values of an operation a line shows.
const VALUES: usize = 6;

impl Algebra {
    /// The value of `end`, then the other elements below it in `order`.
    fn below(&self, terms: &Terms, end: Term, order: &[(Element, Element)]) -> Vec<State> {
        let value = terms.fold(end, |term, arguments: &[&Element]| {
            let row = arguments.iter().fold(0, |row, it| row * self.size + it.index());
            let operation = self.operations.iter().find(|it| Some(it.symbol) == terms.root(term));
            operation.map_or(Element::new(0), |it| it.values[row])
        });
        let smaller = order.iter().filter(|pair| pair.0 == value).map(|pair| pair.1);
        std::iter::once(value).chain(smaller).map(state).collect()
    }

    pub(super) fn explain(&self, ends: Ends, prose: &mut Prose) {
        display_operations(self.size, &self.operations, prose);
        for (end, order) in ends.terms.into_iter().zip([&self.left, &self.right]) {
            let (below, end) = (self.below(prose.terms, end, order), prose.term(end));
            let changes = order.iter().map(|(a, b)| format!("{} to {}", a.index(), b.index()));
            let (value, values) =
                (below[0].index(), below.iter().map(|it| it.index()).join(" or "));
            prose.say(match changes.format(", ").to_string() {
                changes if changes.is_empty() => {
                    format!("{end} has the value {value}, and no step from it changes that.")
                }
                changes => format!(
                    "{end} has the value {value}. Its rules, in any context, change a value only \
                     from {changes}. So its reducts have the value {values}."
                ),
            });
        }
        prose.say("So the two have no reduct in common.");
    }

    /// CPF's own models have one total order, so each order becomes an automaton.
    pub(super) fn cpf(&self, ends: Ends, mirrored: bool, cpf: &mut Cpf) -> Written {
        let transitions = self
            .operations
            .iter()
            .flat_map(|it| transitions(self.size, cpf.terms, it))
            .collect_vec();
        let sides = [(ends.terms[0], &self.left), (ends.terms[1], &self.right)];
        let [(first, p), (second, q)] = arranged(sides, mirrored).map(|(end, order)| {
            let accepting = self.below(cpf.terms, end, order);
            let equal = (0..self.size).map(State::new).map(|it| (it, it));
            let related = order.iter().map(|&(a, b)| (state(a), state(b))).chain(equal).collect();
            let (transitions, inclusions) = (transitions.clone(), Vec::new());
            (Automaton { accepting, transitions, inclusions }, Criterion::Related(related))
        });
        write_pair([(&first, p), (&second, q)], cpf)
    }
}

fn state(element: Element) -> State {
    State::from_raw(element.raw())
}

/// The operations as a deterministic automaton.
fn transitions(size: usize, terms: &Terms, operation: &Operation) -> Vec<Transition> {
    let (symbol, states) = (operation.symbol, (0..size).map(State::new));
    let tuples = repeat_n(states, terms.signature().arity(symbol)).multi_cartesian_product();
    let transition = |(arguments, &value)| Transition { target: state(value), symbol, arguments };
    tuples.zip(&operation.values).map(transition).collect()
}

pub(in crate::present) fn display_operations(
    size: usize,
    operations: &[Operation],
    prose: &mut Prose,
) {
    prose.say(format!("Give each term a value from 0 to {}, with", size - 1));
    let mut lines = Vec::new();
    for operation in operations {
        let name = prose.terms.signature().name(operation.symbol);
        let equation = |it: &Transition| match it.arguments.iter().map(|a| a.index()).join(",") {
            inside if inside.is_empty() => format!("[{name}] = {}", it.target.index()),
            inside => format!("[{name}]({inside}) = {}", it.target.index()),
        };
        let table = transitions(size, prose.terms, operation);
        lines.extend(table.chunks(VALUES).map(|some| some.iter().map(equation).join(", ")));
    }
    prose.list(lines, |prose, line| prose.display(line));
}
