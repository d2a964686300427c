//! The plain format: what each line means, what is refused, and how it is written.

use fastrand::Rng;
use koblenz::{Answer, Class, Format, Options, Problem, Property};

use super::errors::assert_errors;
use super::warnings::assert_warnings;
use super::{parsed, written};

/// The rules in COPS, where the nesting is plain to see.
fn nested(text: &str) -> String {
    let cops = written(&parsed(text), Format::Cops);
    cops.split_once("(RULES ").unwrap().1.split(" )").next().unwrap().to_owned()
}

#[test]
fn operators_group_as_in_arithmetic() {
    let cases = [
        ("a + b * c -> a * b + c", "+(a,*(b,c)) -> +(*(a,b),c)"),
        ("a - b - c -> a / b % c * a", "-(-(a,b),c) -> *(%(/(a,b),c),a)"),
        ("a + b * c - a -> a * (b + c)", "-(+(a,*(b,c)),a) -> *(a,+(b,c))"),
        ("-a * b -> a - -b", "*(-_(a),b) -> -(a,-_(b))"),
        ("a*-1->--a", "*(a,-_(1)) -> -_(-_(a))"),
        ("!a && ~f(b) => (a << 1) ++ []", "&&(!_(a),~_(f(b))) -> ++(<<(a,1),[])"),
        ("¬α∧⊤ → *(&α)", "∧(¬_(α),⊤) -> *_(&_(α))"),
        ("0.5 . a' -> a'.0", ".(0.5,a') -> .(a',0)"),
        ("f (a(), ((b))) -> if(a, b)", "f(a,b) -> if(a,b)"),
        ("f(a, # one\n  b\n) -> (a\r\n + b) // two", "f(a,b) -> +(a,b)"),
        ("r-1.b: a -> b\nr2:-a -> b\na :: b -> a", "a -> b -_(a) -> b ::(a,b) -> a"),
        ("a -> b if a < b == c, (a != b) == c", "a -> b | <(a,b) == c, !=(a,b) == c"),
        ("(sort(a) + b) * c -> f(rules) # (RULES a -> b)", "*(+(sort(a),b),c) -> f(rules)"),
    ];
    for (text, expected) in cases {
        assert_eq!(nested(text), expected, "{text}");
    }
}

#[test]
fn which_names_are_variables() {
    let cases = [
        ("f(u, z2', t, xs) -> u", "(VAR u z2')"),
        ("f(x) -> x # vars? no", "(VAR x)"),
        ("vars a, b\nvars: c\nf(a, b, c, x) -> a", "(VAR a b c)"),
        ("f(x) -> x\ng(?y) -> ?y", "(VAR ?y)"),
        ("f(x) -> x\nvars", "(VAR)"),
    ];
    for (text, expected) in cases {
        assert!(written(&parsed(text), Format::Cops).starts_with(expected), "{text}");
    }
}

#[test]
fn malformed_lines() {
    assert_errors(&[
        ("# only a comment^", "before any rules"),
        ("x * 1^", "an operator or `->`"),
        ("x + 0 ->^", "a term"),
        ("f ^x -> x", "f(x, a)"),
        ("var ^x y", "`vars x y`"),
        ("x & y ^++ z -> x", "`++` after `&` needs parentheses"),
        ("x & y ^& z -> x", "(a & b) & c"),
        ("x + y * z ^<< 1 -> x", "parentheses"),
        ("x << 1 ^+ y -> x", "parentheses"),
        ("x + ^* y -> x", "a term on each side"),
        ("^%a + 0 -> %a", "`?x`"),
        ("+(x^, y) -> x", "`x + y`"),
        ("f(a ^b) -> a", "commas"),
        ("f^(a -> a", "never closed"),
        ("a -> f^(a\nb -> g(a)", "never closed"),
        ("a -> b^)", "missing `(`"),
        ("a -> b^;", "nothing at its end"),
        ("a -> b ^-> c", "one rule a line"),
        ("f(a) -> ^f(a, a)", "arity 1, but 2"),
        ("^x -> a", "cannot be a left side"),
        ("f(x) -> ^y", "`vars` line"),
        ("^?f(a) -> a", "takes no arguments"),
        ("f(^vars) -> a", "no name"),
        ("a -> b if a < b^", "x > 0 == true"),
        ("a -> b if a ^= b", "`==`"),
        ("a = b ^if a == b", "only a rule"),
    ]);
    let error = |text| Problem::parse(text).unwrap_err();
    assert_eq!(error("a -> b\n\nc\nd -> e").place(), Some((3, 2)));
    assert!(error("f(n) -> n\nvars n").to_string().contains("move `vars` before"));
}

#[test]
fn doubtful_lines() {
    assert_warnings(&[
        ("f(?a, ^x) -> ?a", "list it after `vars`"),
        ("double(^n) -> n + n", "list it after `vars`"),
        ("x + x -> ^2x", "a product needs"),
        ("^x : nil -> nil", "name of a rule"),
        ("a: f(a) -> b + x1(a)\nvars", ""),
    ]);
}

#[test]
fn equations_are_kept_for_completion() {
    let problem = parsed("unit: e * x = x\nx = y\nf(x) -> x");
    assert_eq!(problem.summary(), "plain, equations, 1 rule, 2 equations, 3 symbols, size 9");
    assert_eq!(
        problem.convert(Format::Plain).unwrap(),
        "vars x y\nf(x) -> x\nunit: e * x = x\nx = y\n"
    );
    let refusal = koblenz::prove(&problem, Property::Cr, &Options::default()).unwrap_err();
    for message in [refusal.to_string(), problem.convert(Format::Ari).unwrap_err().to_string()] {
        assert!(message.contains("koblenz complete"), "{message}");
    }
    assert_eq!(parsed("a = b\nb -> c if a == b").class(), Class::Unsupported);
}

#[test]
fn other_formats_become_plain_or_say_why_not() {
    let cases = [
        ("(VAR n) (RULES +(n,-(n)) -> *(0,+(n,n)))", "vars n n + -n -> 0 * (n + n)"),
        (
            "(RULES =(x,+) -> vars)",
            "# renamed = to eq # renamed + to plus # renamed vars to vars_ vars eq(x, plus) -> vars_",
        ),
        ("(RULES :(a,a) -> a | ==(a,a) -> a)", "(a : a) -> a if (a == a) == a"),
        ("(RULES -(a) -> -_(a))", "# renamed -_ to minus_ -a -> minus_(a)"),
        ("(RULES)", "vars"),
        ("(SIG (idle 1)) (RULES)", "`idle`"),
        ("(RULES a -> b | a -><- b)", "join conditions"),
        ("(format TRS :number 2)", "a second system"),
        ("(format CTRS oriented) (fun a 0) (rule a x)", "extra variables"),
    ];
    for (text, expected) in cases {
        let problem = parsed(text);
        match problem.convert(Format::Plain) {
            Ok(_) => assert_eq!(written(&problem, Format::Plain), expected),
            Err(error) => assert!(error.to_string().contains(expected), "{text}: {error}"),
        }
    }
    assert!(written(&parsed("unit: x + 0 -> x"), Format::Ari).ends_with("(rule (+ x 0) x) ; unit"));
}

#[test]
fn answers_keep_the_users_notation_and_are_certified() {
    let problem = parsed("0 - x -> -x\nx - 0 -> x");
    let mut options = Options::default();
    options.certificate = true;
    let outcome = koblenz::prove(&problem, Property::Cr, &options).unwrap();
    assert_eq!(outcome.answer(), Answer::No);
    for part in ["0 - 0", "-0", "the variables are the names u to z: here x."] {
        assert!(outcome.explanation().contains(part), "{}", outcome.explanation());
    }
    let in_ari = parsed(&problem.convert(Format::Ari).unwrap());
    for problem in [problem, in_ari] {
        let claim = koblenz::check(&problem, outcome.certificate().unwrap()).unwrap();
        assert_eq!(claim.to_string(), "CR NO");
    }
}

/// A term with parentheses around everything.
fn random_term(random: &mut Rng, depth: usize) -> String {
    let choice = if depth == 0 { 0 } else { random.usize(..8) };
    let mut below = || random_term(&mut random.fork(), depth - 1);
    match choice {
        0 => random.choice(["a", "0", "1.5", "if", "[]"]).unwrap().into(),
        1 => format!("f({}, {})", below(), below()),
        2 => {
            let operand = below();
            format!("({}({operand}))", random.choice(["-", "!", "*", "¬"]).unwrap())
        }
        _ => {
            let (left, right) = (below(), below());
            let operator = random.choice(["+", "-", "*", "/", "%", "<<", ":", "==", "."]).unwrap();
            format!("({left} {operator} {right})")
        }
    }
}

#[test]
fn printed_rules_read_back_and_need_their_parentheses() {
    let mut random = Rng::with_seed(1);
    let meaning = |text: &str| Some(written(&Problem::parse(text).ok()?, Format::Ari));
    for _ in 0..500 {
        let [left, right, source, target] =
            [3, 3, 1, 1].map(|depth| random_term(&mut random, depth));
        let text = format!("{left} -> {right} if {source} == {target}");
        let printed = parsed(&text).convert(Format::Plain).unwrap();
        assert_eq!(meaning(&printed), meaning(&text), "{text}\n{printed}");

        let mut open = Vec::new();
        for (at, letter) in printed.match_indices(['(', ')']) {
            if letter == "(" {
                open.push(at);
                continue;
            }
            let start = open.pop().unwrap();
            let (before, inside) = (&printed[..start], &printed[start + 1..at]);
            // `-(-a)` and a left side `(f(a) : b)` keep theirs, to be read with ease.
            let is_kept = before.ends_with(['-', '!', '*', '¬'])
                && inside.starts_with(['-', '!', '*', '¬'])
                || start == 0 && printed[at + 1..].starts_with(" ->");
            let without = format!("{before}{inside}{}", &printed[at + 1..]);
            assert!(is_kept || meaning(&without) != meaning(&text), "{printed}{without}");
        }
    }
}

#[test]
fn deep_terms_need_no_stack() {
    let depth = 50_000;
    let shapes = [("f(", ")"), ("-(", ")"), ("", " + a"), ("(", " & a)"), ("a * (", ")")];
    for (before, after) in shapes {
        let text = format!("{}a{} -> a", before.repeat(depth), after.repeat(depth));
        let problem = Problem::read(text.as_bytes()).unwrap();
        assert_eq!(parsed(&problem.convert(Format::Plain).unwrap()).summary(), problem.summary());
    }
}
