//! Reads an order in which all rules decrease off the rules themselves, with no search.
//!
//! Each rule is followed down to the symbols that must decide it. The demands `f > g` form a graph,
//! and its topological order is the precedence. Two orders are tried:
//!
//! - The Knuth-Bendix order in which all symbols weigh 1. It compares sizes first, and on strings
//!   it is shortlex.
//! - The lexicographic path order. A function is above those that it calls, functions that call
//!   each other are of one level, and a recursive call passes the demand on to its arguments.
//!
//! Cost: a few passes over the rules, each at most quadratic in the size of one rule.

use fixedbitset::FixedBitSet;
use index_vec::IndexVec;
use smallvec::{SmallVec, smallvec};

use crate::engine::{Attempt, Context, GaveUp, heights, require};
use crate::proof::termination::{KnuthBendixOrder, Order, PathOrder, Rank, Status, Weight};
use crate::term::{Rule, Symbol, Term, Terms};

/// A pass can turn a symbol's arguments round or merge levels, which the next pass has to heed.
const PASSES: usize = 4;
/// The checker's table for a path order has a place for each pair of subterms of the two sides.
const MAX_PAIRS: usize = 1 << 20;
/// Sizes are exact below this.
const MAX_SIZE: usize = i32::MAX as usize;
/// The ticks for sorting one symbol or one demand into the precedence.
const SORTING: usize = 20;

/// The first symbol has to be above the second.
type Demands = Vec<(Symbol, Symbol)>;
type Levels = IndexVec<Symbol, u64>;

/// `Hopeless` if neither order fits, which says nothing about termination.
pub(crate) fn read_off(context: &mut Context, rules: &[Rule]) -> Attempt<Order> {
    match by_size(context, rules) {
        Err(GaveUp::Hopeless) => by_calls(context, rules),
        result => result,
    }
}

fn by_size(context: &Context, rules: &[Rule]) -> Attempt<Order> {
    let (terms, mut demands) = (&*context.terms, Demands::new());
    for &rule in rules {
        let [mut s, mut t] = rule.sides();
        require(terms.size(s) < MAX_SIZE)?;
        loop {
            context.check()?;
            let is_tie = terms.size(s) == terms.size(t) && terms.root(s) == terms.root(t);
            // A unary symbol on both sides changes no count of variables.
            if !is_tie || terms.arguments(s).len() > 1 {
                require(terms.size(s) >= terms.size(t) && !Rule::new(s, t).is_duplicating(terms))?;
            }
            if !is_tie {
                break;
            }
            let pairs = terms.arguments(s).iter().zip(terms.arguments(t));
            (s, t) = pairs.map(|(&s, &t)| (s, t)).find(|(s, t)| s != t).ok_or(GaveUp::Hopeless)?;
        }
        if terms.size(s) == terms.size(t) {
            demands.push(terms.root(s).zip(terms.root(t)).ok_or(GaveUp::Hopeless)?);
        }
    }
    let levels = levels(context, &demands)?;
    require(are_met(&demands, &levels))?;
    let weight = |symbol| Weight { symbol, level: levels[symbol], weight: 1 };
    let weights = symbols(terms, rules).map(weight).collect();
    Ok(Order::KnuthBendix(KnuthBendixOrder { variable_weight: 1, weights }))
}

fn by_calls(context: &Context, rules: &[Rule]) -> Attempt<Order> {
    let (terms, count) = (&*context.terms, context.terms.signature().len());
    let pairs = |rule: &Rule| terms.size(rule.lhs).saturating_mul(terms.size(rule.rhs));
    require(rules.iter().all(|rule| pairs(rule) <= MAX_PAIRS))?;
    let mut guess = PathGuess {
        classes: (0..count as u64).collect(),
        from_right: FixedBitSet::with_capacity(count),
        demands: Demands::new(),
        is_stale: false,
    };
    for _ in 0..PASSES {
        guess.demands.clear();
        guess.is_stale = false;
        rules.iter().try_for_each(|&rule| guess.orient(context, rule))?;
        if guess.is_stale {
            continue;
        }
        // Symbols of one class go round in a cycle, so that they stay of one level.
        let mut edges = guess.demands.clone();
        let mut first_of_class = vec![None; count];
        for (symbol, &class) in guess.classes.iter_enumerated() {
            match first_of_class[class as usize] {
                Some(first) => edges.extend([(first, symbol), (symbol, first)]),
                None => first_of_class[class as usize] = Some(symbol),
            }
        }
        guess.classes = levels(context, &edges)?;
        if are_met(&guess.demands, &guess.classes) {
            let rank = |symbol: Symbol| {
                let is_turned = guess.from_right[symbol.index()];
                let status = if is_turned { Status::FromRight } else { Status::FromLeft };
                Rank { symbol, level: guess.classes[symbol], status }
            };
            return Ok(Order::Path(PathOrder { ranks: symbols(terms, rules).map(rank).collect() }));
        }
    }
    Err(GaveUp::Hopeless)
}

struct PathGuess {
    /// Symbols with the same number are of one level.
    classes: Levels,
    from_right: FixedBitSet,
    demands: Demands,
    /// Whether a symbol was turned in this pass, so that earlier demands may be void.
    is_stale: bool,
}

impl PathGuess {
    /// Adds demands under which the rule decreases.
    fn orient(&mut self, context: &Context, rule: Rule) -> Attempt<()> {
        let terms = &*context.terms;
        let mut pending: SmallVec<[(Term, Term); 16]> = smallvec![(rule.lhs, rule.rhs)];
        while let Some((s, t)) = pending.pop() {
            context.spend(1)?;
            if is_below(terms, t, s) {
                continue;
            }
            let (f, g) = terms.root(s).zip(terms.root(t)).ok_or(GaveUp::Hopeless)?;
            pending.extend(terms.arguments(t).iter().map(|&argument| (s, argument)));
            if self.classes[f] != self.classes[g] {
                self.demands.push((f, g));
                continue;
            }
            let [ours, theirs] = [(s, f), (t, g)].map(|(term, root)| {
                let mut arguments = SmallVec::<[Term; 8]>::from(terms.arguments(term));
                if self.from_right[root.index()] {
                    arguments.reverse();
                }
                arguments
            });
            match ours.iter().zip(&theirs).find(|(a, b)| a != b) {
                None => require(ours.len() > theirs.len())?,
                // A variable is above nothing, so the other end of the list has to decide.
                Some((&a, _)) if terms.is_variable(a) => {
                    require(self.is_stale || !self.from_right[f.index()])?;
                    self.from_right.extend([f.index(), g.index()]);
                    self.is_stale = true;
                }
                Some((&a, &b)) => pending.push((a, b)),
            }
        }
        Ok(())
    }
}

/// Whether `part` is a proper subterm of `whole`.
fn is_below(terms: &Terms, part: Term, whole: Term) -> bool {
    let mut pending: SmallVec<[Term; 16]> = smallvec![whole];
    while let Some(term) = pending.pop() {
        if terms.size(term) > terms.size(part) {
            if terms.arguments(term).contains(&part) {
                return true;
            }
            pending.extend_from_slice(terms.arguments(term));
        }
    }
    false
}

/// A level for each strongly connected component, such that no edge leads upwards.
fn levels(context: &Context, edges: &Demands) -> Attempt<Levels> {
    let count = context.terms.signature().len();
    context.spend(SORTING * (count + edges.len()))?;
    let edges = edges.iter().map(|(f, g)| (f.raw(), g.raw()));
    Ok(heights(count, edges).into_iter().map(u64::from).collect())
}

fn are_met(demands: &Demands, levels: &Levels) -> bool {
    demands.iter().all(|&(f, g)| levels[f] > levels[g])
}

fn symbols(terms: &Terms, rules: &[Rule]) -> impl Iterator<Item = Symbol> {
    terms.symbols(rules.iter().flat_map(|rule| rule.sides())).into_iter()
}
