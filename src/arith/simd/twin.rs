//! Compares the vector kernels with their scalar twin on seeded inputs.
//!
//! The tests call this natively. The page calls it at start-up, since simd128 runs only in a browser.

use super::{BATCH, Batch, BatchRow, Hit, Kernels, Pattern, WORD};
use crate::arith::word::mix;
use std::array::from_fn;

/// The name of the first kernel that differs from its twin on the inputs of `seed`, if any does.
pub fn first_difference(seed: u64) -> Option<&'static str> {
    let [vector, scalar] = [Kernels::best(), Kernels::SCALAR].map(|kernels| outputs(kernels, seed));
    vector.into_iter().zip(scalar).find(|(vector, scalar)| vector != scalar).map(|((name, _), _)| name)
}

fn outputs(kernels: Kernels, seed: u64) -> [(&'static str, Vec<u64>); 6] {
    let mut state = mix(seed);
    let mut below = |limit: u64| {
        state = mix(state);
        state % limit
    };

    let values: Vec<i16> = (0..8 * WORD).map(|_| below(1 << 15) as i16).collect();
    let mut scaled = vec![0; values.len()];
    kernels.scale(&values, below(1 << 32) as u32, below(1 << 16) as i16, &mut scaled);

    let [mut row, steps] = [(); 2].map(|()| Vec::from_iter((0..24).map(|_| below(1 << 32) as u32)));
    let mut halves = [0; 24];
    kernels.descend(&mut row, &steps, &mut halves);

    let period = 1 + below(300) as usize;
    let periodic = Pattern { values: &scaled, period, phase: below(period as u64) as usize };
    let mut hits = [Hit::default(); 8];
    let count = kernels.sift(&values, periodic, below(1 << 16) as i16, &mut hits);

    let batch = Batch {
        modulus: from_fn(|_| (3 + 2 * below(5_000_000_000)) as f64),
        first: from_fn(|_| (1 + below(1_000_000)) as f64),
        step: below(10_000) as f64,
        numerator: below(10_000) as f64,
        centre: [0.2; BATCH],
        reach: [0.2; BATCH],
    };
    let mut rows = [BatchRow::default(); 3];
    let units = kernels.invert(&batch, &mut rows);
    let quotients = |row: &BatchRow| [row.left, row.right].concat().into_iter().map(|x| x as i64 as u64);
    let inverted =
        rows.iter().flat_map(|row| quotients(row).chain([row.passed.into()])).chain([units.into()]);

    let mut divisors = Vec::new();
    kernels.divide([720_720.0 * below(1 << 30) as f64, 60.0], [1.0, 1.0], 1 + below(200), &mut divisors);

    let masks: Vec<u64> = (0..40).map(|_| below(u64::MAX)).collect();
    let mut common = [Hit::default(); 48];
    let mut patterns =
        [16, 17, 18, 19, 20].map(|period| Pattern { values: &masks, period, phase: period / 2 });
    let kept = kernels.intersect(&mut patterns, below(u64::MAX), 3, &mut common);
    let flat =
        |hits: &[Hit]| hits.iter().flat_map(|hit| [hit.mask, hit.at.into(), hit.phase.into()]).collect();

    [
        ("scale", scaled.iter().map(|&x| x as u64).collect()),
        ("descend", row.iter().zip(halves).flat_map(|(&next, half)| [next.into(), half as u64]).collect()),
        ("sift", flat(&hits[..count])),
        ("invert", inverted.collect()),
        ("divide", divisors),
        ("intersect", flat(&common[..kept])),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kernel_equals_its_scalar_twin() {
        for seed in 0..2000 {
            assert_eq!(first_difference(seed), None, "seed {seed}");
        }
    }
}
