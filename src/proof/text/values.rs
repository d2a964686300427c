//! The text of numbers, lists, terms and the other values that steps are made of.

use super::{Codec, Malformed, Reader, Tagged, Writer, row, words};
use crate::goal::Property;
use crate::term::{Position, Rule, Symbol, Term, Variable};

words!(
    Property,
    Cr = "CR",
    Nfp = "NFP",
    Unc = "UNC",
    Unr = "UNR",
    Gcr = "GCR",
    Com = "COM",
    Sn = "SN",
    Wcr = "WCR",
    Inf = "INF"
);
row!(Rule, "rule", lhs, rhs);

/// Implements [`Codec`] for a type with one method of the writer and one of the reader.
macro_rules! leaf {
    ($($type:ty: |$value:ident, $out:ident| $write:expr, $read:ident;)+) => {$(
        impl Codec for $type {
            fn write(&self, $out: &mut Writer) {
                let $value = *self;
                $write
            }
            fn read(input: &mut Reader) -> Result<Self, Malformed> {
                input.$read()
            }
        }
    )+};
}

leaf! {
    u32: |number, out| out.number(number.into()), number;
    u64: |number, out| out.number(number), number;
    usize: |number, out| out.number(number as u64), number;
    bool: |truth, out| out.word(if truth { "true" } else { "false" }), boolean;
    Term: |term, out| out.term(term), term;
    Symbol: |symbol, out| out.symbol(symbol), symbol;
    Variable: |variable, out| out.variable(variable), variable;
}

fn write_list(items: &impl Codec, out: &mut Writer) {
    out.open("");
    items.write_rest(out);
    out.close();
}

impl<T: Codec> Codec for Vec<T> {
    fn write(&self, out: &mut Writer) {
        write_list(self, out);
    }

    fn read(input: &mut Reader) -> Result<Self, Malformed> {
        input.field("")
    }

    fn write_rest(&self, out: &mut Writer) {
        out.items(self);
    }

    fn read_rest(input: &mut Reader) -> Result<Self, Malformed> {
        let mut items = Vec::new();
        while !input.at_close() {
            items.push(T::read(input)?);
        }
        Ok(items)
    }
}

/// A list of at most one item.
impl<T: Codec> Codec for Option<T> {
    fn write(&self, out: &mut Writer) {
        write_list(self, out);
    }

    fn read(input: &mut Reader) -> Result<Self, Malformed> {
        input.field("")
    }

    fn write_rest(&self, out: &mut Writer) {
        self.iter().for_each(|item| item.write(out));
    }

    fn read_rest(input: &mut Reader) -> Result<Self, Malformed> {
        (!input.at_close()).then(|| T::read(input)).transpose()
    }
}

impl<A: Codec, B: Codec> Codec for (A, B) {
    fn write(&self, out: &mut Writer) {
        out.open("");
        self.0.write(out);
        self.1.write(out);
        out.close();
    }

    fn read(input: &mut Reader) -> Result<Self, Malformed> {
        input.open("")?;
        let pair = (A::read(input)?, B::read(input)?);
        input.close().map(|()| pair)
    }
}

impl<T: Codec> Codec for Box<T> {
    fn write(&self, out: &mut Writer) {
        T::write(self, out);
    }

    fn read(input: &mut Reader) -> Result<Self, Malformed> {
        T::read(input).map(Box::new)
    }
}

impl<T: Tagged> Tagged for Box<T> {
    fn has_tag(tag: &str) -> bool {
        T::has_tag(tag)
    }
}

/// A list of argument numbers, from 1.
impl Codec for Position {
    fn write(&self, out: &mut Writer) {
        out.open("");
        self.0.iter().for_each(|&index| out.number(u64::from(index) + 1));
        out.close();
    }

    fn read(input: &mut Reader) -> Result<Self, Malformed> {
        let indices: Option<_> =
            Vec::<u32>::read(input)?.iter().map(|number| number.checked_sub(1)).collect();
        indices.map(Position).ok_or_else(|| input.error("arguments are numbered from 1"))
    }
}
