//! What a family calculator shows.

use crate::arith::primality::{Primality, certainty};
use crate::number::carmichael::{Analysis, Verdict};
use crate::number::{input::Input, korselt::Korselt};
use serde::Serialize;

/// A Korselt number of a family.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Member {
    /// Where it is in its family.
    pub label: String,
    pub n: String,
    /// Its primes if it is Carmichael, and otherwise the family's factors.
    pub factors: Vec<String>,
    pub carmichael: bool,
    /// Such as "C₄N", or "K₃N, not Carmichael".
    pub status: String,
}

/// Such as K₃N.
pub fn class_name(letter: char, factors: usize) -> String {
    let subscript: String = factors
        .to_string()
        .chars()
        .filter_map(|digit| char::from_u32(0x2080 + digit.to_digit(10)?))
        .collect();
    format!("{letter}{subscript}N")
}

impl Member {
    fn with(label: String, number: &Korselt, carmichael: bool, status: String) -> Self {
        let factors = number.factors().iter().map(ToString::to_string).collect();
        Self { label, n: number.n().to_string(), factors, carmichael, status }
    }

    /// For a number whose factors all pass BPSW.
    pub fn of_primes(label: String, number: &Korselt) -> Self {
        let proven = number.factors().iter().all(|prime| certainty(prime) != Primality::Probable);
        let status =
            class_name('C', number.factors().len()) + if proven { "" } else { ", with probable primes" };
        Self::with(label, number, true, status)
    }

    pub fn of(label: String, number: &Korselt) -> Self {
        let analysis = Analysis::new(&Input::of(number.factors().into()));
        if let Some(primes) = analysis.carmichael() {
            return Self::of_primes(label, &primes);
        }
        let rest = if analysis.verdict == Verdict::Undecided {
            "Carmichael or not undecided"
        } else {
            "not Carmichael"
        };
        Self::with(label, number, false, format!("{}, {rest}", class_name('K', number.factors().len())))
    }
}

/// A line of explanation, for a page and for a terminal.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Line {
    pub text: String,
    /// A formula that follows the text. Both are empty if there is none.
    pub tex: String,
    pub plain: String,
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Answer {
    pub lines: Vec<Line>,
    pub members: Vec<Member>,
    /// Whether a search has begun, whose finds are the members.
    pub searching: bool,
}

impl Answer {
    pub fn say(&mut self, text: String) {
        self.formula(text, String::new(), String::new());
    }

    pub fn formula(&mut self, text: String, tex: String, plain: String) {
        self.lines.push(Line { text, tex, plain });
    }
}
