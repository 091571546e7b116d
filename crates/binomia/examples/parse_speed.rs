//! Times the parsers and the printer: `cargo run --release -p binomia --example parse_speed`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use binomia::{Control, Result, System, parse_generators};

/// A kind of input: what it starts with, its `i`-th piece, and the parser that reads it.
type Family = (&'static str, &'static str, fn(usize) -> String, fn(&str) -> Result<()>);

const FAMILIES: [Family; 6] = [
    ("one equation a line", "", |i| equation(i) + "\n", system),
    ("equations on one line", "", |i| equation(i) + ", ", system),
    ("one sum", "z = y", |i| format!(" + {}*y", i % 97), system),
    ("one product", "z = y", |i| format!("*{}*y{}[{}]", i % 97 + 1, i % 997, i % 4), system),
    ("integer matrix", "", |i| format!("[{}]\n", row(i)), lattice),
    ("the same without brackets", "", |i| row(i) + "\n", lattice),
];

fn equation(i: usize) -> String {
    format!("y{}[{}]*y{} = {}*y{}^2", i % 997, i % 3 + 1, i % 991, i % 8 + 2, i % 983)
}

fn row(i: usize) -> String {
    let entries = (0..100).map(|j| ((i * 31 + j * j) % 199) as i64 - 99);
    entries.map(|entry| entry.to_string()).collect::<Vec<_>>().join(", ")
}

fn system(text: &str) -> Result<()> {
    System::parse(text).map(drop)
}

fn lattice(text: &str) -> Result<()> {
    parse_generators(text, &Control::new()).map(drop)
}

fn text(start: &str, piece: fn(usize) -> String, bytes: usize) -> String {
    let (mut text, mut count) = (start.to_owned(), 0);
    while text.len() < bytes {
        text += &piece(count);
        count += 1;
    }
    text
}

fn fastest(runs: usize, work: impl Fn() -> Result<()>) -> Result<Duration> {
    (0..runs).try_fold(Duration::MAX, |best, _| {
        let start = Instant::now();
        work()?;
        Ok(best.min(start.elapsed()))
    })
}

fn main() -> Result<()> {
    println!("| input | 100 KB | 1 MB | 10 MB |\n|---|---|---|---|");
    for (name, start, piece, parse) in FAMILIES {
        print!("| {name} |");
        for (bytes, runs) in [(100_000, 20), (1_000_000, 5), (10_000_000, 3)] {
            let text = text(start, piece, bytes);
            print!(" {:.1} ms |", fastest(runs, || parse(&text))?.as_secs_f64() * 1e3);
        }
        println!();
    }

    let paper = "y1^(x^2) - y1^2\ny2^(x^2) - y2^2\ny1*y3^2 - y2^x\n";
    println!("\nThe paper's last example: {:.1?}", fastest(1000, || system(paper))?);
    let large = System::parse(&text("", FAMILIES[0].2, 100_000))?;
    let time = fastest(20, || {
        black_box(large.to_string());
        Ok(())
    })?;
    println!(
        "Equations printed a second: {:.0}",
        large.equations().len() as f64 / time.as_secs_f64()
    );
    Ok(())
}
