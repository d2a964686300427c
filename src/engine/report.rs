//! A method's own words on how far it has got, which a MAYBE repeats.

use super::{Context, Memo};

#[derive(Default)]
struct Report(Option<String>);

impl Context<'_> {
    /// Replaces the method's earlier report. Work on a subgoal is not reported.
    pub(crate) fn report(&mut self, sentences: String) {
        if self.depth == 0 {
            self.memo.table::<Report>().0 = Some(sentences);
        }
    }
}

impl Memo {
    pub(crate) fn take_report(&mut self) -> Option<String> {
        self.table::<Report>().0.take()
    }
}
