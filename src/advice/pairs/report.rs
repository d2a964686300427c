//! The critical pairs as text and as JSON.
//!
//! In the text each rule starts a line with `file:line:`, which is the form that editors jump to.

use itertools::Itertools;
use serde_json::json;

use super::{Citation, Pair, Pairs, Status, blame};
use crate::present::count;

impl Pairs {
    /// The `format` of [`Pairs::json`]. The object may gain keys without a new version.
    pub const JSON_FORMAT: &str = "koblenz-pairs-1";

    /// One JSON object, on one line. The pairs that join are in it only with `all`.
    pub fn json(&self, all: bool) -> String {
        let pair = |pair: &Pair| {
            let cite = |it: &Citation| json!({"line": it.line, "name": it.name});
            let mut object = json!({
                "rules": pair.rules.each_ref().map(cite),
                "peak": pair.peak,
                "ends": pair.ends,
                "status": pair.status.to_string(),
                "closing_rule": pair.closing_rule,
            });
            if !self.is_plain() {
                object["conditions"] = json!(pair.conditions);
                object["infeasible"] = json!(pair.is_infeasible);
                object["instance"] = json!(pair.instance);
            }
            object
        };
        let listed = if all { self.list() } else { self.unjoined() };
        let pairs = listed.iter().map(pair).collect_vec();
        let mut object =
            json!({"format": Self::JSON_FORMAT, "pairs": pairs, "warnings": self.warnings});
        if !self.is_plain() {
            object["notes"] = json!(self.notes);
        }
        object.to_string()
    }

    /// The report for a person, about a file of this name. The pairs that join are in it only
    /// with `all`. Its wording may change.
    pub fn text(&self, file: &str, all: bool) -> String {
        let unjoined = self.unjoined();
        let entry = |pair| entry(file, pair, self.is_plain());
        let mut paragraphs = vec![self.summary()];
        for (rule, places) in blame::groups(unjoined) {
            if unjoined.len() > 1 {
                paragraphs.push(heading(rule, places.len(), paragraphs.len() > 1));
            }
            paragraphs.extend(places.iter().map(|&place| entry(&unjoined[place])));
        }
        if all && unjoined.len() < self.list.len() {
            paragraphs.extend((!unjoined.is_empty()).then(|| "== The pairs that join".to_owned()));
            paragraphs.extend(self.list[unjoined.len()..].iter().map(entry));
        }
        paragraphs.extend(self.remedy());
        paragraphs.extend((!self.is_plain()).then(|| self.notes.join("\n")));
        paragraphs.join("\n\n") + "\n"
    }

    fn summary(&self) -> String {
        let with = |status| self.list.iter().filter(|pair| pair.status == status).count();
        let (total, clashes, open) = (self.list.len(), with(Status::Clash), with(Status::Open));
        let pairs = count(total, "critical pair");
        let local = match self.is_plain() {
            true => "\nSo the system is locally confluent, and confluent if it terminates (-p SN).",
            false => "",
        };
        let undecided = "An open pair may join in more steps than were tried.";
        let summary = match (clashes, open) {
            (0, 0) if total == 0 => {
                format!("No two rules overlap: there is no critical pair.{local}")
            }
            (0, 0) if total == 1 => format!("The one critical pair joins.{local}"),
            (0, 0) => format!("All {pairs} join.{local}"),
            (1, 0) if total == 1 => "The one critical pair is a clash.".into(),
            (_, 0) => format!("{} in {pairs}.", count_clashes(clashes)),
            (0, _) => format!("{open} open in {pairs}.\n{undecided}"),
            _ => format!("{} and {open} open in {pairs}.\n{undecided}", count_clashes(clashes)),
        };
        match self.list.iter().filter(|pair| pair.is_infeasible).count() {
            0 => summary,
            1 => summary + "\n1 pair is infeasible: its conditions never hold.",
            many => format!("{summary}\n{many} pairs are infeasible: their conditions never hold."),
        }
    }

    /// The closing rules once more, ready to be pasted.
    fn remedy(&self) -> Vec<String> {
        let rules = self.unjoined().iter().filter_map(|pair| pair.closing_rule.as_ref()).unique();
        let rules = rules.map(|rule| format!("  {rule}")).collect_vec();
        let mut paragraphs = Vec::new();
        if rules.len() > 1 {
            paragraphs.extend(["== The closing rules together".to_owned(), rules.join("\n")]);
        }
        if !rules.is_empty() {
            let mut advice = "Add a rule only if its sides are really equal; \
                if they are not, one of the rules above is wrong."
                .to_owned();
            if !self.undeclared.is_empty() {
                advice += &format!("\nDeclare as variables first: {}", self.undeclared.join(" "));
            }
            paragraphs.push(advice);
        }
        paragraphs
    }
}

fn count_clashes(number: usize) -> String {
    format!("{number} {}", if number == 1 { "clash" } else { "clashes" })
}

fn heading(rule: &Citation, pairs: usize, is_later: bool) -> String {
    let name = rule.name.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
    let more = if is_later { " more" } else { "" };
    format!("== Line {}{name} is in {pairs}{more} of them: {}", rule.line, rule.rule)
}

fn entry(file: &str, pair: &Pair, seeks_rule: bool) -> String {
    let Pair { rules, peak, ends: [first, second], status, closing_rule, .. } = pair;
    let mut lines = vec![match status {
        _ if pair.is_infeasible => format!("infeasible: {peak}  becomes  {first}  or  {second}"),
        Status::Joins => format!("joins: {peak}  becomes  {first}  both ways"),
        _ => format!("{status}: {peak}  becomes  {first}  or  {second}"),
    }];
    if !pair.conditions.is_empty() {
        lines.push(format!("  if  {}", pair.conditions.join(", ")));
    }
    if let Some(instance) = pair.instance.as_ref().filter(|&instance| instance != peak) {
        lines.push(format!("  for example at  {instance}"));
    }
    for Citation { line, name, rule } in rules {
        let name = name.as_ref().map(|name| format!("{name}: ")).unwrap_or_default();
        lines.push(format!("{file}:{line}: {name}{rule}"));
    }
    match closing_rule {
        Some(rule) => lines.push(format!("  to close it, add:  {rule}")),
        None if *status == Status::Joins || !seeks_rule => {}
        None => lines.push("  no terminating rule between these ends was found".into()),
    }
    lines.join("\n")
}
