//! Lists with a row to a line.
//!
//! A comma or a space may part fields or group digits, and one line cannot always say which. So each way of
//! splitting is tried on the first lines, and the one that yields the most plausible numbers is used.

use super::Item;
use super::decode::Pieces;
use super::row::{Header, Values};
use crate::error::Result;
use num_bigint::BigInt;
use std::io::BufRead;

const SAMPLE: usize = 300;

/// What parts the fields, in order of preference. The last is for lines of one field.
const SPLITTERS: [&[&str]; 7] = [&["\t"], &[";"], &["|"], &[","], &[" ", "\t"], &["  ", "\t"], &[]];
/// For a line that the file's own splitter cannot read.
const ANYTHING: &[&str] = &[" ", "\t", ",", ";", "\u{a0}"];

/// Splits outside double quotes.
fn split<'a>(line: &'a str, splitter: &[&str]) -> Vec<&'a str> {
    let (mut fields, mut start, mut quoted) = (Vec::new(), 0, false);
    for (at, byte) in line.bytes().enumerate().filter(|(_, byte)| !byte.is_ascii_digit()) {
        quoted ^= byte == b'"';
        if let Some(mark) = splitter
            .iter()
            .find(|mark| !quoted && at >= start && line.as_bytes()[at..].starts_with(mark.as_bytes()))
        {
            fields.push(&line[start..at]);
            start = at + mark.len();
        }
    }
    fields.push(&line[start..]);
    // Columns that are lined up with spaces have no empty cells.
    fields.retain(|field| !(field.is_empty() && splitter.len() > 1));
    fields
}

struct Reader {
    splitter: &'static [&'static str],
    header: Option<Header>,
    /// Whether a row has been read, after which words are no title.
    begun: bool,
}

impl Reader {
    fn new(splitter: &'static [&'static str]) -> Self {
        Self { splitter, header: None, begun: false }
    }

    fn row(&self, line: &str, splitter: &[&str]) -> std::result::Result<Vec<Item>, Item> {
        let fields = split(line, splitter);
        match &self.header {
            Some(header) if splitter == self.splitter && header.spans(&fields) => {
                header.entry(&fields).map(|entry| vec![entry])
            }
            _ => Values::read(fields).map(Values::entries),
        }
    }

    fn items(&mut self, line: &str, lenient: bool) -> Vec<Item> {
        let comment = ["#", "%", "//", "\\\\"]
            .iter()
            .filter_map(|mark| line.find(mark).filter(|&at| at == 0 || line[..at].ends_with([' ', '\t'])))
            .min();
        let (whole, line) = (line, &line[..comment.unwrap_or(line.len())]);
        if !line.contains(char::is_alphanumeric) {
            // A first column may be headed "#".
            let header = (!self.begun && whole.starts_with('#') && self.splitter.len() == 1)
                .then(|| Header::read(&split(whole, self.splitter)));
            self.header =
                header.flatten().filter(|_| whole[1..].starts_with(self.splitter[0])).or(self.header.take());
            return Vec::new();
        }
        let wordy = line.contains(char::is_alphabetic);
        if wordy
            && let Some(header) = Header::read(&split(line, self.splitter)).filter(|_| !line.contains('='))
        {
            self.header = Some(header);
            return vec![Item::Heading(line.into())];
        }
        let outcome = self.row(line, self.splitter);
        if matches!(outcome, Err(Item::Unreadable(_))) && wordy && !self.begun && self.header.is_none() {
            return vec![Item::Heading(line.into())];
        }
        self.begun = true;
        // In a file of mixed forms, 191 421 431 reads as one grouped number unless its factors are noticed.
        let has_factors = |item: &Item| matches!(item, Item::Entry { factors, .. } if !factors.is_empty());
        let grouped = matches!(outcome.as_deref(), Ok([item]) if !has_factors(item))
            && !wordy
            && line.matches([' ', ',']).count() == 2;
        let convincing = |items: &Vec<Item>| {
            items.iter().all(|item| (has_factors(item) || !grouped) && is_plausible(item))
        };
        let doubtful = lenient && (grouped || matches!(outcome, Err(Item::Unreadable(_))));
        let mut others = SPLITTERS
            .into_iter()
            .chain([ANYTHING])
            .filter(|_| doubtful)
            .filter_map(|splitter| self.row(line, splitter).ok());
        others.find(convincing).unwrap_or_else(|| outcome.unwrap_or_else(|fault| vec![fault]))
    }
}

/// Whether an item looks like a Carmichael number, or at least like a Korselt number.
fn is_plausible(item: &Item) -> bool {
    let Item::Entry { n, factors } = item else { return false };
    let product: BigInt = factors.iter().product();
    let n = n.as_ref().unwrap_or(&product);
    if *n < 561.into() || n.bits() > 512 {
        return n.bits() > 512;
    }
    let divides = |factor: &BigInt| *factor > 1.into() && (n - 1u8) % (factor - 1u8) == BigInt::ZERO;
    if factors.is_empty() {
        BigInt::from(2).modpow(n, n) == 2.into()
    } else {
        *n == product && factors.iter().all(divides)
    }
}

pub fn read(text: impl BufRead, take: &mut impl FnMut(u64, Item)) -> Result<()> {
    let (mut lines, mut sample, mut rows) = (Pieces::new(text), Vec::new(), 0);
    while rows < SAMPLE
        && sample.len() < 10 * SAMPLE
        && let Some(line) = lines.next(&[])?
    {
        rows += usize::from(!line.1.starts_with('#'));
        sample.push(line);
    }
    let score = |splitter: &&'static [&'static str]| {
        let mut reader = Reader::new(splitter);
        let items: Vec<Item> = sample.iter().flat_map(|(_, line)| reader.items(line, false)).collect();
        let count = |wanted: fn(&Item) -> bool| items.iter().filter(|item| wanted(item)).count();
        let worth = |item: &Item| {
            if let Item::Entry { factors, .. } = item { 1 + usize::from(!factors.is_empty()) } else { 0 }
        };
        let plausible: usize = items.iter().filter(|item| is_plausible(item)).map(worth).sum();
        (
            plausible,
            count(|item| matches!(item, Item::Entry { .. } | Item::Rounded(_))),
            count(|item| matches!(item, Item::Rounded(_))),
        )
    };
    let mut reader = Reader::new(SPLITTERS.into_iter().rev().max_by_key(score).expect("there are splitters"));
    let mut sample = sample.into_iter();
    while let Some((number, line)) = sample.next().map_or_else(|| lines.next(&[]), |line| Ok(Some(line)))? {
        reader.items(&line, true).into_iter().for_each(|item| take(number, item));
    }
    Ok(())
}
