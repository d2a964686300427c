//! A criterion for string rewriting that keeps the length of strings.
//!
//! Theorem. Let D be a terminating set of derivations of R, with left sides of up to k letters.
//! Let n be at least 2k - 1, and at least the length of each rule. R is confluent if it is so on
//! the strings shorter than n, and convertible strings of length n have one D-normal form.
//!
//! In a longer string, each overlap of D and each step of R lies in a window of n letters, and
//! D joins it there. So this is Knuth and Bendix's criterion, with room to work around a peak.
//!
//! D takes each short string to its least reduct, in each lexicographic order in turn.
//! Cost: for each order, a few passes over the strings of length n.

use itertools::{Itertools, iproduct};
use petgraph::algo::condensation;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;

use crate::engine::{Attempt, Context, GaveUp, require};
use crate::goal::Confluence;
use crate::proof::rule_of;
use crate::proof::strings::Windows;
use crate::proof::termination::{
    Interpretation, KnuthBendixOrder, Meaning, Monomial, Order, Removal, TerminationProof, Weight,
};
use crate::rewrite::{Reducts, Rewriter};
use crate::term::{Rule, Symbol, Term, Terms, Variable, meter};

/// The checker visits every string of length n, so there may be only so many.
const MAX_STRINGS: usize = 8_000;
const MAX_LENGTH: u32 = 12;
const MAX_RULES: usize = 200;
const MAX_ORDERS: usize = 1_440;

/// Writes strings as numbers, so that a lexicographic order is the order of numbers.
struct Numbering {
    /// The letter of each digit.
    letters: Vec<Symbol>,
    /// Whether the innermost letter is the most significant one, or the outermost.
    from_inside: bool,
}

/// A rule between two strings of one length.
#[derive(Clone, Copy)]
struct StringRule {
    length: u32,
    from: usize,
    to: usize,
}

pub(super) fn prove(Confluence { rules }: Confluence, context: &mut Context) -> Attempt {
    let terms = &*context.terms;
    let keeps_length = |rule: &Rule| {
        terms.size(rule.lhs) == terms.size(rule.rhs)
            && terms.size(rule.lhs) <= 1 + MAX_LENGTH as usize
    };
    require((1..=MAX_RULES).contains(&rules.len()) && rules.iter().all(keeps_length))?;
    let letters = terms.symbols(rules.iter().flat_map(|rule| rule.sides()));
    require(letters.iter().all(|&letter| terms.signature().arity(letter) == 1))?;
    let longest = rules.iter().map(|rule| terms.size(rule.lhs) as u32 - 1).fold(1, u32::max);
    let fits = |&length: &u32| letters.len().saturating_pow(length) <= MAX_STRINGS;
    let widths = (longest..=MAX_LENGTH / 2).take_while(|width| fits(&(2 * width - 1)));
    for width in widths.collect_vec() {
        let orders = iproduct!(letters.iter().copied().permutations(letters.len()), [false, true]);
        for (letters, from_inside) in orders.take(MAX_ORDERS) {
            context.check()?;
            let numbering = Numbering { letters, from_inside };
            let given =
                rules.iter().map(|&rule| numbering.encode(context.terms, rule)).collect_vec();
            let derived = numbering.least_reducts(&given, width);
            let mut lengths = [2 * width - 1, 2 * width].into_iter().filter(fits);
            if let Some(length) = lengths.find(|&it| numbering.decides(&derived, &given, it)) {
                require((1..length).all(|shorter| numbering.is_confluent(&given, shorter)))?;
                return numbering.proof(context, rules, &derived, length);
            }
        }
    }
    Err(GaveUp::Hopeless)
}

impl Numbering {
    fn strings(&self, length: u32) -> std::ops::Range<usize> {
        0..self.letters.len().pow(length)
    }

    /// The strings that `string` rewrites to in one step.
    fn steps(
        &self,
        rules: &[StringRule],
        string: usize,
        length: u32,
    ) -> impl Iterator<Item = usize> {
        rules.iter().flat_map(move |rule| {
            meter::tick(length as usize);
            let offsets = 0..(length + 1).saturating_sub(rule.length);
            let size = self.strings(rule.length).end;
            let scales = offsets.map(|offset| self.strings(offset).end);
            let places = scales.filter(move |scale| string / scale % size == rule.from);
            places.map(move |scale| string - rule.from * scale + rule.to * scale)
        })
    }

    /// Rules to their least reducts, for the strings of up to `width` letters that need one.
    fn least_reducts(&self, given: &[StringRule], width: u32) -> Vec<StringRule> {
        let mut derived = Vec::new();
        for (length, from) in (1..=width).flat_map(|n| self.strings(n).map(move |it| (n, it))) {
            if self.steps(&derived, from, length).next().is_some() {
                continue;
            }
            let mut pending = vec![from];
            let mut seen = FxHashSet::default();
            while let Some(string) = pending.pop() {
                pending.extend(self.steps(given, string, length).filter(|&it| seen.insert(it)));
            }
            let least = seen.into_iter().min().filter(|&to| to < from);
            derived.extend(least.map(|to| StringRule { length, from, to }));
        }
        derived
    }

    /// Whether the two ends of each given step at this length have one derived normal form.
    fn decides(&self, derived: &[StringRule], given: &[StringRule], length: u32) -> bool {
        // Steps in both directions are compared when their larger end is reached.
        let back = given.iter().map(|&rule| StringRule { from: rule.to, to: rule.from, ..rule });
        let down = given.iter().copied().chain(back).filter(|it| it.to < it.from).collect_vec();
        let mut normal_forms = Vec::new();
        self.strings(length).all(|string| {
            let next = self.steps(derived, string, length).next();
            normal_forms.push(next.map_or(string, |next| normal_forms[next]));
            self.steps(&down, string, length).all(|it| normal_forms[it] == normal_forms[string])
        })
    }

    /// Whether each class of convertible strings of this length has one group that no step leaves.
    fn is_confluent(&self, given: &[StringRule], length: u32) -> bool {
        let mut graph = DiGraph::<(), ()>::default();
        self.strings(length).for_each(|_| _ = graph.add_node(()));
        for string in self.strings(length) {
            let steps = self.steps(given, string, length);
            graph.extend_with_edges(
                steps.map(|next| (NodeIndex::new(string), NodeIndex::new(next))),
            );
        }
        let groups = condensation(graph, true);
        groups.externals(petgraph::Outgoing).count()
            == petgraph::algo::connected_components(&groups)
    }

    fn encode(&self, terms: &Terms, rule: Rule) -> StringRule {
        let [from, to] = rule.sides().map(|side| {
            let digit =
                |&term: &Term| self.letters.iter().position(|&it| terms.root(term) == Some(it));
            let mut digits = terms.subterms([side]).iter().filter_map(digit).collect_vec();
            if !self.from_inside {
                digits.reverse();
            }
            digits.iter().fold(0, |high, digit| high * self.letters.len() + digit)
        });
        StringRule { length: terms.size(rule.lhs) as u32 - 1, from, to }
    }

    fn term(&self, terms: &mut Terms, string: usize, length: u32) -> Term {
        (0..length).fold(terms.variable(Variable::new(0)), |inside, height| {
            let place = if self.from_inside { length - 1 - height } else { height };
            let digit = string / self.strings(place).end % self.letters.len();
            terms.apply(self.letters[digit], &[inside])
        })
    }

    /// The lexicographic order on strings of one length, as an order on terms.
    fn order(&self) -> Order {
        let digits = self.letters.iter().zip(0..);
        if !self.from_inside {
            let weights =
                digits.map(|(&symbol, level)| Weight { symbol, level, weight: 1 }).collect();
            return Order::KnuthBendix(KnuthBendixOrder { variable_weight: 1, weights });
        }
        let shift = Monomial { coefficient: self.letters.len() as u64, factors: vec![(1, 1)] };
        let meanings = digits.map(|(&symbol, coefficient)| {
            let digit = Monomial { coefficient, factors: Vec::new() };
            Meaning { symbol, components: vec![vec![shift.clone(), digit]] }
        });
        Order::Interpretation(Interpretation { dimension: 1, meanings: meanings.collect() })
    }

    fn proof(
        &self,
        context: &mut Context,
        rules: &[Rule],
        derived: &[StringRule],
        length: u32,
    ) -> Attempt {
        let rewriter = Rewriter::new(context.terms, rules);
        let mut derivations = Vec::new();
        for rule in derived {
            let [from, to] =
                [rule.from, rule.to].map(|it| self.term(context.terms, it, rule.length));
            derivations.push(Reducts::up_to(context, &rewriter, from, usize::MAX)?.derivation(to));
        }
        let removal =
            Removal { order: self.order(), rules: derivations.iter().map(rule_of).collect() };
        let removals = if derived.is_empty() { Vec::new() } else { vec![removal] };
        let termination = TerminationProof { removals, rest: None };
        let step = Windows { length: length as usize, derivations, termination };
        Ok(step.into())
    }
}
