//! The lattice algorithms, held against textbook methods and their definitions.

mod inputs;
mod normal_form;
mod oracle;
mod positivity;
mod relations;
mod saturation;
