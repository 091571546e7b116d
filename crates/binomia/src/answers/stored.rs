//! The kinds of JSON in which the Python package stores objects that no command answers with,
//! and the arithmetic of constants that belong to no system.

use binomia_algebra::compact::Collected;
use binomia_lattice::Vector;

use crate::expression::Expression;
use crate::render::{Kind, Label, Value, scope_name};
use crate::{Binomial, Constant, DifferencePolynomial, Equation, Field, Integer, Report, Result};
use crate::{
    Component, Control, Dialect, Entry, Natural, Notation, Printer, Rational, Recurrence, Scope,
    System,
};

/// A constant, unless it gives a name two meanings, as a product from unrelated systems can.
pub fn constant(constant: &Constant) -> Result<Report> {
    Ok(Report::constant_over(constant, &Field::least([constant])?))
}

/// The factors of a constant as its JSON has them. A base is an integer or text.
pub fn factors(constant: &Constant) -> Vec<(Entry, Rational)> {
    let base = |base: Expression| match base {
        Expression::Number(number) if number.is_int() => Entry::Integer(number.into_parts().0),
        other => Entry::Text(other.to_string()),
    };
    constant.written_factors().into_iter().map(|(it, exponent)| (base(it), exponent)).collected()
}

/// Whether all its bases are integers, names, shifts of sequences or polynomials in the index.
pub fn is_plain(constant: &Constant) -> bool {
    constant.is_plain()
}

/// The product of constants from any two systems.
pub fn product(first: &Constant, second: &Constant, control: &Control) -> Result<Constant> {
    let product = first.times(second, control)?;
    Field::least([&product])?;
    Ok(product)
}

/// The principal power, if there is one.
pub fn power(constant: &Constant, exponent: &Rational, control: &Control) -> Result<Constant> {
    Field::least([constant])?.raise(constant, exponent, control)
}

/// The sum of the coefficients of a polynomial without variables. `None` is zero.
pub fn sum(
    frame: &System,
    polynomial: &DifferencePolynomial,
    control: &Control,
) -> Result<Option<Constant>> {
    let terms: Vec<_> = polynomial.terms().iter().map(|term| term.coefficient.clone()).collected();
    frame.field().add(&terms, control)
}

/// The initial values as equations that SymPy reads.
pub fn initial_values_for_sympy(system: &System) -> Vec<String> {
    let printer =
        Printer::new(system.variables(), system.field(), Notation::Recurrence, Dialect::Sympy);
    system.initial_values().iter().map(|value| printer.initial_value(value)).collected()
}

/// An element of `Z[x]^rows`.
pub fn vector(vector: &Vector, rows: usize) -> Report {
    Report::new("vector").show("vector", Value::vector(vector.clone(), rows))
}

/// A polynomial in the variables of `frame`.
pub fn polynomial(frame: &System, polynomial: &DifferencePolynomial) -> Report {
    Report::new("polynomial").about(frame).show("polynomial", polynomial.clone())
}

/// A link of a chain.
pub fn link(frame: &System, link: &Binomial) -> Report {
    Report::new("equation").about(frame).show("equation", link.clone())
}

/// An equation of a system.
pub fn equation(frame: &System, equation: &Equation) -> Report {
    Report::new("equation").about(frame).show("equation", equation.clone())
}

/// A recurrence that no system can stand for, by its text and the choices for reading it.
pub fn recurrence(text: &str, program: Option<&str>, values: Vec<(String, String)>) -> Report {
    let values = values.into_iter().map(|(name, number)| (name.into(), number.into()));
    Report::new("recurrence")
        .field("text", text)
        .field("program", program)
        .field("values", Value(Kind::Record(values.collected())))
}

/// The equations and initial values of a recurrence, each as its two sides.
pub fn sides(recurrence: &Recurrence) -> Report {
    let equations = recurrence.relations.iter().map(|it| vec![it.left.clone(), it.right.clone()]);
    let initial = recurrence.initial_values.iter().map(|it| {
        let (name, index) =
            (recurrence.variables[it.variable].as_str(), Expression::number(it.index));
        vec![Expression::Term { name: name.into(), index: index.into() }, it.value.clone()]
    });
    Report::new("sides")
        .over(recurrence.variables(), recurrence.field())
        .field("sides", equations.chain(initial).collected::<Vec<_>>())
}

/// A picture of components of a decomposition that has `total`, each with its position there.
pub fn picture(
    frame: &System,
    components: Vec<(Natural, Component)>,
    total: Natural,
    control: &Control,
) -> Result<Report> {
    let label = |position: Natural| Label { is_dropped: false, number: position + 1_u8 };
    let labelled = components.into_iter().map(|(position, it)| (label(position), it));
    super::decompose::labelled_picture(frame, labelled.collected(), total, control)
}

/// A part of a witness. Each names its own kind, so that it can be read without knowing the question.
#[derive(Debug)]
pub enum Evidence {
    /// Nothing.
    Null,
    /// Yes or no.
    Bool(bool),
    /// An integer.
    Integer(Integer),
    /// A name, or words.
    Text(String),
    /// The JSON of an object.
    Document(String),
    /// Several parts.
    List(Vec<Evidence>),
    /// Named parts.
    Record(Vec<(String, Evidence)>),
}

/// A yes or a no, with its witness.
pub fn verdict(holds: bool, witness: Evidence) -> Report {
    Report::new("verdict").field("holds", holds).field("witness", tagged(witness))
}

fn tagged(evidence: Evidence) -> Value {
    match evidence {
        Evidence::Null => Value(Kind::Null),
        Evidence::Bool(yes) => yes.into(),
        Evidence::Integer(n) => Value::record([("kind", "integer".into()), ("value", n.into())]),
        Evidence::Text(text) => text.into(),
        Evidence::Document(json) => Value(Kind::Document(json)),
        Evidence::List(items) => items.into_iter().map(tagged).collected::<Vec<_>>().into(),
        Evidence::Record(members) => {
            let members = members.into_iter().map(|(name, it)| (name.into(), tagged(it)));
            let members = Value(Kind::Record(members.collected()));
            Value::record([("kind", "record".into()), ("members", members)])
        }
    }
}

/// The components at `start`, `start + step`, … before `stop`, of a decomposition given as JSON.
pub fn listed_slice(range: [Integer; 3], decomposition: String) -> Report {
    slice(range).field("decomposition", Value(Kind::Document(decomposition)))
}

/// The same, of a system that is to be decomposed again. The JSON of the slice's `ends` shows
/// whether a reader numbers the components in the same way.
pub fn lazy_slice(range: [Integer; 3], system: String, scope: Scope, ends: Vec<String>) -> Report {
    let ends: Vec<_> = ends.into_iter().map(|json| Value(Kind::Document(json))).collected();
    slice(range)
        .field("system", Value(Kind::Document(system)))
        .field("scope", scope_name(scope))
        .field("ends", ends)
}

fn slice(range: [Integer; 3]) -> Report {
    Report::new("components").field("range", Vec::from(range))
}
