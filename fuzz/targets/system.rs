//! Any bytes give a system or a printable error, and a system reads back in each notation.

#![no_main]

use binomia::{Error, Notation, System, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let system = match decode(bytes).and_then(|text| System::parse(&text)) {
        Ok(system) => system,
        Err(Error::Input(error)) => return drop(error.report(Some("input"), false)),
        Err(_) => return,
    };
    system.warnings().iter().for_each(|warning| drop(warning.to_string()));
    for notation in [Notation::Shift, Notation::Recurrence, Notation::Exponent] {
        let text = system.clone().with_notation(notation).to_string();
        match System::parse(&text) {
            Ok(read) => {
                assert_eq!(read.variables(), system.variables(), "{text}");
                assert_eq!(read.nonzero(), system.nonzero(), "{text}");
                assert_eq!(read.equations(), system.equations(), "{text}");
            }
            // The printed form of what was just within a limit may be just past one.
            Err(Error::Stopped(_)) => {}
            Err(error) => panic!("{text}{error}"),
        }
    }
});
