//! PII, Pinch's second algorithm (§5.3): every pair (p, q), and then r in its class modulo lcm(p − 1, q − 1).

use super::{limits::Limits, sink::Sink};
use crate::arith::word::gcd;
use num_integer::Integer;

pub fn search(p: u64, sink: &mut Sink) {
    let (limits, wanted) = (Limits::new(p, sink.wanted.to), sink.wanted);
    for q in (p + 2..=limits.q).step_by(2).filter(|&q| wanted.allows(q)) {
        let a = (p - 1) / gcd(p - 1, (q - 1) % (p - 1));
        if a > limits.a {
            continue;
        }
        let (pq, l) = (u128::from(p) * u128::from(q), u128::from(a) * u128::from(q - 1));
        let euclid = ((pq % l) as i128).extended_gcd(&(l as i128));
        if euclid.gcd != 1 {
            continue;
        }
        // r ≡ w (mod L), and E·(r − 1) = pq − 1. Try r while it is small, and E for the r beyond.
        let w = euclid.x.rem_euclid(l as i128) as u128;
        let last_r = (wanted.to / pq).min(pq / 2 + 1);
        let split = (pq.isqrt() * l.isqrt()).clamp(q.into(), last_r.max(q.into()));
        let by_r = (0..)
            .map(|u| w + u * l)
            .take_while(|&r| r <= split)
            .filter(|&r| r > q.into() && (pq - 1) % (r - 1) == 0);
        let by_e =
            ((pq - 1) / last_r.max(1)..=(pq - 1) / split).filter(|&e| split < last_r && (pq - 1) % e == 0);
        for r in by_r.chain(by_e.map(|e| (pq - 1) / e + 1).filter(|&r| r % l == w && r <= last_r)) {
            sink.offer(p, q, r as u64);
        }
    }
}
