//! The prover against the checker, on seeded random left-linear systems.

use fastrand::Rng;
use itertools::Itertools;

use crate::check::Checker;
use crate::engine::{Context, GaveUp};
use crate::goal::Joinability;
use crate::proof::Verdict;
use crate::proof::closing::CriticalPeak;
use crate::rewrite;
use crate::rewrite::{Reducts, Rewriter, join};
use crate::term::Term;
use crate::testing::{context, method, problem, typed};

/// Systems with more simultaneous peaks take long, and are not put to the methods.
const MAX_PEAKS: usize = 12;

fn term(
    random: &mut Rng,
    depth: u32,
    variable: &mut impl FnMut(&mut Rng) -> Option<char>,
) -> String {
    match random.u8(..if depth == 0 { 3 } else { 7 }) {
        0 => random.choice(["a", "b"]).unwrap().into(),
        1 | 2 => variable(random).unwrap_or('a').into(),
        3 | 4 => format!("g({})", term(random, depth - 1, variable)),
        _ => format!(
            "f({},{})",
            term(random, depth - 1, variable),
            term(random, depth - 1, variable)
        ),
    }
}

fn rule(random: &mut Rng) -> String {
    let (mut unused, mut used) = ("xyzu".chars(), Vec::new());
    let lhs = term(random, 2, &mut |_| unused.next().inspect(|&name| used.push(name)));
    let rhs = term(random, 2, &mut |random| random.choice(&used).copied());
    if lhs == "x" { rule(random) } else { format!("{lhs} -> {rhs}") }
}

/// One system for even seeds, and two for odd ones.
fn systems(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let most = 4 - seed % 2 * 2;
    (0..=seed % 2)
        .map(|_| (0..random.u64(1..=most)).map(|_| rule(&mut random)).join("; "))
        .join(" || ")
}

#[test]
fn both_find_the_same_peaks() {
    let mut with_several_redexes = [0; 3];
    for rules in (0..400).map(systems) {
        let problem = problem(&rules);
        let Joinability { first: r, second: s, .. } = typed(&problem, problem.default_property());
        let mut terms = problem.terms.clone();
        let context = &mut context(&mut terms, 0);
        let tuned = [
            rewrite::ordinary_peaks(context, r, s),
            rewrite::parallel_peaks(context, r, s, usize::MAX),
            rewrite::simultaneous_peaks(context, r, s, usize::MAX),
        ];
        let mut checker = Checker::new(terms, 0);
        let plain = [
            checker.ordinary_peaks(r, s),
            checker.parallel_peaks(r, s),
            checker.simultaneous_peaks(r, s),
        ];
        let set = |peaks: Vec<CriticalPeak>| peaks.into_iter().sorted().dedup().collect_vec();
        for (kind, (tuned, plain)) in tuned.into_iter().zip(plain).enumerate() {
            let (tuned, plain) = (set(tuned.unwrap()), set(plain.unwrap()));
            assert_eq!(tuned, plain, "kind {kind} of {rules}");
            with_several_redexes[kind] +=
                tuned.iter().filter(|peak| peak.redexes.len() > 1).count();
        }
    }
    let [ordinary, parallel, simultaneous] = with_several_redexes;
    assert!(ordinary == 0 && parallel > 10 && simultaneous > parallel, "{with_several_redexes:?}");
}

/// Whether a short fork from one of `sources` has ends with finite and disjoint sets of reducts.
fn is_refuted(context: &mut Context, goal: Joinability, sources: &[Term]) -> bool {
    let [r, s] = [goal.first, goal.second].map(|rules| Rewriter::new(context.terms, rules));
    sources.iter().any(|&source| {
        let [left, right] =
            [&r, &s].map(|rules| Reducts::up_to(context, rules, source, 4).unwrap());
        let mut forks = left.found().iter().take(4).cartesian_product(right.found().iter().take(4));
        forks.any(|(&t, &u)| join(context, [&s, &r], [t, u], 12).err() == Some(GaveUp::Hopeless))
    })
}

/// Runs each quick method, checks its proofs, and looks for counterexamples to them.
#[test]
fn proofs_are_sound() {
    let seeds = 120;
    let names = "orthogonal strongly-closed parallel-closed development-closed parallel-pairs \
        simultaneous-pairs rule-labelling parallel-labelling";
    let methods = names.split(' ').map(method).collect_vec();
    let mut proofs = vec![0; methods.len()];
    for (seed, rules) in (0..seeds).map(|seed| (seed, systems(seed))) {
        let problem = problem(&rules);
        let (goal, mut terms) =
            (problem.goal(problem.default_property()).unwrap(), problem.terms.clone());
        let context = &mut context(&mut terms, u32::from(seed % 8 < 2));
        let systems: Joinability = typed(&problem, goal.property());
        let peaks = rewrite::simultaneous_peaks(context, systems.first, systems.second, usize::MAX)
            .unwrap();
        let sources = peaks.iter().map(|peak| peak.source).unique().collect_vec();
        if peaks.len() > MAX_PEAKS {
            continue;
        }
        let is_refuted = is_refuted(context, systems, &sources);
        for (method, count) in methods.iter().zip(&mut proofs) {
            let Ok(proof) = method.run(goal, context) else { continue };
            assert!(!is_refuted, "{} proves {rules}", method.name);
            let checked = Checker::new(context.terms.clone(), 0).expect(goal, &proof, Verdict::Yes);
            checked.unwrap_or_else(|why| panic!("{} on {rules}: {why}", method.name));
            *count += u64::from(!peaks.is_empty());
        }
    }
    assert!(proofs[1..].iter().all(|&count| count > seeds / 100), "{proofs:?}");
}
