use super::judge;

/// `g` is the identity, by recursion; the last rule says so.
const COPY: &str = "(SIG (o -> N) (s N -> N) (g N -> N) (e -> E) (k V -> N))
    (RULES g(o) -> o  g(s(x)) -> s(g(x))  g(x) -> x)";
const TERMINATION: &str = "(termination (removals (remove (order (path-order (rank g 1 left) (rank s 0 left) (rank o 0 left))) (rules RULES))))";
const DEFINED: &str = "(symbol (g ?x) (split ?x (o (reducible)) ((s ?y) (reducible))))";
const BASE: &str = "(o (from (g o) (step -> o () (rule (g o) o))))";
const UNFOLD: &str = "(step -> (s (g ?y)) () (rule (g (s ?x)) (s (g ?x))))";
const HYPOTHESIS: &str = "(step -> (s ?y) (1) (rule (g ?x) ?x))";
const KEPT: &str = "(rule (g o) o) (rule (g (s ?x)) (s (g ?x)))";

fn proof(kept: &str, peaks: &str, lemmas: &str) -> String {
    let termination = TERMINATION.replace("RULES", kept);
    format!(
        "(ground-induction (kept {kept}) (termination {termination}) (defined {DEFINED}) (peaks {peaks}) (lemmas {lemmas}))"
    )
}

#[test]
fn lemmas() {
    let lemma = format!(
        "(lemma (rule (g ?x) ?x) (split ?x {BASE} ((s ?y) (from (g (s ?y)) {UNFOLD} {HYPOTHESIS}))))"
    );
    let good = proof(KEPT, "", &lemma);
    let with = |old: &str, new: &str| good.replace(old, new);
    let first = |other: &str| proof(KEPT, "", &format!("{other} {lemma}"));
    let steps = format!("{UNFOLD} {HYPOTHESIS}");
    // A lemma that holds as its variable's sort is empty.
    let vacuous = "(lemma (rule (k ?x) o) (split ?x))";
    let detour = |equation: &str, start: &str, there: &str| {
        let steps = format!("(step <- {there} () {equation}) (step -> {start} () {equation})");
        let detour = format!("(lemma (rule {start} {start}) (from {start} {steps}))");
        proof(KEPT, "", &format!("{vacuous} {lemma} {detour}"))
    };
    let unkept = COPY.replace("g(o) -> o", "");
    judge("YES", &[
        ("a proof", COPY, "GCR", good.clone(), ""),
        ("of GCR only", COPY, "CR", good.clone(), "only GCR"),
        ("a strange rule", &unkept, "GCR", good.clone(), "not a rule"),
        ("no termination", COPY, "GCR", with(&TERMINATION.replace("RULES", KEPT), "(termination (removals))"), "never removed"),
        ("a rule is left", COPY, "GCR", proof(KEPT, "", ""), "neither kept"),
        ("g may be a constructor", COPY, "GCR", with(DEFINED, ""), "each constructor"),
        ("s is one", COPY, "GCR", with(DEFINED, "(symbol (s ?x) (reducible))"), "not reducible"),
        ("steps define nothing", COPY, "GCR", with(DEFINED, "(symbol (s ?x) (from (s ?x)))"), "steps do not show"),
        ("a special argument", COPY, "GCR", with(DEFINED, "(symbol (g (s ?x)) (reducible))"), "new variables"),
        ("a variable as a symbol", COPY, "GCR", with(DEFINED, "(symbol ?x (reducible))"), "no sort"),
        ("a missing case", COPY, "GCR", with(BASE, ""), "each constructor"),
        ("a case that arises", COPY, "GCR", with(BASE, "(o (reducible))"), "not reducible"),
        ("a strange variable", COPY, "GCR", with("?x) (split ?x", "?x) (split ?z"), "no variable of"),
        ("an old variable", COPY, "GCR", first("(lemma (rule (s ?x) ?y) (split ?x ((s ?y) (reducible)) (o (reducible))))"), "new variables"),
        ("an early end", COPY, "GCR", with(HYPOTHESIS, ""), "do not lead"),
        ("a wrong position", COPY, "GCR", with("(1) (rule (g ?x)", "() (rule (g ?x)"), "does not take"),
        ("a changed context", COPY, "GCR", first("(lemma (rule (g (g o)) (s o)) (from (g (g o)) (step -> (s o) (1) (rule (g o) o))))"), "does not take"),
        ("a circle", COPY, "GCR", with(&steps, "(step -> (s ?y) () (rule (g ?x) ?x))"), "no smaller"),
        ("no induction", COPY, "GCR", first("(lemma (rule (g ?x) ?x) (from (g ?x) (step -> ?x () (rule (g ?x) ?x))))"), "no kept rule"),
        ("another equation", COPY, "GCR", with(HYPOTHESIS, "(step -> (s ?y) () (rule (s (g ?x)) (s ?x)))"), "no kept rule"),
        ("an earlier lemma", COPY, "GCR", detour("(rule (g ?x) ?x)", "(s ?x)", "(g (s ?x))"), ""),
        ("a new variable", COPY, "GCR", detour("(rule (k ?x) o)", "o", "(k ?z)"), "does not fit"),
        ("a variable of two sorts", COPY, "GCR", first("(lemma (rule (k ?x) (s ?x)) (reducible))"), "two sorts"),
        ("sides of two sorts", COPY, "GCR", first("(lemma (rule e o) (reducible))"), "differ in sort"),
        ("an empty sort", COPY, "GCR", first(vacuous), ""),
        ("a sort of one term", COPY, "GCR", first("(lemma (rule ?x e) (split ?x (e (from e))))"), ""),
        ("says nothing of others", COPY, "GCR", first("(lemma (rule ?x e) (split ?x (e (from e))))
            (lemma (rule o (s o)) (from o (step -> e () (rule ?x e)) (step <- (s o) () (rule ?x e))))"), "differ in sort"),
    ]);
}

#[test]
fn peaks() {
    let kept = &format!("{KEPT} (rule (g ?x) ?x)");
    let peak = |steps: &str| {
        proof(kept, &format!("(peak (g (s ?y)) (s (g ?y)) (s ?y) (from (s (g ?y)) {steps}))"), "")
    };
    let hill =
        "(step <- (g (s ?y)) () (rule (g (s ?x)) (s (g ?x)))) (step -> (s ?y) () (rule (g ?x) ?x))";
    judge(
        "YES",
        &[
            ("a valley", COPY, "GCR", peak(HYPOTHESIS), ""),
            ("the peak itself", COPY, "GCR", peak(hill), "has a peak"),
            ("none", COPY, "GCR", proof(kept, "", ""), "is missing"),
        ],
    );
}

/// The readers refuse such a problem, and the checker does not rely on that.
#[test]
fn the_rules_are_well_sorted() {
    let mut problem = crate::Problem::parse(COPY).unwrap();
    let other_sort = problem.terms.signature().find("e").unwrap();
    problem.contents.systems_mut()[0][2].rhs = problem.terms.apply(other_sort, &[]);
    let text = format!(
        "(koblenz-certificate 1 (claim GCR YES) (symbols) (terms) (proof {}))",
        proof(KEPT, "", "")
    );
    assert!(crate::check(&problem, &text).unwrap_err().to_string().contains("differ in sort"));
}
