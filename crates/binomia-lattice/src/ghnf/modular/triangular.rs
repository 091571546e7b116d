//! Work on generators of which some already form a triangular basis over `Q[x]`.
//!
//! These are their own proof of lying in the lattice, so no primes are needed. It is the usual
//! case when a normal form is extended on the way to a saturation.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use dashu_base::UnsignedAbs;

use super::frame::Frame;
use super::local::LocalBasis;
use crate::ghnf::completion::Completion;
use crate::integer::{lcm, small_parts, split_by_primes_of};
use crate::{Control, Integer, Natural, Stop, Term, Vector};

pub(crate) struct Triangular {
    frame: Frame,
    coordinates: Vec<Vector>,
    /// The span of the coordinates holds `modulus · e_i`.
    modulus: Natural,
}

impl Triangular {
    /// `None` unless the least of the nonzero `generators` in each row span the others over `Q[x]`.
    pub(crate) fn new(
        rows: usize,
        generators: &[Vector],
        control: &Control,
    ) -> Result<Option<Self>, Stop> {
        let mut sorted: Vec<&Vector> = generators.iter().collected();
        sorted.arrange_by_cached_key(|g| {
            (g.lead().monomial(), (&g.lead().coefficient).unsigned_abs())
        });
        let leaders: Vec<Vector> = sorted
            .chunk_by(|a, b| a.extent() == b.extent())
            .map(|same| same[0].clone())
            .collected();
        let framed = Frame::new(rows, &leaders, &sorted, control)?;
        Ok(framed.map(|(frame, coordinates)| {
            let lengths =
                coordinates.chunk_by(|a, b| a.extent() == b.extent()).map(|same| same[0].content());
            let modulus = lengths.fold(Natural::ONE, |modulus, length| lcm(&modulus, &length));
            Self { frame, coordinates, modulus }
        }))
    }

    /// The part below row `kept` of a minimal strong Gröbner basis.
    pub(crate) fn groebner_basis(
        &self,
        kept: usize,
        control: &Control,
    ) -> Result<Vec<Vector>, Stop> {
        let basis = LocalBasis::search(
            self.frame.rank(),
            &self.modulus,
            &Natural::ONE,
            &self.coordinates,
            control,
        )?;
        self.frame.vectors(basis.into_basis(), kept, control)
    }

    /// Vectors that a power of `x` puts in the lattice. With it they span all of those that a
    /// power of `multiplier` puts there too.
    ///
    /// Homogenize with a new variable, and set `x = 1`: that reverses the coefficients. A Gröbner
    /// basis of the result that puts degree first, homogenized again, is saturated by `x`.
    pub(crate) fn saturate_by_x(
        &self,
        multiplier: &Natural,
        control: &Control,
    ) -> Result<Vec<Vector>, Stop> {
        let reverse = |vector: &Vector| {
            let top = vector.degree().unwrap_or(0);
            Vector::from_terms(
                vector.terms().iter().map(|t| Term { degree: top - t.degree, ..t.clone() }),
            )
        };
        let reversed: Vec<Vector> = self.coordinates.iter().map(reverse).collected();
        let mut found = Vec::new();
        for part in small_parts(&split_by_primes_of(&self.modulus, multiplier).0) {
            let cofactor = Integer::from(&self.modulus / &part.value);
            let basis = Completion::shorten(self.frame.rank(), &part.value, &reversed, control)?;
            found.push_all(basis.iter().map(|vector| &reverse(vector) * &cofactor));
        }
        self.frame.vectors(found.into_iter(), usize::MAX, control)
    }
}
