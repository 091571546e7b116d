//! The part of an exponent that belongs to roots of unity: a polynomial with periodic coefficients.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_algebra::integer::{content, lcm};
use binomia_algebra::rational::common_denominator;
use binomia_lattice::{Control, Natural};
use dashu_base::Signed;

use super::axis::{Axis, Multiple, sum_of};
use super::basis::{Block, Layers, fundamental};
use crate::expression::{Expression, Function};
use crate::sequences::formulas::{scaled, smallest};
use crate::sequences::series;
use crate::{Rational, Result};

/// With a longer common period, each order of roots gets a list of cases of its own.
const MAX_PERIOD: usize = 360;

/// A polynomial in the number of the sample, for each residue of that number.
type Table = Vec<Vec<Rational>>;

/// The ways to write the sum of these parts, each as a list of terms.
pub(super) fn forms(
    parts: &[(&Block, Layers)],
    axis: &Axis,
    control: &Control,
) -> Result<Vec<Vec<Multiple>>> {
    let tables: Vec<Table> = parts.iter().map(|(block, layers)| table(block, layers)).collected();
    let polynomial = tables.iter().find(|table| table.len() == 1).map_or(&[][..], |t| &t[0][..]);
    let mut apart = Vec::new();
    for table in tables.iter().filter(|table| table.len() > 1) {
        apart.push(match &table[..] {
            [even, _] => {
                let (content, part) = axis.factored(&axis.in_index(even), control)?;
                let content = if axis.origin % 2 == 0 { content } else { -content };
                let sign = Expression::number(-1).pow(axis.line(1, 0));
                (content, Expression::product([sign, part]))
            }
            _ => cases(table, axis, control)?,
        });
    }
    let in_index = axis.in_index(polynomial);
    let mut forms = vec![
        [vec![axis.factored(&in_index, control)?], apart.clone()].concat(),
        [axis.monomials(&in_index), apart].concat(),
    ];
    if in_index.len() < 3 {
        forms.remove(0);
    }
    let period = tables.iter().fold(Natural::ONE, |all, table| lcm(&all, &table.len().into()));
    if let Ok(period @ 2..=MAX_PERIOD) = usize::try_from(period) {
        let sum = |i: usize| {
            tables.iter().fold(Vec::new(), |sum, t: &Table| series::sum(&sum, &t[i % t.len()]))
        };
        let whole: Table = (0..period).map(sum).collected();
        forms.push_all(floors(&whole, polynomial, axis, control)?);
        if period > 2 {
            forms.push(vec![cases(&whole, axis, control)?]);
            // Or the cases take in only the constant term.
            let constant = in_index.first().cloned().unwrap_or_default();
            let common = series::sum(polynomial, &[-&constant]);
            let negated = series::scaled(&common, &Rational::NEG_ONE);
            let rest: Table = whole.iter().map(|f| series::sum(f, &negated)).collected();
            let common = axis.factored(&axis.in_index(&common), control)?;
            forms.push(vec![common, cases(&rest, axis, control)?]);
        }
    }
    Ok(forms)
}

fn table(block: &Block, layers: &Layers) -> Table {
    let order = block.order.expect("its roots are roots of unity");
    let values = fundamental(&block.factor, order + series::degree(&block.factor));
    let at =
        |i: usize| layers.iter().map(|layer| series::dot(layer, values[i..].iter())).collected();
    (0..order).map(at).map(series::trimmed).collected()
}

fn cases(table: &Table, axis: &Axis, control: &Control) -> Result<Multiple> {
    let period = table.len() as i64;
    let case = |residue: i64| &table[(residue - axis.origin).rem_euclid(period) as usize];
    let common = match table.iter().all(|f| f.len() < 2) {
        true => Rational::from(common_denominator(table.iter().flatten())),
        false => Rational::ONE,
    };
    let cases = (0..period)
        .map(|r| written(&axis.in_index(&series::scaled(case(r), &common)), axis, control));
    let (selector, cases) = (axis.line(1, 0).into(), cases.collected::<Result<_>>()?);
    Ok((Rational::ONE / common, Expression::Cases { selector, cases }))
}

fn written(f: &[Rational], axis: &Axis, control: &Control) -> Result<Expression> {
    let (content, part) = axis.factored(f, control)?;
    Ok(smallest([sum_of(&axis.monomials(f)), scaled(content, part)]))
}

/// `scale·floor(p) + rest`, if the values stay within one `scale` of a polynomial. All differences
/// of values are multiples of that scale, so the floor is forced to be the value.
fn floors(
    table: &Table,
    polynomial: &[Rational],
    axis: &Axis,
    control: &Control,
) -> Result<Vec<Vec<Multiple>>> {
    let negated = series::scaled(polynomial, &Rational::NEG_ONE);
    let deviations: Vec<_> = table.iter().map(|f| series::sum(f, &negated)).collected();
    if polynomial.len() < 2 || deviations.iter().any(|deviation| deviation.len() > 1) {
        return Ok(Vec::new());
    }
    let value = |i: usize| series::value(&table[i % table.len()], &i.into());
    let steps: Vec<_> =
        (1..=table.len() * polynomial.len()).map(|i| value(i) - value(0)).collected();
    let above = content(steps.iter().map(Rational::numerator));
    let spacing = Rational::from_parts(above.into(), common_denominator(&steps));
    // The argument of the floor should increase.
    let scale = if polynomial.last().is_some_and(Signed::is_negative) { -spacing } else { spacing };
    let rest = value(0) - &scale * (value(0) / &scale).floor();
    let deviations = deviations.iter().map(|d| d.first().cloned().unwrap_or_default() / &scale);
    let (low, high) =
        (deviations.clone().min().unwrap_or_default(), deviations.max().unwrap_or_default());
    let inner = series::sum(polynomial, &[-&rest]);
    let mut inner = axis.in_index(&series::scaled(&inner, &(Rational::ONE / &scale)));
    // Any constant term in this range will do. Those over the common denominator are the shortest.
    let (least, bound) = (&inner[0] + high, &inner[0] + low + Rational::ONE);
    let denominator = Rational::from(common_denominator(&inner[1..]));
    let fitting = (&least * &denominator).ceil() / denominator;
    let constants = [least.ceil().into(), fitting, least].into_iter().filter(|c| *c < bound);
    let form = |constant| {
        inner[0] = constant;
        let floor = Expression::call(Function::Floor, [written(&inner, axis, control)?]);
        Ok(vec![(scale.clone(), floor), (rest.clone(), Expression::number(1))])
    };
    constants.map(form).collected()
}
