//! Lists in brackets: our JSON export, arrays of its rows, and PARI/GP vectors.

use super::Item;
use super::decode::Pieces;
use super::row::Values;
use crate::error::{Error, Result, refuse};
use crate::formats::export::JSON_VERSION;
use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::io::{self, BufRead, Read};

pub enum Kind {
    Json,
    Vector,
}

/// The kind of list that begins with these bytes, unless it is one of lines.
pub fn kind(start: &[u8]) -> Option<Kind> {
    let mut signs = start.iter().filter(|byte| !byte.is_ascii_whitespace());
    match (signs.next()?, signs.next()?) {
        (b'{', b'"') | (b'[', b'{' | b'[') => Some(Kind::Json),
        // Lines that are each a vector, such as [3, 11, 17], are rows.
        (b'[' | b'{', _) => signs.all(|&byte| byte != b'[').then_some(Kind::Vector),
        _ => None,
    }
}

pub fn read(kind: Kind, text: impl BufRead, take: &mut impl FnMut(u64, Item)) -> Result<()> {
    if let Kind::Vector = kind {
        let mut pieces = Pieces::new(text);
        while let Some((line, piece)) = pieces.next(b",;[]{}\\")? {
            Values::read([piece.as_str()])
                .map_or_else(|fault| vec![fault], Values::entries)
                .into_iter()
                .for_each(|item| take(line, item));
        }
        return if pieces.closed {
            Ok(())
        } else {
            Err(Error::new("it is truncated: the vector has no closing bracket"))
        };
    }
    let (line, mut version) = (Cell::new(1), JSON_VERSION);
    let mut json = serde_json::Deserializer::from_reader(CountingLines { text, line: &line });
    let outcome = Rows { take: &mut |item| take(line.get(), item), version: &mut version }
        .deserialize(&mut json)
        .and_then(|()| json.end());
    if version != JSON_VERSION {
        refuse!("it has format version {version}, and this Korselt reads version {JSON_VERSION}");
    }
    outcome.map_err(|error| Error::new(format!("it is not a JSON list that can be read: {error}")))
}

/// serde_json reads a byte at a time, so `line` is where it has got to.
struct CountingLines<'a, R> {
    text: R,
    line: &'a Cell<u64>,
}

impl<R: Read> Read for CountingLines<'_, R> {
    #[inline]
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let length = self.text.read(out)?;
        self.line.set(self.line.get() + out[..length].iter().filter(|&&byte| byte == b'\n').count() as u64);
        Ok(length)
    }
}

/// Passes on each row as it is read, so that a long list is never in memory as text.
struct Rows<'a> {
    take: &'a mut dyn FnMut(Item),
    version: &'a mut u32,
}

impl<'de> DeserializeSeed<'de> for Rows<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> std::result::Result<(), D::Error> {
        from.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Rows<'_> {
    type Value = ();

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("a list of numbers")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> std::result::Result<(), M::Error> {
        while let Some(key) = map.next_key::<String>()? {
            match key.as_str() {
                "numbers" => map.next_value_seed(Rows { take: self.take, version: self.version })?,
                "version" => {
                    *self.version = map
                        .next_value::<Box<RawValue>>()?
                        .get()
                        .trim_matches('"')
                        .parse::<f64>()
                        .map_or(0, |version| version as u32)
                }
                _ => map.next_value::<IgnoredAny>().map(drop)?,
            }
        }
        Ok(())
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut rows: S) -> std::result::Result<(), S::Error> {
        while let Some(row) = rows.next_element::<Box<RawValue>>()? {
            items(row.get()).unwrap_or_else(|fault| vec![fault]).into_iter().for_each(&mut *self.take);
        }
        Ok(())
    }
}

/// Values are taken as they are spelt, since a JSON number may have more digits than a double.
fn items(row: &str) -> std::result::Result<Vec<Item>, Item> {
    let Ok(object) = serde_json::from_str::<BTreeMap<&str, &RawValue>>(row) else {
        return Values::read(row.split(',')).map(Values::entries);
    };
    let numbers = |keys: &[&str]| {
        let fields = keys.iter().filter_map(|key| object.get(key)).flat_map(|value| value.get().split(','));
        Values::read(fields.map(|field| field.trim_matches('"'))).map(|values| values.numbers)
    };
    match (numbers(&["n"])?.pop(), numbers(&["p", "q", "r", "factors"])?) {
        (None, factors) if factors.is_empty() => {
            Err(Item::Unreadable("the object has no n, and no p, q and r".into()))
        }
        (n, factors) => Ok(vec![Item::Entry { n, factors }]),
    }
}
