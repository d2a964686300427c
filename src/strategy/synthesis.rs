//! Searches for the smallest systems of which a first-order formula holds.

use super::Options;
use super::formula::{context, limit_met};
use crate::format::{ReadError, Vocabulary, read_formula};
use crate::goal::{Contents, Format, Problem};
use crate::methods::first_order::{Candidate, Space, models};
use crate::present::count;
use crate::term::Terms;

/// No search gets this far, and the enumeration recurs as deep as the size.
const LARGEST: usize = 40;

/// The systems that [`synthesise`] tries. Start from [`SearchSpace::default`] and set fields.
///
/// The *size* of a system is the number of symbols and variables in its rules, and one more for
/// each symbol that neither the formula nor `signature` names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SearchSpace {
    /// The largest size, up to 40. That is the default.
    pub max_size: usize,
    /// The most rules. The default is no limit.
    pub max_rules: Option<usize>,
    /// The most symbols, besides those that the formula or `signature` names. The default is no limit.
    pub max_symbols: Option<usize>,
    /// The largest arity of those. The default is 2.
    pub max_arity: usize,
    /// Symbols with their arities that each system has, whether its rules use them or not.
    pub signature: Vec<(String, usize)>,
    /// Whether only ground rules will do.
    pub ground: bool,
    /// How many systems are wanted. The default is 1.
    pub count: usize,
}

impl Default for SearchSpace {
    fn default() -> Self {
        Self {
            max_size: LARGEST,
            max_rules: None,
            max_symbols: None,
            max_arity: 2,
            signature: Vec::new(),
            ground: false,
            count: 1,
        }
    }
}

/// What [`synthesise`] has found.
#[derive(Clone, Debug)]
pub struct Synthesis {
    problems: Vec<Problem>,
    explanation: String,
}

impl Synthesis {
    /// The systems, smallest first. No two differ only by a renaming.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// If there are fewer than were wanted: why the search ended, and the sizes that it ruled out.
    pub fn explanation(&self) -> &str {
        &self.explanation
    }
}

/// Finds the smallest left-linear right-ground systems of which a first-order formula holds.
///
/// `progress` hears the present size, and how many systems have been tried.
///
/// ```
/// use koblenz::{Options, SearchSpace};
///
/// let found = koblenz::synthesise("~UNR", &SearchSpace::default(), &Options::default(), |_, _| ())?;
/// assert_eq!(found.problems()[0].rule_count(), 1);
/// # Ok::<(), koblenz::ReadError>(())
/// ```
///
/// # Errors
///
/// If the formula is malformed or has a free variable, or a symbol is given twice.
pub fn synthesise(
    formula: &str,
    space: &SearchSpace,
    options: &Options,
    mut progress: impl FnMut(usize, u64),
) -> Result<Synthesis, ReadError> {
    let mut terms = given_symbols(&space.signature)?;
    let sentence =
        read_formula(formula, &mut terms, Vocabulary { systems: 2, declares_symbols: true })?;
    let context = &mut context(&mut terms, options);
    let max_size = space.max_size.min(LARGEST);
    let mut problems = Vec::new();
    let mut tried = 0;
    for size in 0..=max_size {
        let mut found = Vec::new();
        let wanted = (space.count.saturating_sub(problems.len()), &mut found);
        let on_try = &mut || {
            tried += 1;
            progress(size, tried);
        };
        let search = models(&sentence, space.of_size(size), context, wanted, on_try);
        problems.extend(found.into_iter().map(|candidate| as_problem(candidate, formula, size)));
        if problems.len() >= space.count {
            return Ok(Synthesis { problems, explanation: String::new() });
        }
        if let Err(why) = search {
            let ruled_out = size.checked_sub(1).map(|done| ruled_out(done, problems.len(), tried));
            let explanation =
                format!("{}\n{}", limit_met(why, options), ruled_out.unwrap_or_default());
            return Ok(Synthesis { problems, explanation });
        }
    }
    let explanation = ruled_out(max_size, problems.len(), tried);
    Ok(Synthesis { problems, explanation })
}

impl SearchSpace {
    fn of_size(&self, size: usize) -> Space {
        Space {
            size,
            most_rules: self.max_rules.unwrap_or(usize::MAX),
            new_symbols: self.max_symbols.unwrap_or(usize::MAX),
            largest_arity: self.max_arity,
            is_ground: self.ground,
        }
    }
}

fn given_symbols(signature: &[(String, usize)]) -> Result<Terms, ReadError> {
    let mut terms = Terms::default();
    for (name, arity) in signature {
        let is_printable = !name.is_empty() && !name.contains(char::is_control);
        if !is_printable || *arity > LARGEST || terms.signature().find(name).is_some() {
            let message = format!("the signature cannot have {name:?} with arity {arity}");
            return Err(ReadError::new(
                message,
                Some("give each symbol once, with an arity up to 40"),
            ));
        }
        terms.signature_mut().declare(name, *arity);
    }
    Ok(terms)
}

fn as_problem(Candidate { terms, systems }: Candidate, formula: &str, size: usize) -> Problem {
    let formula: Vec<&str> = formula.split_whitespace().collect();
    Problem {
        terms,
        contents: Contents::Plain(systems),
        format: Format::Ari,
        comments: vec![format!("A system of size {size} with {}", formula.join(" "))],
        origins: Default::default(),
        notes: Vec::new(),
        warnings: Vec::new(),
    }
}

fn ruled_out(size: usize, found: usize, tried: u64) -> String {
    let other = if found == 0 { "" } else { "other " };
    format!(
        "Within the bounds, the formula holds of no {other}system of size up to {size}; {} tried.\n\
         The size counts the symbols and variables in the rules, and each new symbol once more.\n",
        count(tried as usize, "system")
    )
}
