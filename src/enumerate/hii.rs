//! HII, Chick's main algorithm (§5.3–5.4), in time about X^(1/2).
//!
//! Loop 1 splits p − 1 as A·H. Loop 2 runs B through the residues modulo A that can give a usable q. Loop 3
//! solves K·C·F − V·C − U = 0 by trying C on the steep part of the hyperbola and F on the flat part.

use super::limits::Limits;
use super::sink::Sink;
use crate::arith::float::{at_least, at_most, real};
use crate::arith::word::prime_divisors;
use std::ops::Range;

/// Loop 1, for the B in `span`. `small_primes` reach A_M or √p.
pub fn search(p: u64, span: &Range<u64>, small_primes: &[u32], sink: &mut Sink) {
    let limits = Limits::new(p, sink.wanted.to);
    let mut divisors = vec![1];
    let mut adjoin = |prime: u64, power: u32| {
        let multiples = |a: u64| (1..=power).map(move |exponent| a * prime.pow(exponent)).take_while(|&a| a <= limits.a);
        divisors.extend(divisors.clone().into_iter().flat_map(multiples));
    };
    let mut rest = (p - 1) / 2;
    for prime in small_primes.iter().map(|&prime| u64::from(prime)) {
        if prime * prime > rest {
            break;
        }
        let mut power = 0;
        while rest.is_multiple_of(prime) {
            (rest, power) = (rest / prime, power + 1);
        }
        if power > 0 {
            adjoin(prime, power);
        }
    }
    if rest > 1 {
        adjoin(rest, 1);
    }
    for a in divisors {
        search_split(a, (p - 1) / a, &limits, span, sink);
    }
}

/// Loop 2, for p = AH + 1.
pub fn search_split(a: u64, h: u64, limits: &Limits, span: &Range<u64>, sink: &mut Sink) {
    let (p, wanted) = (a * h + 1, sink.wanted);
    let nu = a - h % a;
    let (first, last) = (span.start.max(a + 1), limits.b.min(limits.q / h).min(2 * p / nu).min(span.end - 1));
    if first > last {
        return;
    }
    // The progressions: B is coprime to A, and no prime of A divides q.
    let mut open = vec![true; a.min(last + 1 - first) as usize];
    for prime in prime_divisors(a) {
        let composite = wanted.primes.and_then(|_| crate::arith::word::inverse(h, prime)).map(|inverse| prime - inverse);
        for residue in composite.into_iter().chain([0]) {
            let start = (residue + prime - first % prime) % prime;
            open.iter_mut().skip(start as usize).step_by(prime as usize).for_each(|entry| *entry = false);
        }
    }
    let offsets: Vec<u64> = (0..).zip(open).filter_map(|(offset, open)| open.then_some(offset)).collect();
    for base in (first..=last).step_by(a as usize) {
        for b in offsets.iter().map(|offset| base + offset).take_while(|&b| b <= last) {
            if wanted.allows(b * h + 1) && !search_pair(a, b, h, sink) {
                return;
            }
        }
    }
}

/// Loop 3, for allowed p and q. Returns false once F_M = F₀, when no larger B has a solution either.
pub fn search_pair(a: u64, b: u64, h: u64, sink: &mut Sink) -> bool {
    let (p, q) = (a * h + 1, b * h + 1);
    let (k, u, v) = (a * b, b * p + a, p + q - 1);
    // E = KF − V = U/C, and C > B.
    let last_f = (v + u / (b + 1)) / k;
    if a * last_f <= h {
        return false;
    }
    let last_c = at_least(sink.wanted.to as f64 / (real(p) * real(q) * real(h))).min(u / 2);
    let first_e = at_most(real(u) / real(last_c.max(1))).max(2);
    if k * last_f < v + first_e {
        return true;
    }

    // C is coprime to K, and 3 does not divide a prime r. That leaves one class modulo `step`.
    let threes = sink.wanted.primes.is_some() && k.is_multiple_of(3) && !h.is_multiple_of(3);
    let step = (2 - (k & 1)) * if threes { 3 } else { 1 };
    let split = if b * b < step * h { (real(step * h).sqrt() as u64).min(last_c) } else { b };
    if split > b {
        let possible = |c: &u64| (c | k) & 1 == 1 && !(threes && c * (c * h + 1) % 3 == 0);
        let first_c = (b + 1..).find(possible).expect("one class is possible");
        for c in (first_c..=split).step_by(step as usize) {
            if u.is_multiple_of(c) && (u / c + v).is_multiple_of(k) {
                sink.offer(p, q, c * h + 1);
            }
        }
    }
    let last_e = if split > b { u / (split + 1) } else { k * last_f - v };
    let mut e = k * (v + first_e).div_ceil(k) - v;
    while e <= last_e {
        if u.is_multiple_of(e) && u / e <= last_c {
            sink.offer(p, q, u / e * h + 1);
        }
        e += k;
    }
    true
}
