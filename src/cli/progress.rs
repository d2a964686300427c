//! A line on stderr that shows how a long search is going. Only a terminal gets it.
//!
//! Whoever writes the first line of output calls [`clear`] before, a signal handler too.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::{Duration, Instant};

use super::last_words::write;

/// The time between two lines. A run that is over sooner shows none.
const INTERVAL: Duration = Duration::from_millis(200);
/// A line that wrapped could not be erased.
const WIDTH: usize = 78;
const ERASE: &str = "\r\x1b[K";

static IS_SHOWN: AtomicBool = AtomicBool::new(false);

pub(super) struct Progress {
    start: Instant,
    /// When the next line is due. Never, if stderr is no terminal or has the log.
    due: Option<Instant>,
}

impl Progress {
    pub(super) fn since(start: Instant) -> Self {
        let is_wanted = io::stderr().is_terminal() && log::max_level() == log::LevelFilter::Off;
        Self { start, due: is_wanted.then(|| start + INTERVAL) }
    }

    /// Puts `news` in place of the last line, unless that is still fresh.
    pub(super) fn show(&mut self, news: &str) {
        if self.due.is_some_and(|due| Instant::now() >= due) {
            let line = format!("{:.1} s: {news}", self.start.elapsed().as_secs_f64());
            let line: String = line.chars().filter(|it| !it.is_control()).take(WIDTH).collect();
            IS_SHOWN.store(true, SeqCst);
            write(libc::STDERR_FILENO, &format!("{ERASE}{line}"));
            self.due = Some(Instant::now() + INTERVAL);
        }
    }
}

/// Erases the line, if there is one. It takes no lock and allocates nothing.
pub(super) fn clear() {
    if IS_SHOWN.swap(false, SeqCst) {
        write(libc::STDERR_FILENO, ERASE);
    }
}
