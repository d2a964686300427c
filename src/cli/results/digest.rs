//! The digests by which a row tells what it is about.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use itertools::Itertools;
use sha2::{Digest, Sha256};

/// No more than this is read of any problem.
const SIZE_LIMIT: u64 = (1 << 30) + 1;

/// Opens only a regular file, since a pipe could block, and be read just once.
pub(in crate::cli) fn open_regular(path: &Path) -> io::Result<File> {
    match fs::metadata(path)?.is_file() {
        true => File::open(path),
        false => Err(io::Error::other("it is not a regular file")),
    }
}

pub(in crate::cli) fn file_digest(path: &Path) -> io::Result<String> {
    let (mut file, mut hasher) = (open_regular(path)?.take(SIZE_LIMIT), Sha256::new());
    let mut block = vec![0; 1 << 16];
    loop {
        match file.read(&mut block)? {
            0 => return Ok(spelled(hasher)),
            length => hasher.update(&block[..length]),
        }
    }
}

pub(in crate::cli) fn digest(text: &str) -> String {
    spelled(Sha256::new_with_prefix(text))
}

/// The first 64 bits, after a letter that keeps a spreadsheet from seeing a number.
fn spelled(hasher: Sha256) -> String {
    format!("h{:02x}", hasher.finalize()[..8].iter().format(""))
}
