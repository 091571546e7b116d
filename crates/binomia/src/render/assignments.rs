//! Reports as assignments in Maple or Mathematica, one for each field.

use super::inline::{Equations, inline};
use super::listing::Headings;
use super::output::Output;
use super::report::{Part, Report};
use super::value::{Kind, Value};
use super::{Dialect, Printer, text};
use crate::{Component, Result};

/// What goes before and after something.
type Fence = [&'static str; 2];

pub(super) struct Language {
    dialect: Dialect,
    comment: Fence,
    assignment: Fence,
    list: Fence,
    record: Fence,
    member: &'static str,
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
        if let Part::Value { key: Some(key), value, .. } = part {
            write!(out, "{}{}", identifier(key), language.assignment[0]);
            writer.value(out, value)?;
            writeln!(out, "{}", language.assignment[1]);
        }
    }
    Ok(())
}

/// `well_mixed` gives `binomiaWellMixed`. Bare keys such as `member` are protected names.
fn identifier(key: &str) -> String {
    let capitalized = key.split('_').flat_map(|word| {
        word.char_indices().map(|(at, c)| if at == 0 { c.to_ascii_uppercase() } else { c })
    });
    "binomia".chars().chain(capitalized).collect()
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
                    write!(out, "{key:?}{}", language.member);
                    self.value(out, value)
                })?;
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
