//! The problems in `cops/` get the answers listed for them, with certificates that are accepted.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Duration;

use koblenz::{Format, Options, Problem, Property};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("cops")
}

/// Each file name, with the questions asked about it and their answers.
fn answers() -> Vec<(String, Vec<(Property, String)>)> {
    let text = fs::read_to_string(folder().join("answers.tsv")).unwrap();
    let mut rows = text.lines().map(|line| line.split('\t'));
    let properties: Vec<_> = rows.next().unwrap().skip(1).map(Property::from_name).collect();
    rows.map(|mut cells| {
        let name = cells.next().unwrap().to_owned();
        let asked = properties.iter().zip(cells).filter(|(_, answer)| *answer != "?");
        (name, asked.map(|(property, answer)| (property.unwrap(), answer.into())).collect())
    })
    .collect()
}

fn read(name: &str) -> Problem {
    Problem::read(File::open(folder().join(name)).unwrap()).unwrap()
}

#[test]
fn each_file_has_answers_and_the_format_of_its_name() {
    let names = fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().file_name());
    let mut files: BTreeSet<_> = names.map(|name| name.into_string().unwrap()).collect();
    for (name, questions) in answers() {
        assert!(files.remove(&name) && !questions.is_empty(), "{name}");
        let format = match name.rsplit('.').next() {
            Some("ari") => Format::Ari,
            Some("rules") => Format::Plain,
            _ => Format::Cops,
        };
        assert_eq!(read(&name).format(), format, "{name}");
    }
    assert_eq!(Vec::from_iter(files), ["README.md", "answers.tsv"]);
}

/// The certificate must also hold for the problem in the other format.
#[test]
fn each_answer_is_proved_and_certified() {
    let mut options = Options::default();
    options.certificate = true;
    // Far more than any example needs, so that a slow machine fails none.
    options.timeout = Some(Duration::from_secs(600));
    for (name, questions) in answers() {
        let problem = read(&name);
        let other = if problem.format() == Format::Ari { Format::Cops } else { Format::Ari };
        let converted = Problem::parse(&problem.convert(other).unwrap()).unwrap();
        for (property, answer) in questions {
            let outcome = koblenz::prove(&problem, property, &options).unwrap();
            assert_eq!(outcome.answer().to_string(), answer, "{property} of {name}");
            for problem in [&problem, &converted] {
                let claim = koblenz::check(problem, outcome.certificate().unwrap());
                let claim = claim.unwrap_or_else(|why| panic!("{property} of {name}: {why}"));
                assert_eq!(claim.to_string(), format!("{property} {answer}"), "{name}");
            }
        }
    }
}
