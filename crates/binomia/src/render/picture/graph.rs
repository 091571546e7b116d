//! Components and their containments, for Graphviz or as SVG.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Natural};

use super::groups::{Group, groups};
use super::layout::{Frame, Layout};
use super::{ACCENT, FAINT_INK, GREY_WASH, LINE, MARGIN, WASH};
use super::{begin, caption, caption_line, escaped, label, shortened, width_of};
use crate::render::Report;
use crate::render::output::Output;
use crate::{ContainmentGraph, Result};

const MOST_LINES: usize = 11;
const LONGEST_LINE: usize = 48;
const PADDING: usize = 10;

/// What the text calls a component.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub(crate) is_dropped: bool,
    pub(crate) number: Natural,
}

impl Label {
    /// The labels of the components after the first `skip`.
    pub(crate) fn counting(is_dropped: bool, skip: &Natural) -> impl Iterator<Item = Self> + use<> {
        let numbers = std::iter::successors(Some(skip + 1_u8), |number| Some(number + 1_u8));
        numbers.map(move |number| Self { is_dropped, number })
    }
}

#[derive(Clone, Debug)]
pub(in crate::render) struct Graph {
    pub(in crate::render) graph: ContainmentGraph,
    pub(in crate::render) labels: Vec<Label>,
    /// How many components there are, drawn or not.
    pub(in crate::render) total: Natural,
}

/// A group as it is drawn.
struct Node {
    lines: Vec<String>,
    /// The whole text, if the lines leave something out.
    tooltip: Option<String>,
    is_kept: bool,
}

impl Graph {
    fn caption(&self, groups: &[Group]) -> Vec<String> {
        let (drawn, total) = (self.labels.len(), &self.total);
        let mut lines: Vec<&str> = match (total.is_zero(), self.graph.edges().is_empty()) {
            (true, _) => vec!["No difference field that extends this σ holds such a solution."],
            (_, true) if drawn == 1 => vec![],
            (_, true) => vec!["None of these components contains another."],
            _ => vec![
                "An arrow leads from a component to one that contains it.",
                "Blue components lie in no other.",
            ],
        };
        if groups.len() < drawn {
            lines.push("Components that differ only in roots of unity share a box.");
        }
        let cut = (*total > drawn.into()).then(|| format!("Only {drawn} of {total} are drawn."));
        lines.into_iter().map(str::to_owned).chain(cut).collected()
    }

    fn node(&self, group: &Group) -> Node {
        let mut lines: Vec<_> =
            group.lines.iter().map(|it| shortened(it, LONGEST_LINE)).collected();
        if lines.len() > MOST_LINES {
            // The last line may say what a letter stands for.
            let hidden = MOST_LINES - 2..lines.len() - 1;
            lines.splice(hidden.clone(), [format!("… {} more …", hidden.len())]);
        }
        let whole = || [&group.lines[..], &group.details[..]].concat().join("\n");
        let tooltip = (lines != group.lines || !group.details.is_empty()).then(whole);
        let first = group.members[0];
        let is_kept = self.graph.is_maximal(first) && !self.labels[first].is_dropped;
        Node { lines, tooltip, is_kept }
    }

    fn nodes(&self, report: &Report, control: &Control) -> Result<(Vec<Group>, Vec<Node>)> {
        let groups = groups(self, report, control)?;
        let nodes = groups.iter().map(|group| self.node(group)).collected();
        Ok((groups, nodes))
    }

    pub(in crate::render) fn write_dot(&self, report: &Report, out: &mut Output<'_>) -> Result<()> {
        let (groups, nodes) = self.nodes(report, out.control)?;
        let quoted = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"");
        let name = |group: usize| groups[group].members[0] + 1;
        out.push("digraph components {\n  rankdir=BT;\n");
        writeln!(out, "  label=\"{}\";", self.caption(&groups).join("\\n"));
        out.push("  node [shape=box, fontname=monospace];\n");
        for (index, node) in nodes.iter().enumerate() {
            let text: String = node.lines.iter().map(|line| quoted(line) + "\\l").collected();
            write!(out, "  c{} [label=\"{text}\", ", name(index));
            if let Some(tooltip) = &node.tooltip {
                write!(out, "tooltip=\"{}\", ", quoted(tooltip).replace('\n', "\\n"));
            }
            match node.is_kept {
                true => writeln!(out, r#"style=filled, color="{ACCENT}", fillcolor="{WASH}"];"#),
                false => out.push("style=dashed];\n"),
            }
            out.pause()?;
        }
        for (upper, lower) in edges(&groups) {
            writeln!(out, "  c{} -> c{};", name(lower), name(upper));
        }
        out.push("}\n");
        Ok(())
    }

    pub(super) fn write_svg(&self, report: &Report, out: &mut Output<'_>) -> Result<()> {
        let (groups, nodes) = self.nodes(report, out.control)?;
        let size = |node: &Node| {
            (width_of(&node.lines) + 2 * PADDING, node.lines.len() * LINE + 2 * PADDING - 4)
        };
        let layout = Layout::new(&nodes.iter().map(size).collected::<Vec<_>>(), &edges(&groups));
        let words = &self.caption(&groups);
        let width = layout.width.max(width_of(words.iter().map(String::as_str).map(caption_line)));
        let bottom = MARGIN + layout.height + words.len() * LINE + 6;
        begin(out, "Components and their containments", width + 2 * MARGIN, bottom + MARGIN);
        writeln!(
            out,
            r#"<defs><marker id="binomia-arrow" viewBox="0 0 8 8" refX="1" refY="4" markerWidth="8" markerHeight="8" orient="auto"><path d="M0 0L8 4L0 8z" fill="{FAINT_INK}"/></marker></defs>"#
        );
        caption(out, MARGIN + layout.height + LINE + 6, words);
        writeln!(
            out,
            r#"<g transform="translate({} {MARGIN})">"#,
            MARGIN + (width - layout.width) / 2
        );
        writeln!(out, r#"<g fill="none" stroke="{FAINT_INK}">"#);
        for (from, above) in layout.frames.iter().zip(&layout.above) {
            above.iter().for_each(|&to| arrow(out, from, &layout.frames[to]));
            out.pause()?;
        }
        out.push("</g>\n");
        for (node, frame) in nodes.iter().zip(&layout.frames) {
            draw(out, node, frame);
            out.pause()?;
        }
        out.push("</g>\n");
        Ok(())
    }
}

fn edges(groups: &[Group]) -> Vec<(usize, usize)> {
    let numbered = groups.iter().enumerate();
    numbered.flat_map(|(lower, it)| it.above.iter().map(move |&upper| (upper, lower))).collected()
}

fn draw(out: &mut Output<'_>, node: &Node, &Frame { x, y, width, height }: &Frame) {
    out.push("<g>");
    if let Some(tooltip) = &node.tooltip {
        write!(out, "<title>{}</title>", escaped(tooltip));
    }
    write!(out, "\n<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"6\" ");
    match node.is_kept {
        true => writeln!(out, r#"fill="{WASH}" stroke="{ACCENT}" stroke-width="1.5"/>"#),
        false => {
            writeln!(out, r#"fill="{GREY_WASH}" stroke="{FAINT_INK}" stroke-dasharray="4 3"/>"#)
        }
    }
    let faint = format!(r#"fill="{FAINT_INK}""#);
    let styles = [r#"font-weight="bold""#, &faint].into_iter().chain(std::iter::repeat(""));
    for (index, (line, style)) in node.lines.iter().zip(styles).enumerate() {
        label(out, x + PADDING, y + PADDING + 11 + index * LINE, style, line);
    }
    out.push("</g>\n");
}

/// Draws an edge up to a box, or to a lane and through it.
fn arrow(out: &mut Output<'_>, from: &Frame, to: &Frame) {
    const HEAD: usize = 8;
    let (start, is_lane) = (from.centre(), to.width == 0);
    // Arrows land apart, each towards the side that it comes from.
    let pull = (start.abs_diff(to.centre()) / 6).min(to.width * 2 / 5);
    let x = if start < to.centre() { to.centre() - pull } else { to.centre() + pull };
    let y = to.y + to.height + if is_lane { 0 } else { HEAD };
    let half = (from.y + y) / 2;
    write!(out, r#"<path d="M{start} {}C{start} {half} {x} {half} {x} {y}"#, from.y);
    match is_lane {
        true => writeln!(out, r#"V{}"/>"#, to.y),
        false => writeln!(out, r##"V{}" marker-end="url(#binomia-arrow)"/>"##, y - 1),
    }
}
