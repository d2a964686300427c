//! The arguments of `batch`.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use koblenz::Property;

use super::tool::Foreign;
use crate::cli::arguments::{positive, property, seconds};
use crate::cli::require::Require;

const AFTER_HELP: &str = "\
The exit status is 0, or 1 if there is a conflict or --require is not met, or 2 if the batch
could not be run.
After an interruption, the same command goes on where it stopped.

Examples:
  koblenz batch cops --out results.csv
  koblenz batch cops -p CR -p UNC -t 10 --certify --expect cops/answers.tsv --out results.csv
  koblenz batch cops --tool 'other=./prover -t {timeout} {file}' --out both.csv
  koblenz batch cops --shard 3/8 --out part-3.csv";

/// As `info` prints them.
const CLASSES: [&str; 9] = [
    "ground",
    "right-ground",
    "general",
    "conditional",
    "context-sensitive",
    "infeasibility",
    "equational",
    "equations",
    "unsupported",
];

#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub(in crate::cli) struct Batch {
    /// Problems, and folders to search for them
    #[arg(required = true, value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    /// The table of results to write, or to continue
    #[arg(short, long, value_name = "FILE.csv")]
    pub(super) out: PathBuf,
    /// What to decide (repeatable) [default: CR; COM for two systems; INF for a query]
    #[arg(short, long = "property", value_name = "PROPERTY", value_parser = property())]
    #[arg(ignore_case = true, value_delimiter = ',')]
    pub(super) properties: Vec<Property>,
    /// The wall-clock time for each run; 0 for no limit
    #[arg(short, long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    #[arg(allow_negative_numbers = true)]
    pub(super) timeout: Duration,
    /// The memory for each run [default: an equal share for each job]
    #[arg(long, value_name = "MB", value_parser = positive, allow_negative_numbers = true)]
    pub(super) memory: Option<usize>,
    /// How many runs to have at a time; each may use every core
    #[arg(short, long, value_name = "N", default_value = "1", value_parser = positive)]
    #[arg(allow_negative_numbers = true)]
    pub(super) jobs: usize,
    /// Keep only the problems of this class, as `info` prints it (repeatable)
    #[arg(long = "class", value_name = "CLASS", ignore_case = true, value_delimiter = ',')]
    #[arg(value_parser = CLASSES)]
    pub(super) classes: Vec<String>,
    /// Compare with the known answers in this CSV or TSV file
    #[arg(long, value_name = "FILE")]
    pub(super) expect: Option<PathBuf>,
    #[command(flatten)]
    pub(super) require: Require,
    /// Keep each proof and certificate in a folder beside the results, and check each certificate
    #[arg(long)]
    pub(super) certify: bool,
    /// Like --certify, but search with --verifiable, and let this koblenz-verify check
    #[arg(long, value_name = "PROGRAM")]
    pub(super) checker: Option<String>,
    /// Run another prover too (repeatable); COMMAND may use {file}, {property} and {timeout}
    #[arg(long = "tool", value_name = "NAME=COMMAND", value_parser = Foreign::parse)]
    pub(super) tools: Vec<Foreign>,
    /// Run only part K of N; count K from 1 to N, or from 0 to N-1
    #[arg(long, value_name = "K/N", default_value = "1/1", value_parser = Shard::parse)]
    pub(super) shard: Shard,
}

impl Batch {
    pub(super) fn certifies(&self) -> bool {
        self.certify || self.checker.is_some()
    }
}

/// Every `count`th file. Shard 0 is shard `count`, so both ways of counting cover all files.
#[derive(Clone, Copy)]
pub(super) struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let shard = text.split_once('/').and_then(|(number, count)| {
            Some(Self { number: number.parse().ok()?, count: count.parse().ok()? })
        });
        shard
            .filter(|shard| shard.count > 0 && shard.number <= shard.count)
            .ok_or("expected K/N, such as 3/8, with K at most N, and N at least 1")
    }

    pub(super) fn select<Item>(self, items: &[Item]) -> Vec<&Item> {
        let first = self.number.checked_sub(1).unwrap_or(self.count - 1);
        items.iter().skip(first).step_by(self.count).collect()
    }
}
