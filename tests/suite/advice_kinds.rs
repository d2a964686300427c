//! The commands on problems with conditions, a replacement map, a query or a theory.

use koblenz::advice::{self, Setback};
use koblenz::{Options, Problem};
use serde_json::json;

use crate::gate::object;
use crate::support::Folder;

const MAX: &str = include_str!("../../cops/conditional-max.rules");
const DISCOUNT: &str = include_str!("../../cops/conditional-discount.rules");
const FROZEN: &str = include_str!("../../cops/map-frozen.trs");
const LAZY: &str = include_str!("../../cops/map-lazy.ari");

fn typed(condition_type: &str, rules: &str) -> String {
    format!("(CONDITIONTYPE {condition_type}) (VAR x y) (RULES {rules})")
}

fn mapped(map: &str, rules: &str) -> String {
    format!("(VAR x y) (REPLACEMENT-MAP {map}) (RULES {rules})")
}

#[test]
fn each_pair_gets_its_fate() {
    let guarded = "f(x) -> g(x) | x == a  f(x) -> g(a)  b -> b";
    for (text, expected) in [
        (MAX.to_owned(), "infeasible"),
        (DISCOUNT.to_owned(), "clash"),
        // Only an oriented condition may serve as a step.
        (typed("ORIENTED", guarded), "joins"),
        (typed("JOIN", "f(x) -> x | x == g(a)  f(x) -> g(a)  a -> b"), "open"),
        (typed("ORIENTED", "a -> x | p(x) == t  p(b) -> t  p(c) -> t"), "clash"),
        // There is no overlap, but the step in x makes the condition false.
        (typed("ORIENTED", "f(x) -> c | x == a  a -> b"), "clash"),
        (mapped("(f)", "f(a) -> c  a -> b"), ""),
        (mapped("(f 1)", "f(a) -> c  a -> b"), "clash"),
        // Only a frozen step would join the ends.
        (mapped("(g)", "c -> g(a)  c -> g(b)  a -> b"), "clash"),
        (FROZEN.to_owned(), "clash"),
    ] {
        let pairs = advice::pairs(&Problem::parse(&text).unwrap(), &Options::default()).unwrap();
        let fate = |pair: &advice::Pair| match pair.is_infeasible {
            true => "infeasible".to_owned(),
            false => pair.status.to_string(),
        };
        assert_eq!(pairs.list().iter().map(fate).collect::<String>(), expected, "{text}");
        assert!(!pairs.text("file", true).contains("locally confluent"), "{text}");
    }
}

#[test]
fn pairs_show_conditions_and_exposed_variables() {
    let folder = Folder::with(&[("max", MAX), ("discount", DISCOUNT)]);
    folder.run("pairs --all max").says(0, "infeasible: max(").says(0, "max:7: max(x, y) -> x if");
    let pair = json!({
        "rules": [{"line": 3, "name": "members"}, {"line": 4, "name": "children"}],
        "peak": "price(x)", "ends": ["half", "free"], "status": "clash", "closing_rule": null,
        "conditions": ["member(x) == true", "child(x) == true"],
        "infeasible": false, "instance": "price(junior)",
    });
    assert_eq!(object(&folder.run("pairs --json discount"), 1)["pairs"], json!([pair]));
    let harmless = mapped("(g)", "f(x,y) -> h(g(x),y)  g(x) -> x");
    let notes = object(&folder.feed("pairs --json -", &harmless), 0)["notes"].to_string();
    assert!(notes.contains("Line 1 exposes x:"), "{notes}");
}

fn normalise(text: &str, term: &str) -> Result<advice::Normalisation, Setback> {
    let mut options = Options::default();
    options.timeout = None;
    advice::normalise(&Problem::parse(text).unwrap(), term, &options)
}

#[test]
fn normal_forms_respect_conditions_and_maps() {
    let test = "f(x) -> c | x == a  a -> b";
    for (text, term, normal_form, words) in [
        (MAX.to_owned(), "max(s(0), 0)", "s(0)", "since le(s(0), 0) -> false"),
        (MAX.to_owned(), "max(x, y)", "max(x, y)", "proved to fail"),
        (typed("ORIENTED", test), "f(b)", "f(b)", "proved to fail"),
        (typed("JOIN", test), "f(b)", "c", "since b <- a"),
        (typed("ORIENTED", "a -> b | a == b"), "a", "a", "proved to fail"),
        (FROZEN.to_owned(), "delay(now)", "quote(now)", "1 step"),
        (LAZY.to_owned(), "(tail zeros)", "(cons 0 zeros)", "3 steps"),
    ] {
        let found = normalise(&text, term).unwrap();
        assert!(found.normal_form == normal_form && found.explanation.contains(words), "{found:?}");
    }
}

#[test]
fn a_term_is_not_normal_because_no_step_is_found() {
    // The condition holds, but only after 2^40 steps.
    let counter = "a -> b | run(N) == done  run(0) -> done  run(s(x)) -> then(run(x),x)
        then(done,x) -> run(x)";
    let counter = counter.replace('N', &format!("{}0{}", "s(".repeat(40), ")".repeat(40)));
    for (text, words) in [
        (typed("ORIENTED", &counter), "neither met nor refuted"),
        (typed("ORIENTED", "a -> b | c == c  b -> a"), "closes a loop"),
    ] {
        let Err(Setback::GaveUp(why)) = normalise(&text, "a") else { panic!("{text}") };
        assert!(why.contains(words), "{why}");
    }
}

#[test]
fn info_convert_batch_and_report_take_each_kind() {
    let kinds = [
        ("all/1.rules", DISCOUNT, "conditional", "NO"),
        ("all/2.trs", FROZEN, "context-sensitive", "NO"),
        ("all/3.ari", include_str!("../../cops/query-parity.ari"), "infeasibility", "YES"),
        ("all/4.trs", include_str!("../../cops/theory-sum.trs"), "equational", "YES"),
    ];
    let folder = Folder::with(&kinds.map(|(file, text, ..)| (file, text)));
    for (file, _, class, answer) in kinds {
        folder.run(&format!("info {file}")).says(0, class);
        for format in ["ari", "cops"] {
            let converted = folder.run(&format!("convert --to {format} {file}"));
            folder.feed("-q", &converted.stdout).answers(answer);
        }
    }
    folder.run("batch all --certify --out results.csv").says(0, "");
    let expected = kinds.map(|(file, _, class, answer)| format!("{file} {class} {answer}"));
    assert_eq!(folder.columns("results.csv", &["file", "class", "answer"]), expected);
    folder.run("report results.csv --out page.html").says(0, "");
    let page = folder.read("page.html");
    assert!(page.contains("INF") && kinds.iter().all(|kind| page.contains(kind.0)), "{page}");
}
