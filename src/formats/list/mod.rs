//! Reads other people's lists, as they really save them.

mod decode;
mod lines;
mod row;
mod structured;

use crate::error::Result;
use num_bigint::BigInt;
use std::io::{BufRead, Read, Seek};

pub use decode::{MAX_BYTES, MAX_LINE};

/// What one line, or one element of a JSON or PARI/GP list, says.
#[derive(Debug, Clone, PartialEq)]
pub enum Item {
    /// n, its factors, or both.
    Entry {
        n: Option<BigInt>,
        factors: Vec<BigInt>,
    },
    /// A value whose last digits a spreadsheet has lost.
    Rounded(String),
    /// A title or a header.
    Heading(String),
    Unreadable(String),
}

/// Gives `take` every item with its line number.
pub fn read(source: impl Read + Seek, mut take: impl FnMut(u64, Item)) -> Result<()> {
    let mut text = decode::open(source)?;
    let start = text.fill_buf().map_err(super::unreadable)?;
    match structured::kind(start) {
        Some(kind) => structured::read(kind, text, &mut take),
        None => lines::read(text, &mut take),
    }
}
