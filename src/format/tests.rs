use std::io::{Read, repeat};

use super::{Plan, decode, parse};
use crate::goal::{Contents, Format, Problem};
use crate::term::{ConditionalRule, Rule, Variable};

const SAMPLES: [&str; 5] = [
    "# one (two)\nvars x // y (\nunit: x*1 => -x  if f(x, #)\r\n ?y) == 0.5\n¬x ∧ α -> x",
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
                format!("{:?} {:?}", problem.convert(Format::Ari), problem.contents)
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
fn what_is_skipped_or_translated_gets_a_note() {
    let cases = [
        ("(from a book) (RULES a -> b)", "The section from was read as a comment"),
        ("(SIGNATURES a :: A) (RULES a -> b)", "The section SIGNATURES was skipped"),
        ("(RULES a a -> b)", "The rules were read as string rewriting"),
        ("(RULES a -> b) (COMMENT: text)", ""),
    ];
    for (text, start) in cases {
        let notes = Problem::parse(text).unwrap().notes;
        assert_eq!(notes.len(), usize::from(!start.is_empty()), "{text}: {notes:?}");
        assert!(notes.concat().starts_with(start), "{text}: {notes:?}");
    }
}

#[test]
fn each_rule_keeps_its_line() {
    let cases: [(&str, &[usize]); 5] = [
        ("(RULES\r\n a -> b b\r\n -> c\r\r\n\n c -> d)", &[2, 2, 6]),
        ("(format TRS :number 2) (fun a 0)\n(rule a a :index 2)\n(rule\na a)", &[3, 2]),
        ("# a\nf(a,\n b) -> a\n\na -> b", &[2, 5]),
        ("(RULES a -> b |\n a == b\n b -> a)", &[1, 3]),
        ("(RULES\n a a -> ,\n b -> a)", &[2, 3]),
    ];
    for (text, expected) in cases {
        let problem = Problem::parse(text).unwrap();
        let lines: Vec<_> = (0..).map_while(|index| Some(problem.origin_at(index)?.line)).collect();
        assert_eq!(lines, expected, "{text}");
    }
}

#[test]
fn a_rule_is_found_up_to_renaming() {
    let text = "(VAR x y) (RULES\n f(x,x) -> x\n f(x,y) -> y\n f(x,y) -> x\n f(y,x) -> y\n f(x,y) -> x | x == y)";
    let problem = Problem::parse(text).unwrap();
    let Contents::Conditional { rules, .. } = &problem.contents else { panic!() };
    let mut terms = problem.terms.clone();
    let renamed: Vec<_> =
        rules.iter().map(|it| it.renamed_from(&mut terms, Variable::new(7))).collect();
    let lines = |rules: &[ConditionalRule]| -> Vec<usize> {
        rules.iter().map(|rule| problem.conditional_origin(&terms, rule).unwrap().line).collect()
    };
    assert_eq!(lines(rules), [2, 3, 4, 5, 6]);
    assert_eq!(lines(&renamed), [2, 3, 4, 4, 6]);
    assert_eq!(problem.origin(&terms, Rule::new(rules[1].lhs, rules[1].lhs)), None);
}

#[test]
fn a_term_is_read_in_the_notation_of_its_problem() {
    let cops = "(VAR x) (SIG (f 2) (a 0)) (RULES f(x,a) -> x)";
    let ari = "(format TRS) (fun f 2) (fun a 0) (rule (f x a) x)";
    let cases = [
        (cops, "f(x, g(new))", "f(x,g(new)) with 1"),
        (cops, "f(a)", "line 1, column 1: `f` has arity 2"),
        (cops, "f(a,a) a", "line 1, column 8: expected the end of the term"),
        (cops, "x(a)", "line 1, column 1: `x` is a variable"),
        (cops, "", "line 1, column 1: expected a term"),
        (ari, "(f new (f x a))", "(f new (f x a)) with 2"),
        (ari, "f(new,a)", "(f new a) with 1"),
        (ari, "a", "a with 0"),
        ("x + 0 -> x", "(x+(new*2))-(-0)", "x + new * 2 - -0 with 1"),
        ("x + 0 -> x", "x +", "line 1, column 4: expected a term"),
        ("x + 0 -> x", "x -> x", "line 1, column 3: expected the end of the term"),
        (ari, "(g a)", "line 1, column 2: `g` is not declared"),
        (ari, "(f a", "line 1, column 1: this parenthesis is never closed"),
        (ari, " ", "line 1, column 1: expected a term"),
    ];
    for (file, text, expected) in cases {
        let problem = Problem::parse(file).unwrap();
        let outcome = match problem.read_term(text) {
            Ok((terms, term)) => format!(
                "{} with {}",
                problem.write_term(&terms, term),
                terms.variables([term]).len()
            ),
            Err(error) => error.to_string(),
        };
        assert!(outcome.starts_with(expected), "{text}: {outcome}");
    }
}

#[test]
fn other_rules_are_written_in_the_format_of_the_problem() {
    let cases = [
        (
            "(VAR y) (RULES f(y) -> y)",
            "(VAR y x1)\n(RULES\n  f(y) -> y\n  f(x1) -> x1\n)\n(COMMENT\nnew: f(x1) -> x1\n)\n",
        ),
        (
            "(format TRS) (fun é 1) (rule (é y) y)",
            "(format TRS)\n(fun é 1)\n(rule (é y) y)\n(rule (é x1) x1) ; new\n",
        ),
        ("unit: ?a + 0 -> ?a", "vars x1\nunit: ?a + 0 -> ?a\nx1 + 0 -> x1  # new\n"),
    ];
    for (text, expected) in cases {
        let problem = Problem::parse(text).unwrap();
        let (rule, mut terms) = (problem.contents.systems()[0][0], problem.terms.clone());
        let rules = [rule, rule.renamed_from(&mut terms, Variable::new(1))];
        assert_eq!(problem.write_rules(&terms, &rules, |index| index == 1), expected);
    }
}

#[test]
fn a_small_stack_is_no_syntax_error() {
    let read = || SAMPLES.map(|text| Problem::parse(text).map(|problem| problem.rule_count()).ok());
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(read).unwrap();
    assert_eq!(thread.join().unwrap(), [2, 3, 2, 1, 1].map(Some));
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
