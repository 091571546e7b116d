//! The library, held against textbook methods, its definitions and the paper.

mod laurent;
mod member;
mod recurrence;
mod cells_oracle;
mod syntax;
