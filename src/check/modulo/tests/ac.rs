use super::{by_weights, judge};
use crate::testing::refusal;

const A: &str = "p(p(x,y),z) -> p(x,p(y,z))";
const C: &str = "p(x,y) -> p(y,x)";

fn rpo(precedence: &str) -> String {
    format!("(ac-rpo (precedence {precedence}) (reversed))")
}

fn kbo(precedence: &str) -> String {
    format!("(ac-kbo (precedence {precedence}) (reversed) (variable-weight 1))")
}

fn proof(lemmas: &str, theory: &str, rules: &str, order: &str) -> String {
    format!(
        "(modulo-ac (lemmas {lemmas}) (axioms (theory {theory})) (terminating {rules}) (order {order}))"
    )
}

fn modulo_ac(rules: &str, order: &str) -> String {
    proof("", "(ac p) (c)", rules, order)
}

fn plain(lemmas: &str, rules: &str, order: &str) -> String {
    proof(lemmas, "(ac) (c)", rules, order)
}

#[test]
fn lemmas() {
    let (rules, order) = ("a -> b; b -> c; b -> a", rpo("a b c"));
    let with = |lemmas: &str| plain(lemmas, "(rule a c) (rule b c)", &order);
    let lemma = "(from a (step -> b () (rule a b)) (step -> c () (rule b c)))";
    judge(&[
        ("a derivation", rules, with(lemma), ""),
        (
            "an earlier lemma",
            rules,
            with(&format!("{lemma} (from a (step -> c () (rule a c)))")),
            "",
        ),
        ("none", rules, with(""), "a -> c is neither"),
        ("itself", rules, with("(from a (step -> c () (rule a c)))"), "a -> c is neither"),
        ("a wrong step", rules, with("(from a (step -> c () (rule a b)))"), "does not rewrite"),
        (
            "a conversion",
            "b -> a; b -> c",
            with("(from a (step <- b () (rule b a)) (step -> c () (rule b c)))"),
            "backward step",
        ),
        ("from a variable", rules, with(&format!("{lemma} (from ?x)")), "not a rewrite rule"),
    ]);
}

#[test]
fn axioms_and_rules() {
    let (zero, order) = ("(rule (p o ?x) ?x)", rpo("p o"));
    let only_c = |rules| proof("", "(ac) (c p)", rules, &order);
    let [ac, c, a] = [format!("{A}; {C}"), C.into(), A.into()].map(|it| it + "; p(o,x) -> x");
    let weights = by_weights("p/2=0 o=1", zero);
    let long = |n| format!("{}o{}", "(s ".repeat(n), ")".repeat(n));
    let [small, large] = [199, 200].map(|n| format!("{}o{} -> o", "s(".repeat(n), ")".repeat(n)));
    let tower = |n| plain("", &format!("(rule {} o)", long(n)), &rpo("s o"));
    judge(&[
        ("AC", &ac, modulo_ac(zero, &order), ""),
        ("C", &c, only_c(zero), ""),
        ("relative termination", &ac, modulo_ac(zero, &weights), ""),
        ("no termination", &ac, modulo_ac(zero, "(termination (removals))"), "never removed"),
        ("A is missing", &c, modulo_ac(zero, &order), "is neither"),
        ("C is missing", &a, modulo_ac(zero, &order), "is neither"),
        ("A is left over", &ac, only_c(zero), "of a rule have different"),
        ("a rule is left over", &ac, modulo_ac("", &order), "of a rule have different"),
        ("a constant", &ac, proof("", "(ac p) (c o)", zero, &order), "o is not binary"),
        ("the largest rule", &small, tower(199), ""),
        ("a larger one", &large, tower(200), "more than 200 symbols"),
        (
            "terminating, but not modulo C",
            &format!("{C}; p(a,b) -> p(b,a)"),
            proof(
                "",
                "(ac) (c p)",
                "(rule (p a b) (p b a))",
                &by_weights("p/2=0 a=1 b=0", "(rule (p a b) (p b a))"),
            ),
            "does not decrease",
        ),
    ]);
}

/// None of these systems is confluent.
#[test]
fn critical_pairs() {
    let rows = [
        ("extensions", "p(a,b) -> c; p(a,d) -> e", "(rule (p a b) c) (rule (p a d) e)"),
        ("a rule and its copy", "p(g(x),g(y)) -> x", "(rule (p (g ?x) (g ?y)) ?x)"),
        ("a rule and its extension", "p(x,x) -> g(x)", "(rule (p ?x ?x) (g ?x))"),
        ("below the root", "g(a) -> c; a -> b", "(rule (g a) c) (rule a b)"),
        ("in the first summand", "p(a,b) -> c; a -> d", "(rule (p a b) c) (rule a d)"),
        ("in the last summand", "p(a,b) -> c; b -> d", "(rule (p a b) c) (rule b d)"),
        (
            "a sum below the root",
            "g(p(a,b)) -> c; p(b,a) -> d",
            "(rule (g (p a b)) c) (rule (p b a) d)",
        ),
        (
            "a part of it",
            "g(p(a,p(b,c))) -> e; p(a,c) -> d",
            "(rule (g (p a (p b c))) e) (rule (p a c) d)",
        ),
        (
            "shared parts",
            "g(p(x,a)) -> c; g(p(b,y)) -> d",
            "(rule (g (p ?x a)) c) (rule (g (p b ?y)) d)",
        ),
    ];
    for (caption, rules, terminating) in rows {
        let rules = format!("{A}; {C}; {rules}; h(a,b,c,d,e,g(x)) -> h(a,b,c,d,e,g(x))");
        let why = refusal(&rules, "CR YES", &modulo_ac(terminating, &rpo("p g a b c d e")));
        assert!(
            why.as_ref().is_some_and(|why| why.contains("different normal")),
            "{caption}: {why:?}"
        );
    }
    let swapped = proof("", "(ac) (c p)", "(rule (p (g ?x) (g ?y)) ?x)", &rpo("p g"));
    let (hidden, rules) = ("g(p(x,a)) -> c; g(p(b,y)) -> d", rows[8].2);
    judge(&[
        ("commuted", &format!("{C}; p(g(x),g(y)) -> x"), swapped, "different normal"),
        (
            "only a pair",
            &format!("{A}; {C}; {hidden}"),
            modulo_ac(rules, &rpo("p g a b c d")),
            "critical pair",
        ),
        (
            "idempotence is confluent",
            &format!("{A}; {C}; p(x,x) -> x"),
            modulo_ac("(rule (p ?x ?x) ?x)", &rpo("p")),
            "",
        ),
    ]);
}

/// No left side has a redex below its root, so only unification finds these pairs.
#[test]
fn critical_pairs_below_the_root() {
    let row = |caption, rules, terminating, precedence| {
        let (rules, proof) =
            (format!("{A}; {C}; {rules}"), modulo_ac(terminating, &rpo(precedence)));
        judge(&[(caption, &rules, proof, "critical pair")]);
    };
    row("in an argument", "g(g(x)) -> a", "(rule (g (g ?x)) a)", "g a");
    row(
        "at a sum",
        "g(p(x,a)) -> a; p(b,y) -> y",
        "(rule (g (p ?x a)) a) (rule (p b ?y) ?y)",
        "p g a b",
    );
    row(
        "at a summand",
        "p(g(x),y) -> g(p(x,y)); g(a) -> b",
        "(rule (p (g ?x) ?y) (g (p ?x ?y))) (rule (g a) b)",
        "p g a b",
    );
}

#[test]
fn parameters_of_orders() {
    let (rules, rule) = ("f(a) -> g(b)", "(rule (f a) (g b))");
    let with = |order: &str| plain("", rule, order);
    let free = "(ac-kbo (precedence (f 1) (a 0) (g 1) (b 0)) (reversed) (variable-weight 0))";
    let commutative = proof("", "(ac) (c p)", "", &kbo("(p 1)"));
    judge(&[
        ("path order", rules, with(&rpo("f a g b")), ""),
        ("the wrong precedence", rules, with(&rpo("g f a b")), "does not decrease"),
        ("a symbol twice", rules, with(&rpo("f f a g b")), "repeats a symbol"),
        ("a symbol never", rules, with(&rpo("f a g")), "lacks a symbol"),
        ("weights", rules, with(&kbo("(f 0) (a 2) (g 1) (b 1)")), ""),
        ("a weightless unary symbol", rules, with(&kbo("(a 2) (f 0) (g 1) (b 1)")), "not greatest"),
        ("a weightless constant", rules, with(&kbo("(f 1) (a 1) (g 1) (b 0)")), "lighter than"),
        ("weightless variables", rules, with(free), "positive weight"),
        (
            "the arguments of C are a multiset",
            &format!("{C}; p(g(x),y) -> p(x,y)"),
            proof("", "(ac) (c p)", "(rule (p (g ?x) ?y) (p ?x ?y))", &rpo("p g")),
            "",
        ),
        ("weights and C", C, commutative, "only commutative"),
    ]);
}

/// Whether the rule decreases modulo AC of `p`.
fn decreases(rule: &str, order: &str) -> bool {
    let listed = |term: &str| {
        let pieces =
            term.split_inclusive(['(', ',', ')']).map(|piece| match piece.strip_suffix('(') {
                Some(name) => format!("({name} "),
                None => piece.replace(',', " ").replace('x', "?x").replace('y', "?y"),
            });
        pieces.collect::<String>()
    };
    let (lhs, rhs) = rule.split_once(" -> ").unwrap();
    let proof = modulo_ac(&format!("(rule {} {})", listed(lhs), listed(rhs)), order);
    // The first rule is left over, which stops the check right after the order.
    let rules = format!("c -> f(g(a),h(b)); {A}; {C}; {rule}");
    let why = refusal(&rules, "CR YES", &proof).unwrap();
    assert!(why.contains("of a rule have different") || why.contains("does not decrease"), "{why}");
    !why.contains("does not decrease")
}

#[test]
fn cases_of_the_path_order() {
    let order = rpo("g p f h a b");
    let rows = [
        ("a big summand beats any number", "p(g(x),y) -> p(x,p(x,y))", true),
        ("a small one does not", "p(h(x),y) -> p(x,p(x,y))", false),
        ("a lower root", "p(h(x),y) -> h(p(x,y))", true),
        ("a higher root", "p(h(x),y) -> g(x)", false),
        ("a shrinking", "p(h(p(x,y)),a) -> p(x,p(y,a))", true),
        ("more summands", "p(b,p(b,b)) -> p(a,a)", true),
        ("fewer summands", "p(a,a) -> p(b,p(b,b))", false),
        ("more summands, but a shrinking has as many", "p(b,p(b,b)) -> p(a,h(p(a,a)))", false),
        ("a variable is lost", "p(h(x),p(a,a)) -> p(x,x)", false),
        ("as many, and greater", "p(x,a) -> p(x,b)", true),
        ("as many, and smaller", "p(x,b) -> p(x,a)", false),
        ("equal modulo AC", "p(x,a) -> p(a,x)", false),
        ("from the left", "f(a,b) -> f(b,a)", true),
        ("but not above an argument", "f(a,b) -> f(b,g(a))", false),
    ];
    for (caption, rule, wanted) in rows {
        assert_eq!(decreases(rule, &order), wanted, "{caption}");
    }
    assert!(decreases("f(b,a) -> f(a,b)", &order.replace("(reversed)", "(reversed f)")));
}

#[test]
fn cases_of_the_knuth_bendix_order() {
    let order = kbo("(g 1) (p 1) (f 1) (h 1) (a 1) (b 1)");
    let rows = [
        ("heavier", "h(h(b)) -> g(a)", true),
        ("lighter", "g(a) -> h(h(b))", false),
        ("heavier, but copying", "h(h(h(x))) -> p(x,x)", false),
        ("a lower root", "g(x) -> h(x)", true),
        ("a higher root", "h(x) -> g(x)", false),
        ("from the left", "f(a,b) -> f(b,a)", true),
        ("against the direction", "f(b,a) -> f(a,b)", false),
        ("a higher root over a smaller argument", "h(a) -> g(b)", false),
        ("a greater big summand", "p(g(a),b) -> p(g(b),a)", true),
        ("a big summand beats a longer sum", "p(a,g(g(a))) -> p(a,p(a,a))", true),
        ("a longer sum loses to it", "p(a,p(a,a)) -> p(a,g(g(a)))", false),
        ("a longer sum", "p(b,p(b,b)) -> p(a,h(h(a)))", true),
        ("a shorter sum", "p(a,h(h(a))) -> p(b,p(b,b))", false),
        ("greater small summands", "p(x,a) -> p(x,b)", true),
        ("smaller ones", "p(x,b) -> p(x,a)", false),
        ("a variable comes up", "p(h(x),a) -> p(x,h(b))", false),
    ];
    for (caption, rule, wanted) in rows {
        assert_eq!(decreases(rule, &order), wanted, "{caption}");
    }
    assert!(decreases("g(x) -> x", &kbo("(g 0)")));
}

#[test]
fn terms_that_explode() {
    let tower = |n| format!("{}a{}", "g(".repeat(n), ")".repeat(n));
    let [deep, large] = [500, 15].map(|n| format!("g(x) -> f(x,x); {} -> a", tower(n)));
    let proof = plain("", "(rule (g ?x) (f ?x ?x))", &rpo("g f"));
    judge(&[("deep", &deep, proof.clone(), "too deep"), ("large", &large, proof, "too large")]);
}
