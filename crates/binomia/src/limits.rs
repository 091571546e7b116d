//! The limits on input. Going past one is a [`Stop::Limit`](crate::Stop::Limit) that
//! names it.

/// The length of one input, in bytes.
pub const INPUT_BYTES: usize = 32 << 20;

/// How deep brackets, exponents and functions may nest.
pub const NESTING: usize = 200;

/// The highest shift in an equation, which is also the highest degree in `x` of a lattice entry.
pub const ORDER: usize = 200_000;

/// The number of variables, of declared symbols of each kind, and of a lattice's rows.
pub const VARIABLES: usize = 20_000;

/// The characters in one name.
pub const NAME_LENGTH: usize = 100;

/// The decimal digits of a number that is written or multiplied out.
pub const DIGITS: usize = 1_000_000;

/// The degree of a polynomial in the shift variable.
pub const DEGREE: usize = 1_000;

/// The degree over the rationals of the field that the algebraic numbers of a problem generate.
pub const FIELD_DEGREE: usize = binomia_algebra::number::MAX_DEGREE;

/// The factors of a product that is written out, as `(n+k)!/n!` is.
pub const FACTORS: usize = 100_000;

/// The largest number whose factorial is taken.
pub const FACTORIAL: usize = 1_000_000;

/// How deep products nest, which is also the degree in the index of an exponent.
pub const PRODUCT_DEPTH: usize = 32;

/// The steps spent on multiplying out one equation or lattice entry. A step is about one factor
/// or one machine word of a product. A whole input may take this many, and four more for each byte.
pub const EXPANSION: usize = 4_000_000;

/// The memory that the parsed input may fill, in bytes. A short equation takes about 350.
pub const PARSED_BYTES: usize = 600 << 20;

#[doc(inline)]
pub use binomia_lattice::binomials::{BASIS_EXPONENT, BASIS_SIZE};

/// The order up to which a Gröbner basis can be asked for.
pub const BASIS_ORDER: usize = 10_000;

/// The cells from which the Gröbner basis of a perfect closure is put together, in each block of
/// equations that share variables.
pub const BASIS_CELLS: usize = 20_000;

/// The terms of a polynomial times the shifts that they involve, while it is reduced by a chain.
pub const REMAINDER_SIZE: usize = 8_000_000;
