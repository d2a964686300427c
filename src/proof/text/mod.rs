//! The certificate text: S-expressions, as `docs/certificates.md` describes them.
//!
//! A type takes part by implementing [`Codec`]. One of four macros does that for most:
//!
//! | Macro | For | Text |
//! |---|---|---|
//! | `record!(Fork, "fork", peak = "peak")` | a struct | `(fork (peak ...))` |
//! | `row!(Edge, "edge", from, to; labels)` | a small struct | `(edge ... ... ...)` |
//! | `choice!(Reason, Cap, Automata)` | an enum of the above | that of the variant |
//! | `words!(Side, Left = "left", Right = "right")` | a plain enum | `left` |
//!
//! Each word of the format stands in these calls as a literal, so no renaming can change it.
//! A list in a record's field, or after the `;` of a row, needs no parentheses of its own.

mod certificate;
mod reader;
mod values;
mod writer;

pub(crate) use certificate::Certificate;
pub(crate) use reader::{Malformed, Reader};
pub(crate) use writer::Writer;

/// A value that can stand in a certificate.
pub(crate) trait Codec: Sized {
    fn write(&self, out: &mut Writer);

    fn read(input: &mut Reader) -> Result<Self, Malformed>;

    /// Writes the value as all that is left of an open list.
    fn write_rest(&self, out: &mut Writer) {
        self.write(out);
    }

    fn read_rest(input: &mut Reader) -> Result<Self, Malformed> {
        Self::read(input)
    }
}

/// A value that is written as a list with a known first word.
pub(crate) trait Tagged: Codec {
    fn has_tag(tag: &str) -> bool;
}

/// A value that is written as one word.
pub(crate) trait Word: Copy {
    fn word(self) -> &'static str;
}

macro_rules! record {
    ($name:ident, $tag:literal $(, $field:ident = $word:literal)* $(,)?) => {
        $crate::proof::text::tagged!($name, $tag, |this, out| {
            $(out.open_field($word); this.$field.write_rest(out); out.close();)*
        }, |input| $name { $($field: input.field($word)?),* });
    };
}

macro_rules! row {
    ($name:ident, $tag:literal $(, $field:ident)* $(; $rest:ident)?) => {
        $crate::proof::text::tagged!($name, $tag, |this, out| {
            $(this.$field.write(out);)* $(this.$rest.write_rest(out);)?
        }, |input| $name { $($field: Codec::read(input)?,)* $($rest: Codec::read_rest(input)?)? });
    };
}

/// What `record!` and `row!` share: the parentheses and the tag.
macro_rules! tagged {
    ($name:ident, $tag:literal, |$this:ident, $out:ident| $write:block, |$input:ident| $read:expr) => {
        const _: () = {
            use $crate::proof::text::{Codec, Malformed, Reader, Tagged, Writer};
            impl Codec for $name {
                fn write(&self, $out: &mut Writer) {
                    let $this @ $name { .. } = self;
                    let _ = $this;
                    $out.open($tag);
                    $write
                    $out.close();
                }
                fn read($input: &mut Reader) -> Result<Self, Malformed> {
                    $input.open($tag)?;
                    let value = $read;
                    $input.close().map(|()| value)
                }
            }
            impl Tagged for $name {
                fn has_tag(tag: &str) -> bool {
                    tag == $tag
                }
            }
        };
    };
}

macro_rules! choice {
    ($name:ident $(, $variant:ident)* $(,)?) => {
        const _: () = {
            use $crate::proof::text::{Codec, Malformed, Reader, Tagged, Writer, variant_has_tag};
            impl Codec for $name {
                fn write(&self, out: &mut Writer) {
                    out.choose();
                    match *self { $(Self::$variant(ref it) => it.write(out)),* }
                }
                fn read(input: &mut Reader) -> Result<Self, Malformed> {
                    let tag = input.peek_tag()?;
                    $(if variant_has_tag(Self::$variant, tag) {
                        return Codec::read(input).map(Self::$variant);
                    })*
                    Err(input.unexpected("a known kind of step"))
                }
            }
            impl Tagged for $name {
                fn has_tag(tag: &str) -> bool {
                    [$(variant_has_tag(Self::$variant, tag)),*].contains(&true)
                }
            }
        };
    };
}

/// Finds the type of a variant from its constructor.
pub(crate) fn variant_has_tag<T: Tagged, Enum>(_constructor: fn(T) -> Enum, tag: &str) -> bool {
    T::has_tag(tag)
}

macro_rules! words {
    ($name:ident $(, $variant:ident = $word:literal)+ $(,)?) => {
        const _: () = {
            use $crate::proof::text::{Codec, Malformed, Reader, Word, Writer};
            impl Word for $name {
                fn word(self) -> &'static str {
                    match self { $(Self::$variant => $word),+ }
                }
            }
            impl Codec for $name {
                fn write(&self, out: &mut Writer) {
                    out.word(self.word());
                }
                fn read(input: &mut Reader) -> Result<Self, Malformed> {
                    input.one_of(&[$(Self::$variant),+])
                }
            }
        };
    };
}

/// Writes ids of the kinds named as plain numbers. The checker must test their range.
macro_rules! numbered {
    ($($name:ident),+) => {$(
        impl $crate::proof::text::Codec for $name {
            fn write(&self, out: &mut $crate::proof::text::Writer) {
                out.number(self.raw().into());
            }
            fn read(input: &mut $crate::proof::text::Reader) -> Result<Self, $crate::proof::text::Malformed> {
                input.number().map(Self::from_raw_unchecked)
            }
        }
    )+};
}

pub(crate) use {choice, numbered, record, row, tagged, words};
