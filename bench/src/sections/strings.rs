//! The systems of finite groups, beside the confluence test of libsemigroups.

use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use super::speed::yardstick;
use crate::families::{Family, Group, Level, groups};
use crate::lab::{Case, Lab};
use crate::measure;
use crate::report::Bound::{AtLeast, AtMost};
use crate::report::{figure, row, table};

const PEER: &str = include_str!("libsemigroups.py");
/// The peer's time is quadratic, so it gets no larger systems.
const PEER_SIZE: usize = 1_000;

pub fn run(lab: &mut Lab) -> Result<()> {
    let (y, sentence) = yardstick(lab)?;
    let probe = measure::once(python().args(["-c", "import libsemigroups_pybind11"]));
    let has_peer = probe.is_ok_and(|run| run.succeeded);
    let peer = match has_peer {
        true => "libsemigroups gets the rules in memory, and only `confluent()` is timed.",
        false => "libsemigroups was NOT run: Python cannot import `libsemigroups_pybind11`.",
    };
    let caption = format!("CR in ARI, with termination and the check. {peer} {sentence}");
    table(
        "Strings",
        &caption,
        &["Family", "Size", "Koblenz s", "MB", "libsemigroups s", "Times faster"],
    );
    for (family, full) in lab.families(&[Group::Strings]) {
        for size in [full / 100, full / 10, full].into_iter().filter(|&size| size >= 100) {
            let ours = lab.ask(Case::ari(family, size), 0, None)?;
            let is_compared = has_peer && size <= PEER_SIZE;
            let theirs = if is_compared { libsemigroups(lab, family, size)? } else { f64::NAN };
            let factor = theirs / ours.seconds;
            let figures = [ours.seconds, ours.megabytes, theirs, factor].map(figure);
            row(family.name, [size.to_string()].into_iter().chain(figures));
            if is_compared && size == PEER_SIZE && family.level == Level::Cr {
                let what = "Times faster than libsemigroups";
                lab.targets.record(what, AtLeast(3.0), factor, family.name);
            }
            lab.targets.record("Strings: time in Y", AtMost(5.0), ours.seconds / y, family.name);
        }
    }
    Ok(())
}

fn python() -> Command {
    Command::new(env::var_os("PYTHON").unwrap_or("python3".into()))
}

/// Its seconds, by its own clock. Another answer than the known one is an error.
fn libsemigroups(lab: &Lab, family: &Family, size: usize) -> Result<f64> {
    let (path, holds) = (lab.folder.path().join("words"), family.level == Level::Cr);
    let lines = groups::words(size, holds).into_iter().map(|[lhs, rhs]| format!("{lhs}>{rhs}\n"));
    fs::write(&path, lines.collect::<String>())?;
    let run = measure::once(python().args(["-c", PEER]).arg(&path))?;
    ensure!(run.succeeded, "libsemigroups failed: {}", run.stderr);
    let (answer, seconds) =
        run.stdout.trim().split_once(' ').context("libsemigroups said nothing")?;
    ensure!((answer == "True") == holds, "libsemigroups says {answer} of {} {size}", family.name);
    Ok(seconds.parse()?)
}
