//! The sequences of K₃N's that the Pell equations (4.15) and (4.29) give.

use super::construct::from_efgh;
use crate::arith::pell::{Point, multiply, power, solve};
use crate::error::{Error, Result, refuse};
use crate::number::korselt::Korselt;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// Keeps the right side of (4.29) within a word.
pub const MAX_PARAMETER: u64 = 1_000_000;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Equation {
    /// (4.15), for G = η = 1 and this F.
    F(u64),
    /// (4.29), for F = G = 1 and this η.
    Eta(u64),
}

/// The solutions (φ, θ) that the recurrence (4.16) makes from a first one.
pub struct Sequence {
    pub equation: Equation,
    pub first: Point,
    /// `None` if the first is the only one.
    step: Option<Point>,
}

impl std::fmt::Display for Equation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::F(value) => write!(f, "F = {value}"),
            Self::Eta(value) => write!(f, "η = {value}"),
        }
    }
}

impl Equation {
    /// D and N of φ² − D·θ² = N.
    pub fn coefficients(self) -> (u64, i64) {
        match self {
            Self::F(f) => (f, 4 - 5 * f as i64),
            Self::Eta(eta) => (eta, 1 + 2 * eta as i64 - (eta * eta * (eta + 3)) as i64),
        }
    }

    /// H, s and F, if the solution meets the congruences of (4.14) or (4.28) with an even H.
    fn admit(self, [phi, theta]: &Point) -> Option<[BigInt; 3]> {
        let exactly = |top: BigInt, bottom: u64| {
            Some(top.div_rem(&bottom.into())).filter(|(_, rest)| rest.is_zero()).map(|(q, _)| q)
        };
        let (h, s, f) = match self {
            Self::F(f) => (exactly(phi + 2u8, 2 * f)? * f - 1u8, exactly(theta - 1u8, 2)?, f),
            Self::Eta(eta) => (exactly(phi + 1u8 - eta, 2 * eta)?, exactly(theta - eta, 2)?, 1),
        };
        h.is_even().then(|| [h, s, f.into()])
    }

    /// Every sequence with admissible members. Each admissible solution is in exactly one.
    pub fn sequences(self) -> Result<Vec<Sequence>> {
        let (Self::F(parameter) | Self::Eta(parameter)) = self;
        if !(1..=MAX_PARAMETER).contains(&parameter) {
            refuse!("the parameter must be from 1 to {MAX_PARAMETER}");
        }
        let (d, n) = self.coefficients();
        let solutions = solve(d, n).ok_or(Error::new("the equation has too many classes to list"))?;
        // (4.16) multiplies by the square of the unit, so each class is two sequences.
        let step = solutions.unit.as_ref().map(|unit| power(d, unit, 2));
        let seconds = solutions
            .unit
            .iter()
            .flat_map(|unit| solutions.least.iter().map(|first| multiply(d, first, unit)));
        let mut firsts: Vec<Point> = solutions.least.iter().cloned().chain(seconds).collect();
        firsts.sort();
        let sequences =
            firsts.into_iter().map(|first| Sequence { equation: self, first, step: step.clone() });
        // Modulo 4D the recurrence has period 2 at most.
        Ok(sequences
            .filter(|sequence| {
                (1..=2).filter_map(|i| sequence.solution(i)).any(|point| self.admit(&point).is_some())
            })
            .collect())
    }
}

impl Sequence {
    pub fn is_endless(&self) -> bool {
        self.step.is_some()
    }

    /// About the bits of φ at `index`.
    pub fn bits(&self, index: u64) -> u64 {
        self.first[0].bits()
            + self.step.as_ref().map_or(0, |step| step[0].bits()).saturating_mul(index.saturating_sub(1))
    }

    /// (φ, θ) at `index`, counting from 1.
    pub fn solution(&self, index: u64) -> Option<Point> {
        let d = self.equation.coefficients().0;
        match (index, &self.step) {
            (1, _) => Some(self.first.clone()),
            (2.., Some(step)) => Some(multiply(d, &self.first, &power(d, step, index - 1))),
            _ => None,
        }
    }

    /// The three factors of an admissible solution, without the checks of [`Sequence::member`].
    pub fn factors(&self, index: u64) -> Option<[BigInt; 3]> {
        let solution = self.solution(index)?;
        let [h, s, f] = self.equation.admit(&solution)?;
        // With G = 1: A = (H + 1)/F, B = 2p − s and C = B + θ.
        let p = (&h + 1u8) / f * &h + 1u8;
        let q = (&p * 2u8 - s) * &h + 1u8;
        let r = &q + &solution[1] * &h;
        h.is_positive().then_some([p, q, r])
    }

    /// The K₃N at `index`, or why that solution is not acceptable.
    pub fn member(&self, index: u64) -> Result<Korselt> {
        let Some(solution) = self.solution(index) else { refuse!("the sequence has no member {index}") };
        let Some([h, s, f]) = self.equation.admit(&solution) else {
            refuse!("the solution does not give an even H")
        };
        from_efgh(&((&h + 1u8) / &f * &h + 1u8 - s), &f, &BigInt::one(), &h)
    }
}
