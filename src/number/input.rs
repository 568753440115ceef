//! A number as people give it: alone, as a product, or as both with an equals sign.

use super::korselt::product_text;
use super::parse::{check_length, parse_natural, quoted, within_limit};
use super::spelling::normalize;
use crate::error::{Result, refuse};
use num_bigint::BigInt;
use num_traits::{One, Zero};

#[derive(Debug, Clone, PartialEq)]
pub struct Input {
    pub n: BigInt,
    /// Ascending, with product n. Just n, if no factors were given.
    pub factors: Vec<BigInt>,
}

/// The factors of a product, or the value of anything else.
pub fn parse_product(text: &str) -> Result<Vec<BigInt>> {
    let plain = normalize(text);
    // In 2*10^18+1 the star is arithmetic; in 3*(2*5+1) the first one parts two factors.
    let (mut depth, mut is_sum) = (0, false);
    let parts_factors = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        is_sum |= depth == 0 && matches!(c, '+' | '-');
        depth == 0 && c == '*'
    };
    let pieces: Vec<&str> = plain.split(parts_factors).collect();
    if pieces.len() > 1
        && !is_sum
        && let Ok(factors) = pieces.into_iter().map(parse_natural).collect()
    {
        return Ok(factors);
    }
    parse_natural(text).map(|value| vec![value])
}

/// Whole numbers with commas, semicolons or spaces between them.
pub fn parse_list(text: &str) -> Result<Vec<BigInt>> {
    let inner = text.trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
    inner
        .split(|c: char| c == ',' || c == ';' || c.is_whitespace())
        .filter(|word| !word.is_empty())
        .map(parse_natural)
        .collect()
}

impl Input {
    pub fn of(mut factors: Vec<BigInt>) -> Self {
        factors.sort();
        Self { n: factors.iter().product(), factors }
    }

    pub fn parse(text: &str) -> Result<Self> {
        check_length(text)?;
        let text = text.trim().trim_matches(['"', '“', '”']);
        let sides: Vec<&str> =
            text.split('=').filter(|side| !side.trim().eq_ignore_ascii_case("n")).collect();
        let (stated, factors) = match sides[..] {
            [only] => match (parse_product(only), parse_list(only)) {
                (Ok(factors), _) => (None, factors),
                // A line of a list: `n p q r`, or `p q r`.
                (_, Ok(list)) if list.len() > 3 && list[0] > list[1] && list[1] < list[2] => {
                    (Some(list[0].clone()), list[1..].into())
                }
                (_, Ok(list)) if list.len() >= 3 => (None, list),
                (Err(error), _) => return Err(error),
            },
            [left, right] => match (parse_product(left)?, parse_product(right)?) {
                (n, factors) | (factors, n) if n.len() == 1 => (Some(n[0].clone()), factors),
                _ => refuse!("one side of the equals sign must be n itself"),
            },
            _ => refuse!("{} is not a number, a product, or n = a product", quoted(text)),
        };
        if factors.iter().map(|factor| factor.bits().saturating_sub(1)).sum::<u64>() > 7000
            || !within_limit(&factors.iter().product())
        {
            refuse!("the product is too large: the limit is 2,000 digits");
        }
        let mut input = Self::of(factors);
        if let Some(stated) = stated.filter(|stated| *stated != input.n) {
            refuse!(
                "the factors do not multiply to {stated}: {} = {}",
                product_text(&input.factors),
                input.n
            );
        }
        input.factors.retain(|factor| !factor.is_one());
        if input.n.is_zero() || input.factors.is_empty() {
            input.factors = vec![input.n.clone()];
        }
        Ok(input)
    }
}
