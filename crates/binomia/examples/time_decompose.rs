//! Prints the median seconds in which the library decomposes the system in a file and builds the
//! chain of every component. Parsing is not timed.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

use binomia::{Control, System};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: time_decompose FILE")?;
    let system = System::parse(&std::fs::read_to_string(path)?)?;
    let control = Control::new();
    let (begin, mut times) = (Instant::now(), Vec::new());
    while times.is_empty() || begin.elapsed() < Duration::from_millis(500) {
        let start = Instant::now();
        for component in &black_box(&system).decompose(&control)? {
            black_box(component.chain(&control)?);
        }
        times.push(start.elapsed());
    }
    times.sort_unstable();
    println!("{}", times[times.len() / 2].as_secs_f64());
    Ok(())
}
