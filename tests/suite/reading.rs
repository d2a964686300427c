//! Reading and writing problem files, through the public API.

mod commands;
mod errors;
mod kinds;
mod plain;
mod random;
mod warnings;

use koblenz::{Format, Problem};

/// The problem in a format, on one line.
fn written(problem: &Problem, format: Format) -> String {
    problem.convert(format).unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn parsed(text: &str) -> Problem {
    Problem::parse(text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[test]
fn ways_to_type_one_system() {
    let cases = [
        ("no blanks", "(VAR x)(RULES f(x,a)->x a->b)"),
        ("blanks everywhere", " ( VAR\tx ) ( RULES f ( x , a ) -> x \x0c a -> b ) "),
        ("lower case", "(var x) (Rules f(x,a) -> x  a -> b)"),
        ("commas", "(VAR x, y) (RULES f(x,a) -> x, a -> b,)"),
        ("empty argument lists", "(VAR x) (RULES f(x,a()) -> x  a( ) -> b())"),
        ("typeset", "\u{feff}(VAR\u{a0}x) (RULES f(x,\u{2009}a)→x\u{200b} a ⟶ b)\u{1a}"),
        ("repeated sections", "(VAR y) (VAR x) (RULES f(x,a) -> x) (RULES) (RULES a -> b)"),
        ("a signature", "(VAR x) (SIG (f 2) (a 0) (b 0)) (RULES f(x,a) -> x  a -> b)"),
        ("an empty signature", "(VAR x) (SIG) (RULES f(x,a) -> x  a -> b)"),
        ("the full strategy", "(VAR x) (RULES f(x,a) -> x  a -> b) (STRATEGY FULL)"),
        ("ARI", "(format TRS)(fun f 2)(fun a 0)(fun b 0)(rule(f x a)x)(rule a b)"),
        ("a late symbol", "(FORMAT trs) (fun f 2) (fun a 0) (rule (f x a) x) (fun b 0) (rule a b)"),
        (
            "harmless attributes",
            "(format TRS :number 1) (fun f 2) (fun a 0) (fun b 0) (rule (f x a) x :index 1) (rule a b :cost 1)",
        ),
    ];
    for (caption, text) in cases {
        let expected = "(VAR x) (RULES f(x,a) -> x a -> b )";
        assert_eq!(written(&parsed(text), Format::Cops), expected, "{caption}");
    }
}

#[test]
fn names_mix_common_and_rare_letters() {
    let problem = parsed("(RULES a-b~α1!(-,α-)->{-}β)");
    assert_eq!(written(&problem, Format::Cops), "(VAR) (RULES a-b~α1!(-,α-) -> {-}β )");
    let problem = parsed("(format TRS) (fun αb→β 1) (rule (αb→β xα) xα)");
    assert_eq!(
        written(&problem, Format::Cops),
        "(VAR xα) (RULES αbtoβ(xα) -> xα ) (COMMENT renamed αb→β to αbtoβ )"
    );
}

#[test]
fn ways_to_save_one_file() {
    let text = "; Müller\n(format TRS)\n(fun a 0)\n(rule a a)\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let cases: [(&str, Vec<u8>); 8] = [
        ("UTF-8 with a mark", format!("\u{feff}{text}").into()),
        ("CR LF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("Latin-1", text.chars().map(|letter| letter as u8).collect()),
        ("UTF-16 LE", utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)),
        ("UTF-16 LE without a mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16 BE without a mark", utf16(text, u16::to_be_bytes)),
    ];
    for (caption, bytes) in cases {
        assert_eq!(
            Problem::read(&bytes[..]).unwrap().convert(Format::Ari).unwrap(),
            text,
            "{caption}"
        );
    }
}

#[test]
fn conversion_loses_nothing() {
    let cases = [
        ("(RULES -(a)->=(a,a))", "(format TRS) (fun - 1) (fun a 0) (fun = 2) (rule (- a) (= a a))"),
        ("(RULES) (COMMENT: one) (COMMENT:two)", "; one ; two (format TRS)"),
        ("(SIGNATURES f :: A -> A) (RULES)", "; SIGNATURES f :: A -> A (format TRS)"),
        ("(SIG (unused 3)) (RULES)", "(format TRS) (fun unused 3)"),
        ("(COMMENT one (1)) (RULES) (from \"two\")", "; one (1) ; from \"two\" (format TRS)"),
        ("(RULES) (COMMENT 1) or (2) or :-( )", "; 1) or (2) or :-( (format TRS)"),
        (
            "(RULES : -> colon)",
            "; renamed : to colon_1 (format TRS) (fun colon_1 0) (fun colon 0) (rule colon_1 colon)",
        ),
        ("(RULES α -> α)", "; renamed α to u03B1 (format TRS) (fun u03B1 0) (rule u03B1 u03B1)"),
        (
            "(VAR x) (SIG (f 0 1 -> 0) (c -> 1)) (RULES f(x,y) -> f(x,c))",
            "(format MSTRS) (sort 0) (sort 1) (fun f (-> 0 1 0)) (fun c 1) (rule (f x y) (f x c))",
        ),
        (
            "(PROBLEM COMMUTATION) (VAR x) (RULES f(x) -> x) (VAR y) (RULES f(y) -> y)",
            "(format TRS :number 2) (fun f 1) (rule (f x) x :index 1) (rule (f y) y :index 2)",
        ),
        (
            "(format TRS) (fun unused 3) ; 1) (a)",
            "(VAR) (SIG (unused 3) ) (RULES ) (COMMENT 1] (a) )",
        ),
        (
            "(format TRS) (fun |0| 0) (fun a->b 1) (rule (a->b x,y) |0|)",
            "(VAR xcommay) (RULES atob(xcommay) -> 0 ) \
             (COMMENT renamed |0| to 0 renamed a->b to atob renamed x,y to xcommay )",
        ),
        (
            "; why\n(format TRS :number 2) (fun a 0) (fun b 0) (rule a b :index 2) (rule b a)",
            "(PROBLEM COMMUTATION) (COMMENT why ) (VAR) (RULES b -> a ) (VAR) (RULES a -> b )",
        ),
        (
            "(format MSTRS) (sort A) (fun a A) (fun f (-> A A)) (rule (f x) a)",
            "(SIG (a -> A) (f A -> A) ) (RULES f(x) -> a )",
        ),
    ];
    for (text, expected) in cases {
        let problem = parsed(text);
        let other = if problem.format() == Format::Ari { Format::Cops } else { Format::Ari };
        assert_eq!(written(&problem, other), expected);
    }
    let refusal = parsed("(format MSTRS) (sort Idle)").convert(Format::Cops).unwrap_err();
    assert!(refusal.to_string().contains("`Idle`"));
}

#[test]
fn comments_in_cops_suit_the_converter_of_the_ari_project() {
    let comment = "; see (a) or\n;  (b (c))\n";
    let one = parsed(&format!("{comment}(format TRS)"));
    assert_eq!(written(&one, Format::Cops), "(VAR) (RULES ) (COMMENT see (a) or [b (c)] )");
    let two = written(&parsed(&format!("{comment}(format TRS :number 2)")), Format::Cops);
    assert!(two.starts_with("(PROBLEM COMMUTATION) (COMMENT see [a] or [b [c]] ) (VAR)"), "{two}");
}

#[test]
fn summaries() {
    let cases = [
        ("(RULES f(a) -> a)", "COPS, ground, 1 rule, 2 symbols, size 3"),
        ("(VAR x) (RULES f(x) -> x)", "COPS, general, linear, 1 rule, 1 symbol, size 3"),
        ("(VAR x) (RULES f(x) -> g(x,x))", "COPS, general, left-linear, 1 rule, 2 symbols, size 5"),
        ("(VAR x) (RULES g(x,x) -> a)", "COPS, general, 1 rule, 2 symbols, size 4"),
        (
            "(RULES a -> b | b -><- a)",
            "COPS, conditional, join conditions, 1 rule, 2 symbols, size 4",
        ),
        (
            "(THEORY (AC f)) (RULES a -> b)",
            "COPS, equational, 1 rule, 2 equations, 3 symbols, size 2",
        ),
        (
            "(format MSTRS :number 2) (sort A) (fun a A) (fun f (-> A A)) (rule (f x) a) (rule a a :index 2)",
            "ARI, right-ground, 2 systems, 2 rules, 2 symbols, 1 sort, size 5",
        ),
    ];
    for (text, summary) in cases {
        assert_eq!(parsed(text).summary(), summary);
    }
}

#[test]
fn a_million_levels_and_a_million_arguments() {
    let million = 1_000_000;
    let deep =
        format!("(VAR)\n(RULES\n  {}a{} -> a\n)\n", "f(".repeat(million), ")".repeat(million));
    let wide = format!("(VAR)\n(RULES\n  f({}a) -> a\n)\n", "a,".repeat(million - 1));
    for text in [deep, wide] {
        let in_ari = parsed(&parsed(&text).convert(Format::Ari).unwrap());
        assert_eq!(in_ari.summary(), "ARI, ground, 1 rule, 2 symbols, size 1000002");
        assert!(in_ari.convert(Format::Cops).unwrap() == text);
    }
}

#[test]
fn many_short_and_long_names_stay_apart() {
    let rule = |at: usize| format!("  c{at} -> f(a_longer_name_{},c{})\n", at / 2, at / 3);
    let text = format!("(VAR)\n(RULES\n{})\n", (0..20_000).map(rule).collect::<String>());
    let in_ari = parsed(&parsed(&text).convert(Format::Ari).unwrap());
    assert_eq!(in_ari.summary(), "ARI, ground, 20000 rules, 30001 symbols, size 80000");
    assert!(in_ari.convert(Format::Cops).unwrap() == text);
}
