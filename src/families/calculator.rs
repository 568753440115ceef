//! Answers a question about a family of the catalogue: its formulas, a member, or a search.

use super::answer::{Answer, Member};
use super::catalogue::FAMILIES;
use super::chernick::{Form, Forms, forms};
use super::construct::from_efgh;
use super::given_prefix::{self, MAX_PREFIX};
use super::parametric::Parametric;
use super::pell::{Equation, MAX_PARAMETER, Sequence};
use super::sweep::{Sweep, carmichael_member};
use crate::algebra::{Expr, Given, Notation};
use crate::error::{Error, Result, refuse};
use crate::number::input::parse_list;
use crate::number::parse::{parse_natural, parse_word, quoted, within_limit};
use crate::number::variable::Var;
use crate::theorems::functions::{condition, formula};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// The members of a Pell sequence that are shown when none is asked for.
const FIRST_MEMBERS: u64 = 3;

struct Arguments<'a>(&'a [(String, String)]);

enum Choice {
    Unset,
    One(BigInt),
    Range(BigInt, BigInt),
}

impl Arguments<'_> {
    fn optional(&self, name: &str) -> Option<&str> {
        self.0
            .iter()
            .find(|(key, value)| canonical(key) == name && !value.trim().is_empty())
            .map(|(_, value)| value.as_str())
    }

    fn read<T>(&self, name: &str, parse: impl Fn(&str) -> Result<T>) -> Result<T> {
        let text = self.optional(name).ok_or_else(|| Error::new(format!("a value for {name} is needed")))?;
        parse(text).map_err(|error| error.about(name))
    }

    fn choice(&self, name: &str) -> Result<Choice> {
        if self.optional(name).is_none() {
            return Ok(Choice::Unset);
        }
        self.read(name, |text| {
            match ["...", "..", "…", " to "].iter().find_map(|dots| text.split_once(dots)) {
                Some((from, to)) => Ok(Choice::Range(parse_natural(from)?, parse_natural(to)?)),
                None => parse_natural(text).map(Choice::One),
            }
        })
    }
}

fn canonical(name: &str) -> &str {
    Var::named(name.trim()).map_or(name.trim(), |var| var.ascii())
}

/// Answers for the family `id`. If the arguments ask for a search, the caller drives it.
pub fn calculate(id: &str, arguments: &[(String, String)]) -> Result<(Answer, Option<Sweep>)> {
    let Some(family) = FAMILIES.iter().find(|family| family.id.eq_ignore_ascii_case(id)) else {
        refuse!("{} is not a family: use one of {}", quoted(id), FAMILIES.map(|family| family.id).join(", "));
    };
    if let Some((name, _)) = arguments.iter().find(|(name, _)| !family.parameters.contains(&canonical(name)))
    {
        refuse!("{} is not a parameter of {}: use {}", quoted(name), family.id, family.parameters.join(", "));
    }
    let (arguments, mut answer) = (Arguments(arguments), Answer::default());
    let sweep = match family.id {
        "chernick" => chernick(&arguments, &mut answer)?,
        "pell-f" => pell(
            Equation::F(arguments.read("F", |text| parse_word(text, MAX_PARAMETER))?),
            &arguments,
            &mut answer,
        )?,
        "pell-eta" => pell(
            Equation::Eta(arguments.read("eta", |text| parse_word(text, MAX_PARAMETER))?),
            &arguments,
            &mut answer,
        )?,
        "prefix" => Some(given_prefix::sweep(arguments.read("P", |text| parse_word(text, MAX_PREFIX))?)?),
        "efgh" => {
            let value = |name| arguments.read(name, parse_natural);
            let number = from_efgh(&value("E")?, &value("F")?, &value("G")?, &value("H")?)?;
            if !within_limit(number.n()) {
                refuse!("the number is too large: the limit is 2,000 digits");
            }
            answer.members.push(Member::of(
                format!(
                    "A, B, C = {}",
                    number.shape().iter().map(BigInt::to_string).collect::<Vec<_>>().join(", ")
                ),
                &number,
            ));
            None
        }
        id => {
            let family = polynomial_family(id, &arguments)?;
            describe(&family, &mut answer);
            choose(family, &arguments, &mut answer)?
        }
    };
    answer.searching = sweep.is_some();
    Ok((answer, sweep))
}

fn polynomial_family(id: &str, arguments: &Arguments) -> Result<Parametric> {
    let family = |factors: [&str; 3], parameter, first, step| Parametric {
        factors: factors.map(formula).into(),
        parameter,
        first,
        step,
        proviso: None,
        constants: Given::default(),
    };
    Ok(match id {
        "n2" => family(["p2(s)", "q2(s)", "r2(s)"], Var::S, 1, 1),
        "n3" => family(["P", "Q3(P)", "R3(P)"], Var::Prefix, 3, 2),
        "nh" => Parametric {
            proviso: Some(condition("H mod 6 ≠ 2")),
            ..family(["AofH(H) H + 1", "BofH(H) H + 1", "CofH(H) H + 1"], Var::H, 2, 2)
        },
        "n4" => {
            let factors = [
                "t^4 + 2t^3 + 2t^2 + t + 1",
                "2t^6 + 5t^5 + 6t^4 + 4t^3 + 3t^2 + 2t + 1",
                "2t^6 + 7t^5 + 11t^4 + 10t^3 + 7t^2 + 3t + 1",
            ];
            family(factors, Var::T, 1, 1)
        }
        _ => {
            let u = arguments.read("u", parse_natural)?;
            if u < 1.into() {
                refuse!("u must be at least 1");
            }
            let factors = ["(2u - 1) Hf(t) + 1", "2u Hf(t) + 1", "(2u + 1) Hf(t) + 1"];
            Parametric {
                constants: Given(vec![(Var::U, u.clone())]),
                ..family(factors, Var::T, (u == 1.into()).into(), 1)
            }
        }
    })
}

fn describe(family: &Parametric, answer: &mut Answer) {
    let both = |print: &dyn Fn(Notation) -> String| (print(Notation::Tex), print(Notation::Plain));
    let (tex, plain) = both(&|notation| format!("n = {}", Expr::product(&family.factors).print(notation)));
    answer.formula(String::new(), tex, plain);
    for function in Expr::product(&family.factors).functions() {
        let (tex, plain) = both(&|notation| function.definition(notation));
        answer.formula(String::new(), tex, plain);
    }
}

/// The member or the search that the family's parameter asks for.
fn choose(family: Parametric, arguments: &Arguments, answer: &mut Answer) -> Result<Option<Sweep>> {
    match arguments.choice(family.parameter.ascii())? {
        Choice::Range(from, to) => return family.sweep(&from, &to).map(Some),
        Choice::One(value) => answer
            .members
            .push(Member::of(format!("{} = {value}", family.parameter.name()), &family.member(&value)?)),
        Choice::Unset => {}
    }
    Ok(None)
}

fn chernick(arguments: &Arguments, answer: &mut Answer) -> Result<Option<Sweep>> {
    let shape = arguments.read("A", parse_list)?;
    if shape.iter().map(BigInt::bits).sum::<u64>() > 6600 {
        refuse!("the shape is too large: the limit is 2,000 digits in all");
    }
    let mut all = match forms(shape)? {
        Forms::Some(all) => all,
        Forms::None(reason) => {
            answer.say(format!("This shape has no form: {reason}."));
            return Ok(None);
        }
    };
    answer.say(format!(
        "ℓ = {}, and congruence (2.4) has {} solution{} H₀.",
        all[0].ell,
        all.len(),
        if all.len() == 1 { "" } else { "s" }
    ));
    if arguments.optional("H0").is_some() {
        let h0 = arguments.read("H0", parse_natural)?;
        all.retain(|form| form.h0 == h0);
        if all.is_empty() {
            refuse!("H0 = {h0} is not one of this shape's solutions: leave it out to see them");
        }
    }
    let family = |form: &Form| {
        let (first, step) = form.parameters();
        Parametric {
            factors: form.polynomials(),
            parameter: Var::T,
            first,
            step,
            proviso: None,
            constants: Given::default(),
        }
    };
    for form in &all {
        let [tex, plain] = [Notation::Tex, Notation::Plain]
            .map(|notation| Expr::product(&form.polynomials()).print(notation));
        answer.formula(format!("H₀ = {}, for {}", form.h0, form.parameter_text()), tex, plain);
    }
    if all.len() > 1 && arguments.optional("t").is_some() {
        refuse!("this shape has {} forms: give H0 as well, for example {}", all.len(), all[0].h0);
    }
    choose(family(&all[0]), arguments, answer)
}

fn pell(equation: Equation, arguments: &Arguments, answer: &mut Answer) -> Result<Option<Sweep>> {
    let (sequences, (d, n)) = (equation.sequences()?, equation.coefficients());
    answer.formula(String::new(), format!(r"\phi^2 - {d}\,\theta^2 = {n}"), format!("φ² − {d}θ² = {n}"));
    if sequences.is_empty() {
        answer.say("No solution meets the congruences that a K₃N needs.".into());
    }
    for (number, sequence) in (1..).zip(&sequences) {
        let [phi, theta] = &sequence.first;
        let length = if sequence.is_endless() { "goes on by (4.16)" } else { "has no other member" };
        answer.say(format!("Sequence {number} starts at (φ, θ) = ({phi}, {theta}), and {length}."));
    }
    // n is about the eighth power of φ. The first test spares the second a huge power.
    let fits = |sequence: &Sequence, index| {
        sequence.bits(index) < 2000
            && sequence.factors(index).is_none_or(|factors| within_limit(&factors.iter().product()))
    };
    let index = |value: BigInt| {
        let index = value.to_u64().filter(|&index| sequences.iter().all(|sequence| fits(sequence, index)));
        index.ok_or(Error::new("at that i the members are too large: the limit is 2,000 digits"))
    };
    let indices = match arguments.choice("i")? {
        Choice::Unset => 1..=FIRST_MEMBERS,
        Choice::One(value) if value < 1.into() => refuse!("i counts from 1"),
        Choice::One(value) => index(value.clone())?..=index(value)?,
        Choice::Range(from, to) if from > to => refuse!("the range is empty: it starts above its end"),
        Choice::Range(from, to) => {
            let (from, to) = (index(from)?, index(to)?);
            let last = if sequences.iter().any(Sequence::is_endless) { to } else { from.max(1).min(to) };
            return Ok(Some(Sweep::new(last + 1 - from, move |piece| {
                let find = |(number, sequence): (u32, &Sequence)| {
                    let member = sequence.member(from + piece).ok()?;
                    Some((
                        format!("sequence {number}, i = {}", from + piece),
                        carmichael_member(member.factors())?,
                    ))
                };
                (1..).zip(&sequences).filter_map(find).collect()
            })));
        }
    };
    for (number, sequence) in (1..).zip(&sequences) {
        for index in
            indices.clone().filter(|&index| fits(sequence, index) && sequence.solution(index).is_some())
        {
            let label = format!("sequence {number}, i = {index}");
            match sequence.member(index) {
                Ok(member) => answer.members.push(Member::of(label, &member)),
                Err(reason) => answer.say(format!("At {label} there is no member: {reason}.")),
            }
        }
    }
    Ok(None)
}
