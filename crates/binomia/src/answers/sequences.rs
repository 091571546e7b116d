//! `terms`, `solve`, and `reduce` in the initial values.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::Integer;

use crate::expression::Expression;
use crate::render::{Kind, Sign, Value};
use crate::sequences::{Assumptions, Growth, NamedSequence};
use crate::{Control, Formula, GeneralTerm, Notation, Rational, Recurrence, Report, Result};
use crate::{Solution, Stretch, System, Term};

/// The places after the point of a rate of growth.
const PLACES: usize = 6;

/// Some [terms](Recurrence::terms). They are computed while the report is written.
pub fn terms(recurrence: &Recurrence, stretch: &Stretch, control: &Control) -> Result<Report> {
    let terms = recurrence.terms(stretch, control)?;
    let (assumptions, modulus) = (terms.assumptions(), terms.modulus().map(Integer::from));
    let mut report = about("terms", recurrence).readable(true);
    if let Some(prime) = &modulus {
        report = report.say("Modulo {}:", [prime.clone().into()]);
    } else if let Some(digits) = terms.digits() {
        let words = if digits == 1 { "Rounded to {} digit:" } else { "Rounded to {} digits:" };
        report = report.say(words, [digits.into()]);
    }
    let report = report
        .field("start", terms.start().clone())
        .field("modulus", modulus)
        .field("digits", terms.digits())
        .show("terms", terms)
        .plotted();
    Ok(assuming(report, &assumptions, recurrence.index()))
}

/// The [general terms](Recurrence::solve).
pub fn solve(recurrence: &Recurrence, control: &Control) -> Result<Report> {
    let (solution, index) = (recurrence.solve(control)?, recurrence.index());
    let each = || solution.variables().iter().zip(solution.general_terms());
    let by_variable = |value: &dyn Fn(&GeneralTerm) -> Value| {
        Value(Kind::Record(
            each().map(|(name, term)| (name.clone().into(), value(term))).collected(),
        ))
    };
    let mut report = about("solve", recurrence);
    for group in each().collected::<Vec<_>>().chunk_by(|a, b| a.1.valid_from() == b.1.valid_from())
    {
        let formulas = group.iter().map(|(name, term)| {
            Sign::Equal.between([at(name, Expression::name(index)), term.formula.clone()])
        });
        report = report
            .say("For {}:", [from(index, group[0].1.valid_from())])
            .display(formulas.collected::<Vec<_>>());
    }
    report = solution.sequences.iter().fold(report, |report, named| defined(report, named, index));
    report = with_exceptions(report, &solution);
    let mut growths: Vec<(&Growth, Vec<Expression>)> = Vec::new();
    for (name, growth) in each().filter_map(|(name, term)| Some((name, term.growth.as_ref()?))) {
        let name = at(name, Expression::name(index));
        match growths.iter_mut().find(|(other, _)| *other == growth) {
            Some((_, names)) => names.push(name),
            None => growths.push((growth, vec![name])),
        }
    }
    for (growth, names) in growths {
        let whose = (names.len() < solution.variables().len()).then(|| names.into());
        report = growing(report, growth, whose, index);
    }
    let early = |term: &GeneralTerm| {
        let values = (term.start..)
            .zip(&term.early)
            .map(|(i, value)| (i.to_string().into(), value.clone().into()));
        Value(Kind::Record(values.collected()))
    };
    let named = solution.sequences.iter().map(|named| {
        let (name, polynomial) = (named.name.clone().into(), named.polynomial.clone().into());
        Value::record([
            ("name", name),
            ("recurrence", named.recurrence(index).into()),
            ("polynomial", polynomial),
        ])
    });
    let growth = |Growth { degree, rate, polynomial }: &Growth| {
        Value::record([
            ("degree", (*degree).into()),
            ("rate", decimal(rate).into()),
            ("polynomial", polynomial.clone().into()),
        ])
    };
    let report = report
        .field("formulas", by_variable(&|term| Formula::from(term).into()))
        .field("valid_from", number(solution.valid_from()))
        .field("earlier_terms", by_variable(&early))
        .field("sequences", named.collected::<Vec<_>>())
        .field("growth", by_variable(&|term| term.growth.as_ref().map(growth).into()));
    Ok(assuming(report, &solution.assumptions, index))
}

/// A term [in the initial values](Recurrence::evaluate), where [`reduce`](super::reduce) gives it in
/// the first shifts that the characteristic set leaves.
pub fn reduce_to_initial_values(system: &System, term: &Term, control: &Control) -> Result<Report> {
    let recurrence = Recurrence::from(system);
    let value = recurrence.evaluate(term, control)?.expression().expect("it is no decimal");
    let words = "At {} = 0, and in the initial values, the term equals";
    Ok(about("reduce", &recurrence)
        .say(words, [Expression::name(recurrence.index()).into()])
        .show("value", value))
}

fn about(kind: &'static str, recurrence: &Recurrence) -> Report {
    Report::new(kind)
        .over(recurrence.variables(), recurrence.field())
        .with_notation(Notation::Recurrence)
}

fn at(name: &str, index: Expression) -> Expression {
    Expression::Term { name: name.into(), index: index.into() }
}

fn number(number: i64) -> Value {
    Integer::from(number).into()
}

fn from(index: &str, first: i64) -> Value {
    Sign::AtLeast.between([Expression::name(index), Expression::number(first)])
}

fn defined(report: Report, named: &NamedSequence, index: &str) -> Report {
    let (number, last) = (|i: usize| Expression::number(i), named.order() - 1);
    let (term, name) = (|i| at(&named.name, i), Expression::name(index));
    let zeros = Sign::Equal.between([term(name.clone()), number(0)]);
    let range = Sign::AtMost.between([number(0), name.clone(), number(last - 1)]);
    let one = Sign::Equal.between([term(number(last)), number(1)]);
    report
        .say(
            "Here {} for {}, and {}. For all integers {},",
            [zeros, range, one, name.clone().into()],
        )
        .display(Sign::Equal.between([term(name), named.recurrence(index)]))
}

/// The terms that the formulas do not give, and those that they do not show to be zero.
fn with_exceptions(mut report: Report, solution: &Solution) -> Report {
    let (mut earlier, mut is_complete) = (Vec::new(), true);
    for (name, term) in solution.variables().iter().zip(solution.general_terms()) {
        is_complete &= term.start + term.early.len() as i64 >= term.valid_from();
        let values = (term.start..).map(|i| at(name, Expression::number(i))).zip(&term.early);
        earlier.push_all(
            values
                .filter(|(left, right)| left != *right)
                .map(|(l, r)| Sign::Equal.between([l, r.clone()])),
        );
        if let Some(from) = term.zero_from.filter(|from| *from > term.valid_from()) {
            report = report
                .say("The terms from {} on are zero.", [at(name, Expression::number(from)).into()]);
        }
    }
    match (earlier.is_empty(), is_complete) {
        (true, _) => report,
        (false, true) => report.say("Before that:", []).display(earlier),
        (false, false) => report.say("The first of the terms before that:", []).display(earlier),
    }
}

fn growing(report: Report, growth: &Growth, whose: Option<Value>, index: &str) -> Report {
    let subject = if whose.is_some() { "The exponents in {}" } else { "The exponents" };
    let mut values: Vec<Value> = whose.into_iter().collected();
    let (index, rate) = (Expression::name(index), Expression::Number(growth.rate.clone()));
    let power = (growth.degree > 0).then(|| index.clone().pow(Expression::number(growth.degree)));
    if growth.degree == 0 && !growth.is_exponential() {
        return report.say(format!("{subject} are bounded."), values);
    }
    if growth.is_exact() {
        let exponential = growth.is_exponential().then(|| rate.pow(index));
        values.push(Expression::product(power.into_iter().chain(exponential)).into());
        return report.say(format!("{subject} grow like {{}}."), values);
    }
    let mut names = report.names().iter().chain(report.field.constants());
    let is_taken = index == Expression::name("r") || names.any(|name| name == "r");
    let letter = Expression::name(if is_taken { "rho" } else { "r" });
    values.push(Expression::product(power.into_iter().chain([letter.clone().pow(index)])).into());
    values.push_all([
        letter.into(),
        decimal(&growth.rate).into(),
        growth.polynomial.clone().into(),
    ]);
    report.say(format!("{subject} grow like {{}}, where {{}}, about {{}}, is the largest modulus of a root of {{}}."), values)
}

fn decimal(number: &Rational) -> String {
    let scaled = (number * Integer::from(10).pow(PLACES)).round();
    let digits = format!("{:0>width$}", scaled.to_string(), width = PLACES + 1);
    let (whole, fraction) = digits.split_at(digits.len() - PLACES);
    format!("{whole}.{fraction}")
}

fn assuming(mut report: Report, assumptions: &Assumptions, index: &str) -> Report {
    let lists = [
        (&assumptions.positive, "positive", Sign::Above),
        (&assumptions.nonzero, "nonzero", Sign::Unequal),
    ];
    for (parts, word, sign) in lists {
        let (moving, fixed): (Vec<_>, Vec<_>) =
            parts.iter().partition(|(part, _)| part.mentions(index));
        if !fixed.is_empty() {
            let verb = if fixed.len() == 1 { "is" } else { "are" };
            let parts: Vec<_> = fixed.into_iter().map(|(part, _)| part.clone()).collected();
            report = report.say(format!("This assumes that {{}} {verb} {word}."), [parts.into()]);
        }
        for (part, first) in moving {
            let values = [sign.between([part.clone(), Expression::number(0)]), from(index, *first)];
            report = report.say("This assumes that {} for {}.", values);
        }
    }
    let list = |(parts, word, _): (&Vec<(Expression, i64)>, _, _)| {
        (word, parts.iter().map(|(part, _)| part.clone()).collected::<Vec<_>>().into())
    };
    report.field("assumes", Value::record(lists.map(list)))
}
