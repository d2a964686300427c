//! Ends a run that meets a limit, a stop signal or a fault, with a proper first line.
//!
//! Invariant: whoever moves `PHASE` away from `WORKING` writes the first line, and nobody else.
//!
//! There is no watching thread, which would cost as much as a small problem does. Timers
//! raise signals instead. So all that [`stop`] does is safe in a signal handler and inside the
//! allocator: it takes no lock and allocates nothing.

use std::ffi::{CString, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU8, Ordering::SeqCst};
use std::time::{Duration, Instant};
use std::{mem, ptr};

use super::console::ERROR_STATUS;
use super::last_words;

/// How the reason starts when another process ended the run.
pub(super) const STOPPED: &str = "The run was stopped by ";

/// The library gives a fuller MAYBE than we can, if it is given this long after its deadline.
const GRACE: Duration = Duration::from_millis(300);
/// The longest time that every system's timers can hold: three years.
const LONGEST: Duration = Duration::from_secs(100_000_000);

const WORKING: u8 = 0;
const ANSWERING: u8 = 1;
const STOPPING: u8 = 2;

static PHASE: AtomicU8 = AtomicU8::new(WORKING);
static DEADLINE: OnceLock<Instant> = OnceLock::new();
/// Files that must not outlive a run without an answer: two results and their drafts.
static FILES: [OnceLock<CString>; 4] = [const { OnceLock::new() }; 4];

/// Makes a panic or a crash, in any thread, end the run through [`stop`].
pub(super) fn catch_faults() {
    std::panic::set_hook(Box::new(|panic| {
        stop(&["An internal error occurred; please report it. Koblenz ", &panic.to_string()])
    }));
    handle(&[libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGABRT], on_crash);
    // Past `ulimit -f`, a write should fail like any other.
    handle(&[libc::SIGXFSZ], ignore);
}

/// From now on the deadline, or a signal to stop, ends the run with its last words.
pub(super) fn watch(deadline: Option<Instant>) {
    handle(&[libc::SIGTERM, libc::SIGALRM, libc::SIGXCPU, libc::SIGQUIT], on_stop_signal);
    if let Some(deadline) = deadline {
        DEADLINE.get_or_init(|| deadline);
        set_timer(libc::ITIMER_REAL, deadline.saturating_duration_since(Instant::now()) + GRACE);
    }
    // `ulimit -t` kills without warning, so stop a little earlier.
    let mut cpu = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: the pointer is to a live value.
    if unsafe { libc::getrlimit(libc::RLIMIT_CPU, &mut cpu) } == 0
        && cpu.rlim_cur != libc::RLIM_INFINITY
    {
        handle(&[libc::SIGPROF], on_stop_signal);
        set_timer(libc::ITIMER_PROF, Duration::from_secs(cpu.rlim_cur).saturating_sub(GRACE));
    }
}

/// Claims the first line for the caller. If another thread has it, the process is about to end.
pub(super) fn stand_down() {
    set_timer(libc::ITIMER_REAL, Duration::ZERO);
    if PHASE.compare_exchange(WORKING, ANSWERING, SeqCst, SeqCst) == Err(STOPPING) {
        await_exit();
    }
}

/// Ends the run at once for the given reason: with MAYBE for a question, or else with ERROR.
pub(super) fn stop(reason: &[&str]) -> ! {
    if try_stop(reason) == STOPPING {
        await_exit();
    }
    exit(ERROR_STATUS)
}

/// Returns only if someone else has the first line, and then tells the phase.
fn try_stop(reason: &[&str]) -> u8 {
    if let Err(phase) = PHASE.compare_exchange(WORKING, STOPPING, SeqCst, SeqCst) {
        return phase;
    }
    discard_files();
    exit(last_words::say(reason))
}

/// Has `path` removed if the run ends with MAYBE from here, with ERROR, or by Ctrl-C.
pub(super) fn discard_on_failure(path: &Path) {
    let free = FILES.iter().find(|slot| slot.get().is_none());
    if let (Some(slot), Ok(path)) = (free, CString::new(path.as_os_str().as_bytes())) {
        slot.get_or_init(|| path);
    }
    // SAFETY: the handler is async-signal-safe. A signal that was ignored stays so.
    unsafe {
        if libc::signal(libc::SIGINT, on_interrupt as *const () as usize) == libc::SIG_IGN {
            libc::signal(libc::SIGINT, libc::SIG_IGN);
        }
    }
}

pub(super) fn discard_files() {
    for path in FILES.iter().filter_map(OnceLock::get) {
        // SAFETY: the path is a C string that lives for good.
        unsafe { libc::unlink(path.as_ptr()) };
    }
}

/// Ends the process as `signal` would with no handler, so that a calling shell stops too.
pub(super) fn die_by(signal: c_int) -> ! {
    // SAFETY: both calls take plain numbers.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
    // The first process of a container is immune to its own signals.
    exit(128 + signal)
}

extern "C" fn on_stop_signal(signal: c_int) {
    let late = DEADLINE.get().is_some_and(|&deadline| Instant::now() >= deadline);
    let reason = match signal {
        libc::SIGALRM if late => ["The time limit was reached.", ""],
        libc::SIGPROF => ["The CPU time limit was reached.", ""],
        libc::SIGALRM => [STOPPED, "SIGALRM, the signal for a time limit."],
        libc::SIGXCPU => [STOPPED, "SIGXCPU, the signal for a CPU time limit."],
        libc::SIGQUIT => {
            [STOPPED, "SIGQUIT, which StarExec sends as the signal for a memory limit."]
        }
        _ => [STOPPED, "SIGTERM, the signal to terminate."],
    };
    try_stop(&reason);
    // An answer is being written. Let it finish, unless nobody reads it.
    handle(&[libc::SIGALRM], on_overdue);
    set_timer(libc::ITIMER_REAL, GRACE);
}

extern "C" fn on_overdue(_: c_int) {
    die_by(libc::SIGTERM)
}

extern "C" fn on_interrupt(signal: c_int) {
    if PHASE.load(SeqCst) == WORKING {
        discard_files();
    }
    die_by(signal)
}

extern "C" fn on_crash(_: c_int) {
    stop(&["Koblenz crashed. Unless memory for its stack ran out, please report this."])
}

extern "C" fn ignore(_: c_int) {}

fn handle(signals: &[c_int], handler: extern "C" fn(c_int)) {
    // SAFETY: both structures are valid when zeroed, and every handler here is async-signal-safe.
    unsafe {
        let (mut action, mut set): (libc::sigaction, libc::sigset_t) = mem::zeroed();
        action.sa_sigaction = handler as usize;
        action.sa_flags = libc::SA_RESTART | libc::SA_ONSTACK | libc::SA_NODEFER;
        for &signal in signals {
            libc::sigaction(signal, &action, ptr::null_mut());
            libc::sigaddset(&mut set, signal);
        }
        // The caller may have started us with these blocked.
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &set, ptr::null_mut());
    }
}

/// Raises the timer's signal once, after `delay`. Zero cancels it.
fn set_timer(timer: c_int, delay: Duration) {
    let time = |time: Duration| libc::timeval {
        tv_sec: time.as_secs() as _,
        tv_usec: time.subsec_micros() as _,
    };
    let value =
        libc::itimerval { it_interval: time(Duration::ZERO), it_value: time(delay.min(LONGEST)) };
    // SAFETY: the pointer is to a live value.
    unsafe { libc::setitimer(timer, &value, ptr::null_mut()) };
}

fn exit(status: c_int) -> ! {
    // SAFETY: `_exit` runs no code of ours.
    unsafe { libc::_exit(status) }
}

fn await_exit() -> ! {
    loop {
        std::thread::sleep(Duration::from_secs(1));
    }
}
