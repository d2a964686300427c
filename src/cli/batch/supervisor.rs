//! The process between a batch and one run, which sees to it that nothing outlives the run.
//!
//! It is this program under another name, with the arguments `SECONDS MEGABYTES PROGRAM ...`.
//! Its stdin is a socket to the batch. When that closes, the batch is gone, even by `kill -9`,
//! and the run is ended. Otherwise it reports there how the run went, as an [`Exit`].

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::{Duration, Instant};
use std::{ptr, thread};

use libc::{SIGHUP, SIGINT, SIGKILL, SIGTERM, c_int, pid_t};
use signal_hook::iterator::Signals;
use wait_timeout::ChildExt;

use super::process::{End, Exit};
use crate::cli::console::Failure;
use crate::cli::memory::MEGABYTE;

pub(super) const NAME: &str = "koblenz-supervisor";

/// The time between SIGTERM and SIGKILL.
const LAST_WORDS: Duration = Duration::from_millis(200);

static CANCELLED: AtomicBool = AtomicBool::new(false);

/// Returns at once, unless a batch started this process.
pub(super) fn supervise_if_asked() -> Result<(), Failure> {
    let mut words = std::env::args_os();
    if words.next().is_none_or(|name| name != NAME) {
        return Ok(());
    }
    super::signals::reset_for_run();
    let exit = supervise(words).map_err(|error| Failure::new(format!("cannot run it: {error}")))?;
    if let Ok(socket) = io::stdin().as_fd().try_clone_to_owned() {
        // If the batch is gone, nobody wants to know.
        let _ = File::from(socket).write_all(exit.to_string().as_bytes());
    }
    std::process::exit(0)
}

fn supervise(mut words: impl Iterator<Item = OsString>) -> io::Result<Exit> {
    let mut number = || words.next()?.to_str()?.parse::<f64>().ok();
    let (time, megabytes) = number().zip(number()).ok_or(io::ErrorKind::InvalidInput)?;
    let time = Duration::try_from_secs_f64(time).map_err(io::Error::other)?;
    let mut command = Command::new(words.next().ok_or(io::ErrorKind::InvalidInput)?);
    command.args(words).stdin(Stdio::null()).process_group(0);
    confine(&mut command, (megabytes as u64).saturating_mul(MEGABYTE as u64));

    let mut signals = Signals::new([SIGHUP, SIGINT, SIGTERM])?;
    let start = Instant::now();
    let mut child = command.spawn()?;
    let group = child.id() as pid_t;
    let cancel = move || {
        CANCELLED.store(true, SeqCst);
        signal(-group, SIGKILL);
    };
    thread::spawn(move || signals.forever().for_each(|_| cancel()));
    thread::spawn(move || {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        cancel()
    });

    let status = if time.is_zero() { child.wait().map(Some) } else { child.wait_timeout(time) };
    let seconds = start.elapsed().as_secs_f64();
    end_all(&mut child);
    let end = match status? {
        _ if CANCELLED.load(SeqCst) => End::Cancelled,
        None => End::Overdue,
        Some(status) => {
            status.code().map_or(End::Signal(status.signal().unwrap_or(0)), End::Status)
        }
    };
    Ok(Exit { end, seconds })
}

/// Limits the address space to `bytes`, unless that is 0, and ties the run to this process.
fn confine(command: &mut Command, bytes: u64) {
    // SAFETY: the calls take plain numbers or a live value, and are safe after a fork.
    unsafe {
        // Whatever the run leaves behind becomes our child, even from a session of its own.
        #[cfg(target_os = "linux")]
        libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1);
        command.pre_exec(move || {
            #[cfg(target_os = "linux")]
            libc::prctl(libc::PR_SET_PDEATHSIG, SIGKILL);
            if bytes > 0 {
                // This fails only if a lower limit is in force.
                let limit = libc::rlimit { rlim_cur: bytes as _, rlim_max: bytes as _ };
                libc::setrlimit(libc::RLIMIT_AS, &limit);
            }
            Ok(())
        });
    }
}

/// Ends the run and all its descendants, and waits until they are gone.
fn end_all(child: &mut Child) {
    let group = child.id() as pid_t;
    if matches!(child.try_wait(), Ok(None)) {
        signal(-group, SIGTERM);
        let _ = child.wait_timeout(LAST_WORDS);
    }
    signal(-group, SIGKILL);
    loop {
        // SAFETY: a null pointer asks for no status.
        match unsafe { libc::waitpid(-1, ptr::null_mut(), libc::WNOHANG) } {
            ..0 => return,
            0 => {
                children().for_each(|orphan| signal(orphan, SIGKILL));
                thread::sleep(Duration::from_millis(1));
            }
            _ => {}
        }
    }
}

fn children() -> impl Iterator<Item = pid_t> {
    fs::read_dir("/proc").into_iter().flatten().flatten().filter_map(|entry| {
        let id = entry.file_name().to_str()?.parse().ok()?;
        // The line is `ID (NAME) STATE PARENT ...`, and NAME may hold anything.
        let line = fs::read(entry.path().join("stat")).ok()?;
        let line = String::from_utf8_lossy(&line);
        let parent = line.rsplit_once(')')?.1.split_whitespace().nth(1)?;
        (parent.parse() == Ok(std::process::id())).then_some(id)
    })
}

/// Signals a process, or the group `-target`.
fn signal(target: pid_t, signal: c_int) {
    // SAFETY: the call takes plain numbers.
    unsafe { libc::kill(target, signal) };
}
