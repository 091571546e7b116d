//! Reports as JSON.
//!
//! The text is written directly, not through wire types, so that a listing can be streamed and
//! can copy the links that its components share. A line ends after each member of the outer
//! object and each item of an outer list.

use std::fmt::{Display, Write};

use binomia_algebra::compact::Collected;
use binomia_algebra::digits::Digits;
use binomia_lattice::Vector;

use super::listing::{FigureCache, Figures, LinkCache};
use super::output::Output;
use super::{Dialect, Kind, Notation, Part, Printer, Report, Value, sequences};
use crate::{Binomial, Component, Constant, Equation, Rational, Result, Scope, Term};

pub(crate) const FORMAT: u64 = 1;

pub(crate) fn notation_name(notation: Notation) -> &'static str {
    match notation {
        Notation::Shift => "shift",
        Notation::Recurrence => "recurrence",
        Notation::Exponent => "exponent",
    }
}

pub(crate) fn scope_name(scope: Scope) -> &'static str {
    match scope {
        Scope::Minimal => "minimal",
        Scope::Laurent => "laurent",
        Scope::Cells => "cells",
    }
}

pub(super) fn write(report: &Report, out: &mut Output<'_>) -> Result<()> {
    let printer = report.printer(Dialect::Text);
    let names: Vec<String> = report.names().iter().map(|name| quoted(name)).collected();
    let mut json = Json {
        report,
        formulas: Formulas { printer: &printer, rows: names.len() },
        names: &names,
        links: LinkCache::default(),
        figures: FigureCache::default(),
    };
    write!(out, r#"{{"format": {FORMAT}, "kind": {}"#, quoted(report.kind));
    if report.variables.is_some() {
        let field = &report.field;
        let mut ratio = String::new();
        if let Some(constant) = field.shift_ratio() {
            ratio.push_str(r#", "shift_ratio": "#);
            json.formulas.constant(&mut ratio, constant);
        }
        let list =
            |names: &[String]| names.iter().map(|n| quoted(n)).collected::<Vec<_>>().join(", ");
        write!(
            out,
            ",\n \"variables\": [{}],\n \"field\": {{\"unity\": {}, \"shift\": {}, \"constants\": [{}], \
             \"sequences\": [{}]{ratio}}},\n \"notation\": \"{}\"",
            names.join(", "),
            quoted(&field.unity().to_string()),
            field.shift_variable().map_or_else(|| "null".into(), quoted),
            list(field.constants()),
            list(field.sequences()),
            notation_name(report.notation),
        );
    }
    for part in &report.parts {
        if let Part::Value { key: Some(key), value, .. } = part {
            write!(out, ",\n {}: ", quoted(key));
            json.value(out, value, true)?;
        }
    }
    out.push("}\n");
    Ok(())
}

struct Json<'a> {
    report: &'a Report,
    formulas: Formulas<'a>,
    /// The names of the variables, quoted.
    names: &'a [String],
    links: LinkCache,
    figures: FigureCache,
}

impl Json<'_> {
    fn value(&mut self, out: &mut Output<'_>, value: &Value, outer: bool) -> Result<()> {
        let printer = self.formulas.printer;
        match &value.0 {
            Kind::Null => out.push("null"),
            Kind::Bool(yes) => write!(out, "{yes}"),
            Kind::Size(size) => write!(out, "{size}"),
            Kind::Integer(integer) => write!(out, "\"{}\"", Digits(integer)),
            Kind::Word(word) => out.push(&quoted(word)),
            Kind::Document(json) => out.push(json.trim_end()),
            Kind::Variable(index) => out.push(&self.names[*index]),
            Kind::Poly(poly) => numbers(&mut out.text, poly.coefficients()),
            Kind::Vector(v, rows) => vector(&mut out.text, v, *rows),
            Kind::Matrix(vectors, rows) => list(out, outer, vectors, |out, v| {
                vector(&mut out.text, v, *rows);
                Ok(())
            })?,
            Kind::Constant(constant) => self.formulas.constant(&mut out.text, constant),
            Kind::Term(term) => out.push(&self.formulas.term(term)),
            Kind::Polynomial(polynomial) => {
                write!(out, r#"{{"text": {}, "terms": "#, quoted(&printer.polynomial(polynomial)));
                list(out, false, polynomial.terms(), |out, term| {
                    out.push(&self.formulas.term(term));
                    Ok(())
                })?;
                out.push("}");
            }
            Kind::Binomial(link) => out.push(&self.formulas.link(link)),
            Kind::Equation(equation) => self.formulas.equation(&mut out.text, equation),
            Kind::Initial(initial) => write!(
                out,
                r#"{{"text": {}, "variable": {}, "index": "{}", "value": {}}}"#,
                quoted(&printer.initial_value(initial)),
                self.names[initial.variable],
                initial.index,
                quoted(&printer.plain_expression(&initial.value)),
            ),
            Kind::Component(component) => self.component(out, component)?,
            Kind::Formula(formula) => {
                self.value(out, &sequences::members(self.report, formula), false)?
            }
            Kind::Line(line) => out.push(&quoted(&printer.line(line))),
            Kind::Statement(statement) => out.push(&quoted(&printer.statement(statement))),
            Kind::Terms(terms) => {
                out.push("{");
                sequences::write_columns(printer, terms, out, [": ", "[", "]"], |term| {
                    quoted(&term)
                })?;
                out.push("}");
            }
            Kind::Listing(listing) => {
                let entries = listing.numbered(out.control);
                list(out, outer, entries, |out, entry| self.component(out, &entry?.1))?;
            }
            Kind::List(items) => {
                let short = |item: &Value| matches!(item.0, Kind::Variable(_) | Kind::Word(_));
                let tall = outer && !items.iter().all(short);
                list(out, tall, items, |out, item| self.value(out, item, false))?;
            }
            Kind::Record(members) => {
                out.push("{");
                out.separated(if outer { ",\n  " } else { ", " }, members, |out, (key, value)| {
                    write!(out, "{}: ", quoted(key));
                    self.value(out, value, false)
                })?;
                out.push("}");
            }
        }
        Ok(())
    }

    fn component(&mut self, out: &mut Output<'_>, component: &Component) -> Result<()> {
        out.push(r#"{"zero": "#);
        list(out, false, component.zero(), |out, &index| {
            out.push(&self.names[index]);
            Ok(())
        })?;
        out.push(self.figures.get(component, out.control, figures)?);
        out.push(r#", "chain": "#);
        let chain = component.chain(out.control)?.into_iter().enumerate();
        list(out, false, chain, |out, (place, link)| {
            out.push(self.links.get(place, link, |link| self.formulas.link(link)));
            Ok(())
        })?;
        out.push("}");
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Formulas<'a> {
    printer: &'a Printer,
    rows: usize,
}

impl Formulas<'_> {
    fn link(&self, link: &Binomial) -> String {
        let text = self.printer.binomial(link.exponent(), link.constant());
        self.object(&text, link.exponent(), "constant", link.constant())
    }

    /// The sides are those of the text.
    fn equation(&self, json: &mut String, equation: &Equation) {
        let (left, right) = equation.as_written();
        json.extend([r#"{"text": "#, &quoted(&self.printer.equation(equation)), r#", "left": "#]);
        vector(json, left, self.rows);
        json.push_str(r#", "right": "#);
        match right {
            Some((constant, right)) => {
                vector(json, right, self.rows);
                json.push_str(r#", "constant": "#);
                self.constant(json, &constant);
            }
            None => json.push_str(r#"null, "constant": null"#),
        }
        json.push('}');
    }

    fn term(&self, term: &Term) -> String {
        let text = self.printer.term(&term.coefficient, &term.exponent);
        self.object(&text, &term.exponent, "coefficient", &term.coefficient)
    }

    fn object(&self, text: &str, exponent: &Vector, key: &str, constant: &Constant) -> String {
        let mut json = String::with_capacity(2 * text.len() + 4 * self.rows + 128);
        json.extend([r#"{"text": "#, &quoted(text), r#", "exponent": "#]);
        vector(&mut json, exponent, self.rows);
        json.extend([", \"", key, "\": "]);
        self.constant(&mut json, constant);
        json.push('}');
        json
    }

    fn factors(&self, constant: &Constant) -> Vec<(String, Rational)> {
        // The plain kinds fill long listings, and need no expression built.
        if constant.is_plain() {
            return constant
                .factors()
                .iter()
                .map(|(base, e)| (self.printer.base(base), e.clone()))
                .collected();
        }
        let written = constant.written_factors().into_iter();
        written.map(|(base, exponent)| (self.printer.plain_expression(&base), exponent)).collected()
    }

    fn constant(&self, json: &mut String, constant: &Constant) {
        let _ = write!(json, r#"{{"turn": "{}", "factors": ["#, constant.turn());
        for (index, (base, exponent)) in self.factors(constant).into_iter().enumerate() {
            let comma = if index == 0 { "" } else { ", " };
            let (base, exponent) = (quoted(&base), Digits(&exponent));
            let _ = write!(json, r#"{comma}{{"base": {base}, "exponent": "{exponent}"}}"#);
        }
        json.push_str("]}");
    }
}

fn figures(figures: &Figures) -> String {
    let Figures { dimension, order, polynomial, limit_degree } = figures;
    let mut json =
        format!(r#", "dimension": {dimension}, "order": {order}, "dimension_polynomial": "#);
    numbers(&mut json, polynomial.coefficients());
    let degree = limit_degree.as_ref().map_or("null".into(), |degree| format!("\"{degree}\""));
    json + r#", "limit_degree": "# + &degree
}

/// A list, with a line for each item if it is `tall`.
fn list<T>(
    out: &mut Output<'_>,
    tall: bool,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut Output<'_>, T) -> Result<()>,
) -> Result<()> {
    out.push("[");
    out.separated(if tall { "," } else { ", " }, items, |out, item| {
        out.push(if tall { "\n  " } else { "" });
        write(out, item)
    })?;
    out.push("]");
    Ok(())
}

fn vector(json: &mut String, vector: &Vector, rows: usize) {
    let mut terms = vector.terms().iter().peekable();
    json.push('[');
    for row in 0..rows {
        json.push_str(if row == 0 { "[" } else { ", [" });
        let mut degree = 0;
        while let Some(term) = terms.next_if(|term| term.row == row) {
            json.push_str(if degree == 0 { "" } else { ", " });
            (degree..term.degree).for_each(|_| json.push_str(r#""0", "#));
            let _ = write!(json, "\"{}\"", Digits(&term.coefficient));
            degree = term.degree + 1;
        }
        json.push(']');
    }
    json.push(']');
}

fn numbers(json: &mut String, numbers: &[impl Display]) {
    json.push('[');
    for (index, number) in numbers.iter().enumerate() {
        let _ = write!(json, "{}\"{number}\"", if index == 0 { "" } else { ", " });
    }
    json.push(']');
}

fn quoted(text: &str) -> String {
    serde_json::to_string(text).expect("any string is valid in JSON")
}
