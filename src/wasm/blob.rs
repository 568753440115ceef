//! A browser's file as a Rust reader, so that a large one is never in memory whole.

use js_sys::Uint8Array;
use std::io::{self, Read, Seek, SeekFrom};
use web_sys::{Blob, FileReaderSync};

pub struct BlobReader {
    blob: Blob,
    position: u64,
}

impl BlobReader {
    pub fn new(blob: Blob) -> Self {
        Self { blob, position: 0 }
    }
}

impl Read for BlobReader {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let piece =
            self.blob.slice_with_f64_and_f64(self.position as f64, self.position as f64 + out.len() as f64);
        let buffer = piece.and_then(|piece| FileReaderSync::new()?.read_as_array_buffer(&piece));
        let bytes = Uint8Array::new(
            &buffer.map_err(|_| io::Error::other("the browser could not read the file"))?.into(),
        );
        bytes.copy_to(&mut out[..bytes.length() as usize]);
        self.position += u64::from(bytes.length());
        Ok(bytes.length() as usize)
    }
}

impl Seek for BlobReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = match to {
            SeekFrom::Start(position) => position,
            SeekFrom::End(offset) => (self.blob.size() as u64).saturating_add_signed(offset),
            SeekFrom::Current(offset) => self.position.saturating_add_signed(offset),
        };
        Ok(self.position)
    }
}
