//! Exact arithmetic on machine words.

pub use num_integer::{Roots, gcd};

/// Whether `n` is prime. This is a proof: BPSW has been verified to have no exception below 2^64.
#[inline]
pub fn is_prime(n: u64) -> bool {
    machine_prime::is_prime(n)
}

/// The inverse of `a` modulo `m`, in `0..m`, if they are coprime. `m` must be positive and below 2^63.
pub fn inverse(a: u64, m: u64) -> Option<u64> {
    let (mut r0, mut r1) = (m, a % m);
    let (mut t0, mut t1) = (0i64, 1i64);
    while r1 != 0 {
        (t0, t1) = (t1, t0 - (r0 / r1) as i64 * t1);
        (r0, r1) = (r1, r0 % r1);
    }
    (r0 == 1).then(|| if t0 < 0 { t0 + m as i64 } else { t0 } as u64)
}

/// `a·b mod m`.
#[inline]
pub fn mul_mod(a: u64, b: u64, m: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % m,
        None => (u128::from(a) * u128::from(b) % u128::from(m)) as u64,
    }
}

/// The root of `n`, if `n` is a perfect square.
pub fn exact_sqrt(n: u128) -> Option<u64> {
    let root = n.isqrt();
    (root * root == n).then_some(root as u64)
}

/// `n`, or the largest word if it does not fit. For loop limits.
pub fn saturate(n: u128) -> u64 {
    u64::try_from(n).unwrap_or(u64::MAX)
}

/// The distinct primes of `n`, ascending, by trial division: for small `n`.
pub fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut d = 2;
    while d * d <= n {
        if n.is_multiple_of(d) {
            primes.push(d);
            while n.is_multiple_of(d) {
                n /= d;
            }
        }
        d += 1 + (d & 1);
    }
    primes.extend((n > 1).then_some(n));
    primes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverse_exists_exactly_for_coprime_pairs() {
        for m in 1..80 {
            for a in 0..200 {
                assert_eq!(inverse(a, m), (0..m).find(|x| a * x % m == 1 % m), "{a} mod {m}");
            }
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        for n in [2047, 3215031751, 3825123056546413051, 991874518536877849] {
            assert!(!is_prime(n), "{n}");
        }
        assert!(is_prime(u64::MAX - 58));
    }
}
