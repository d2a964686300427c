//! Line numbers. A line ends in LF, CR or both.

use memchr::{Memchr2, memchr2_iter};

/// Gives the lines of ascending offsets in one pass over the text.
pub(super) struct Lines<'a> {
    text: &'a [u8],
    breaks: Memchr2<'a>,
    line: usize,
    /// The offset of the first line break that `line` does not count.
    next_break: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut breaks = memchr2_iter(b'\n', b'\r', text.as_bytes());
        let next_break = breaks.next().unwrap_or(usize::MAX);
        Self { text: text.as_bytes(), breaks, line: 1, next_break }
    }

    /// The line that holds a byte, which must not lie before the last one asked for.
    #[inline]
    pub(super) fn advance_to(&mut self, offset: usize) -> usize {
        while self.next_break < offset {
            if !self.text[self.next_break..].starts_with(b"\r\n") {
                self.line += 1;
            }
            self.next_break = self.breaks.next().unwrap_or(usize::MAX);
        }
        self.line
    }
}

pub(super) fn line_number(text: &str, offset: usize) -> usize {
    Lines::new(text).advance_to(offset)
}

/// The offset at which the line that holds a byte starts.
pub(super) fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind(['\n', '\r']).map_or(0, |at| at + 1)
}

/// The offset of the break that ends the line that holds a byte.
pub(super) fn line_end(text: &str, offset: usize) -> usize {
    text[offset..].find(['\n', '\r']).map_or(text.len(), |at| offset + at)
}
