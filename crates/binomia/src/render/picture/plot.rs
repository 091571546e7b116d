//! The absolute values of terms, on a logarithmic scale.

use std::f64::consts::LN_10;

use binomia_algebra::compact::Collected;
use binomia_lattice::Integer;
use dashu_base::{Signed, UnsignedAbs};

use super::{ACCENT, FAINT_INK, LETTER, LINE, MARGIN};
use super::{begin, caption, cut_label, label, shortened, tooltip, width_of};
use crate::render::output::Output;
use crate::{Error, Rational, Result, Terms};

const WIDTH: usize = 560;
const HEIGHT: usize = 320;
const GRID: &str = "#e1e5ea";

/// From the palette of Okabe and Ito, which those who confuse red and green can tell apart.
const COLOURS: [&str; 6] = [ACCENT, "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/// Many more points than pixels would only make the file large.
const MAX_POINTS: u64 = 10_000;

/// With more terms than this, their dots would run together.
const MAX_DOTS: u64 = 100;

/// Marks at the multiples of a round step, from `low` to `high`.
struct Scale {
    low: Integer,
    high: Integer,
    step: Integer,
}

impl Scale {
    /// The least step of 1, 2 or 5 times a power of ten that divides the range into at most `parts`.
    fn step(range: &Integer, parts: usize) -> Integer {
        let digits = (range / parts).to_string().len();
        let steps = [1, 2, 5, 10].map(|first| Integer::from(10).pow(digits - 1) * first);
        steps.into_iter().find(|step| step * parts >= *range).unwrap_or(Integer::ONE)
    }

    fn marks(&self) -> impl Iterator<Item = Integer> {
        let first = (Rational::from(self.low.clone()) / &self.step).ceil() * &self.step;
        std::iter::successors(Some(first), |mark| Some(mark + &self.step))
            .take_while(|mark| *mark <= self.high)
    }

    fn fraction(&self, value: Rational) -> f64 {
        ((value - &self.low) / (&self.high - &self.low).max(Integer::ONE)).to_f64_fast()
    }
}

/// A round number, as `2e30` if it is long.
fn short(number: &Integer) -> String {
    let (digits, sign) =
        (number.unsigned_abs().to_string(), if number.is_negative() { "−" } else { "" });
    match digits.trim_end_matches('0') {
        first if digits.len() > 7 && first.len() < 5 => {
            format!("{sign}{first}e{}", digits.len() - first.len())
        }
        _ => format!("{sign}{}", shortened(&digits, 21)),
    }
}

fn whole(number: &Integer) -> String {
    number.to_string().replace('-', "−")
}

pub(super) fn write(terms: &Terms, index: &str, out: &mut Output<'_>) -> Result<()> {
    if terms.count() > MAX_POINTS {
        return Err(Error::limit(format!("a plot is past the limit of {MAX_POINTS} terms")));
    }
    let of_ten = Rational::try_from(LN_10).unwrap_or(Rational::ONE);
    let mut rows = terms.logarithms(out.control)?;
    rows.iter_mut().flatten().flatten().for_each(|logarithm| *logarithm /= &of_ten);
    let values = || rows.iter().flatten().flatten();
    // The slack keeps a power of ten from adding a decade through its rounding error.
    let slack = Rational::from_parts(Integer::ONE, 1_000_000_u32.into());
    let low = values().min().map_or(Integer::ZERO, |least| (least + &slack).floor());
    let high = values().max().map_or(Integer::ZERO, |most| (most - &slack).ceil()).max(&low + 1);
    let step = Scale::step(&(&high - &low), 7);
    let [low, high] =
        [(Rational::from(low) / &step).floor(), (Rational::from(high) / &step).ceil()];
    let up = Scale { low: low * &step, high: high * &step, step };

    let last = terms.start() + terms.count().saturating_sub(1);
    let parts = (WIDTH / (width_of([short(&last), short(&(&last - 1))]) + 3 * LETTER)).clamp(1, 12);
    let step = Scale::step(&(&last - terms.start()), parts);
    let across = Scale { low: terms.start().clone(), high: last, step };

    let names: Vec<_> = terms
        .variables()
        .iter()
        .map(|name| format!("|{}({index})|", shortened(name, 16)))
        .collected();
    let has_zeros = rows.iter().flatten().any(Option::is_none);
    let left = MARGIN + 4 * LETTER + width_of(up.marks().map(|mark| short(&mark)));
    let left = left.max(MARGIN + width_of([short(terms.start())]) / 2);
    let (top, bottom) = (MARGIN + LINE / 2, MARGIN + LINE / 2 + HEIGHT);
    let floor = bottom + if has_zeros { LINE + LINE / 2 } else { 0 };
    let legend = left + WIDTH + 3 * LETTER;
    let width =
        legend + (3 * LETTER + width_of(&names)).max(width_of([short(&across.high)]) / 2) + MARGIN;
    let height = (floor + 4 * LINE).max(top + names.len() * LINE) + MARGIN;
    let x = |value: Integer| left as f64 + WIDTH as f64 * across.fraction(value.into());
    let y = |value: Rational| bottom as f64 - HEIGHT as f64 * up.fraction(value);

    begin(out, "The absolute values of the terms, on a logarithmic scale", width, height);
    let faint = |anchor: &str| format!(r#"text-anchor="{anchor}" fill="{FAINT_INK}""#);
    for mark in up.marks() {
        let tooltip = tooltip(&format!("10^{}", short(&mark)), &format!("10^{}", whole(&mark)));
        let (exponent, y) = (short(&mark), y(mark.into()));
        writeln!(out, r#"<path d="M{left} {y:.1}h{WIDTH}" stroke="{GRID}"/>"#);
        let power = format!(r#"10<tspan dy="-6" font-size="11">{exponent}</tspan>"#);
        writeln!(
            out,
            r#"<text x="{}" y="{:.1}" {}>{tooltip}{power}</text>"#,
            left - LETTER - 2,
            y + 5.0,
            faint("end")
        );
    }
    if has_zeros {
        writeln!(
            out,
            r#"<path d="M{left} {floor}h{WIDTH}" stroke="{GRID}" stroke-dasharray="4"/>"#
        );
        label(out, left - LETTER - 2, floor + 5, &faint("end"), "0");
    }
    for mark in across.marks() {
        let (text, whole, x) = (short(&mark), whole(&mark), x(mark));
        writeln!(out, r#"<path d="M{x:.1} {top}V{}" stroke="{GRID}"/>"#, floor + 4);
        cut_label(out, [x.round() as usize, floor + LINE + 4], &faint("middle"), &text, &whole);
    }
    label(out, left + WIDTH / 2, floor + 2 * LINE + 4, r#"text-anchor="middle""#, index);
    for (column, name) in names.iter().enumerate() {
        let (colour, level) = (COLOURS[column % COLOURS.len()], top + column * LINE + LINE / 2);
        let dashes = ["", r#" stroke-dasharray="6 3""#, r#" stroke-dasharray="2 3""#]
            [column / COLOURS.len() % 3];
        let (mut line, mut dots, mut pen) =
            (format!("M{legend} {level}h{}", 2 * LETTER), String::new(), 'M');
        for (i, row) in rows.iter().enumerate() {
            let (x, y) = (x(terms.start() + i), row[column].clone().map(y));
            let is_alone = pen == 'M' && rows.get(i + 1).is_none_or(|next| next[column].is_none());
            if let Some(y) = y {
                line.push_str(&format!("{pen}{x:.1} {y:.1}"));
            }
            if terms.count() <= MAX_DOTS || y.is_none() || is_alone {
                dots.push_str(&format!("M{x:.1} {:.1}h0", y.unwrap_or(floor as f64)));
            }
            pen = if y.is_some() { 'L' } else { 'M' };
        }
        writeln!(
            out,
            r#"<path d="{line}" fill="none" stroke="{colour}" stroke-width="1.5"{dashes}/>"#
        );
        if !dots.is_empty() {
            writeln!(
                out,
                r#"<path d="{dots}" stroke="{colour}" stroke-width="7" stroke-linecap="round"/>"#
            );
        }
        let whole = format!("|{}({index})|", terms.variables()[column]);
        cut_label(out, [legend + 3 * LETTER, level + 4], "", name, &whole);
        out.pause()?;
    }
    let what = terms
        .modulus()
        .map_or("Absolute values".into(), |prime| format!("Residues modulo {prime}"));
    caption(out, floor + 4 * LINE, &[format!("{what}, on a logarithmic scale.")]);
    Ok(())
}
