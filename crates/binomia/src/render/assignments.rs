//! Reports as assignments in Maple or Mathematica, one for each field.

use binomia_algebra::compact::Collected;
use binomia_lattice::Vector;

use super::inline::{Equations, inline};
use super::listing::Headings;
use super::output::Output;
use super::report::{Part, Report};
use super::value::{Kind, Value};
use super::{Dialect, Printer, sequences, text};
use crate::{Component, Equation, Result};

/// What goes before and after something.
type Fence = [&'static str; 2];

pub(super) struct Language {
    dialect: Dialect,
    comment: Fence,
    assignment: Fence,
    list: Fence,
    record: Fence,
    member: &'static str,
    /// Around an equation in a record. Maple cannot read `key = y = 1`.
    nested_equation: Fence,
    no_and_yes: [&'static str; 2],
    null: &'static str,
}

pub(super) const MAPLE: Language = Language {
    dialect: Dialect::Maple,
    comment: ["# ", ""],
    assignment: [" := ", ";"],
    list: ["[", "]"],
    record: ["table([", "])"],
    member: " = ",
    nested_equation: ["(", ")"],
    no_and_yes: ["false", "true"],
    null: "FAIL",
};

pub(super) const MATHEMATICA: Language = Language {
    dialect: Dialect::Mathematica,
    comment: ["(* ", " *)"],
    assignment: [" = ", ";"],
    list: ["{", "}"],
    record: ["<|", "|>"],
    member: " -> ",
    nested_equation: ["", ""],
    no_and_yes: ["False", "True"],
    null: "None",
};

pub(super) fn write(report: &Report, language: &Language, out: &mut Output<'_>) -> Result<()> {
    let (printer, words) = (report.printer(language.dialect), report.printer(Dialect::Text));
    let mut writer = Writer {
        language,
        printer: &printer,
        equations: Equations::new(&printer),
        headings: Headings::new(report, ""),
    };
    for part in &report.parts {
        for line in text::comment_lines(report, part, &words) {
            writer.comment(out, &line);
        }
        match part {
            Part::Value { key: Some(key), value, .. } => {
                write!(out, "{}{}", identifier(key), language.assignment[0]);
                if *key == "chain" && value.items().is_empty() && is_about_unit_ideal(report) {
                    // An empty list of equations would be the zero ideal.
                    writer.value(out, &vec![Equation::monomial(Vector::zero())?].into())?;
                } else {
                    writer.value(out, value)?;
                }
                writeln!(out, "{}", language.assignment[1]);
            }
            // The sentences around them would make no sense without them.
            Part::Value { key: None, value, .. } => {
                for equation in value.items().iter().filter(|item| is_equation(item)) {
                    writer.comment(out, &format!("  {}", inline(&printer, equation)));
                    out.pause()?;
                }
            }
            Part::Sentence(_) | Part::Headers(_) | Part::Sigma => {}
        }
    }
    Ok(())
}

fn is_equation(value: &Value) -> bool {
    matches!(value.0, Kind::Binomial(_) | Kind::Equation(_) | Kind::Statement(_) | Kind::Line(_))
}

fn is_about_unit_ideal(report: &Report) -> bool {
    report.parts.iter().any(|part| {
        matches!(
            part,
            Part::Value { key: Some("unit"), value: Value(Kind::Bool(true)), .. }
                | Part::Value { key: Some("proper"), value: Value(Kind::Bool(false)), .. }
        )
    })
}

/// `well_mixed` gives `binomiaWellMixed`. Bare keys such as `member` are protected names.
fn identifier(key: &str) -> String {
    let capitalized = key.split('_').flat_map(|word| {
        word.char_indices().map(|(at, c)| if at == 0 { c.to_ascii_uppercase() } else { c })
    });
    "binomia".chars().chain(capitalized).collected()
}

struct Writer<'a> {
    language: &'a Language,
    printer: &'a Printer,
    equations: Equations<'a>,
    headings: Headings,
}

impl Writer<'_> {
    fn comment(&self, out: &mut Output<'_>, line: &str) {
        writeln!(out, "{}{line}{}", self.language.comment[0], self.language.comment[1]);
    }

    fn value(&mut self, out: &mut Output<'_>, value: &Value) -> Result<()> {
        let language = self.language;
        match &value.0 {
            Kind::Null => out.push(language.null),
            Kind::Bool(yes) => out.push(language.no_and_yes[usize::from(*yes)]),
            Kind::Word(word) => write!(out, "{word:?}"),
            Kind::Matrix(vectors, rows) => {
                self.list(out, ",\n  ", vectors, |this, out, vector| {
                    out.push(&this.printer.vector(vector, *rows));
                    Ok(())
                })?
            }
            Kind::List(items) => self.list(out, ", ", items, Self::value)?,
            Kind::Record(members) => {
                out.push(language.record[0]);
                out.separated(", ", members, |out, (key, value)| {
                    let [open, close] =
                        if is_equation(value) { language.nested_equation } else { ["", ""] };
                    write!(out, "{key:?}{}{open}", language.member);
                    self.value(out, value)?;
                    out.push(close);
                    Ok(())
                })?;
                out.push(language.record[1]);
            }
            Kind::Terms(terms) => {
                let [open, close] = language.list;
                out.push(language.record[0]);
                sequences::write_columns(
                    self.printer,
                    terms,
                    out,
                    [language.member, open, close],
                    |term| term,
                )?;
                out.push(language.record[1]);
            }
            Kind::Component(component) => self.component(out, component)?,
            Kind::Listing(listing) => {
                self.list(out, ",", listing.numbered(out.control), |this, out, entry| {
                    let (number, component) = entry?;
                    let figures = this.headings.of(&component, out.control)?;
                    out.push("\n  ");
                    let [open, close] = language.comment;
                    writeln!(out, "{open}Component {number}: {figures}{close}");
                    out.push("  ");
                    this.component(out, &component)
                })?;
            }
            _ => out.push(&inline(self.printer, value)),
        }
        Ok(())
    }

    fn component(&mut self, out: &mut Output<'_>, component: &Component) -> Result<()> {
        out.push(self.language.list[0]);
        self.equations.write(out, component, ", ", "")?;
        out.push(self.language.list[1]);
        Ok(())
    }

    fn list<T>(
        &mut self,
        out: &mut Output<'_>,
        separator: &str,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, &mut Output<'_>, T) -> Result<()>,
    ) -> Result<()> {
        out.push(self.language.list[0]);
        out.separated(separator, items, |out, item| write(self, out, item))?;
        out.push(self.language.list[1]);
        Ok(())
    }
}
