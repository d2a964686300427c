//! Shows the labels of the rules and the decreasing diagram of each peak. Also writes their CPF.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Cpf, Inexpressible, Present, Prose, Written};
use crate::goal::Commutation;
use crate::proof::Direction;
use crate::proof::closing::{Closing, CriticalPeak};
use crate::proof::labelling::{Labelled, Labellings, ParallelLabelling, RuleLabelling};
use crate::term::Rule;

impl Labelled {
    fn table(&self) -> FxHashMap<Rule, u32> {
        self.labels.iter().map(|it| (it.rule, it.label)).collect()
    }

    fn display_labels(&self, prose: &mut Prose) {
        prose.list(self.labels.iter().sorted_by_key(|it| it.label), |prose, it| {
            let rule = prose.rule(it.rule);
            prose.display(format!("{}: {rule}", it.label));
        });
    }

    fn cpf_labels(&self, cpf: &mut Cpf) -> Written {
        cpf.each("ruleLabelingFunction", &self.labels, |cpf, it| {
            cpf.element("ruleLabelingFunctionEntry", |cpf| {
                cpf.rule(it.rule)?;
                cpf.text("label", it.label)
            })
        })
    }

    /// For parallel peaks. `other` labels the right step of each.
    fn cpf_closings(&self, other: &Labelled, cpf: &mut Cpf) -> Written {
        let (left, right) = (self.table(), other.table());
        Closing::cpf_with_positions(&self.closings, cpf, |peak: &CriticalPeak| {
            let largest = peak.redexes.iter().filter_map(|redex| left.get(&redex.rule)).max();
            Some([*largest?, *right.get(&peak.single.rule)?])
        })
    }
}

impl Labellings {
    /// Shows the labels, says which `peaks` are decreasing, and shows their diagrams.
    fn explain(
        &self,
        goal: Commutation,
        peaks: &str,
        [forward, backward]: [&str; 2],
        prose: &mut Prose,
    ) {
        let names = match goal.is_confluence() {
            true => ["the first labelling", "the second labelling"],
            false => ["the first system", "the second system"],
        };
        match &self.second {
            None => {
                prose.say("Label the rules:");
                self.first.display_labels(prose);
            }
            Some(_) => {
                for (name, side) in names.iter().zip(self.both()) {
                    prose.say(format!("The labels in {name}:"));
                    side.display_labels(prose);
                }
            }
        }
        prose.say(format!("It is enough that each {peaks} is decreasing."));
        prose.say("Say its step to t has the label k, and its step to u the label m. Then t and u must be");
        prose.say(
            "connected with one more use of each of the two labels, and otherwise by smaller ones:",
        );
        prose.display(format!(
            "t <->*[<k] . {forward}[<=m] . <->*[<k or <m] . {backward}[<=k] . <->*[<m] u"
        ));
        if self.second.is_some() {
            prose.say("A step <- counts as the step to t does, and a step -> as the step to u.");
        }
        for (name, side) in names.iter().zip(std::iter::once(&self.first).chain(&self.second)) {
            if !side.closings.is_empty() {
                prose.say(match self.second {
                    None => "These are the peaks with different ends:".into(),
                    Some(_) => format!("These peaks have their left step in {name}:"),
                });
                Closing::display_all(&side.closings, prose);
            }
        }
    }
}

impl Present for RuleLabelling {
    fn explain(&self, goal: Commutation, prose: &mut Prose) {
        prose.say(match self.duplicating {
            None => "The rules are linear, and rule labelling applies (van Oostrom 2008).",
            Some(_) => "The rules are left-linear, and rule labelling applies (Zankl, Felgenhauer, Middeldorp 2015).",
        });
        self.labellings.explain(goal, "critical peak t <- s -> u", ["->=", "=<-"], prose);
        if let Some(termination) = &self.duplicating {
            prose.say("The duplicating rules terminate relative to the others.");
            termination.explain(prose);
        }
    }

    fn cpf(&self, _: Commutation, cpf: &mut Cpf) -> Written {
        let Labellings { first, second: None } = &self.labellings else {
            return Err(Inexpressible("CPF 3 has two labellings only for parallel critical pairs"));
        };
        let is_valley = |closing: &Closing| {
            closing
                .conversion()
                .steps
                .is_sorted_by_key(|step| step.direction == Direction::Backward)
        };
        let tag =
            if first.closings.iter().all(is_valley) { "ruleLabeling" } else { "ruleLabelingConv" };
        cpf.element("decreasingDiagrams", |cpf| {
            self.duplicating.iter().try_for_each(|termination| termination.cpf(cpf))?;
            cpf.element(tag, |cpf| {
                first.cpf_labels(cpf)?;
                Closing::cpf_all(&first.closings, cpf)
            })
        })
    }
}

impl Present for ParallelLabelling {
    fn explain(&self, goal: Commutation, prose: &mut Prose) {
        prose.say("The rules are left-linear, and parallel rule labelling applies (Shintani, Hirokawa 2022).");
        let which = if self.base.is_some() { " with a label above 0" } else { "" };
        let peaks = format!("parallel critical peak t <-||- s -> u{which}");
        self.labellings.explain(goal, &peaks, ["-||->", "<-||-"], prose);
        prose.say(
            "A parallel step has the largest label of its rules. In each closing, the step <-||-",
        );
        prose.say("has only variables in its results that lie inside the redexes of the peak's parallel step.");
        if let Some(proof) = &self.base {
            let [first, second] = self.labellings.base();
            let subject = match goal.is_confluence() {
                true => "The part with label 0",
                false => "The parts with label 0",
            };
            prose.subproof(subject, goal.about(&first, &second), proof);
        }
    }

    fn cpf(&self, goal: Commutation, cpf: &mut Cpf) -> Written {
        let ([first, second], [rules, others]) = (self.labellings.both(), self.labellings.base());
        let (is_commutation, is_double) = (!goal.is_confluence(), self.labellings.second.is_some());
        if self.base.is_none() && !is_double {
            return cpf.element("pcpRuleLabeling", |cpf| {
                first.cpf_labels(cpf)?;
                first.cpf_closings(first, cpf)
            });
        }
        // For confluence only the compositional element has two labellings.
        let is_plain = self.base.is_none() && is_commutation;
        cpf.element(
            if is_plain { "pcpRuleLabeling" } else { "compositionalPcpRuleLabeling" },
            |cpf| {
                first.cpf_labels(cpf)?;
                self.labellings.second.iter().try_for_each(|second| second.cpf_labels(cpf))?;
                cpf.element("joinsRS", |cpf| first.cpf_closings(second, cpf))?;
                if is_double {
                    cpf.element("joinsSR", |cpf| second.cpf_closings(first, cpf))?;
                }
                if is_plain {
                    return Ok(());
                }
                cpf.trs(&rules)?;
                if is_commutation {
                    cpf.trs(&others)?;
                }
                match &self.base {
                    Some(proof) => cpf.proof(goal.about(&rules, &others), proof),
                    None => cpf.element("crProof", |cpf| cpf.empty("orthogonal")),
                }
            },
        )
    }
}
