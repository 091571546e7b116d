//! The `binomia` command line.

fn main() {}
