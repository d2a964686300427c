//! A terminating part S with a reversible part (after Aoto and Toyama 2012).
//!
//! Q is the equations in both directions, and W is S with the weak rules, a part of Q
//! relative to which S terminates. Each critical pair closes by forward W-steps, a
//! bridge of Q-steps, and backward W-steps. If one end of the pair comes from a Q-step,
//! the W-steps from that end, if there are any, start with an S-step.

use itertools::Itertools;

use super::Derived;
use crate::check::plain::{System, follows_from, is_overlay};
use crate::check::{Check, Checked, Checker, ensure};
use crate::goal::{Confluence, Termination};
use crate::proof::Verdict;
use crate::proof::closing::{Closing, Relation};
use crate::proof::modulo::{Form, Reversible};
use crate::proof::text::Word;
use crate::term::Rule;

/// Which step of a peak is by Q.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Equation {
    Neither,
    Left,
    Right,
}

struct Parts {
    form: Form,
    s: System,
    q: System,
    w: System,
}

impl Check for Reversible {
    fn check(&self, checker: &mut Checker, goal: Confluence) -> Checked<Verdict> {
        reversible(checker, goal.rules, self)?;
        Ok(Verdict::Yes)
    }
}

fn reversible(checker: &mut Checker, rules: &[Rule], step: &Reversible) -> Checked {
    let s = &step.terminating[..];
    let form = step.form;
    let q = step.equations.iter().flat_map(|&rule| [rule, rule.reversed()]).collect_vec();
    let both = [s, &q].concat();
    Derived::from(checker, rules, &step.lemmas)?.require(checker, &both)?;
    follows_from(checker, rules, &both, &step.removed)?;

    for &rule in s {
        let terms = &checker.terms;
        ensure!(
            rule.is_left_linear(terms) && (form != Form::Linear || rule.is_linear(terms)),
            "reversible: {} repeats a variable, which the {} form does not allow",
            terms.show_rule(rule),
            form.word()
        );
    }
    ensure!(includes(checker, &q, &step.weak)?, "reversible: a weak rule is no equation");
    ensure!(
        form != Form::Relative || includes(checker, &step.weak, &q)?,
        "reversible: in the relative form all equations are weak, in both directions"
    );
    checker.terminates(Termination::relative(s, &step.weak), &step.termination)?;

    let w = checker.system(&[s, &step.weak].concat())?;
    let parts = Parts { form, s: checker.system(s)?, q: checker.system(&q)?, w };
    let mut into_s = match form {
        Form::Parallel => checker.parallel_peaks(&q, s)?,
        Form::Linear | Form::Relative => checker.ordinary_peaks(&q, s)?,
    };
    // The overlays are among the peaks of S into Q.
    into_s.retain(|peak| !is_overlay(peak));
    for (peaks, equation) in [
        (checker.ordinary_peaks(s, s)?, Equation::Neither),
        (checker.ordinary_peaks(s, &q)?, Equation::Right),
        (into_s, Equation::Left),
    ] {
        for closing in checker.cover(&peaks, &step.closings)? {
            parts.close(checker, closing, equation)?;
        }
    }
    Ok(())
}

fn includes(checker: &mut Checker, all: &[Rule], some: &[Rule]) -> Checked<bool> {
    let all = checker.system(all)?;
    some.iter().try_fold(true, |so_far, &rule| Ok(so_far && checker.contains(&all, rule)?))
}

impl Parts {
    fn close(&self, checker: &mut Checker, closing: &Closing, equation: Equation) -> Checked {
        let [from_left, bridge, to_right] =
            checker.legs(closing, [Relation::Sequence, Relation::Parallel, Relation::Sequence])?;
        let from_right = to_right.reversed();
        checker.derivation(&self.w, &from_left)?;
        checker.derivation(&self.w, &from_right)?;
        checker.steps_within(&self.q, Relation::Parallel, &bridge)?;
        if self.form != Form::Parallel {
            ensure!(bridge.steps.len() <= 1, "reversible: a bridge has more than one step");
        } else if equation == Equation::Left {
            checker.variable_condition(&closing.peak, &bridge)?;
        }
        let first = match equation {
            Equation::Neither => None,
            Equation::Left => from_left.steps.first(),
            Equation::Right => from_right.steps.first(),
        };
        if let Some(step) = first {
            ensure!(
                checker.contains(&self.s, step.rule)?,
                "reversible: after the equation's step from {}, the first step is by a weak rule",
                checker.terms.show(closing.peak.source)
            );
        }
        Ok(())
    }
}
