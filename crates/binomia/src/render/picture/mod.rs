//! Pictures of answers.

mod graph;
mod groups;
mod layout;
mod plot;
mod staircase;

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::Lattice;

pub(super) use graph::Graph;
pub(crate) use graph::Label;

use super::Report;
use super::output::Output;
use crate::{Result, Terms};

#[derive(Clone, Debug)]
pub(super) enum Picture {
    Staircase(Lattice),
    Graph(Graph),
    Plot(Arc<Terms>),
}

impl Picture {
    pub(super) fn write_svg(&self, report: &Report, out: &mut Output<'_>) -> Result<()> {
        match self {
            Self::Staircase(lattice) => staircase::write(lattice, report.names(), out),
            Self::Graph(graph) => graph.write_svg(report, out),
            Self::Plot(terms) => {
                plot::write(terms, report.field.shift_variable().unwrap_or("n"), out)
            }
        }?;
        out.push("</svg>\n");
        Ok(())
    }
}

/// The advance of a 13-pixel monospace font, rounded up. A fixed pitch lets us size boxes unseen.
const LETTER: usize = 8;
const LINE: usize = 18;
const MARGIN: usize = 16;

const INK: &str = "#1f2933";
const FAINT_INK: &str = "#616e7c";
const ACCENT: &str = "#1f5fa8";
const WASH: &str = "#e3eefa";
const GREY_WASH: &str = "#f3f4f6";

/// Opens a picture with a white ground, so that it can be read on a dark page too.
fn begin(out: &mut Output<'_>, title: &str, width: usize, height: usize) {
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13" fill="{INK}">"#
    );
    writeln!(out, r#"<title>{title}</title><rect width="100%" height="100%" fill="white"/>"#);
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn label(out: &mut Output<'_>, x: usize, y: usize, attributes: &str, text: &str) {
    cut_label(out, [x, y], attributes, text, text);
}

/// A label that shows `text`, and has the `whole` as its tooltip if that is different.
fn cut_label(out: &mut Output<'_>, [x, y]: [usize; 2], attributes: &str, text: &str, whole: &str) {
    let space = if attributes.is_empty() { "" } else { " " };
    let (tooltip, text) = (tooltip(text, whole), escaped(text));
    writeln!(out, r#"<text x="{x}" y="{y}"{space}{attributes}>{tooltip}{text}</text>"#);
}

fn tooltip(text: &str, whole: &str) -> String {
    if text == whole { String::new() } else { format!("<title>{}</title>", escaped(whole)) }
}

/// Writes the lines of a caption, the first with its baseline at `y`.
fn caption(out: &mut Output<'_>, y: usize, lines: &[impl AsRef<str>]) {
    let faint = format!(r#"fill="{FAINT_INK}""#);
    for (index, line) in lines.iter().map(AsRef::as_ref).enumerate() {
        cut_label(out, [MARGIN, y + index * LINE], &faint, &caption_line(line), line);
    }
}

/// As much of a line as fits under a plot.
fn caption_line(line: &str) -> String {
    shortened(line, 80)
}

/// The width of the longest line.
fn width_of<T: AsRef<str>>(lines: impl IntoIterator<Item = T>) -> usize {
    LETTER * lines.into_iter().map(|line| line.as_ref().chars().count()).max().unwrap_or(0)
}

/// Cuts the middle out of a text that has more than `most` characters.
fn shortened(text: &str, most: usize) -> String {
    let length = text.chars().count();
    if length <= most {
        return text.into();
    }
    let kept = (most - 1) / 2;
    text.chars().take(kept).chain(['…']).chain(text.chars().skip(length - kept)).collected()
}
