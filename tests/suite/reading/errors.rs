//! Malformed input: each error has the right place, cause and fix.

use std::io::{Read, repeat};

use koblenz::Problem;

/// In each text, `^` stands before the character that the error must point to.
pub(super) fn assert_errors(cases: &[(&str, &str)]) {
    for (marked, mentions) in cases {
        let column = marked.chars().position(|letter| letter == '^').unwrap() + 1;
        let error = Problem::parse(&marked.replace('^', "")).expect_err(marked).to_string();
        assert!(error.starts_with(&format!("line 1, column {column}: ")), "{marked}: {error}");
        assert!(error.contains(mentions), "{marked}: {error}");
    }
}

#[test]
fn malformed_cops() {
    assert_errors(&[
        ("^", "empty"),
        ("^b -> c (RULES a -> b)", "(COMMENT ...)"),
        ("^vars x (RULES f(x) -> b)", "a rule or a declaration"),
        ("^Sheet 1 (var x)\n(RULES f(x) -> b)", "a rule or a declaration"),
        ("^Modulo a = b\n(RULES a -> c)", "a rule or a declaration"),
        ("(^VARS x) (RULE a -> b)", "did you mean `VAR`"),
        ("(VAR x)^", "no RULES"),
        ("^(RULES a -> b", "never closed"),
        ("(RULES a -> b)^)", "surplus"),
        ("(RULES a -> ^)", "right side"),
        ("(RULES a ^= b)", "`->`"),
        ("(RULES a -> b ^-> c)", "a rule or `)`"),
        ("(RULES f(a ^b) -> c)", "commas"),
        ("(RULES f(a,^) -> c)", "a term"),
        ("(RULES α → ^\"b\")", "found `\"`"),
        ("(RULES a^\u{1b}b -> c)", "U+001B"),
        ("(RULES a^\u{202e}b -> c)", "U+202E"),
        ("(RULES ^f(f(a),a) -> a)", "arity 1, but 2 arguments"),
        ("(RULES ^f(f) -> a)", "arity"),
        ("(VAR x) (RULES ^x -> a)", "cannot be a left side"),
        ("(VAR x y) (RULES f(y) -> a  f(x) -> f(^y))", "left side lacks"),
        ("(VAR x) (RULES f(^x()) -> a)", "takes no arguments"),
        ("(RULES f(x) -> a) (VAR ^x)", "move VAR"),
        ("(^VARS x) (RULES)", "did you mean `VAR`"),
        ("(RULES) (^RUELS a)", "did you mean `RULES`"),
        ("(RULES) (^MORE a -> b)", "not a section"),
        ("(RULES) ^(COMMENT :-( ) (RULES a -> b)", "do not match"),
        ("(RULES) ^(COMMENT cut (off) here", "end the comment"),
        ("(RULES) (COMMENT whole) ^more", "free text"),
        ("(COMMENT whole) ^more (RULES a -> b)", "free text"),
        ("(COMMENT 1) ^or 2) (RULES a -> b)", "surplus"),
        ("(COMMENT why) (^format TRS) (fun a 0)", "ARI header"),
        ("(SIG (a 0)) (RULES a -> ^b)", "neither VAR nor SIG"),
        ("(SIG (f 2) (a 0)) (RULES ^f(a) -> a)", "arity 2"),
        ("(SIG (f 1) (^f 2)) (RULES)", "another arity"),
        ("(SIG (f ^two)) (RULES)", "an arity"),
        ("(SIG (f ^99999999999999999999)) (RULES)", "limit"),
        ("(VAR x) (SIG (^x 0)) (RULES)", "both VAR and SIG"),
        ("(SIG (a -> A) (^b 0)) (RULES)", "sorts"),
        ("(RULES a -> a) (SIG (^b -> A))", "sorts"),
        ("(SIG (a -> A) (b -> B)) (RULES a -> ^b)", "one sort"),
        ("(PROBLEM COMMUTATION) (RULES a -> b)^", "second RULES"),
        ("(PROBLEM COMMUTATION) (^COPS 1 2)", "by number"),
        ("(PROBLEM COMMUTATION) (VAR x) (RULES) (RULES f(^x) -> a)", "its own VAR"),
        ("(RULES) (^PROBLEM COMMUTATION) (RULES)", "before the rules"),
        ("(VAR x) (RULES a -> ^x)", "supports such rules only in conditional systems"),
        ("(VAR x) (RULES ^x -> a | a == a)", "cannot be a left side"),
        ("(CONDITIONTYPE ^NORMAL) (RULES)", "`ORIENTED`"),
        ("(RULES a -> b | c ^= d)", "`==`"),
        ("(RULES a -> b | c == d, e ^-> f)", "no comma after the last"),
        ("(RULES a -> b | ^)", "a term"),
        ("(REPLACEMENT-MAP (f ^2)) (RULES f(a) -> a)", "no argument 2"),
        ("(REPLACEMENT-MAP (f ^0)) (RULES f(a) -> a)", "counted from 1"),
        ("(REPLACEMENT-MAP (f) (^f 1)) (RULES f(a) -> a)", "twice"),
        ("(THEORY (AC ^f)) (RULES f(a) -> a)", "arity 2"),
        ("(THEORY (EQUATIONS a ^-> b)) (RULES)", "`==`"),
        ("(PROBLEM INFEASIBILITY) (RULES)^", "CONDITION"),
        ("(RULES) (CONDITION a == b) (^CONDITION b == a)", "second query"),
        ("(RULES a ^b -> c  c c -> a)", "commas between"),
        ("(VAR x) (RULES f ^x -> x)", "before its arguments"),
    ]);
}

#[test]
fn malformed_ari() {
    assert_errors(&[
        ("(^fun a 0)", "(format TRS)"),
        ("(^fromat TRS)", "(format TRS)"),
        ("(format ^XYZ)", "`TRS` or `MSTRS`"),
        ("(format TRS ^:colour red)", ":number"),
        ("(format TRS :number ^0)", "at least one"),
        ("(format TRS) (^format TRS)", "second header"),
        ("(format TRS) (^rules a b)", "`rule`"),
        ("(format TRS) (fun a^)", "an arity"),
        ("(format TRS) (fun a ^-1)", "an arity"),
        ("(format TRS) (fun ^: 2)", "bars"),
        ("(format TRS) (fun a 0) (fun ^a 0)", "twice"),
        ("(format TRS) (fun a 0) ^(rule a", "never closed"),
        ("(format TRS) (fun a 0) (rule a^)", "a term"),
        ("(format TRS) (fun a 0) (rule a a ^a)", "two sides"),
        ("(format TRS) (fun a 0) (rule a ^-> a)", "no arrow"),
        ("(format TRS) (fun a 0) (rule (^a) a)", "without parentheses"),
        ("(format TRS) (fun a 0) (rule (^f a) a)", "(fun f"),
        ("(format TRS) (fun a 0) (rule a ^b)", "(fun b 0)"),
        ("(format TRS) (fun a 0) (rule a a :index ^2)", ":number 2"),
        ("(format TRS) (fun f 1) (rule ^f f)", "arity 1, but 0"),
        ("(format TRS) (fun f 1) (rule (^(f x)) x)", "a function symbol"),
        ("(format TRS) (fun f 1) (rule (f x) (f x (^rule (f x) x)", "missing `)`"),
        ("(format TRS) (fun f 1) (rule (f a) a) (fun ^a 0)", "before the first rule"),
        ("(format TRS) (^sort A)", "MSTRS"),
        ("(format CTRS ^normal)", "`oriented`"),
        ("(format CTRS join) (fun a 0) (rule a a (= a a ^a))", "two sides of the condition"),
        ("(format CSTRS) (fun f 1 :replacement-map (^2))", "no argument 2"),
        ("(format CSTRS) (fun f 1 :replacement-map ^1)", "(1 2)"),
        ("(format ETRS) (fun ^f 1 :theory C)", "arity 2"),
        ("(format TRS :problem infeasibility)^", "infeasible?"),
        ("(format TRS) (infeasible? (^> x x))", "`=`"),
        ("(format MSTRS) (fun a ^A)", "(sort A)"),
        ("(format MSTRS) (sort A) (sort ^A)", "twice"),
        ("(format MSTRS) (sort A) (sort B) (fun f (-> A B)) (rule (f (^f x)) (f x))", "sort `B`"),
        ("(format MSTRS) (sort A) (sort B) (fun f (-> A B)) (rule (f x) ^x)", "sort `A`"),
        ("(format MSTRS) (sort A) (sort B) (fun f (-> A B A)) (rule (f x ^x) x)", "sort `A`"),
    ]);
}

#[test]
fn a_rendered_error_shows_the_line() {
    for end in ["\n", "\r\n", "\r"] {
        let error =
            Problem::parse(&["(VAR x)", "(RULES", "  f(x -> x", ")"].join(end)).unwrap_err();
        let expected = "error: my.trs:3:7: expected `,` or `)`, found `->`
  |
3 |   f(x -> x
  |       ^^
  |
  = help: put commas between the arguments of `f`, and `)` after them";
        assert_eq!(error.render("my.trs"), expected);
    }
}

#[test]
fn a_rendered_error_is_short_and_harmless() {
    let (rules, name) = ("a -> b ".repeat(10_000), "n".repeat(10_000));
    let error = Problem::parse(&format!("(RULES {rules} a {name}\x1b[2J {rules})")).unwrap_err();
    let shown = error.render("bell\x07.trs");
    assert!(shown.contains(":1:70011: ") && shown.len() < 600, "{shown}");
    assert!(shown.chars().all(|letter| letter == '\n' || !letter.is_control()), "{shown}");
}

#[test]
fn endless_and_binary_input_is_refused_at_its_start() {
    let cases: [(&[u8], u8, &str); 4] = [
        (b"", 0, "binary"),
        (b"\x7fELF\x02\x01\x01\0", b'x', "binary"),
        (b"", b'y', "expected `(`"),
        (b"one line\nand another", b'\n', "or a rule"),
    ];
    for (start, filler, cause) in cases {
        let mut input = start.chain(repeat(filler)).take(1 << 20);
        let error = Problem::read(&mut input).unwrap_err().to_string();
        assert!(error.contains(cause) && input.limit() > 0, "{error}");
    }
}
