//! Everything that the paper lets us say about one number.

use crate::algebra::{Expr, Given, Notation, Values};
use crate::arith::primality::{Primality, certainty, primality};
use crate::error::Result;
use crate::families::{answer::class_name, chernick::Form};
use crate::number::carmichael::{Analysis, Verdict};
use crate::number::input::Input;
use crate::number::korselt::{Korselt, product_text};
use crate::number::variable::Var;
use crate::theorems::{catalogue::THEOREMS, kinds::KINDS, theorem::Standing};
use num_bigint::BigInt;
use serde::Serialize;
use std::collections::BTreeMap;

/// The most other Korselt factorisations that are listed.
const MAX_OTHERS: usize = 12;
/// Theorem 3.6 is shown for this many of the largest factors.
const MAX_PER_FACTOR: usize = 12;

#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object, missing_as_null))]
pub struct Inspection {
    pub format: String,
    pub version: u32,
    pub n: String,
    /// `None` if it could not be decided.
    pub carmichael: Option<bool>,
    /// Whether `factors` is a Korselt factorisation. `None` if n could not be factored far enough to say.
    pub korselt: Option<bool>,
    pub headline: String,
    pub reason: String,
    /// The Korselt factorisation if there is one, and otherwise as much of the prime one as was found.
    pub factors: Vec<String>,
    pub primality: Vec<Primality>,
    pub primality_text: Vec<String>,
    pub other_factorisations: Vec<Vec<String>>,
    /// By the paper's letters.
    pub variables: BTreeMap<String, String>,
    /// The same variables in the paper's order, to show.
    pub definitions: Vec<Definition>,
    pub family: Option<Place>,
    pub kinds: Vec<Named>,
    pub theorems: Vec<Standing>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Definition {
    pub name: String,
    pub tex: String,
    pub definition: String,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Named {
    pub name: String,
    pub meaning: String,
}

/// A number's place in its Chernick family.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Place {
    pub shape: Vec<String>,
    pub h0: String,
    pub t: String,
    /// Counting the family's Korselt numbers from 1.
    pub position: String,
    pub polynomials: String,
}

fn strings(values: &[BigInt]) -> Vec<String> {
    values.iter().map(BigInt::to_string).collect()
}

pub fn inspect(text: &str) -> Result<Inspection> {
    let input = Input::parse(text)?;
    let given = Korselt::new(input.factors.clone());
    let mut analysis = Analysis::new(&input);
    if given.is_err() {
        analysis = analysis.factored();
    }
    let divisible = analysis.divisible_factorisations();
    let mut all: Vec<Korselt> = divisible
        .iter()
        .flatten()
        .filter_map(|factors| Korselt::new(factors.clone()).ok())
        .take(MAX_OTHERS + 1)
        .collect();
    let number = analysis.carmichael().or(given.clone().ok()).or(all.first().cloned());
    all.retain(|other| Some(other) != number.as_ref());

    let (factors, primality): (Vec<BigInt>, Vec<Primality>) = match &number {
        Some(number) if analysis.verdict != Verdict::Carmichael => {
            number.factors().iter().map(|factor| (factor.clone(), primality(factor))).unzip()
        }
        _ => {
            let primes = analysis.parts.primes.iter().map(|prime| (prime.clone(), certainty(prime)));
            primes
                .chain(analysis.parts.composites.iter().map(|rest| (rest.clone(), Primality::Composite)))
                .unzip()
        }
    };
    let certain = !primality.contains(&Primality::Probable);
    let korselt = if number.is_some() { Some(true) } else { divisible.as_ref().map(|_| false) };
    let (carmichael, headline, mut reason) = match &analysis.verdict {
        Verdict::Carmichael => (
            Some(true),
            format!(
                "A Carmichael number ({}){}",
                class_name('C', factors.len()),
                if certain { "" } else { ", if its probable primes are prime" }
            ),
            "It is a product of distinct primes, and each of them, less 1, divides n − 1.".into(),
        ),
        Verdict::Not(_) => {
            let headline = match korselt {
                Some(true) => {
                    format!("A Korselt number ({}), but not Carmichael", class_name('K', factors.len()))
                }
                Some(false) => "Neither a Carmichael nor a Korselt number".into(),
                None => "Not a Carmichael number".into(),
            };
            (Some(false), headline, format!("It is {}.", analysis.verdict.describe()))
        }
        Verdict::Undecided => (None, "Undecided".into(), format!("It is {}.", analysis.verdict.describe())),
    };
    match (&given, divisible.iter().flatten().next()) {
        _ if carmichael == Some(true) => {}
        (Err(why), _) if input.factors.len() > 1 => {
            reason += &format!(" The factorisation given is not a Korselt one: {why}.")
        }
        (_, Some(factors)) if number.is_none() => {
            reason += &format!(" {} meets Korselt's divisibility, but has E = 1.", product_text(factors))
        }
        _ => {}
    }
    if korselt.is_none() {
        reason +=
            " Whether it is a Korselt number is undecided: not all of its factorisations could be examined.";
    }

    let mut inspection = Inspection {
        format: "korselt-inspection".into(),
        version: 1,
        n: input.n.to_string(),
        carmichael,
        korselt,
        headline,
        reason,
        factors: strings(&factors),
        primality_text: primality.iter().map(|primality| primality.describe().into()).collect(),
        primality,
        other_factorisations: all.iter().take(MAX_OTHERS).map(|other| strings(other.factors())).collect(),
        ..Inspection::default()
    };
    if let Some(number) = number {
        inspection.describe(&number)?;
    }
    Ok(inspection)
}

/// Every variable of §2 that the number has: its letter, its definition and its value.
pub fn variables(number: &Korselt) -> Vec<(Definition, BigInt)> {
    let named = |name: String, tex: String, definition: String| Definition { name, tex, definition };
    let plain = Var::ALL.iter().filter_map(|&var| {
        Some((named(var.name().into(), var.tex().into(), var.definition().into()), number.get(var)?))
    });
    let lambdas = (1..=number.factors().len()).map(|i| {
        (
            named(format!("λ{i}"), format!(r"\lambda_{{{i}}}"), format!("(n/p_{{{i}}} - 1)/(p_{{{i}}} - 1)")),
            number.lambda(i - 1),
        )
    });
    let shape = (1..)
        .zip(number.shape())
        .map(|(i, a)| (named(format!("A{i}"), format!("A_{{{i}}}"), format!("(p_{{{i}}} - 1)/H")), a));
    plain.chain(lambdas).chain(shape).collect()
}

/// A number's variables, each worked out once.
pub fn values(number: &Korselt) -> Given {
    Given(Var::ALL.iter().filter_map(|&var| Some((var, number.exact(var)?))).collect())
}

impl Inspection {
    fn describe(&mut self, number: &Korselt) -> Result<()> {
        for (definition, value) in variables(number) {
            self.variables.insert(definition.name.clone(), value.to_string());
            self.definitions.push(definition);
        }
        let (form, t) = Form::of(number);
        let (first, step) = form.parameters();
        self.family = Some(Place {
            shape: strings(&form.shape),
            h0: form.h0.to_string(),
            position: ((&t - first) / step + 1u8).to_string(),
            t: t.to_string(),
            polynomials: Expr::product(&form.polynomials()).print(Notation::Plain),
        });

        let values = values(number);
        let kinds = KINDS.iter().filter(|kind| kind.includes(&values));
        self.kinds =
            kinds.map(|kind| Named { name: kind.name.into(), meaning: kind.meaning.into() }).collect();
        let d = number.factors().len();
        for theorem in THEOREMS.iter().filter(|theorem| {
            !theorem.is_search_bound && theorem.covers(&values, self.carmichael == Some(true))
        }) {
            if !theorem.is_per_factor() {
                self.theorems.push(theorem.standing(&values)?);
                continue;
            }
            for index in d.saturating_sub(MAX_PER_FACTOR)..d {
                let own = [
                    (Var::Factor, number.factors()[index].clone()),
                    (Var::Lambda, number.lambda(index)),
                    (Var::N, number.n().clone()),
                ];
                let standing = theorem.standing(&Given(own.into()))?;
                self.theorems
                    .push(Standing { title: format!("{}, i = {}", standing.title, index + 1), ..standing });
            }
        }
        Ok(())
    }
}
