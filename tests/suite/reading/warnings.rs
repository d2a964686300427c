//! Legal files that were probably meant otherwise: each warning has the right place and cause.

use super::parsed;

/// In each text, `^` stands before each character that a warning must point to.
pub(super) fn assert_warnings(cases: &[(&str, &str)]) {
    for (marked, mentions) in cases {
        let marks = marked.chars().enumerate().filter(|(_, letter)| *letter == '^');
        let columns: Vec<_> = marks.enumerate().map(|(before, (at, _))| at - before + 1).collect();
        let problem = parsed(&marked.replace('^', ""));
        let warnings = problem.warnings();
        assert_eq!(
            warnings.iter().map(|it| it.column()).collect::<Vec<_>>(),
            columns,
            "{marked}: {warnings:?}"
        );
        assert!(
            warnings.iter().all(|it| it.message().contains(mentions)),
            "{marked}: {warnings:?}"
        );
    }
}

#[test]
fn the_syntax_of_other_languages() {
    assert_warnings(&[
        ("(VAR x) (RULES ^x*2 -> ^x<<1)", "no operators"),
        ("(VAR n) (RULES f(n) -> g(^n-1,^-n,^a+f(n)))", "no operators"),
        ("(RULES f(^?a) -> f(?a))", "`?a` was read as a constant"),
        ("(RULES ^r1:f(a) -> a)", "names only in the plain format"),
        ("(RULES a -> ^b; b -> c)", "no separator"),
        ("(RULES ^a-->b ^a<->c a->^*d)", "the only arrow"),
        ("(RULES a -> b ^#f(a) -> c ^//b -> c)", "the only comments"),
        ("(RULES x ^+ 0 -> x)", "letter of a word"),
        ("(RULES -(#) -> *(-(#),//)  is-zero(-1) -> *top*_0(+1(a),::))", ""),
    ]);
}

#[test]
fn constants_and_variables_mixed_up() {
    assert_warnings(&[
        ("(RULES f(^x) -> ^Z1)", "only names listed in (VAR ...)"),
        ("(VAR x) (RULES f(x,0) -> x  f(0,^n) -> 0)", "`n` was read as a constant"),
        ("(VAR a b) (RULES f(a,b,^c) -> c)", "`c` was read as a constant"),
        ("(VAR x) (RULES f(x,one) -> x  f(^One,x) -> x)", "not the same as `one`"),
        ("(format TRS) (fun f 1) (rule (f ^0) 0)", "`0` was read as a variable"),
        ("(format TRS) (fun f 1) (fun |a| 0) (rule (f ^a) a)", "did you mean `|a|`"),
        ("(format TRS) (fun f 1) (fun zero 0) (rule (f ^zeor) zero)", "did you mean `zero`"),
        ("(SIG (f A -> A) (one -> A)) (RULES f(^One) -> one)", "did you mean `one`"),
        ("(SIG (f A -> A)) (RULES f(^nil) -> nil)", "every undeclared name"),
        ("(VAR x) (RULES f(x) -> zero  x1(yes) -> a  f(n) -> a  f(a) -> n)", ""),
        ("(RULES f(z()) -> z)", ""),
        ("(SIG (f 1) (z 0)) (RULES f(z) -> z)", ""),
        ("(format TRS) (fun f 1) (fun x 0) (rule (f X) X)", ""),
    ]);
}

#[test]
fn what_was_skipped_or_assumed() {
    assert_warnings(&[
        ("(RULES a -> b) (COMMENT :-( ^(RULES a -> c) :-) )", "lies in a comment"),
        ("(RULES a -> b ^| b == a  b -> a | a == a)", "read as oriented"),
        ("^Homework (RULES a -> b)", "skipped as a title"),
        ("^Rules for lists (problem 2)\n=====\n(rules a -> b)", "skipped as a title"),
        ("^Exercise 3\n; a -> b\n(format TRS)", "skipped as a title"),
        ("; (RULES a -> b)\n(format TRS)", ""),
        ("(from #3) (RULES # -> b)", ""),
        ("(format ^CTRS)", "read as oriented"),
        ("(REPLACEMENT-MAP (^g)) (RULES f(a) -> a)", "entry for `g` was skipped"),
    ]);
}

#[test]
fn warnings_are_few_and_harmless() {
    let rules: String = (0..50).map(|index| format!("\r\n f(x{index}) -> a")).collect();
    let problem = parsed(&format!("(RULES{rules})"));
    let [first, .., last] = problem.warnings() else { panic!() };
    let expected = "warning: b\u{fffd}.trs:2:4: `x0` was read as a constant: only names listed in (VAR ...) are variables";
    assert_eq!(first.render("b\x07.trs"), expected);
    assert_eq!((problem.warnings().len(), last.line()), (10, 11));
    assert!(last.message().contains("further warnings"));
}
