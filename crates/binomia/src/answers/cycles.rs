//! `cycles`.

use binomia_algebra::compact::Collected;

use crate::expression::Expression;
use crate::render::{Kind, Line, Sign, Value};
use crate::{
    Constant, Control, Cycle, Error, Natural, Notation, Periodic, Recurrence, Report, Result,
};

/// The report holds the values of the cycles that it lists, in about 200 bytes each.
const MAX_VALUES: usize = 1_000_000;
/// A chain in JSON may have an exponent for each two terms, in 5 bytes.
const MAX_EXPONENTS: usize = 20_000_000;

/// The count of some [periodic solutions](Recurrence::cycles), and at most `limit` of them after the
/// first `skip`. Fewer are listed if they are long, unless there is no limit.
pub fn cycles(
    recurrence: &Recurrence,
    which: Periodic,
    skip: &Natural,
    limit: Option<&Natural>,
    control: &Control,
) -> Result<Report> {
    let cycles = recurrence.cycles(which, control)?;
    let count = cycles.count();
    let left = count - skip.min(count);
    let terms = (which.length * recurrence.variables().len()).max(1);
    let room = (MAX_VALUES / terms).min(MAX_EXPONENTS / terms / terms).max(1);
    if limit.is_none() && left > room.into() {
        return Err(Error::limit(format!(
            "{left} cycles are past the limit of {room} at once for this length; use --skip and --limit"
        )));
    }
    let wanted = usize::try_from(limit.map_or(&left, |limit| limit.min(&left)))
        .map_or(room, |n| n.min(room));
    let listed: Vec<Cycle> = match wanted {
        0 => Vec::new(),
        _ => cycles.iter_from(skip, control)?.take(wanted).collected::<Result<_>>()?,
    };

    let start = Sign::Equal.between([Expression::name(recurrence.index()), Expression::number(0)]);
    let mut report = Report::new("cycles")
        .over(recurrence.variables(), recurrence.field())
        .with_notation(Notation::Recurrence)
        .say(summary(which, count), []);
    if cycles.has_aperiodic_coefficient() {
        report = report.say(
            "Where a coefficient is not periodic, both sides of its equation must be zero.",
            [],
        );
    }
    let mut records = Vec::new();
    if !listed.is_empty() {
        let mut lines = Vec::new();
        for cycle in &listed {
            let values = written(cycle, recurrence);
            records.push(record(cycle, &values, recurrence, control)?);
            lines.push(Line::Cycle(values));
        }
        report = report.say("The values that repeat, from {} on:", [start]).display(lines);
    }
    if listed.iter().any(|cycle| cycle.dimension() > 0) {
        let limits = if which.laurent {
            ""
        } else {
            " A component also has the solutions that are limits of these."
        };
        report = report.say(format!("The free values are any nonzero numbers.{limits}"), []);
    }
    if cycles.are_autonomous()
        && listed.iter().any(|cycle| cycle.period() > 1 && cycle.dimension() == 0)
    {
        report = report.say("A cycle is counted once for each term that it can start with.", []);
    }
    if !listed.is_empty() && *count > listed.len().into() {
        let places = [(skip + 1_u8).into(), (skip + listed.len()).into()];
        report = report
            .say("Only numbers {} to {} are listed: use --skip N, or --limit N or all.", places);
    }
    let parameters = recurrence.field().constants();
    report = super::generic(report, parameters.iter().map(String::as_str));
    if !parameters.is_empty() {
        report = report
            .say("Special values can have other cycles: see `binomia period`, and --set.", []);
    }
    Ok(report
        .field("length", which.length)
        .field("scope", if which.laurent { "laurent" } else { "minimal" })
        .field("least", which.least)
        .field("count", count.clone())
        .field("minimal", true)
        .field("truncated", *count > listed.len().into())
        .field("skip", skip.clone())
        .field("components", records)
        .assuming(cycles.assumed_nonzero().iter().cloned()))
}

fn summary(Periodic { length, laurent, least }: Periodic, count: &Natural) -> String {
    let zeros = if laurent { " without a zero" } else { "" };
    let period = match (length, least) {
        (1, _) => "that are constant".into(),
        (_, true) => format!("whose least period is {length}"),
        (_, false) => format!("whose period divides {length}"),
    };
    match (count.is_zero(), count.is_one()) {
        (true, _) => format!("There are no solutions{zeros} {period}."),
        (_, true) => format!("The solutions{zeros} {period} have 1 component."),
        _ => format!("The solutions{zeros} {period} have {count} components."),
    }
}

fn written(cycle: &Cycle, recurrence: &Recurrence) -> Vec<Vec<Expression>> {
    let value =
        |value: Option<&Constant>| value.map_or(Expression::number(0), Constant::expression);
    (0..recurrence.variables().len())
        .map(|variable| cycle.values(variable).map(value).collected())
        .collected()
}

fn record(
    cycle: &Cycle,
    values: &[Vec<Expression>],
    recurrence: &Recurrence,
    control: &Control,
) -> Result<Value> {
    let names = recurrence.variables();
    let zero: Vec<_> =
        cycle.zeros().map(|(variable, index)| format!("{}({index})", names[variable])).collected();
    let values =
        names.iter().zip(values).map(|(name, own)| (name.clone().into(), own.clone().into()));
    Ok(Value::record([
        ("zero", zero.into()),
        ("dimension", cycle.dimension().into()),
        ("period", cycle.period().into()),
        ("values", Value(Kind::Record(values.collected()))),
        ("chain", cycle.chain(control)?.into()),
    ]))
}
