//! The frame of a certificate: version, claim, auxiliary symbols, shared terms, proof.

use super::{Codec, Malformed, Reader, Word, Writer};
use crate::goal::Property;
use crate::proof::{Proof, Verdict};
use crate::term::{Symbol, Terms};

/// The version that is written. Every earlier one must stay readable.
const VERSION: u64 = 1;

/// No auxiliary symbol needs more arguments; a larger arity could only waste memory.
const MAX_ARITY: usize = 1 << 16;

#[derive(Clone, Debug)]
pub(crate) struct Certificate {
    pub(crate) property: Property,
    pub(crate) verdict: Verdict,
    pub(crate) proof: Proof,
}

impl Certificate {
    pub(crate) fn write(terms: &Terms, property: Property, proof: &Proof) -> String {
        let mut symbols = Writer::new(terms);
        let auxiliary = terms.signature().declared().len()..terms.signature().len();
        symbols.items(
            &auxiliary
                .map(Symbol::new)
                .map(|f| (f, terms.signature().arity(f)))
                .collect::<Vec<_>>(),
        );
        let mut body = Writer::new(terms);
        body.open_field("proof");
        proof.write(&mut body);
        body.close();
        let head = format!(
            "(koblenz-certificate {VERSION}\n (claim {property} {})\n (symbols{})\n (terms{})",
            proof.verdict().word(),
            symbols.text,
            body.table
        );
        body.text.insert_str(0, &head);
        body.text + ")\n"
    }

    /// Reads a certificate, and adds its terms to the problem's.
    pub(crate) fn read(text: &str, terms: &mut Terms) -> Result<Self, Malformed> {
        let input = &mut Reader::new(text.strip_prefix('\u{feff}').unwrap_or(text), terms);
        input.open("koblenz-certificate")?;
        let version: u64 = input.number()?;
        if version != VERSION {
            return Err(input.error(format!(
                "it has version {version}, and this Koblenz reads version {VERSION}"
            )));
        }
        input.open("claim")?;
        let (property, verdict) = (Property::read(input)?, Verdict::read(input)?);
        input.close()?;
        entries(input, "symbols", auxiliary_symbol)?;
        entries(input, "terms", shared_term)?;
        let proof = input.field("proof")?;
        input.close()?;
        if !input.at_end() {
            return Err(input.unexpected("the end of the certificate"));
        }
        Ok(Self { property, verdict, proof })
    }
}

fn entries(
    input: &mut Reader,
    tag: &str,
    entry: fn(&mut Reader) -> Result<(), Malformed>,
) -> Result<(), Malformed> {
    input.open(tag)?;
    while !input.at_close() {
        input.open("")?;
        entry(input)?;
        input.close()?;
    }
    input.close()
}

fn auxiliary_symbol(input: &mut Reader) -> Result<(), Malformed> {
    let (name, arity) = (input.name()?, input.number()?);
    let signature = input.terms.signature();
    if signature.find(&name).is_some() || signature.variables.find(&name).is_some() {
        return Err(input.error("an auxiliary symbol must have a new name"));
    }
    if arity > MAX_ARITY || name.is_empty() || name.contains(char::is_control) {
        return Err(
            input.error("an auxiliary symbol needs a printable name and an arity up to 65536")
        );
    }
    input.terms.signature_mut().auxiliary(&name, arity);
    Ok(())
}

fn shared_term(input: &mut Reader) -> Result<(), Malformed> {
    if input.reference()? != input.shared.len() {
        return Err(input.error("shared terms are numbered in order, from #1"));
    }
    let term = input.term()?;
    input.shared.push(term);
    Ok(())
}
