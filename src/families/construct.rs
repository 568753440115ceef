//! A K₃N from E, F, G and H (§2.4).

use crate::error::{Result, refuse};
use crate::number::korselt::{Korselt, common};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// The error names the step that fails.
pub fn from_efgh(e: &BigInt, f: &BigInt, g: &BigInt, h: &BigInt) -> Result<Korselt> {
    if ![e, f, g, h].iter().all(|value| value.is_positive()) {
        refuse!("E, F, G and H must be positive");
    }
    let exactly = |top: BigInt, bottom: &BigInt, step: &str| match top.div_rem(bottom) {
        (quotient, rest) if rest.is_zero() => Ok(quotient),
        _ => refuse!("{step} = {top}/{bottom} is not a whole number"),
    };
    let a = exactly(g + h, f, "A = (G + H)/F")?;
    let p = &a * h + 1u8;
    let b = exactly(&p + e, g, "B = (p + E)/G")?;
    let c = exactly(&b * &p + &a, e, "C = (Bp + A)/E")?;
    from_multipliers([a, b, c], h)
}

/// The K₃N with exactly these A, B, C and H.
pub fn from_multipliers([a, b, c]: [BigInt; 3], h: &BigInt) -> Result<Korselt> {
    let shared = common(&b, &a);
    if !(a.is_positive() && a < b && b < c) {
        refuse!("A, B, C = {a}, {b}, {c} are not in ascending order");
    } else if h.is_odd() {
        refuse!("H = {h} is odd");
    } else if !shared.is_one() {
        refuse!("A, B and C have the common factor {shared}");
    }
    Korselt::from_shape(&[a, b, c], h)
}
