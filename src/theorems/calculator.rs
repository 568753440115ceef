//! Every bound that follows from a few given values.

use super::catalogue::THEOREMS;
use crate::algebra::{Given, Length, Values};
use crate::error::{Result, refuse};
use crate::number::parse::{parse_natural, quoted};
use crate::number::variable::Var;
use serde::Serialize;

/// What may be given, with the least value that any Korselt number has.
const INPUTS: [(Var, u32); 7] = [
    (Var::P, 3),
    (Var::Prefix, 3),
    (Var::H, 2),
    (Var::N, 561),
    (Var::Count, 3),
    (Var::Eta, 1),
    (Var::Lambda, 2),
];
/// The most factors that Theorem 3.4 is evaluated for.
const MAX_FACTORS: u32 = 100;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Bound {
    pub id: String,
    /// The real bound, cut off.
    pub bound: String,
    /// The largest integer that the theorem allows, if it allows one.
    pub largest: Option<String>,
}

/// The least value of an input.
pub fn least(var: Var) -> u32 {
    INPUTS.iter().find(|input| input.0 == var).map_or(1, |input| input.1)
}

/// Reads pairs of a name and a value. Unless d says otherwise there are three factors, so p gives P.
pub fn parse_given(pairs: &[(String, String)]) -> Result<Given> {
    let mut given = Given::default();
    for (name, text) in pairs {
        let Some(&(var, least)) = INPUTS.iter().find(|input| Var::named(name.trim()) == Some(input.0)) else {
            refuse!("{} cannot be given: use p, P, H, n, d, eta or lambda", quoted(name));
        };
        let value = parse_natural(text).map_err(|error| error.about(name))?;
        if given.exact(var).is_some() {
            refuse!("{name} is given twice");
        } else if value < least.into() {
            refuse!("{name} = {value} is too small: every Korselt number has {name} ≥ {least}");
        } else if var == Var::Count && value > MAX_FACTORS.into() {
            refuse!("d is too large: the limit is {MAX_FACTORS}");
        }
        given.0.push((var, value));
    }
    given.0.push((Var::Count, 3.into()));
    if given.exact(Var::Count) == Some(3.into()) {
        given.0.extend(given.exact(Var::P).map(|p| (Var::Prefix, p)));
    }
    Ok(given)
}

/// The theorems whose inputs are all given, in the catalogue's order.
pub fn bounds(given: &Given) -> Result<Vec<Bound>> {
    let three = given.exact(Var::Count).is_none_or(|d| d == 3.into());
    let mut bounds = Vec::new();
    for theorem in THEOREMS.iter() {
        let excluded = theorem.proviso.as_ref().is_some_and(|proviso| proviso.holds(given) == Ok(false))
            || !(three || theorem.domain == super::theorem::Domain::Korselt);
        if !excluded && theorem.bound.variables().iter().all(|&var| given.exact(var).is_some()) {
            let about = |undecided| crate::Error::from(undecided).about(&theorem.title);
            bounds.push(Bound {
                id: theorem.id.into(),
                bound: theorem.bound.digits(given, Length::Full).map_err(about)?,
                largest: theorem.largest(given).map_err(about)?.map(|largest| largest.to_string()),
            });
        }
    }
    Ok(bounds)
}
