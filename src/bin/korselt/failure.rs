//! Why a command stopped.

use std::io::Write;
use std::{fmt, io};

pub enum Failure {
    Refused(korselt::Error),
    /// Of standard output. Errors of files are refusals, which name the file.
    Output(io::Error),
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl From<korselt::Error> for Failure {
    fn from(error: korselt::Error) -> Self {
        Self::Refused(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(error) => error.fmt(f),
            Self::Output(error) => write!(f, "the output cannot be written: {error}"),
        }
    }
}

/// A line for standard error. Unlike `eprintln!`, it does not panic when that is closed.
pub fn note(line: impl fmt::Display) {
    writeln!(io::stderr(), "{line}").ok();
}
