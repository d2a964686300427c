//! Adds a rule to the text of a problem, and keeps the user's layout and comments.
//!
//! The rule goes last. The result is read back, and given only if it has one rule more and no new
//! symbol; so a variable is never taken for a constant.

use itertools::Itertools;

use super::setback::{Setback, plain_rules};
use crate::goal::{Format, Problem};
use crate::term::Variable;

/// The problem `text` with one more rule, such as a [closing rule](super::Pair::closing_rule).
///
/// `rule` is in the syntax of the file, and `variables` are those that the file has yet to declare.
///
/// ```
/// let text = koblenz::advice::add_rule("a -> b  # first\na -> c\n", "b -> c", &[])?;
/// assert_eq!(text, "a -> b  # first\na -> c\nb -> c\n");
/// # Ok::<(), koblenz::advice::Setback>(())
/// ```
///
/// # Errors
///
/// If the text is not one plain system, or `rule` is not one rule over its symbols.
pub fn add_rule(text: &str, rule: &str, variables: &[String]) -> Result<String, Setback> {
    let problem = Problem::parse(text)?;
    plain_rules(&problem, "add")?;
    let symbols = |problem: &Problem| problem.terms.signature().len();
    let is_sound = |longer: &String| {
        Problem::parse(longer).is_ok_and(|longer| {
            (longer.rule_count(), symbols(&longer)) == (problem.rule_count() + 1, symbols(&problem))
        })
    };
    let add_to = |text: &str| insert(&problem, text, rule, variables).filter(is_sound);
    // A layout that does not take the rule, such as that of a string system, is written afresh.
    let afresh = || add_to(&problem.convert(problem.format()).ok()?);
    let misfit = || Setback::Misfit(format!("`{rule}` is not a rule over the problem's symbols"));
    add_to(text).or_else(afresh).ok_or_else(misfit)
}

fn insert(problem: &Problem, text: &str, rule: &str, variables: &[String]) -> Option<String> {
    let appended = format!("{}\n{rule}\n", text.trim_end());
    match problem.format() {
        Format::Ari => Some(appended),
        Format::Plain if variables.is_empty() => Some(appended),
        Format::Plain => {
            // A `vars` line ends the default, so it names the old variables too.
            let signature = problem.terms.signature();
            let old = (0..signature.variables.len()).map(Variable::new);
            let old = old.map(|variable| signature.variable_name(variable));
            let all = old.chain(variables.iter().map(Into::into));
            Some(format!("vars {}\n{appended}", all.filter(|it| !it.starts_with('?')).join(" ")))
        }
        Format::Cops => {
            let start = text.to_ascii_uppercase().find("(RULES")?;
            let (before, section) = text.split_at(start);
            let (rules, after) = section.split_at(closing_parenthesis(section)?);
            let (rules, blanks) = rules.split_at(rules.trim_end().len());
            let declaration = match variables {
                [] => String::new(),
                _ => format!("(VAR {})\n", variables.join(" ")),
            };
            Some(format!("{before}{declaration}{rules}\n  {rule}{blanks}{after}"))
        }
    }
}

/// The place of the parenthesis that closes the one at the start of `text`.
fn closing_parenthesis(text: &str) -> Option<usize> {
    let mut depth = 0;
    text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })
}

#[cfg(test)]
mod tests {
    use super::add_rule;

    #[test]
    fn a_rule_goes_last_in_each_format() {
        let ari = "(format TRS) (fun f 1) (fun a 0) (rule (f a) a) ; one";
        for (text, rule, variables, expected) in [
            ("f(x) -> a # one", "f(a) -> a", "", "f(x) -> a # one\nf(a) -> a\n"),
            ("f(x) -> a", "f(n) -> n", "n", "vars x n\nf(x) -> a\nf(n) -> n\n"),
            (ari, "(rule (f n) n)", "", &format!("{ari}\n(rule (f n) n)\n")),
            (
                "(RULES\n  f(a) -> a\n)\n(COMMENT one)",
                "f(n) -> n",
                "n",
                "(VAR n)\n(RULES\n  f(a) -> a\n  f(n) -> n\n)\n(COMMENT one)",
            ),
        ] {
            let variables: Vec<_> = variables.split_whitespace().map(String::from).collect();
            assert_eq!(add_rule(text, rule, &variables).unwrap(), expected);
        }
    }

    #[test]
    fn a_comment_does_not_swallow_the_rule() {
        let text = add_rule("(COMMENT (RULES none)) (RULES a -> b)", "b -> a", &[]).unwrap();
        assert_eq!(crate::Problem::parse(&text).unwrap().rule_count(), 2);
    }

    #[test]
    fn an_undeclared_variable_is_refused() {
        let refusal = add_rule("(RULES f(a) -> a)", "f(n) -> n", &[]).unwrap_err();
        assert_eq!(refusal.to_string(), "`f(n) -> n` is not a rule over the problem's symbols");
    }
}
