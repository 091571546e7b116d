//! A short cut for lattices as programs write them: lines of `[3*x^2-x+1, 0]`, and nothing else.
//!
//! It is many times faster than the full parser, which it leaves all other input and every error to.

use binomia_lattice::{Term, Vector};

use crate::{Control, Integer, Stop, limits};

/// Terms that are sure to be within the limit on parsed size.
const MAX_TERMS: usize = limits::PARSED_BYTES / (4 * size_of::<Term>());

/// The generators, if `text` is plain and valid.
pub(super) fn generators(
    text: &str,
    control: &Control,
) -> Result<Option<(usize, Vec<Vector>)>, Stop> {
    if text.len() > limits::INPUT_BYTES {
        return Ok(None);
    }
    let mut scanner = Scanner { text, position: 0, control, next_poll: 0 };
    let found = scanner.lines();
    control.check()?;
    Ok(found)
}

struct Scanner<'a> {
    text: &'a str,
    position: usize,
    control: &'a Control,
    next_poll: usize,
}

impl Scanner<'_> {
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.position).copied().unwrap_or(0)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.position += usize::from(found);
        found
    }

    fn skip_spaces(&mut self) {
        while self.eat(b' ') {}
    }

    fn lines(&mut self) -> Option<(usize, Vec<Vector>)> {
        let (mut rows, mut vectors, mut terms, mut total) = (None, Vec::new(), Vec::new(), 0);
        loop {
            while self.eat(b'\n') || self.eat(b'\r') {}
            if self.position == self.text.len() {
                return Some((rows?, vectors));
            }
            self.eat(b'[').then_some(())?;
            let mut length = 0;
            while length == 0 || self.eat(b',') {
                self.entry(length, &mut terms)?;
                length += 1;
            }
            total += terms.len() + 3;
            let is_valid = *rows.get_or_insert(length) == length
                && length <= limits::VARIABLES
                && total <= MAX_TERMS;
            (is_valid && self.eat(b']') && matches!(self.peek(), b'\n' | b'\r' | 0))
                .then_some(())?;
            vectors.push(Vector::from_terms(terms.drain(..)));
        }
    }

    fn entry(&mut self, row: usize, terms: &mut Vec<Term>) -> Option<()> {
        self.skip_spaces();
        let (first, mut negative) = (terms.len(), self.eat(b'-'));
        loop {
            let (degree, coefficient) = self.term()?;
            if !coefficient.is_zero() {
                terms.push(Term {
                    row,
                    degree,
                    coefficient: if negative { -coefficient } else { coefficient },
                });
            }
            if self.position >= self.next_poll {
                self.next_poll = self.position + (1 << 16);
                self.control.check().ok().filter(|()| terms.len() <= MAX_TERMS)?;
            }
            let spaced = self.eat(b' ');
            negative = self.eat(b'-');
            if !negative && !self.eat(b'+') {
                // Terms are usually written from the highest down, and are then sorted already.
                terms[first..].reverse();
                return Some(());
            }
            // `[x -1]` may be two entries.
            (self.eat(b' ') == spaced).then_some(())?;
        }
    }

    #[inline(always)]
    fn term(&mut self) -> Option<(usize, Integer)> {
        let mut coefficient = Integer::ONE;
        if self.peek().is_ascii_digit() {
            coefficient = self.number()?;
            if !self.eat(b'*') && self.peek() != b'x' {
                return Some((0, coefficient));
            }
        }
        self.eat(b'x').then_some(())?;
        let degree = if self.eat(b'^') { usize::try_from(self.number()?).ok()? } else { 1 };
        (degree <= limits::ORDER).then_some((degree, coefficient))
    }

    #[inline(always)]
    fn number(&mut self) -> Option<Integer> {
        let (start, mut small) = (self.position, 0u64);
        while let digit @ b'0'..=b'9' = self.peek() {
            small = small.wrapping_mul(10).wrapping_add((digit - b'0').into());
            self.position += 1;
        }
        match self.position - start {
            2.. if self.text.as_bytes()[start] == b'0' => None,
            1..=19 => Some(small.into()),
            20..=limits::DIGITS => self.text[start..self.position].parse().ok(),
            _ => None,
        }
    }
}
