//! Our own earlier results past the published table, for comparison only. See `docs/records.md`.

/// N, and then the columns of Table 1 for X = 10^N, and Σn mod 2^64.
#[rustfmt::skip]
pub const RECORDS: &[(u32, [&str; 8], &str)] = &[
];
