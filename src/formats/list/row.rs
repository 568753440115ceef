//! What the fields of one row mean.

use super::Item;
use crate::arith::primality::is_probable_prime;
use crate::number::parse::{parse_natural, quoted};
use crate::number::spelling::normalize;
use crate::number::variable::Var;
use num_bigint::BigInt;

/// A spreadsheet keeps this many digits of a number.
const SPREADSHEET_DIGITS: usize = 15;

/// The values of some fields, and the signs that stood between them.
#[derive(Default)]
pub struct Values {
    pub numbers: Vec<BigInt>,
    equals: bool,
    product: bool,
}

/// One value of a list. Such a value is odd, which settles what a point or trailing zeros mean.
fn value(text: &str) -> Result<BigInt, Item> {
    let plain = text.bytes().all(|byte| byte.is_ascii_digit());
    let number = match text.split_once(['e', 'E']) {
        _ if plain && text.len() <= 38 => text.parse::<u128>().ok().map(BigInt::from),
        Some((mantissa, exponent))
            if mantissa.replace(',', ".").parse::<f64>().is_ok() && exponent.parse::<i32>().is_ok() =>
        {
            // Only a mantissa that spells out the last, odd digit is the whole number.
            let whole = parse_natural(&text.replace(',', ".")).ok().filter(|number| number.bit(0));
            Some(whole.ok_or_else(|| Item::Rounded(text.into()))?)
        }
        _ if text.contains(['-', '^', '(']) => None,
        _ => {
            let text =
                [",0", ",00", ".000"].iter().find_map(|zeros| text.strip_suffix(zeros)).unwrap_or(text);
            let grouped = text.split_once('.').is_some_and(|(_, rest)| rest.len() == 3);
            let parsed = parse_natural(&if grouped { text.replace('.', "") } else { text.into() });
            Some(parsed.map_err(|error| Item::Unreadable(error.to_string()))?)
        }
    };
    let number = number.ok_or_else(|| Item::Unreadable(format!("{} is not a whole number", quoted(text))))?;
    if !number.bit(0)
        && number.bits() > 49
        && number
            .to_string()
            .get(SPREADSHEET_DIGITS..)
            .is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|digit| digit == b'0'))
    {
        return Err(Item::Rounded(text.into()));
    }
    Ok(number)
}

impl Values {
    pub fn read<'a>(fields: impl IntoIterator<Item = &'a str>) -> Result<Self, Item> {
        let mut values = Self::default();
        for field in fields {
            if !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit()) {
                values.numbers.push(value(field)?);
                continue;
            }
            // Spreadsheets guard a long number as ="561" or '561.
            let plain = normalize(&field.replace("=\"", ""));
            values.equals |= plain.contains(['=', ':']);
            values.product |= plain.contains('*');
            let pieces = plain
                .split(['*', '=', ':'])
                .map(|piece| piece.trim_matches([' ', '"', '\'', '“', '”', '‘', '[', ']', '(', ')']));
            for piece in pieces.filter(|piece| !matches!(*piece, "" | "n" | ",")) {
                values.numbers.push(value(piece.trim_end_matches(','))?);
            }
        }
        Ok(values)
    }

    /// The entries of a row that has no header to go by.
    pub fn entries(self) -> Vec<Item> {
        let Self { numbers: mut v, equals, product } = self;
        let alone = |n: BigInt| Item::Entry { n: Some(n), factors: Vec::new() };
        let is_product = |n: usize, factors: std::ops::Range<usize>| {
            v.get(factors).is_some_and(|factors| factors.iter().product::<BigInt>() == v[n])
        };
        let (count, largest) = (v.len(), (0..v.len()).rev().max_by_key(|&index| &v[index]).unwrap_or(0));
        let (n, factors) = match count {
            0 => return Vec::new(),
            1 => (0, 0..0),
            _ if product && !equals && largest > 0 && !is_product(1, 2..count) => {
                return vec![Item::Entry { n: None, factors: v }];
            }
            // A b-file.
            2 => (1, 0..0),
            // Our CSV without its header.
            _ if count == Var::COLUMNS.len() && is_product(0, 1..4) => (0, 1..4),
            _ if largest == 0
                && (equals || is_product(0, 1..count) || (count > 3 && !v.iter().all(is_probable_prime))) =>
            {
                (0, 1..count)
            }
            // An index first.
            5.. if largest == 1 => (1, 2..count),
            4.. if largest == count - 1 && (equals || is_product(largest, 0..largest)) => {
                (largest, 0..largest)
            }
            // Numbers in a row, as the OEIS shows them.
            _ if v.iter().all(|n| *n >= 561.into() && !is_probable_prime(n)) => {
                return v.into_iter().map(alone).collect();
            }
            _ => return vec![Item::Entry { n: None, factors: v }],
        };
        vec![Item::Entry { factors: v[factors].into(), n: Some(v.swap_remove(n)) }]
    }
}

/// The columns that a header names.
pub struct Header {
    n: Option<usize>,
    factors: Vec<usize>,
    width: usize,
}

impl Header {
    pub fn read(fields: &[&str]) -> Option<Self> {
        let names: Vec<String> =
            fields.iter().map(|field| field.replace(|c: char| !c.is_alphanumeric(), "")).collect();
        let find = |wanted: &str| {
            names
                .iter()
                .position(|name| name == wanted)
                .or(names.iter().position(|name| name.eq_ignore_ascii_case(wanted)))
        };
        let candidates =
            ["an", "n", "number", "carmichael", "carmichaelnumber", "value"].into_iter().filter_map(find);
        let is_factor = |name: &String| {
            matches!(
                name.to_lowercase().trim_end_matches(|c: char| c.is_ascii_digit()),
                "p" | "prime" | "primes" | "factor" | "factors" | "factorisation" | "factorization"
            )
        };
        let lettered: Option<Vec<usize>> = ["p", "q", "r"].into_iter().map(find).collect();
        let numbered = || {
            (0..names.len())
                .filter(|&index| is_factor(&names[index]) && !names[index].eq_ignore_ascii_case("p"))
                .collect()
        };
        let factors: Vec<usize> = lettered.unwrap_or_else(numbered);
        // Of two such columns with no factors beside them, as in "n, a(n)", the first is an index.
        let n = if factors.is_empty() { candidates.clone().max() } else { candidates.clone().next() };

        // A title or a row's note may hold one of these words too. A header is made of them, and has no number.
        let is_known = |index: usize| {
            let name = &names[index];
            candidates.clone().any(|known| known == index)
                || factors.contains(&index)
                || name.is_empty()
                || Var::named(name).is_some()
        };
        let unknown = (0..names.len()).filter(|&index| !is_known(index)).count();
        let has_number = names.iter().any(|name| name.starts_with(|c: char| c.is_ascii_digit()));
        let named = factors.len() >= 3 || (n.is_some() && unknown <= usize::from(find("n").is_some()));
        (named && !has_number).then_some(Self { n, factors, width: names.len() })
    }

    /// Whether it has a name for every field of a row.
    pub fn spans(&self, fields: &[&str]) -> bool {
        fields.iter().skip(self.width).all(|field| field.trim().is_empty())
    }

    pub fn entry(&self, fields: &[&str]) -> Result<Item, Item> {
        let field = |&index: &usize| fields.get(index).copied();
        let n = Values::read(self.n.iter().filter_map(field))?.numbers;
        let cells = || self.factors.iter().filter_map(field);
        // One cell may hold all the factors, with spaces or commas between them.
        let factors = match self.factors.len() {
            1 if !cells().any(|cell| normalize(cell).contains('*')) => {
                Values::read(cells().flat_map(|cell| cell.split([' ', ',', ';'])))?.numbers
            }
            _ => Values::read(cells())?.numbers,
        };
        if n.len() > 1 || (n.is_empty() && factors.is_empty()) {
            return Err(Item::Unreadable("the row does not fit the header".into()));
        }
        Ok(Item::Entry { n: n.into_iter().next(), factors })
    }
}
