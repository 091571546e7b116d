//! From wire types to core types, trusting nothing.

use binomia_algebra::compact::{Arrange, Collected};
use binomia_lattice::{Control, Integer, Natural, Term, Vector};
use foldhash::HashMap;

use super::schema::{self, Number};
use crate::render::notation_name;
use crate::syntax::parse_expression;
use crate::system::InitialValue;
use crate::{Binomial, Component, Constant, Equation, Error, Field, LaurentIdeal};
use crate::{Notation, Rational, Result, System, limits};

pub(super) fn integer(number: Number) -> Result<Integer> {
    match number {
        Number::Fits(integer) => Ok(integer),
        Number::TooLong => {
            Err(Error::limit(format!("a number is past the limit of {} digits", limits::DIGITS)))
        }
    }
}

pub(super) fn natural(number: Number, key: &str) -> Result<Natural> {
    integer(number)?.try_into().map_err(|_| Error::invalid(format!("`{key}` is negative")))
}

fn rational(text: &str) -> Result<Rational> {
    let refusal =
        || Error::invalid(format!("{} is not a fraction, such as \"-3/2\"", excerpt(text)));
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let part = |text| integer(Number::parse(text).ok_or_else(refusal)?);
    let denominator = Natural::try_from(part(denominator)?).ok().filter(|d| !d.is_zero());
    Ok(Rational::from_parts(part(numerator)?, denominator.ok_or_else(refusal)?))
}

pub(super) fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(40).collected();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}

pub(super) fn vector(wire: schema::Vector, rows: usize) -> Result<Vector> {
    if wire.len() != rows {
        return Err(Error::invalid_with_help(
            format!("a vector has {} rows where {rows} are expected", wire.len()),
            "a vector has one list of coefficients for each row or variable, and `[]` is zero",
        ));
    }
    let mut terms = Vec::new();
    for (row, coefficients) in wire.into_iter().enumerate() {
        if coefficients.len() > limits::ORDER + 1 {
            let limit = limits::ORDER;
            return Err(Error::limit(format!("a vector is past the order limit of {limit}")));
        }
        for (degree, coefficient) in coefficients.into_iter().enumerate() {
            let coefficient = integer(coefficient)?;
            if !coefficient.is_zero() {
                terms.push(Term::new(row, degree, coefficient));
            }
        }
    }
    Ok(Vector::from_terms(terms))
}

/// The variables, field, notation and assumptions of a document, as a system without equations.
pub(super) fn frame(
    variables: Vec<String>,
    wire: schema::Field,
    notation: Option<&str>,
    assumed: Vec<schema::Constant>,
    control: &Control,
) -> Result<System> {
    let mut field = Field::default().with_constants(wire.constants).with_sequences(wire.sequences);
    if let Some(unity) = wire.unity {
        field = field.with_unity(unity.parse()?);
    }
    field = match (wire.shift, wire.shift_ratio) {
        (None, None) => field,
        (Some(shift), None) => field.with_shift(shift),
        (Some(shift), Some(ratio)) => {
            let symbols = System::new([""; 0], field.clone(), Vec::new())?;
            field.with_q_shift(shift, Reader::new(&symbols, control).constant(ratio)?)?
        }
        (None, Some(_)) => return Err(Error::invalid("a `shift_ratio` needs a `shift`")),
    };
    let known = [Notation::Shift, Notation::Recurrence, Notation::Exponent];
    // The notation changes no meaning, so one that is unknown may fall back to the default.
    let notation = known.into_iter().find(|&known| Some(notation_name(known)) == notation);
    let frame =
        System::new(variables, field, Vec::new())?.with_notation(notation.unwrap_or_default());
    let mut reader = Reader::new(&frame, control);
    let assumed =
        assumed.into_iter().map(|sum| reader.constant(sum)).collected::<Result<Vec<_>>>()?;
    Ok(frame.assuming_nonzero(assumed))
}

/// Reads what depends on the variables and the field.
pub(super) struct Reader<'a> {
    frame: &'a System,
    control: &'a Control,
    indices: HashMap<&'a str, usize>,
    bases: HashMap<String, Constant>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(frame: &'a System, control: &'a Control) -> Self {
        let indices = frame.variables().iter().map(String::as_str).zip(0..).collected();
        Self { frame, control, indices, bases: HashMap::default() }
    }

    /// The indices of some variables, in increasing order.
    pub(super) fn indices(&self, names: &[String]) -> Result<Vec<usize>> {
        let index = |name: &String| match self.indices.get(name.as_str()) {
            Some(&index) => Ok(index),
            None => self.frame.variable_index(name),
        };
        let mut indices = names.iter().map(index).collected::<Result<Vec<_>>>()?;
        indices.arrange();
        indices.dedup();
        Ok(indices)
    }

    fn exponent(&self, wire: schema::Vector) -> Result<Vector> {
        self.control.check()?;
        vector(wire, self.frame.variables().len())
    }

    pub(super) fn constant(&mut self, wire: schema::Constant) -> Result<Constant> {
        let turn = Constant::from_turn(rational(&wire.turn)?);
        let mut powers = Vec::new();
        for factor in wire.factors {
            self.control.check()?;
            powers.push(self.base(factor.base)?.pow_rational(&rational(&factor.exponent)?));
        }
        match powers.iter().all(Constant::is_plain) {
            true => powers.into_iter().chain([turn]).map(Ok).product(),
            false => powers.iter().try_fold(turn, |product, it| product.times(it, self.control)),
        }
    }

    fn base(&mut self, text: String) -> Result<Constant> {
        if let Some(base) = self.bases.get(&text) {
            return Ok(base.clone());
        }
        let base = match self.value_of(&text) {
            // The argument of a plain constant is all in its `turn`.
            Ok(Some(base)) if !base.is_plain() || base.turn().is_zero() => base,
            Ok(_) | Err(Error::Input(_)) => {
                return Err(Error::invalid_with_help(
                    format!("{} is not a valid `base`", excerpt(&text)),
                    "a base is a nonzero coefficient in the names that `field` declares; an \
                     integer is positive, and so is the lead of a polynomial in the shift variable",
                ));
            }
            Err(stop) => return Err(stop),
        };
        self.bases.insert(text, base.clone());
        Ok(base)
    }

    /// A base need not be a coefficient that an equation may have alone, so what is not one term
    /// is evaluated as a formula.
    fn value_of(&self, text: &str) -> Result<Option<Constant>> {
        let (field, control) = (self.frame.field(), self.control);
        match self.frame.parse_polynomial(text, control) {
            Ok(polynomial) => {
                if let [term] = polynomial.terms() {
                    return Ok(term.exponent.is_zero().then(|| term.coefficient.clone()));
                }
            }
            Err(Error::Input(_)) => {}
            Err(stop) => return Err(stop),
        }
        let value = field.germ(&parse_expression(text, &[], field, control)?, control)?;
        field.require_declared(&value)?;
        Ok(value)
    }

    pub(super) fn initial_value(&self, wire: schema::InitialValue) -> Result<InitialValue> {
        let (variables, field) = (self.frame.variables(), self.frame.field());
        let too_far =
            |_| Error::limit("the index of an initial value is past the limit of 64 bits");
        Ok(InitialValue {
            variable: self.frame.variable_index(&wire.variable)?,
            index: integer(wire.index)?.try_into().map_err(too_far)?,
            value: parse_expression(&wire.value, variables, field, self.control)?,
        })
    }

    pub(super) fn equation(&mut self, wire: schema::Equation) -> Result<Equation> {
        let left = self.exponent(wire.left)?;
        match (wire.constant, wire.right) {
            (Some(constant), Some(right)) => {
                Equation::binomial(left, self.constant(constant)?, self.exponent(right)?)
            }
            (None, None) => Equation::monomial(left),
            _ => Err(Error::invalid("an equation needs both `right` and `constant`, or neither")),
        }
    }

    pub(super) fn chain(&mut self, wire: Vec<schema::Link>) -> Result<Vec<Binomial>> {
        let link = |link: schema::Link| {
            Ok(Binomial::new(self.exponent(link.exponent)?, self.constant(link.constant)?))
        };
        wire.into_iter().map(link).collected()
    }

    /// Checks that the chain generates a reflexive prime ideal, as every component's does.
    pub(super) fn component(&mut self, wire: schema::Component) -> Result<Component> {
        let (zero, chain) = (self.indices(&wire.zero)?, self.chain(wire.chain)?);
        let mut rows = chain.iter().flat_map(|link| link.exponent().rows());
        if let Some((row, _)) = rows.find(|(row, _)| zero.binary_search(row).is_ok()) {
            let name = &self.frame.variables()[row];
            return Err(Error::invalid(format!("`{name}` vanishes, so it cannot be in the chain")));
        }
        let count = self.frame.variables().len();
        let ideal = LaurentIdeal::new(count, self.frame.field(), &chain, self.control)?;
        let components = ideal.components(self.control)?;
        match ideal.character() {
            Some(character) if components.lattice() == Some(character.lattice()) => {
                Ok(Component::new(zero.into(), character.clone()))
            }
            _ => Err(Error::invalid_with_help(
                "the chain of a component does not generate a reflexive prime ideal",
                "give its equations as a system, and decompose that",
            )),
        }
    }
}
