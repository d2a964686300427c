//! Systems with a reversible part. The first part terminates, and the second has the equations.

use itertools::Itertools;

use super::search::{every, inner, multiple};
use super::*;
use crate::goal::Property::Cr;
use crate::proof::closing::Relation;
use crate::proof::modulo::Form::{Linear, Parallel, Relative};
use crate::proof::modulo::{AcOrder, AcRpo, Form, ModuloAc, Reversible, Theory};
use crate::term::Rule;

const UNDERIVED: &str = "neither a rule of the system nor a lemma";
/// No left side of the first part overlaps an equation, yet `f(c,d)` reaches `a` and `b`.
const COMPARED: &str =
    "f(x,x) -> a; g(x,x) -> b | c -> d; d -> c; f(c,d) -> g(c,d); g(c,d) -> f(c,d)";
/// The ends of the peak at `e` are two equations apart.
const TWO_APART: &str = "e -> a; e -> b; a -> p; b -> q; c -> e | a -> c; c -> a; b -> c; c -> b";
/// The ends of the peak at `e` are one parallel step apart.
const SIDE_BY_SIDE: &str = "f(c,c) -> p; f(d,d) -> q; f(c,d) -> e; f(d,c) -> e;
    e -> f(c,c); e -> f(d,d) | c -> d; d -> c";
/// They are one step apart, until `k` copies it.
const COPIED: &str = "f(c,c) -> p; f(d,d) -> q; f(c,d) -> e; f(d,c) -> e;
    e -> k(c); e -> k(d); k(x) -> f(x,x) | c -> d; d -> c";
/// They are one parallel step apart, until the rules for `f` put one of its redexes in the other.
const STACKED: &str = "g(c) -> p; h(d) -> q; g(d) -> e; h(c) -> e; e -> f(a,c); e -> f(b,d);
    f(a,x) -> g(x); f(b,x) -> h(x) | a -> b; b -> a; c -> d; d -> c; g(x) -> h(x); h(x) -> g(x)";

/// The first component is a weight, and the other two tell `c` from `d`. A mixed pair is heavy.
const MIXED: &str = "(map c () ((* 1)) ()) (map d () () ((* 1))) (map e ((* 4)) () ())
    (map f ((* 1 (1 1)) (* 1 (2 1)) (* 4 (1 2) (2 3)) (* 4 (1 3) (2 2)) (* 2)) () ())
    (map p () () ()) (map q () () ())";

fn copied(it: &mut Forge, form: Form) -> Proof {
    let k = "(map k ((* 2 (1 1)) (* 8 (1 2) (1 3)) (* 3)) () ())";
    strict(it.by_order(&format!("(interpretation 3 {MIXED} {k})")), form)
}

fn stacked(it: &mut Forge) -> Proof {
    let others = "(map a () ((* 1)) ()) (map b () () ((* 1)))
        (map g ((* 1 (1 1)) (* 4 (1 3)) (* 1)) () ())
        (map h ((* 1 (1 1)) (* 4 (1 2)) (* 1)) () ())";
    strict(it.by_order(&format!("(interpretation 3 {MIXED} {others})")), Parallel)
}

/// With no weak rules.
fn strict(it: &mut Forge, form: Form) -> Proof {
    reversible(it, form, "")
}

fn reversible(it: &mut Forge, form: Form, weak: &str) -> Proof {
    let (s, weak) = (it.parts[0].clone(), it.rules(weak));
    let equations = it.parts.get(1).cloned().unwrap_or_default();
    let q = equations.iter().flat_map(|&it| [it, it.reversed()]).unique().collect_vec();
    let into_s = if form == Parallel { it.parallel(&q, &s) } else { it.ordinary(&q, &s) };
    let peaks =
        [it.ordinary(&s, &s), it.ordinary(&s, &q), into_s.into_iter().filter(inner).collect()];
    let w = [&s[..], &weak].concat();
    let (descent, bridge) = ((Relation::Sequence, &w[..]), (Relation::Parallel, &q[..]));
    // An equation's result goes on by the terminating part, unless that is the condition at stake.
    let after =
        if it.cause.contains("first step") { descent } else { (Relation::Sequence, &s[..]) };
    let shapes = [[descent, descent], [descent, after], [after, descent]];
    let close =
        |(peaks, [left, right]): (&Vec<_>, [_; 2])| it.closings(peaks, [&[left, bridge], &[right]]);
    Reversible {
        form,
        closings: peaks.iter().zip(shapes).flat_map(close).collect(),
        termination: it.termination(&s, &weak),
        lemmas: Vec::new(),
        removed: Vec::new(),
        terminating: s,
        equations,
        weak,
    }
    .into()
}

// The relative form needs no bound on its bridges, as its weak rules can take any further steps.
#[test]
#[rustfmt::skip]
fn reversible_parts() {
    const REPEATS: &str = "repeats a variable";
    judge(Cr, "reversible", &[
        ("linear: left-linear", COMPARED, REPEATS, |it| strict(it, Linear)),
        ("parallel: left-linear", COMPARED, REPEATS, |it| strict(it, Parallel)),
        ("relative: left-linear", COMPARED, REPEATS,
            |it| reversible(it, Relative, COMPARED.split_once('|').unwrap().1)),
        ("linear: right-linear", COPIED, REPEATS, |it| copied(it, Linear)),
        ("linear: a bridge is one step", SIDE_BY_SIDE, "more than one step",
            |it| strict(it, Linear)),
        ("parallel: it is one parallel step", TWO_APART, "do not fit", |it| strict(it, Parallel)),
        ("parallel: the variable condition", STACKED, VARIABLES, stacked),
        ("parallel: parallel peaks", COPIED, OPEN, |it| copied(it.excusing(multiple), Parallel)),
        ("relative: all equations are weak", COPIED, "all equations", |it| copied(it, Relative)),
        ("relative: termination modulo them", TWO_APART, RELATIVE,
            |it| reversible(it.by_path("c e a b"), Relative, "a -> c; c -> a; b -> c; c -> b")),
        ("termination", HINDLEY, LOOPS, |it| strict(it, Linear)),
        ("the first step after an equation", "a -> c; b -> d | a -> b; b -> a", "first step",
            |it| reversible(it, Linear, "a -> b; b -> a")),
        ("weak rules are equations", "a -> b; a -> c", "no equation",
            |it| reversible(it, Linear, "b -> c")),
        ("equations hold both ways", "| a -> b; a -> c", UNDERIVED, |it| strict(it, Linear)),
        ("no rule is left out", "a -> b | | a -> c", "only one of the two",
            |it| strict(it, Linear)),
        ("peaks into the equations", "a -> b | f(a) -> g(a); g(a) -> f(a)", OPEN,
            |it| strict(it.excusing(every), Linear)),
        ("peaks from the equations", SWING, OPEN, |it| strict(it.excusing(every), Linear)),
    ]);
}

/// `[ac, c]` names the symbols with axioms. The path order follows `precedence`.
fn modulo(it: &mut Forge, [ac, c]: [&str; 2], precedence: &str, lemmas: &str) -> Proof {
    let lemmas = it.conversions(lemmas);
    let derived = lemmas.iter().map(|it| Rule::new(it.start, it.end()));
    ModuloAc {
        terminating: it.parts[0].iter().copied().chain(derived).collect(),
        axioms: Theory { ac: it.symbols(ac), c: it.symbols(c) },
        order: AcOrder::Rpo(AcRpo { precedence: it.symbols(precedence), reversed: Vec::new() }),
        lemmas,
    }
    .into()
}

#[test]
#[rustfmt::skip]
fn modulo_ac() {
    const PAIR: &str = "of a critical pair";
    judge(Cr, "modulo-ac", &[
        ("commutativity is derived", "f(a,b) -> c | f(f(x,y),z) -> f(x,f(y,z))", UNDERIVED,
            |it| modulo(it, ["f", ""], "f a b c", "")),
        ("so is associativity", "e -> f(f(a,b),c); e -> f(a,f(b,c)) | f(x,y) -> f(y,x)", UNDERIVED,
            |it| modulo(it, ["f", ""], "e f a b c", "")),
        ("lemmas go forward", "a -> b; a -> c", BACKWARD,
            |it| modulo(it, ["", ""], "a b c", "b a c")),
        ("by derived rules", "a -> b; a -> c", UNDERIVED,
            |it| modulo(it, ["", ""], "a b c", "b c")),
        ("termination", "f(x,x) -> a; f(x,g(x)) -> b; h(c,x) -> g(h(x,x))", "does not decrease",
            |it| modulo(it, ["", ""], "h f g a b c", "")),
        ("the other rules join", FORK, "of a rule", |it| modulo(it, ["", ""], "a b c", "")),
        ("inner pairs", "f(f(x)) -> g(x)", PAIR, |it| modulo(it, ["", ""], "f g", "")),
        ("pairs of extensions",
            "f(a,b) -> c; f(a,d) -> e | f(x,y) -> f(y,x); f(f(x,y),z) -> f(x,f(y,z))", PAIR,
            |it| modulo(it, ["f", ""], "f a b c d e", "")),
        ("pairs of a rule with itself at the root", "f(g(x),g(y)) -> x | f(x,y) -> f(y,x)", PAIR,
            |it| modulo(it, ["", "f"], "f g", "")),
    ]);
}
