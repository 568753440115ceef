//! HI (§5.3): every pair (p, q), with H by Euclid's algorithm, and then r as in HII.

use super::{hii::Pairs, limits::Limits, sink::Sink};
use crate::arith::word::gcd;

pub fn search(p: u64, sink: &mut Sink) {
    let (limits, wanted) = (Limits::new(p, sink.wanted.to), sink.wanted);
    for q in (p + 2..=limits.q).step_by(2).filter(|&q| wanted.allows(q)) {
        let h = gcd(p - 1, (q - 1) % (p - 1));
        if (p - 1) / h <= limits.a {
            Pairs::new((p - 1) / h, h, wanted.to).search((q - 1) / h, sink);
        }
    }
}
