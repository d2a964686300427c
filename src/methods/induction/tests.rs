use crate::Problem;
use crate::testing::proves_by_induction;

const NUMBERS: &str = "(0 -> N) (s N -> N) (p N N -> N)";
const PLUS: &str = "p(0,y) -> y  p(s(x),y) -> s(p(x,y))";
const LISTS: &str = "(a -> E) (b -> E) (nil -> L) (c E L -> L) (app L L -> L) (rev L -> L)";
const REVERSE: &str = "app(nil,y) -> y  app(c(z,x),y) -> c(z,app(x,y))
    rev(nil) -> nil  rev(c(z,x)) -> app(rev(x),c(z,nil))";
const TRUTH: &str = "(t -> B) (f -> B)";

fn proves(signature: &str, rules: &str) -> bool {
    proves_by_induction(&Problem::parse(&format!("(SIG {signature}) (RULES {rules})")).unwrap())
}

#[test]
fn proves_ground_confluence() {
    let table = [
        (
            "a case split",
            format!("{TRUTH} (n B -> B) (g B -> B)"),
            "n(t) -> f  n(f) -> t  g(x) -> x  g(x) -> n(n(x))".into(),
        ),
        ("an empty sort", format!("{TRUTH} (g V B -> B)"), "g(x,y) -> y  g(x,y) -> t".into()),
        (
            "a long rule with no ground instance",
            "(s V -> V) (q V -> V)".into(),
            format!("s(x) -> q(x)  s(x) -> {}x{}", "s(".repeat(300), ")".repeat(300)),
        ),
        ("commutativity", NUMBERS.into(), format!("{PLUS}  p(x,y) -> p(y,x)")),
        (
            "and associativity",
            NUMBERS.into(),
            format!("p(p(x,y),z) -> p(x,p(y,z))  p(x,y) -> p(y,x)  {PLUS}"),
        ),
        (
            "two definitions",
            format!("{NUMBERS} (d N -> N)"),
            format!("{PLUS}  d(0) -> 0  d(s(x)) -> s(s(d(x)))  d(x) -> p(x,x)"),
        ),
        ("a generalised lemma", LISTS.into(), format!("{REVERSE}  rev(rev(x)) -> x")),
        (
            "two splits",
            NUMBERS.into(),
            "p(0,y) -> y  p(x,0) -> x  p(s(x),s(y)) -> s(p(x,y))  p(x,y) -> p(y,x)".into(),
        ),
        (
            "constructors with rules",
            format!("{NUMBERS} (q N -> N)"),
            format!("s(q(x)) -> x  q(s(x)) -> x  {PLUS}  p(q(x),y) -> q(p(x,y))  p(x,y) -> p(y,x)"),
        ),
    ];
    let failed: Vec<_> =
        table.iter().filter(|row| !proves(&row.1, &row.2)).map(|row| row.0).collect();
    assert_eq!(failed, [""; 0]);
}

#[test]
fn proves_nothing_that_is_false() {
    for (caption, signature, rules) in [
        ("a false equation", LISTS.to_owned(), format!("{REVERSE}  app(x,y) -> app(y,x)")),
        (
            "one more constant",
            format!("{NUMBERS} (e -> N)"),
            format!("{PLUS}  p(x,s(y)) -> p(y,x)"),
        ),
        (
            "no termination",
            "(a -> S) (b -> S) (c -> S) (d -> S)".into(),
            "a -> b  b -> a  a -> c  b -> d".into(),
        ),
        (
            "false only for large terms",
            format!("{TRUTH} {NUMBERS} (g N -> B)"),
            format!("{PLUS}  g(x) -> t  g(s(s(s(s(s(s(x))))))) -> f"),
        ),
    ] {
        assert!(!proves(&signature, &rules), "{caption}");
    }
}
