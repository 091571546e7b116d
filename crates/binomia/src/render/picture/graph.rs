//! Components and their containments, for Graphviz or as SVG.

use binomia_lattice::{Control, Natural};

use super::layout::{Frame, Layout};
use super::{ACCENT, FAINT_INK, GREY_WASH, LINE, MARGIN, WASH};
use super::{begin, caption, label, shortened, width_of};
use crate::render::inline::Equations;
use crate::render::output::Output;
use crate::render::{Dialect, Report};
use crate::{ContainmentGraph, Result};

const MOST_EQUATIONS: usize = 8;
const LONGEST_EQUATION: usize = 48;
const PADDING: usize = 10;

#[derive(Clone, Debug)]
pub(in crate::render) struct Graph {
    pub(in crate::render) graph: ContainmentGraph,
    /// How many components there are, drawn or not.
    pub(in crate::render) total: Natural,
}

struct Node {
    /// A heading, and then the equations.
    lines: Vec<String>,
    maximal: bool,
}

impl Graph {
    fn caption(&self) -> Vec<String> {
        let (drawn, total) = (self.graph.components().len(), &self.total);
        let lines: &[&str] = match (total.is_zero(), self.graph.edges().is_empty()) {
            (true, _) => &["No difference field that extends this σ holds such a solution."],
            (_, true) => &["None of these components contains another."],
            _ => &[
                "An arrow leads from a component to one that contains it.",
                "Blue components lie in no other.",
            ],
        };
        let cut = (*total > drawn.into()).then(|| format!("Only {drawn} of {total} are drawn."));
        lines.iter().map(|&line| line.into()).chain(cut).collect()
    }

    fn nodes(&self, report: &Report, control: &Control) -> Result<Vec<Node>> {
        let printer = report.printer(Dialect::Text);
        let mut equations = Equations::new(&printer);
        let mut nodes = Vec::new();
        for (index, component) in self.graph.components().iter().enumerate() {
            let (dimension, order) = (component.dimension(), component.order(control)?);
            let mut lines = vec![format!("dimension {dimension}, order {order}")];
            equations.each(component, control, |equation| {
                lines.push(equation.into());
                Ok(())
            })?;
            // Vanishing variables share a line, as in `y1 = y2 = 0`.
            let zero: Vec<String> = lines.drain(1..=component.zero().len()).collect();
            if !zero.is_empty() {
                let sides = zero.iter().map(|equation| equation.trim_end_matches('0'));
                lines.insert(1, sides.chain(["0"]).collect());
            }
            if lines.len() > MOST_EQUATIONS + 1 {
                let hidden = lines.drain(MOST_EQUATIONS..).count();
                lines.push(format!("and {hidden} more"));
            }
            lines.iter_mut().for_each(|line| *line = shortened(line, LONGEST_EQUATION));
            nodes.push(Node { lines, maximal: self.graph.is_maximal(index) });
        }
        Ok(nodes)
    }

    pub(in crate::render) fn write_dot(&self, report: &Report, out: &mut Output<'_>) -> Result<()> {
        out.push("digraph components {\n  rankdir=BT;\n");
        writeln!(out, "  label=\"{}\";", self.caption().join("\\n"));
        out.push("  node [shape=box, fontname=monospace];\n");
        for (index, node) in self.nodes(report, out.control)?.iter().enumerate() {
            let escaped = |line: &String| line.replace('\\', "\\\\").replace('"', "\\\"") + "\\l";
            let text: String = node.lines.iter().map(escaped).collect();
            let style = match node.maximal {
                true => format!(r#"style=filled, color="{ACCENT}", fillcolor="{WASH}""#),
                false => "style=dashed".into(),
            };
            writeln!(out, "  c{} [label=\"{text}\", {style}];", index + 1);
            out.pause()?;
        }
        for (outer, inner) in self.graph.edges() {
            writeln!(out, "  c{} -> c{};", inner + 1, outer + 1);
        }
        out.push("}\n");
        Ok(())
    }

    pub(super) fn write_svg(&self, report: &Report, out: &mut Output<'_>) -> Result<()> {
        let nodes = self.nodes(report, out.control)?;
        let size = |node: &Node| {
            (width_of(&node.lines) + 2 * PADDING, node.lines.len() * LINE + 2 * PADDING - 4)
        };
        let layout = Layout::new(&nodes.iter().map(size).collect::<Vec<_>>(), self.graph.edges());
        let words = &self.caption();
        let width = layout.width.max(width_of(words));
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
        for route in &layout.routes {
            arrow(out, &route.iter().map(|&frame| layout.frames[frame]).collect::<Vec<_>>());
            out.pause()?;
        }
        for (node, &Frame { x, y, width, height }) in nodes.iter().zip(&layout.frames) {
            let paint = match node.maximal {
                true => format!(r#"fill="{WASH}" stroke="{ACCENT}" stroke-width="1.5""#),
                false => {
                    format!(r#"fill="{GREY_WASH}" stroke="{FAINT_INK}" stroke-dasharray="4 3""#)
                }
            };
            writeln!(
                out,
                r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="6" {paint}/>"#
            );
            for (index, line) in node.lines.iter().enumerate() {
                let weight = if index == 0 { r#"font-weight="bold""# } else { "" };
                label(out, x + PADDING, y + PADDING + 11 + index * LINE, weight, line);
            }
            out.pause()?;
        }
        out.push("</g>\n");
        Ok(())
    }
}

/// Draws an edge up through some frames.
fn arrow(out: &mut Output<'_>, route: &[Frame]) {
    const HEAD: usize = 8;
    let centre = |frame: &Frame| frame.x + frame.width / 2;
    write!(out, r#"<path d="M{} {}"#, centre(&route[0]), route[0].y);
    for (step, pair) in route.windows(2).enumerate() {
        let (from, to) = (&pair[0], &pair[1]);
        let last = step + 2 == route.len();
        // Arrows land apart, each towards the side that it comes from.
        let pull = (centre(from).abs_diff(centre(to)) / 6).min(to.width * 2 / 5);
        let x = if centre(from) < centre(to) { centre(to) - pull } else { centre(to) + pull };
        let y = to.y + to.height + if last { HEAD } else { 0 };
        let half = (from.y + y) / 2;
        write!(out, "C{} {half} {x} {half} {x} {y}", centre(from));
        write!(out, "V{}", if last { y - 1 } else { to.y });
    }
    writeln!(out, r##"" fill="none" stroke="{FAINT_INK}" marker-end="url(#binomia-arrow)"/>"##);
}
