//! `variety`.

use binomia_algebra::compact::{Collected, PushAll, SortedSet};

use super::decompose::at_once;
use super::verify::claim;
use crate::render::Value;
use crate::{Component, Control, Obstruction, Report, Result, System, binomial_obstruction};

/// Whether the union of the components of some systems is a
/// [binomial variety](binomial_obstruction). Names are matched.
pub fn variety(systems: &[System], control: &Control) -> Result<Report> {
    let systems = System::aligned(systems)?;
    let mut components = Vec::new();
    for system in &systems {
        let decomposition = system.decompose(control)?;
        at_once(&(decomposition.count() + components.len()), None, "this test")?;
        components.push_all(decomposition.iter());
    }
    let obstruction = binomial_obstruction(&components, &[], control)?;
    let report = systems.iter().take(1).fold(Report::new("variety"), Report::about);
    let report = systems.iter().fold(report, |report, system| report.solving(system, true));
    let report = report.field("binomial", obstruction.is_none());
    let Some(obstruction) = obstruction else {
        let report = report.field("condition", None::<usize>).field("witness", None::<Value>);
        return Ok(report.say("Yes: the union is a binomial variety.", []).say_sigma());
    };
    check(&components, &obstruction, control)?;
    let condition = usize::from(obstruction.condition());
    let report = report
        .say("No: the union is not a binomial variety. Condition {} fails.", [condition.into()])
        .field("condition", condition);
    Ok(obstructed(report, obstruction).say_sigma())
}

/// What is shown as present must lie in the union, and what is missing must not.
fn check(union: &[Component], obstruction: &Obstruction, control: &Control) -> Result<()> {
    let is_inside = |part: &Component| -> Result<bool> {
        for component in union {
            if component.contains(part, control)? {
                return Ok(true);
            }
        }
        Ok(false)
    };
    let (present, missing) = match obstruction {
        Obstruction::DifferentLattices { components: both @ [a, b] } => {
            let differ = a.character().lattice() != b.character().lattice();
            claim(differ && a.zero() == b.zero(), "two lattices in one cell");
            (both.as_slice(), None)
        }
        Obstruction::MissingTranslate { components, missing } => {
            let [a, b, c] = components.each_ref().map(|part| part.character().values());
            let d = missing.character().values();
            claim((0..d.len()).all(|i| &a[i] * &b[i] == &c[i] * &d[i]), "it is A*B/C");
            (components.as_slice(), Some(missing))
        }
        Obstruction::MissingProjection { component, missing } => {
            (std::slice::from_ref(component), Some(missing))
        }
        Obstruction::MissingCell { cells, missing } => {
            let both: SortedSet<_> = cells.iter().flatten().collected();
            claim(both.into_iter().eq(missing), "the cell is that of both");
            (&[][..], None)
        }
    };
    for part in present {
        claim(is_inside(part)?, "the union has the component");
    }
    claim(missing.map(is_inside).transpose()? != Some(true), "the union lacks the component");
    Ok(())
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
    let names = |zero: Vec<usize>| zero.into_iter().map(Value::variable).collected::<Vec<_>>();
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
    }
}
