//! One walk of a formula, for any kind of enclosure, and the sources of its variables.

use super::ball::Ball;
use super::expr::{Binary, Expr, Function, Unary};
use super::ratio::Ratio;
use crate::number::{korselt::Korselt, triple::Variables, variable::Var};
use num_bigint::BigInt;

/// Gives variables their values.
pub trait Values {
    fn exact(&self, var: Var) -> Option<BigInt>;

    fn ball(&self, var: Var) -> Option<Ball> {
        Ball::of_ratio(&Ratio::whole(self.exact(var)?))
    }
}

impl Values for Korselt {
    fn exact(&self, var: Var) -> Option<BigInt> {
        self.get(var)
    }
}

impl Values for Variables {
    fn exact(&self, var: Var) -> Option<BigInt> {
        self.get(var).map(BigInt::from)
    }

    #[inline]
    fn ball(&self, var: Var) -> Option<Ball> {
        let value = self.get(var)?;
        Ball::near(u64::try_from(value).map_or_else(|_| value as f64, |word| word as f64))
    }
}

/// Integers for some variables. The first entry for a variable counts.
#[derive(Debug, Clone, Default)]
pub struct Given(pub Vec<(Var, BigInt)>);

impl Values for Given {
    fn exact(&self, var: Var) -> Option<BigInt> {
        self.0.iter().find(|entry| entry.0 == var).map(|entry| entry.1.clone())
    }
}

/// Doubles for some variables, for estimates only.
pub struct Reals<'a>(pub &'a [(Var, f64)]);

impl Values for Reals<'_> {
    fn exact(&self, _: Var) -> Option<BigInt> {
        None
    }

    fn ball(&self, var: Var) -> Option<Ball> {
        Ball::near(self.0.iter().find(|entry| entry.0 == var)?.1)
    }
}

/// Operations on sets that are sure to hold the true value.
pub(super) trait Arithmetic: Sized {
    type Set: Clone;
    type Failure;

    fn constant(&self, value: &Ratio, ball: Option<Ball>) -> Outcome<Self>;
    fn variable(&self, var: Var) -> Outcome<Self>;
    fn negate(&self, x: &Self::Set) -> Self::Set;
    fn add(&self, x: &Self::Set, y: &Self::Set) -> Outcome<Self>;
    fn multiply(&self, x: &Self::Set, y: &Self::Set) -> Outcome<Self>;
    fn divide(&self, x: &Self::Set, y: &Self::Set) -> Outcome<Self>;
    fn minimum(&self, x: &Self::Set, y: &Self::Set) -> Self::Set;
    fn floor(&self, x: &Self::Set) -> Self::Set;
    fn sqrt(&self, x: &Self::Set) -> Outcome<Self>;
    fn power(&self, x: &Self::Set, exponent: &Self::Set) -> Outcome<Self>;
    fn inverse(&self, function: &Function, value: &Self::Set) -> Outcome<Self>;

    fn call(&self, function: &Function, argument: &Self::Set) -> Outcome<Self> {
        self.evaluate(&function.body, Some((function.parameter, argument)))
    }

    /// `bound` is the parameter of the function whose body this is.
    #[cfg_attr(feature = "page", optimize(speed))]
    fn evaluate(&self, expr: &Expr, bound: Option<(Var, &Self::Set)>) -> Outcome<Self> {
        match expr {
            Expr::Constant(value, ball) => self.constant(value, *ball),
            Expr::Variable(var) => match bound {
                Some((parameter, value)) if parameter == *var => Ok(value.clone()),
                _ => self.variable(*var),
            },
            Expr::Call(function, argument) => self.call(function, &self.evaluate(argument, bound)?),
            Expr::Inverse(function, value) => self.inverse(function, &self.evaluate(value, bound)?),
            Expr::Unary(operator, inner) => {
                let x = self.evaluate(inner, bound)?;
                match operator {
                    Unary::Negate => Ok(self.negate(&x)),
                    Unary::Sqrt => self.sqrt(&x),
                    Unary::Floor => Ok(self.floor(&x)),
                    Unary::Ceiling => Ok(self.negate(&self.floor(&self.negate(&x)))),
                }
            }
            Expr::Binary(operator, sides) => {
                let (x, y) = (self.evaluate(&sides[0], bound)?, self.evaluate(&sides[1], bound)?);
                match operator {
                    Binary::Add => self.add(&x, &y),
                    Binary::Subtract => self.add(&x, &self.negate(&y)),
                    Binary::Multiply => self.multiply(&x, &y),
                    Binary::Divide => self.divide(&x, &y),
                    Binary::Power => self.power(&x, &y),
                    Binary::Minimum => Ok(self.minimum(&x, &y)),
                    Binary::Modulo => {
                        let multiple = self.multiply(&y, &self.floor(&self.divide(&x, &y)?))?;
                        self.add(&x, &self.negate(&multiple))
                    }
                }
            }
        }
    }
}

pub(super) type Outcome<A> = Result<<A as Arithmetic>::Set, <A as Arithmetic>::Failure>;
