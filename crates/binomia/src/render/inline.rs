//! Values and components as formulas in one dialect.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_algebra::digits::Digits;
use binomia_lattice::Control;

use super::Printer;
use super::listing::LinkCache;
use super::output::Output;
use super::value::{Kind, Value};
use crate::{Component, Result};

/// A value on one line. Components and terms are never written so, and give an empty string.
pub(super) fn inline(printer: &Printer, value: &Value) -> String {
    match &value.0 {
        Kind::Null => "none".into(),
        Kind::Bool(yes) => if *yes { "yes" } else { "no" }.into(),
        Kind::Size(size) => size.to_string(),
        Kind::Integer(integer) => Digits(integer).to_string(),
        Kind::Word(word) | Kind::Document(word) => word.clone(),
        Kind::Variable(index) => printer.name(*index),
        Kind::Poly(poly) => printer.poly(poly),
        Kind::Vector(vector, rows) => printer.vector(vector, *rows),
        Kind::Matrix(vectors, rows) => join(vectors.iter().map(|v| printer.vector(v, *rows))),
        Kind::Constant(constant) => printer.constant(constant),
        Kind::Term(term) => printer.term(&term.coefficient, &term.exponent),
        Kind::Polynomial(polynomial) => printer.polynomial(polynomial),
        Kind::Binomial(link) => printer.binomial(link.exponent(), link.constant()),
        Kind::Equation(equation) => printer.equation(equation),
        Kind::Initial(initial) => printer.initial_value(initial),
        Kind::List(items) => join(items.iter().map(|item| inline(printer, item))),
        Kind::Record(members) => join(members.iter().map(|(_, value)| inline(printer, value))),
        Kind::Formula(formula) => printer.formula(formula),
        Kind::Line(line) => printer.line(line),
        Kind::Statement(statement) => printer.statement(statement),
        Kind::Component(_) | Kind::Listing(_) | Kind::Terms(_) => String::new(),
    }
}

fn join(items: impl Iterator<Item = String>) -> String {
    items.collected::<Vec<_>>().join(", ")
}

/// Writes the equations of components.
pub(super) struct Equations<'a> {
    printer: &'a Printer,
    vanishing: Vec<String>,
    links: LinkCache,
}

impl<'a> Equations<'a> {
    pub(super) fn new(printer: &'a Printer) -> Self {
        Self { printer, vanishing: Vec::new(), links: LinkCache::default() }
    }

    /// Calls `take` with the equation of each vanishing variable, and then with each link.
    pub(super) fn each(
        &mut self,
        component: &Component,
        control: &Control,
        mut take: impl FnMut(&str) -> Result<()>,
    ) -> Result<()> {
        let printer = self.printer;
        for &variable in component.zero() {
            let known = self.vanishing.len();
            self.vanishing.push_all((known..=variable).map(|index| printer.vanishing(index)));
            take(&self.vanishing[variable])?;
        }
        for (place, link) in component.chain(control)?.into_iter().enumerate() {
            take(self.links.get(place, link, |l| printer.binomial(l.exponent(), l.constant())))?;
        }
        Ok(())
    }

    /// Writes the equations with `separator` between them, or `if_none`.
    pub(super) fn write(
        &mut self,
        out: &mut Output<'_>,
        component: &Component,
        separator: &str,
        if_none: &str,
    ) -> Result<()> {
        let mut first = true;
        self.each(component, out.control, |equation| {
            if !std::mem::take(&mut first) {
                out.push(separator);
            }
            out.push(equation);
            out.pause()
        })?;
        if first {
            out.push(if_none);
        }
        Ok(())
    }
}
