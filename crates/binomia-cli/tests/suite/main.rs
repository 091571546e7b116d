//! Tests of the binary.

mod batch;
mod cases;
mod manual;
mod pipes;
mod process;
mod snapshots;
mod support;
