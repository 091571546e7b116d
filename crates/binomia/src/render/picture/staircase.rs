//! The pivots of a lattice, by row and degree.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::{Lattice, Term};

use super::{ACCENT, FAINT_INK, GREY_WASH, LINE, MARGIN, WASH};
use super::{begin, caption, cut_label, label, shortened, width_of};
use crate::Result;
use crate::render::output::Output;

const ROW: usize = 32;
const GAP: usize = 3;
const LONGEST_PIVOT: usize = 9;
/// A longer run of degrees in which no pivot changes is drawn as one column.
const LONGEST_RUN: usize = 4;

const CAPTION: [&str; 2] = [
    "Pivots: the least leading coefficient at each row and degree.",
    "Dark: a basis vector leads here. Grey: no vector leads here.",
];

pub(super) fn write(lattice: &Lattice, names: &[String], out: &mut Output<'_>) -> Result<()> {
    let leads = |row| lattice.basis_in_row(row).iter().filter_map(|vector| vector.leading_term());
    let pivot = |lead: &Term| lead.coefficient.to_string();
    let steps: Vec<Vec<(usize, String)>> = (0..lattice.rows())
        .map(|row| leads(row).map(|lead| (lead.degree, pivot(lead))).collected())
        .collected();
    let starts = column_starts(steps.iter().flatten().map(|&(degree, _)| degree).collected());
    let headings: Vec<String> = (starts.iter().enumerate())
        .map(|(column, start)| match starts.get(column + 1) {
            Some(&next) if next == start + 1 => start.to_string(),
            Some(next) => format!("{start}–{}", next - 1),
            None => format!("{start}…"),
        })
        .collected();
    let name = |row: usize| names.get(row).cloned().unwrap_or_else(|| format!("row {}", row + 1));

    let pivots = steps.iter().flatten().map(|(_, pivot)| shortened(pivot, LONGEST_PIVOT));
    let column = (width_of(headings.iter().cloned().chain(pivots)) + 14).max(44);
    let left = MARGIN + width_of((0..lattice.rows()).map(name).chain(["degree".into()])) + 10;
    let top = MARGIN + LINE + 4;
    let bottom = top + ROW * lattice.rows();
    let width = (left + column * starts.len()).max(MARGIN + width_of(CAPTION)) + MARGIN;
    begin(out, "The staircase of a lattice", width, bottom + 2 * LINE + MARGIN + 8);

    let middle = |index: usize| left + index * column + (column - GAP) / 2;
    label(out, left - 10, top - 8, &format!(r#"text-anchor="end" fill="{FAINT_INK}""#), "degree");
    for (index, heading) in headings.iter().enumerate() {
        let attributes = format!(r#"text-anchor="middle" fill="{FAINT_INK}""#);
        label(out, middle(index), top - 8, &attributes, heading);
    }
    for (row, steps) in steps.iter().enumerate() {
        let y = top + row * ROW;
        let bar = |out: &mut Output<'_>, from: usize, to: usize, fill: &str| {
            if from < to {
                let (x, width, height) =
                    (left + from * column, (to - from) * column - GAP, ROW - GAP);
                writeln!(
                    out,
                    r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="3" fill="{fill}"/>"#
                );
            }
        };
        let place = |step: usize| {
            steps
                .get(step)
                .map_or(starts.len(), |(degree, _)| starts.partition_point(|s| s < degree))
        };
        label(out, left - 10, y + 19, r#"text-anchor="end""#, &name(row));
        bar(out, 0, place(0), GREY_WASH);
        for (step, (_, pivot)) in steps.iter().enumerate() {
            let (from, to) = (place(step), place(step + 1));
            bar(out, from, from + 1, ACCENT);
            let short = shortened(pivot, LONGEST_PIVOT);
            let white = r#"text-anchor="middle" fill="white""#;
            cut_label(out, [middle(from), y + 19], white, &short, pivot);
            bar(out, from + 1, to, WASH);
            if from + 1 < to {
                let x = (middle(from + 1) + middle(to - 1)) / 2;
                cut_label(out, [x, y + 19], r#"text-anchor="middle""#, &short, pivot);
            }
        }
        out.pause()?;
    }
    caption(out, bottom + LINE + 4, &CAPTION);
    Ok(())
}

/// The first degree of each column. The last column stands for all higher degrees.
fn column_starts(mut corners: Vec<usize>) -> Vec<usize> {
    corners.arrange();
    corners.dedup();
    let mut starts = Vec::new();
    let mut next = 0;
    for corner in corners {
        starts.push_all(if corner - next > LONGEST_RUN { next..next + 1 } else { next..corner });
        starts.push(corner);
        next = corner + 1;
    }
    starts.push(next);
    starts
}
