//! Bytes to text, in the encodings that editors save in.
//!
//! Input is taken in blocks, so that a binary file or an endless stream of
//! nonsense is refused after the first one.

use std::io::Read;

use super::{ReadError, detect};

/// The largest input in bytes. Offsets, term ids and arities then fit in 31 bits.
pub(super) const SIZE_LIMIT: usize = 1 << 30;
const FIRST_BLOCK: usize = 1 << 16;
const BLOCK: usize = 1 << 20;

#[derive(Clone, Copy)]
enum Encoding {
    /// UTF-8, with any byte that does not fit taken as Latin-1.
    Bytes,
    /// UTF-16, with the way to make a unit from two bytes.
    Units(fn([u8; 2]) -> u16),
}

pub(super) fn text(mut input: impl Read, limit: usize) -> Result<String, ReadError> {
    let mut bytes = Vec::with_capacity(1 << 13);
    let mut more = append(&mut input, &mut bytes, FIRST_BLOCK)?;
    let encoding = Encoding::of(&bytes);
    encoding.refuse_binary(&bytes)?;
    if more {
        // The block may end inside a character.
        let mut start = encoding.decode(bytes.clone());
        start.truncate(start.floor_char_boundary(start.len().saturating_sub(8)));
        let start = start.trim_start_matches('\u{feff}');
        detect::refuse_start(start).map_err(|fault| fault.locate(start))?;
    }
    while more && bytes.len() <= limit {
        let checked = bytes.len();
        more = append(&mut input, &mut bytes, BLOCK.min(limit + 1 - checked))?;
        encoding.refuse_binary(&bytes[checked..])?;
    }
    if bytes.len() > limit { Err(too_large()) } else { Ok(encoding.decode(bytes)) }
}

pub(super) fn too_large() -> ReadError {
    ReadError::new("the input is larger than the limit of 1 GiB", None)
}

/// Reads up to `count` bytes, and tells whether more may follow.
fn append(input: impl Read, bytes: &mut Vec<u8>, count: usize) -> Result<bool, ReadError> {
    match input.take(count as u64).read_to_end(bytes) {
        Ok(read) => Ok(read == count),
        Err(error) => Err(ReadError::new(format!("cannot read the input: {error}"), None)),
    }
}

impl Encoding {
    /// A problem starts with an ASCII character, so UTF-16 shows even without a mark.
    fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xff, 0xfe, ..] | [1..0x80, 0, 1..0x80, 0, ..] => Self::Units(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..0x80, 0, 1..0x80, ..] => Self::Units(u16::from_be_bytes),
            _ => Self::Bytes,
        }
    }

    fn refuse_binary(self, block: &[u8]) -> Result<(), ReadError> {
        let binary = match self {
            Self::Bytes => block.contains(&0),
            Self::Units(_) => block.as_chunks().0.contains(&[0, 0]),
        };
        if binary {
            let help = "unpack it if it is compressed, or save it as plain text in UTF-8";
            return Err(ReadError::new(
                "the input is binary, not text: it has NUL bytes",
                Some(help),
            ));
        }
        Ok(())
    }

    fn decode(self, bytes: Vec<u8>) -> String {
        match self {
            Self::Bytes => String::from_utf8(bytes).unwrap_or_else(|error| {
                let mut text = String::new();
                for chunk in error.as_bytes().utf8_chunks() {
                    text.push_str(chunk.valid());
                    text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
                }
                text
            }),
            // A broken character becomes one that no name may hold, lest two names merge.
            Self::Units(unit) => char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit))
                .map(|letter| letter.unwrap_or('\u{ffff}'))
                .collect(),
        }
    }
}
