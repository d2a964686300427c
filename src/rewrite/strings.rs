//! String rewriting, where each side of a rule is a *word*: unary symbols over a variable.
//!
//! Reading all words backwards keeps the answer, so a method that prefers one end of a word
//! can be tried from both.

use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::Confluence;
use crate::proof::strings::Mirror;
use crate::term::{Rule, Symbol, Term, Terms, Variable};

pub(crate) type Word = Vec<Symbol>;

/// The letters of a term from the root down, if it is a word.
pub(crate) fn word(terms: &Terms, mut term: Term) -> Option<Word> {
    let mut letters = Word::new();
    while let &[below] = terms.arguments(term) {
        letters.extend(terms.root(term));
        term = below;
    }
    terms.is_variable(term).then_some(letters)
}

/// The sides of the rules, if all are words.
pub(crate) fn words(terms: &Terms, rules: &[Rule]) -> Option<Vec<[Word; 2]>> {
    rules.iter().map(|rule| Some([word(terms, rule.lhs)?, word(terms, rule.rhs)?])).collect()
}

pub(crate) fn tower(terms: &mut Terms, letters: &[Symbol]) -> Term {
    let variable = terms.variable(Variable::new(0));
    letters.iter().rfold(variable, |below, &letter| terms.apply(letter, &[below]))
}

/// Runs a method on the goal, and then on its mirror image if it has one. The rules must be small.
pub(crate) fn from_both_ends(
    goal: Confluence,
    context: &mut Context,
    method: fn(Confluence, &mut Context) -> Attempt,
) -> Attempt {
    let Some(mut sides) = words(context.terms, goal.rules).filter(|_| !context.cpf) else {
        return method(goal, context);
    };
    let attempt = context.with_share(0.5, |context| method(goal, context));
    // What is hopeless for a system is so for its mirror image.
    if attempt.as_ref().err() != Some(&GaveUp::Exhausted) {
        return attempt;
    }
    context.check()?;
    sides.iter_mut().flatten().for_each(|word| word.reverse());
    let rule =
        |[lhs, rhs]: &[Word; 2]| Rule::new(tower(context.terms, lhs), tower(context.terms, rhs));
    let rules: Vec<Rule> = sides.iter().map(rule).collect();
    let proof = method(Confluence::of(&rules), context)?;
    Ok(Mirror { rules, proof }.into())
}
