//! PI, Pinch's first algorithm (§5.3): every pair (E, D), with q and r from equations (2.9).

use super::sink::Sink;

pub fn search(p: u64, sink: &mut Sink) {
    let (wide, x) = (u128::from(p), sink.wanted.to);
    // n = pqr > p²·r, and r − 1 = (pq − 1)/E > p²/E.
    let first_e = wide.checked_pow(4).map_or(2, |power| power / x).max(2);
    for e in first_e..wide {
        // Theorem 2.3: 1 ≤ Δ = DE − p² < 2p − 2.
        for d in wide * wide / e + 1..=(wide * wide + 2 * wide - 3) / e {
            let delta = d * e - wide * wide;
            let (top_q, top_r) = ((wide - 1) * (wide + e), (wide - 1) * (wide + d));
            if top_q % delta != 0 || top_r % delta != 0 {
                continue;
            }
            let (Ok(q), Ok(r)) = (u64::try_from(top_q / delta + 1), u64::try_from(top_r / delta + 1)) else {
                continue;
            };
            let korselt = (u128::from(q) * u128::from(r) - 1) % (wide - 1) == 0;
            if korselt && p < q && q < r && q & r & 1 == 1 && sink.wanted.allows(q) {
                sink.offer(p, q, r);
            }
        }
    }
}
