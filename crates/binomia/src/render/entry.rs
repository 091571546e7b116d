//! The members of a report, as values for a program.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Integer, Lattice, Natural, Poly, Vector};

use super::listing::Source;
use super::picture::Picture;
use super::{Dialect, Formula, Kind, Part, Report, Value};
use crate::{Binomial, Component, Constant, Decomposition, DifferencePolynomial, Equation};
use crate::{Result, System, Terms};

/// A member of a [`Report`]. Formulas are in the variables of its [frame](Report::frame).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Entry {
    /// JSON's `null`.
    Null,
    /// Yes or no.
    Bool(bool),
    /// An integer.
    Integer(Integer),
    /// A name, or words.
    Text(String),
    /// An element of `Z[x]`.
    Poly(Poly),
    /// A vector, and its number of entries.
    Vector(Vector, usize),
    /// A constant.
    Constant(Constant),
    /// A polynomial, or one term.
    Polynomial(DifferencePolynomial),
    /// A link of a chain.
    Binomial(Binomial),
    /// An equation of a system.
    Equation(Equation),
    /// A component.
    Component(Component),
    /// The components of a decomposition at these positions.
    Components(Decomposition, std::ops::Range<Natural>),
    /// A formula, such as a general term.
    Formula(Formula),
    /// Terms of sequences.
    Terms(Box<Terms>),
    /// Several entries.
    List(Vec<Entry>),
    /// Named entries.
    Record(Vec<(String, Entry)>),
}

impl Report {
    /// The names of the members that its JSON has after the variables and the field, in order.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.members().map(|(key, _)| key)
    }

    /// The member of this name.
    pub fn entry(&self, key: &str) -> Option<Entry> {
        let attached = self.attached.iter().map(|(key, value)| (*key, value));
        let (_, value) = self.members().chain(attached).find(|&(known, _)| known == key)?;
        Some(self.entry_of(value))
    }

    /// The lattice that it is the report of, or that of its ideal or component.
    pub fn to_lattice(&self) -> Option<&Lattice> {
        match self.picture.as_ref()? {
            Picture::Staircase(lattice) => Some(lattice),
            Picture::Graph(_) | Picture::Plot(_) => None,
        }
    }

    /// Its variables, field, notation and assumptions, as a system without equations.
    ///
    /// # Errors
    /// If the report was given names that are not valid.
    pub fn frame(&self) -> Result<System> {
        self.system_of(Vec::new())
    }

    pub(crate) fn system_of(&self, equations: Vec<Equation>) -> Result<System> {
        let system = System::new(self.names(), self.field.clone(), equations)?;
        Ok(system.with_notation(self.notation).assuming_nonzero(self.assumed.iter().cloned()))
    }

    fn members(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.parts.iter().filter_map(|part| match part {
            Part::Value { key, value, .. } => key.map(|key| (key, value)),
            Part::Sentence(_) | Part::Headers(_) | Part::Sigma => None,
        })
    }

    fn entry_of(&self, value: &Value) -> Entry {
        match &value.0 {
            Kind::Null => Entry::Null,
            Kind::Bool(yes) => Entry::Bool(*yes),
            Kind::Size(size) => Entry::Integer((*size).into()),
            Kind::Integer(integer) => Entry::Integer(integer.clone()),
            Kind::Word(text) | Kind::Document(text) => Entry::Text(text.clone()),
            Kind::Variable(index) => Entry::Text(self.names()[*index].clone()),
            Kind::Poly(poly) => Entry::Poly(poly.clone()),
            Kind::Vector(vector, rows) => Entry::Vector(vector.clone(), *rows),
            Kind::Matrix(vectors, rows) => {
                Entry::List(vectors.iter().map(|v| Entry::Vector(v.clone(), *rows)).collected())
            }
            Kind::Constant(constant) => Entry::Constant(constant.clone()),
            Kind::Term(term) => Entry::Polynomial(DifferencePolynomial::new([term.clone()])),
            Kind::Polynomial(polynomial) => Entry::Polynomial(polynomial.clone()),
            Kind::Binomial(link) => Entry::Binomial(link.clone()),
            Kind::Equation(equation) => Entry::Equation(equation.clone()),
            Kind::Initial(initial) => Entry::Record(vec![
                ("variable".into(), Entry::Text(self.names()[initial.variable].clone())),
                ("index".into(), Entry::Integer(initial.index.into())),
                ("value".into(), Entry::Text(initial.value.to_string())),
            ]),
            Kind::Component(component) => Entry::Component(component.clone()),
            Kind::Formula(formula) => Entry::Formula((**formula).clone()),
            Kind::Line(line) => Entry::Text(self.printer(Dialect::Text).line(line)),
            Kind::Statement(statement) => {
                Entry::Text(self.printer(Dialect::Text).statement(statement))
            }
            Kind::Terms(terms) => Entry::Terms((**terms).clone().into()),
            Kind::Listing(listing) => match &listing.source {
                Source::Lazy(all) => {
                    let places = listing.skip.clone()..&listing.skip + &listing.length;
                    Entry::Components((**all).clone(), places)
                }
                Source::Saved(all) => {
                    Entry::List(all.iter().cloned().map(Entry::Component).collected())
                }
            },
            Kind::List(items) => Entry::List(items.iter().map(|it| self.entry_of(it)).collected()),
            Kind::Record(members) => Entry::Record(
                members.iter().map(|(key, it)| (key.to_string(), self.entry_of(it))).collected(),
            ),
        }
    }
}
