//! Equality and containment of ideals, of sets of solutions, and of lattices.

use binomia::lattice::Lattice;
use binomia::{Constant, Decomposition, LaurentIdeal, Report, System, Value};

use crate::args::Sources;
use crate::failure::Result;
use crate::input::Job;

pub(super) fn ideals(job: &Job<'_>, sources: &Sources) -> Result<Report> {
    let systems = two_systems(job, sources)?;
    let first = LaurentIdeal::from_system(&systems[0], job.control)?;
    let second = LaurentIdeal::from_system(&systems[1], job.control)?;
    let outsider = |inner: &LaurentIdeal, outer: &LaurentIdeal| match inner.chain(job.control)? {
        Some(chain) => first_outside(chain, |link| Ok(outer.contains(link, job.control)?)),
        None => Ok((!outer.is_unit()).then(|| Constant::one().into())),
    };
    let report = Report::new("compare").about(&systems[0]);
    let outsiders = [outsider(&first, &second)?, outsider(&second, &first)?];
    Ok(compared(report, "Laurent ideal", outsiders).say_sigma())
}

pub(super) fn solutions(job: &Job<'_>, sources: &Sources) -> Result<Report> {
    let systems = two_systems(job, sources)?;
    let (first, second) = (systems[0].decompose(job.control)?, systems[1].decompose(job.control)?);
    let outsider = |inner: &Decomposition, outer: &Decomposition| {
        first_outside(inner, |part| Ok(outer.find_container(part, job.control)?.is_some()))
    };
    let report = Report::new("compare").about(&systems[0]);
    let outsiders = [outsider(&first, &second)?, outsider(&second, &first)?];
    Ok(compared(report, "variety", outsiders).say_sigma())
}

pub(super) fn lattices(job: &Job<'_>, first: &Lattice, second: &Lattice) -> Result<Report> {
    let outsider = |inner: &Lattice, outer: &Lattice| -> Result<_> {
        if !inner.is_sublattice_of(outer, job.control)? {
            for vector in inner.basis() {
                if !outer.contains(vector, job.control)? {
                    return Ok(Some(Value::vector(vector.clone(), inner.rows())));
                }
            }
        }
        Ok(None)
    };
    let outsiders = [outsider(first, second)?, outsider(second, first)?];
    Ok(compared(Report::new("compare"), "lattice", outsiders))
}

fn two_systems(job: &Job<'_>, sources: &Sources) -> Result<Vec<System>> {
    let [first, second] = sources.exactly()?;
    Ok(System::aligned(&[job.system_of(&job.read(first)?)?, job.system_of(&job.read(second)?)?])?)
}

fn first_outside<T: Into<Value>>(
    items: impl IntoIterator<Item = T>,
    is_inside: impl Fn(&T) -> Result<bool>,
) -> Result<Option<Value>> {
    for item in items {
        if !is_inside(&item)? {
            return Ok(Some(item.into()));
        }
    }
    Ok(None)
}

/// The verdict, from something that only the first holds and something that only the second does.
fn compared(report: Report, noun: &str, [first, second]: [Option<Value>; 2]) -> Report {
    let verdict = match (&first, &second) {
        (None, None) => format!("Equal: the two give the same {noun}."),
        (None, Some(_)) => format!("Not equal: the first {noun} lies properly inside the second."),
        (Some(_), None) => format!("Not equal: the second {noun} lies properly inside the first."),
        (Some(_), Some(_)) => format!("Not equal: neither {noun} lies inside the other."),
    };
    let mut report = report
        .say(verdict, [])
        .field("equal", first.is_none() && second.is_none())
        .field("first_in_second", first.is_none())
        .field("second_in_first", second.is_none());
    for (words, key, outsider) in [
        ("Only the first holds", "only_in_first", first),
        ("Only the second holds", "only_in_second", second),
    ] {
        report = match outsider {
            Some(outsider) => report.say(words, []).show(key, outsider),
            None => report.field(key, None::<Value>),
        };
    }
    report
}
