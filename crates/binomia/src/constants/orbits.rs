//! A base for polynomials in which no two shifts of any members share a factor.
//!
//! Shifts of two polynomials share a factor only where two roots differ by an integer. The roots
//! are computed `p`-adically, far enough to read such a difference off, so the cost does not depend
//! on its size. Exact gcds then confirm each candidate. Nothing is factored over the integers.

use std::collections::BTreeSet;
use std::rc::Rc;

use binomia_algebra::compact::{Collected, PushAll, SortedMap, SortedSet};
use binomia_lattice::{Control, Integer, Natural, Poly};
use dashu_base::DivRemEuclid;

use crate::{Error, Result};
use binomia_algebra::finite_field::{PrimeField, Residues};
use binomia_algebra::modular::residue;
use binomia_algebra::univariate::{cofactor, common_factor, root_bits, translate};

/// Finding the roots takes cubic time: a few seconds at this degree.
const MAX_DEGREE: usize = 1000;

/// Writes each primitive squarefree polynomial as a product of translates `g(t + distance)`. Any
/// two translates of the polynomials `g` are coprime, unless both `g` and the distance are equal.
pub(super) fn translates(
    polynomials: &[&Poly],
    control: &Control,
) -> Result<Vec<Vec<(Poly, Integer)>>> {
    if polynomials.iter().all(|f| f.coefficients().len() == 2) {
        let linear = |c: &[Integer]| {
            let (distance, constant) = (&c[0]).div_rem_euclid(&c[1]);
            vec![(Poly::new([Integer::from(constant), c[1].clone()]), distance)]
        };
        return Ok(polynomials.iter().map(|f| linear(f.coefficients())).collected());
    }
    if polynomials.iter().any(|f| f.coefficients().len() > MAX_DEGREE + 1) {
        return Err(Error::limit(format!(
            "the degree of a polynomial in the shift variable exceeds the limit of {MAX_DEGREE}"
        )));
    }
    let mut orbits = Orbits::new(polynomials, control)?;
    for &f in polynomials {
        orbits.cover(f.clone())?;
    }
    polynomials.iter().map(|f| orbits.express(f)).collected()
}

/// A root in an unramified extension of the `p`-adic numbers, up to conjugacy. Two roots differ by
/// a `p`-adic integer only if their classes agree, and then by the difference of their positions.
struct Root {
    class: Class,
    position: Integer,
}

/// The polynomial that defines the extension, and the root's coordinates other than the first.
type Class = (Residues, Vec<Integer>);

struct Orbits<'a> {
    field: PrimeField,
    /// The power of the prime modulo which roots are known.
    precision: Natural,
    /// No two complex roots are further apart.
    reach: Integer,
    roots: SortedMap<Poly, Rc<[Root]>>,
    /// One polynomial of each orbit, or `None` where one was split. Each divides an input.
    members: Vec<Option<Poly>>,
    positions: SortedMap<Class, BTreeSet<(Integer, usize)>>,
    control: &'a Control,
}

impl<'a> Orbits<'a> {
    fn new(polynomials: &[&Poly], control: &'a Control) -> Result<Self> {
        let mut field = PrimeField::DEFAULT;
        for candidate in PrimeField::all() {
            field = candidate;
            let mut suits = true;
            for f in polynomials {
                control.check()?;
                suits = suits && field.monic_image(f).is_some_and(|f| field.is_squarefree(&f));
            }
            if suits {
                break;
            }
        }
        let reach =
            Natural::from(2_u8) << polynomials.iter().map(|f| root_bits(f)).max().unwrap_or(0);
        // Twice the reach is needed. The factor beyond keeps chance candidates rare.
        let roots: usize = polynomials.iter().map(|f| f.coefficients().len()).sum();
        let mut precision = Natural::from(field.prime());
        while precision <= &reach * (2 * roots) {
            precision = precision.sqr();
        }
        Ok(Self {
            field,
            precision,
            reach: reach.into(),
            roots: SortedMap::new(),
            members: Vec::new(),
            positions: SortedMap::new(),
            control,
        })
    }

    /// Refines the members until `f` is a product of their translates.
    fn cover(&mut self, f: Poly) -> Result<()> {
        let mut pending = vec![f];
        while let Some(f) = pending.pop() {
            if f.coefficients().len() == 1 {
                continue;
            }
            let own = self.insert(f.clone())?;
            for (index, distance) in self.candidates(&f)? {
                self.control.check()?;
                if index == own && distance.is_zero() {
                    continue;
                }
                let member = self.member(index).clone();
                let common = common_factor(&f, &translate(&member, &distance), self.control)?;
                if common.coefficients().len() == 1 {
                    continue;
                }
                if index != own {
                    self.remove(own)?;
                    pending.push(cofactor(&f, &common));
                }
                if common.coefficients().len() < member.coefficients().len() {
                    self.remove(index)?;
                    let part = translate(&common, &-distance);
                    pending.push_all([cofactor(&member, &part), part]);
                }
                break;
            }
        }
        Ok(())
    }

    fn express(&mut self, f: &Poly) -> Result<Vec<(Poly, Integer)>> {
        let mut factors = Vec::new();
        for (index, distance) in self.candidates(f)? {
            self.control.check()?;
            let member = self.member(index);
            if f.div_exact(&translate(member, &distance)).is_some() {
                factors.push((member.clone(), distance));
            }
        }
        Ok(factors)
    }

    fn member(&self, index: usize) -> &Poly {
        self.members[index].as_ref().expect("removed members have no positions")
    }

    fn insert(&mut self, f: Poly) -> Result<usize> {
        let index = self.members.len();
        for root in self.roots(&f)?.iter() {
            let positions = self.positions.entry(root.class.clone()).or_default();
            positions.insert((root.position.clone(), index));
        }
        self.members.push(Some(f));
        Ok(index)
    }

    fn remove(&mut self, index: usize) -> Result<()> {
        let f = self.members[index].take().expect("a member is removed once");
        for root in self.roots(&f)?.iter() {
            if let Some(positions) = self.positions.get_mut(&root.class) {
                positions.remove(&(root.position.clone(), index));
            }
        }
        Ok(())
    }

    /// Includes every member and distance for which `member(t + distance)` shares a root with `f`.
    fn candidates(&mut self, f: &Poly) -> Result<SortedSet<(usize, Integer)>> {
        let mut candidates = SortedSet::new();
        for root in self.roots(f)?.iter() {
            let Some(positions) = self.positions.get(&root.class) else { continue };
            for wraps in -1..=1 {
                let centre = &root.position + self.precision.as_ibig() * wraps;
                let near = (&centre - &self.reach, 0)..=(&centre + &self.reach, usize::MAX);
                candidates.extend(positions.range(near).map(|(at, index)| (*index, at - &centre)));
            }
        }
        Ok(candidates)
    }

    fn roots(&mut self, f: &Poly) -> Result<Rc<[Root]>> {
        if let Some(known) = self.roots.get(f) {
            return Ok(known.clone());
        }
        let (field, prime) = (self.field, self.field.prime());
        let image = field.monic_image(f).expect("the prime suits the divisors of the inputs");
        let mut roots = Vec::new();
        for factor in field.factor(image, self.control)? {
            // Moving the mean of its roots to zero gives all translates the same extension.
            let degree = factor.len() - 1;
            let mean = (prime - factor[degree - 1]) * field.inverse(degree as u64) % prime;
            let extension = field.translate(factor, mean);
            let start = field.divide(vec![mean, 1], &extension).1;
            let mut coordinates = self.lift(f, &start, &extension)?;
            let position = coordinates.remove(0);
            roots.push(Root { class: (extension, coordinates), position });
        }
        let roots: Rc<[Root]> = roots.into();
        self.roots.insert(f.clone(), roots.clone());
        Ok(roots)
    }

    /// Newton's iteration for a simple root of `f`, which carries the inverse of the slope along.
    fn lift(&self, f: &Poly, start: &[u64], extension: &[u64]) -> Result<Vec<Integer>> {
        let mut ring = Extension { polynomial: extension, modulus: self.field.prime().into() };
        let mut root = ring.element(start);
        if ring.modulus == self.precision {
            return Ok(root);
        }
        let derivative = f.derivative();
        let slope = ring.evaluate(&derivative, &root, self.control)?;
        let slope = self.field.image(&slope);
        let mut inverse = ring.element(&self.field.inverse_modulo(&slope, extension));
        loop {
            ring.modulus = ring.modulus.sqr();
            let step = ring.multiply(&ring.evaluate(f, &root, self.control)?, &inverse);
            root = ring.reduce(root.into_iter().zip(step).map(|(a, b)| a - b).collected());
            if ring.modulus == self.precision {
                return Ok(root);
            }
            let slope = ring.evaluate(&derivative, &root, self.control)?;
            let excess = ring.multiply(&ring.multiply(&slope, &inverse), &inverse);
            inverse =
                ring.reduce(inverse.into_iter().zip(excess).map(|(a, b)| 2 * a - b).collected());
        }
    }
}

/// The ring `Z[t]/(modulus, polynomial)` for a monic polynomial.
struct Extension<'a> {
    polynomial: &'a [u64],
    modulus: Natural,
}

impl Extension<'_> {
    fn element(&self, residues: &[u64]) -> Vec<Integer> {
        self.reduce(residues.iter().map(|&c| c.into()).collected())
    }

    fn reduce(&self, mut f: Vec<Integer>) -> Vec<Integer> {
        let degree = self.polynomial.len() - 1;
        for top in (degree..f.len()).rev() {
            let digit = residue(&f[top], &self.modulus);
            for (entry, &c) in f[top - degree..top].iter_mut().zip(self.polynomial) {
                *entry -= &digit * c;
            }
        }
        f.resize(degree, Integer::ZERO);
        f.iter().map(|c| residue(c, &self.modulus).into()).collected()
    }

    fn multiply(&self, f: &[Integer], g: &[Integer]) -> Vec<Integer> {
        let mut product = vec![Integer::ZERO; f.len() + g.len()];
        for (k, a) in f.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (entry, b) in product[k..].iter_mut().zip(g) {
                *entry += a * b;
            }
        }
        self.reduce(product)
    }

    fn evaluate(&self, f: &Poly, point: &[Integer], control: &Control) -> Result<Vec<Integer>> {
        let mut value = Vec::new();
        for c in f.coefficients().iter().rev() {
            control.check()?;
            value = self.multiply(point, &value);
            value[0] += c;
        }
        Ok(self.reduce(value))
    }
}
