//! Roots of integer polynomials, named by a nearby point.

use std::sync::Arc;

use dashu_base::Gcd;

use super::adjoin::vanishing;
use super::memo::{Memo, remember};
use super::{Algebraic, Generator, require_degree, require_factorable};
use crate::compact::{Arrange, Collected, PushAll};
use crate::enclosure::{Ball, isolate, refine};
use crate::factor::factor;
use crate::{Control, Error, Natural, Poly, Rational, Result, cyclotomic};

/// A given point is kept if it has at most this many decimals.
const KEPT_DECIMALS: usize = 20;

/// Distances that agree to this many bits are compared exactly.
const TIE_BITS: usize = 256;

/// A root of an irreducible polynomial, and a point to which it is nearer than any other root.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Root {
    place: Place,
    point: (Rational, Rational),
}

/// An irreducible polynomial and its isolating discs.
type Isolated = Arc<(Poly, Vec<Ball>)>;

#[derive(Clone, Debug, Eq)]
struct Place {
    roots: Isolated,
    index: usize,
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.roots.0 == other.roots.0
    }
}

impl std::hash::Hash for Place {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.index, &self.roots.0).hash(state);
    }
}

impl Root {
    /// Primitive, with a positive leading coefficient.
    pub fn polynomial(&self) -> &Poly {
        &self.place.roots.0
    }

    /// The real and imaginary parts, both finite decimals.
    pub fn point(&self) -> (&Rational, &Rational) {
        (&self.point.0, &self.point.1)
    }

    pub(super) fn has_value_of(&self, other: &Self) -> bool {
        self.place == other.place
    }

    pub(super) fn enclose(&self, bits: usize, control: &Control) -> Result<Ball> {
        self.place.enclose(bits, control)
    }

    pub(super) fn conjugate(&self) -> Self {
        let place = self.place.conjugate();
        let im = if place == self.place { self.point.1.clone() } else { -&self.point.1 };
        Self { place, point: (self.point.0.clone(), im) }
    }
}

impl Place {
    /// All roots of a polynomial.
    fn all(f: &Poly, control: &Control) -> Result<Vec<Self>> {
        thread_local!(static KNOWN: Memo<Poly, Vec<Place>> = Memo::default());
        if f.is_zero() {
            return Err(Error::Invalid("every number is a root of the zero polynomial".into()));
        }
        require_factorable(f.coefficients().len() - 1, control)?;
        remember(&KNOWN, f.clone(), control, || {
            let mut places = Vec::new();
            for (g, _) in factor(f, control)? {
                require_degree(g.coefficients().len() - 1, control)?;
                let discs = isolate(&g, control)?;
                let roots = Arc::new((g, discs));
                places
                    .push_all((0..roots.1.len()).map(|index| Self { roots: roots.clone(), index }));
            }
            Ok(places)
        })
    }

    fn disc(&self) -> &Ball {
        &self.roots.1[self.index]
    }

    fn enclose(&self, bits: usize, control: &Control) -> Result<Ball> {
        refine(&self.roots.0, self.disc(), bits, control)
    }

    fn conjugate(&self) -> Self {
        let mirrored = self.disc().conjugate();
        let index = self.roots.1.iter().position(|disc| disc.may_meet(&mirrored));
        Self { roots: self.roots.clone(), index: index.expect("the conjugate is a root") }
    }

    /// Whether a symmetry gives another root at the same distance: conjugation for a real point, or a
    /// rotation for zero and a polynomial in a power of `x`.
    fn has_twin(&self, (re, im): &(Rational, Rational)) -> bool {
        let terms =
            self.roots.0.coefficients().iter().enumerate().skip(1).filter(|(_, c)| !c.is_zero());
        let rotations = terms.fold(0, |common: usize, (degree, _)| common.gcd(degree));
        im.is_zero() && (self.conjugate() != *self || (re.is_zero() && rotations > 1))
    }

    /// The centre, rounded to the fewest decimals, from two on, that single it out.
    fn short_point(&self) -> (Rational, Rational) {
        let (re, im) = self.disc().centre();
        let im = if self.conjugate() == *self { Rational::ZERO } else { im };
        let mut scale = Natural::from(100_u8);
        loop {
            let round = |x: &Rational| Rational::from_parts((x * &scale).round(), scale.clone());
            let point = (round(&re), round(&im));
            // Squared distances need twice the bits.
            let distance =
                |disc: &Ball| squared_distance(&disc.with_bits(2 * disc.bits() + 8), &point);
            let own = distance(self.disc());
            let is_farther =
                |disc: &Ball| (&distance(disc) - &own).real_sign().is_some_and(|sign| sign.is_gt());
            if self.roots.1.iter().all(|disc| disc == self.disc() || is_farther(disc)) {
                return point;
            }
            scale *= 10_u8;
        }
    }

    fn number(&self, point: Option<(Rational, Rational)>, control: &Control) -> Result<Algebraic> {
        let f = &self.roots.0;
        if let [constant, lead] = f.coefficients() {
            return Ok(Rational::from_parts_signed(-constant, lead.clone()).into());
        }
        if let Some(order) = cyclotomic::index(f, control)? {
            let ball = self.enclose(64, control)?;
            let steps = (ball.unsigned_turn(48) * Rational::from(order)).round();
            let steps =
                if ball.imaginary_sign().is_some_and(|sign| sign.is_lt()) { -steps } else { steps };
            return Algebraic::root_of_unity(&Rational::from_parts(steps, order.into()), control);
        }
        let point = point.unwrap_or_else(|| self.short_point());
        Generator::Root(Root { place: self.clone(), point }).value(control)
    }
}

fn squared_distance(ball: &Ball, (re, im): &(Rational, Rational)) -> Ball {
    let gap = ball - &Ball::around(re, im, ball.bits());
    &gap * &gap.conjugate()
}

/// Drops the places whose enclosures are surely not the nearest.
fn keep_nearest(places: &mut Vec<Place>, balls: Vec<Ball>, point: &(Rational, Rational)) {
    let distances: Vec<Ball> = balls.iter().map(|ball| squared_distance(ball, point)).collected();
    let Some(least) = distances.iter().min_by_key(|distance| distance.centre().0) else { return };
    let mut verdicts = distances.iter().map(|distance| distance.may_meet(least));
    places.retain(|_| verdicts.next().unwrap_or(true));
}

impl Algebraic {
    /// The distinct roots of a nonzero polynomial, in order.
    pub fn roots(f: &Poly, control: &Control) -> Result<Vec<Self>> {
        let roots = Place::all(f, control)?.into_iter().map(|place| place.number(None, control));
        let mut roots = roots.collected::<Result<Vec<_>>>()?;
        roots.arrange();
        Ok(roots)
    }

    /// A short decimal point to which it is nearer than any other root of its minimal polynomial.
    pub fn near_point(&self, control: &Control) -> Result<(Rational, Rational)> {
        let gap =
            |place: &Place, bits| Ok(&place.disc().with_bits(bits) - &self.enclose(bits, control)?);
        Ok(vanishing(Place::all(&self.minimal_polynomial(control)?, control)?, gap)?.short_point())
    }

    /// The root of `f` that is nearest to `re + i·im`. A tie is invalid.
    pub fn root(f: &Poly, re: &Rational, im: &Rational, control: &Control) -> Result<Self> {
        let (mut places, point) = (Place::all(f, control)?, (re.clone(), im.clone()));
        let discs = places.iter().map(|place| place.disc().with_bits(96)).collected();
        keep_nearest(&mut places, discs, &point);
        let tie = || {
            Error::Invalid(format!(
                "two roots of {f} are equally near to the point; give a point that is nearer to one root"
            ))
        };
        let mut bits = TIE_BITS;
        while places.len() > 1 {
            if places.iter().all(|place| place.has_twin(&point)) {
                return Err(tie());
            }
            if bits > TIE_BITS && are_equally_near(&places, &point, control)? {
                return Err(tie());
            }
            let balls =
                places.iter().map(|place| place.enclose(bits, control)).collected::<Result<_>>()?;
            keep_nearest(&mut places, balls, &point);
            bits *= 2;
        }
        let place = places
            .pop()
            .ok_or_else(|| Error::Invalid(format!("the polynomial {f} has no root")))?;
        let scale = Natural::from(10_u8).pow(KEPT_DECIMALS);
        place.number([re, im].iter().all(|x| (*x * &scale).is_int()).then_some(point), control)
    }
}

fn are_equally_near(
    places: &[Place],
    (re, im): &(Rational, Rational),
    control: &Control,
) -> Result<bool> {
    let i = Algebraic::root_of_unity(&Rational::from_parts(1.into(), 4_u8.into()), control)?;
    let point = i.scaled(im).add(&re.clone().into(), control)?;
    let mut first = None;
    for place in places {
        let gap = place.number(None, control)?.sub(&point, control)?;
        let distance = gap.mul(&gap.conjugate(control)?, control)?;
        if !first.get_or_insert_with(|| distance.clone()).equals(&distance, control)? {
            return Ok(false);
        }
    }
    Ok(true)
}
