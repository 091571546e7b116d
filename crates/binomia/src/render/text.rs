//! Reports as plain text.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::{Natural, Vector};

use super::inline::{Equations, inline};
use super::listing::Headings;
use super::output::Output;
use super::report::{Part, Report, Sentence};
use super::value::{Kind, Value};
use super::{Dialect, Printer, sequences, sigma};
use crate::{Component, Result};

pub(super) fn write(report: &Report, out: &mut Output<'_>) -> Result<()> {
    let printer = report.printer(Dialect::Text);
    let mut text = Text {
        report,
        printer: &printer,
        equations: Equations::new(&printer),
        indent: if report.readable { "" } else { "  " },
        headings: Headings::new(report, ""),
    };
    for part in &report.parts {
        match part {
            Part::Sentence(sentence) if report.readable => {
                text.comment(out, &plain(sentence, &printer));
            }
            Part::Sentence(sentence) => writeln!(out, "{}", plain(sentence, &printer)),
            Part::Headers(nonzero) => text.headers(out, nonzero),
            Part::Value { displayed: true, value, .. } => text.display(out, value)?,
            Part::Value { .. } | Part::Sigma => {}
        }
    }
    Ok(())
}

struct Text<'a> {
    report: &'a Report,
    printer: &'a Printer,
    equations: Equations<'a>,
    indent: &'static str,
    headings: Headings,
}

impl Text<'_> {
    fn display(&mut self, out: &mut Output<'_>, value: &Value) -> Result<()> {
        let indent = self.indent;
        match &value.0 {
            Kind::List(items) if items.is_empty() => writeln!(out, "{indent}0 = 0"),
            Kind::List(items) => items.iter().try_for_each(|item| self.display(out, item))?,
            Kind::Matrix(vectors, rows) => {
                let zero = [Vector::zero()];
                for vector in if vectors.is_empty() { &zero } else { vectors.as_slice() } {
                    writeln!(out, "{indent}{}", self.printer.vector(vector, *rows));
                    out.pause()?;
                }
            }
            Kind::Component(component) => self.component(out, None, component)?,
            Kind::Listing(listing) => {
                for entry in listing.numbered(out.control) {
                    let (number, component) = entry?;
                    self.component(out, Some(&number), &component)?;
                }
            }
            Kind::Statement(statement) => {
                let lines = sequences::lines(self.printer, statement);
                lines.iter().for_each(|line| writeln!(out, "{indent}{line}"));
            }
            Kind::Terms(terms) => sequences::each_row(self.printer, terms, out, |out, line| {
                writeln!(out, "{line}");
                out.pause()
            })?,
            _ => writeln!(out, "{indent}{}", inline(self.printer, value)),
        }
        out.pause()
    }

    fn component(
        &mut self,
        out: &mut Output<'_>,
        number: Option<&Natural>,
        component: &Component,
    ) -> Result<()> {
        if let Some(number) = number {
            let (bold, normal) = self.codes("\x1b[1m");
            let figures = self.headings.of(component, out.control)?;
            write!(out, "\n{bold}Component {number}{normal}: {figures}\n");
        }
        let indented = number.is_some() || !self.indent.is_empty();
        let separator = if indented { "\n  " } else { "\n" };
        out.push(&separator[1..]);
        self.equations.write(out, component, separator, "0 = 0")?;
        out.push("\n");
        Ok(())
    }

    /// The header lines of a system, each with its meaning.
    fn headers(&self, out: &mut Output<'_>, nonzero: &[usize]) {
        let (names, field) = (self.report.names(), &self.report.field);
        let nonzero: Vec<_> = nonzero.iter().map(|&index| names[index].as_str()).collected();
        let t = field.shift_variable().unwrap_or_default();
        let (shift, what_it_does) = match self.printer.shifted_variable() {
            Some(image) => (format!("{t} -> {image}"), "what σ does to it"),
            None => (t.into(), "σ adds 1 to it"),
        };
        let unity =
            if self.report.states_unity { field.unity().to_string() } else { String::new() };
        let lines = [
            ("variables", names.join(", "), if names.len() > 1 { "lowest first" } else { "" }),
            ("nonzero", nonzero.join(", "), ""),
            (
                "constants",
                field.constants().join(", "),
                "transcendental; σ fixes them and their roots",
            ),
            ("sequences", field.sequences().join(", "), "all shifts are independent"),
            ("shift", shift, what_it_does),
            ("unity", unity, &format!("σ {}", sigma::on_numbers(field))),
        ];
        for (header, value, meaning) in lines.iter().filter(|(_, value, _)| !value.is_empty()) {
            write!(out, "{header}: {value}");
            if meaning.is_empty() {
                out.push("\n");
            } else {
                out.push("  ");
                self.comment(out, meaning);
            }
        }
    }

    fn comment(&self, out: &mut Output<'_>, words: &str) {
        let (dim, normal) = self.codes("\x1b[2m");
        words.lines().for_each(|line| writeln!(out, "{dim}# {line}{normal}"));
    }

    fn codes(&self, start: &'static str) -> (&'static str, &'static str) {
        if self.report.color { (start, "\x1b[0m") } else { ("", "") }
    }
}

pub(super) fn plain(sentence: &Sentence, printer: &Printer) -> String {
    sentence.fill(str::to_owned, |value| inline(printer, value))
}

/// The sentences of a part as the lines of a comment, for programs that may read only ASCII.
pub(super) fn comment_lines(report: &Report, part: &Part, printer: &Printer) -> Vec<String> {
    let words = match part {
        Part::Sentence(sentence) => plain(sentence, printer),
        Part::Headers(nonzero) => plain(&headers_in_words(report, nonzero), printer),
        Part::Value { .. } | Part::Sigma => return Vec::new(),
    };
    let words = words.replace('σ', "sigma").replace('Δ', "Delta").replace('ρ', "rho");
    let words = words.replace('≥', ">=").replace('≠', "!=").replace('≤', "<=");
    words.lines().filter(|line| !line.is_empty()).map(str::to_owned).collected()
}

/// What the header lines say, for the formats that have none.
pub(super) fn headers_in_words(report: &Report, nonzero: &[usize]) -> Sentence {
    let count = report.names().len();
    let mut words = String::from("The variables, lowest first: {}");
    let mut values = vec![Value::variables(0..count)];
    if count == 0 {
        (words, values) = ("There are no variables".into(), Vec::new());
    } else if nonzero.len() == count {
        words.push_str(", all nonzero");
    } else if !nonzero.is_empty() {
        words.push_str(", with {} nonzero");
        values.push(Value::variables(nonzero.iter().copied()));
    }
    words.push('.');
    if let Some(more) = sigma::sentence(&report.field, &report.field, report.states_unity) {
        words = format!("{words}\n{}", more.0);
        values.push_all(more.1);
    }
    Sentence(words, values)
}
