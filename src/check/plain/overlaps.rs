//! Ordinary, parallel and simultaneous critical peaks, straight from their definitions.
//!
//! Peaks whose ends are equal are left out. Terms are in canonical form, as the
//! tuple `[source, left, right]`.

use crate::check::plain::Peak;
use crate::check::{Checked, Checker};
use crate::proof::closing::{CriticalPeak, Redex};
use crate::term::{Position, Rule, Term, Terms, Variable};

/// Whether the redex `lower` starts at a symbol of the left side of `upper`.
pub(super) fn is_inside(terms: &Terms, lower: &Redex, upper: &Redex) -> bool {
    let Some(rest) = lower.position.0.strip_prefix(&upper.position.0[..]) else { return false };
    terms.at(upper.rule.lhs, &Position(rest.into())).is_some_and(|term| !terms.is_variable(term))
}

fn root(rule: Rule) -> Redex {
    Redex { position: Position::root(), rule }
}

fn inner_redex(peak: &Peak) -> Redex {
    Redex { position: peak.position.clone(), rule: peak.inner }
}

/// Whether both steps of the peak are at the root.
pub(in crate::check) fn is_overlay(peak: &CriticalPeak) -> bool {
    peak.redexes.iter().all(|redex| redex.position.is_root())
}

impl Checker {
    /// The peaks of one step of `inner` against a root step of `outer`.
    pub(in crate::check) fn ordinary_peaks(
        &mut self,
        inner: &[Rule],
        outer: &[Rule],
    ) -> Checked<Vec<CriticalPeak>> {
        let peaks = self.peaks(inner, outer)?.into_iter().filter(|peak| peak.left != peak.right);
        Ok(peaks
            .map(|peak| CriticalPeak {
                source: peak.source,
                left: peak.left,
                right: peak.right,
                single: root(peak.outer),
                redexes: vec![inner_redex(&peak)],
            })
            .collect())
    }

    /// The peaks of a parallel step of `inner` against a root step of `outer`, overlays included.
    pub(in crate::check) fn parallel_peaks(
        &mut self,
        inner: &[Rule],
        outer: &[Rule],
    ) -> Checked<Vec<CriticalPeak>> {
        self.peaks_at_root(inner, outer, |_, one, other| {
            one.position.is_parallel_to(&other.position)
        })
    }

    /// The peaks of a multistep of `many` against one step of `one` that overlaps all its redexes.
    /// Both systems must be left-linear.
    pub(in crate::check) fn simultaneous_peaks(
        &mut self,
        many: &[Rule],
        one: &[Rule],
    ) -> Checked<Vec<CriticalPeak>> {
        let apart: Fit = |terms, a, b| !is_inside(terms, a, b) && !is_inside(terms, b, a);
        let mut peaks = self.peaks_at_root(many, one, apart)?;
        // Otherwise the single step lies inside the multistep's redex at the root.
        let overlaps = self.peaks(many, one)?;
        for above in self.peaks(one, many)?.iter().filter(|peak| !peak.position.is_root()) {
            self.spend(overlaps.len())?;
            let below = overlaps.iter().filter(|below| below.outer == above.inner);
            let candidates = below.map(|below| Redex {
                position: above.position.join(&below.position),
                rule: below.inner,
            });
            for redexes in self.selections(vec![root(above.outer)], candidates, apart)? {
                peaks.extend(self.most_general(inner_redex(above), redexes)?);
            }
        }
        Ok(peaks)
    }

    fn peaks_at_root(
        &mut self,
        inner: &[Rule],
        outer: &[Rule],
        fit: Fit,
    ) -> Checked<Vec<CriticalPeak>> {
        let mut peaks = Vec::new();
        for overlaps in self.peaks(inner, outer)?.chunk_by(|one, other| one.outer == other.outer) {
            let selections = self.selections(Vec::new(), overlaps.iter().map(inner_redex), fit)?;
            for redexes in selections.into_iter().filter(|redexes| !redexes.is_empty()) {
                peaks.extend(self.most_general(root(overlaps[0].outer), redexes)?);
            }
        }
        Ok(peaks)
    }

    /// All ways to add some of `candidates` to `given`, so that any two redexes fit.
    fn selections(
        &mut self,
        given: Vec<Redex>,
        candidates: impl Iterator<Item = Redex>,
        fit: Fit,
    ) -> Checked<Vec<Vec<Redex>>> {
        let mut selections = vec![given];
        for next in candidates {
            for index in 0..selections.len() {
                let cost = (1 + selections[index].len()) * (1 + next.position.0.len());
                self.spend(cost)?;
                if selections[index].iter().all(|chosen| fit(&self.terms, chosen, &next)) {
                    self.spend(30 * cost)?;
                    selections.push(selections[index].iter().chain([&next]).cloned().collect());
                }
            }
        }
        Ok(selections)
    }

    /// The most general peak with these redexes, each of which overlaps `single`.
    fn most_general(
        &mut self,
        single: Redex,
        mut redexes: Vec<Redex>,
    ) -> Checked<Option<CriticalPeak>> {
        redexes.sort();
        // The left sides, renamed apart, with that of `single` first.
        let mut sides = Vec::new();
        let mut first = Variable::new(0);
        for redex in std::iter::once(&single).chain(&redexes) {
            let renaming = self.terms.renaming([redex.rule.lhs], first);
            first += renaming.iter().count();
            sides.push(self.instance(redex.rule.lhs, &renaming)?);
        }
        let mut equations = Vec::new();
        let mut top = sides[0];
        for (redex, &side) in redexes.iter().zip(&sides[1..]) {
            let (upper, rest, lower) = match redex.position.0.strip_prefix(&single.position.0[..]) {
                Some(rest) => (sides[0], Position(rest.into()), side),
                None => {
                    top = side;
                    (side, single.position.clone(), sides[0])
                }
            };
            equations.push((self.terms.at(upper, &rest).expect("the redexes overlap"), lower));
        }
        let Some(unifier) = self.unify(&equations)? else { return Ok(None) };
        let source = self.instance(top, &unifier)?;
        let left = redexes.iter().try_rfold(source, |term, redex| self.contract(term, redex))?;
        let right = self.contract(source, &single)?;
        let [source, left, right] = self.terms.canonical([source, left, right]);
        Ok((left != right).then_some(CriticalPeak { source, left, right, single, redexes }))
    }

    fn contract(&mut self, term: Term, Redex { position, rule }: &Redex) -> Checked<Term> {
        let redex = self.terms.at(term, position).expect("no step above has been made yet");
        let matcher = self.matches(&[(rule.lhs, redex)])?.expect("the left sides were unified");
        let contractum = self.instance(rule.rhs, &matcher)?;
        Ok(self.terms.replace(term, position, contractum).expect("the position is the term's own"))
    }
}

/// Whether two redexes may be contracted together.
type Fit = fn(&Terms, &Redex, &Redex) -> bool;
