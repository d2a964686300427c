//! The settings of a run.

use std::num::NonZeroUsize;
use std::time::Duration;

use crate::engine::Cancellation;
use crate::present::Detail;
use crate::term::meter::Ticks;

/// How [`prove`](crate::prove) works. Start from [`Options::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The wall-clock time after which the answer is MAYBE. The default is 60 s.
    pub timeout: Option<Duration>,
    /// About how many bytes the methods may use together. The default is no limit.
    pub memory: Option<usize>,
    /// How many threads may be used. The default is one for each core that the process may run on.
    pub threads: Option<NonZeroUsize>,
    /// Answer MAYBE for every system that is not ground.
    pub ground_only: bool,
    /// If not empty, only these of [`methods`](crate::methods) run. Their subgoals may use any.
    pub methods: Vec<String>,
    /// Keep a certificate for [`Outcome::certificate`](crate::Outcome::certificate).
    pub certificate: bool,
    /// Give only answers that CPF 3 can express, and keep the document for [`Outcome::cpf`](crate::Outcome::cpf).
    pub cpf: bool,
    /// Give only answers whose certificate `koblenz-verify` covers.
    pub verifiable: bool,
    /// How much the explanation says.
    pub detail: Detail,
    /// Lets another thread end the run early.
    pub cancellation: Option<Cancellation>,
    /// A task drops out after a turn of so many ticks. Tests use this in place of a time limit.
    pub(crate) longest_turn: Ticks,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            timeout: Some(Duration::from_secs(60)),
            memory: None,
            threads: None,
            ground_only: false,
            methods: Vec::new(),
            certificate: false,
            cpf: false,
            verifiable: false,
            detail: Detail::Usual,
            cancellation: None,
            longest_turn: Ticks::MAX,
        }
    }
}

impl Options {
    pub(super) fn thread_count(&self) -> usize {
        self.threads
            .or_else(|| std::thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get)
    }
}
