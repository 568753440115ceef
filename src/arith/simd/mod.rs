//! The vector kernels of the fast method.
//!
//! Each kernel is written once, in `kernels`, over the few operations of [`Lanes`]. Those have three
//! implementations: AVX2 (chosen at run time), simd128, and a scalar twin that the others must equal.

/// A loop that is written out. The page's build optimises for size, so its compiler unrolls nothing.
macro_rules! unrolled {
    ($index:ident in [$($value:literal)*], $body:expr) => {{ $({ let $index: usize = $value; $body; })* }};
}

#[cfg(target_arch = "x86_64")]
mod avx2;
mod kernels;
mod scalar;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
pub mod twin;

pub use kernels::{BATCH, Batch, BatchRow, Hit, Pattern, WORD};

/// The vector operations that the kernels use. A value of the type proves that the processor has them.
trait Lanes: Copy {
    /// A vector of `WIDTH` doubles.
    type Doubles: Copy;
    const WIDTH: usize;

    fn splat(self, x: f64) -> Self::Doubles;
    fn load(self, from: &[f64]) -> Self::Doubles;
    fn store(self, x: Self::Doubles, to: &mut [f64]);
    fn add(self, x: Self::Doubles, y: Self::Doubles) -> Self::Doubles;
    fn sub(self, x: Self::Doubles, y: Self::Doubles) -> Self::Doubles;
    fn mul(self, x: Self::Doubles, y: Self::Doubles) -> Self::Doubles;
    fn div(self, x: Self::Doubles, y: Self::Doubles) -> Self::Doubles;
    fn abs(self, x: Self::Doubles) -> Self::Doubles;
    /// To the nearest integer, ties to even.
    fn round(self, x: Self::Doubles) -> Self::Doubles;
    /// `x` in the lanes where `test` is not zero, and zero in the others.
    fn unless_zero(self, test: Self::Doubles, x: Self::Doubles) -> Self::Doubles;
    /// A bit for each lane with x ≤ y.
    fn at_most(self, x: Self::Doubles, y: Self::Doubles) -> u32;

    /// Sets each of `to` to x·high + round(x·low / 2^15) + offset, wrapping.
    fn scale(self, from: &[i16; 16], high: i16, low: i16, offset: i16, to: &mut [i16; 16]);
    /// Puts the high halves of `x` in `to`, and takes `steps` from `x`, wrapping.
    fn descend(self, x: &mut [u32; 8], steps: &[u32; 8], to: &mut [i16; 8]);
    /// The bitwise and of the two.
    fn and(self, x: [u64; 16], y: &[u64; 16]) -> [u64; 16];
    /// A bit for each word that is not 0.
    fn non_zero(self, x: &[u64; 16]) -> u32;
    /// A bit for each wrapping sum x + y that is below `limit`.
    fn sums_below(self, x: &[i16; WORD], y: &[i16; WORD], limit: i16) -> u64;
}

/// The implementation of the kernels that a run uses.
#[derive(Clone, Copy)]
pub struct Kernels(Choice);

#[derive(Clone, Copy)]
enum Choice {
    Scalar(scalar::Scalar),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128(simd128::Simd128),
}

macro_rules! dispatch {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline]
        #[cfg_attr(feature = "page", optimize(speed))]
        pub fn $name(self, $($argument: $type),*) $(-> $result)? {
            match self.0 {
                Choice::Scalar(lanes) => kernels::$name(lanes, $($argument),*),
                #[cfg(target_arch = "x86_64")]
                Choice::Avx2(lanes) => {
                    #[target_feature(enable = "avx2")]
                    fn with_avx2(lanes: avx2::Avx2, $($argument: $type),*) $(-> $result)? {
                        kernels::$name(lanes, $($argument),*)
                    }
                    // SAFETY: an `Avx2` exists only where the processor has AVX2.
                    unsafe { with_avx2(lanes, $($argument),*) }
                }
                #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
                Choice::Simd128(lanes) => kernels::$name(lanes, $($argument),*),
            }
        }
    )*};
}

impl Kernels {
    pub const SCALAR: Self = Self(Choice::Scalar(scalar::Scalar));

    /// The widest implementation that this processor runs.
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        let vector = avx2::Avx2::detect().map(Choice::Avx2);
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        let vector = Some(Choice::Simd128(simd128::Simd128));
        #[cfg(not(any(target_arch = "x86_64", all(target_arch = "wasm32", target_feature = "simd128"))))]
        let vector = None;
        vector.map_or(Self::SCALAR, Self)
    }

    dispatch! {
        fn scale(from: &[i16], fraction: u32, offset: i16, to: &mut [i16]);
        fn descend(row: &mut [u32], steps: &[u32], to: &mut [i16]);
        fn sift(straight: &[i16], periodic: Pattern<i16>, limit: i16, hits: &mut [Hit]) -> usize;
        fn invert(batch: &Batch, rows: &mut [BatchRow]) -> u32;
        fn divide(dividend: [f64; 2], divisor: [f64; 2], count: u64, found: &mut Vec<u64>);
        fn intersect(patterns: &mut [Pattern<u64>], base: u64, chunks: usize, hits: &mut [Hit]) -> usize;
    }
}
