//! Three-prime Carmichael numbers.

// The hidden modules serve the command line, the page and the tests. They are not part of the API.
#[doc(hidden)]
pub mod arith;
#[doc(hidden)]
pub mod formats;
#[doc(hidden)]
pub mod runs;
#[doc(hidden)]
pub mod stats;
#[doc(hidden)]
pub mod theorems;
#[doc(hidden)]
pub mod algebra;
#[doc(hidden)]
pub mod enumerate;
#[doc(hidden)]
pub mod number;

mod error;

pub use error::{Error, Result};
pub use number::{parse::parse_bound, triple::Triple};
pub use enumerate::query::Algorithm;
pub use runs::search::Search;
