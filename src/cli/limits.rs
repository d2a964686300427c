//! `--timeout` and `--memory`, for each command that searches.

use std::time::{Duration, Instant};

use clap::Args;
use koblenz::Options;

use super::arguments::{positive, seconds};
use super::last_words::LastWords;
use super::{memory, watchdog};

#[derive(Args)]
pub(super) struct Limits {
    /// Answer MAYBE after this much wall-clock time; 0 for no limit
    #[arg(short, long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    #[arg(allow_negative_numbers = true)]
    timeout: Duration,
    /// Answer MAYBE instead of growing past this [default: from the cgroup or RAM]
    #[arg(long, value_name = "MB", value_parser = positive, allow_negative_numbers = true)]
    memory: Option<usize>,
}

impl Limits {
    /// From now on, a run that passes a limit or is stopped ends with `words`.
    /// Call it before reading any input. The time counts from `start`.
    pub(super) fn enforce(&self, start: Instant, words: LastWords) {
        words.install();
        watchdog::watch(self.deadline(start));
        self.memory.inspect(|&megabytes| memory::set_limit(megabytes));
    }

    /// What is left of the limits, so that the library can stop first and say more.
    pub(super) fn options(&self, start: Instant) -> Options {
        let mut options = self.modest_options(start);
        options.memory = Some(memory::limit());
        options
    }

    /// The same without the default limit on memory, which takes a moment to look up.
    pub(super) fn modest_options(&self, start: Instant) -> Options {
        let mut options = Options::default();
        options.memory = self.memory.map(|_| memory::limit());
        options.timeout =
            self.deadline(start).map(|end| end.saturating_duration_since(Instant::now()));
        options
    }

    fn deadline(&self, start: Instant) -> Option<Instant> {
        (!self.timeout.is_zero()).then(|| start + self.timeout)
    }
}
