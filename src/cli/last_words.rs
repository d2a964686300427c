//! What the watchdog writes when it ends a run. It is made ready beforehand, since
//! [`say`] runs in a signal handler or inside the allocator: it takes no lock and allocates nothing.

use std::ffi::c_int;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};

use serde_json::Value;

use super::console::{ERROR_STATUS, warnings};
use super::progress;

static INSTALLED: AtomicPtr<LastWords> = AtomicPtr::new(ptr::null_mut());

pub(super) struct LastWords {
    form: Form,
    status: i32,
}

enum Form {
    /// MAYBE, and on the next line the reason.
    Lines,
    /// MAYBE alone.
    Quiet,
    /// An object up to the inside of its last string, which is for the reason.
    Json(String),
}

impl LastWords {
    /// MAYBE, the reason unless `quiet`, and this exit status.
    pub(super) fn maybe(status: i32, quiet: bool) -> Self {
        Self { form: if quiet { Form::Quiet } else { Form::Lines }, status }
    }

    /// `object`, which has a key or more, with the reason as its `explanation`.
    pub(super) fn json(status: i32, object: &Value) -> Self {
        let mut opening = object.to_string();
        opening.pop();
        Self { form: Form::Json(opening + r#","explanation":""#), status }
    }

    /// Takes the place of any earlier words. Those are not freed, as a handler may be reading them.
    pub(super) fn install(self) {
        INSTALLED.store(Box::leak(Box::new(self)), SeqCst);
    }
}

/// Writes the installed words, or else ERROR, with `reason`. Gives the exit status.
pub(super) fn say(reason: &[&str]) -> i32 {
    const OUT: c_int = libc::STDOUT_FILENO;
    progress::clear();
    // SAFETY: the pointer is null or to a value that is never changed or freed.
    let Some(LastWords { form, status }) = (unsafe { INSTALLED.load(SeqCst).as_ref() }) else {
        write(OUT, "ERROR\n");
        reason.iter().chain(&["\n"]).for_each(|part| write(libc::STDERR_FILENO, part));
        return ERROR_STATUS;
    };
    match form {
        Form::Quiet => write(OUT, "MAYBE\n"),
        Form::Lines => {
            ["MAYBE\n"].iter().chain(reason).chain(&["\n"]).for_each(|it| write(OUT, it))
        }
        Form::Json(opening) => {
            write(OUT, opening);
            reason.iter().for_each(|part| escape(part, |piece| write(OUT, piece)));
            write(OUT, "\"}\n");
        }
    }
    write(libc::STDERR_FILENO, warnings());
    *status
}

/// Gives out `text` in pieces, as the inside of a JSON string. A control character becomes a blank.
fn escape(text: &str, mut out: impl FnMut(&str)) {
    let is_special = |letter: char| matches!(letter, '"' | '\\' | '\0'..' ');
    for piece in text.split_inclusive(is_special) {
        out(piece.trim_end_matches(is_special));
        match piece.chars().next_back().filter(|&last| is_special(last)) {
            Some('"') => out("\\\""),
            Some('\\') => out("\\\\"),
            Some(_) => out(" "),
            None => {}
        }
    }
}

/// Writes without a buffer or a lock.
pub(super) fn write(stream: c_int, text: &str) {
    // SAFETY: the pointer and length are those of a live string.
    unsafe { libc::write(stream, text.as_ptr().cast(), text.len()) };
}

#[cfg(test)]
mod tests {
    #[test]
    fn any_reason_stays_inside_its_string() {
        let mut json = String::from('"');
        super::escape("at \"a\\b\":\n\u{1}é", |piece| json += piece);
        assert_eq!(serde_json::from_str::<String>(&(json + "\"")).unwrap(), "at \"a\\b\":  é");
    }
}
