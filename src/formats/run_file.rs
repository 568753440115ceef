//! The one format of checkpoints, shards and saved runs.
//!
//! A first line names the format and its version. Then come frames, each a length, a CRC-32 and a payload.
//! The first holds the state as JSON, and each later one a block of numbers in ascending order. The blocks
//! must add up to the state's count and digest, so a file that has lost or gained a whole frame is refused too.

use super::unreadable;
use crate::error::{Error, Result, refuse};
use crate::number::triple::Triple;
use crate::runs::run::State;
use crate::stats::tally::digest;
use std::io::Read;

pub const NAME: &str = "korselt-run";
const VERSION: u32 = 1;
/// The most bytes of one frame.
pub const MAX_FRAME: u32 = 1 << 26;
/// The most numbers that are written to one block.
pub const BLOCK: usize = 1 << 18;
/// The bytes of a frame before its payload.
pub const FRAME_HEADER: u64 = 8;

fn frame(payload: &[u8]) -> Vec<u8> {
    [&(payload.len() as u32).to_le_bytes(), &crc32fast::hash(payload).to_le_bytes(), payload].concat()
}

/// The start of a file: its first line, and the frame of the state.
pub fn head(state: &State) -> Vec<u8> {
    let json = serde_json::to_vec(state).expect("a state is plain data");
    [format!("{NAME} {VERSION}\n").into_bytes(), frame(&json)].concat()
}

/// Frames for `numbers`, which are reordered.
pub fn blocks(numbers: &mut [Triple]) -> impl Iterator<Item = Vec<u8>> {
    numbers.chunks_mut(BLOCK).map(|block| {
        rayon::slice::ParallelSliceMut::par_sort_unstable(block);
        let mut payload = Vec::new();
        for variables in block.iter().map(Triple::variables) {
            for value in [variables.h, variables.a, variables.b, variables.c] {
                leb128::write::unsigned(&mut payload, value).expect("a vector takes every write");
            }
        }
        frame(&payload)
    })
}

fn damaged(cause: &str) -> Error {
    Error::new(format!("it is damaged: {cause}"))
}

/// The next number of a block's payload.
pub fn read_number(payload: &mut impl Read) -> Result<Triple> {
    let mut word = || leb128::read::unsigned(payload).map_err(|_| damaged("a number is cut short"));
    let (h, shape) = (word()?, [word()?, word()?, word()?]);
    let [p, q, r] = shape.map(|multiple| multiple.saturating_mul(h).saturating_add(1));
    Triple::checked(p, q, r).ok_or_else(|| damaged("it holds a number that is not a Korselt number"))
}

/// The next payload, or `None` at the end of the file.
fn read_frame(from: &mut impl Read) -> Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    from.take(FRAME_HEADER).read_to_end(&mut bytes).map_err(unreadable)?;
    let (length, crc) = match bytes.as_chunks() {
        ([], []) => return Ok(None),
        ([length, crc], _) => (u32::from_le_bytes(*length), u32::from_le_bytes(*crc)),
        _ => refuse!("it is truncated"),
    };
    if length > MAX_FRAME || length == 0 {
        return Err(damaged("a frame has an impossible length"));
    }
    let mut payload = Vec::new();
    from.take(length.into()).read_to_end(&mut payload).map_err(unreadable)?;
    if payload.len() < length as usize {
        refuse!("it is truncated");
    }
    if crc32fast::hash(&payload) == crc {
        Ok(Some(payload))
    } else {
        Err(damaged("a checksum does not match"))
    }
}

/// Reads and checks a whole file. `block` gets the state, and each block's frame and numbers; on an error, discard them.
pub fn read(
    mut from: impl Read,
    mut block: impl FnMut(&State, Vec<u8>, &[Triple]) -> Result<()>,
) -> Result<State> {
    let mut line = Vec::new();
    while line.last() != Some(&b'\n') && line.len() < 32 {
        if (&mut from).take(1).read_to_end(&mut line).map_err(unreadable)? == 0 {
            break;
        }
    }
    let line = String::from_utf8_lossy(&line);
    match line.strip_prefix(NAME).and_then(|rest| rest.strip_suffix('\n')?.strip_prefix(' ')?.parse().ok()) {
        Some(VERSION) => {}
        Some(version) => refuse!("it has format version {version}, and this Korselt reads version {VERSION}"),
        None if line.is_empty() => refuse!("it is empty"),
        None if format!("{NAME} {VERSION}").starts_with(&*line) => refuse!("it is truncated"),
        None => refuse!("it is not a Korselt checkpoint or shard, or its first line is damaged"),
    }
    let json = read_frame(&mut from)?.ok_or(Error::new("it is truncated"))?;
    let state: State = serde_json::from_slice(&json).map_err(|error| damaged(&error.to_string()))?;
    state.job.check().map_err(|error| damaged(&error.to_string()))?;
    if !state.is_coherent() {
        return Err(damaged("its tables do not belong to its job"));
    }

    let (mut count, mut hash) = (0, 0u64);
    while let Some(payload) = read_frame(&mut from)? {
        let (mut rest, mut numbers) = (&payload[..], Vec::new());
        while !rest.is_empty() && numbers.len() <= BLOCK {
            numbers.push(read_number(&mut rest)?);
        }
        if !rest.is_empty() || !numbers.is_sorted() {
            return Err(damaged("a block is too long or out of order"));
        }
        count += numbers.len() as u64;
        hash = numbers.iter().map(digest).fold(hash, u64::wrapping_add);
        block(&state, frame(&payload), &numbers)?;
    }
    let total = state.tally.total();
    let expected = if state.job.list { (total.count, total.digest) } else { (0, 0) };
    if count < expected.0 {
        refuse!("it is truncated: it has {count} of its {} numbers", expected.0);
    }
    if (count, hash) == expected { Ok(state) } else { Err(damaged("its list does not match its count")) }
}
