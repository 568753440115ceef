//! From bytes to text: gzip, byte-order marks, UTF-16, and the limit on size.

use crate::error::{Result, refuse};
use crate::formats::unreadable;
use flate2::bufread::MultiGzDecoder;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};

/// The most bytes of a list, after unzipping. The largest export of the 10^24 list is a quarter of this.
pub const MAX_BYTES: u64 = 1 << 30;
/// The most bytes of one line, or of one element of a vector.
pub const MAX_LINE: usize = 1 << 16;
const BUFFER: usize = 1 << 20;

/// The text of a file, in UTF-8 or a legacy code page, without a byte-order mark.
pub fn open<'a>(mut source: impl Read + Seek + 'a) -> Result<Box<dyn BufRead + 'a>> {
    let mut size = source.seek(SeekFrom::End(0)).map_err(unreadable)?;
    source.rewind().map_err(unreadable)?;
    let mut source = BufReader::with_capacity(BUFFER, source);
    let zipped = size <= MAX_BYTES && source.fill_buf().map_err(unreadable)?.starts_with(&[0x1f, 0x8b]);
    if zipped {
        // The size in a gzip trailer is modulo 2^32 and of the last member only, so it is measured.
        size = io::copy(&mut MultiGzDecoder::new(&mut source).take(MAX_BYTES + 1), &mut io::sink())
            .map_err(unreadable)?;
        source.rewind().map_err(unreadable)?;
    }
    if size > MAX_BYTES {
        refuse!("it is too large: the limit is 1 GiB, after unzipping");
    }
    let mut text: Box<dyn BufRead> = match zipped {
        true => Box::new(BufReader::with_capacity(BUFFER, MultiGzDecoder::new(source))),
        false => Box::new(source),
    };
    let (mark, big_endian) = match text.fill_buf().map_err(unreadable)? {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            refuse!("it is a zip archive or a spreadsheet: unpack it, or save it as CSV")
        }
        start if start.starts_with(b"korselt-run ") => {
            refuse!("it is a checkpoint or a shard: merge gives its list")
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] => refuse!("it is not text in UTF-8 or UTF-16"),
        [0xef, 0xbb, 0xbf, ..] => (3, None),
        [0xff, 0xfe, ..] => (2, Some(false)),
        [0xfe, 0xff, ..] => (2, Some(true)),
        [_, 0, _, 0, ..] => (0, Some(false)),
        [0, _, 0, _, ..] => (0, Some(true)),
        start if start.contains(&0) => refuse!("it is not text"),
        _ => (0, None),
    };
    text.consume(mark);
    Ok(match big_endian {
        Some(big_endian) => Box::new(BufReader::with_capacity(BUFFER, Utf16 { source: text, big_endian })),
        None => text,
    })
}

struct Utf16<R> {
    source: R,
    big_endian: bool,
}

impl<R: Read> Read for Utf16<R> {
    /// A unit becomes at most three bytes. A pair that a read cuts in two is in no number anyway.
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let mut bytes = Vec::new();
        (&mut self.source).take((out.len() / 3 * 2) as u64).read_to_end(&mut bytes)?;
        let (pairs, []) = bytes.as_chunks() else { return Err(io::ErrorKind::UnexpectedEof.into()) };
        let units: Vec<u16> = pairs
            .iter()
            .map(|&pair| if self.big_endian { u16::from_be_bytes(pair) } else { u16::from_le_bytes(pair) })
            .collect();
        String::from_utf16_lossy(&units).as_bytes().read(out)
    }
}

/// Cuts text at the bytes of `ends`, and counts lines whether they end in LF, CRLF or CR.
pub struct Pieces<R> {
    source: R,
    line: u64,
    after_return: bool,
    /// Whether a closing bracket has ended a piece.
    pub closed: bool,
}

impl<R: BufRead> Pieces<R> {
    pub fn new(source: R) -> Self {
        Self { source, line: 1, after_return: false, closed: false }
    }

    /// The next piece that is not empty, and its line. Bytes that are not UTF-8 are read as Latin-1.
    pub fn next(&mut self, ends: &[u8]) -> Result<Option<(u64, String)>> {
        let mut piece = Vec::new();
        loop {
            let buffer = self.source.fill_buf().map_err(unreadable)?;
            let length = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r') || ends.contains(byte));
            let (end, line, exhausted) = (length.map(|length| buffer[length]), self.line, buffer.is_empty());
            let length = length.unwrap_or(buffer.len());
            piece.extend_from_slice(&buffer[..length]);
            if piece.len() > MAX_LINE {
                refuse!("line {line} is too long: the limit is {MAX_LINE} bytes");
            }
            self.source.consume(length + usize::from(end.is_some()));
            self.line +=
                u64::from(end == Some(b'\r') || (end == Some(b'\n') && !(self.after_return && length == 0)));
            self.closed |= matches!(end, Some(b']' | b'}'));
            self.after_return = end == Some(b'\r');
            if !piece.is_empty() && (end.is_some() || exhausted) {
                let latin = |error: std::string::FromUtf8Error| {
                    error.into_bytes().into_iter().map(char::from).collect()
                };
                return Ok(Some((line, String::from_utf8(piece).unwrap_or_else(latin))));
            } else if exhausted {
                return Ok(None);
            }
        }
    }
}
