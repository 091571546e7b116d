//! Reports as LaTeX.

use binomia_algebra::compact::Collected;
use binomia_lattice::Vector;

use super::inline::{Equations, inline};
use super::listing::Headings;
use super::output::Output;
use super::report::{Part, Report, Sentence};
use super::value::{Kind, Value};
use super::{Dialect, Printer, sequences, text};
use crate::names::greek_word;
use crate::{Component, Result};

const BEGIN: &str = "\\begin{gather*}\n";
const BREAK: &str = " \\\\\n";
const END: &str = "\n\\end{gather*}\n";

/// A page cannot break inside a display, and notebooks do not know `\allowdisplaybreaks`. So a long
/// list is set as several displays. This many built-up fractions fill half a page.
const EQUATIONS_IN_A_DISPLAY: usize = 10;
/// The least of the standard pages holds 38 lines.
const ROWS_IN_A_MATRIX: usize = 32;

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
            Part::Value { .. } | Part::Sigma => {}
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
        let list =
            |value: &Value| value.items().iter().map(formula).collected::<Vec<_>>().join(", ");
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
            Kind::Terms(terms) => {
                let mut lines = Lines::default();
                sequences::each_row(self.printer, terms, out, |out, line| lines.add(out, line))?;
                lines.finish(out);
                Ok(())
            }
            Kind::Matrix(vectors, rows) => self.matrix(out, vectors, *rows),
            _ => {
                let mut lines = Lines::default();
                for item in value.items() {
                    lines.add(out, &inline(self.printer, item))?;
                }
                lines.finish(out);
                Ok(())
            }
        }
    }

    fn component(&mut self, out: &mut Output<'_>, component: &Component) -> Result<()> {
        let mut lines = Lines::default();
        self.equations.each(component, out.control, |equation| lines.add(out, equation))?;
        lines.finish(out);
        Ok(())
    }

    /// The vectors are the columns, as in the paper. `pmatrix` would allow only ten.
    fn matrix(&self, out: &mut Output<'_>, vectors: &[Vector], rows: usize) -> Result<()> {
        let zero = [Vector::zero()];
        let columns = if vectors.is_empty() { &zero } else { vectors };
        for first in (0..rows.max(1)).step_by(ROWS_IN_A_MATRIX) {
            let end = rows.min(first + ROWS_IN_A_MATRIX);
            if rows > ROWS_IN_A_MATRIX {
                writeln!(out, "Rows {} to {end}:", first + 1);
            }
            writeln!(out, "{BEGIN}\\left(\\begin{{array}}{{{}}}", "c".repeat(columns.len()));
            out.separated(BREAK, first..end, |out, row| {
                out.separated(" & ", columns, |out, column| {
                    out.push(&self.printer.poly(&column.row(row)));
                    Ok(())
                })
            })?;
            write!(out, "\n\\end{{array}}\\right){END}");
        }
        Ok(())
    }
}

/// Displayed formulas, one a line.
#[derive(Default)]
struct Lines {
    written: usize,
}

impl Lines {
    fn add(&mut self, out: &mut Output<'_>, formula: &str) -> Result<()> {
        match self.written {
            0 => out.push(BEGIN),
            full if full.is_multiple_of(EQUATIONS_IN_A_DISPLAY) => write!(out, "{END}{BEGIN}"),
            _ => out.push(BREAK),
        }
        self.written += 1;
        out.push(formula);
        out.pause()
    }

    fn finish(self, out: &mut Output<'_>) {
        if self.written == 0 {
            write!(out, "{BEGIN}0 = 0");
        }
        out.push(END);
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
            '<' | '>' | '|' => escaped.extend(['$', character, '$']),
            other => match math_command(other) {
                Some(command) => escaped.extend(["$\\", command, "$"]),
                None => escaped.push(other),
            },
        }
    }
    escaped
}

/// The command for a character that LaTeX has only in formulas.
fn math_command(character: char) -> Option<&'static str> {
    let signs = [('≤', "leq"), ('≥', "geq"), ('≠', "neq"), ('≈', "approx"), ('∞', "infty")];
    let sign = signs.into_iter().find(|&(sign, _)| sign == character);
    sign.map(|(_, command)| command).or_else(|| greek_word(character))
}
