//! Primality at any size, and an honest account of how it is known.

use super::factor::{Parts, SMALL_PRIMES, residue};
use super::word::is_prime;
use num_bigint::BigInt;
use num_integer::Integer;
use num_prime::PrimalityUtils;
use num_traits::{One, Signed, ToPrimitive};
use serde::Serialize;

/// Rho steps spent on n − 1 in search of a proof.
const PROOF_EFFORT: u64 = 60_000;

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub enum Primality {
    Composite,
    /// It passes BPSW, and is above 2^64.
    Probable,
    /// It passes BPSW, which has no exception below 2^64.
    Proven,
    /// By Pocklington's theorem, from the factors of n − 1.
    ProvenByNMinus1,
}

impl Primality {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Composite => "composite",
            Self::Probable => "probable prime (BPSW)",
            Self::Proven => "proven prime (BPSW, below 2^64)",
            Self::ProvenByNMinus1 => "proven prime (n − 1 method)",
        }
    }
}

/// Whether `n` passes BPSW: a strong test to base 2, and a strong Lucas test.
pub fn is_probable_prime(n: &BigInt) -> bool {
    if let Some(word) = n.to_u64() {
        return is_prime(word);
    }
    n.is_positive()
        && SMALL_PRIMES[..60].iter().all(|&prime| residue(n, prime) != 0)
        && n.magnitude().is_sprp(2u8.into())
        && n.magnitude().is_slprp(None, None)
}

pub fn primality(n: &BigInt) -> Primality {
    if is_probable_prime(n) { certainty(n) } else { Primality::Composite }
}

/// How far a number that passes BPSW can be proven prime.
pub fn certainty(n: &BigInt) -> Primality {
    match n.bits() <= 64 {
        true => Primality::Proven,
        false if has_pocklington_proof(n, 0) => Primality::ProvenByNMinus1,
        false => Primality::Probable,
    }
}

/// If each prime f of a divisor F of n − 1 has a base a with a^(n−1) ≡ 1 and gcd(a^((n−1)/f) − 1, n) = 1,
/// then every prime of n is 1 modulo F. With F² > n, that makes n prime.
fn has_pocklington_proof(n: &BigInt, depth: u32) -> bool {
    let less_one = n - 1u8;
    let mut parts = Parts::of(std::slice::from_ref(&less_one));
    parts.split_by_rho(PROOF_EFFORT >> depth);
    let mut powers = parts.powers();
    let enough = |powers: &[(BigInt, u32)]| powers.iter().map(|(prime, power)| prime.pow(2 * power)).product::<BigInt>() > *n;
    if !enough(&powers) {
        return false;
    }
    powers.retain(|(prime, _)| prime.bits() <= 64 || (depth < 6 && has_pocklington_proof(prime, depth + 1)));
    // The largest prime powers reach √n with the fewest exponentiations.
    powers.sort_by_key(|(prime, power)| std::cmp::Reverse(prime.bits() * u64::from(*power)));
    let has_base = |prime: &BigInt| {
        let powers = SMALL_PRIMES[..200].iter().map(|&base| BigInt::from(base).modpow(&(&less_one / prime), n));
        powers.into_iter().find(|power| !power.is_one()).is_some_and(|x| x.modpow(prime, n).is_one() && (x - 1u8).gcd(n).is_one())
    };
    let needed = (1..=powers.len()).find(|&count| enough(&powers[..count]));
    needed.is_some_and(|count| powers[..count].iter().all(|(prime, _)| has_base(prime)))
}
