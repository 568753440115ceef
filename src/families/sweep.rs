//! A parallel search of a family for Carmichael members, in slices of time.

use crate::arith::parallel::Slice;
use crate::arith::primality::is_probable_prime;
use crate::number::carmichael::Analysis;
use crate::number::input::Input;
use crate::number::korselt::Korselt;
use num_bigint::BigInt;

/// A Carmichael member: where it is in its family, and its primes.
pub type Find = (String, Korselt);

pub struct Sweep {
    pieces: u64,
    done: u64,
    search: Box<dyn Fn(u64) -> Vec<Find> + Send + Sync>,
}

impl Sweep {
    pub fn new(pieces: u64, search: impl Fn(u64) -> Vec<Find> + Send + Sync + 'static) -> Self {
        Self { pieces, done: 0, search: Box::new(search) }
    }

    pub fn is_complete(&self) -> bool {
        self.done == self.pieces
    }

    pub fn progress(&self) -> f64 {
        if self.is_complete() { 1.0 } else { self.done as f64 / self.pieces as f64 }
    }

    /// The finds of one slice, in the order of their pieces.
    pub fn advance(&mut self, slice: Slice) -> Vec<Find> {
        let (next, threads) = slice.run(self.done..self.pieces, Vec::new, |finds, piece| {
            finds.extend((self.search)(piece).into_iter().map(|find| (piece, find)));
        });
        self.done = next;
        let mut finds: Vec<_> = threads.into_iter().flatten().collect();
        finds.sort_by_key(|&(piece, _)| piece);
        finds.into_iter().map(|(_, find)| find).collect()
    }
}

/// The prime factorisation, if the last two factors are prime and the product is Carmichael. The factors
/// before them may be composite, as the paper's P may.
pub fn carmichael_member(factors: &[BigInt]) -> Option<Korselt> {
    let last_two_prime = factors[factors.len() - 2..].iter().all(is_probable_prime);
    last_two_prime.then(|| Analysis::new(&Input::of(factors.into())).carmichael())?
}
