//! The makings of a forged proof: terms, rules, conversions, orders and subproofs.

use itertools::Itertools;

use super::LOOPS;
use crate::check::Checker;
use crate::engine::{Answers, Ask, Kind};
use crate::goal::{Joinability, Plain, Problem, Property, Termination};
use crate::proof::closing::CriticalPeak;
use crate::proof::termination::{Order, PathOrder, Rank, Removal, Status, TerminationProof};
use crate::proof::text::Certificate;
use crate::proof::{Conversion, Direction, Proof, Step};
use crate::term::{Position, Rule, Symbol, Term, Variable};
use crate::testing::{context, typed};

/// It works while the row's cause is waived.
pub(super) struct Forge<'a> {
    pub(super) checker: Checker,
    pub(super) goal: Joinability<'a>,
    pub(super) parts: Vec<Vec<Rule>>,
    pub(super) cause: &'static str,
    pub(super) is_excused: fn(&CriticalPeak) -> bool,
    order: Option<Order>,
}

impl<'a> Forge<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        property: Property,
        text: &str,
        cause: &'static str,
    ) -> Self {
        let goal = typed::<Joinability>(problem, property);
        let mut rules = goal.all_rules();
        let part = |text: &str| rules.by_ref().take(text.matches("->").count()).collect();
        let parts = text.replace("||", "|").split('|').map(part).collect();
        let checker = Checker::new(problem.terms.clone(), 0);
        Self { checker, goal, parts, cause, is_excused: |_| false, order: None }
    }

    /// These peaks are listed with no steps. All others have to close.
    pub(super) fn excusing(&mut self, peaks: fn(&CriticalPeak) -> bool) -> &mut Self {
        self.is_excused = peaks;
        self
    }

    /// Termination is claimed by the path order with these symbols above the rest, highest first.
    pub(super) fn by_path(&mut self, precedence: &str) -> &mut Self {
        let listed = self.symbols(precedence);
        let rank = |symbol| {
            let level = listed.iter().skip_while(|&&it| it != symbol).count() as u64;
            Rank { symbol, level, status: Status::FromLeft }
        };
        let ranks = self.checker.terms.signature().declared().map(rank).collect();
        self.order = Some(Order::Path(PathOrder { ranks }));
        self
    }

    /// Termination is claimed by an order that is written as in a certificate.
    pub(super) fn by_order(&mut self, order: &str) -> &mut Self {
        let termination = format!("(termination (removals (remove (order {order}) (rules))))");
        let proof = self.read(&format!("(knuth-bendix (termination {termination}) (joins))"));
        if let Proof::KnuthBendix(mut step) = proof {
            self.order = step.termination.removals.pop().map(|it| it.order);
        }
        self
    }

    /// By the order that was chosen, or else by the prover.
    pub(super) fn termination(&mut self, strict: &[Rule], weak: &[Rule]) -> TerminationProof {
        if self.cause == LOOPS {
            self.by_path("");
        }
        if let Some(order) = self.order.clone() {
            let removals = vec![Removal { order, rules: strict.to_vec() }];
            return TerminationProof { removals, rest: None };
        }
        crate::termination::prove(
            &mut context(&mut self.checker.terms, 1),
            Termination::relative(strict, weak),
        )
        .unwrap()
    }

    /// The prover's answer, be it YES or NO.
    pub(super) fn subproof(&mut self, property: Property, rules: &[Rule]) -> Proof {
        let ask = Ask { answers: Answers::Both, effort: 8, up_to: Kind::Search };
        context(&mut self.checker.terms, 0).solve(Plain::new(property, rules), ask).unwrap()
    }

    /// A proof that is written as in a certificate.
    pub(super) fn read(&mut self, proof: &str) -> Proof {
        let text =
            format!("(koblenz-certificate 1 (claim CR YES) (symbols) (terms) (proof {proof}))");
        Certificate::read(&text, &mut self.checker.terms).unwrap().proof
    }

    pub(super) fn symbols(&self, names: &str) -> Vec<Symbol> {
        let find = |name| self.checker.terms.signature().find(name).unwrap();
        names.split_whitespace().map(find).collect()
    }

    /// Reads a term with one letter for each name. Parentheses and commas may be left out.
    fn term(&mut self, text: &str) -> Term {
        let mut stack = Vec::new();
        for letter in text.chars().rev().filter(char::is_ascii_lowercase) {
            let terms = &mut self.checker.terms;
            let term = match "xyz".find(letter) {
                Some(number) => terms.variable(Variable::new(number)),
                None => {
                    let symbol = terms.signature().find(&letter.to_string()).unwrap();
                    let rest = stack.len() - terms.signature().arity(symbol);
                    terms.apply(symbol, &stack.drain(rest..).rev().collect_vec())
                }
            };
            stack.push(term);
        }
        stack.into_iter().exactly_one().unwrap()
    }

    /// Reads `a -> b; f(x) -> x`.
    pub(super) fn rules(&mut self, text: &str) -> Vec<Rule> {
        let sides = text.split_terminator(';').map(|rule| rule.split_once("->").unwrap());
        sides.map(|(lhs, rhs)| Rule::new(self.term(lhs), self.term(rhs))).collect()
    }

    /// Reads `b a c; f(a) f(b)` as conversions through those terms.
    pub(super) fn conversions(&mut self, text: &str) -> Vec<Conversion> {
        let conversion = |chain: &str| {
            let terms = chain.split_whitespace().map(|it| self.term(it)).collect_vec();
            let steps = terms.iter().tuple_windows().map(|(&s, &t)| self.link(s, t)).collect();
            Conversion { start: terms[0], steps }
        };
        text.split_terminator(';').map(conversion).collect()
    }

    /// A step by the goal's rules, in either direction, or else by a rule that is made up.
    fn link(&mut self, before: Term, result: Term) -> Step {
        let [forward, backward] = [(before, result), (result, before)].map(|(source, target)| {
            self.steps(self.goal.first, source, false).into_iter().find(|it| it.result == target)
        });
        let backward = backward.map(|it| Step { direction: Direction::Backward, result, ..it });
        let (position, rule) = (Position::root(), Rule::new(before, result));
        forward.or(backward).unwrap_or(Step {
            direction: Direction::Forward,
            result,
            position,
            rule,
        })
    }
}
