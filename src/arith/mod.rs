//! Arithmetic that knows nothing of Carmichael numbers.

pub mod float;
pub mod parallel;
pub mod sieve;
pub mod simd;
pub mod word;
