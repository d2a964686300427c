//! The `report` command: scores, conflicts and links, and the page at work in a browser.

use crate::support::{CONFLUENT, FORKED, Folder, Run, installed, is_root};

/// Every later release must open this.
const SAMPLE: &str = include_str!("../data/results-1.csv");
const HEADER: &str = "file,property,answer,seconds,tool\n";

/// The page for these results files, with a blank for each run of tags.
fn words(files: &[&str]) -> String {
    let folder = Folder::with(&[]);
    files.iter().enumerate().for_each(|(at, text)| folder.write(&format!("{at}.csv"), text));
    let page = folder.shell("\"$KOBLENZ\" report *.csv --out -").says(0, "</html>").stdout.clone();
    let texts = page.split('<').filter_map(|piece| piece.split_once('>')).map(|(_, text)| text);
    texts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_in_order(text: &str, parts: &[&str]) {
    parts.iter().fold(text, |rest, part| {
        rest.split_once(part).unwrap_or_else(|| panic!("no {part:?} in {rest}")).1
    });
}

#[test]
fn conflicts_come_first_and_a_wrong_answer_disqualifies() {
    assert_in_order(
        &words(&[SAMPLE]),
        &[
            "8 runs of 2 tools on 4 problems. Time limit: 60 s.",
            "1 conflict 10.trs : other says CR YES, but koblenz has a certified NO.",
            "1 koblenz 2 1 1 1 0 2 1 3 60.0",
            "disqualified other 2 2 1 0 0 0 1 3 13.50",
            "problems answered",
            "UNC",
            "1 koblenz 0",
            "1 other 0",
            "=bad.trs UNC koblenz ERROR",
        ],
    );
}

#[test]
fn shards_are_merged_and_repeats_count_once() {
    let shards = ["a,CR,MAYBE,1,x\nb,CR,NO,1,x\n", "a,CR,YES,2,x\n", "b,CR,NO,4,x\n"];
    let shards = shards.map(|rows| HEADER.to_owned() + rows);
    let page = words(&shards.each_ref().map(String::as_str));
    assert_in_order(&page, &["2 runs", "same: 2 rows", "No conflicts", "1 x 2 1 1 0 0 0 2 2 6.00"]);

    let contradiction = words(&[&shards[0], &format!("{HEADER}b,CR,YES,1,x\n")]);
    assert_in_order(&contradiction, &["3 runs", "2 conflicts", "1 x 0"]);
    assert_in_order(&words(&[HEADER]), &["0 runs", "No conflicts"]);
}

/// A batch with a certified YES on `cops/2.ari` and a certified NO on `cops/3.ari`.
const BATCH: &str = "file,property,answer,seconds,tool,method,check,timeout,problem
cops/2.ari,CR,YES,1,koblenz,ground,CERTIFIED,10,h2
cops/3.ari,CR,NO,2,koblenz,ground,CERTIFIED,10,h3
";

#[test]
fn a_table_from_elsewhere_meets_the_batch_however_it_spells_a_path() {
    for name in ["cops/2.ari", "./cops/2.ari", "2.ari", "2", "/x/cops/2.ari", "C:\\all\\2.ari"] {
        let outside = format!("file,property,tool,answer,seconds\n{name},CR,other,NO,1\n");
        for tables in [[BATCH, &outside], [&outside, BATCH]] {
            let conflict = "1 conflict 2.ari : other says CR NO, but koblenz has a certified YES.";
            assert_in_order(&words(&tables), &["on 2 problems", conflict, "disqualified other"]);
        }
    }
}

#[test]
fn two_tables_from_elsewhere_meet_each_other() {
    let table = format!("{HEADER}2,CR,YES,1,a\nall/2.ari,CR,NO,1,b\n2.ari,CR,NO,1,c\n");
    assert_in_order(&words(&[&table]), &["on 1 problem.", "3 conflicts"]);
}

#[test]
fn two_batches_meet_if_the_contents_agree() {
    let elsewhere = BATCH.replace("cops/", "/home/cops/");
    assert_in_order(&words(&[BATCH, &elsewhere]), &["2 runs of 1 tool on 2 problems"]);
    let changed = elsewhere.replace(",h2", ",h4");
    assert_in_order(&words(&[BATCH, &changed]), &["3 runs of 1 tool on 3 problems"]);
}

#[test]
fn namesakes_are_kept_apart_and_an_ambiguous_name_is_reported() {
    let batch = BATCH.replace("cops/3", "old/2");
    let outside = |name: &str| format!("{HEADER}{name},CR,NO,1,other\n");
    let page = words(&[&batch, &outside("/x/old/2.ari")]);
    assert_in_order(&page, &["on 2 problems", "No conflicts", "cops/2.ari YES", "old/2.ari NO"]);
    let doubt = "whether 2.ari of other is cops/2.ari or old/2.ari, so it is not compared";
    assert_in_order(&words(&[&batch, &outside("2.ari")]), &["1 ambiguous name", doubt]);

    let both = format!("{HEADER}old/2.ari,CR,NO,1,other\ncops/2.ari,CR,YES,1,other\n");
    assert_in_order(&words(&[BATCH, &both]), &["on 3 problems", "No conflicts"]);
}

#[test]
fn a_yes_conflicts_with_a_no_on_a_weaker_property() {
    let rows = "2.ari,UNR,NO,1,a\n2.ari,SN,NO,1,b\n3.ari,UNC,YES,1,b\n3.ari,WCR,YES,1,b\n";
    let conflict = "1 conflict 2.ari : a says UNR NO, but koblenz has a certified CR YES.";
    assert_in_order(&words(&[BATCH, &format!("{HEADER}{rows}")]), &[conflict]);
}

#[test]
fn each_tool_has_its_own_time_limit() {
    let limited =
        |limit| format!("file,property,answer,seconds,tool,timeout\n2,CR,YES,1,x,{limit}");
    for (limit, sentence) in [
        ("10.0", "Time limit: 10 s."),
        ("60", "Time limits: 10 s for koblenz; 60 s for x."),
        ("0", "Time limits: 10 s for koblenz; none for x."),
        ("", "Time limits: 10 s for koblenz; not stated for x."),
    ] {
        assert_in_order(&words(&[BATCH, &limited(limit)]), &[sentence]);
    }
}

#[test]
fn a_grid_of_problems_by_tools_and_a_count_for_each_method() {
    assert_in_order(
        &words(&[BATCH, &format!("{HEADER}3.ari,CR,MAYBE,5,other\n")]),
        &[
            "2 problems by tool File koblenz other 2.ari YES 1.00 s 3.ari NO 2.00 s MAYBE 5.00 s",
            "1 method Tool Method Score YES NO Seconds koblenz ground 2 1 1 3.00",
        ],
    );
}

#[test]
fn a_row_links_to_its_problem_unless_that_has_changed() {
    let folder = Folder::with(&[("deep/er/p #1", FORKED), ("site/.keep", "")]);
    folder.run("batch deep --out r.csv").says(0, "1 answer");
    folder.run("report r.csv --out site/index.html").says(0, "");
    let link = "<a href=\"../deep/er/p%20%231\" title=\"deep/er/p #1\">p #1</a>";
    assert!(folder.read("site/index.html").contains(link));
    folder.write("deep/er/p #1", CONFLUENT);
    assert!(!folder.run("report r.csv --out -").says(0, ">p #1</span>").stdout.contains("href"));
}

#[test]
fn links_lead_from_the_page_to_the_proofs() {
    let folder = Folder::with(&[("p", FORKED), ("a #1/.keep", ""), ("site/.keep", "")]);
    folder.run("batch p --certify --out 'a #1/r.csv'").says(0, "1 certified");
    folder.run("report 'a #1/r.csv' --out site/index.html").says(0, "");
    let (page, row) = (folder.read("site/index.html"), &folder.rows("a #1/r.csv")[0]);
    for kind in ["proof", "certificate"] {
        assert!(page.contains(&format!("<a href=\"../a%20%231/{}\">{kind}</a>", row[kind])));
    }
    folder.shell("rm -r a*/r.proofs");
    assert!(
        !folder.run("report 'a #1/r.csv' --out -").says(0, "</html>").stdout.contains(".proofs")
    );
}

#[test]
fn bad_input_is_refused_and_results_are_not_overwritten() {
    let damaged = SAMPLE.replace("10.5000", "soon");
    let folder =
        Folder::with(&[("a", SAMPLE), ("b", SAMPLE), ("damaged", &damaged), ("p", FORKED)]);
    folder.run("report damaged --out page").fails("line 3, column seconds");
    folder.run("report p --out page").fails("header");
    folder.run("report a --out a").fails("not overwritten");
    folder.run("report a --out b").fails("not overwritten");
    assert!(!folder.has("page") && folder.read("a") == SAMPLE && folder.read("b") == SAMPLE);
}

#[test]
fn the_page_sorts_and_filters_in_a_browser() {
    if !installed("chromium") {
        return;
    }
    let hostile = format!("{HEADER}<img src=x></td>,GCR,YES,5,</script><script>x=1</script>\n");
    let folder = Folder::with(&[("a.csv", SAMPLE), ("b.csv", &hostile)]);
    let page = folder.run("report a.csv b.csv --out -").stdout;
    folder
        .write("page.html", format!("{page}<script>{}</script>", include_str!("../data/visit.js")));

    let mut chromium = folder.command("chromium");
    chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.args(["--disable-sync", "--dump-dom"]).args(is_root().then_some("--no-sandbox"));
    chromium.arg(format!("--user-data-dir={}", folder.path("profile").display()));
    let seen = Run::of(chromium.arg(folder.path("page.html")).spawn().unwrap());
    for observation in [
        "elements that load or run something: 2",
        "curves: 3",
        "grid: 9 10 11\n",
        "by file: 9 9 10 10 11 11\n",
        "by time: 0.0020 0.0030 0.7500 2.2500 10.5000 60.0100\n",
        "reversed: 60.0100 10.5000 2.2500 0.7500 0.0030 0.0020\n",
        "filtered: YES YES, 2 of 9\n",
    ] {
        seen.says(0, observation);
    }
}
