//! The paper's ways to construct Korselt numbers.

pub mod answer;
pub mod calculator;
pub mod catalogue;
pub mod chernick;
pub mod construct;
pub mod given_prefix;
pub mod parametric;
pub mod pell;
pub mod sweep;
