//! Three-prime Carmichael numbers.

// The hidden modules serve the command line, the page and the tests. They are not part of the API.
#[doc(hidden)]
pub mod arith;
#[doc(hidden)]
pub mod number;

mod error;

pub use error::{Error, Result};
pub use number::{parse::parse_bound, triple::Triple};
