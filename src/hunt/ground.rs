//! The ground of a hunt: positions 1, 2, 3, … that are searched exhaustively, a stage at a time.

use crate::error::Result;
use num_bigint::BigInt;
use std::ops::Range;

/// Three factors that a hunt's structure gives. The judge decides what they are worth.
pub struct Candidate {
    pub factors: [BigInt; 3],
    /// Where in the structure it lies.
    pub origin: String,
}

impl Candidate {
    pub fn of_shape(shape: [impl Into<BigInt>; 3], h: impl Into<BigInt>, origin: String) -> Self {
        let h = h.into();
        Self { factors: shape.map(|multiplier| multiplier.into() * &h + 1u8), origin }
    }
}

pub trait Ground: Sync {
    /// What a position is, such as "k".
    fn position(&self) -> &'static str;
    /// The last position that the arithmetic allows.
    fn limit(&self) -> u128;
    /// The next stage: it starts where `range` does, and ends within it.
    fn stage(&self, range: Range<u128>) -> Result<Box<dyn Stage>>;
    /// Says exactly what the positions `first..=last` cover.
    fn describe(&self, first: u128, last: u128) -> String;
}

/// Positions whose search is cut into parts that can run in any order.
pub trait Stage: Send + Sync {
    /// The first position after this stage.
    fn end(&self) -> u128;
    fn parts(&self) -> u64;
    fn search(&self, part: u64) -> Vec<Candidate>;

    /// The candidates that show only when all parts are done.
    fn finish(&self) -> Vec<Candidate> {
        Vec::new()
    }

    /// Whether a part's work is lost with this value, so that a resumed hunt must start the stage again.
    fn keeps_state(&self) -> bool {
        false
    }
}

/// A stage whose positions are independent of each other.
pub struct Strips<F> {
    range: Range<u64>,
    width: u64,
    search: F,
}

impl<F: Fn(Range<u64>) -> Vec<Candidate> + Send + Sync + 'static> Strips<F> {
    /// Up to `parts` strips of `width` positions from the start of `range`.
    pub fn boxed(range: Range<u128>, parts: u64, width: u64, search: F) -> Result<Box<dyn Stage>> {
        let start = range.start as u64;
        Ok(Box::new(Self { range: start..(range.end as u64).min(start + parts * width), width, search }))
    }
}

impl<F: Fn(Range<u64>) -> Vec<Candidate> + Send + Sync> Stage for Strips<F> {
    fn end(&self) -> u128 {
        self.range.end.into()
    }

    fn parts(&self) -> u64 {
        (self.range.end - self.range.start).div_ceil(self.width)
    }

    fn search(&self, part: u64) -> Vec<Candidate> {
        let start = self.range.start + part * self.width;
        (self.search)(start..self.range.end.min(start + self.width))
    }
}
