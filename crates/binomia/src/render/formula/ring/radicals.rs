//! Constants that are products of radicals. Each base gets one root of its own, of any degree, and
//! no number field is built.

use binomia_algebra::compact::{Collected, SortedMap, SortedSet};
use binomia_algebra::cyclotomic;
use binomia_algebra::integer::lcm;
use dashu_base::{Signed, UnsignedAbs};

use super::super::coefficient::split_sign;
use super::sizes::{Sizes, require};
use super::{Adjoined, Extension, Printer};
use crate::{Base, Constant, Integer, Natural, Result};

/// The cyclotomic polynomial is written out in each ideal.
const MAX_UNITY_ORDER: usize = 10_000;

/// What a list of constants asks of the ring.
struct Needs {
    unity_order: Natural,
    root_degrees: SortedMap<Base, Natural>,
    parameters: SortedSet<Base>,
    largest_exponent: Natural,
    of_parameters: Sizes,
}

impl Needs {
    fn add(&mut self, constant: &Constant) {
        self.unity_order = lcm(&self.unity_order, split_sign(constant.turn()).1.denominator());
        // The index occurs in several bases, above and below the bar.
        let mut degrees: SortedMap<(Base, bool), Integer> = SortedMap::new();
        for (base, exponent) in constant.factors() {
            if !exponent.is_int() {
                let degree = self.root_degrees.entry(base.clone()).or_insert(Natural::ONE);
                *degree = lcm(degree, exponent.denominator());
                self.largest_exponent =
                    degree.clone().max(std::mem::take(&mut self.largest_exponent));
            }
            self.largest_exponent =
                exponent.trunc().unsigned_abs().max(std::mem::take(&mut self.largest_exponent));
            if matches!(base, Base::Integer(_)) {
                continue;
            }
            let (parameter, degree) = if let Base::Polynomial { variable, polynomial } = base {
                (Base::Symbol(variable.clone()), polynomial.coefficients().len() - 1)
            } else {
                (base.clone(), 1)
            };
            self.of_parameters.add([degree.into()]);
            self.parameters.insert(parameter.clone());
            *degrees.entry((parameter, exponent.is_negative())).or_default() +=
                exponent.trunc() * degree;
        }
        self.of_parameters.add(degrees.into_values());
    }
}

pub(super) fn extension(
    printer: &Printer,
    constants: &[&Constant],
    has_shifts: bool,
) -> Result<Extension> {
    let mut needs = Needs {
        unity_order: Natural::ONE,
        root_degrees: SortedMap::new(),
        parameters: SortedSet::new(),
        largest_exponent: Natural::ZERO,
        of_parameters: Sizes::default(),
    };
    constants.iter().for_each(|constant| needs.add(constant));
    let what = "the order of a root of unity in a ring for Singular or Macaulay2";
    require(&needs.unity_order, MAX_UNITY_ORDER, what)?;
    let order = usize::try_from(&needs.unity_order).expect("it is within the limit");
    let degrees = needs.root_degrees.values().chain([&needs.unity_order]);
    let degree = degrees.map(|degree| degree - 1u8).sum();

    let adjoined = Adjoined {
        has_shifts,
        // No name of the user's is spelled as a word with a number.
        unity: (order > 1).then(|| (format!("zeta{order}"), order)),
        roots: (1..)
            .zip(needs.root_degrees)
            .map(|(number, (base, degree))| (base, (format!("root{number}"), degree)))
            .collected(),
        ..Adjoined::default()
    };
    let printer = Printer { adjoined: Some(adjoined.clone()), ..printer.clone() };
    let (mut roots, mut relations) = (Vec::new(), Vec::new());
    for (base, (root, degree)) in adjoined.roots {
        let [open, close] =
            if matches!(base, Base::Polynomial { .. }) { ["(", ")"] } else { ["", ""] };
        relations.push(format!("{root}^{degree} - {open}{}{close}", printer.base(&base)));
        roots.push(root);
    }
    if let Some((zeta, order)) = adjoined.unity {
        let mut relation = String::new();
        printer.write_dense(&mut relation, &zeta, &cyclotomic::polynomial(order));
        relations.push(relation);
        roots.push(zeta);
    }
    Ok(Extension {
        parameters: needs.parameters.iter().map(|base| printer.base(base)).collected(),
        printer,
        roots,
        relations,
        meanings: Vec::new(),
        of_roots: Sizes { exponent: needs.largest_exponent, degree },
        of_parameters: needs.of_parameters,
    })
}
