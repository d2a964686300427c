//! Finds the smallest systems of which a formula holds, by trying all in order of size.
//!
//! The *size* of a system is the length of its problem: one for each symbol and variable in its
//! rules, and one for the declaration of each symbol that was not given. A system has no symbols but
//! the given ones and those of its rules.

mod enumeration;
mod renaming;

use super::Structure;
use crate::engine::{Attempt, Context};
use crate::goal::formula::Sentence;
use crate::term::{Rule, Symbol, Term, Terms};
use enumeration::{Draft, Token};

/// The names that new symbols and variables get, as far as they go and are free.
const CONSTANTS: &str = "abcde";
const FUNCTIONS: &str = "fghk";
const VARIABLES: &str = "xyz";

/// The left-linear right-ground systems that are tried.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Space {
    pub(crate) size: usize,
    pub(crate) most_rules: usize,
    /// How many symbols there may be besides the given ones.
    pub(crate) new_symbols: usize,
    pub(crate) largest_arity: usize,
    pub(crate) is_ground: bool,
}

/// One system, or two if the formula speaks of two, in a store of its own.
pub(crate) struct Candidate {
    pub(crate) terms: Terms,
    pub(crate) systems: Vec<Vec<Rule>>,
}

/// Tries each system of the space once, up to renaming, and gives the first `wanted` models.
/// The store of `context` has the given symbols. `on_try` hears of each system that is tried.
pub(crate) fn models(
    sentence: &Sentence,
    space: Space,
    context: &mut Context,
    (wanted, found): (usize, &mut Vec<Candidate>),
    on_try: &mut dyn FnMut(),
) -> Attempt<()> {
    let given = context.terms.clone();
    let arities = given.signature().declared().map(|it| given.signature().arity(it)).collect();
    let system_count = 1 + usize::from(sentence.has_two_systems);
    let mut visit = |draft: &Draft| {
        on_try();
        *context.terms = given.clone();
        let systems = build(context.terms, draft, system_count);
        let held = context.budget.held;
        if Structure::new(context.terms, sentence, &systems).holds(context, &sentence.formula)? {
            let mut terms = given.clone();
            let systems = build(&mut terms, draft, system_count);
            found.push(Candidate { terms, systems });
        }
        context.budget.held = held;
        context.check().map(|()| found.len() < wanted)
    };
    let result = enumeration::each_system(space, system_count, arities, &mut visit);
    *context.terms = given;
    result
}

fn build(terms: &mut Terms, draft: &Draft, system_count: usize) -> Vec<Vec<Rule>> {
    for &arity in &draft.arities[terms.signature().len()..] {
        let name = free_name(terms, if arity == 0 { CONSTANTS } else { FUNCTIONS });
        terms.signature_mut().declare(&name, arity);
    }
    let mut variables = Vec::new();
    let mut systems = vec![Vec::new(); system_count];
    for rule in &draft.rules {
        let count = rule.tokens.iter().filter(|&&it| it == Token::Variable).count();
        while variables.len() < count {
            let name = free_name(terms, VARIABLES);
            variables.push(terms.signature_mut().variables.intern(&name));
        }
        // Prefix notation is read from its end, so the last variable is met first.
        let mut unused = variables[..count].iter().rev();
        let mut stack: Vec<Term> = Vec::new();
        for &token in rule.tokens.iter().rev() {
            match token {
                Token::Variable => stack.extend(unused.next().map(|&it| terms.variable(it))),
                Token::Symbol { number, arity } => {
                    let arguments: Vec<Term> = stack.drain(stack.len() - arity..).rev().collect();
                    stack.push(terms.apply(Symbol::new(number), &arguments));
                }
            }
        }
        systems[rule.system].push(Rule::new(stack[1], stack[0]));
    }
    systems
}

fn free_name(terms: &Terms, letters: &str) -> String {
    let signature = terms.signature();
    let numbered = (1..).map(|number| format!("{}{number}", &letters[..1]));
    let mut names = letters.chars().map(String::from).chain(numbered);
    let is_free =
        |name: &String| signature.find(name).is_none() && signature.variables.find(name).is_none();
    names.find(is_free).unwrap_or_default()
}
