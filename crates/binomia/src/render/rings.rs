//! Reports as a ring with ideals or modules, in Singular or Macaulay2.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Natural, Vector};
use foldhash::HashSet;

use super::formula::Monomials;
use super::inline::{Equations, inline};
use super::listing::Headings;
use super::output::Output;
use super::report::{Part, Report};
use super::value::{Kind, Value};
use super::{Dialect, Printer, text};
use crate::{Component, Constant, Error, Result};

pub(super) struct Language {
    name: &'static str,
    dialect: Dialect,
    comment: &'static str,
    /// `Z[x]`, with the order of our normal form on its modules.
    lattice_ring: &'static str,
    /// What goes before the name, after it, and after the generators.
    module: [&'static str; 3],
    ideal: [&'static str; 3],
    /// Whether a module's rank is taken from its last nonzero row, unless it is set.
    drops_zero_rows: bool,
}

pub(super) const SINGULAR: Language = Language {
    name: "Singular",
    dialect: Dialect::Singular,
    comment: "// ",
    lattice_ring: "ring R = integer, x, (C, lp);",
    module: ["module ", " = module(\n  ", ");"],
    ideal: ["ideal ", " = ideal(\n  ", ");"],
    drops_zero_rows: true,
};

pub(super) const MACAULAY2: Language = Language {
    name: "Macaulay2",
    dialect: Dialect::Macaulay2,
    comment: "-- ",
    lattice_ring: "R = ZZ[x, MonomialOrder => {Position => Up, Lex => 1}];",
    module: ["", " = transpose matrix(R, {\n  ", "});"],
    ideal: ["", " = ideal matrix(R, {{\n  ", "}});"],
    drops_zero_rows: false,
};

const SEPARATOR: &str = ",\n  ";

pub(super) fn write(report: &Report, language: &Language, out: &mut Output<'_>) -> Result<()> {
    let refusal = || {
        Error::invalid(format!(
            "this answer is not an ideal or a module, so {} cannot hold it; \
             use the text, json, latex, maple or mathematica format",
            language.name
        ))
    };
    if report.displayed().next().is_none() {
        return Err(refusal());
    }
    let printer = report.printer(language.dialect);
    if report.variables.is_none() {
        return write_modules(report, language, &printer, out);
    }
    let mut needs = Needs {
        monomials: Monomials::new(report.names().len()),
        constants: Vec::new(),
        seen: HashSet::default(),
    };
    for value in report.displayed() {
        if !needs.add(value, out.control)? {
            return Err(refusal());
        }
    }
    let constants: Vec<_> = needs.constants.iter().collected();
    let ring = printer.ring("R", &needs.monomials, &constants, out.control)?;
    let mut ideals = Ideals {
        language,
        relations: ring.relations(),
        printer: ring.printer(),
        equations: Equations::new(ring.printer()),
        headings: Headings::new(report, ""),
        written: Natural::ZERO,
        lone: report.displayed().nth(1).is_none(),
    };
    writeln!(out, "{}", ring.declaration());
    ring.meanings().iter().for_each(|meaning| writeln!(out, "{}{meaning}", language.comment));
    if !ring.relations().is_empty() {
        let note = "Each ideal starts with the polynomials of the adjoined roots.";
        writeln!(out, "{}{note}", language.comment);
    }
    write_parts(report, language, out, |out, value| ideals.display(out, value))
}

fn write_parts(
    report: &Report,
    language: &Language,
    out: &mut Output<'_>,
    mut display: impl FnMut(&mut Output<'_>, &Value) -> Result<()>,
) -> Result<()> {
    let words = report.printer(Dialect::Text);
    for part in &report.parts {
        for line in text::comment_lines(report, part, &words) {
            writeln!(out, "{}{line}", language.comment);
        }
        if let Part::Value { displayed: true, value, .. } = part {
            display(out, value)?;
        }
    }
    Ok(())
}

/// The first module is `L`, and the others are `M`, `M2`, ….
fn write_modules(
    report: &Report,
    language: &Language,
    printer: &Printer,
    out: &mut Output<'_>,
) -> Result<()> {
    writeln!(out, "{}", language.lattice_ring);
    let mut names = ["L".into(), "M".into()].into_iter().chain((2..).map(|k| format!("M{k}")));
    let zero = [Vector::zero()];
    write_parts(report, language, out, |out, value| {
        let (vectors, rows) = match &value.0 {
            Kind::Matrix(vectors, rows) if vectors.is_empty() => (zero.as_slice(), *rows),
            Kind::Matrix(vectors, rows) => (vectors.as_slice(), *rows),
            Kind::Vector(vector, rows) => (std::slice::from_ref(vector), *rows),
            _ => return Ok(()),
        };
        let [before, between, after] = language.module;
        let name: String = names.next().unwrap_or_default();
        write!(out, "{before}{name}{between}");
        out.separated(SEPARATOR, vectors, |out, vector| {
            out.push(&printer.vector(vector, rows.max(1)));
            Ok(())
        })?;
        writeln!(out, "{after}");
        let ends_in_zeros = rows > 0 && vectors.iter().all(|v| v.row_terms(rows - 1).is_empty());
        if language.drops_zero_rows && ends_in_zeros {
            writeln!(out, "attrib({name}, \"rank\", {rows});");
        }
        Ok(())
    })
}

/// The shifts and the constants that the ring must hold.
struct Needs {
    monomials: Monomials,
    constants: Vec<Constant>,
    seen: HashSet<Constant>,
}

impl Needs {
    /// Returns whether the value can be written as generators of ideals.
    fn add(&mut self, value: &Value, control: &Control) -> Result<bool> {
        match &value.0 {
            Kind::Binomial(link) => self.add_term(link.constant(), link.exponent()),
            Kind::Equation(equation) => {
                self.add_term(&Constant::one(), equation.left());
                equation.right().into_iter().for_each(|(c, right)| self.add_term(c, right));
            }
            Kind::Component(component) => self.add_component(component, control)?,
            Kind::Listing(listing) => {
                for entry in listing.numbered(control) {
                    self.add_component(&entry?.1, control)?;
                }
            }
            Kind::List(items) => {
                for item in items {
                    if !self.add(item, control)? {
                        return Ok(false);
                    }
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn add_component(&mut self, component: &Component, control: &Control) -> Result<()> {
        let chain = component.chain(control)?;
        chain.iter().for_each(|link| self.add_term(link.constant(), link.exponent()));
        Ok(())
    }

    fn add_term(&mut self, constant: &Constant, exponent: &Vector) {
        self.monomials.add(exponent);
        if self.seen.insert(constant.clone()) {
            self.constants.push(constant.clone());
        }
    }
}

struct Ideals<'a> {
    language: &'a Language,
    /// The polynomials that define the roots adjoined to the ring.
    relations: &'a [String],
    printer: &'a Printer,
    equations: Equations<'a>,
    headings: Headings,
    written: Natural,
    lone: bool,
}

impl Ideals<'_> {
    fn display(&mut self, out: &mut Output<'_>, value: &Value) -> Result<()> {
        if let Kind::Listing(listing) = &value.0 {
            for entry in listing.numbered(out.control) {
                let (number, component) = entry?;
                let figures = self.headings.of(&component, out.control)?;
                writeln!(out, "{}Component {number}: {figures}", self.language.comment);
                (self.lone, self.written) = (false, number - 1u8);
                self.ideal(out, &component.into())?;
            }
            return Ok(());
        }
        self.ideal(out, value)
    }

    /// A lone ideal is `I`, and several are `I1`, `I2`, …, numbered as the components are.
    fn ideal(&mut self, out: &mut Output<'_>, value: &Value) -> Result<()> {
        let [before, between, after] = self.language.ideal;
        self.written += 1u8;
        let number = if self.lone { String::new() } else { self.written.to_string() };
        write!(out, "{before}I{number}{between}");
        self.relations.iter().for_each(|relation| write!(out, "{relation}{SEPARATOR}"));
        match &value.0 {
            Kind::Component(component) => self.equations.write(out, component, SEPARATOR, "0")?,
            _ if value.items().is_empty() => out.push("0"),
            _ => out.separated(SEPARATOR, value.items(), |out, item| {
                out.push(&inline(self.printer, item));
                Ok(())
            })?,
        }
        writeln!(out, "{after}");
        Ok(())
    }
}
