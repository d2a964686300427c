//! The state of a check: its terms, and the work that it may still do.

use super::{Cause, Rejection};
use crate::term::Terms;

pub(super) type Checked<T = ()> = Result<T, Rejection>;

/// Refuses the certificate. The message starts with the kind of step that fails.
macro_rules! refuse {
    ($($message:tt)+) => {
        return Err($crate::check::Cause::InvalidStep.said(format_args!($($message)+)))
    };
}

macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        match $condition {
            true => {}
            #[cfg(test)]
            false if $crate::check::checker::is_waived(&format!($($message)+)) => {}
            false => $crate::check::refuse!($($message)+),
        }
    };
}

pub(super) use {ensure, refuse};

#[cfg(test)]
thread_local! {
    /// Parts of the messages that `ensure!` lets pass, so a test can show that only those fail.
    pub(super) static WAIVED: std::cell::RefCell<Vec<&'static str>> = Default::default();
}

#[cfg(test)]
pub(super) fn is_waived(message: &str) -> bool {
    WAIVED.with_borrow(|parts| parts.iter().any(|part| message.contains(part)))
}

/// A short certificate can describe huge terms and sets, so work is rationed:
/// this much, and `WORK_PER_ITEM` for each byte of the input and each term of the problem.
const WORK: usize = 300_000_000;
const WORK_PER_ITEM: usize = 1_000;
/// Likewise for the number of terms that a check may build.
const TERMS: usize = 20_000_000;
/// The work between two looks at the clock.
const BETWEEN_LOOKS: usize = 1 << 18;

/// Tells a check that its result is no longer wanted.
pub(crate) type Interrupt = Box<dyn Fn() -> bool>;

pub(super) struct Checker {
    pub(super) terms: Terms,
    work: usize,
    max_terms: usize,
    pub(super) interrupt: Option<Interrupt>,
    since_look: usize,
}

impl Checker {
    pub(super) fn new(terms: Terms, input_bytes: usize) -> Self {
        let items = input_bytes + terms.len();
        Self {
            terms,
            work: items.saturating_mul(WORK_PER_ITEM).saturating_add(WORK),
            max_terms: TERMS + 4 * items,
            interrupt: None,
            since_look: 0,
        }
    }

    /// The work that may still be done.
    pub(super) fn work_left(&self) -> usize {
        self.work
    }

    /// Pays for about `steps` simple operations. Every loop that a certificate can prolong calls this.
    pub(super) fn spend(&mut self, steps: usize) -> Checked {
        self.work = self.work.saturating_sub(steps);
        if self.work == 0 || self.terms.len() >= self.max_terms {
            let message = "checking takes too much work for a certificate of this size";
            return Err(Cause::TooMuchWork.said(message));
        }
        self.since_look += steps;
        if self.since_look >= BETWEEN_LOOKS {
            self.since_look = 0;
            if self.interrupt.as_ref().is_some_and(|is_due| is_due()) {
                return Err(Cause::Interrupted.said("the check was interrupted"));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::{BETWEEN_LOOKS, Cause, Checker, Terms, WORK, WORK_PER_ITEM};
    use crate::term::Variable;

    #[test]
    fn work_is_rationed_by_the_size_of_the_certificate() {
        let mut checker = Checker::new(Terms::default(), 5);
        assert!(checker.spend(WORK + 5 * WORK_PER_ITEM - 1).is_ok());
        assert!(checker.spend(1).is_err());
    }

    #[test]
    fn an_interrupt_is_seen_once_some_work_is_done() {
        let mut checker = Checker::new(Terms::default(), 0);
        checker.interrupt = Some(Box::new(|| false));
        assert!(checker.spend(BETWEEN_LOOKS).is_ok());
        checker.interrupt = Some(Box::new(|| true));
        assert!(checker.spend(BETWEEN_LOOKS - 1).is_ok());
        assert_eq!(checker.spend(1).unwrap_err().cause(), Cause::Interrupted);
        assert_eq!(checker.spend(usize::MAX).unwrap_err().cause(), Cause::TooMuchWork);
    }

    #[test]
    fn terms_are_rationed_too() {
        let mut checker = Checker { max_terms: 1, ..Checker::new(Terms::default(), 0) };
        assert!(checker.spend(1).is_ok());
        checker.terms.variable(Variable::new(0));
        assert!(checker.spend(1).is_err());
    }
}
