//! Certificates: each is checked, and its size and checking time are measured.

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::families::{Family, Group, PROPERTIES};
use crate::lab::{Case, Cost, Lab};
use crate::measure::{Run, largest};
use crate::report::Bound::AtMost;
use crate::report::{figure, row, table};

/// Ten times the input has numbers one digit longer, so linear growth is a little over 10.
const LINEAR: f64 = 13.0;

pub struct Certified {
    bytes: f64,
    pub proving: f64,
    /// The memory of the proof.
    pub megabytes: f64,
    pub checking: f64,
    /// The part of checking that goes to parsing the two files.
    parsing: f64,
}

pub fn run(lab: &mut Lab) -> Result<()> {
    let caption = "The largest figure over the four properties, in ARI. Growth is the factor in \
                   bytes from a tenth of the size. The last column sets the whole `koblenz check` \
                   against its parsing of the two files.";
    let columns =
        ["Family", "Size", "kB", "Growth", "Proving s", "Checking s", "Checking / parsing"];
    table("Certificates", caption, &columns);
    for (family, full) in lab.families(&[Group::Sparse, Group::Dense]) {
        let size = full / if family.group == Group::Sparse { 10 } else { 7 };
        let (tenth, whole) = (certify(lab, family, size / 10)?, certify(lab, family, size)?);
        let most = |figure: fn(&Certified) -> f64| largest(whole.iter().map(figure));
        let growth =
            largest(whole.iter().zip(&tenth).map(|(whole, tenth)| whole.bytes / tenth.bytes));
        let ratio = most(|it| it.checking / it.parsing);
        let figures = [
            most(|it| it.bytes / 1e3),
            growth,
            most(|it| it.proving),
            most(|it| it.checking),
            ratio,
        ];
        row(family.name, [size.to_string()].into_iter().chain(figures.map(figure)));
        if family.group == Group::Sparse {
            lab.targets.record(
                "Ten times the input: certificate factor",
                AtMost(LINEAR),
                growth,
                family.name,
            );
            lab.targets.record("Checking against parsing", AtMost(3.0), ratio, family.name);
        }
    }
    Ok(())
}

pub fn certify(lab: &mut Lab, family: &'static Family, size: usize) -> Result<Vec<Certified>> {
    let (case, path) = (Case::ari(family, size), lab.folder.path().join("certificate"));
    let mut all = Vec::new();
    for (index, holds) in family.level.answers().into_iter().enumerate() {
        let Cost { seconds: proving, megabytes } = lab.ask(case, index, Some(&path))?;
        if proving.is_infinite() {
            all.push(Certified {
                bytes: proving,
                proving,
                megabytes,
                checking: proving,
                parsing: 1.0,
            });
            continue;
        }
        let mut check = lab.koblenz();
        check.env("RUST_LOG", "info").arg("check").arg(lab.file(case)?).arg(&path);
        let run = lab.fastest(&mut check)?;
        let claim = format!("{} {}", PROPERTIES[index], if holds { "YES" } else { "NO" });
        let accepted = run.succeeded && run.stdout.lines().eq(["CERTIFIED", &claim]);
        ensure!(accepted, "{claim} of {} {size} is not certified:\n{}", family.name, run.stdout);
        all.push(Certified {
            bytes: fs::metadata(&path)?.len() as f64,
            proving,
            megabytes,
            checking: run.seconds,
            parsing: logged(&run, "read the problem in ")?
                + logged(&run, "read the certificate in ")?,
        });
    }
    Ok(all)
}

/// The seconds that follow these words in the log.
fn logged(run: &Run, words: &str) -> Result<f64> {
    let number = run.stderr.split_once(words).and_then(|(_, rest)| rest.split(' ').next());
    Ok(number.with_context(|| format!("the log lacks `{words}`"))?.parse()?)
}
