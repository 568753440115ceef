//! One lane at a time: the twin that the vector implementations are tested against, and the fallback.

use super::{Lanes, WORD};

#[derive(Clone, Copy)]
pub struct Scalar;

#[rustfmt::skip]
impl Lanes for Scalar {
    type Doubles = f64;
    const WIDTH: usize = 1;

    fn splat(self, x: f64) -> f64 { x }
    fn load(self, from: &[f64]) -> f64 { from[0] }
    fn store(self, x: f64, to: &mut [f64]) { to[0] = x }
    fn add(self, x: f64, y: f64) -> f64 { x + y }
    fn sub(self, x: f64, y: f64) -> f64 { x - y }
    fn mul(self, x: f64, y: f64) -> f64 { x * y }
    fn div(self, x: f64, y: f64) -> f64 { x / y }
    fn abs(self, x: f64) -> f64 { x.abs() }
    fn round(self, x: f64) -> f64 { x.round_ties_even() }
    fn unless_zero(self, test: f64, x: f64) -> f64 { if test == 0.0 { 0.0 } else { x } }
    fn at_most(self, x: f64, y: f64) -> u32 { u32::from(x <= y) }

    fn scale(self, from: &[i16; 16], high: i16, low: i16, offset: i16, to: &mut [i16; 16]) {
        *to = from.map(|x| {
            let rounded = (i32::from(x) * i32::from(low) + (1 << 14)) >> 15;
            x.wrapping_mul(high).wrapping_add(rounded as i16).wrapping_add(offset)
        });
    }

    fn descend(self, x: &mut [u32; 8], steps: &[u32; 8], to: &mut [i16; 8]) {
        (0..8).for_each(|i| (to[i], x[i]) = ((x[i] >> 16) as i16, x[i].wrapping_sub(steps[i])));
    }

    fn and(self, x: [u64; 16], y: &[u64; 16]) -> [u64; 16] { std::array::from_fn(|i| x[i] & y[i]) }
    fn non_zero(self, x: &[u64; 16]) -> u32 { (0..16).map(|i| u32::from(x[i] != 0) << i).sum() }

    fn sums_below(self, x: &[i16; WORD], y: &[i16; WORD], limit: i16) -> u64 {
        (0..WORD).map(|i| u64::from(x[i].wrapping_add(y[i]) < limit) << i).sum()
    }
}
