//! `inspect`, `bounds` and `family`.

use crate::failure::{Outcome, note};
use crate::progress::Progress;
use korselt::arith::parallel::Slice;
use korselt::families::{answer::Member, calculator::calculate, catalogue::FAMILIES};
use korselt::theorems::{calculator, catalogue::THEOREMS, theorem::Theorem};
use serde_json::json;
use std::io::Write;

pub fn inspect(input: &str, json: bool, out: &mut impl Write) -> Outcome {
    let found = korselt::inspect::inspect(input)?;
    if json {
        return Ok(writeln!(out, "{}", serde_json::to_string_pretty(&found).expect("plain data"))?);
    }
    writeln!(out, "n = {}\n{}. {}", found.n, found.headline, found.reason)?;
    for (factor, primality) in found.factors.iter().zip(&found.primality_text) {
        writeln!(out, "  {factor}: {primality}")?;
    }
    for factors in &found.other_factorisations {
        writeln!(out, "It is also a Korselt number as {}.", factors.join(" · "))?;
    }
    let Some(place) = &found.family else { return Ok(()) };
    writeln!(out, "\nVariables")?;
    for name in found.definitions.iter().map(|definition| &definition.name) {
        writeln!(out, "  {name} = {}", found.variables[name])?;
    }
    writeln!(
        out,
        "\nChernick family: {}, with H₀ = {}, at t = {} (member {})",
        place.polynomials, place.h0, place.t, place.position
    )?;
    for kind in &found.kinds {
        writeln!(out, "Kind: {} ({})", kind.name, kind.meaning)?;
    }
    writeln!(out)?;
    for theorem in &found.theorems {
        let remark = if !theorem.holds {
            ", FAILS"
        } else if theorem.attained {
            ", attained"
        } else {
            ""
        };
        writeln!(
            out,
            "{}: {}\n  value {}, bound {}, slack {}{remark}",
            theorem.title, theorem.plain, theorem.value, theorem.bound, theorem.slack
        )?;
    }
    Ok(())
}

pub fn bounds(values: &[(String, String)], json: bool, out: &mut impl Write) -> Outcome {
    let bounds = calculator::bounds(&calculator::parse_given(values)?)?;
    let evaluated = |theorem: &Theorem| bounds.iter().find(|bound| bound.id == theorem.id);
    let shown: Vec<_> =
        THEOREMS.iter().filter(|theorem| values.is_empty() || evaluated(theorem).is_some()).collect();
    if shown.is_empty() {
        return Err(korselt::Error::new("no theorem follows from those alone: give p, P, H or n too").into());
    }
    let mut rows = Vec::new();
    for theorem in shown {
        let (statement, bound) = (theorem.statement(), evaluated(theorem));
        let largest = bound.and_then(|bound| bound.largest.as_deref());
        rows.push(json!({
            "id": statement.id, "title": statement.title, "domain": statement.domain, "statement": statement.plain,
            "subject": statement.subject, "bound": bound.map(|bound| &bound.bound), "largest": largest,
        }));
        if !json {
            writeln!(out, "{}, for {}: {}", statement.title, statement.domain, statement.plain)?;
            match bound {
                Some(bound) => writeln!(
                    out,
                    "  bound {}, largest {} = {}",
                    bound.bound,
                    statement.subject,
                    largest.unwrap_or("none")
                )?,
                None => writeln!(out, "  {}", statement.meaning)?,
            }
        }
    }
    if json {
        writeln!(out, "{:#}", json!({ "format": "korselt-bounds", "version": 1, "bounds": rows }))?;
    }
    Ok(())
}

pub fn family(name: Option<&str>, values: &[(String, String)], out: &mut impl Write) -> Outcome {
    let Some(name) = name else {
        for family in &FAMILIES {
            let given =
                family.parameters.iter().zip(family.examples[0]).filter(|(_, value)| !value.is_empty());
            let example: Vec<String> = given.map(|(name, value)| format!("{name}={value}")).collect();
            writeln!(
                out,
                "{}: {}\n  korselt family {} {}",
                family.title,
                family.meaning,
                family.id,
                example.join(" ")
            )?;
        }
        return Ok(());
    };
    let (answer, sweep) = calculate(name, values)?;
    let line = |member: &Member| {
        format!("{} {}  # {}: {}", member.n, member.factors.join(" "), member.label, member.status)
    };
    for explanation in &answer.lines {
        let parts: Vec<&str> = [&explanation.text, &explanation.plain]
            .into_iter()
            .filter(|part| !part.is_empty())
            .map(String::as_str)
            .collect();
        writeln!(out, "# {}", parts.join(": "))?;
    }
    answer.members.iter().try_for_each(|member| writeln!(out, "{}", line(member)))?;
    let (Some(mut sweep), progress, mut count) = (sweep, Progress::new(), 0) else { return Ok(()) };
    while !sweep.is_complete() {
        progress.show(sweep.progress(), format!("{count} so far"));
        for (label, number) in sweep.advance(Slice::brief()) {
            count += 1;
            writeln!(out, "{}", line(&Member::of_primes(label, &number)))?;
        }
        progress.aside(|| out.flush())?;
    }
    drop(progress);
    note(format_args!("The search is complete. Carmichael numbers found: {count}."));
    Ok(())
}
