//! Explanations for people: sentences, and displayed lines between them.
//!
//! The output stays short whatever the proof's size. A large term gets a name,
//! defined below the line that first uses it, and long lists are abridged.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::goal::{Goal, Origin, Problem, Property};
use crate::proof::text::Word;
use crate::proof::{Conversion, Direction, Proof, Verdict};
use crate::term::{Fixity, Notation, PREFIX_MARK, Rule, Term, Terms};

/// Terms of more symbols than this get a name.
const INLINE: usize = 48;
/// Lists, chains of steps and runs of definitions are abridged beyond this length.
const LIST: usize = 16;
pub(super) const WIDTH: usize = 88;

/// How much an explanation says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// Nobody will read it, so no work goes into a simpler proof or into hints.
    Least,
    /// Long lists are cut short.
    #[default]
    Usual,
    /// Every list and every sequence of steps is whole. Large terms still get names.
    Full,
}

pub(crate) struct Prose<'a> {
    pub(crate) terms: &'a mut Terms,
    /// The problem whose lines are cited, and what has been looked up in it.
    pub(super) problem: &'a Problem,
    pub(super) origins: FxHashMap<Rule, Option<Origin<'a>>>,
    longest_list: usize,
    /// Whether something was left out that [`Detail::Full`] would show.
    is_abridged: bool,
    text: String,
    indent: usize,
    displaying: bool,
    names: FxHashMap<Term, String>,
    undefined: VecDeque<Term>,
}

/// `1 rule`, `2 rules`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    let ending = if number == 1 {
        ""
    } else if noun.ends_with('s') {
        "es"
    } else {
        "s"
    };
    format!("{number} {noun}{ending}")
}

impl<'a> Prose<'a> {
    /// `terms` holds the problem's terms, and may hold more.
    pub(crate) fn about(problem: &'a Problem, terms: &'a mut Terms, detail: Detail) -> Self {
        Self {
            terms,
            problem,
            origins: FxHashMap::default(),
            longest_list: if detail == Detail::Full { usize::MAX } else { LIST },
            is_abridged: false,
            text: String::new(),
            indent: 0,
            displaying: false,
            names: FxHashMap::default(),
            undefined: VecDeque::new(),
        }
    }

    /// For a text whose whole point is a list.
    pub(crate) fn list_at_least(&mut self, items: usize) {
        self.longest_list = self.longest_list.max(items);
    }

    pub(crate) fn finish(mut self) -> String {
        self.define_names();
        if self.is_abridged {
            self.displaying = true;
            self.say("--full prints what is left out here.");
        }
        self.text
    }

    /// Adds running text. Sentences that follow each other share a paragraph.
    pub(crate) fn say(&mut self, sentences: impl AsRef<str>) {
        if std::mem::take(&mut self.displaying) {
            self.define_names();
            self.text.push('\n');
        }
        self.line(0, sentences.as_ref());
    }

    /// Adds a line that is set off from the running text.
    pub(crate) fn display(&mut self, line: impl AsRef<str>) {
        if !std::mem::replace(&mut self.displaying, true) {
            self.text.push('\n');
        }
        self.line(2, line.as_ref());
    }

    /// Shows the first items of a list, and how many more there are.
    pub(crate) fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut show: impl FnMut(&mut Self, T),
    ) {
        let mut items = items.into_iter().fuse();
        items.by_ref().take(self.longest_list).for_each(|item| show(self, item));
        match items.count() {
            0 => {}
            more => {
                self.is_abridged = true;
                self.display(format!("... and {more} more"));
            }
        }
    }

    /// The term as text, or a name for it.
    pub(crate) fn term(&mut self, term: Term) -> String {
        if self.terms.size(term) <= INLINE {
            return self.terms.show_up_to(term, usize::MAX);
        }
        let next = self.names.len() + 1;
        let name = self.names.entry(term).or_insert_with(|| {
            self.undefined.push_back(term);
            format!("<t{next}>")
        });
        name.clone()
    }

    pub(crate) fn rule(&mut self, rule: Rule) -> String {
        format!("{} -> {}", self.term(rule.lhs), self.term(rule.rhs))
    }

    pub(crate) fn display_rules(&mut self, rules: &[Rule]) {
        self.list(rules, |prose, &rule| {
            let line = prose.rule(rule);
            prose.display(line);
        });
    }

    pub(crate) fn display_conversion(&mut self, conversion: &Conversion) {
        let arrow = |direction: Direction| direction.word().to_owned();
        self.display_chain(
            conversion.start,
            conversion.steps.iter().map(|s| (arrow(s.direction), s.result)).collect(),
        );
    }

    /// Shows `start`, then each arrow with the term that it leads to.
    pub(crate) fn display_chain(&mut self, start: Term, mut links: Vec<(String, Term)>) {
        self.abridge(&mut links, |(arrow, _)| arrow, |arrow, &(_, term)| (arrow, term));
        let mut line = self.term(start);
        for (arrow, term) in links {
            let link = format!(" {arrow} {}", self.term(term));
            if line.len() + link.len() > WIDTH {
                self.display(std::mem::replace(&mut line, " ".into()));
            }
            line += &link;
        }
        self.display(line);
    }

    /// Puts one link, which `bridge` makes from its arrow and the last link that it stands for, in
    /// place of the middle of a long chain.
    pub(super) fn abridge<Link>(
        &mut self,
        links: &mut Vec<Link>,
        arrow_of: impl Fn(&Link) -> &String,
        bridge: impl FnOnce(String, &Link) -> Link,
    ) {
        if links.len() <= self.longest_list {
            return;
        }
        let (first, last) = (self.longest_list / 2, links.len() - self.longest_list / 2);
        let all = |arrow| links[first..=last].iter().all(|link| arrow_of(link).starts_with(arrow));
        let arrow = ["->", "<-"].into_iter().find(|&arrow| all(arrow)).unwrap_or("<->");
        let bridge = bridge(format!("{arrow} ... {arrow}"), &links[last]);
        links.splice(first..=last, [bridge]);
        self.is_abridged = true;
    }

    /// States a verdict about `subject`, such as `The system`.
    pub(crate) fn state(&mut self, subject: &str, property: Property, verdict: Verdict) {
        let (is, has, commute) = match verdict {
            Verdict::Yes => ("is", "has", "commute"),
            Verdict::No => ("is not", "does not have", "do not commute"),
        };
        self.say(match property {
            Property::Cr => format!("{subject} {is} confluent."),
            Property::Gcr => format!("{subject} {is} ground confluent."),
            Property::Nfp => format!("{subject} {has} the normal form property."),
            Property::Unc => {
                format!("{subject} {has} unique normal forms with respect to conversion.")
            }
            Property::Unr => {
                format!("{subject} {has} unique normal forms with respect to reduction.")
            }
            Property::Com => format!("{subject} {commute}."),
            Property::Sn => format!("{subject} {is} terminating."),
            Property::Wcr => format!("{subject} {is} locally confluent."),
            Property::Inf => format!("{subject} {is} infeasible."),
        });
    }

    /// Explains the proof of a subgoal about `subject`, indented.
    pub(crate) fn subproof<'g>(&mut self, subject: &str, goal: impl Into<Goal<'g>>, proof: &Proof) {
        let goal = goal.into();
        self.displaying = true;
        self.indent += 2;
        self.state(subject, goal.property(), proof.verdict());
        proof.explain(goal, self);
        self.indent -= 2;
        self.displaying = true;
    }

    fn line(&mut self, indent: usize, line: &str) {
        self.text.extend([&" ".repeat(self.indent + indent), line, "\n"]);
    }

    fn define_names(&mut self) {
        for written in 0.. {
            let Some(term) = self.undefined.pop_front() else { return };
            if written == self.longest_list {
                self.is_abridged = true;
                let left = self.terms.subterms(self.undefined.drain(..).chain([term])).len();
                return self.line(
                    2,
                    &format!("... and so on, for {} in all", count(left, "more shared subterm")),
                );
            }
            let line = format!(
                "{} {} = {}",
                if written == 0 { "where" } else { "     " },
                self.term(term),
                self.unfold(term)
            );
            self.line(2, &line);
        }
    }

    /// A term beside an infix operator.
    fn operand(&mut self, term: Term) -> String {
        let is_infix =
            matches!(self.terms.signature().fixity(self.terms.head(term)), Fixity::Infix(_));
        let text = self.term(term);
        if is_infix && self.terms.size(term) <= INLINE { format!("({text})") } else { text }
    }

    /// One level of a large term. A tower of one unary symbol counts as one level.
    fn unfold(&mut self, term: Term) -> String {
        let (name, mut inside, mut height) = (self.terms.head_name(term).into_owned(), term, 0);
        while let (&[below], true) =
            (self.terms.arguments(inside), self.terms.head(inside) == self.terms.head(term))
        {
            (inside, height) = (below, height + 1);
        }
        let fixity = self.terms.signature().fixity(self.terms.head(term));
        if let (Fixity::Infix(_), &[left, right]) = (fixity, self.terms.arguments(term)) {
            let [left, right] = [left, right].map(|operand| self.operand(operand));
            return format!("{left} {name} {right}");
        }
        let name =
            if fixity == Fixity::Prefix { name.trim_end_matches(PREFIX_MARK) } else { &name };
        if height > 1 {
            return format!("{name}^{height}({})", self.term(inside));
        }
        let arguments = self.terms.arguments(term);
        let (first, more) = (
            arguments.iter().copied().take(self.longest_list).collect_vec(),
            arguments.len().saturating_sub(self.longest_list),
        );
        let rest = if more > 0 { format!(", ... {more} more") } else { String::new() };
        format!("{name}({}{rest})", first.into_iter().map(|argument| self.term(argument)).join(","))
    }
}
