//! `relations`.

use binomia_algebra::compact::{Arrange, Collected};
use binomia_algebra::lll;
use binomia_lattice::{Integer, Lattice, Natural, Vector};
use dashu_base::{Signed, UnsignedAbs};

use super::verify::claim;
use crate::constants::Names;
use crate::expression::Expression;
use crate::render::{Line, Value};
use crate::{Base, Constant, Control, Error, Formulas, Report, Result, UpTo};

/// Lattice reduction takes about a second on a basis with this many entries.
const MAX_REDUCED_ENTRIES: usize = 100_000;

impl Formulas {
    /// What each formula equals for all large values of the index. [`Constant::relations`] finds the
    /// relations among these.
    ///
    /// ```
    /// use binomia::{Constant, Control, Reading, UpTo};
    ///
    /// let control = Control::new();
    /// let formulas = Reading::new().formulas("n!; (2*n)!; binomial(2*n, n)", &control)?;
    /// let relations = Constant::relations(&formulas.constants(&control)?, UpTo::One, &control)?;
    /// assert_eq!(relations.basis()[0].display(3).to_string(), "[2, -1, 1]");
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one is zero, is not a supported coefficient, or passes one of the [`limits`](crate::limits).
    pub fn constants(&self, control: &Control) -> Result<Vec<Constant>> {
        let constant = |(text, formula): &(String, Expression)| {
            self.field.germ(formula, control)?.ok_or_else(|| {
                let index = self.field.shift_variable().filter(|index| formula.mentions(index));
                let when = index.map(|index| format!(" for all large {index}")).unwrap_or_default();
                let help = "leave it out: no product with it is 1";
                Error::invalid_with_help(format!("`{text}` is zero{when}"), help)
            })
        };
        self.items.iter().map(constant).collected()
    }
}

/// The multiplicative [relations](Constant::relations) among numbers, or formulas in an index.
pub fn relations(formulas: &Formulas, up_to: UpTo, control: &Control) -> Result<Report> {
    let constants = formulas.constants(control)?;
    let (lattice, count) = (Constant::relations(&constants, up_to, control)?, constants.len());
    let value_of = |relation: &Vector| {
        let powers = relation.terms().iter().map(|term| constants[term.row].pow(&term.coefficient));
        let value = Constant::product_of(powers, control)?;
        claim(is_allowed(&value, up_to), "the product is what the relation says");
        Ok(value)
    };
    let values = lattice.basis().iter().map(value_of).collected::<Result<Vec<_>>>()?;
    let (mut lines, mut records, mut sides) = (Vec::new(), Vec::new(), Vec::new());
    for relation in shortened(&lattice, control)? {
        let value = value_of(&relation)?;
        let (relation, value) = facing_left(relation, value);
        let line = equation(formulas, &relation, &value);
        sides.push(line.sides());
        let line = Value::from(line);
        let exponents = Value::vector(relation, count);
        records.push(Value::record([
            ("text", line.clone()),
            ("exponents", exponents),
            ("value", value.into()),
        ]));
        lines.push(line);
    }

    let names = Names::of(&constants);
    let index = formulas
        .field
        .shift_variable()
        .filter(|index| formulas.items.iter().any(|it| it.1.mentions(index)));
    let index: Vec<Value> =
        index.map(|index| Expression::name(index).into()).into_iter().collected();
    let (name, product) = match up_to {
        UpTo::One => ("one", "1"),
        UpTo::Constant => ("constant", "a constant"),
        UpTo::Rational => ("rational", "a rational function"),
    };
    let range = match up_to {
        _ if index.is_empty() => "",
        UpTo::One | UpTo::Constant => " for all large {}",
        UpTo::Rational => " of {}",
    };
    let mut report = Report::new("relations").over(&[], &formulas.field);
    report = match lattice.rank() {
        0 => report.say(
            format!(
                "No relation: a product of their powers is {product}{range} only if all exponents are 0."
            ),
            index,
        ),
        rank => {
            let source =
                if rank == 1 { "this relation".into() } else { format!("these {rank} relations") };
            report.say(format!("Every product of their powers that is {product}{range} comes from {source}:"), index).display(lines)
        }
    };
    let texts: Vec<&str> = formulas.texts().collected();
    Ok(super::generic(report, names.parameters.iter().copied())
        .field("formulas", texts)
        .field("up_to", name)
        .field("rows", count)
        .field("rank", lattice.rank())
        .field("basis", Value::matrix(lattice.basis(), count))
        .field("values", values)
        .field("relations", records)
        .attach("sides", sides)
        .assuming(constants.iter().flat_map(Constant::parameter_factors)))
}

fn is_allowed(value: &Constant, up_to: UpTo) -> bool {
    let mut moving = value.factors().iter().filter(|(base, _)| !base.is_fixed());
    match up_to {
        UpTo::One => value.is_one(),
        UpTo::Constant => moving.next().is_none(),
        UpTo::Rational => moving.all(|(base, exponent)| {
            let mut is_rational = exponent.is_int();
            base.visit(&mut |part| {
                is_rational &= !matches!(part, Base::Product(_) | Base::Sequence { .. })
            });
            is_rational
        }),
    }
}

/// The normal form, or a reduced basis if the exponents of that add up to less.
fn shortened(lattice: &Lattice, control: &Control) -> Result<Vec<Vector>> {
    let basis = lattice.basis().to_vec();
    if basis.len() * lattice.rows() > MAX_REDUCED_ENTRIES {
        return Ok(basis);
    }
    let words = |relation: &Vector| {
        let entry = |row| {
            relation
                .row_terms(row)
                .first()
                .map_or(Some(0), |it| i64::try_from(&it.coefficient).ok())
        };
        (0..lattice.rows()).map(entry).collected::<Option<Vec<i64>>>()
    };
    let Some(mut rows) = basis.iter().map(words).collected::<Option<Vec<_>>>() else {
        return Ok(basis);
    };
    // Its steps are unimodular, so the rows are a basis even if it gives up.
    lll::reduce(&mut rows, control)?;
    let mut reduced: Vec<Vector> =
        rows.iter().map(|row| Vector::from_rows(row.iter().map(|&e| [e]))).collected();
    reduced.arrange_by_key(|relation| relation.leading_term().map(|lead| lead.row));
    let size = |basis: &[Vector]| -> Natural {
        basis.iter().flat_map(Vector::terms).map(|term| (&term.coefficient).unsigned_abs()).sum()
    };
    Ok(sparser(if size(&reduced) < size(&basis) { reduced } else { basis }))
}

/// Two relations that differ only in a root of unity, as `u = v*I` and `v = u*I^3` do, read better as
/// one of them and `I^4 = 1`.
fn sparser(mut basis: Vec<Vector>) -> Vec<Vector> {
    for i in (0..basis.len()).rev() {
        let (own, length) = (&basis[i], basis[i].terms().len());
        let others = basis.iter().enumerate().filter(|(j, other)| {
            *j != i && length > 1 && other.terms().len().abs_diff(length) <= 1
        });
        let mut combined = others.flat_map(|(_, other)| [own + other, own - other]);
        if let Some(single) = combined.find(|relation| relation.terms().len() == 1) {
            basis[i] = single;
        }
    }
    basis
}

/// The relation or its inverse: the one with fewer positive powers, if it has any. A tie goes to a
/// value that is not just a divisor, and then to a positive power of the first formula.
fn facing_left(relation: Vector, value: Constant) -> (Vector, Constant) {
    let ((above, below), inverse) = (relation.split_signs(), value.inverse());
    let rank = |side: &Vector, value: &Constant| {
        let is_divisor = value.factors().iter().all(|(_, exponent)| exponent.is_negative());
        (side.is_zero(), side.terms().len(), is_divisor, side.terms().first().map(|it| it.row))
    };
    if rank(&below, &inverse) < rank(&above, &value) {
        (-relation, inverse)
    } else {
        (relation, value)
    }
}

fn equation(formulas: &Formulas, relation: &Vector, value: &Constant) -> Line {
    let mut sides = [Vec::new(), Vec::from_iter((!value.is_one()).then(|| value.expression()))];
    for term in relation.terms() {
        let power = Integer::from((&term.coefficient).unsigned_abs());
        let factor = formulas.items[term.row].1.clone().pow(Expression::number(power));
        sides[usize::from(term.coefficient.is_negative())].push(factor);
    }
    Line::Identity(sides)
}
