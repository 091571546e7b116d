//! The questions whose answer is an ideal, or a value of its character.

use binomia_algebra::compact::{Arrange, Collected};
use binomia_lattice::Vector;

use super::NamedIdeal;
use crate::render::{Ground, Value};
use crate::{Closure, Control, DifferencePolynomial, Equation, Error, LaurentIdeal, MonomialOrder};
use crate::{Report, Result, System};

/// A canonical form of a Laurent ideal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// The characteristic set.
    #[default]
    Chain,
    /// The reduced Gröbner basis.
    Groebner,
    /// The partial character, on the basis of its lattice.
    Character,
}

/// The ideal in a canonical form.
pub fn charset(of: &NamedIdeal, form: Form, control: &Control) -> Result<Report> {
    let NamedIdeal { system, ideal } = of;
    let names = system.variables();
    let report = match (form, ideal.character()) {
        (Form::Chain, _) | (_, None) => Report::ideal(names, ideal, control)?
            .titled("The characteristic set of the Laurent ideal."),
        (Form::Groebner, Some(character)) => Report::ideal_by(names, ideal, character.binomials())?
            .titled("The reduced Groebner basis of the Laurent ideal."),
        (Form::Character, Some(character)) => {
            let basis = character.lattice().basis();
            let mut report = Report::new("ideal")
                .about(system)
                .say(
                    "The partial character ρ of the Laurent ideal, on the basis of its lattice.",
                    [],
                )
                .headers(0..names.len())
                .field("unit", false)
                .field("lattice", Value::matrix(basis, names.len()))
                .field("values", character.values().to_vec())
                .field("chain", character.binomials());
            for (vector, value) in basis.iter().zip(character.values()) {
                let values = [Value::vector(vector.clone(), names.len()), value.clone().into()];
                report = report.say("  ρ({}) = {}", values);
            }
            if basis.is_empty() { report.say("The lattice is zero.", []) } else { report }
        }
    };
    Ok(of.source_of(report))
}

/// The characteristic set of a [closure](LaurentIdeal::closure).
pub fn closure(of: &NamedIdeal, kind: Closure, control: &Control) -> Result<Report> {
    let NamedIdeal { system, ideal } = of;
    let name = match kind {
        Closure::Reflexive => "reflexive",
        Closure::WellMixed => "well-mixed",
        Closure::Perfect => "perfect",
    };
    let report = Report::ideal(system.variables(), &ideal.closure(kind, control)?, control)?;
    let title = format!("The characteristic set of the {name} closure of the Laurent ideal.");
    let report = of.source_of(report.titled(title));
    Ok(match kind {
        Closure::Reflexive => report,
        Closure::WellMixed | Closure::Perfect => {
            report.resting_on(Ground::Components(ideal.clone()))
        }
    })
}

/// The value of the partial character at a vector.
pub fn evaluate(of: &NamedIdeal, vector: &Vector, control: &Control) -> Result<Report> {
    let ideal = &of.ideal;
    let rows = ideal.variables();
    if vector.leading_term().is_some_and(|lead| lead.row >= rows) {
        return Err(Error::invalid(format!("the vector has more than {rows} entries")));
    }
    let value = ideal.character().map(|rho| rho.evaluate(vector, control)).transpose()?.flatten();
    let vector = Value::vector(vector.clone(), rows);
    let report = of.report("evaluate").field("unit", ideal.is_unit());
    let report = match value.clone() {
        Some(value) => report.say("ρ({}) = {}", [vector, value.into()]),
        None if ideal.is_unit() => {
            report.say("The Laurent ideal is the unit ideal, which has no character.", [])
        }
        None => {
            report.say("{} is not in the lattice, so the character has no value there.", [vector])
        }
    };
    Ok(report.field("value", value).say_sigma())
}

/// What the ideal says about the variables other than those named: [`LaurentIdeal::eliminate`].
pub fn eliminate(of: &NamedIdeal, drop: &[String], control: &Control) -> Result<Report> {
    let report = remaining(of, drop, LaurentIdeal::eliminate, control)?;
    Ok(report.titled("What the Laurent ideal says about the remaining variables."))
}

/// The relations among monomials in the named parameters: [`LaurentIdeal::implicitize`].
pub fn implicitize(of: &NamedIdeal, parameters: &[String], control: &Control) -> Result<Report> {
    let report = remaining(of, parameters, LaurentIdeal::implicitize, control)?;
    Ok(report.titled("The characteristic set of all relations among the variables."))
}

/// The ideal that `remove` leaves over the variables other than `names`.
fn remaining(
    of: &NamedIdeal,
    names: &[String],
    remove: impl Fn(&LaurentIdeal, &[usize], &Control) -> Result<LaurentIdeal>,
    control: &Control,
) -> Result<Report> {
    let NamedIdeal { system, ideal } = of;
    let removed = names.iter().map(|name| system.variable_index(name.trim()));
    let mut removed = removed.collected::<Result<Vec<_>>>()?;
    removed.arrange();
    removed.dedup();
    let kept =
        system.variables().iter().enumerate().filter(|(i, _)| removed.binary_search(i).is_err());
    let kept: Vec<String> = kept.map(|(_, name)| name.clone()).collected();
    let report = Report::ideal(&kept, &remove(ideal, &removed, control)?, control)?;
    Ok(of.source_of(report))
}

/// The [Gröbner basis](LaurentIdeal::groebner_basis) of the normal ideal, up to an order.
pub fn basis(
    of: &NamedIdeal,
    order: usize,
    ranking: MonomialOrder,
    control: &Control,
) -> Result<Report> {
    let polynomials = of.ideal.groebner_basis(order, ranking, control)?;
    Ok(of.source_of(groebner(&of.system, "normal ideal", order, ranking, &polynomials)?))
}

/// The [Gröbner basis](System::groebner_basis) of the perfect closure, up to an order.
pub fn perfect_basis(
    system: &System,
    order: usize,
    ranking: MonomialOrder,
    control: &Control,
) -> Result<Report> {
    let polynomials = system.groebner_basis(order, ranking, control)?;
    Ok(groebner(system, "perfect closure", order, ranking, &polynomials)?.solving(system, true))
}

fn groebner(
    system: &System,
    ideal: &str,
    order: usize,
    ranking: MonomialOrder,
    polynomials: &[DifferencePolynomial],
) -> Result<Report> {
    let order_name = match ranking {
        MonomialOrder::Lex => "lex",
        MonomialOrder::DegRevLex => "degrevlex",
    };
    let title =
        format!("The reduced Groebner basis ({order_name}) of the {ideal}, up to order {order}.");
    Ok(Report::new("basis")
        .about(system)
        .readable(true)
        .say(title, [])
        .headers([])
        .field("order", order)
        .attach("polynomials", polynomials.to_vec())
        .field("monomial_order", order_name)
        .show("equations", polynomials.iter().map(equation).collected::<Result<Vec<_>, _>>()?))
}

/// A monic polynomial of one or two terms, solved for the first.
fn equation(polynomial: &DifferencePolynomial) -> Result<Equation> {
    match polynomial.terms() {
        [lead] => Equation::monomial(lead.exponent.clone()),
        [lead, tail] => {
            Equation::binomial(lead.exponent.clone(), -&tail.coefficient, tail.exponent.clone())
        }
        _ => unreachable!("a binomial ideal has a reduced basis of binomials"),
    }
}
