//! Any text gives generators or a printable error, the same with and without the short cut for
//! plain text, and printed generators read back.

#![no_main]

use binomia::{Control, parse_generators};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let control = Control::new();
    let (rows, generators) = match parse_generators(text, &control) {
        Ok(found) => found,
        Err(error) => return drop(error.to_string()),
    };
    let printed: String = generators.iter().map(|g| format!("{}\n", g.display(rows))).collect();
    // The short cut does not read a byte-order mark.
    for other in [printed, format!("\u{feff}{text}")] {
        assert_eq!(parse_generators(&other, &control), Ok((rows, generators.clone())), "{other}");
    }
});
