//! Checks a candidate against a challenge, exactly, and names what fails.

use super::challenge::Challenge;
use crate::algebra::{Condition, Length, Notation};
use crate::arith::primality::{Primality, certainty, is_probable_prime};
use crate::error::Result;
use crate::number::carmichael::Analysis;
use crate::number::input::Input;
use crate::number::korselt::Korselt;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Judgement {
    pub n: String,
    /// The factorisation that was judged, and for "twice" the others too.
    pub ways: Vec<Vec<String>>,
    pub checks: Vec<Check>,
    pub solved: bool,
    /// Whether the verdict rests on a prime that is only probable.
    pub probable: bool,
    /// By how much the main inequality holds. It is negative if it fails.
    pub margin: Option<String>,
    /// Where a hunt came upon it.
    pub origin: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Check {
    pub condition: String,
    pub holds: bool,
    pub detail: String,
}

impl Judgement {
    pub fn failures(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| !check.holds)
    }

    fn margin_value(&self) -> f64 {
        self.margin.as_ref().and_then(|digits| digits.replace('…', "").parse().ok()).unwrap_or(0.0)
    }

    pub fn meets_inequality(&self) -> bool {
        self.margin_value() > 0.0
    }

    /// The nearer to a solution comes first: fewer conditions fail, or else the margin is larger.
    pub fn nearer(&self, other: &Self) -> std::cmp::Ordering {
        let by_failures = self.failures().count().cmp(&other.failures().count());
        by_failures
            .then(other.margin_value().total_cmp(&self.margin_value()))
            .then_with(|| self.size().cmp(&other.size()))
    }

    /// Orders by n.
    pub fn size(&self) -> (usize, &str) {
        (self.n.len(), &self.n)
    }
}

fn check(condition: &str, holds: bool, detail: String) -> Check {
    Check { condition: condition.into(), holds, detail }
}

/// The K₃N factorisations of the input, the given one first, or why it has none.
fn factorisations(input: &Input, all: bool) -> std::result::Result<Vec<Korselt>, String> {
    let mut ways = Vec::new();
    if input.factors.len() == 3 {
        ways.push(Korselt::new(input.factors.clone()).map_err(|why| why.to_string())?);
        if !all {
            return Ok(ways);
        }
    }
    let Some(divisible) = Analysis::new(input).factored().divisible_factorisations() else {
        return if ways.is_empty() {
            Err("n could not be factored far enough to say: give its three factors".into())
        } else {
            Ok(ways)
        };
    };
    let others = divisible.into_iter().filter(|factors| factors.len() == 3 && *factors != input.factors);
    ways.extend(others.filter_map(|factors| Korselt::new(factors).ok()));
    if ways.is_empty() {
        Err("no three factors of n meet Korselt's divisibility with E ≥ 2".into())
    } else {
        Ok(ways)
    }
}

pub fn judge(challenge: &Challenge, input: &Input) -> Result<Judgement> {
    let strings = |factors: &[num_bigint::BigInt]| factors.iter().map(ToString::to_string).collect();
    let unsolved = |ways, checks| Judgement {
        n: input.n.to_string(),
        ways,
        checks,
        solved: false,
        probable: false,
        margin: None,
        origin: None,
    };
    let ways = match factorisations(input, challenge.ways > 1) {
        Ok(ways) => ways,
        Err(why) => {
            return Ok(unsolved(vec![strings(&input.factors)], vec![check("it is a K₃N", false, why)]));
        }
    };
    let mut judgements = Vec::new();
    for number in &ways {
        let shown = if challenge.ways > 1 { &ways[..] } else { std::slice::from_ref(number) };
        let mut judgement = unsolved(
            shown.iter().map(|way| strings(way.factors())).collect(),
            vec![check("it is a K₃N", true, String::new())],
        );
        if challenge.ways > 1 {
            let detail = format!("{} found", ways.len());
            judgement.checks.push(check(
                "it has two K₃N factorisations",
                ways.len() >= challenge.ways,
                detail,
            ));
        }
        for condition in &challenge.conditions {
            let Condition::Compare(left, _, right) = condition else {
                unreachable!("conditions are comparisons")
            };
            let detail = format!(
                "{} against {}",
                left.digits(number, Length::Brief)?,
                right.digits(number, Length::Brief)?
            );
            judgement.checks.push(check(&condition.print(Notation::Plain), condition.holds(number)?, detail));
        }
        if challenge.carmichael {
            let composite =
                number.factors().iter().zip(["p", "q", "r"]).find(|(factor, _)| !is_probable_prime(factor));
            let detail = composite.map(|(_, name)| format!("{name} is composite"));
            judgement.checks.push(check(
                "p, q and r are prime",
                detail.is_none(),
                detail.unwrap_or_default(),
            ));
        }
        judgement.margin =
            challenge.margin.as_ref().map(|margin| margin.digits(number, Length::Brief)).transpose()?;
        judgement.solved = judgement.checks.iter().all(|check| check.holds);
        judgement.probable = judgement.solved
            && challenge.carmichael
            && number.factors().iter().any(|prime| certainty(prime) == Primality::Probable);
        judgements.push(judgement);
    }
    Ok(judgements.into_iter().min_by(Judgement::nearer).expect("at least one way"))
}
