//! The region B ≤ B₁: for each pair (A, B), try C up to a split, and E for the C beyond it.
//!
//! A trial fixes its partner modulo K² (see `pair`), and n ≤ X makes the partner far smaller than that. So
//! nearly every trial fails, and three stages find the few that do not:
//!
//! 1. A·partner/K² is the sum of two table entries, one shared by every A and one periodic in A. Sixteen-bit
//!    vectors test whether it is small.
//! 2. partner/K² itself is tested in 64-bit fixed point.
//! 3. The congruences are solved exactly, and the progression of solutions is walked.
//!
//! The windows of stages 1 and 2 are widened by the most that their arithmetic can err, so they lose nothing.

use super::Fast;
use super::boundary::MAX_B;
use super::pair::{Pair, Trial};
use super::residues::{Inverses, SquareInverses};
use super::walk::{Member, Walker};
use crate::arith::float::{at_least, at_most, cube_root_above, real};
use crate::arith::simd::{Hit, WORD};
use crate::enumerate::{sink::Sink, unit::Unit};
use std::ops::Range;

/// The most trials of one parity that are sifted at once.
const SEGMENT: usize = 64 * WORD;
/// The most that stage 1 errs, in units of 2^-16: 1.5 from B's table, 2 from A's and 1 from the offset.
const SLACK: u16 = 5;

/// What is left to search for one pair.
pub struct Limits {
    pub first_h: u64,
    pub last_h: u64,
    /// C is tried up to here, and E for the C beyond.
    pub split: u64,
    pub last_c: u64,
    /// X/K, which is above C·H³.
    volume: f64,
}

impl Limits {
    /// `None` if no C is left for this A, and then none is left for a larger A either.
    pub fn new(fast: &Fast, a: u64, b: u64, span: &Range<u64>) -> Option<Self> {
        let first_h = at_most(fast.boundary.first_h(a, b)).max(span.start).max(2);
        let (k, volume) = (real(a * b), fast.x / real(a * b));
        let last_c = at_least(volume / real(first_h).powi(3)).min(1 << 62);
        // The room keeps the test monotonic in A despite rounding.
        if last_c + 1 < b {
            return None;
        }
        let last_h = at_least(cube_root_above(volume / real(b))).min(span.end - 1);
        // Any split is right. C = E where C² = K·H, at the largest H that such a C allows.
        let mut split = last_c;
        if real(last_c) * real(last_c) > k * real(first_h) {
            split = ((libm::pow(fast.x * k * k, 1.0 / 7.0).min((k * real(last_h)).sqrt())) as u64).min(last_c);
        }
        Some(Self { first_h, last_h, split: split.max(b), last_c, volume })
    }

    /// At least the largest H that goes with a C of `c` or more.
    #[inline]
    fn last_h_from(&self, c: u64) -> u64 {
        (cube_root_above(self.volume / real(c)) as u64).min(self.last_h)
    }

    /// At least the largest partner of any trial from `x` on.
    #[inline]
    fn last_partner(&self, pair: &Pair, trial: Trial, x: u64) -> f64 {
        let (k, sum, reciprocal) = (real(pair.k), real(pair.sum), 1.0 / real(x));
        let kh = match trial {
            Trial::C => k * real(self.last_h_from(x)),
            // C > K·H/E and C·H³ < X/K.
            Trial::E => k * (self.volume * real(x) / k).sqrt().sqrt().min(real(self.last_h)),
        };
        (kh + sum) * reciprocal + 1.0
    }

    /// The E that go with a C beyond the split.
    pub fn e_range(&self, k: u64, sum: u64) -> Range<u64> {
        if self.last_c <= self.split {
            return 0..0;
        }
        let first = at_most(real(k) * real(self.first_h) / real(self.last_c)).max(2);
        first..at_least((real(k) * real(self.last_h_from(self.split)) + real(sum)) / real(self.split)) + 1
    }
}

struct Search<'a, 'b> {
    fast: &'a Fast,
    walker: Walker<'a, 'b>,
    squares: SquareInverses,
    /// The periodic term of stage 1.
    scaled: Vec<i16>,
    hits: Box<[Hit; SEGMENT + 1]>,
    /// Trials that passed stage 2, with their inverses modulo A and B.
    passed: Box<[(u32, [u16; 2]); SEGMENT]>,
}

pub fn search(fast: &Fast, unit: &Unit, sink: &mut Sink) {
    let mut search = Search {
        fast,
        walker: Walker::new(&fast.boundary, sink),
        squares: SquareInverses::default(),
        scaled: Vec::new(),
        hits: Box::new([Hit::default(); SEGMENT + 1]),
        passed: Box::new([Default::default(); SEGMENT]),
    };
    for b in unit.rows.start.max(2)..unit.rows.end.min(MAX_B + 1) {
        search.squares.reset(b);
        for a in 1..b {
            let a_inverse = search.squares.inverse(a);
            if a_inverse == 0 {
                continue;
            }
            let Some(limits) = Limits::new(fast, a, b, &unit.span) else { break };
            let inverses = fast.inverses.modulo(a);
            let pair = Pair::new(a, b, inverses.of(b), a_inverse);
            search.trials(&pair, &limits, inverses, Trial::C, b + 1..limits.split + 1);
            search.trials(&pair, &limits, inverses, Trial::E, limits.e_range(pair.k, pair.sum));
        }
    }
    search.walker.flush();
}

impl Search<'_, '_> {
    #[inline(always)]
    fn trials(&mut self, pair: &Pair, limits: &Limits, inverses: Inverses, trial: Trial, range: Range<u64>) {
        if range.is_empty() {
            return;
        }
        let (kernels, offset, shifts) = (self.fast.kernels, pair.offset(trial), pair.shifts(trial));
        // Flipping the top bit turns the kernel's signed comparison into an unsigned one.
        let coarse_offset = ((offset.wrapping_mul(pair.a) >> 48) as u16).wrapping_add(SLACK) ^ 0x8000;
        self.scaled.resize(self.scaled.len().max(inverses.values.len()), 0);
        kernels.scale(inverses.values, pair.coarse_weight(), coarse_offset as i16, &mut self.scaled);
        let per_square = 2f64.powi(32) / (real(pair.k) * real(pair.k));

        let mut start = range.start;
        while start < range.end {
            // Windows shrink as trials grow, so a segment spans a small ratio.
            let length = (start as usize / 6).next_multiple_of(WORD).clamp(2 * WORD, SEGMENT);
            let end = range.end.min(start + 2 * length as u64);
            let window = (limits.last_partner(pair, trial, start) * per_square).min(2f64.powi(32)) as i64 as u64 + 2;
            let coarse = (window * pair.a >> 16) + 2 * u64::from(SLACK) + 2;
            let error = pair.fraction_error(end);
            let fine = window.saturating_mul(1 << 32).saturating_add(2 * error);

            // C and E are coprime to K.
            for first in (start..end.min(start + 2)).filter(|first| (first | pair.k) & 1 == 1) {
                let count = ((end - first).div_ceil(2) as usize).next_multiple_of(WORD);
                let periodic = inverses.pattern(&self.scaled, first);
                let straight = self.squares.fractions(first + shifts[1], count);
                let limit = (coarse.min(0xffff) as u16 ^ 0x8000) as i16;
                let mut pending = kernels.sift(straight, periodic, limit, &mut self.hits[..]);
                if coarse > 0xffff {
                    pending = count / WORD;
                    for (index, hit) in self.hits[..pending].iter_mut().enumerate() {
                        let phase = inverses.pattern(&[], first + (2 * WORD * index) as u64).phase as u32;
                        *hit = Hit { mask: u64::MAX, at: (WORD * index) as u32, phase };
                    }
                }

                // Each turn takes one bit and requeues the rest of its word, so no branch depends on the data.
                let (mut next, mut kept) = (0, 0);
                while next < pending {
                    let hit = self.hits[next];
                    let (bit, mask) = (hit.mask.trailing_zeros(), hit.mask & (hit.mask - 1));
                    self.hits[pending] = Hit { mask, ..hit };
                    (next, pending) = (next + 1, pending + usize::from(mask != 0));
                    let x = first + 2 * u64::from(hit.at + bit);
                    let both = [inverses.values[(hit.phase + bit) as usize] as u64, self.squares.inverse(x)];
                    let fraction = pair.partner_fraction([x + shifts[0], x + shifts[1]], both);
                    let near = fraction.wrapping_add(offset).wrapping_add(error) <= fine;
                    self.passed[kept % SEGMENT] = (x as u32, [both[0] as u16, both[1] as u16]);
                    kept += usize::from(near & (both[0] * both[1] != 0) & (x < end));
                }
                for index in 0..kept {
                    let (x, both) = self.passed[index];
                    self.walk(pair, limits, trial, x.into(), both.map(u64::from));
                }
            }
            start = end;
        }
    }

    /// Stage 3: walks the solutions of one trial that lie within the limits and have an even H.
    #[inline(always)]
    fn walk(&mut self, pair: &Pair, limits: &Limits, trial: Trial, x: u64, inverses: [u64; 2]) {
        let (partner, h) = pair.solve(trial, x, inverses);
        let (k, mut h_step) = (pair.k, pair.k * x);
        let (mut c, mut c_step, mut first_h, last_h) = match trial {
            Trial::C => (x, 0, limits.first_h, limits.last_h_from(x)),
            Trial::E => {
                let last_h = at_least((limits.volume * real(x) / real(k)).sqrt().sqrt());
                (partner, k * k, limits.first_h, last_h.min(limits.last_h))
            }
        };
        if trial == Trial::E {
            first_h = first_h.max((x * limits.split).saturating_sub(pair.sum) / k + 1);
        }
        let mut h = h;
        if h < first_h as i64 {
            let skipped = ((first_h as i64 - h) as u64).div_ceil(h_step);
            (c, h) = (c + skipped * c_step, h + (skipped * h_step) as i64);
        }
        let mut h = h as u64;
        if h_step & 1 == 1 {
            (c, h) = (c + (h & 1) * c_step, h + (h & 1) * h_step);
            (c_step, h_step) = (2 * c_step, 2 * h_step);
        }
        if h & 1 == 0 {
            self.walker.walk(Member { a: pair.a as u32, b: pair.b as u32, c, h }, c_step, h_step, last_h);
        }
    }
}
