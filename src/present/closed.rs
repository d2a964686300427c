//! States an orthogonality or closedness criterion and shows how each peak meets it. Also writes
//! its CPF.

use super::{Cpf, Inexpressible, Present, Prose, Written};
use crate::goal::{Commutation, Confluence};
use crate::proof::closed::{Closed, Closedness, Diamonds, Orthogonal};
use crate::proof::closing::{Closing, Relation};

impl Present for Orthogonal {
    fn explain(&self, goal: Commutation, prose: &mut Prose) {
        prose.say(match (goal.is_confluence(), self.weakly) {
            (false, false) => "They are left-linear, and no rule of one overlaps a rule of the other.",
            (false, true) => "They are left-linear, and all critical pairs between them are trivial.",
            (true, false) => "It is orthogonal: left-linear, with no critical pairs (Rosen 1973).",
            (true, true) => "It is weakly orthogonal: left-linear, with only trivial critical pairs (Huet 1980).",
        });
    }

    fn cpf(&self, goal: Commutation, cpf: &mut Cpf) -> Written {
        match goal.is_confluence() {
            true => cpf.empty("orthogonal"),
            false => cpf.element("parallelClosed", |cpf| cpf.text("joinAutoBfs", 0)),
        }
    }
}

impl Present for Diamonds {
    fn explain(&self, goal: Confluence, prose: &mut Prose) {
        if goal.rules.iter().all(|rule| rule.is_linear(prose.terms)) {
            prose.say("It is linear, and each critical peak t <- s -> u has t ->= . =<- u.");
            prose.say("So it is strongly closed (Huet 1980).");
        } else {
            prose.say(
                "It is left-linear, each overlay t <- s -> u has t ->= . =<- u, and each inner",
            );
            prose.say("critical peak has t ->= u. So it is almost parallel closed (Toyama 1988).");
        }
    }
}

impl Closed {
    /// The criterion's name, and for each list of closings the peaks and their shape.
    /// `[R]` and `[S]` mark the steps of the first and the second system.
    fn statement(&self, commutation: bool) -> (&'static str, [(&'static str, &'static str); 2]) {
        let (all, inner) =
            ("critical peak t <-[R] s ->[S] u", "inner critical peak t <-[S] s ->[R] u");
        let converse = "critical peak t <-[S] s ->[R] u";
        let overlay = if commutation { all } else { "overlay t <- s -> u" };
        let parallel = "inner parallel critical peak t <-||-[R] s ->[S] u";
        let has_right_steps =
            |closing: &Closing| closing.legs.iter().skip(1).any(|leg| !leg.steps.is_empty());
        match self.criterion {
            Closedness::Strong => (
                "linear and strongly closed (Huet 1980)",
                [(all, "t ->=[S] . *<-[R] u"), (converse, "t ->*[R] . =<-[S] u")],
            ),
            Closedness::Parallel => (
                "left-linear and almost parallel closed (Huet 1980; Toyama 1988)",
                [(overlay, "t -||->[S] . *<-[R] u"), (inner, "t -||->[R] u")],
            ),
            Closedness::Development => (
                "left-linear and almost development closed (van Oostrom 1997)",
                [(overlay, "t -o->[S] . *<-[R] u"), (inner, "t -o->[R] u")],
            ),
            Closedness::ParallelPairs if !self.first.iter().any(has_right_steps) => (
                "left-linear, with closed parallel critical pairs (Gramlich 1996)",
                [(parallel, "t ->*[S] u"), (converse, "t -||->[R] . *<-[S] u")],
            ),
            Closedness::ParallelPairs => (
                "left-linear, with closed parallel critical pairs (Toyama 1981)",
                [
                    (
                        parallel,
                        "t ->*[S] . <-||-[R] u, where the\nparallel step contracts to terms whose variables lie below the peak's left redexes",
                    ),
                    (converse, "t -||->[R] . *<-[S] u"),
                ],
            ),
            Closedness::SimultaneousPairs => (
                "left-linear, with closed simultaneous critical pairs (Okui 1998)",
                [
                    ("simultaneous critical peak t <-o-[R] s ->[S] u", "t ->*[S] . <-o-[R] u"),
                    ("", ""),
                ],
            ),
        }
    }
}

impl Present for Closed {
    fn explain(&self, goal: Commutation, prose: &mut Prose) {
        let commutation = !goal.is_confluence();
        let (name, demands) = self.statement(commutation);
        prose.say(match commutation {
            true => format!("Call them R and S. They are {name}."),
            false => format!("It is {name}."),
        });
        for ((peaks, shape), closings) in demands.into_iter().zip([&self.first, &self.second]) {
            let sentence = match closings.is_empty() {
                _ if peaks.is_empty() => continue,
                true => format!("Each {peaks} has t = u."),
                false => format!("Each {peaks} has {shape}:"),
            };
            let sentence = match commutation {
                true => sentence,
                false => sentence.replace("[R]", "").replace("[S]", ""),
            };
            sentence.lines().for_each(|line| prose.say(line));
            Closing::display_all(closings, prose);
        }
    }

    fn cpf(&self, goal: Commutation, cpf: &mut Cpf) -> Written {
        let tag = match self.criterion {
            Closedness::Strong if !goal.is_confluence() => {
                return Err(Inexpressible("CPF 3 knows strong closedness only for confluence"));
            }
            Closedness::Strong => "stronglyClosed",
            Closedness::Parallel => "parallelClosed",
            Closedness::Development => "developmentClosed",
            Closedness::ParallelPairs => {
                return cpf.element("pcpClosed", |cpf| {
                    cpf.element("ordinaryCriticalPairs", |cpf| {
                        Closing::cpf_all(&self.second, cpf)
                    })?;
                    cpf.element("parallelCriticalPairs", |cpf| {
                        Closing::cpf_with_positions(&self.first, cpf, |_| None)
                    })
                });
            }
            Closedness::SimultaneousPairs => {
                return Err(Inexpressible("CPF 3 has no element for simultaneous critical pairs"));
            }
        };
        // CeTA finds the closings by itself, given a bound on their length.
        let legs = self.first.iter().chain(&self.second).flat_map(|closing| &closing.legs);
        let longest =
            legs.filter(|leg| leg.relation == Relation::Sequence).map(|leg| leg.steps.len()).max();
        cpf.element(tag, |cpf| cpf.text("joinAutoBfs", longest.unwrap_or(0)))
    }
}
