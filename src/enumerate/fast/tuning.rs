//! The constants that affect speed and never results.
//!
//! Saved runs number their units by the plan that these constants give, so a change here needs a new
//! version of the run format.

use serde::{Deserialize, Serialize};

/// Where the boundary between the regions lies, in percent of the tuned place.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Thresholds {
    /// Scales H₀.
    pub h: u32,
    /// Scales B₀.
    pub b: u32,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { h: 100, b: 100 }
    }
}

/// H₀ = `H_FACTOR`·X^(1/5).
pub const H_FACTOR: f64 = 0.65;
/// B₀ = `B_FACTOR`·X^(3/20).
pub const B_FACTOR: f64 = 4.0;
/// For K₃N's lines cost more, so H₀ is divided and B₀ multiplied by this.
pub const KORSELT_SHIFT: f64 = 2.0;
/// The square tests that cost as much as one trial division.
pub const SQUARES_PER_DIVISION: f64 = 30.0;
/// Lines with at most this many points are tested point by point.
pub const SHORT_LINE: f64 = 2.0;
/// Lines with fewer points than this, which is at most 1024, are sieved whole, by five moduli.
pub const MEDIUM_LINE: f64 = 640.0;
/// The prime bitmap reaches this multiple of X^(1/3), which covers most q and many r, …
pub const BITMAP_REACH: f64 = 4.0;
/// … but passes this only as far as p needs.
pub const BITMAP_CAP: u64 = 1 << 32;

/// Nanoseconds for the steps that the cost model counts.
pub mod nanoseconds {
    pub const TABLE_ENTRY: f64 = 0.4;
    pub const RESIDUE: f64 = 5.0;
    pub const PAIR: f64 = 200.0;
    pub const SIFT: f64 = 0.055;
    pub const SURVIVOR: f64 = 7.0;
    pub const MEMBER: f64 = 11.0;
    pub const LOOK_UP: f64 = 6.0;
    pub const PENCIL: f64 = 60.0;
    pub const LINE: f64 = 1.5;
    pub const SCAN: f64 = 12.0;
    pub const INVERSE: f64 = 70.0;
    pub const SQUARE: f64 = 0.018;
}
