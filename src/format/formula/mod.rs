//! Reads a first-order formula about rewriting.
//!
//! `syntax` finds its parts, and this file gives them their meaning: it resolves names and system
//! prefixes, and replaces each predicate by its entry in `definitions`.

mod connectives;
mod definitions;
mod operands;
mod syntax;
#[cfg(test)]
mod tests;

use pest::iterators::Pair;
use rustc_hash::FxHashMap;

use super::ReadError;
use super::error::Fault;
use crate::goal::formula::{Atom, Formula, Operand, Quantified, Sentence, Systems};
use crate::term::{Terms, Variable};
use syntax::{Rule, fault, parse};

const FIRST: Systems = Systems([true, false]);
const SECOND: Systems = Systems([false, true]);

/// What a formula may speak of.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vocabulary {
    /// How many systems there are.
    pub(crate) systems: usize,
    /// Whether a name that is no symbol yet becomes one.
    pub(crate) declares_symbols: bool,
}

/// Reads a closed formula. Its ground terms are added to `terms`.
pub(crate) fn read_formula(
    text: &str,
    terms: &mut Terms,
    vocabulary: Vocabulary,
) -> Result<Sentence, ReadError> {
    let names = FxHashMap::default();
    let mut reader = Reader { terms, vocabulary, names, has_two_systems: false };
    let scope = Scope { variables: Vec::new(), systems: FIRST, numbered: [FIRST, SECOND] };
    let formula = parse(text).and_then(|formula| reader.formula(formula, &scope));
    let formula = formula.map_err(|fault| fault.locate(text))?;
    Ok(Sentence { formula, names: reader.names, has_two_systems: reader.has_two_systems })
}

struct Reader<'a> {
    terms: &'a mut Terms,
    vocabulary: Vocabulary,
    names: FxHashMap<Variable, String>,
    has_two_systems: bool,
}

/// What names and numbers mean at one place in a formula.
#[derive(Clone)]
struct Scope {
    /// The innermost comes last.
    variables: Vec<(String, Operand)>,
    /// The systems of an atom without a prefix.
    systems: Systems,
    /// What `[0]` and `[1]` stand for. Only a definition gives them another meaning.
    numbered: [Systems; 2],
}

/// In `INF` and `FIN`, a relation stands for an atom about these.
const SUBJECT: &str = "<subject>";
const PARTNER: &str = "<partner>";

impl Reader<'_> {
    fn formula(&mut self, pair: Pair<Rule>, scope: &Scope) -> Result<Formula, Fault> {
        let mut literals = Vec::new();
        let mut connectives = Vec::new();
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::connective => connectives.push(part.as_str()),
                _ => literals.push(self.literal(part, scope)?),
            }
        }
        Ok(connectives::combine(literals, &connectives))
    }

    fn literal(&mut self, pair: Pair<Rule>, scope: &Scope) -> Result<Formula, Fault> {
        let mut scope = scope.clone();
        let mut is_negated = false;
        // The grammar ends each literal with one of the last five kinds of part.
        let mut formula = Formula::And(Vec::new());
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::not => is_negated = !is_negated,
                Rule::systems => scope.systems = self.systems(part, &scope)?,
                Rule::quantified => formula = self.quantified(part, &scope)?,
                Rule::finiteness => formula = self.finiteness(part, &scope)?,
                Rule::atom | Rule::relation => formula = self.atom(part, &scope)?,
                Rule::named => formula = self.named(part, &scope)?,
                _ => formula = self.formula(part, &scope)?,
            }
        }
        Ok(if is_negated { formula.negated() } else { formula })
    }

    fn systems(&mut self, pair: Pair<Rule>, scope: &Scope) -> Result<Systems, Fault> {
        let mut chosen = [false; 2];
        for number in pair.into_inner() {
            let known = number.as_str().parse().ok().filter(|&it| it < self.vocabulary.systems);
            let Some::<usize>(index) = known else {
                let help = match self.vocabulary.systems {
                    1 => "the problem has one system, `[0]`",
                    _ => "the two systems are `[0]` and `[1]`",
                };
                return Err(fault(&number, "there is no system with this number").help(help));
            };
            let Systems([first, second]) = scope.numbered[index];
            chosen = [chosen[0] || first, chosen[1] || second];
        }
        self.has_two_systems |= chosen[1];
        Ok(Systems(chosen))
    }

    fn quantified(&mut self, pair: Pair<Rule>, scope: &Scope) -> Result<Formula, Fault> {
        let is_universal = pair.as_str().starts_with("forall");
        let mut scope = scope.clone();
        let mut variables = Vec::new();
        let mut body = Formula::And(Vec::new());
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::variable => variables.push(self.bind(part.as_str(), &mut scope)),
                Rule::formula => body = self.formula(part, &scope)?,
                _ => {}
            }
        }
        Ok(if is_universal { for_all(variables, body) } else { exists(variables, body, false) })
    }

    fn finiteness(&mut self, pair: Pair<Rule>, scope: &Scope) -> Result<Formula, Fault> {
        let text = pair.as_str().to_owned();
        let [_, relations, subject] = syntax::parts(pair)?;
        let mut scope = scope.clone();
        let subject = self.operand(subject, &scope)?;
        scope.variables.push((SUBJECT.into(), subject));
        let partner = self.bind(PARTNER, &mut scope);
        let body = Box::new(self.formula(relations, &scope)?);
        let infinite = Formula::Infinite { partner, body };
        let definition = if text.starts_with("FIN") { infinite.negated() } else { infinite };
        Ok(Formula::Predicate { text, definition: Box::new(definition) })
    }

    fn atom(&mut self, pair: Pair<Rule>, scope: &Scope) -> Result<Formula, Fault> {
        let text = pair.as_str().trim_end().to_owned();
        let (token, mut operands) = if pair.as_rule() == Rule::relation {
            let operands = scope.find(SUBJECT).zip(scope.find(PARTNER));
            let operands = operands.ok_or_else(|| fault(&pair, "a relation needs two terms"))?;
            (pair.as_str(), operands.into())
        } else {
            let [left, token, right] = syntax::parts(pair)?;
            (token.as_str(), [self.operand(left, scope)?, self.operand(right, scope)?])
        };
        let (relation, is_inverse) = definitions::relation(token);
        if is_inverse {
            operands.reverse();
        }
        Ok(Formula::Atom(Atom { text, relation, systems: scope.systems, operands }))
    }

    /// A new variable, which hides whatever had this name.
    fn bind(&mut self, name: &str, scope: &mut Scope) -> Variable {
        let variable = Variable::new(self.names.len());
        self.names.insert(variable, name.to_owned());
        scope.variables.push((name.to_owned(), Operand::Variable(variable)));
        variable
    }
}

impl Scope {
    fn find(&self, name: &str) -> Option<Operand> {
        self.variables.iter().rfind(|(bound, _)| bound == name).map(|&(_, operand)| operand)
    }
}

fn exists(variables: Vec<Variable>, body: Formula, was_universal: bool) -> Formula {
    Formula::Exists(Box::new(Quantified { variables, body, was_universal }))
}

fn for_all(variables: Vec<Variable>, body: Formula) -> Formula {
    exists(variables, body.negated(), true).negated()
}
