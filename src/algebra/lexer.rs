//! Cuts a formula into tokens, each with its place in the text.

use super::expr::Relation;
use super::parser::{SyntaxError, Vocabulary};
use super::ratio::Ratio;
use crate::number::parse::ten_to;
use crate::number::spelling::{SUPERSCRIPTS, literal, normalize};
use crate::number::variable::Var;
use num_traits::ToPrimitive;
use std::ops::Range;

#[derive(Debug, Clone)]
pub(super) enum Token {
    Number(Ratio),
    Variable(Var),
    /// An operator, a bracket, a keyword or the name of a function or a kind.
    Word(String),
    Relation(Relation),
}

/// Spellings of signs, the longer ones first.
const SIGNS: [(&str, &str); 11] = [
    ("**", "^"),
    ("&&", "and"),
    ("||", "or"),
    ("&", "and"),
    ("∧", "and"),
    ("∨", "or"),
    ("!", "not"),
    ("¬", "not"),
    ("%", "mod"),
    ("√", "sqrt"),
    ("∣", "|"),
];
const RELATIONS: [(&str, Relation); 12] = [
    ("<=", Relation::AtMost),
    (">=", Relation::AtLeast),
    ("==", Relation::Equal),
    ("!=", Relation::Unequal),
    ("<>", Relation::Unequal),
    ("≤", Relation::AtMost),
    ("≥", Relation::AtLeast),
    ("≠", Relation::Unequal),
    ("≡", Relation::Equal),
    ("<", Relation::Less),
    (">", Relation::Greater),
    ("=", Relation::Equal),
];
const KEYWORDS: [&str; 9] = ["and", "or", "not", "mod", "sqrt", "floor", "ceil", "min", "inverse"];

/// The tokens, with their places counted in characters.
pub(super) fn tokenize(
    text: &str,
    vocabulary: &Vocabulary,
) -> Result<Vec<(Token, Range<usize>)>, SyntaxError> {
    let characters: Vec<char> = text.chars().collect();
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < characters.len() {
        let (found, length) = next(&characters[at..], vocabulary);
        let place = at..at + length;
        let found = found.map_err(|message| SyntaxError::new(message, place.clone()))?;
        tokens.extend(found.into_iter().map(|token| (token, place.clone())));
        at = place.end;
    }
    Ok(tokens)
}

/// The tokens at the start of `rest`, and how many characters they take.
fn next(rest: &[char], vocabulary: &Vocabulary) -> (Result<Vec<Token>, String>, usize) {
    let word = |word: &str| Token::Word(word.into());
    let starts = |sign: &str| {
        sign.chars().enumerate().all(|(i, c)| rest.get(i).is_some_and(|r| r.eq_ignore_ascii_case(&c)))
    };
    let run = |wanted: &dyn Fn(char) -> bool| rest.iter().take_while(|&&c| wanted(c)).collect::<String>();

    if let Some((sign, relation)) = RELATIONS.iter().find(|(sign, _)| starts(sign)) {
        return (Ok(vec![Token::Relation(*relation)]), sign.chars().count());
    }
    let names = vocabulary
        .kinds
        .iter()
        .map(|kind| kind.0)
        .chain(vocabulary.quantities.iter().map(|quantity| &*quantity.0));
    if let Some((sign, meaning)) =
        SIGNS.into_iter().chain(names.map(|name| (name, name))).find(|(sign, _)| starts(sign))
    {
        return (Ok(vec![word(meaning)]), sign.chars().count());
    }
    if rest[0].is_ascii_digit() || rest[0] == '.' {
        let length = number_length(rest);
        return (number(&rest[..length].iter().collect::<String>()).map(|token| vec![token]), length);
    }
    let raised = run(&|c| SUPERSCRIPTS.contains(&c));
    if !raised.is_empty() {
        let exponent = number(normalize(&raised).trim_matches(['^', '(', ')']));
        return (exponent.map(|exponent| vec![word("^"), exponent]), raised.chars().count());
    }
    if rest[0].is_alphabetic() {
        let known = |name: &str| vocabulary.function(name).is_some();
        let full = run(&|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        let name = if known(&full) || full.contains('_') { full } else { run(&char::is_alphabetic) };
        let length = name.chars().count();
        let variable =
            |name: &str| Var::named(name).filter(|var| vocabulary.parameters || var.is_of_numbers());
        let tokens = if KEYWORDS.contains(&name.to_lowercase().as_str()) {
            Some(vec![word(&name.to_lowercase())])
        } else if known(&name) && rest.get(length) == Some(&'(') {
            Some(vec![word(&name)])
        } else if let Some(var) = variable(&name) {
            Some(vec![Token::Variable(var)])
        } else {
            // A product such as ABC.
            name.chars().map(|letter| variable(&letter.to_string()).map(Token::Variable)).collect()
        };
        return (
            tokens.ok_or(format!("“{name}” is not a variable or a kind (capitals matter: A, H, p, n)")),
            length,
        );
    }
    let tokens = match normalize(&rest[0].to_string()).as_str() {
        "" => Ok(vec![]),
        sign @ ("+" | "-" | "*" | "/" | "^" | "(" | ")" | "," | "|") => Ok(vec![word(sign)]),
        _ => Err(format!("unexpected character {:?}", rest[0])),
    };
    (tokens, 1)
}

/// Digits and points, separators between digits, and an exponent.
fn number_length(rest: &[char]) -> usize {
    let digit = |at: usize| rest.get(at).is_some_and(char::is_ascii_digit);
    let mut length = 1;
    loop {
        length += match rest.get(length) {
            Some('0'..='9' | '.') => 1,
            Some('e' | 'E')
                if matches!(rest.get(length + 1), Some('+' | '-'))
                    && digit(length + 2)
                    && (rest[length] == 'e' || rest[..length].contains(&'.')) =>
            {
                2
            }
            Some(c)
                if (matches!(c, 'e' | 'E' | ',' | '_' | '\'') || c.is_whitespace()) && digit(length + 1) =>
            {
                1
            }
            _ => return length,
        };
    }
}

fn number(text: &str) -> Result<Token, String> {
    let plain = normalize(text);
    let mut rest = plain.as_str();
    let literal = literal(&mut rest, text, true).map_err(|error| error.to_string())?;
    let exponent =
        literal.exponent.to_i64().filter(|exponent| (-100..=100).contains(exponent) && rest.is_empty());
    let shift =
        exponent.ok_or("the exponent must be a whole number from −100 to 100")? - literal.places as i64;
    Ok(Token::Number(Ratio {
        top: literal.digits * ten_to(shift.max(0) as u64),
        bottom: ten_to((-shift).max(0) as u64),
    }))
}
