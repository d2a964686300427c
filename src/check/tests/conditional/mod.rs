//! Witnesses for the steps about conditional systems: false claims that one side condition stops.

mod confluence;
mod context_sensitive;
mod infeasibility;

use super::WAIVED;
use crate::testing::{conditional, problem};
use crate::{Answer, Options, Problem};

/// A caption, the problem, a part of the refusal, and a proof of the wrong answer. In that, `{...}`
/// stands for the prover's proof about the problem in the braces. `U/2` declares a new symbol.
type Row<'a> = (&'a str, &'a str, &'static str, &'a str);

fn certified(problem: &Problem) -> (Answer, String) {
    let threads = Some(std::num::NonZeroUsize::MIN);
    let options = Options {
        threads,
        certificate: true,
        timeout: None,
        longest_turn: 2_000_000_000,
        ..Options::default()
    };
    let outcome = crate::prove(problem, problem.default_property(), &options).unwrap();
    (outcome.answer(), outcome.certificate().unwrap_or_default().to_owned())
}

/// The new symbols, and the proof with its gaps filled.
fn expanded(proof: &str) -> (String, String) {
    let (declarations, proof) = proof.split_at(proof.find('(').unwrap());
    let mut symbols: String =
        declarations.split_whitespace().map(|it| format!("({})", it.replace('/', " "))).collect();
    let Some((before, rest)) = proof.split_once('{') else { return (symbols, proof.into()) };
    let (subproblem, after) = rest.split_once('}').unwrap();
    let plain = subproblem.strip_prefix("plain:").map(problem);
    let (_, certificate) = certified(&plain.unwrap_or_else(|| conditional(subproblem)));
    let (_, rest) = certificate.split_once("(symbols").expect(subproblem);
    let (more, rest) = rest.split_once(")\n (terms)\n (proof").expect(subproblem);
    symbols += more;
    (symbols, format!("{before}{}{after}", rest.trim_end().strip_suffix("))").unwrap()))
}

/// Each proof is refused for its cause, and is accepted if that alone is waived. The prover
/// certifies the opposite.
fn judge(claim: &str, rows: &[Row]) {
    let opposite = if claim.ends_with("YES") { Answer::No } else { Answer::Yes };
    for &(caption, text, ..) in rows {
        assert_eq!(certified(&conditional(text)).0, opposite, "{caption}");
    }
    judge_refusals(claim, rows);
}

/// Likewise, for a false claim that the prover cannot refute.
fn judge_refusals(claim: &str, rows: &[Row]) {
    let mut faults = Vec::new();
    for &(caption, text, cause, proof) in rows {
        let (problem, (symbols, proof)) = (conditional(text), expanded(proof));
        let certificate = format!(
            "(koblenz-certificate 1 (claim {claim}) (symbols {symbols}) (terms) (proof {proof}))"
        );
        WAIVED.set(vec![cause]);
        let waived = crate::check(&problem, &certificate).map(drop);
        WAIVED.take();
        let refusal = crate::check(&problem, &certificate).err().map(|why| why.to_string());
        if waived.is_err() || !refusal.as_ref().is_some_and(|it| it.contains(cause)) {
            faults.push(format!("{caption}: waived {waived:?}, refusal {refusal:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
