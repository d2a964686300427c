//! Explains a split into equations that run both ways and rules that terminate.

use super::explain_lemmas;
use crate::goal::Confluence;
use crate::present::{Present, Prose};
use crate::proof::closing::Closing;
use crate::proof::modulo::{Form, Reversible};

impl Present for Reversible {
    fn explain(&self, _goal: Confluence, prose: &mut Prose) {
        explain_lemmas(&self.lemmas, prose);
        prose.say("Let P be these equations, which the system can apply in both directions:");
        prose.list(&self.equations, |prose, equation| {
            let [left, right] = equation.sides().map(|side| prose.term(side));
            prose.display(format!("{left} <-> {right}"));
        });
        if self.terminating.is_empty() {
            return prose.say("They convert the sides of every rule, so every step can be undone.");
        }
        let shape = if self.form == Form::Linear { "linear" } else { "left-linear" };
        prose.say(format!("Let S be these {shape} rules:"));
        prose.display_rules(&self.terminating);
        if !self.removed.is_empty() {
            prose.say("S and P convert the sides of the other rules:");
            prose.list(&self.removed, Prose::display_conversion);
        }
        if self.form == Form::Relative {
            prose.say("S terminates modulo P.");
        } else if self.weak.is_empty() {
            prose.say("S terminates.");
        } else {
            prose.say("S terminates relative to these rules of P, which closings may use freely:");
            prose.display_rules(&self.weak);
        }
        self.termination.explain(prose);
        let (pairs, closed) = match self.form {
            Form::Linear => ("", "by S-steps and one P-step (Aoto, Toyama 2012)"),
            Form::Parallel => (
                ", and the parallel ones of P into S,",
                "by S-steps and one parallel P-step (Aoto, Toyama 2012)",
            ),
            Form::Relative => ("", "by S-steps modulo P (Huet 1980)"),
        };
        prose.say(format!("It suffices that the critical pairs of S with S and with P{pairs}"));
        prose.say(format!("are closed {closed}."));
        if self.closings.is_empty() {
            prose.say("There is no such pair whose sides differ.");
        }
        Closing::display_all(&self.closings, prose);
    }
}
