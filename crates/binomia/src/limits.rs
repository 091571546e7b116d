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

/// The steps spent on multiplying out one equation or lattice entry. A step is about one factor
/// or one machine word of a product. A whole input may take this many, and four more for each byte.
pub const EXPANSION: usize = 4_000_000;

/// The memory that the parsed input may fill, in bytes. A short equation takes about 400.
pub const PARSED_BYTES: usize = 600 << 20;
