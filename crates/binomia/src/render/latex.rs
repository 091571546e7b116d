//! Reports as LaTeX.

use binomia_lattice::Vector;

use super::inline::{Equations, inline};
use super::listing::Headings;
use super::output::Output;
use super::report::{Part, Report, Sentence};
use super::value::{Kind, Value};
use super::{Dialect, Printer, text};
use crate::{Component, Result};

const BEGIN: &str = "\\begin{gather*}\n";
const BREAK: &str = " \\\\\n";
const END: &str = "\n\\end{gather*}\n";

pub(super) fn write(report: &Report, out: &mut Output<'_>) -> Result<()> {
    let printer = report.printer(Dialect::Latex);
    let mut latex = Latex {
        printer: &printer,
        equations: Equations::new(&printer),
        headings: Headings::new(report, "$"),
    };
    for part in &report.parts {
        match part {
            Part::Sentence(sentence) => latex.sentence(out, sentence),
            Part::Headers(nonzero) => latex.sentence(out, &text::headers_in_words(report, nonzero)),
            Part::Value { displayed: true, value, .. } => latex.display(out, value)?,
            Part::Value { .. } => {}
        }
    }
    Ok(())
}

struct Latex<'a> {
    printer: &'a Printer,
    equations: Equations<'a>,
    headings: Headings,
}

impl Latex<'_> {
    fn sentence(&self, out: &mut Output<'_>, sentence: &Sentence) {
        let formula = |value: &Value| match &value.0 {
            Kind::Null | Kind::Bool(_) | Kind::Word(_) => escape(&inline(self.printer, value)),
            _ => format!("${}$", inline(self.printer, value)),
        };
        // One formula for each item lets a line break between them.
        let list = |value: &Value| value.items().iter().map(formula).collect::<Vec<_>>().join(", ");
        writeln!(out, "{}", sentence.fill(escape, list));
    }

    fn display(&mut self, out: &mut Output<'_>, value: &Value) -> Result<()> {
        match &value.0 {
            Kind::Component(component) => self.component(out, component),
            Kind::Listing(listing) => listing.numbered(out.control).try_for_each(|entry| {
                let (number, component) = entry?;
                let figures = self.headings.of(&component, out.control)?;
                writeln!(out, "\n\\textbf{{Component {number}}}: {figures}.");
                self.component(out, &component)
            }),
            Kind::Matrix(vectors, rows) => self.matrix(out, vectors, *rows),
            _ => {
                out.push(BEGIN);
                if value.items().is_empty() {
                    out.push("0 = 0");
                }
                out.separated(BREAK, value.items(), |out, item| {
                    out.push(&inline(self.printer, item));
                    Ok(())
                })?;
                out.push(END);
                Ok(())
            }
        }
    }

    fn component(&mut self, out: &mut Output<'_>, component: &Component) -> Result<()> {
        out.push(BEGIN);
        self.equations.write(out, component, BREAK, "0 = 0")?;
        out.push(END);
        Ok(())
    }

    /// The vectors are the columns, as in the paper. `pmatrix` would allow only ten.
    fn matrix(&self, out: &mut Output<'_>, vectors: &[Vector], rows: usize) -> Result<()> {
        let zero = [Vector::zero()];
        let columns = if vectors.is_empty() { &zero } else { vectors };
        writeln!(out, "{BEGIN}\\left(\\begin{{array}}{{{}}}", "c".repeat(columns.len()));
        out.separated(BREAK, 0..rows, |out, row| {
            out.separated(" & ", columns, |out, column| {
                out.push(&self.printer.poly(&column.row(row)));
                Ok(())
            })
        })?;
        write!(out, "\n\\end{{array}}\\right){END}");
        Ok(())
    }
}

fn escape(words: &str) -> String {
    let mut escaped = String::with_capacity(words.len());
    for character in words.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            '\\' => escaped.push_str("\\textbackslash{}"),
            '^' => escaped.push_str("\\textasciicircum{}"),
            '~' => escaped.push_str("\\textasciitilde{}"),
            '-' if escaped.ends_with('-') => escaped.push_str("{}-"),
            'σ' => escaped.push_str("$\\sigma$"),
            'Δ' => escaped.push_str("$\\Delta$"),
            'ρ' => escaped.push_str("$\\rho$"),
            other => escaped.push(other),
        }
    }
    escaped
}
