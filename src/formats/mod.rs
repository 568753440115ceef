//! Files written and read. `docs/formats.md` specifies each.

pub mod export;
pub mod run_file;
pub mod tables;
