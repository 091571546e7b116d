//! Any text gives a polynomial or a printable error, and a printed polynomial is accepted.

#![no_main]

use std::sync::LazyLock;

use binomia::{Control, Dialect, Error, Notation, Printer, System};

static SYSTEM: LazyLock<System> = LazyLock::new(|| {
    let text = "variables: y, z, y1; constants: a; sequences: u; shift: n; unity: 3 mod 8; y = z";
    System::parse(text).unwrap()
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let control = Control::new();
    let polynomial = match SYSTEM.parse_polynomial(text, &control) {
        Ok(polynomial) => polynomial,
        Err(error) => return drop(error.to_string()),
    };
    for dialect in [Dialect::Text, Dialect::Latex] {
        let printer = Printer::new(SYSTEM.variables(), SYSTEM.field(), Notation::Shift, dialect);
        let printed = printer.polynomial(&polynomial);
        if let Err(Error::Input(error)) = SYSTEM.parse_polynomial(&printed, &control) {
            panic!("{printed}\n{error}");
        }
    }
});
