//! Decreasing diagrams. The rules of the first part have the label 0, those of the next 1.

use super::search::{every, multiple};
use super::*;
use crate::goal::Property::Cr;
use crate::proof::closing::Relation::{Parallel, Sequence, Single};
use crate::proof::closing::{CriticalPeak, Redex, Relation};
use crate::proof::labelling::{Label, Labelled, Labellings, ParallelLabelling, RuleLabelling};
use crate::term::Rule;

const TOO_LARGE: &str = "is too large";
/// The conversion `f(c,c) <- k(c) -> k(d) -> f(d,d)` makes one step of two.
const THROUGH_A_COPY: &str = "k(x) -> f(x,x)
    | f(c,c) -> p; f(c,d) -> e; f(d,c) -> e; e -> f(c,c) | c -> d; e -> f(d,d)";

/// Gives all rules one label.
fn level<'a, 'b>(it: &'a mut Forge<'b>) -> &'a mut Forge<'b> {
    it.parts = vec![it.parts.concat()];
    it
}

fn labels(parts: &[Vec<Rule>]) -> Vec<Label> {
    let numbered = parts.iter().zip(0..);
    numbered.flat_map(|(part, label)| part.iter().map(move |&rule| Label { label, rule })).collect()
}

/// The leg with the number `lax`, counted from 1, may have labels that are larger by one.
fn labellings(
    it: &mut Forge,
    peaks: &[CriticalPeak],
    relation: Relation,
    lax: usize,
) -> Labellings {
    let parts = it.parts.clone();
    let label = |redex: &Redex| parts.iter().position(|part| part.contains(&redex.rule)).unwrap();
    let mut closings = Vec::new();
    for peak in peaks {
        let (k, m) = (peak.redexes.iter().map(label).max().unwrap(), label(&peak.single));
        let [one, two, three, four, five] = [(1, k), (2, m + 1), (3, k.max(m)), (4, k + 1), (5, m)]
            .map(|(leg, bound)| parts[..parts.len().min(bound + usize::from(leg == lax))].concat());
        let left = [(Sequence, &one[..]), (relation, &two), (Sequence, &three)];
        let right = [(Sequence, &five[..]), (relation, &four), (Sequence, &three)];
        closings.extend(it.closings(std::slice::from_ref(peak), [&left, &right]));
    }
    Labellings { first: Labelled { labels: labels(&parts), closings }, second: None }
}

fn ordinary(it: &mut Forge, lax: usize) -> Proof {
    let (linear, duplicating): (Vec<_>, Vec<_>) =
        it.goal.all_rules().partition(|rule| it.checker.terms.is_linear(rule.rhs));
    let peaks = it.ordinary(it.goal.first, it.goal.first);
    let labellings = labellings(it, &peaks, Single, lax);
    let duplicating = Some(it.termination(&duplicating, &linear));
    RuleLabelling { labellings, duplicating }.into()
}

#[test]
#[rustfmt::skip]
fn rule_labelling() {
    judge(Cr, "rule-labelling", &[
        ("left-linear", HUET, LEFT_LINEAR, |it| ordinary(it, 0)),
        ("the bound of the first leg", SWING, TOO_LARGE, |it| ordinary(level(it), 1)),
        ("of the second", SWING, TOO_LARGE, |it| ordinary(it, 2)),
        ("of the third", SWING, TOO_LARGE, |it| ordinary(level(it), 3)),
        ("of the fourth", SWAY, TOO_LARGE, |it| ordinary(it, 4)),
        ("of the fifth", SWAY, TOO_LARGE, |it| ordinary(level(it), 5)),
        ("one step in the second leg", SWING, "single leg", |it| ordinary(level(it), 0)),
        ("one step in the fourth", SWAY, "single leg", |it| ordinary(level(it), 0)),
        ("labels for both systems", "a -> b || a -> c", "has no labels", |it| ordinary(it, 0)),
    ]);
    judge(Cr, "duplicating-labelling", &[
        ("the duplicating rules terminate", LEVY, LOOPS, |it| ordinary(level(it), 0)),
        ("relative to the others", LEVY_BY_COPIES, RELATIVE, |it| ordinary(it.by_path("h k"), 0)),
        ("closings are valleys", THROUGH_A_COPY, VALLEY, |it| ordinary(it, 0)),
    ]);
}

/// As [`LEVY`], but with duplicating rules that terminate by themselves.
const LEVY_BY_COPIES: &str = "h(x) -> f(x,x); k(x) -> g(x,x);
    f(c,x) -> h(x); f(x,c) -> h(x); g(d,x) -> k(x); g(x,d) -> k(x)
    | a -> c; b -> d; f(a,a) -> g(b,b); g(b,b) -> f(a,a)";

fn labelled_in_parallel(it: &mut Forge, lax: usize, base: Option<Proof>) -> Proof {
    let mut peaks = it.parallel(it.goal.first, it.goal.first);
    let is_basic = |redex: &Redex| base.is_some() && it.parts[0].contains(&redex.rule);
    peaks.retain(|peak| !peak.redexes.iter().chain([&peak.single]).all(is_basic));
    let labellings = labellings(it, &peaks, Parallel, lax);
    ParallelLabelling { labellings, base }.into()
}

fn parallel(it: &mut Forge, lax: usize) -> Proof {
    labelled_in_parallel(it, lax, None)
}

fn compositional(it: &mut Forge) -> Proof {
    let base = it.subproof(Cr, &it.parts[0].clone());
    labelled_in_parallel(it, 0, Some(base))
}

/// The second labelling gives 0 to all rules, so the result of a step with the label 1 may take
/// any steps.
fn lopsided(it: &mut Forge) -> Proof {
    let (all, parts) = (it.goal.first, it.parts.clone());
    let still = [(Sequence, &[][..]), (Parallel, &[]), (Sequence, &[])];
    let moving = [(Sequence, all), still[1], still[2]];
    let (first, second) = (it.parallel(&parts[1], all), it.parallel(all, &parts[1]));
    let first =
        Labelled { labels: labels(&parts), closings: it.closings(&first, [&moving, &still]) };
    let closings = it.closings(&second, [&still, &moving]);
    let second = Some(Labelled { labels: labels(&[all.to_vec()]), closings });
    let (labellings, base) = (Labellings { first, second }, Some(it.subproof(Cr, &parts[0])));
    ParallelLabelling { labellings, base }.into()
}

#[test]
#[rustfmt::skip]
fn parallel_labelling() {
    judge(Cr, "parallel-labelling", &[
        ("left-linear", HUET, LEFT_LINEAR, |it| parallel(it, 0)),
        ("the variable condition", BESIDE, VARIABLES, |it| parallel(it, 0)),
        ("parallel peaks", LEVY, OPEN, |it| parallel(level(it).excusing(multiple), 0)),
        ("the bound of the first leg", SWING, TOO_LARGE, |it| parallel(level(it), 1)),
        ("of the second", SWING, TOO_LARGE, |it| parallel(it, 2)),
        ("of the third", SWING, TOO_LARGE, |it| parallel(level(it), 3)),
        ("of the fourth", SWAY, TOO_LARGE, |it| parallel(it, 4)),
        ("of the fifth", SWAY, TOO_LARGE, |it| parallel(level(it), 5)),
        ("one parallel step in the second leg", SWING, "do not fit", |it| parallel(level(it), 0)),
        ("one in the fourth", SWAY, "do not fit", |it| parallel(level(it), 0)),
    ]);
    judge(Cr, "compositional-labelling", &[
        ("the base is confluent", HINDLEY, SUBPROOF, compositional),
        ("both labellings have it", "b -> a; c -> d | b -> c; c -> b", "different rules", lopsided),
        ("a step into the base is not exempt", NEST, OPEN, |it| compositional(it.excusing(every))),
        ("nor is one from it", NEST_SWAPPED, OPEN, |it| compositional(it.excusing(every))),
        ("the variable condition", BESIDE, VARIABLES, compositional),
    ]);
}
