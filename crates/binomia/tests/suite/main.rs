//! The library, held against textbook methods, its definitions and the paper.

mod cells_oracle;
mod decompose;
mod groebner;
mod laurent;
mod member;
mod paper;
mod recurrence;
mod syntax;
mod variety;
mod wire;
