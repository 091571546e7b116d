//! Bases that σ moves, as shifts of bases that are independent of one another.

use std::sync::Arc;

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::{Control, Integer, Poly};
use dashu_base::Abs;

use super::general::{Log, polynomial_origins};
use super::{Base, Constant, Field, orbits};
use crate::{Error, Rational, Result};
use binomia_algebra::univariate;

/// Half the range of a shift, so that adding the degree of a polynomial cannot overflow.
const MAX_SHIFT: i64 = i64::MAX / 2;

/// Shifts of one base that are further apart can be kept as if independent, to keep vectors short.
const NEAR: usize = 1024;

/// The limit on the distance between shifts of one base, where all relations are needed.
const MAX_DISTANCE: usize = 1 << 20;

/// Which shifts of one base are to be seen as such.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Near,
    Whole,
}

/// A base as `correction · ∏ σ^distance(origin)`, where the correction is fixed.
#[derive(Clone, Default)]
pub(super) struct Orbit {
    pub(super) shifts: Vec<(Base, usize)>,
    pub(super) correction: Log,
}

/// Writes [free](Field::is_free) bases over origins that are the lowest shifts to occur.
pub(super) fn orbits(
    bases: &[&Base],
    field: &Field,
    reach: Reach,
    control: &Control,
) -> Result<Vec<Orbit>> {
    let mut shifts = Vec::new();
    for (place, origins) in origins(bases, field, control)?.into_iter().enumerate() {
        shifts.push_all(origins.into_iter().map(|(origin, distance)| (origin, distance, place)));
    }
    shifts.arrange();
    let mut orbits = vec![Orbit::default(); bases.len()];
    // Over the integers alone, Gauss's lemma makes the leading coefficients agree.
    let are_integral = field.shift_ratio().is_none() && bases.iter().all(|base| base.is_plain());
    let leading = |base: &Base| match are_integral {
        true => Log::default(),
        false => Log::of_rational(base.leading_coefficient()),
    };
    for near in
        shifts.chunk_by(|a, b| a.0 == b.0 && (reach == Reach::Whole || &b.1 - &a.1 <= NEAR.into()))
    {
        let (origin, lowest, _) = &near[0];
        let origin = field.moved_base(origin, lowest, control)?;
        let gains_factors = field.shift_ratio().is_some() || origin.has(Base::is_exponential);
        for (_, distance, place) in near {
            let distance = usize::try_from(distance - lowest).ok();
            let distance = distance.filter(|&own| reach == Reach::Near || own <= MAX_DISTANCE).ok_or_else(|| {
                Error::limit(format!("two coefficients are shifts of each other by more than the limit of {MAX_DISTANCE}"))
            })?;
            let Orbit { shifts, correction } = &mut orbits[*place];
            shifts.push((origin.clone(), distance));
            let image = match gains_factors {
                true => field.moved(&Log::of(&origin), &distance.into(), control)?,
                false => Log::of(&origin),
            };
            correction.add(&image.without(|base| !base.is_fixed()), &Rational::NEG_ONE);
            for (moved, _) in image.factors.iter().filter(|(base, _)| !base.is_fixed()) {
                correction.add(&leading(moved), &Rational::NEG_ONE);
            }
        }
    }
    // Factors with irrational coefficients are monic, so those of `2*n^2-1` leave its 2 over.
    for (orbit, base) in orbits.iter_mut().zip(bases) {
        orbit.correction = std::mem::take(&mut orbit.correction).plus(leading(base)).gathered();
    }
    Ok(orbits)
}

/// Writes each free base as a product of shifts `σ^distance(origin)`, up to a fixed factor. Any two
/// shifts of origins are coprime, unless both the origin and the distance are equal.
fn origins(bases: &[&Base], field: &Field, control: &Control) -> Result<Vec<Vec<(Base, Integer)>>> {
    let sums: Vec<&Base> = bases
        .iter()
        .copied()
        .filter(|base| matches!(base, Base::Polynomial { .. } | Base::Sum(_)))
        .collected();
    let univariate = sums.iter().map(|base| match (base, field.shift_ratio()) {
        (Base::Polynomial { variable, polynomial }, None) => Some((variable, polynomial)),
        _ => None,
    });
    let mut of_sums = match univariate.collect::<Option<(Vec<_>, Vec<&Poly>)>>() {
        Some((variables, polynomials)) => {
            let named = |(factors, variable): (Vec<(Poly, Integer)>, &Arc<str>)| {
                let base = |polynomial| Base::Polynomial { variable: variable.clone(), polynomial };
                factors
                    .into_iter()
                    .map(|(polynomial, distance)| (base(polynomial), distance))
                    .collected()
            };
            orbits::translates(&polynomials, control)?
                .into_iter()
                .zip(variables)
                .map(named)
                .collected()
        }
        None => polynomial_origins(&sums, field, control)?,
    }
    .into_iter();
    let origins_of = |&base: &&Base| match base {
        Base::Polynomial { .. } | Base::Sum(_) => Ok(of_sums.next().unwrap_or_default()),
        Base::Sequence { name, shift } => {
            check_shift(base, &Integer::ZERO)?;
            Ok(vec![(Base::Sequence { name: name.clone(), shift: 0 }, (*shift).into())])
        }
        Base::Integer(_) | Base::Symbol(_) | Base::Algebraic(_) | Base::Product(_) => {
            Ok(vec![(base.clone(), Integer::ZERO)])
        }
    };
    bases.iter().map(origins_of).collected()
}

/// The same plain constant, over bases of which any two shifts are equal or coprime.
pub(super) fn separated(constant: &Constant, control: &Control) -> Result<Constant> {
    let bases: Vec<&Base> = constant.factors().iter().map(|(base, _)| base).collected();
    if bases.iter().all(|base| base.is_fixed() || base.is_irreducible()) {
        return Ok(constant.clone());
    }
    let mut factors = Vec::new();
    for (origins, (_, exponent)) in
        origins(&bases, &Field::default(), control)?.iter().zip(constant.factors())
    {
        factors
            .push_all(origins.iter().map(|(origin, by)| (shifted(origin, by), exponent.clone())));
    }
    Ok(Constant::from_coprime(constant.turn().clone(), factors))
}

/// Makes sure that [`shifted`] can move `base` by `distance`.
pub(super) fn check_shift(base: &Base, distance: &Integer) -> Result<()> {
    match base {
        Base::Sequence { shift, .. } if (distance + shift).abs() > MAX_SHIFT.into() => {
            Err(Error::limit("the shift of a sequence exceeds the limit of 2^62"))
        }
        _ => Ok(()),
    }
}

/// `σ^distance(base)`, for a plain base where σ adds one to the index.
pub(super) fn shifted(base: &Base, distance: &Integer) -> Base {
    match base {
        Base::Polynomial { variable, polynomial } => Base::Polynomial {
            variable: variable.clone(),
            polynomial: univariate::translate(polynomial, distance),
        },
        Base::Sequence { name, shift } => Base::Sequence {
            name: name.clone(),
            shift: i64::try_from(distance + shift).expect("the shift was checked"),
        },
        Base::Integer(_)
        | Base::Symbol(_)
        | Base::Algebraic(_)
        | Base::Sum(_)
        | Base::Product(_) => base.clone(),
    }
}
