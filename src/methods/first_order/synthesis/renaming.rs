//! Tells whether a list of rules is the least of those that differ from it by order and renaming.

use super::enumeration::{Draft, DraftRule, Token};

pub(super) fn is_least(draft: &Draft) -> bool {
    let given: Vec<usize> = (0..draft.given).collect();
    !has_smaller_order(draft, &mut Vec::new(), &given)
}

/// Whether the rules `placed`, which give the start of the draft, can go on to a smaller list.
/// `met` has the symbols in the order in which those rules show them.
fn has_smaller_order(draft: &Draft, placed: &mut Vec<usize>, met: &[usize]) -> bool {
    let Some(own) = draft.rules.get(placed.len()) else { return false };
    for (index, rule) in draft.rules.iter().enumerate() {
        if placed.contains(&index) || rule.tokens.len() != own.tokens.len() {
            continue;
        }
        let mut met = met.to_vec();
        let renamed = renamed(rule, &mut met);
        placed.push(index);
        if renamed < *own || renamed == *own && has_smaller_order(draft, placed, &met) {
            return true;
        }
        placed.pop();
    }
    false
}

/// Numbers each symbol by its place in `met`, which gains those that it lacks.
fn renamed(rule: &DraftRule, met: &mut Vec<usize>) -> DraftRule {
    let rename = |&token: &Token| {
        let Token::Symbol { number, arity } = token else { return token };
        let place = met.iter().position(|&it| it == number).unwrap_or_else(|| {
            met.push(number);
            met.len() - 1
        });
        Token::Symbol { number: place, arity }
    };
    DraftRule { system: rule.system, tokens: rule.tokens.iter().map(rename).collect() }
}
