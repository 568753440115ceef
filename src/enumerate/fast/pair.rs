//! The congruences of one pair (A, B), with K = AB and σ = A + B.
//!
//! Equations (2.16) and (2.17) say C·E = K·H + σ and E + 1 + σ·H ≡ 0 (mod K). Eliminating H gives
//!
//! ```text
//! E·(C + A) ≡ B (mod A²)        E·(C + B) ≡ A (mod B²)
//! ```
//!
//! So either of C and E, the *trial*, fixes the other, its *partner*, modulo K². As fractions, modulo 1,
//!
//! ```text
//! E/K² ≡ (B(C + A))⁻¹/A² + (A(C + B))⁻¹/B²       (C + z)/K² ≡ (BE)⁻¹/A² + (AE)⁻¹/B²
//! ```
//!
//! with each inverse taken modulo its denominator, and z = K·(σ⁻¹ mod K).

#[derive(Clone, Copy, PartialEq)]
pub enum Trial {
    C,
    E,
}

pub struct Pair {
    pub a: u64,
    pub b: u64,
    pub k: u64,
    pub sum: u64,
    /// (B⁻¹ mod A²)/A² and (A⁻¹ mod B²)/B², in units of 2^-64, rounded down.
    weights: [u64; 2],
    /// σ⁻¹ mod K.
    sum_inverse: u64,
}

/// The lift of i = x⁻¹ (mod m) to an inverse modulo m², not reduced: at most x·m² in size.
#[inline]
fn lift(x: u64, i: u64) -> u64 {
    i.wrapping_mul(2u64.wrapping_sub(x * i))
}

/// ⌊2^64·n/d⌋ for n < d < 2^32.
#[inline]
fn fraction(n: u64, d: u64) -> u64 {
    (((n << 32) / d) << 32) | ((((n << 32) % d) << 32) / d)
}

impl Pair {
    /// `b_inverse` is B⁻¹ mod A, and `a_inverse` is A⁻¹ mod B.
    #[inline]
    pub fn new(a: u64, b: u64, b_inverse: u64, a_inverse: u64) -> Self {
        let weight = |x, i, m: u64| fraction((lift(x, i) as i64).rem_euclid((m * m) as i64) as u64, m * m);
        Self {
            a,
            b,
            k: a * b,
            sum: a + b,
            weights: [weight(b, b_inverse, a), weight(a, a_inverse, b)],
            sum_inverse: (b * b_inverse * b_inverse + a * a_inverse * a_inverse) % (a * b),
        }
    }

    /// What a trial is shifted by before it is inverted modulo A² and modulo B².
    #[inline]
    pub fn shifts(&self, trial: Trial) -> [u64; 2] {
        if trial == Trial::C { [self.a, self.b] } else { [0, 0] }
    }

    /// The constant term of partner/K², in units of 2^-64, within 1.
    #[inline]
    pub fn offset(&self, trial: Trial) -> u64 {
        if trial == Trial::C { 0 } else { fraction(self.sum_inverse, self.k).wrapping_neg() }
    }

    /// (B⁻¹ mod A)/A in units of 2^-32, within 1.
    #[inline]
    pub fn coarse_weight(&self) -> u32 {
        (self.weights[0].wrapping_mul(self.a).wrapping_add(1 << 31) >> 32) as u32
    }

    /// partner/K² without its offset, in units of 2^-64, from the shifted trial and its inverses.
    #[inline]
    pub fn partner_fraction(&self, shifted: [u64; 2], inverses: [u64; 2]) -> u64 {
        let term = |side: usize| lift(shifted[side], inverses[side]).wrapping_mul(self.weights[side]);
        term(0).wrapping_add(term(1))
    }

    /// The most by which [`Pair::partner_fraction`] plus the offset errs, for trials up to `x`: each weight
    /// is short by under 1, and is multiplied by a lift.
    #[inline]
    pub fn fraction_error(&self, x: u64) -> u64 {
        2 * (x + self.b) * self.b * self.b + 1
    }

    /// The least partner of the trial `x`, and its H, which may be negative or odd. The other solutions
    /// follow in steps of K² and K·x. Exact.
    #[inline]
    pub fn solve(&self, trial: Trial, x: u64, inverses: [u64; 2]) -> (u64, i64) {
        let k = self.k;
        // The partner is σ/x modulo K. Adding j·K to it adds j·x to H, and the congruence for H gives j.
        let partner = self.b * inverses[0] + self.a * inverses[1];
        let h = (partner * x - self.sum) / k;
        let e = if trial == Trial::C { partner } else { x };
        let j = k - (partner * self.sum_inverse % k) * ((h + self.sum_inverse * (e + 1)) % k) % k;
        let (partner, h) = (partner + j * k, (h + j * x) as i64);
        if partner > k * k { (partner - k * k, h - (k * x) as i64) } else { (partner, h) }
    }
}
