//! Which polynomials with parameters, exponentials or algebraic coefficients are shifts of others.

use binomia_algebra::compact::{Collected, PushAll, SortedMap, SortedSet};
use binomia_algebra::multivariate::{Polynomial, Ratio, Substitution, coprime_base};
use binomia_lattice::{Control, Integer};

use super::ring::Ring;
use super::{Log, to_number};
use crate::constants::{Base, Field};
use crate::{Error, Result};

/// `members[i]` may share a factor with `σ^k(members[j])`.
type Candidate = (usize, usize, Integer);

/// Writes each polynomial that σ moves as a product of shifts of origins, up to a fixed factor. Any
/// two shifts of origins are coprime, unless both the origin and the distance are equal.
///
/// Members of a coprime base that overlap a shift of a member are split, until each such overlap is
/// an equality. Every round lowers a degree, so this ends.
pub(in crate::constants) fn polynomial_origins(
    bases: &[&Base],
    field: &Field,
    control: &Control,
) -> Result<Vec<Vec<(Base, Integer)>>> {
    let shifted = |base: &Base, count: &Integer| field.moved_base(base, count, control);
    let mut known: Vec<Base> = bases.iter().map(|&base| base.clone()).collected();
    loop {
        let ring = ring_with_steps(&known, field);
        let polynomials = known.iter().map(|base| ring.polynomial(base, control));
        let (polynomials, parts) =
            coprime_base(&polynomials.collected::<Result<Vec<_>>>()?, control)?;
        let members =
            polynomials.iter().map(|p| ring.base(p, control)).collected::<Result<Vec<_>>>()?;
        // Each member is the shift, by some distance, of the first in its orbit so far.
        let mut places: Vec<_> = (0..members.len()).map(|i| (i, Integer::ZERO)).collected();
        let before = known.len();
        for (i, j, distance) in candidates(&members, &ring, field, control)? {
            if (i != j && places[i].0 == places[j].0) || distance.is_zero() {
                continue;
            }
            let image = shifted(&members[j], &distance)?;
            if image == members[i] {
                let (from, to) = (places[i].0, places[j].0);
                let offset = distance + &places[j].1 - &places[i].1;
                for place in places.iter_mut().filter(|place| place.0 == from) {
                    *place = (to, &place.1 + &offset);
                }
                continue;
            }
            if let Some(common) = common_factor(&members[i], &image, control)? {
                known.push_all([shifted(&common, &-distance)?, common]);
            }
        }
        if known.len() == before {
            let origin = |&part: &usize| (members[places[part].0].clone(), places[part].1.clone());
            return Ok(parts[..bases.len()]
                .iter()
                .map(|own| own.iter().map(origin).collected())
                .collected());
        }
    }
}

/// The gcd of two different polynomials, unless it is 1.
fn common_factor(a: &Base, b: &Base, control: &Control) -> Result<Option<Base>> {
    if a.is_irreducible() && b.is_irreducible() {
        return Ok(None);
    }
    let ring = Ring::of([a, b]);
    let common = ring.polynomial(a, control)?.gcd(&ring.polynomial(b, control)?, control)?;
    (common.total_degree() > 0).then(|| ring.base(&common, control)).transpose()
}

/// A ring that holds the polynomials, and the parameters that the step of the index brings in.
fn ring_with_steps(bases: &[Base], field: &Field) -> Ring {
    let mut parameters = SortedSet::new();
    for base in bases {
        base.visit(&mut |part| parameters.extend(matches!(part, Base::Symbol(_)).then_some(part)));
    }
    let ratio = field.shift_ratio().into_iter().flat_map(|ratio| ratio.factors()).map(|f| &f.0);
    Ring::of(bases.iter().chain(parameters).chain(ratio))
}

/// The step of the index as a substitution in the ring.
fn substitution(ring: &Ring, field: &Field, control: &Control) -> Result<Substitution> {
    let mut substitution = Substitution { index: None, ratios: SortedMap::new() };
    for (place, (atom, root)) in ring.variables().enumerate() {
        let step = match (atom, field.shift_ratio()) {
            (Base::Product(exponential), _) => exponential.step().scaled(&root),
            (Base::Polynomial { .. }, Some(ratio)) => Log::from(ratio),
            (Base::Polynomial { .. }, None) => {
                substitution.index = Some(place);
                continue;
            }
            (
                Base::Integer(_)
                | Base::Symbol(_)
                | Base::Sequence { .. }
                | Base::Algebraic(_)
                | Base::Sum(_),
                _,
            ) => continue,
        };
        let mut factors = Vec::new();
        for (base, exponent) in step.factors.iter().filter(|(base, _)| !base.is_number()) {
            let exponent = i64::try_from(exponent.numerator())
                .map_err(|_| Error::limit("an exponent in a sum passes the limit of 2^62"))?;
            factors.push((ring.polynomial(base, control)?, exponent));
        }
        substitution.ratios.insert(place, Ratio { number: to_number(&step, control)?, factors });
    }
    Ok(substitution)
}

fn sequence_shifts(base: &Base) -> SortedSet<(&str, i64)> {
    let mut found = SortedSet::new();
    base.visit(&mut |part| {
        if let Base::Sequence { name, shift } = part {
            found.insert((&**name, *shift));
        }
    });
    found
}

fn candidates(
    members: &[Base],
    ring: &Ring,
    field: &Field,
    control: &Control,
) -> Result<Vec<Candidate>> {
    let shifts: Vec<_> = members.iter().map(sequence_shifts).collected();
    let (others, with_sequences): (Vec<_>, Vec<_>) =
        (0..members.len()).partition(|&i| shifts[i].is_empty());

    // Every factor of these has a sequence, so a common one lines up two of its shifts.
    let mut found = Vec::new();
    for (place, &i) in with_sequences.iter().enumerate() {
        for &j in &with_sequences[place..] {
            control.check()?;
            let are_irreducible = members[i].is_irreducible() && members[j].is_irreducible();
            let count = if are_irreducible { 1 } else { usize::MAX };
            let pairs = (shifts[i].iter().take(count))
                .flat_map(|a| shifts[j].iter().take(count).map(move |b| (a, b)));
            let distances: SortedSet<Integer> = pairs
                .filter(|(a, b)| a.0 == b.0)
                .map(|(a, b)| Integer::from(a.1) - b.1)
                .collected();
            found.push_all(distances.into_iter().map(|distance| (i, j, distance)));
        }
    }

    // σ^k is the step of the index after some power of τ, so the images under τ are listed too.
    let mut listed: Vec<(usize, Base)> =
        others.iter().map(|&i| (i, members[i].clone())).collected();
    for &i in &others {
        for count in 1.. {
            let image = field.acted_on(&Log::of(&members[i]), &count.into(), control)?;
            let image = image.without(Base::is_fixed).factors.swap_remove(0).0;
            if image == members[i] {
                break;
            }
            listed.push((i, image));
        }
    }
    let polynomials = listed.iter().map(|(_, base)| ring.polynomial(base, control));
    let polynomials = polynomials.collected::<Result<Vec<Polynomial>>>()?;
    let distances = substitution(ring, field, control)?.distances(&polynomials, control)?;
    let own = distances.into_iter().filter(|(i, ..)| *i < others.len());
    found.push_all(own.map(|(i, j, distance)| (listed[i].0, listed[j].0, distance)));
    Ok(found)
}

/// The indices from `start` on at which a base vanishes, whatever its parameters are.
pub(in crate::constants) fn integer_zeros(
    base: &Base,
    start: &Integer,
    control: &Control,
) -> Result<Vec<Integer>> {
    if base.is_fixed() || !matches!(base, Base::Polynomial { .. } | Base::Sum(_)) {
        return Ok(Vec::new());
    }
    let field = Field::default();
    let ring = ring_with_steps(std::slice::from_ref(base), &field);
    Ok(substitution(&ring, &field, control)?.integer_zeros(
        &ring.polynomial(base, control)?,
        start,
        control,
    )?)
}
