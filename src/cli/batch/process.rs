//! Runs one command under a supervisor, and collects what it printed and how it ended.

use std::ffi::OsStr;
use std::io::{self, Read};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fmt, thread};

use super::supervisor;
use crate::cli::console::Failure;

/// How much of each output stream is kept.
const OUTPUT_LIMIT: u64 = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Status(i32),
    Signal(i32),
    /// It was still running at the time limit.
    Overdue,
    /// The supervisor was told to stop.
    Cancelled,
    /// The supervisor did not report: it could not start the command, or was killed.
    Unknown,
}

/// A supervisor's report.
pub(super) struct Exit {
    pub(super) end: End,
    pub(super) seconds: f64,
}

pub(super) struct Finished {
    pub(super) exit: Exit,
    pub(super) stdout: String,
    pub(super) stderr: String,
}

/// A supervised run, to which the caller may add arguments and environment.
pub(super) struct Process(pub(super) Command);

impl Process {
    /// `koblenz` is this program. A `time` of zero is no limit; `megabytes` limits virtual size.
    pub(super) fn new(
        koblenz: &Path,
        time: Duration,
        megabytes: Option<usize>,
        program: impl AsRef<OsStr>,
    ) -> Self {
        let mut command = Command::new(koblenz);
        // In a group of its own, the supervisor outlives a signal to the group of the batch.
        command.arg0(supervisor::NAME).process_group(0);
        command.args([time.as_secs_f64().to_string(), megabytes.unwrap_or(0).to_string()]);
        command.arg(program).stdout(Stdio::piped()).stderr(Stdio::piped());
        Self(command)
    }

    /// Fails only if the machine cannot start a process.
    pub(super) fn run(self) -> Result<Finished, Failure> {
        self.try_run().map_err(|error| Failure::new(format!("cannot start a process: {error}")))
    }

    fn try_run(mut self) -> io::Result<Finished> {
        log::info!("starting {:?}", self.0.get_args().skip(2).collect::<Vec<_>>());
        let (ours, theirs) = UnixStream::pair()?;
        let mut supervisor = self.0.stdin(OwnedFd::from(theirs)).spawn()?;
        // The command holds the other end of the socket.
        drop(self);
        let (stdout, stderr) = (supervisor.stdout.take(), supervisor.stderr.take());
        let stderr = thread::Builder::new().spawn(|| stderr.map(drain).unwrap_or_default())?;
        let stdout = stdout.map(drain).unwrap_or_default();
        let exit = Exit::parse(&drain(ours)).unwrap_or(Exit { end: End::Unknown, seconds: 0.0 });
        supervisor.wait()?;
        Ok(Finished { exit, stdout, stderr: stderr.join().unwrap_or_default() })
    }
}

/// The start of a stream, which is read to its end so that the writer never blocks.
fn drain(mut stream: impl Read) -> String {
    let mut bytes = Vec::new();
    let _ = stream.by_ref().take(OUTPUT_LIMIT).read_to_end(&mut bytes);
    if io::copy(&mut stream, &mut io::sink()).is_ok_and(|more| more > 0) {
        bytes.extend(b"\n[cut off after 16 MiB]\n");
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

impl Exit {
    fn parse(report: &str) -> Option<Self> {
        let (seconds, end) = report.split_once(' ')?;
        let end = match end.split_once(' ') {
            Some(("status", status)) => End::Status(status.parse().ok()?),
            Some(("signal", signal)) => End::Signal(signal.parse().ok()?),
            None if end == "overdue" => End::Overdue,
            None if end == "cancelled" => End::Cancelled,
            _ => return None,
        };
        Some(Self { end, seconds: seconds.parse().ok()? })
    }
}

impl fmt::Display for Exit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} ", self.seconds)?;
        match self.end {
            End::Status(status) => write!(out, "status {status}"),
            End::Signal(signal) => write!(out, "signal {signal}"),
            End::Overdue => write!(out, "overdue"),
            End::Cancelled => write!(out, "cancelled"),
            End::Unknown => write!(out, "unknown"),
        }
    }
}
