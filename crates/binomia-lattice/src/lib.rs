//! Lattices over `Z[x]`.
