//! Undoes the signal state that a batch inherits.
//!
//! A blocked or ignored signal stays so across `exec`. With SIGCHLD blocked, a supervisor would
//! not see its run end; with SIGCHLD ignored, the kernel would discard the exit status. And a
//! tool that inherited either state might miss its own alarm, or the request to stop.

use std::{mem, ptr};

use libc::{SIG_DFL, SIG_IGN, SIG_SETMASK, SIGCHLD, SIGPIPE, c_int};

/// The last real-time signal of Linux. A system with fewer refuses the others.
const LAST_SIGNAL: c_int = 64;

/// For the batch itself, before it starts a thread. What `nohup` ignores stays ignored.
pub(super) fn reset_for_batch() {
    stop_ignoring(SIGCHLD);
    unblock_all();
}

/// For a supervisor, so that every run starts alike. `Command` sees to SIGPIPE.
pub(super) fn reset_for_run() {
    (1..=LAST_SIGNAL).filter(|&signal| signal != SIGPIPE).for_each(stop_ignoring);
    unblock_all();
}

fn stop_ignoring(signal: c_int) {
    // SAFETY: the structure is valid when zeroed, and a null action only asks.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action);
        if action.sa_sigaction == SIG_IGN {
            libc::signal(signal, SIG_DFL);
        }
    }
}

fn unblock_all() {
    // SAFETY: the set is emptied before it is read.
    unsafe {
        let mut none: libc::sigset_t = mem::zeroed();
        libc::sigemptyset(&mut none);
        libc::pthread_sigmask(SIG_SETMASK, &none, ptr::null_mut());
    }
}
