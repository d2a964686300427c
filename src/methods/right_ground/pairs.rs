//! For pairs of languages, the pairs of terms that do not join.
//!
//! Two terms do not join exactly if no valley between them has a step at the root, and either
//! their roots differ or the arguments in some place do not join. A *cell* holds the best such
//! pairs of two languages. It is opened only when a goal of the grammar needs it, or an open cell
//! does for its arguments. The property holds exactly if the cells of the goals stay empty.

use index_vec::IndexVec;
use itertools::iproduct;
use rustc_hash::{FxHashMap, FxHashSet};

use super::agenda::Agenda;
use super::antichain::Sample;
use super::grammar::{Grammar, Language, Shape};
use super::samples::{Samples, Whole};
use crate::engine::{Attempt, Context};
use crate::proof::right_ground as proof;
use crate::proof::right_ground::Side;
use crate::term::{Position, Symbol, Term, Terms, id};

id! {
    /// A left language with a right one.
    Cell
}

/// Two terms that do not join. Their roots differ at `clash`, and no root step helps on the way.
pub(super) struct Witness {
    pub(super) ends: [Term; 2],
    pub(super) clash: Position,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Job {
    Open(Cell),
    /// Builds pairs for the cell from two shapes with this root.
    Combine(Cell, Symbol, [Shape; 2]),
}

struct Content {
    languages: [Language; 2],
    pairs: Vec<Whole<2>>,
    /// The jobs that use these pairs as arguments.
    users: Vec<Job>,
}

pub(super) struct Pairs {
    /// The first `goals` of them are those of the goals.
    cells: IndexVec<Cell, Content>,
    goals: usize,
    by_languages: FxHashMap<[Language; 2], Cell>,
    agenda: Agenda<Job>,
    /// Every pair that a cell has held.
    apart: FxHashSet<[Term; 2]>,
    refuted: bool,
}

impl Pairs {
    /// Stops at the first counterexample, unless the smallest is wanted.
    pub(super) fn find(samples: &mut Samples, context: &mut Context) -> Attempt<Self> {
        let goals = &samples.grammar.goals;
        let cells = IndexVec::new();
        let by_languages = FxHashMap::default();
        let apart = FxHashSet::default();
        let agenda = Agenda::new();
        let mut this =
            Self { cells, goals: goals.len(), by_languages, agenda, apart, refuted: false };
        goals.iter().for_each(|&goal| _ = this.cell(goal));
        while let Some(job) = this.agenda.pop() {
            let done = match job {
                Job::Open(cell) => this.open(cell, samples, context),
                Job::Combine(cell, root, shapes) => {
                    this.combine(cell, root, shapes, samples, context)
                }
            };
            if this.refuted && (done.is_err() || !samples.policy.smallest) {
                break;
            }
            done?;
        }
        Ok(this)
    }

    fn cell(&mut self, languages: [Language; 2]) -> Cell {
        *self.by_languages.entry(languages).or_insert_with(|| {
            let cell = self.cells.push(Content { languages, pairs: Vec::new(), users: Vec::new() });
            self.agenda.extend([Job::Open(cell)]);
            cell
        })
    }

    fn open(&mut self, cell: Cell, samples: &mut Samples, context: &mut Context) -> Attempt<()> {
        context.hold(200)?;
        let grammar = samples.grammar;
        let languages = self.cells[cell].languages;
        let all = product(languages.map(|language| &*samples.of_language[language]), context)?;
        if unbridged(all, samples, context)?.is_empty() {
            return Ok(());
        }
        let [lefts, rights] = languages.map(|language| &grammar.languages[language].shapes);
        for shapes in iproduct!(lefts, rights).map(|(&left, &right)| [left, right]) {
            let all = product(shapes.map(|shape| &*samples.of_shape[shape]), context)?;
            let found = unbridged(all, samples, context)?;
            let [left, right] = shapes.map(|shape| &grammar.shapes[shape]);
            match left.root.filter(|_| left.root == right.root && !found.is_empty()) {
                None => self.add(cell, found, samples, context)?,
                Some(root) => {
                    let job = Job::Combine(cell, root, shapes);
                    context.hold(64 * (1 + left.arguments.len()))?;
                    for (&left, &right) in left.arguments.iter().zip(&right.arguments) {
                        let below = self.cell([left, right]);
                        self.cells[below].users.push(job);
                    }
                    self.agenda.extend([job]);
                }
            }
        }
        Ok(())
    }

    fn combine(
        &mut self,
        cell: Cell,
        root: Symbol,
        shapes: [Shape; 2],
        samples: &mut Samples,
        context: &mut Context,
    ) -> Attempt<()> {
        let [left, right] = shapes.map(|shape| &samples.grammar.shapes[shape].arguments);
        // The first arguments, chosen freely; and chosen so that those in some place do not join.
        let mut free = vec![samples.start(Side::BOTH, root)];
        let mut apart = Vec::new();
        for (place, languages) in left.iter().zip(right).map(|(&l, &r)| [l, r]).enumerate() {
            let slot = (root, place);
            let below = &self.cells[self.by_languages[&languages]].pairs;
            let any = product(languages.map(|language| &*samples.of_language[language]), context)?;
            let mut next_free = Vec::new();
            let mut next_apart = Vec::new();
            samples.extend(Side::BOTH, slot, &apart, &any, &mut next_apart, context)?;
            samples.extend(Side::BOTH, slot, &free, below, &mut next_apart, context)?;
            if place + 1 < left.len() {
                samples.extend(Side::BOTH, slot, &free, &any, &mut next_free, context)?;
            }
            (free, apart) = (next_free, next_apart);
        }
        let found =
            unbridged(samples.finish(Side::BOTH, root, &apart, context)?, samples, context)?;
        self.add(cell, found, samples, context)
    }

    fn add(
        &mut self,
        cell: Cell,
        found: Vec<Whole<2>>,
        samples: &mut Samples,
        context: &mut Context,
    ) -> Attempt<()> {
        let content = &mut self.cells[cell];
        for pair in found {
            let terms = pair.terms;
            if samples.note(samples.policy.offer(&mut content.pairs, pair, context)?) {
                self.apart.insert(terms);
                self.refuted |= cell.index() < self.goals;
                self.agenda.extend(content.users.iter().copied());
                context.hold(100).and(context.spend(4 * content.users.len()))?;
            }
        }
        Ok(())
    }

    /// The smallest counterexample found.
    pub(super) fn witness(&self, terms: &mut Terms) -> Option<Witness> {
        let found = self.cells.iter().take(self.goals).flat_map(|goal| &goal.pairs);
        let ends = found.min_by_key(|pair| pair.size)?.terms;
        let mut clash = Position::root();
        let [mut left, mut right] = ends;
        while terms.head(left) == terms.head(right) {
            let below = terms.arguments(left).iter().zip(terms.arguments(right));
            let mut below = (0..).zip(below.map(|(&left, &right)| [left, right]));
            let (place, pair) =
                below.find(|(_, pair)| self.apart.contains(pair)).expect("a cell gave this pair");
            clash.0.push(place);
            [left, right] = pair;
        }
        Some(Witness { ends: terms.canonical(ends), clash })
    }

    /// The cells for a certificate.
    pub(super) fn listed(&self, grammar: &Grammar) -> Vec<proof::Pairs> {
        let listed = self.cells.iter().map(|content| {
            let [left, right] = content.languages.map(|language| grammar.languages[language].name);
            let pairs = content.pairs.iter().map(|pair| pair.terms.into()).collect();
            proof::Pairs { left, right, pairs }
        });
        listed.collect()
    }
}

fn product([lefts, rights]: [&[Whole<1>]; 2], context: &mut Context) -> Attempt<Vec<Whole<2>>> {
    context.hold_briefly(lefts.len() * rights.len() * size_of::<Whole<2>>())?;
    let pairs = iproduct!(lefts, rights).map(|(left, right)| Sample {
        types: [left.types[0].clone(), right.types[0].clone()],
        size: left.size.saturating_add(right.size),
        terms: [left.terms[0], right.terms[0]],
    });
    Ok(pairs.collect())
}

/// The pairs that no valley with a step at the root joins.
fn unbridged(
    pairs: Vec<Whole<2>>,
    samples: &Samples,
    context: &mut Context,
) -> Attempt<Vec<Whole<2>>> {
    let mut kept = Vec::new();
    for pair in pairs {
        context.spend(5 + pair.types[0].len())?;
        if samples.join.between([&pair.types[0], &pair.types[1]]).next().is_none() {
            kept.push(pair);
        }
    }
    Ok(kept)
}
