//! The ideals of `Z[x]` that the rows of a lattice lead with, and powers of `x` modulo them.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Lattice, Natural, Poly, Vector};
use dashu_base::{BitTest, UnsignedAbs};

use crate::Result;

/// The entries in one row of the vectors that end there. They are `divisor·J`, for an ideal `J` of
/// finite index, and so the largest finite part of `Z[x]` modulo them is `Z[x]/J`.
pub(crate) struct Leading {
    pub(crate) divisor: Poly,
    /// The basis of `J`. It starts with an integer and ends with a monic polynomial.
    pub(crate) cofactors: Vec<Poly>,
}

impl Leading {
    /// `None` if no vector ends in the row.
    pub(crate) fn of(lattice: &Lattice, row: usize) -> Option<Self> {
        let entries: Vec<Poly> = lattice.basis_in_row(row).iter().map(|f| f.row(row)).collected();
        let primitive = entries.first()?.primitive_part();
        let content = entries.last()?.leading_coefficient()? / primitive.leading_coefficient()?;
        let divisor = &primitive * &content;
        let cofactor = |entry: &Poly| entry.div_exact(&divisor).expect("it is their gcd");
        Some(Self { cofactors: entries.iter().map(cofactor).collected(), divisor })
    }

    pub(crate) fn integer(&self) -> Natural {
        (&self.cofactors[0].coefficients()[0]).unsigned_abs()
    }

    pub(crate) fn monic(&self) -> &Poly {
        &self.cofactors[self.cofactors.len() - 1]
    }
}

/// The ideal of some polynomials, as a lattice of one row.
pub(crate) fn ideal_of<'a>(
    generators: impl IntoIterator<Item = &'a Poly>,
    control: &Control,
) -> Result<Lattice> {
    Ok(Lattice::new(1, generators.into_iter().map(|f| Vector::from_polys([f])), control)?)
}

/// The remainder of `base^exponent` by an ideal, by squaring.
pub(crate) fn power_modulo(
    base: &Poly,
    exponent: &Natural,
    ideal: &Lattice,
    control: &Control,
) -> Result<Poly> {
    let reduced = |f: Poly| ideal.remainder(&Vector::from_polys([&f]), control).map(|r| r.row(0));
    let mut power = reduced(Poly::new([1]))?;
    for bit in (0..exponent.bit_len()).rev() {
        control.check()?;
        power = reduced(&power * &power)?;
        if exponent.bit(bit) {
            power = reduced(&power * base)?;
        }
    }
    Ok(power)
}
