//! The library's functions, for JavaScript.
//!
//! Each takes the text of a problem and gives one JSON object: a result, or a [`Refusal`].
//! `page/protocol.ts` has their types. No state lasts from call to call, so the page stops a run by
//! ending the worker.

mod refusal;

use std::time::Duration;

use koblenz::{Class, Format, Options, Outcome, Property, advice};
use refusal::{Refusal, reply};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

/// The bytes that the searches aim to stay under.
const MEMORY: usize = 1 << 30;
/// There can be millions of pairs, and the page reads the list on its own thread.
const MOST_PAIRS: usize = 500;
/// What the page shows at a glance about one plain system.
const GLANCE: [Property; 5] =
    [Property::Cr, Property::Nfp, Property::Unc, Property::Unr, Property::Sn];

/// Makes a panic an exception with its message. A bare trap then means that memory ran out.
#[wasm_bindgen(start)]
pub fn start() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

/// The summary and the warnings of a problem, and the properties to ask about.
#[wasm_bindgen]
pub fn read(rules: &str) -> String {
    reply(rules, |problem| {
        let properties = match (problem.class(), problem.default_property()) {
            (Class::Ground | Class::RightGround | Class::General, Property::Cr) => GLANCE.to_vec(),
            (Class::Equations, _) => Vec::new(),
            (_, property) => vec![property],
        };
        let properties: Vec<_> = properties.into_iter().map(Property::name).collect();
        let warnings = problem.warnings().iter().map(|it| {
            let place = json!({"line": it.line(), "column": it.column(), "length": it.length()});
            json!({"message": it.to_string(), "place": place})
        });
        let warnings: Value = warnings.collect();
        Ok(json!({"summary": problem.summary(), "properties": properties, "warnings": warnings}))
    })
}

/// Whether the problem has a property, such as `CR`.
#[wasm_bindgen]
pub fn prove(rules: &str, property: &str, milliseconds: u32) -> String {
    reply(rules, |problem| {
        let unknown = || Refusal::error(format!("there is no property named {property:?}"));
        let property = Property::from_name(property).ok_or_else(unknown)?;
        let mut options = options(milliseconds);
        options.certificate = true;
        Ok(outcome(&koblenz::prove(problem, property, &options).map_err(Refusal::error)?))
    })
}

/// Whether a first-order formula holds.
#[wasm_bindgen]
pub fn decide(rules: &str, formula: &str, milliseconds: u32) -> String {
    reply(rules, |problem| Ok(outcome(&koblenz::decide(problem, formula, &options(milliseconds))?)))
}

/// The numbers of critical pairs, and the first of those that do not join.
#[wasm_bindgen]
pub fn pairs(rules: &str, milliseconds: u32) -> String {
    reply(rules, |problem| {
        let pairs = advice::pairs(problem, &options(milliseconds))?;
        let unjoined = pairs.list().iter().filter(|pair| pair.status != advice::Status::Joins);
        let with = |status| pairs.list().iter().filter(|pair| pair.status == status).count();
        let unjoined = unjoined.take(MOST_PAIRS).map(|pair| {
            let cite =
                |it: &advice::Citation| json!({"line": it.line, "name": it.name, "rule": it.rule});
            json!({
                "rules": pair.rules.each_ref().map(cite),
                "peak": pair.peak,
                "ends": pair.ends,
                "conditions": pair.conditions,
                "instance": pair.instance,
                "status": pair.status.to_string(),
                "closingRule": pair.closing_rule,
            })
        });
        Ok(json!({
            "total": pairs.list().len(),
            "clashes": with(advice::Status::Clash),
            "open": with(advice::Status::Open),
            "unjoined": unjoined.collect::<Value>(),
            "notes": pairs.notes(),
            "undeclared": pairs.undeclared_variables(),
        }))
    })
}

/// The text with a closing rule added. `variables` are separated by spaces.
#[wasm_bindgen]
pub fn add(rules: &str, rule: &str, variables: &str) -> String {
    let variables: Vec<_> = variables.split_whitespace().map(String::from).collect();
    reply(rules, |_| Ok(json!({"text": advice::add_rule(rules, rule, &variables)?})))
}

/// The completed system, as a problem in the same format.
#[wasm_bindgen]
pub fn complete(rules: &str, milliseconds: u32) -> String {
    reply(rules, |problem| {
        let completion = advice::complete(problem, &options(milliseconds), |_| {})?;
        Ok(json!({"text": completion.text, "rules": completion.rules}))
    })
}

/// A normal form of a term, and the steps to it.
#[wasm_bindgen]
pub fn normalise(rules: &str, term: &str, milliseconds: u32) -> String {
    reply(rules, |problem| {
        let found = advice::normalise(problem, term, &options(milliseconds))?;
        Ok(json!({"normalForm": found.normal_form, "explanation": found.explanation}))
    })
}

/// The problem in the format whose files end in `ending`.
#[wasm_bindgen]
pub fn convert(rules: &str, ending: &str) -> String {
    reply(rules, |problem| {
        let format = match ending {
            "trs" => Format::Cops,
            "ari" => Format::Ari,
            "rules" => Format::Plain,
            _ => return Err(Refusal::error(format!("no format has the ending {ending:?}"))),
        };
        Ok(json!({"text": problem.convert(format).map_err(Refusal::error)?}))
    })
}

fn options(milliseconds: u32) -> Options {
    let mut options = Options::default();
    options.timeout = Some(Duration::from_millis(milliseconds.into()));
    options.memory = Some(MEMORY);
    options
}

fn outcome(outcome: &Outcome) -> Value {
    let drawing = outcome.drawing().map(|it| {
        json!({"terms": it.terms, "arrows": it.arrows, "convertible": it.convertible, "ends": it.ends})
    });
    json!({
        "answer": outcome.answer().to_string(),
        "method": outcome.method(),
        "explanation": outcome.explanation(),
        "certificate": outcome.certificate(),
        "drawing": drawing,
    })
}
