//! The commands, their flags and their help.

use clap::{Args, Parser, Subcommand};
use korselt::arith::parallel::MAX_THREADS;
use korselt::formats::export::Format;
use korselt::number::parse::parse_word;
use korselt::runs::job::{Job, Request};
use korselt::{Error, Result};
use std::path::PathBuf;

const EXAMPLES: &str = "Examples:
  korselt count 1e21                      224763
  korselt list 10^12 --format csv         n, its factors and its variables
  korselt inspect '3*11*17'               every variable and theorem
  korselt bounds p=211 n=1e24             what the theorems allow
  korselt family n2 s=1..4906             the Carmichael members of a family
  korselt verify list.txt --to 1e18       wrong, repeated and missing entries
  korselt hunt 2b --seconds 5             solutions to one of the paper's challenges

Numbers may be written 1e15, 10^15, 2^64-1 or 1,000,000. The exit status is 2 after an error.";

/// Three-prime Carmichael numbers: enumerate them, inspect them, and hunt for rare ones.
#[derive(Parser)]
#[command(name = "korselt", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Threads to use [default: one for each core]. Results do not depend on it
    #[arg(long, global = true, value_name = "N", value_parser = threads, allow_hyphen_values = true)]
    pub threads: Option<usize>,
}

fn threads(text: &str) -> Result<usize> {
    match parse_word(text, MAX_THREADS as u64)? {
        0 => Err(Error::new("at least one thread is needed")),
        threads => Ok(threads as usize),
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Print how many numbers there are up to X
    #[command(
        after_help = "Examples:\n  korselt count 1e24\n  korselt count --p 211\n  korselt count 1e28 --checkpoint run.korselt\n  korselt count 1e30 --shard 7/64 --out 7.korselt"
    )]
    Count {
        #[command(flatten)]
        run: RunArguments,
    },
    /// Print the numbers up to X, ascending, as lines `n p q r`
    #[command(
        after_help = "Examples:\n  korselt list 1e15\n  korselt list 2e18 --from 1e18 --format json\n  korselt list 1e9 --korselt"
    )]
    List {
        #[command(flatten)]
        run: RunArguments,
        /// plain, csv, json, bfile (OEIS) or gp (PARI/GP)
        #[arg(long, default_value = "plain")]
        format: Format,
    },
    /// Print Tables 1 to 5 of the paper, computed up to X
    #[command(
        after_help = "Examples:\n  korselt tables 1e18\n  korselt tables 1e21 --table 5 --moduli 13,24 --format csv"
    )]
    Tables {
        #[command(flatten)]
        run: RunArguments,
        #[command(flatten)]
        style: TableStyle,
    },
    /// Join all the shards of a run, and print its count
    #[command(
        after_help = "Examples:\n  korselt merge *.korselt\n  korselt merge *.korselt --tables\n  korselt merge *.korselt --list --format csv"
    )]
    Merge {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Print the list. The shards must come from `korselt list`
        #[arg(long, conflicts_with_all = ["tables", "json", "table"])]
        list: bool,
        /// Print the tables
        #[arg(long)]
        tables: bool,
        /// A format of `list` or of `tables`
        #[arg(long)]
        format: Option<String>,
        /// Print the tables as JSON
        #[arg(long, conflicts_with = "format")]
        json: bool,
        /// Print only this table
        #[arg(long, value_name = "ID")]
        table: Option<String>,
    },
    /// Say whether a number is Carmichael, and show its variables and theorems
    #[command(after_help = "Examples:\n  korselt inspect 1729\n  korselt inspect '547 x 575 x 659' --json")]
    Inspect {
        /// n, or a factorisation, of up to 2,000 digits
        #[arg(required = true, allow_negative_numbers = true)]
        input: Vec<String>,
        #[arg(long)]
        json: bool,
    },
    /// Evaluate every theorem whose inputs are given; with none, state them all
    #[command(after_help = "Examples:\n  korselt bounds p=211 n=1e24\n  korselt bounds H=6 --json")]
    Bounds {
        /// Any of p, P, H, n, d, eta and lambda
        #[arg(value_name = "NAME=VALUE", value_parser = assignment)]
        values: Vec<(String, String)>,
        #[arg(long)]
        json: bool,
    },
    /// Show a member of a family, or search a range FROM..TO; with no name, list the families
    #[command(
        after_help = "Examples:\n  korselt family chernick A=1,2,3,6\n  korselt family n3 P=3..1000\n  korselt family prefix P=65"
    )]
    Family {
        name: Option<String>,
        #[arg(value_name = "NAME=VALUE", value_parser = assignment)]
        values: Vec<(String, String)>,
    },
    /// Check a list. The exit status is 0 if it is right and complete, 1 if not, 2 if it cannot be read
    #[command(
        after_help = "Examples:\n  korselt verify b087788.txt\n  korselt verify list.csv.gz --to 1e18\n\nA list may be up to 1 GiB, after unzipping."
    )]
    Verify {
        /// A file, or - for standard input
        file: PathBuf,
        /// The list should hold every number above Y
        #[arg(
            long,
            value_name = "Y",
            default_value = "",
            hide_default_value = true,
            allow_hyphen_values = true
        )]
        from: String,
        /// The list should hold every number up to X [default: its largest]
        #[arg(
            long,
            value_name = "X",
            default_value = "",
            hide_default_value = true,
            allow_hyphen_values = true
        )]
        to: String,
    },
    /// Hunt for solutions to a challenge, and print each as `n p q r`
    #[command(
        after_help = "Examples:\n  korselt hunt twice --seconds 5\n  korselt hunt 1a --from 1e8 --to 2e8"
    )]
    Hunt {
        /// 1a, 1b, 2a, 2b, 3, 4 or twice
        id: String,
        /// Stop after this long [default: run until interrupted]
        #[arg(long, value_name = "N", value_parser = seconds, allow_hyphen_values = true)]
        seconds: Option<f64>,
        /// The first position to search
        #[arg(long, default_value = "", hide_default_value = true, allow_hyphen_values = true)]
        from: String,
        /// The last position to search
        #[arg(long, default_value = "", hide_default_value = true, allow_hyphen_values = true)]
        to: String,
    },
    /// Check a candidate. The exit status is 0 for a solution, and 1 otherwise
    #[command(after_help = "Example:\n  korselt challenge 1b 34657141")]
    Challenge {
        /// 1a, 1b, 2a, 2b, 3, 4 or twice
        id: String,
        /// n, or a factorisation
        #[arg(required = true, allow_negative_numbers = true)]
        input: Vec<String>,
        /// For a solution, print a PARI/GP script that checks it
        #[arg(long)]
        certificate: bool,
    },
}

fn assignment(text: &str) -> Result<(String, String)> {
    let (name, value) = text.split_once('=').ok_or(Error::new("write NAME=VALUE, such as p=211"))?;
    Ok((name.into(), value.into()))
}

fn seconds(text: &str) -> Result<f64> {
    text.parse()
        .ok()
        .filter(|seconds| (0.0..1e9).contains(seconds))
        .ok_or(Error::new("give a number of seconds, such as 600"))
}

#[derive(Args)]
pub struct RunArguments {
    /// The upper bound, up to 10^30. It is included
    #[arg(value_name = "X", allow_hyphen_values = true, required_unless_present_any = ["p", "h"], conflicts_with_all = ["p", "h"])]
    bound: Option<String>,
    /// Only numbers above Y
    #[arg(long, value_name = "Y", allow_hyphen_values = true, conflicts_with_all = ["p", "h"])]
    from: Option<String>,
    /// In place of X: every number with this least factor
    #[arg(long, conflicts_with = "h", allow_hyphen_values = true)]
    p: Option<String>,
    /// In place of X: every number with this H = gcd(p - 1, q - 1)
    #[arg(long, alias = "H", allow_hyphen_values = true)]
    h: Option<String>,
    /// fast, hii, hi, pi or pii. All give the same numbers
    #[arg(long, default_value = "fast")]
    algorithm: String,
    /// K3N factorisations: the factors need not be prime
    #[arg(long)]
    korselt: bool,
    /// Move the boundary between the fast method's regions, in percent. The numbers stay the same
    #[arg(long, value_name = "H,B", default_value = "100,100")]
    thresholds: String,
    /// The moduli of Table 5
    #[arg(long, value_name = "M,…", default_value = "5,7,11,12")]
    moduli: String,
    /// Save progress here, and resume from here
    #[arg(long, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// Do only share I of N, counting from 1
    #[arg(long, value_name = "I/N", requires = "out")]
    shard: Option<String>,
    /// Write the result here, for `korselt merge`, in place of printing it
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
}

impl RunArguments {
    pub fn job(&self, list: bool) -> Result<Job> {
        let (scope, bound) = [("n", &self.bound), ("p", &self.p), ("H", &self.h)]
            .into_iter()
            .find(|entry| entry.1.is_some())
            .unwrap_or(("n", &None));
        // An empty field of a request means "not given", which an empty shell variable must not.
        if let Some((flag, _)) = [("--from", &self.from), ("--shard", &self.shard)]
            .into_iter()
            .find(|entry| entry.1.as_ref().is_some_and(|text| text.trim().is_empty()))
        {
            return Err(Error::new("the value is empty").about(flag));
        }
        let request = Request {
            scope: scope.into(),
            bound: bound.clone().unwrap_or_default(),
            from: self.from.clone().unwrap_or_default(),
            algorithm: self.algorithm.clone(),
            korselt: self.korselt,
            shard: self.shard.clone().unwrap_or_default(),
            thresholds: self.thresholds.clone(),
            moduli: self.moduli.clone(),
        };
        Ok(Job { list, ..request.job()? })
    }
}

#[derive(Args)]
pub struct TableStyle {
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
    /// [default: text]
    #[arg(long, value_parser = ["text", "csv", "latex", "json"])]
    pub format: Option<String>,
    /// Print only this table
    #[arg(long, value_name = "ID", value_parser = korselt::stats::report::TABLE_IDS)]
    pub table: Option<String>,
}
