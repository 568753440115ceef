//! `hunt` and `challenge`.

use crate::failure::{Outcome, note};
use korselt::arith::parallel::Slice;
use korselt::hunt::driver::{Hunt, HuntStatus};
use korselt::hunt::judge::{Judgement, judge};
use korselt::hunt::{certificate::certificate, challenge::Challenge};
use korselt::number::input::Input;
use std::io::Write;
use std::process::ExitCode;
use std::sync::mpsc;
use std::time::{Duration, Instant};

const REPORT_INTERVAL: Duration = Duration::from_secs(30);

fn print_coverage(status: &HuntStatus) {
    let ground = status.covered.as_deref().unwrap_or("no ground yet");
    note(format_args!("Searched exhaustively: {ground}. Solutions found: {}.", status.solution_count));
}

pub fn hunt(id: &str, seconds: Option<f64>, from: &str, to: &str, out: &mut impl Write) -> Outcome {
    let mut hunt = Hunt::new(id, from, to)?;
    let (mut status, began, mut reported) = (hunt.status(), Instant::now(), Instant::now());
    // One primality test of a Pell member can take minutes, so the deadline is kept by another thread.
    let (sender, receiver) = mpsc::sync_channel(0);
    std::thread::spawn(move || {
        while !hunt.is_finished()
            && sender.send(hunt.advance(Slice::brief()).map(|solutions| (solutions, hunt.status()))).is_ok()
        {
        }
    });
    let deadline = Duration::from_secs_f64(seconds.unwrap_or(1e9));
    while let Some(Ok(step)) = deadline.checked_sub(began.elapsed()).map(|left| receiver.recv_timeout(left)) {
        let solutions;
        (solutions, status) = step?;
        for solution in &solutions {
            solution.ways.iter().try_for_each(|way| writeln!(out, "{} {}", solution.n, way.join(" ")))?;
            if solution.probable {
                note(format_args!("{} rests on probable primes (BPSW).", solution.n));
            }
        }
        out.flush()?;
        if reported.elapsed() >= REPORT_INTERVAL {
            print_coverage(&status);
            reported = Instant::now();
        }
    }
    for miss in &status.misses {
        let failures: Vec<String> =
            miss.failures().map(|check| format!("{} ({})", check.condition, check.detail)).collect();
        let margin = miss.margin.as_ref().map_or(String::new(), |margin| format!(", margin {margin}"));
        note(format_args!(
            "Near miss: {} ({}){margin}. Fails: {}",
            miss.ways[0].join(" · "),
            miss.origin.as_deref().unwrap_or_default(),
            failures.join("; ")
        ));
    }
    print_coverage(&status);
    if !status.finished {
        note(format_args!("To go on: korselt hunt {} --from {}", Challenge::named(id)?.id, status.frontier));
    }
    Ok(())
}

fn print_judgement(judgement: &Judgement, out: &mut impl Write) -> Outcome {
    let verdict = if !judgement.solved {
        "Not a solution"
    } else if judgement.probable {
        "A solution, if its probable primes are prime"
    } else {
        "A solution"
    };
    writeln!(out, "{verdict}.")?;
    judgement.ways.iter().try_for_each(|way| writeln!(out, "{} = {}", judgement.n, way.join(" · ")))?;
    for check in &judgement.checks {
        let detail = if check.detail.is_empty() { String::new() } else { format!(" ({})", check.detail) };
        writeln!(out, "{}: {}{detail}", if check.holds { "holds" } else { "FAILS" }, check.condition)?;
    }
    Ok(judgement.margin.iter().try_for_each(|margin| writeln!(out, "margin: {margin}"))?)
}

pub fn challenge(id: &str, text: &str, as_certificate: bool, out: &mut impl Write) -> Outcome<ExitCode> {
    let challenge = Challenge::named(id)?;
    let (judgement, input) = match Input::parse(text).and_then(|input| Ok((judge(challenge, &input)?, input)))
    {
        Ok(judged) => judged,
        Err(error) => {
            note(format_args!("korselt: {error}"));
            return Ok(ExitCode::FAILURE);
        }
    };
    if as_certificate && judgement.solved {
        out.write_all(certificate(challenge, &input)?.as_bytes())?;
    } else {
        print_judgement(&judgement, out)?;
    }
    Ok(ExitCode::from(u8::from(!judgement.solved)))
}
