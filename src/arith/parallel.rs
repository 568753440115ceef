//! Numbered pieces of work, shared among threads in short slices of time.
//!
//! Every piece that is started is finished, so after a slice the finished pieces are exactly those before
//! some number. That one number is all that progress, pausing and checkpoints need.

use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;
use web_time::Instant;

/// The most threads that may be asked for.
pub const MAX_THREADS: usize = 1024;

/// How much of the machine one call may use.
#[derive(Debug, Clone, Copy)]
pub struct Slice {
    pub threads: usize,
    /// No piece starts after this long.
    pub time: Duration,
}

impl Slice {
    /// All the threads of the current pool, for a fraction of a second.
    pub fn brief() -> Self {
        Self { threads: rayon::current_num_threads(), time: Duration::from_millis(200) }
    }

    /// Works on `pieces` in order, at least on the first. Returns the first piece that is left, and the
    /// state of each thread.
    pub fn run<S: Send>(
        self,
        pieces: Range<u64>,
        start: impl Fn() -> S + Sync,
        work: impl Fn(&mut S, u64) + Sync,
    ) -> (u64, Vec<S>) {
        let (next, began) = (AtomicU64::new(pieces.start), Instant::now());
        let worker = |_| {
            let mut state = start();
            while next.load(Relaxed) == pieces.start || began.elapsed() < self.time {
                let piece = next.fetch_add(1, Relaxed);
                if piece >= pieces.end {
                    break;
                }
                work(&mut state, piece);
            }
            state
        };
        let states = (0..self.threads.max(1)).into_par_iter().with_max_len(1).map(worker).collect();
        (next.into_inner().min(pieces.end), states)
    }
}
