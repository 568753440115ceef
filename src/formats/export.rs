//! Writes a list of numbers in one of five formats, a number at a time.

use crate::enumerate::query::Query;
use crate::error::{Error, Result};
use crate::number::{parse::quoted, triple::Triple, variable::Var};
use crate::stats::report::is_papers;
use std::io::{self, Write};
use std::str::FromStr;

/// The `version` of a JSON list.
pub const JSON_VERSION: u32 = 1;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Format {
    Plain,
    Csv,
    Json,
    BFile,
    Gp,
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Ok(match name.trim().to_lowercase().as_str() {
            "plain" | "text" | "txt" => Self::Plain,
            "csv" => Self::Csv,
            "json" => Self::Json,
            "bfile" | "b-file" | "oeis" => Self::BFile,
            "gp" | "pari" => Self::Gp,
            _ => {
                return Err(Error::new(format!(
                    "{} is not a format: use plain, csv, json, bfile or gp",
                    quoted(name)
                )));
            }
        })
    }
}

pub struct Exporter {
    format: Format,
    written: u64,
}

impl Exporter {
    /// Writes what comes before the `count` numbers of `query` that pass `filter`.
    pub fn begin(
        format: Format,
        query: &Query,
        filter: &str,
        count: u64,
        out: &mut impl Write,
    ) -> io::Result<Self> {
        let filter = filter.split_whitespace().collect::<Vec<_>>().join(" ");
        let subject = if filter.is_empty() { query.to_string() } else { format!("{query}, where {filter}") };
        match format {
            Format::Csv => writeln!(out, "{}", Var::COLUMNS.map(Var::name).join(","))?,
            Format::Json => {
                let subject = serde_json::Value::from(subject);
                write!(
                    out,
                    r#"{{"format":"korselt-list","version":{JSON_VERSION},"subject":{subject},"count":"{count}","numbers":["#
                )?;
            }
            // An index is the place in the OEIS sequence only if nothing is left out. Otherwise say so.
            Format::BFile if !is_papers(query) || !filter.is_empty() => {
                writeln!(out, "# Indexed from 1: {subject}")?
            }
            Format::Gp => write!(out, "[")?,
            Format::Plain | Format::BFile => {}
        }
        Ok(Self { format, written: 0 })
    }

    pub fn write(&mut self, triple: &Triple, out: &mut impl Write) -> io::Result<()> {
        self.written += 1;
        let comma = if self.written == 1 { "" } else { "," };
        let columns = || {
            let variables = triple.variables();
            Var::COLUMNS.into_iter().filter_map(move |var| Some((var, variables.get(var)?)))
        };
        match self.format {
            Format::Plain => writeln!(out, "{triple}"),
            Format::BFile => writeln!(out, "{} {}", self.written, triple.n()),
            Format::Gp => write!(out, "{comma}{}", triple.n()),
            Format::Csv => columns().try_for_each(|(var, value)| {
                write!(out, "{value}{}", if var == Var::G { '\n' } else { ',' })
            }),
            Format::Json => {
                write!(out, "{comma}\n{{")?;
                columns().try_for_each(|(var, value)| {
                    write!(out, r#""{}":"{value}"{}"#, var.name(), if var == Var::G { '}' } else { ',' })
                })
            }
        }
    }

    pub fn end(&self, out: &mut impl Write) -> io::Result<()> {
        match self.format {
            Format::Json => writeln!(out, "\n]}}"),
            Format::Gp => writeln!(out, "]"),
            _ => Ok(()),
        }
    }
}
