//! Says what the technical words and arrows of an explanation mean, for a reader in a first course.
//!
//! The text itself is searched for them, so no step has to ask for a definition.

use itertools::Itertools;

/// The spellings that call for a definition, and the definition.
const ENTRIES: &[(&[&str], &str)] = &[
    (&["right-ground ("], "right-ground: no right side has a variable"),
    (&["left-linear"], "left-linear: no left side has a variable twice"),
    (&[" linear"], "linear: no side of a rule has a variable twice"),
    (&["duplicating"], "duplicating: with some variable more often on the right than on the left"),
    (&["defined symbol"], "defined symbol: one at the root of a left side"),
    (
        &["critical pair", "critical peak"],
        "critical pair: the two results where the left sides of two rules overlap in one term;\n  \
      with that term, a critical peak. It is trivial if the results are equal",
    ),
    (
        &["overlay", "inner critical", "inner parallel"],
        "overlay: a critical peak with both steps at the root; any other is inner",
    ),
    (
        &["parallel critical"],
        "parallel critical pair: one in which several left sides overlap the same one, side by side",
    ),
    (
        &["simultaneous critical"],
        "simultaneous critical peak: one in which a multistep overlaps a single step",
    ),
    (
        &["reduct ", "reducts", "reduct."],
        "reduct: what a term can be rewritten to, in any number of steps",
    ),
    (&["joinable"], "joinable: able to be rewritten to the same term"),
    (
        &["convertible", "converts", " convert "],
        "convertible: connected by steps, each forward or backward; rules convert such terms",
    ),
    (&["redex"], "redex: a subterm to which a rule applies; a step contracts it"),
    (
        &["relative to"],
        "R terminates relative to S: no sequence of R- and S-steps has infinitely many R-steps",
    ),
    (&["modulo"], "modulo equations: with terms that the equations make equal counted as the same"),
    (
        &["path order", "RPO"],
        "path order: a term is greater than its subterms, and greater than a term with a lower\n  \
      root whose arguments it all exceeds; under equal roots the arguments decide",
    ),
    (
        &["Knuth-Bendix order", "KBO"],
        "Knuth-Bendix order: the term of more weight is greater; in a tie the roots decide, and\n  \
      then the arguments; the smaller term may have no variable more often",
    ),
    (
        &["dependency pair"],
        "dependency pair: a left side, and a call of a defined symbol on its right, both marked\n  \
      with #; rewriting for ever needs an endless chain of calls, so a cycle in their graph",
    ),
    (
        &["->*", "*<-", "->=", "=<-"],
        "t ->* u: any number of steps; t ->= u: at most one; a dot: first this, then that",
    ),
    (&["-||-"], "t -||-> u: a parallel step, which rewrites any number of subterms side by side"),
    (
        &["-o-"],
        "t -o-> u: a multistep, which rewrites any number of subterms of t, also nested ones",
    ),
];

/// A paragraph that defines the words of `text`, if it has any that need it.
pub(crate) fn glossary(text: &str) -> Option<String> {
    let is_used = |spellings: &[&str]| spellings.iter().any(|spelling| text.contains(spelling));
    let used = ENTRIES.iter().filter(|(spellings, _)| is_used(spellings));
    let lines = used.map(|(_, definition)| format!("- {definition}.")).join("\n");
    (!lines.is_empty()).then(|| format!("The words above:\n{lines}"))
}

#[cfg(test)]
mod tests {
    use super::glossary;

    #[test]
    fn only_the_words_of_the_text_are_defined() {
        assert_eq!(glossary("Both ends are normal forms."), None);
        let defined = glossary("It is left-linear, and left-linear.").unwrap();
        assert_eq!(defined, "The words above:\n- left-linear: no left side has a variable twice.");
    }
}
