//! Arithmetic that knows nothing of Carmichael numbers.

pub mod sieve;
pub mod word;
