//! Makes one row: runs a tool on a problem, reads its answer, and has the certificate checked.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::process::{End, Finished, Process};
use super::survey::{self, Facts, Problem};
use super::tool::{self, Tool};
use super::{Batch, files, reply};
use crate::cli::console::{Failure, shown};
use crate::cli::destination::folder_of;
use crate::cli::memory::{self, MEGABYTE};
use crate::cli::prove::{ANSWERED_BY, LOG_TARGET};
use crate::cli::results::{CERTIFIED, REJECTED, Reply, Row, UNCHECKED, digest, file_digest};

/// Koblenz keeps its own time limit, and is ended only if it overruns that by this much.
const OVERRUN: Duration = Duration::from_secs(2);
/// Classifying and checking get the time limit of the batch, but at least this.
const LEAST_SIDE_TIME: Duration = Duration::from_secs(60);
/// The exit status of the verified checker for a certificate that it does not cover.
const UNSUPPORTED: i32 = 3;

pub(super) struct Job<'a> {
    pub(super) problem: &'a Problem,
    pub(super) tool: &'a Tool,
    /// All that is known of the row before the run.
    pub(super) row: Row,
}

pub(super) struct Runner<'a> {
    batch: &'a Batch,
    koblenz: &'a Path,
    /// The verified checker, if it takes the place of `koblenz check`.
    checker: Option<PathBuf>,
    megabytes: usize,
}

impl<'a> Runner<'a> {
    pub(super) fn new(batch: &'a Batch, koblenz: &'a Tool) -> Result<Self, Failure> {
        if batch.certifies() {
            let folder = files::proof_folder(&batch.out);
            fs::create_dir_all(&folder).map_err(Failure::io("create", &folder))?;
        }
        let share = (memory::limit() / MEGABYTE / batch.jobs).max(64);
        let megabytes = batch.memory.unwrap_or(share);
        Ok(Self { batch, koblenz: &koblenz.program, checker: tool::checker(batch)?, megabytes })
    }

    /// `recorded` has the facts that are known already, by digest.
    pub(super) fn survey(
        &self,
        path: &Path,
        recorded: &HashMap<String, Facts>,
    ) -> Result<Problem, Failure> {
        let digest = file_digest(path).map_err(|error| format!("cannot read it: {error}"));
        let facts = match digest.as_ref().map(|digest| recorded.get(digest)) {
            Ok(Some(facts)) => facts.clone(),
            Ok(None) => Facts::parse(&self.side_run(survey::FLAG, &[&operand(path)])?.stdout),
            Err(_) => Facts::parse(""),
        };
        Ok(Problem { path: path.to_owned(), digest, facts })
    }

    pub(super) fn run(&self, job: &Job) -> Result<Row, Failure> {
        let (mut row, file) = (job.row.clone(), operand(&job.problem.path));
        if let Err(why) = &job.problem.digest {
            return Ok(Row { answer: Reply::Error, reason: why.clone(), ..row });
        }
        let certified = self.batch.certifies() && job.tool.foreign.is_none();
        let certificate = certified.then(|| self.kept_name(job, "cert"));
        let certificate_path = certificate.as_deref().map(|name| self.kept_path(name));
        let finished = self.start(job, &file, certificate_path.as_deref())?;
        (row.answer, row.reason) = reply::read(&finished);
        row.seconds = finished.exit.seconds;
        if row.answer.is_answer() && job.tool.foreign.is_none() {
            let method = finished.stderr.lines().find_map(|line| line.split_once(ANSWERED_BY));
            row.method = method.map(|(_, method)| method.to_owned()).unwrap_or_default();
        }
        if row.answer.is_answer() && self.batch.certifies() {
            row.proof = self.kept_name(job, "txt");
            let path = self.kept_path(&row.proof);
            fs::write(&path, &finished.stdout).map_err(Failure::io("write", &path))?;
            if let Some((name, path)) = certificate.zip(certificate_path) {
                row.certificate = name;
                self.check(job, &mut row, &file, &path)?;
            }
        }
        // If the file changed meanwhile, the row is about neither version.
        if file_digest(&file).ok().as_ref() != Some(&row.problem) {
            row.problem.clear();
        }
        Ok(row)
    }

    fn start(
        &self,
        job: &Job,
        file: &Path,
        certificate: Option<&Path>,
    ) -> Result<Finished, Failure> {
        let (time, property) = (self.batch.timeout, job.row.property);
        if let Some(tool) = &job.tool.foreign {
            let mut process =
                Process::new(self.koblenz, time, self.batch.memory, &job.tool.program);
            process.0.args(tool.arguments(file, property, time));
            return process.run();
        }
        let mut process = self.own(time + OVERRUN);
        process.0.env("RUST_LOG", format!("{LOG_TARGET}=info"));
        process.0.args(["--property", property.name(), "--memory", &self.megabytes.to_string()]);
        process.0.args(["--timeout", &time.as_secs_f64().to_string()]);
        if let Some(certificate) = certificate {
            process.0.arg("--certificate").arg(certificate);
        }
        process.0.args(self.checker.is_some().then_some("--verifiable"));
        process.0.args([OsStr::new("--"), file.as_os_str()]);
        process.run()
    }

    fn check(
        &self,
        job: &Job,
        row: &mut Row,
        file: &Path,
        certificate: &Path,
    ) -> Result<(), Failure> {
        let finished = match &self.checker {
            Some(checker) => self.verify(checker, &self.in_ari(job, file)?, certificate)?,
            None => self.side_run("check", &[file, certificate])?,
        };
        let claim = format!("{CERTIFIED}\n{} {}\n", row.property, row.answer);
        let (verdict, reason) = match finished.exit.end {
            End::Status(0) if finished.stdout == claim => (CERTIFIED, String::new()),
            End::Status(0 | 1) => (REJECTED, reply::one_line(&finished.stdout)),
            End::Status(UNSUPPORTED) => (UNCHECKED, reply::one_line(&finished.stdout)),
            _ => (UNCHECKED, reply::read(&finished).1),
        };
        (row.check, row.reason) = (verdict.into(), reason);
        Ok(())
    }

    /// The verified checker reads only ARI. A translation is kept beside the certificate.
    fn in_ari(&self, job: &Job, file: &Path) -> Result<PathBuf, Failure> {
        if file.extension().is_some_and(|ending| ending == "ari") {
            return Ok(file.to_owned());
        }
        let translation = self.side_run("convert", &[Path::new("--to=ari"), file])?.stdout;
        let path = self.kept_path(&self.kept_name(job, "ari"));
        fs::write(&path, translation).map_err(Failure::io("write", &path))?;
        Ok(path)
    }

    fn verify(&self, checker: &Path, file: &Path, certificate: &Path) -> Result<Finished, Failure> {
        let time = self.limited(self.batch.timeout.max(LEAST_SIDE_TIME));
        let mut process = Process::new(self.koblenz, time, None, checker);
        process.0.args([file, certificate]);
        process.run()
    }

    fn side_run(&self, command: &str, paths: &[&Path]) -> Result<Finished, Failure> {
        let mut process = self.own(self.batch.timeout.max(LEAST_SIDE_TIME));
        process.0.env_remove("RUST_LOG").arg(command).args(paths);
        process.run()
    }

    fn own(&self, time: Duration) -> Process {
        Process::new(self.koblenz, self.limited(time), None, self.koblenz)
    }

    /// `time`, if the batch has a time limit at all.
    fn limited(&self, time: Duration) -> Duration {
        if self.batch.timeout.is_zero() { Duration::ZERO } else { time }
    }

    /// The path of a kept file, from the folder of the results. The digest parts namesakes.
    fn kept_name(&self, job: &Job, ending: &str) -> String {
        let plain = |name: &str| -> String {
            let allowed = |letter: char| letter.is_ascii_alphanumeric() || "-.".contains(letter);
            name.chars().take(60).map(|letter| if allowed(letter) { letter } else { '_' }).collect()
        };
        let (row, place) = (&job.row, shown(&files::location(&job.problem.path)));
        let folder = files::proof_folder(&self.batch.out);
        format!(
            "{}/{}.{}.{}.{}.{ending}",
            folder.file_name().unwrap_or_default().display(),
            plain(&job.problem.path.file_name().unwrap_or_default().to_string_lossy()),
            row.property,
            plain(&row.tool),
            digest(&format!("{place}\n{}", row.tool)),
        )
    }

    fn kept_path(&self, name: &str) -> PathBuf {
        operand(&folder_of(&self.batch.out).join(name))
    }
}

/// A path that no program takes for an option or for stdin.
fn operand(path: &Path) -> PathBuf {
    match path.as_os_str().as_encoded_bytes().first() {
        Some(b'-' | b'+' | b'@') => Path::new(".").join(path),
        _ => path.to_owned(),
    }
}
