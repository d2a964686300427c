use super::*;

fn labelled(labels: &str, closings: &str) -> String {
    format!("(labelled (labels {labels}) (closings {closings}))")
}

fn proof(tag: &str, first: &str, second: &str, last_field: &str) -> String {
    format!("({tag} (labellings (labellings (first {first}) (second {second}))) ({last_field}))")
}

/// `labels("ab2 cd0")` gives 2 to `a -> b` and 0 to `c -> d`.
fn labels(list: &str) -> String {
    let label = |it: &str| format!("(label {} (rule {} {}))", &it[2..], &it[..1], &it[1..2]);
    list.split_whitespace().map(label).collect()
}

#[test]
fn each_leg_has_its_bound() {
    let rules = "a -> b; g -> f; c -> g || a -> c; b -> d; d -> e; e -> f";
    let first = among("b<a>c", "sequence b>d, single d>e, sequence e>f, single f<g, sequence g<c");
    let second = among("c<a>b", "sequence c>g, single g>f, sequence f<e, single e<d, sequence d<b");
    let with = |r: &str, s: &str| {
        let (first, second) = (labelled(&labels(r), &first), labelled(&labels(s), &second));
        proof("rule-labelling", &first, &second, "duplicating")
    };
    let (r, s) = ("ab3 gf3 cg4", "ac5 bd2 de5 ef4");
    judge(&[
        ("all as large as can be", rules, with(r, s), ACCEPTED),
        ("with k above m", rules, with("ab5 gf5 cg2", "ac3 bd4 de3 ef4"), ACCEPTED),
        ("the first leg", rules, with(r, "ac5 bd3 de5 ef4"), "b -> d is too large"),
        ("the second leg", rules, with(r, "ac5 bd2 de6 ef4"), "d -> e is too large"),
        ("the third leg", rules, with(r, "ac5 bd2 de5 ef5"), "e -> f is too large"),
        ("the fourth leg", rules, with("ab3 gf4 cg4", s), "g -> f is too large"),
        ("the fifth leg", rules, with("ab3 gf3 cg5", s), "c -> g is too large"),
        ("the largest label", rules, with("ab4294967295 gf3 cg4", s), ACCEPTED),
        ("a rule with no label", rules, with("ab3 gf3", s), "has no label"),
        ("a rule with two", rules, with("ab3 gf3 cg4 cg9", s), "two labels"),
        (
            "a step of the other system",
            "a -> b; g -> f; c -> g; e -> f || a -> c; b -> d; d -> e",
            with(r, s),
            "not a rule",
        ),
        (
            "no closings for the second role",
            rules,
            with(r, s).replace(&second, ""),
            "none is listed",
        ),
        (
            "no second labelling",
            rules,
            proof("rule-labelling", &labelled(&labels(r), &first), "", "duplicating"),
            "has no labels",
        ),
    ]);
}

#[test]
fn facing_steps_are_single() {
    let rules = "a -> b; a -> c; b -> d; d -> c";
    let forward = among("b<a>c", "sequence, single b>d>c, sequence, single, sequence");
    let backward = among("c<a>b", "sequence, single, sequence, single c<d<b, sequence");
    let forward_low = among("b<a>c", "sequence b>d>c, single, sequence, single, sequence");
    let backward_low = among("c<a>b", "sequence, single, sequence, single, sequence c<d<b");
    let with = |one: &str, other: &str| {
        let first = labelled(&labels("ab1 ac1 bd0 dc0"), &format!("{one} {other}"));
        proof("rule-labelling", &first, "", "duplicating")
    };
    judge(&[
        ("lower steps may be many", rules, with(&forward_low, &backward_low), ACCEPTED),
        ("two facing forward", rules, with(&forward, &backward_low), "several steps"),
        ("two facing backward", rules, with(&forward_low, &backward), "several steps"),
    ]);
}

#[test]
fn duplicating_rules() {
    let (linear, rules) = (
        "a -> b; a -> c; d -> b; d -> c; f(x) -> g(x,a)",
        "a -> b; a -> c; d -> b; d -> c; b -> c; f(x) -> g(x,a)",
    );
    let duplicating = rules.replace("g(x,a)", "g(x,x)");
    let any =
        |peak, chain| among(peak, &format!("sequence, single, sequence {chain}, single, sequence"));
    let below = [any("b<d>c", "b>c"), any("c<d>b", "c<b")].concat();
    let valleys = [any("b<a>c", "b>c"), any("c<a>b", "c<b")].concat() + &below;
    let conversions = [any("b<a>c", "b<d>c"), any("c<a>b", "c<d>b")].concat() + &below;
    let all = labels("ab2 ac2 db1 dc1 bc0") + "(label 0 (rule (f ?x) (g ?x ?x)))";
    let with =
        |closings: &str, last: &str| proof("rule-labelling", &labelled(&all, closings), "", last);
    let problem = crate::testing::problem(&duplicating);
    let minute = std::time::Duration::from_secs(60);
    let outcome =
        crate::testing::ask(&problem, crate::Property::Cr, "duplicating-labelling", minute);
    let text = outcome.certificate().unwrap().trim_end();
    // The field without its parentheses, and those of the step, the proof and the certificate.
    let termination = &text[text.find("(duplicating").unwrap() + 1..text.len() - 4];
    let repeating = format!("{rules}; g(x,x) -> a");
    judge(&[
        ("conversions of linear rules", rules, with(&conversions, "duplicating"), ACCEPTED),
        ("must be real", linear, with(&conversions, "duplicating"), "not a rule"),
        ("valleys and termination", &duplicating, with(&valleys, termination), ACCEPTED),
        ("no termination", &duplicating, with(&valleys, "duplicating"), "never removed"),
        ("no valleys", &duplicating, with(&conversions, termination), "has a peak in it"),
        ("not left-linear", &repeating, with(&valleys, "duplicating"), "not left-linear"),
    ]);
}

#[test]
fn parallel_peaks() {
    let with = |[r, s]: [&str; 2], peak, leg| {
        let closing = format!(
            "(closing {peak} (leg sequence) (leg parallel) (leg sequence) {leg} (leg sequence))"
        );
        proof("parallel-labelling", &labelled(r, &closing), &labelled(s, ""), "base")
    };
    let beside = [
        "(label 0 (rule a b)) (label 0 (rule (g ?x) (f b ?x)))",
        "(label 0 (rule (f a ?x) (g ?x)))",
    ];
    let below = [
        "(label 0 (rule (a ?x) (b ?x))) (label 0 (rule (g ?x) (f (b ?x))))",
        "(label 0 (rule (f (a ?x)) (g ?x)))",
    ];
    judge(&[
        ("the variable lies below the redex", BELOW, with(below, BELOW_PEAK, BELOW_LEG), ACCEPTED),
        ("it lies beside it", BESIDE, with(beside, BESIDE_PEAK, BESIDE_LEG), "variable condition"),
    ]);
}

#[test]
fn bases() {
    let rules = "a -> b; a -> c; b -> c; c -> b";
    let closings = [among("b<a>c", "single b>c, sequence"), among("c<a>b", "single c>b, sequence")];
    let others = [among("b<a>c", "sequence, single b<c"), among("c<a>b", "sequence, single c<b")];
    let base = format!(
        "base (closed-pairs (criterion strongly-closed) (first {}) (second {}))",
        closings.concat(),
        others.concat()
    );
    let with = |first: &str, second: Option<&str>, base: &str| {
        let second = second.map_or(String::new(), |list| labelled(&labels(list), ""));
        proof("parallel-labelling", &labelled(&labels(first), ""), &second, base)
    };
    let (zeros, orthogonal) = ("ab0 ac0 bc0 cb0", "base (orthogonal (weakly false))");
    judge(&[
        ("the base takes care of its peaks", rules, with(zeros, None, &base), ACCEPTED),
        ("under two labellings", rules, with(zeros, Some(zeros), &base), ACCEPTED),
        ("with no base, none is exempt", rules, with(zeros, None, "base"), "none is listed"),
        ("one label above 0", rules, with("ab1 ac0 bc0 cb0", None, &base), "none is listed"),
        ("a base that is not confluent", rules, with("ab0 ac0 bc1 cb1", None, &base), "not a rule"),
        ("two bases", rules, with(zeros, Some("ab0 ac0 bc0 cb1"), &base), "different rules"),
        (
            "two systems have two bases",
            "a -> b || c -> d; c -> e",
            with("ab0", Some("cd0 ce0"), orthogonal),
            ACCEPTED,
        ),
        (
            "of which one may be empty",
            "a -> b || c -> d",
            with("ab1", Some("cd0"), "base (empty-system)"),
            ACCEPTED,
        ),
        (
            "which must commute",
            "a -> b || a -> c",
            with("ab0", Some("ac0"), orthogonal),
            "critical peak",
        ),
    ]);
}
