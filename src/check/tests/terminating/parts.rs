use super::{DOWN, NEST, ORTHOGONAL, PEAK, TRIVIAL, by_path, joined, judge};

/// Removes `rules` by counting the symbol `f`.
fn by_count(f: &str, others: &str, rules: &str) -> String {
    let maps = format!("(map f ((* 1 (1 1)) {f} (* 1))) {others}");
    format!(
        "(termination (termination (removals (remove (order (interpretation 1 {maps})) (rules {rules})))))"
    )
}

#[test]
#[rustfmt::skip]
fn a_part_that_terminates_relative_to_the_rest() {
    let step = |tag: &str, subsystem: &str, termination: &str, joins: &str| {
        let more = if tag == "geser" { "" } else { "(infinite-joins)" };
        format!("({tag} (subsystem {subsystem}) {termination} (joins {joins}) {more} {ORTHOGONAL})")
    };
    let all = by_path("a b c d", "(rule a b) (rule a c) (rule b c)");
    let looping = "a -> b; a -> c; b -> c; d -> d";
    for tag in ["klein-hirokawa", "geser"] {
        for (caption, rules, proof, fault) in [
            ("valleys", looping, step(tag, "(rule d d)", &all, &joined()), ""),
            ("no joins", looping, step(tag, "(rule d d)", &all, ""), "none is listed"),
            ("no termination", looping, step(tag, "(rule d d)", TRIVIAL, &joined()), "never removed"),
            ("it is relative", "a -> b; b -> a", step(tag, "(rule b a)", &by_path("a b", "(rule a b)"), ""), "may increase"),
            ("a foreign rule", "a -> b", step(tag, "(rule b a)", TRIVIAL, ""), "not a rule of the"),
            ("no confluence", "a -> b; a -> c", step(tag, "(rule a b) (rule a c)", TRIVIAL, ""), "orthogonal"),
        ] {
            judge(caption, rules, &proof, fault);
        }
    }

    let others = "(map g ((* 1 (1 1)))) (map a ()) (map b ()) (map c ())";
    let binary = |tag: &str, subsystem: &str, rules: &str| step(tag, subsystem, &by_count("(* 1 (2 1))", others, rules), "");
    let (same, grow) = ("(rule (f ?x ?x) a)", "(rule c (g c))");
    let apart = |second: &str| binary("klein-hirokawa", grow, &format!("{same} (rule {second} b)"));
    let with = |proof: String, valleys: &str| proof.replace("(infinite-joins", &format!("(infinite-joins {valleys}"));
    let (huet, a_to_b) = ("f(x,x) -> a; f(x,g(x)) -> b; c -> g(c); a -> b", "(step -> b () (rule a b))");
    let closed = binary("klein-hirokawa", grow, &format!("{same} (rule (f ?x (g ?x)) b) (rule a b)"))
        .replace("(2 1)) (* 1)", "(2 1)) (* 2)").replace("(map a ())", "(map a ((* 1)))");
    let both = format!("(from a {a_to_b}) (from b (step <- a () (rule a b)))");
    let first = binary("klein-hirokawa", grow, "(rule (f ?x ?x) ?x) (rule (f ?x (g ?x)) ?x)")
        .replace("(map a ()) (map b ())", "");
    let long = "(rule (f ?x ?x a a) a) (rule (f ?x (g ?x) a a) a)";
    let (f_a, a_b) = ("(rule (f a) c)", "(rule a b)");
    for (caption, rules, proof, fault) in [
        ("a clash through a variable", "f(x,x) -> a; f(a,b) -> b; c -> g(c)", apart("(f a b)"), ""),
        ("a deeper one", "f(x,x) -> a; f(g(a),g(b)) -> b; c -> g(c)", apart("(f (g a) (g b))"), ""),
        ("an infinite overlap", "f(x,x) -> a; f(x,g(x)) -> b; c -> g(c)", apart("(f ?x (g ?x))"), "infinite"),
        ("it is joined", huet, with(closed.clone(), &both), ""),
        ("in one order only", huet, with(closed.clone(), &format!("(from a {a_to_b})")), "infinite"),
        ("by a false step", huet, with(closed, &both.replace("(rule a b)", "(rule a c)")), "may be used"),
        ("equal parts beside it", "f(x,x,a,a) -> a; f(x,g(x),a,a) -> a", with(step("klein-hirokawa", "", &by_path("f g a", long), ""), "(from a)"), ""),
        ("equated variables", "f(x,x) -> x; f(x,g(x)) -> x; c -> g(c)", with(first, "(from ?y)"), ""),
        ("S overlaps T", "f(a) -> c; a -> b", step("klein-hirokawa", a_b, &by_path("f a b c", f_a), ""), "a overlaps a"),
        ("T overlaps S", "f(a) -> c; a -> b", step("klein-hirokawa", f_a, &by_path("f a b c", a_b), ""), "a overlaps a"),
        ("only if made linear", "f(x,x) -> a; f(a,b) -> g(c)", binary("klein-hirokawa", "(rule (f a b) (g c))", same), "made different"),
        ("a repeated variable", "f(x,x) -> a; c -> g(c); b -> b", binary("geser", grow, same), "not left-linear"),
    ] {
        judge(caption, rules, &proof, fault);
    }

    let (fb_c, through) = ("(rule (f b) c)", "(step -> (g b) () (rule (f b) (g b))) (step -> c () (rule (g b) c))");
    let nest = |subsystem: &str, rules: &str, steps: &str| {
        let joins = if steps.is_empty() { String::new() } else { format!("(closing {PEAK} (leg sequence {steps}))") };
        step("geser", subsystem, &by_path("f a b c", rules), &joins)
    };
    let longer = |subsystem: &str, rules: &str| nest(subsystem, rules, through).replace("(rank c 0", "(rank g 1 left) (rank c 0");
    let (detour, fb_gb, gb_c) = ("f(a) -> c; a -> b; f(b) -> g(b); g(b) -> c", "(rule (f b) (g b))", "(rule (g b) c)");
    let mirrored = {
        let back = "(step <- d () (rule d (f b))) (step <- c () (rule c d))";
        let termination = by_path("a c d f b", "(rule a b) (rule d (f b))");
        step("geser", "(rule (f a) c) (rule c d)", &termination, &format!("(closing {PEAK} (leg sequence {back}))"))
    };
    for (caption, rules, proof, fault) in [
        ("a T-step first", NEST, nest(a_b, &format!("{f_a} {fb_c}"), DOWN), ""),
        ("S-steps only", NEST, nest(&format!("{a_b} {fb_c}"), f_a, DOWN), ""),
        ("T, then S", detour, longer(&format!("{a_b} {gb_c}"), &format!("{f_a} {fb_gb}")), ""),
        ("S, then T", detour, longer(&format!("{a_b} {fb_gb}"), &format!("{f_a} {gb_c}")), "before one of"),
        ("no join of S in T", NEST, nest(a_b, &format!("{f_a} {fb_c}"), ""), "none is listed"),
        ("no join of T in S", NEST, nest(f_a, &format!("{a_b} {fb_c}"), ""), "none is listed"),
        ("T in S", detour, longer(&format!("{f_a} {fb_gb}"), &format!("{a_b} {gb_c}")), ""),
        ("T in S; S, then T", "f(a) -> c; a -> b; c -> d; d -> f(b)", mirrored, "before one of"),
    ] {
        judge(caption, rules, &proof, fault);
    }
}
