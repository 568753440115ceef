//! Finding every three-factor number of a range, a p or an H.
//!
//! A [`query::Query`] says what is wanted. An [`engine::Engine`] cuts it into units, which can be searched
//! in any order, on any thread or machine.

mod costs;
pub mod engine;
pub mod fast;
mod hi;
mod hii;
mod limits;
mod pi;
mod pii;
pub mod query;
pub mod sink;
pub mod unit;
