//! Holds a list as sorted blocks in a temporary file, so that memory does not grow with it.

use crate::failure::Outcome;
use korselt::formats::run_file::{self, BLOCK, FRAME_HEADER};
use korselt::{Error, Result, Triple};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use tempfile::SpooledTempFile;

/// The bytes that stay in memory before the file is made.
const IN_MEMORY: usize = 4 << 20;
/// The bytes that are read from a block at once, and the most that one number takes.
const READ: u64 = 8192;
const NUMBER: usize = 40;

pub struct Spool {
    file: SpooledTempFile,
    payloads: Vec<Range<u64>>,
    pending: Vec<Triple>,
}

fn trouble(error: io::Error) -> Error {
    Error::new(format!("the temporary file in {} failed: {error}", std::env::temp_dir().display()))
}

impl Spool {
    pub fn new() -> Self {
        Self { file: SpooledTempFile::new(IN_MEMORY), payloads: Vec::new(), pending: Vec::new() }
    }

    pub fn add_frame(&mut self, frame: &[u8]) -> Result<()> {
        let start = self.file.seek(SeekFrom::End(0)).map_err(trouble)?;
        self.payloads.push(start + FRAME_HEADER..start + frame.len() as u64);
        self.file.write_all(frame).map_err(trouble)
    }

    pub fn add(&mut self, numbers: Vec<Triple>) -> Result<()> {
        self.pending.extend(numbers);
        self.spill(self.pending.len() / BLOCK * BLOCK)
    }

    /// Writes `count` of the pending numbers to the file.
    fn spill(&mut self, count: usize) -> Result<()> {
        let mut numbers = self.pending.split_off(self.pending.len() - count);
        run_file::blocks(&mut numbers).try_for_each(|frame| self.add_frame(&frame))
    }

    /// Every frame, as a run file has them.
    pub fn frames(&mut self) -> Result<impl Read> {
        self.spill(self.pending.len())?;
        self.file.rewind().map_err(trouble)?;
        Ok(&mut self.file)
    }

    /// Merges the blocks, and gives `take` every number in ascending order.
    pub fn drain(mut self, mut take: impl FnMut(&Triple) -> io::Result<()>) -> Outcome {
        self.spill(self.pending.len())?;
        let blocks = self.payloads.len();
        let mut buffers = vec![VecDeque::new(); blocks];
        let mut next = |index: usize| -> Result<Option<Reverse<(Triple, usize)>>> {
            let (buffer, rest) = (&mut buffers[index], &mut self.payloads[index]);
            if buffer.len() < NUMBER && !rest.is_empty() {
                self.file.seek(SeekFrom::Start(rest.start)).map_err(trouble)?;
                rest.start += io::copy(&mut (&mut self.file).take(READ.min(rest.end - rest.start)), buffer)
                    .map_err(trouble)?;
            }
            (!buffer.is_empty()).then(|| Ok(Reverse((run_file::read_number(buffer)?, index)))).transpose()
        };
        let mut heap =
            (0..blocks).filter_map(|index| next(index).transpose()).collect::<Result<BinaryHeap<_>>>()?;
        while let Some(Reverse((triple, index))) = heap.pop() {
            take(&triple)?;
            heap.extend(next(index)?);
        }
        Ok(())
    }
}
