//! The paper's tables: counts that accumulate and merge, and the report that is made from them.

pub mod asymptotics;
pub mod published;
pub mod records;
pub mod report;
pub mod table;
pub mod tally;
