//! `decompose` and `variety`.

use binomia::{Component, ContainmentGraph, Decomposition, Document, Error, Format, Natural};
use binomia::{Obstruction, Report, Scope, System, Value, binomial_obstruction};

use crate::args::{Decompose, Sources};
use crate::failure::{Failure, Result};
use crate::input::{Content, Job};

/// For what must hold components in memory, or compare each two of them.
const MOST_AT_ONCE: usize = 10_000;

pub(super) fn decompose(job: &Job<'_>, arguments: &Decompose) -> Result<Report> {
    let Decompose { input, laurent, cells, count, skip, limit, explain } = arguments;
    let scope = match (laurent, cells) {
        (true, _) => Scope::Laurent,
        (_, true) => Scope::Cells,
        _ => Scope::Minimal,
    };
    let limit = if *count { Some(&Natural::ZERO) } else { limit.0.as_ref() };
    if is_picture(job) && (*count || !skip.is_zero()) {
        return Err(Failure::usage(
            "a picture takes neither --count nor --skip; --limit cuts it short",
        ));
    }
    let input = job.only(input)?;
    if let Content::Json(document) = &input.content
        && document.components().is_some_and(|components| components.len() != 1)
    {
        if *explain || document.complete_scope() != Some(scope) {
            return Err(Failure::usage(
                "the JSON is a decomposition that is cut short or was made with other options; \
                 `binomia show` prints it as it is",
            ));
        }
        return saved(job, document, skip, limit);
    }

    let system = job.system_of(&input)?;
    if is_picture(job) {
        let scope = if *laurent { Scope::Laurent } else { Scope::Cells };
        let all = system.decompose_with(scope, job.control)?;
        return drawn(job, Report::new("graph").about(&system), all.iter(), all.count(), limit);
    }
    let decomposition = system.decompose_with(scope, job.control)?;
    let mut report = Report::decomposition(&system, &decomposition, skip, limit);
    if limit.is_some_and(|limit| !limit.is_zero() && skip + limit < *decomposition.count()) {
        report = report.say("There are more: use --skip N, or --limit N or all.", []);
    }
    if *explain { explained(job, report, &system, &decomposition, limit) } else { Ok(report) }
}

pub(super) fn saved(
    job: &Job<'_>,
    document: &Document,
    skip: &Natural,
    limit: Option<&Natural>,
) -> Result<Report> {
    let report = Report::document(document, skip, limit, job.control)?;
    match document.components() {
        Some(all) if is_picture(job) => {
            drawn(job, report, all.iter().cloned(), &all.len().into(), limit)
        }
        _ => Ok(report),
    }
}

fn is_picture(job: &Job<'_>) -> bool {
    matches!(job.format, Format::Dot | Format::Svg)
}

fn drawn(
    job: &Job<'_>,
    report: Report,
    components: impl Iterator<Item = Component>,
    count: &Natural,
    limit: Option<&Natural>,
) -> Result<Report> {
    let taken = at_once(count, limit, "a picture")?;
    let graph = ContainmentGraph::new(components.take(taken), job.control)?;
    Ok(report.with_graph(graph, count.clone())?)
}

fn at_once(count: &Natural, limit: Option<&Natural>, purpose: &str) -> Result<usize> {
    let wanted = limit.map_or(count, |limit| limit.min(count));
    usize::try_from(wanted).ok().filter(|&wanted| wanted <= MOST_AT_ONCE).ok_or_else(|| {
        let message =
            format!("{wanted} components are past the limit of {MOST_AT_ONCE} for {purpose}");
        Error::limit(message).into()
    })
}

fn explained(
    job: &Job<'_>,
    mut report: Report,
    system: &System,
    minimal: &Decomposition,
    limit: Option<&Natural>,
) -> Result<Report> {
    let dropped = system.dropped_components(job.control)?;
    let taken = at_once(dropped.count(), limit, "--explain")?;
    report = report.say(
        "\nComponents of cells that were dropped: {}.\n\
         That leaves out cells in which a vanishing variable can plainly be freed.",
        [dropped.count().clone().into()],
    );
    let mut records = Vec::new();
    for component in dropped.iter().take(taken) {
        let inside = minimal.find_container(&component, job.control)?.map(|place| place + 1u8);
        report = report
            .say("\nInside component {}:", [inside.clone().into()])
            .display(component.clone());
        records.push(Value::record([("inside", inside.into()), ("component", component.into())]));
    }
    if *dropped.count() > taken.into() {
        report = report.say("\nOf those dropped, only {} are listed.", [taken.into()]);
    }
    Ok(report.field("dropped_count", dropped.count().clone()).field("dropped", records))
}

pub(super) fn variety(job: &Job<'_>, sources: &Sources) -> Result<Report> {
    if sources.0.is_empty() {
        sources.exactly::<1>()?;
    }
    let mut systems = Vec::new();
    for source in &sources.0 {
        systems.extend(job.systems_of(&job.read(source)?)?);
    }
    let systems = System::aligned(&systems)?;
    let mut components = Vec::new();
    for system in &systems {
        let decomposition = system.decompose(job.control)?;
        at_once(&(decomposition.count() + components.len()), None, "this test")?;
        components.extend(decomposition.iter());
    }
    let obstruction = binomial_obstruction(&components, &[], job.control)?;
    let report = Report::new("variety").about(&systems[0]).field("binomial", obstruction.is_none());
    let Some(obstruction) = obstruction else {
        let report = report.field("condition", None::<usize>).field("witness", None::<Value>);
        return Ok(report.say("Yes: the union is a binomial variety.", []).say_sigma());
    };
    let condition = usize::from(obstruction.condition());
    let report = report
        .say("No: the union is not a binomial variety. Condition {} fails.", [condition.into()])
        .field("condition", condition);
    Ok(obstructed(report, obstruction).say_sigma())
}

fn obstructed(report: Report, obstruction: Obstruction) -> Report {
    let shown =
        |report: Report, words: &[&str], given: Vec<Component>, missing: Option<Component>| {
            let pairs = words.iter().zip(given.iter().chain(&missing));
            let report =
                pairs.fold(report, |r, (&words, part)| r.say(words, []).display(part.clone()));
            let witness = [("components", given.into()), ("missing", missing.into())];
            report.field("witness", Value::record(witness))
        };
    let names = |zero: Vec<usize>| zero.into_iter().map(Value::variable).collect::<Vec<_>>();
    match obstruction {
        Obstruction::DifferentLattices { components, .. } => {
            let words = ["In one cell it has two components with different lattices:", "and"];
            shown(report, &words, components.into(), None)
        }
        Obstruction::MissingTranslate { components, missing, .. } => {
            let words = [
                "In one cell it has the components A:",
                "B:",
                "and C:",
                "but not A*B/C, which satisfies every binomial that they do:",
            ];
            shown(report, &words, components.into(), Some(missing))
        }
        Obstruction::MissingProjection { component, missing, .. } => {
            let words = [
                "It has the component",
                "and meets a smaller cell, but lacks the projection of that component to it:",
            ];
            shown(report, &words, vec![component], Some(missing))
        }
        Obstruction::MissingCell { cells, missing, .. } => {
            let (cells, missing) = (cells.map(names), names(missing));
            report
                .say(
                    "It meets the cells with the vanishing variables {{}} and {{}}, but not {{}}.",
                    [cells[0].clone().into(), cells[1].clone().into(), missing.clone().into()],
                )
                .field(
                    "witness",
                    Value::record([("cells", cells.to_vec().into()), ("missing", missing.into())]),
                )
        }
        _ => report,
    }
}
