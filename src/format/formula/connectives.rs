//! The precedence of the connectives, and their definitions by `~`, `&` and `<=>`.

use crate::goal::formula::Formula;

/// From the loosest.
const CONNECTIVES: [&str; 4] = ["<=>", "=>", "|", "&"];

/// The formula in which `connectives` stand between `literals`.
pub(super) fn combine(mut literals: Vec<Formula>, connectives: &[&str]) -> Formula {
    let Some(&loosest) = CONNECTIVES.iter().find(|it| connectives.contains(it)) else {
        return literals.remove(0);
    };
    let mut literals = literals.into_iter();
    let part = |inner: &[&str]| combine(literals.by_ref().take(inner.len() + 1).collect(), inner);
    let mut parts: Vec<Formula> = connectives.split(|&it| it == loosest).map(part).collect();
    let last = parts.remove(parts.len() - 1);
    match loosest {
        "<=>" => parts.into_iter().rfold(last, |right, left| Formula::Iff(Box::new([left, right]))),
        // `a => b => c` fails only if a and b hold, and c does not.
        "=>" => Formula::And(parts.into_iter().chain([last.negated()]).collect()).negated(),
        "|" => {
            Formula::And(parts.into_iter().chain([last]).map(Formula::negated).collect()).negated()
        }
        _ => Formula::And(parts.into_iter().chain([last]).collect()),
    }
}
