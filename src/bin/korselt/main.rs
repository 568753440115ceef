//! The command line: arguments, files and the terminal. Everything else is in the library.

mod arguments;
mod calculators;
mod failure;
mod hunts;
mod progress;
mod runs;
mod spool;
mod storage;
mod verify;

use arguments::{Arguments, Command};
use clap::Parser;
use failure::{Failure, Outcome};
use std::io::{BufWriter, ErrorKind, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let out = &mut BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    let outcome = run(Arguments::parse(), out);
    let code = *outcome.as_ref().unwrap_or(&ExitCode::SUCCESS);
    match outcome.and_then(|_| Ok(out.flush()?)) {
        Ok(()) => code,
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => code,
        Err(failure) => {
            failure::note(format_args!("korselt: {failure}"));
            ExitCode::from(2)
        }
    }
}

fn run(Arguments { command, threads }: Arguments, out: &mut impl Write) -> Outcome<ExitCode> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build_global();
    pool.map_err(|error| korselt::Error::new(format!("threads could not be started: {error}")))?;
    match command {
        Command::Count { run } => runs::count(&run, out)?,
        Command::List { run, format } => runs::list(&run, format, out)?,
        Command::Tables { run, style } => runs::tables(&run, &style, out)?,
        Command::Merge { files, list, tables, format, json, table } => {
            runs::merge(
                &files,
                list,
                tables || json || table.is_some(),
                &arguments::TableStyle { json, format, table },
                out,
            )?;
        }
        Command::Inspect { input, json } => calculators::inspect(&input.join(" "), json, out)?,
        Command::Bounds { values, json } => calculators::bounds(&values, json, out)?,
        Command::Family { name, values } => calculators::family(name.as_deref(), &values, out)?,
        Command::Verify { file, from, to } => return verify::verify(&file, &from, &to, out),
        Command::Hunt { id, seconds, from, to } => hunts::hunt(&id, seconds, &from, &to, out)?,
        Command::Challenge { id, input, certificate } => {
            return hunts::challenge(&id, &input.join(" "), certificate, out);
        }
    }
    Ok(ExitCode::SUCCESS)
}
