//! A family whose factors are polynomials in one parameter.

use super::sweep::{Sweep, carmichael_member};
use crate::algebra::{Condition, Expr, Given, Notation};
use crate::arith::factor::{SMALL_PRIMES, residue};
use crate::error::{Result, refuse};
use crate::number::korselt::Korselt;
use crate::number::parse::within_limit;
use crate::number::variable::Var;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The most members of one search.
const MAX_MEMBERS: u64 = 10u64.pow(12);
/// The primes of the sieve are below this.
const SIEVE_END: u64 = 600;

#[derive(Clone)]
pub struct Parametric {
    pub factors: Vec<Expr>,
    pub parameter: Var,
    /// The parameter takes the values `first`, `first + step`, …, at which every factor is an integer.
    pub first: u64,
    pub step: u64,
    /// A further condition on the parameter.
    pub proviso: Option<Condition>,
    /// Other letters of the formulas.
    pub constants: Given,
}

impl Parametric {
    fn factors_at(&self, value: &BigInt) -> Vec<BigInt> {
        let given = Given([&[(self.parameter, value.clone())], &self.constants.0[..]].concat());
        self.factors
            .iter()
            .map(|factor| factor.whole(&given).expect("an integer on the progression"))
            .collect()
    }

    /// The proviso, if `value` fails it.
    fn exclusion(&self, value: &BigInt) -> Option<&Condition> {
        self.proviso
            .as_ref()
            .filter(|proviso| proviso.holds(&Given(vec![(self.parameter, value.clone())])) == Ok(false))
    }

    fn check_size(&self, value: &BigInt) -> Result<()> {
        if !within_limit(&self.factors_at(value).iter().product()) {
            refuse!("at that {} the member is too large: the limit is 2,000 digits", self.parameter.name());
        }
        Ok(())
    }

    pub fn member(&self, value: &BigInt) -> Result<Korselt> {
        let Self { first, step, .. } = *self;
        if *value < first.into() || !(value - first).is_multiple_of(&step.into()) {
            refuse!(
                "{} must be one of {first}, {}, {}, …",
                self.parameter.name(),
                first + step,
                first + 2 * step
            );
        }
        if let Some(proviso) = self.exclusion(value) {
            refuse!("this family needs {}", proviso.print(Notation::Plain));
        }
        self.check_size(value)?;
        Korselt::new(self.factors_at(value))
    }

    /// Searches `from..=to`. Members whose q or r has a small prime factor are sieved out first.
    pub fn sweep(self, from: &BigInt, to: &BigInt) -> Result<Sweep> {
        if from > to {
            refuse!("the range is empty: it starts above its end");
        }
        let skipped = (from - self.first).max(BigInt::ZERO).div_ceil(&self.step.into());
        let start = skipped * self.step + self.first;
        let count = ((to - &start).div_floor(&self.step.into()) + 1u8).max(BigInt::ZERO);
        let Some(count) = count.to_u64().filter(|&count| count <= MAX_MEMBERS) else {
            refuse!("the range is too long: the limit is 10^12 members");
        };
        let step = self.step;
        let value = move |index: u64| &start + index * step;
        self.check_size(&value(count.saturating_sub(1)))?;

        // Modulo an odd prime, each factor is periodic in the index, with that prime as a period.
        let sample: Vec<_> = (0..SIEVE_END.min(count)).map(|index| self.factors_at(&value(index))).collect();
        let strikes = |prime: u64| {
            let struck = move |factors: &Vec<BigInt>| {
                factors.iter().rev().take(2).any(|factor| residue(factor, prime) == 0)
            };
            (0..prime)
                .zip(&sample)
                .filter(move |(_, factors)| struck(factors))
                .map(move |(index, _)| (prime, index))
        };
        let classes: Vec<(u64, u64)> = SMALL_PRIMES[1..]
            .iter()
            .copied()
            .take_while(|&prime| prime < SIEVE_END)
            .flat_map(strikes)
            .collect();
        let bits = self.factors_at(&value(count)).iter().map(BigInt::bits).max().unwrap_or(1);
        let width = (20_000_000 / (bits * bits + 1000)).clamp(1, 4096);

        Ok(Sweep::new(count.div_ceil(width), move |piece| {
            let base = piece * width;
            let mut open = vec![true; width.min(count - base) as usize];
            for &(prime, class) in &classes {
                let offset = (class + prime - base % prime) % prime;
                open.iter_mut()
                    .skip(offset as usize)
                    .step_by(prime as usize)
                    .for_each(|entry| *entry = false);
            }
            // A factor exceeds its index, so only in the sample can it be the very prime that strikes it.
            let indices = (base..).zip(open).filter(|&(index, open)| open || index < SIEVE_END);
            let find = |value: BigInt| {
                Some((
                    format!("{} = {value}", self.parameter.name()),
                    carmichael_member(&self.factors_at(&value))?,
                ))
            };
            indices
                .map(|(index, _)| value(index))
                .filter(|value| self.exclusion(value).is_none())
                .filter_map(find)
                .collect()
        }))
    }
}
