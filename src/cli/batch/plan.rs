//! Sorts the work of a batch into what an earlier run has done and what is left.
//!
//! An old row is reused only if its problem and settings have the same digests as now.

use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;

use super::expect::Expectations;
use super::job::Job;
use super::survey::Problem;
use super::tool::Tool;
use super::{Batch, files};
use crate::cli::console::shown;
use crate::cli::destination::folder_of;
use crate::cli::results::{Reply, Row, UNCHECKED};
use crate::cli::watchdog::STOPPED;

#[derive(Default)]
pub(super) struct Plan<'a> {
    pub(super) jobs: Vec<Job<'a>>,
    /// Old rows that answer questions of this batch.
    pub(super) done: Vec<Row>,
    /// Old rows on questions that this batch does not ask. They stay in the file.
    pub(super) others: Vec<Row>,
    /// How many old rows no longer hold.
    pub(super) outdated: usize,
    /// How many problems `--class` left out.
    pub(super) left_out: usize,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        batch: &Batch,
        problems: &'a [Problem],
        tools: &'a [Tool],
        expectations: &Expectations,
        old_rows: Vec<Row>,
    ) -> Self {
        let mut plan = Self::default();
        let mut jobs = Vec::new();
        for problem in problems {
            let facts = &problem.facts;
            // A malformed file has no class, and gets its ERROR row.
            let named = batch.classes.iter().any(|name| name.eq_ignore_ascii_case(&facts.class));
            if !(named || batch.classes.is_empty() || facts.class.is_empty()) {
                plan.left_out += 1;
                continue;
            }
            let default = batch.properties.is_empty().then_some(&facts.default_property);
            for (&property, tool) in
                batch.properties.iter().unique().chain(default).cartesian_product(tools)
            {
                let row = Row {
                    tool: tool.name.clone(),
                    class: facts.class.clone(),
                    expected: expectations.of(&problem.path, property, facts.default_property),
                    timeout: batch.timeout.as_secs_f64().to_string(),
                    problem: problem.digest.clone().unwrap_or_default(),
                    settings: facts.settings_for(tool),
                    ..Row::new(shown(&problem.path), property, Reply::Maybe)
                };
                jobs.push(Job { problem, tool, row });
            }
        }
        plan.settle(batch, problems, jobs, old_rows);
        plan
    }

    fn settle(&mut self, batch: &Batch, problems: &[Problem], jobs: Vec<Job<'a>>, old: Vec<Row>) {
        let named: HashMap<_, _> = problems.iter().map(|each| (shown(&each.path), each)).collect();
        let placed: HashMap<_, _> =
            problems.iter().map(|each| (files::location(&each.path), each)).collect();
        let key = |row: &Row| (row.file.clone(), row.property, row.tool.clone());
        let asked: HashMap<_, _> =
            jobs.iter().enumerate().map(|(at, job)| (key(&job.row), at)).collect();
        let mut open = vec![true; jobs.len()];

        for mut row in old {
            // The earlier run may have spelled the path in another way.
            let elsewhere = || placed.get(&files::location(Path::new(&row.file)));
            let Some(problem) = named.get(&row.file).or_else(elsewhere) else {
                self.others.push(row);
                continue;
            };
            row.file = shown(&problem.path);
            let unchanged = problem.digest.as_ref() == Ok(&row.problem);
            match asked.get(&key(&row)).map(|&at| (at, &jobs[at].row)) {
                None if unchanged => self.others.push(row),
                Some((at, wanted))
                    if unchanged
                        && open[at]
                        && row.settings == wanted.settings
                        && is_whole(&row, batch) =>
                {
                    open[at] = false;
                    self.done.push(Row { expected: wanted.expected, ..row });
                }
                _ => self.outdated += 1,
            }
        }
        self.jobs =
            jobs.into_iter().zip(open).filter_map(|(job, open)| open.then_some(job)).collect();
    }
}

/// Whether the run was not cut short from outside, and what it kept is still there.
fn is_whole(row: &Row, batch: &Batch) -> bool {
    let present = |name: &String| name.is_empty() || folder_of(&batch.out).join(name).is_file();
    !row.reason.starts_with(STOPPED)
        && row.check != UNCHECKED
        && [&row.proof, &row.certificate].into_iter().all(present)
}
