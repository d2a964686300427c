use std::io::{Read, repeat};

use super::{Plan, decode, parse};
use crate::goal::{Format, Problem};

const SAMPLES: [&str; 4] = [
    "(COMMENT a (b) → c)\r\n(VAR x xs)\n(RULES +(x,0)->x, α(xs)→-(β)\n long_name_1(x) -> c())",
    "(PROBLEM COMMUTATION)(VAR x)(RULES f(x)->g(x,x))(VAR y)(RULES g(y,a)->y)(COMMENT :-( )",
    "; one (two) ; three\r(format TRS :number 2);(\n(fun f 2)(fun |é| 0)(rule (f x;)\n|é|) x :index 2)",
    "(format MSTRS) (sort A) (fun a A) (fun f (-> A A A)) (rule (f a x) (f x x)) ; end",
];

#[test]
fn slices_and_threads_change_nothing() {
    let mut random = fastrand::Rng::with_seed(1);
    let outcome =
        |text: &str, slice_length, threads| match parse(text, Plan { slice_length, threads }) {
            Ok(problem) => {
                format!("{:?} {:?}", problem.convert(Format::Ari), problem.contents.systems())
            }
            Err(error) => error.to_string(),
        };
    for round in 0..400 {
        let mut text = SAMPLES[round % SAMPLES.len()].to_owned();
        if round >= 40 {
            let at = text.floor_char_boundary(random.usize(..text.len()));
            text.insert(at, ['(', ')', ';', ' ', '\n', '-', '\u{a0}'][random.usize(..7)]);
        } else {
            assert!(Problem::parse(&text).is_ok(), "{text}");
        }
        let divided = outcome(&text, random.usize(1..20), random.usize(..4));
        assert_eq!(divided, outcome(&text, 1000, 0), "{text}");
    }
}

#[test]
fn the_store_holds_exactly_what_the_rules_use() {
    let problem =
        Problem::parse("(VAR unused x) (SIG (f 2) (a 0) (b 0)) (RULES f(x,a) -> a f(x,a) -> a)")
            .unwrap();
    let shown: Vec<_> = problem.terms.all().map(|term| problem.terms.show(term)).collect();
    assert_eq!(shown, ["x", "a", "f(x,a)"]);
    assert_eq!(problem.terms.signature().variables.len(), 1);
    assert_eq!(problem.rule_count(), 2);
}

#[test]
fn surprising_readings_get_a_note() {
    let cases = [
        ("(RULES f(x) -> a)", "The name x was read as a constant"),
        ("(VAR x) (RULES f(x,y) -> Z1)", "The names y, Z1 were read as constants"),
        ("(RULES f(x,y,z,xs,ys) -> a)", "The names x, y, z and others were read as constants"),
        ("(RULES a -> b; b -> c)", "The name b; was read as a constant"),
        ("(RULES a-->b a<->c a->*d)", "The names a-, a<, *d were read as constants"),
        ("(RULES a -> b\n#f(a) -> c\n//b -> c)", "The names #f, //b were read as symbols"),
        ("(RULES -(#) -> *(-(#),//))", ""),
        (
            "(RULES a -> b)\n(COMMENT :-( (RULES a -> c) :-) )",
            "The comment at line 2 holds a section",
        ),
        ("(from a book) (RULES a -> b)", "The section from was read as a comment"),
        ("(format TRS) (fun f 1) (rule (f 0) 0)", "The name 0 was read as a variable"),
        ("(format TRS) (fun f 1) (fun |a| 0) (rule (f a) a)", "The name a was read as a variable"),
        ("(SIG (f A -> A)) (RULES f(nil) -> nil)", "The name nil was read as a variable"),
        ("(VAR x) (RULES f(x) -> zero  x1(yes) -> a)", ""),
        ("(format TRS) (fun f 1) (rule (f x) x)", ""),
    ];
    for (text, start) in cases {
        let notes = Problem::parse(text).unwrap().notes;
        assert_eq!(notes.len(), usize::from(!start.is_empty()), "{text}: {notes:?}");
        assert!(notes.concat().starts_with(start), "{text}: {notes:?}");
    }
}

#[test]
fn input_past_the_size_limit_is_refused() {
    let limit = 100_000;
    let input = |length| b"(RULES)".chain(repeat(b' ')).take(length);
    assert_eq!(decode::text(input(limit as u64), limit).unwrap().len(), limit);
    for length in [limit as u64 + 1, u64::MAX] {
        assert!(decode::text(input(length), limit).unwrap_err().to_string().contains("limit"));
    }
}
