//! The prose of a refutation by cases: a numbered outline, without the cases that fail at once.

use itertools::Itertools;

use crate::goal::Infeasibility;
use crate::present::{Present, Prose};
use crate::proof::infeasibility::{Case, Cases, Inference};

impl Present for Cases {
    fn explain(&self, _: Infeasibility, prose: &mut Prose) {
        prose.say("Suppose that there is a solution, and take one with the fewest steps.");
        self.root.explain("->*", prose);
    }
}

impl Case {
    /// `sign` stands between the two sides of a fact.
    pub(in crate::present) fn explain(&self, sign: &str, prose: &mut Prose) {
        let mut lines = Vec::new();
        self.outline(sign, &mut vec![1], prose, &mut lines);
        if lines.len() > 2 {
            prose.say("Each case is simplified, and is left out if its symbols clash.");
        }
        prose.list(lines, |prose, line| prose.display(line));
    }

    fn fails_at_once(&self) -> bool {
        self.cases.is_empty() && !matches!(self.inference, Inference::Repeat(..) | Inference::Equal)
    }

    fn outline(
        &self,
        sign: &str,
        label: &mut Vec<usize>,
        prose: &mut Prose,
        lines: &mut Vec<String>,
    ) {
        let (name, known) = (label.iter().join("."), &self.facts.known);
        let mut fact =
            |place: usize| prose.conditions(known.get(place..=place).unwrap_or_default(), sign);
        let open = self.cases.iter().filter(|case| !case.fails_at_once()).collect_vec();
        let rest = if open.is_empty() { "No case is left." } else { "This leaves:" };
        let reason = match self.inference {
            Inference::Equal => "The two are the same term.".to_owned(),
            Inference::Repeat(depth, _) => {
                format!(
                    "This holds an instance of {}, with fewer steps.",
                    label.iter().take(depth + 1).join(".")
                )
            }
            Inference::First(place) | Inference::Split(place) => {
                format!("Look for the first step at a root in {}. {rest}", fact(place))
            }
            Inference::Induct(place) => {
                format!(
                    "By induction on {}, look for its first step at a root. {rest}",
                    fact(place)
                )
            }
            Inference::Last(place) => {
                format!("Look for the last step at a root in {}. {rest}", fact(place))
            }
            _ => rest.to_owned(),
        };
        let mut facts =
            if known.is_empty() { "No condition".into() } else { prose.conditions(known, sign) };
        if let Some(ends) = self.facts.ends {
            facts += &format!("; to show: {}", prose.conditions(&[ends], sign));
        }
        lines.push(format!("{name}  {facts}"));
        lines.push(format!("{}  {reason}", " ".repeat(name.len())));
        for (index, case) in open.into_iter().enumerate() {
            label.push(index + 1);
            case.outline(sign, label, prose, lines);
            label.pop();
        }
    }
}
