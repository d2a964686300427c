//! Counterexamples as diagrams: for Graphviz, or as data. Arrows point down, so peaks are on top.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::proof::{Conversion, Direction};
use crate::term::{Term, Terms};

/// A label is cut off after this many bytes.
const LABEL: usize = 120;
/// Of a long run of steps in one direction, this many are drawn.
const RUN: usize = 8;

#[derive(Clone, Debug, Default)]
pub(crate) struct Diagram {
    /// Source, target, and whether the arrow stands for several steps.
    pub(crate) arrows: Vec<(Term, Term, bool)>,
    /// Ends that are connected by steps which the picture leaves out.
    pub(crate) convertible: Vec<(Term, Term)>,
    /// The terms that the counterexample is about.
    pub(crate) ends: Vec<Term>,
}

/// A counterexample as a graph, for a front end that draws it. A number is a place in `terms`.
///
/// ```
/// use koblenz::{Options, Problem, Property};
///
/// let problem = Problem::parse("a -> b\na -> c")?;
/// let outcome = koblenz::prove(&problem, Property::Cr, &Options::default())?;
/// let drawing = outcome.drawing().ok_or("a fork has a picture")?;
/// assert_eq!((drawing.arrows.len(), drawing.ends.len()), (2, 2));
/// assert!(drawing.arrows.iter().all(|&(source, _, _)| drawing.terms[source] == "a"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Drawing {
    /// The terms, of which a long one is cut off.
    pub terms: Vec<String>,
    /// Source, target, and whether the arrow stands for several steps.
    pub arrows: Vec<(usize, usize, bool)>,
    /// Terms that are connected by steps, in either direction, which the picture leaves out.
    pub convertible: Vec<(usize, usize)>,
    /// The terms that the counterexample is about.
    pub ends: Vec<usize>,
}

impl Diagram {
    /// The picture of a conversion. A fork is one branch reversed, then the other.
    pub(crate) fn of(conversion: &Conversion) -> Self {
        let mut arrows = Vec::new();
        for (direction, run) in &conversion.links().chunk_by(|(_, step)| step.direction) {
            let mut run: Vec<_> = run.map(|(before, step)| (before, step.result, false)).collect();
            if run.len() > RUN {
                let (first, last) = (RUN / 2, run.len() - RUN / 2);
                let bridge = (run[first].0, run[last].1, true);
                run.splice(first..=last, [bridge]);
            }
            let forward = direction == Direction::Forward;
            arrows.extend(
                run.into_iter()
                    .map(|(s, t, many)| if forward { (s, t, many) } else { (t, s, many) }),
            );
        }
        Self { arrows, convertible: Vec::new(), ends: vec![conversion.start, conversion.end()] }
    }

    fn nodes(&self) -> impl Iterator<Item = Term> {
        let pairs =
            self.arrows.iter().map(|&(s, t, _)| (s, t)).chain(self.convertible.iter().copied());
        pairs.flat_map(|(s, t)| [s, t]).chain(self.ends.iter().copied()).unique()
    }

    pub(crate) fn drawing(&self, terms: &Terms) -> Drawing {
        let place: FxHashMap<Term, usize> = self.nodes().zip(0..).collect();
        let arrows = self.arrows.iter().unique();
        Drawing {
            terms: self.nodes().map(|term| terms.show_up_to(term, LABEL)).collect(),
            arrows: arrows.map(|(s, t, many)| (place[s], place[t], *many)).collect(),
            convertible: self.convertible.iter().map(|(s, t)| (place[s], place[t])).collect(),
            ends: self.ends.iter().map(|end| place[end]).collect(),
        }
    }

    pub(crate) fn dot(&self, terms: &Terms) -> String {
        let mut dot = String::from(
            "digraph counterexample {\n  node [shape=plaintext, fontname=\"monospace\"];\n",
        );
        for term in self.nodes() {
            let style = if self.ends.contains(&term) { ", shape=box, style=rounded" } else { "" };
            dot += &format!(
                "  t{} [label=\"{}\"{style}];\n",
                term.index(),
                escape(&terms.show_up_to(term, LABEL))
            );
        }
        for &(source, target, many) in self.arrows.iter().unique() {
            let style = if many { " [label=\" *\", style=dashed]" } else { "" };
            dot += &format!("  t{} -> t{}{style};\n", source.index(), target.index());
        }
        for &(left, right) in &self.convertible {
            let style = "[label=\"*\", style=dashed, dir=both, constraint=false]";
            dot += &format!("  t{} -> t{} {style};\n", left.index(), right.index());
        }
        dot + "}\n"
    }
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn escape(label: &str) -> String {
    label.replace('&', "&amp;").replace('\\', "\\\\").replace('"', "\\\"")
}
