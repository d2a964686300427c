//! The `batch` command: which rows it writes, and what it compares them with.

mod checker;
mod resuming;
mod tools;

use crate::support::{CONFLUENT, FORKED, Folder, TWO_SYSTEMS};

fn problems() -> Folder {
    Folder::with(&[("p/yes.trs", CONFLUENT), ("p/no.trs", FORKED)])
}

#[test]
fn a_row_for_each_problem() {
    let folder = problems();
    folder.write("p/deep/two", TWO_SYSTEMS);
    folder.write("p/bad.ari", "(format TRS)\n(rule a");
    folder.write("p/rich.trs", "(RULES f(a) -> b) (STRATEGY INNERMOST)");
    folder.write("p/README.md", "# Problems");
    folder.write("p/.hidden.trs", FORKED);
    folder.shell("cd p; mkfifo pipe.trs; ln -s nowhere lost.trs; ln -s .. deep/up");
    let run = folder.run("batch ./p p/no.trs --jobs 3 --out p/r.csv");
    run.says(0, "CR by koblenz: 1 YES, 1 NO, 1 MAYBE, 3 ERROR").says(0, "p/README.md, p/deep/up");
    assert_eq!(run.stderr, "");
    assert_eq!(
        folder.columns("p/r.csv", &["file", "property", "answer", "class"]),
        [
            "p/bad.ari CR ERROR ",
            "p/deep/two COM NO ground",
            "p/lost.trs CR ERROR ",
            "p/no.trs CR NO ground",
            "p/pipe.trs CR ERROR ",
            "p/rich.trs CR MAYBE unsupported",
            "p/yes.trs CR YES ground",
        ]
    );
    for row in folder.rows("p/r.csv") {
        let answered = matches!(&*row["answer"], "YES" | "NO");
        assert_eq!((row["reason"].is_empty(), row["method"].is_empty()), (answered, !answered));
        assert!(row["file"] != "p/bad.ari" || row["reason"].contains("p/bad.ari:2:"), "{row:?}");
    }
}

#[test]
fn properties_and_classes_select_rows() {
    let folder = problems();
    folder.write("p/general.trs", "(VAR x) (RULES f(x) -> x)");
    folder.write("p/right.trs", "(VAR x) (RULES f(x) -> a)");
    folder.run("batch p --class Ground -p unc,cr -p CR --out g.csv").says(0, "2 problems of other");
    assert_eq!(
        folder.columns("g.csv", &["file", "property"]),
        ["p/no.trs CR", "p/no.trs UNC", "p/yes.trs CR", "p/yes.trs UNC"]
    );
    folder.run("batch p --class right-ground -t 1 --out r.csv").says(0, "1 row in");
    assert_eq!(folder.columns("r.csv", &["file"]), ["p/right.trs"]);
}

#[test]
fn shards_cover_each_problem_once_however_they_are_counted() {
    let folder = Folder::with(&["a", "b", "c", "d", "e"].map(|name| (name, FORKED)));
    let files = [0, 1, 2, 3].map(|shard| {
        folder.run(&format!("batch e d c b a --shard {shard}/3 --out {shard}.csv")).says(0, "");
        folder.columns(&format!("{shard}.csv"), &["file"]).concat()
    });
    assert_eq!(files, ["c", "ad", "be", "c"]);
    folder.run("batch a --shard 2/9 --out none.csv").says(0, "0 rows");
}

#[test]
fn cells_stay_text() {
    let names = ["=1+1", "-p", "@a", "007", "a,\"b\"", "line\nbreak", "check"];
    let folder = Folder::with(&names.map(|name| (name, FORKED)));
    folder.run("batch . --out r.csv").says(0, "7 answers");
    assert_eq!(
        folder.columns("r.csv", &["file"]),
        ["'-p", "'007", "'=1+1", "'@a", "a,\"b\"", "check", "line\\nbreak"]
    );
    folder.run("batch . --out r.csv").says(0, "7 rows reused");
}

#[test]
fn known_answers_as_spreadsheets_save_them() {
    let folder = problems();
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let tables: [Vec<u8>; 6] = [
        "file\tclass\tCR\tUNC\nyes.trs\tground\tYES\t?\nno.trs\tground\tNO\tNO\n".into(),
        "\u{feff}File;cr\r\n;\r\n\"p\\yes.trs\"; yes \r\nno.trs;FALSE\r\n".into(),
        "Our labels\n\nanswer,property,file\nYES,CR,old/yes.trs\nNO,cr,no.trs\nYES,UNC,no.trs"
            .into(),
        "problem,expected\ryes,YES\rno,NO\r".into(),
        "file,CR\np/yes.trs,YES\nq/yes.trs,NO\np/no.trs,NO\n".into(),
        utf16("\u{feff}file\tCR\r\nyes.trs\tYES\r\nno.trs\tNO\r\n"),
    ];
    for table in tables {
        folder.write("known", table);
        folder
            .run("batch p --expect known --out r.csv")
            .says(0, "2 compared with known ones, 0 conflicts");
    }
    folder.write("known", "file,CR\nno.trs,YES\n");
    let conflict = "CONFLICT p/no.trs: koblenz says CR NO, but YES is expected";
    folder.run("batch p --expect known --out r.csv").says(1, conflict).says(1, "2 rows reused");
}

#[test]
fn a_namesake_in_another_folder_is_not_compared() {
    let folder = Folder::with(&[("p/1", FORKED), ("q/1", CONFLUENT), ("known", "file,CR\np/1,NO")]);
    folder.run("batch p q --expect known --out r.csv").says(0, "1 compared");
}

#[test]
fn bad_tables_and_arguments_are_refused_before_any_run() {
    let folder = problems();
    for (table, cause) in [
        ("file,colour\nno.trs,red", "header"),
        ("file,CR\nother.trs,NO", "none of the problems"),
        ("file,CR\nno.trs,NO\nyes.trs,YSE", "line 3, column CR: found \"YSE\""),
        ("file,CR\nno.trs,NO\nno.trs,YES", "earlier line"),
        ("file,CR\n,NO", "the name of a problem"),
        ("file,CR\na/no.trs,NO\nb/no.trs,YES", "could each be"),
    ] {
        folder.write("known", table);
        folder.run("batch p --expect known --out r.csv").fails(cause);
    }
    folder.shell("mkdir empty");
    for (arguments, cause) in [
        ("p missing", "cannot read missing"),
        ("empty", "no problem files"),
        ("p --shard 4/3", "K/N"),
        ("p --shard 0/0", "K/N"),
        ("p --jobs 0", "from 1 up"),
        ("p --tool sh", "NAME=COMMAND"),
        ("p --tool koblenz=sh", "another name"),
        ("p --tool a=sh --tool a=true", "two tools"),
        ("p --tool a=./missing", "not an executable"),
    ] {
        folder.run(&format!("batch {arguments} --out r.csv")).fails(cause);
    }
    assert!(!folder.has("r.csv"));
}

#[test]
fn certificates_are_kept_and_checked() {
    let folder = Folder::with(&[("p/1", FORKED), ("q/1", CONFLUENT), ("out/.keep", "")]);
    let command = "batch p q --certify --out out/r.csv";
    folder.run(command).says(0, "2 answers, 2 certified");
    let rows = folder.rows("out/r.csv");
    for row in &rows {
        assert!(folder.read(&format!("out/{}", row["proof"])).starts_with(&row["answer"]));
        let check = folder.run(&format!("check {} out/{}", row["file"], row["certificate"]));
        check.says(0, &format!("{}\nCR {}", row["check"], row["answer"]));
    }
    std::fs::remove_file(folder.path("out").join(&rows[0]["certificate"])).unwrap();
    folder.run(command).says(0, "2 certified").says(0, "1 row reused");
}
