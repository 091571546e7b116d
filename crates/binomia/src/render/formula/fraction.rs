//! A signed quotient of products, laid out as each dialect wants it.

use super::Dialect;

/// The factors on one side of the fraction bar.
pub(super) struct Side {
    text: String,
    factors: usize,
    is_latex: bool,
    /// Whether the only factor is a sum in brackets, which it does not need on its own.
    pub(super) is_bare_sum: bool,
}

impl Side {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self {
            text: String::new(),
            factors: 0,
            is_latex: dialect == Dialect::Latex,
            is_bare_sum: false,
        }
    }

    /// Starts a factor, which the caller then writes.
    pub(super) fn factor(&mut self) -> &mut String {
        self.start(" ")
    }

    /// Starts a factor that begins with a digit.
    pub(super) fn numeral(&mut self) -> &mut String {
        self.start(" \\cdot ")
    }

    fn start(&mut self, latex_separator: &str) -> &mut String {
        if self.factors > 0 {
            self.text.push_str(if self.is_latex { latex_separator } else { "*" });
        }
        self.factors += 1;
        self.is_bare_sum = false;
        &mut self.text
    }

    /// Says that the factor just written is a sum in brackets.
    pub(super) fn mark_sum(&mut self) {
        self.is_bare_sum = self.factors == 1;
    }

    fn product(&self) -> &str {
        if self.factors == 0 { "1" } else { &self.text }
    }

    fn alone(&self) -> &str {
        if self.is_bare_sum { &self.text[1..self.text.len() - 1] } else { self.product() }
    }
}

pub(super) struct Fraction {
    pub(super) negative: bool,
    pub(super) above: Side,
    pub(super) below: Side,
}

impl Fraction {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self { negative: false, above: Side::new(dialect), below: Side::new(dialect) }
    }

    pub(super) fn side(&mut self, is_below: bool) -> &mut Side {
        if is_below { &mut self.below } else { &mut self.above }
    }

    /// Writes it as a term of a sum.
    pub(super) fn write(&self, out: &mut String) {
        let (above, below) = (&self.above, &self.below);
        out.push_str(if self.negative { "-" } else { "" });
        match below.factors {
            0 => out.push_str(above.product()),
            _ if above.is_latex => out.extend(["\\frac{", above.alone(), "}{", below.alone(), "}"]),
            1 => out.extend([above.product(), "/", below.product()]),
            _ => out.extend([above.product(), "/(", below.product(), ")"]),
        }
    }

    /// Writes it where nothing is added to it or multiplies it.
    pub(super) fn write_alone(&self, out: &mut String) {
        if self.negative || self.below.factors > 0 {
            self.write(out)
        } else {
            out.push_str(self.above.alone())
        }
    }

    pub(super) fn finish(&self) -> String {
        let mut text = String::new();
        self.write_alone(&mut text);
        text
    }
}
