//! Constants of every kind, as polynomials in generators of the field that they lie in.

use binomia_algebra::compact::Collected;
use dashu_base::{Signed, UnsignedAbs};
use foldhash::{HashMap, HashSet};

use super::sizes::Sizes;
use super::{Adjoined, Extension, OWN_NAME, Printer};
use crate::constants::PolynomialForms;
use crate::expression::Expression;
use crate::{Constant, Control, Integer, Result};

pub(super) fn extension(
    printer: &Printer,
    constants: &[&Constant],
    has_shifts: bool,
    control: &Control,
) -> Result<Extension> {
    // No name of the user's is spelled as a word with a number.
    let new_name = |word: &str, number| Expression::name(format!("{OWN_NAME}{word}{number}"));
    let PolynomialForms { forms, parameters, stand_ins, roots } =
        PolynomialForms::new(constants, new_name, control)?;

    let (mut of_roots, mut of_parameters) = (Sizes::default(), Sizes::default());
    let root_names: HashSet<_> = roots.iter().map(|(root, _)| &root.name).collected();
    for form in forms.iter().chain(roots.iter().map(|(_, relation)| relation)) {
        let (mut in_roots, mut in_parameters) = (Vec::new(), Vec::new());
        for ((atom, _), degree) in degrees(form) {
            if atom.as_number().is_some() {
                of_roots.exponent = degree.unsigned_abs().max(of_roots.exponent);
            } else {
                if root_names.contains(atom) { &mut in_roots } else { &mut in_parameters }
                    .push(degree);
            }
        }
        of_roots.add(in_roots);
        of_parameters.add(in_parameters);
    }

    let forms = constants.iter().map(|&constant| constant.clone()).zip(forms).collected();
    let adjoined = Adjoined { has_shifts, forms, ..Adjoined::default() };
    let printer = Printer { adjoined: Some(adjoined), ..printer.clone() };
    let write = |expression| printer.expression(expression);
    let defined = stand_ins.iter().chain(roots.iter().map(|(root, _)| root));
    Ok(Extension {
        // With the later roots greater, the relations are a Gröbner basis.
        roots: roots.iter().rev().map(|(root, _)| write(&root.name)).collected(),
        relations: roots.iter().map(|(_, relation)| write(relation)).collected(),
        parameters: parameters
            .iter()
            .chain(stand_ins.iter().map(|own| &own.name))
            .map(write)
            .collected(),
        meanings: defined
            .map(|own| format!("{} stands for {}.", write(&own.name), own.value))
            .collected(),
        of_roots,
        of_parameters,
        printer,
    })
}

/// The degree in each name and number, above the bar and, negated, below it.
fn degrees(form: &Expression) -> HashMap<(&Expression, bool), Integer> {
    if let Expression::Power(base, exponent) = form {
        let exponent = exponent.as_number().expect("a form has whole powers").numerator();
        let scaled = degrees(base).into_iter();
        return scaled
            .map(|((atom, _), degree)| ((atom, exponent.is_negative()), degree * exponent))
            .collected();
    }
    let parts = form.parts();
    if parts.is_empty() {
        return HashMap::from_iter([((form, false), Integer::ONE)]);
    }
    let mut all = HashMap::default();
    for (atom, degree) in parts.into_iter().flat_map(degrees) {
        let known: &mut Integer = all.entry(atom).or_default();
        *known = if matches!(form, Expression::Sum(_)) {
            degree.max(known.clone())
        } else {
            degree + &*known
        };
    }
    all
}
