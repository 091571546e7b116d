//! The library, held against textbook methods, its definitions and the paper.

mod laurent;
mod cells_oracle;
