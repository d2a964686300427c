//! The `batch` command: finds the problems, keeps the rows that still hold, and runs the rest.
//!
//! Nothing is parsed or proved in this process, so no problem can bring it down. It needs no
//! orderly end either: each row is on disk when it is known, and each run has a supervisor
//! that cleans up when the batch is gone.

mod expect;
mod files;
mod job;
mod journal;
mod plan;
mod process;
mod reply;
mod settings;
mod signals;
mod summary;
mod supervisor;
mod survey;
mod tool;

pub(super) use settings::Batch;

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use self::expect::Expectations;
use self::job::Runner;
use self::journal::Journal;
use self::plan::Plan;
use self::survey::Facts;
use super::console::{self, Failure};
use super::{Ending, watchdog};

/// Returns at once, unless a batch started this process as a supervisor or for a survey.
pub(super) fn serve_if_asked() -> Result<(), Failure> {
    supervisor::supervise_if_asked()?;
    survey::survey_if_asked()
}

pub(super) fn run(batch: &Batch) -> Ending {
    signals::reset_for_batch();
    let tools = tool::all(batch)?;
    let found = files::find(&batch.paths, &batch.out)?;
    let expectations = Expectations::read(batch.expect.as_deref(), &found.problems)?;
    let (mut journal, old_rows) = Journal::open(&batch.out)?;
    let runner = Runner::new(batch, &tools[0])?;
    stop_on_interrupt();

    let share = batch.shard.select(&found.problems);
    let recorded = Facts::recorded(&old_rows, &tools[0]);
    let problems =
        in_parallel("reading", &share, batch.jobs, |path| runner.survey(path, &recorded))?;
    let plan = Plan::new(batch, &problems, &tools, &expectations, old_rows);
    journal.rewrite(plan.others.iter().chain(&plan.done))?;

    let journal = Mutex::new(journal);
    let new_rows = in_parallel("proving", &plan.jobs, batch.jobs, |job| {
        let row = runner.run(job)?;
        log::info!("{} {} by {}: {}", row.file, row.property, row.tool, row.answer);
        journal.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).append(&row)?;
        Ok(row)
    })?;
    let (status, text) = summary::write(batch, &plan, new_rows, &found.skipped);
    console::finish(status, &[&text])
}

/// Does `work` for each item, on up to `threads` threads, until it fails. Keeps the order.
fn in_parallel<Item: Sync, Output: Send>(
    activity: &'static str,
    items: &[Item],
    threads: usize,
    work: impl Fn(&Item) -> Result<Output, Failure> + Sync,
) -> Result<Vec<Output>, Failure> {
    // The bar is drawn only on a terminal.
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {elapsed}");
    let bar = ProgressBar::new(items.len() as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_message(activity)
        .with_finish(ProgressFinish::AndClear);
    bar.tick();

    let next = AtomicUsize::new(0);
    let worker = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        let outputs = indices.map_while(|index| {
            let output = work(items.get(index)?).inspect_err(|_| next.store(items.len(), Relaxed));
            bar.inc(1);
            Some((index, output))
        });
        outputs.collect::<Vec<_>>()
    };
    let mut outputs = thread::scope(|scope| {
        let others: Vec<_> = (1..threads.min(items.len())).map(|_| scope.spawn(worker)).collect();
        let mut outputs = worker();
        outputs.extend(others.into_iter().flat_map(|other| other.join()).flatten());
        outputs
    });
    outputs.sort_by_key(|&(index, _)| index);
    outputs.into_iter().map(|(_, output)| output).collect()
}

/// A handler is needed in a container, whose first process ignores signals by default.
fn stop_on_interrupt() {
    let Ok(mut signals) = Signals::new([SIGINT, SIGTERM]) else { return };
    thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            console::note("\nInterrupted. The same command goes on from here.");
            watchdog::die_by(signal);
        }
    });
}
