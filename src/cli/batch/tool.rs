//! The provers of a batch: Koblenz itself, and those of `--tool`.

use std::ffi::OsString;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use itertools::Itertools;
use koblenz::Property;

use super::Batch;
use crate::cli::console::Failure;
use crate::cli::results::{OWN_TOOL, digest, file_digest};

const FILE: &str = "{file}";

/// Another prover, as the user gave it.
#[derive(Clone)]
pub(super) struct Foreign {
    name: String,
    /// At least the program.
    words: Vec<String>,
}

pub(super) struct Tool {
    pub(super) name: String,
    pub(super) program: PathBuf,
    /// `None` for Koblenz.
    pub(super) foreign: Option<Foreign>,
    /// A digest of all that an answer depends on, besides the problem and the property.
    pub(super) settings: String,
}

/// Koblenz, then the others.
pub(super) fn all(batch: &Batch) -> Result<Vec<Tool>, Failure> {
    if let Some(name) = batch.tools.iter().map(|tool| &tool.name).duplicates().next() {
        return Err(Failure::new(format!("two tools are named {name:?}")));
    }
    let own = std::env::current_exe()
        .map_err(|error| Failure::new(format!("cannot find this program's own file: {error}")))?;
    let others = batch.tools.iter().map(|tool| Ok(Tool::new(tool.program()?, Some(tool), batch)));
    let mut own = Tool::new(own, None, batch);
    if let Some(checker) = checker(batch)? {
        let build = file_digest(&checker).unwrap_or_default();
        own.settings = digest(&format!("{} checked by {build}", own.settings));
    }
    [Ok(own)].into_iter().chain(others).collect()
}

/// The program of `--checker`.
pub(super) fn checker(batch: &Batch) -> Result<Option<PathBuf>, Failure> {
    batch.checker.as_ref().map(|word| executable("the checker", word)).transpose()
}

/// The file that a shell would run for `word`.
fn executable(role: &str, word: &str) -> Result<PathBuf, Failure> {
    let candidates = match word.contains('/') {
        true => vec![word.into()],
        false => std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
            .map(|folder| Path::new(".").join(folder).join(word))
            .collect(),
    };
    let is_executable = |path: &PathBuf| {
        path.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
    };
    candidates.into_iter().find(is_executable).ok_or_else(|| {
        Failure::new(format!("cannot run {role}: {word:?} is not an executable file"))
    })
}

impl Tool {
    fn new(program: PathBuf, foreign: Option<&Foreign>, batch: &Batch) -> Self {
        // A program may be executable and not readable.
        let build = file_digest(&program).unwrap_or_default();
        let command = foreign.map(|tool| shell_words::join(&tool.words)).unwrap_or_default();
        let (timeout, memory) = (batch.timeout.as_secs_f64(), batch.memory.unwrap_or(0));
        let settings = format!("{build} {timeout} {memory} {} {command}", batch.certifies());
        Self {
            name: foreign.map_or(OWN_TOOL, |tool| &tool.name).to_owned(),
            program,
            foreign: foreign.cloned(),
            settings: digest(&settings),
        }
    }
}

impl Foreign {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let shape = "expected NAME=COMMAND, such as 'other=./prover -t {timeout} {file}'";
        let (name, command) = text.split_once('=').ok_or(shape)?;
        let words = shell_words::split(command).map_err(|error| error.to_string())?;
        match name.trim() {
            OWN_TOOL => Err(format!("{OWN_TOOL} is always run; give this tool another name")),
            name if name.is_empty() || name.contains(char::is_control) || words.is_empty() => {
                Err(shape.into())
            }
            name => Ok(Self { name: name.into(), words }),
        }
    }

    fn program(&self) -> Result<PathBuf, Failure> {
        executable(&format!("the tool {}", self.name), &self.words[0])
    }

    /// What follows the program. The file comes last unless it has a place, and is never split.
    pub(super) fn arguments(
        &self,
        file: &Path,
        property: Property,
        time: Duration,
    ) -> Vec<OsString> {
        let filled = |piece: &str| {
            piece
                .replace("{property}", property.name())
                .replace("{timeout}", &time.as_secs_f64().to_string())
        };
        let words = &self.words[1..];
        let last = (!words.iter().any(|word| word.contains(FILE))).then_some(FILE);
        let word = |word: &str| {
            let pieces = word.split(FILE).map(|piece| OsString::from(filled(piece)));
            pieces.collect_vec().join(file.as_os_str())
        };
        words.iter().map(String::as_str).chain(last).map(word).collect()
    }
}
