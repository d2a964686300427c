//! Random left-linear right-ground problems.

use fastrand::Rng;
use itertools::Itertools;

use crate::goal::{Problem, Property};

/// Names with the sorts of their arguments and of their result.
pub(super) type Signature = [(&'static str, &'static [usize], usize)];

pub(super) const PLAIN: &Signature =
    &[("a", &[], 0), ("b", &[], 0), ("f", &[0], 0), ("h", &[0, 0], 0)];
/// A prefix of this leaves the sorts 2, or 1 and 2, empty.
pub(super) const SORTED: &Signature = &[
    ("a", &[], 0),
    ("b", &[], 0),
    ("f", &[0], 0),
    ("g", &[1], 0),
    ("h", &[0, 2], 0),
    ("k", &[1], 1),
    ("c", &[], 1),
    ("m", &[1], 2),
    ("d", &[], 1),
];

/// A term in ARI's syntax with its size. It is linear, and ground unless `fresh` counts variables.
fn term(
    random: &mut Rng,
    signature: &Signature,
    (sort, depth): (usize, usize),
    fresh: &mut Option<usize>,
) -> Option<(String, usize)> {
    let fitting = signature.iter().filter(|it| it.2 == sort && (depth > 0 || it.1.is_empty()));
    let &(name, sorts, _) = random.choice(fitting.collect_vec())?;
    let (mut text, mut size) = (name.to_owned(), 1);
    for &sort in sorts {
        let (argument, symbols) = match fresh {
            Some(count) if random.u8(..5) < 2 => {
                *count += 1;
                (format!("x{count}"), 1)
            }
            _ => term(random, signature, (sort, depth - 1), fresh)?,
        };
        (text, size) = (format!("{text} {argument}"), size + symbols);
    }
    Some((if size > 1 { format!("({text})") } else { text }, size))
}

/// The two sides of a rule, and whether it may make a term larger.
pub(super) fn rule(
    random: &mut Rng,
    signature: &Signature,
    fresh: Option<usize>,
) -> (String, bool) {
    loop {
        let (sort, depth) = (signature[random.usize(..signature.len())].2, random.usize(..3));
        if let Some((lhs, left)) = term(random, signature, (sort, 2), &mut { fresh })
            && let Some((rhs, right)) = term(random, signature, (sort, depth), &mut None)
        {
            return (format!("{lhs} {rhs}"), right > left);
        }
    }
}

pub(super) fn rules(random: &mut Rng, fresh: Option<usize>) -> Vec<String> {
    (0..random.usize(2..5)).map(|_| rule(random, PLAIN, fresh).0).collect()
}

/// For COM, the rules go to the two systems in turn.
pub(super) fn plain(rules: &[String], property: Property) -> Problem {
    let two = property == Property::Com;
    let mut text = format!("(format TRS{})", if two { " :number 2" } else { "" });
    text.extend(PLAIN.iter().map(|(name, sorts, _)| format!("(fun {name} {})", sorts.len())));
    for (number, rule) in rules.iter().enumerate() {
        let index = if two { format!(" :index {}", 1 + number % 2) } else { String::new() };
        text += &format!("(rule {rule}{index})");
    }
    Problem::parse(&text).unwrap()
}

/// The start of a many-sorted problem.
pub(super) fn sorted(signature: &Signature) -> String {
    let mut text = String::from("(format MSTRS) (sort s0) (sort s1) (sort s2)");
    for (name, sorts, result) in signature {
        let all = sorts.iter().chain([result]).map(|sort| format!("s{sort}")).join(" ");
        let sorts = if sorts.is_empty() { all } else { format!("(-> {all})") };
        text += &format!("(fun {name} {sorts})");
    }
    text
}
