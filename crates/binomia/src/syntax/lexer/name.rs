//! Words: names with their subscripts, and headers.

use binomia_algebra::compact::Collected;

use super::Lexer;
use crate::limits;
use crate::syntax::characters::{fold, is_blank, is_letter, subscript};
use crate::syntax::fault::{Fault, Limit, Parsed};
use crate::syntax::token::{Bracket, Kind};

impl Lexer<'_> {
    pub(super) fn word(&mut self) -> Parsed<Option<Kind>> {
        let start = self.position;
        // How the OEIS introduces a recurrence.
        if self.at_statement_start() && self.eat("D-finite with recurrence") {
            self.eat(":");
            return Ok(Some(Kind::Break));
        }
        // Maple's package of q-products.
        self.eat("QDifferenceEquations:-");
        let mut name = std::mem::take(&mut self.buffer);
        name.clear();
        // Twice the longest name is enough to see where LaTeX's `y_1y_2y_3…` is to be cut.
        let run = self.rest().chars().map(fold).take(2 * limits::NAME_LENGTH);
        name.extend(run.take_while(|&c| is_letter(c) || c.is_ascii_digit() || c == '_'));
        if !self.declaring
            && let Some(length) = self.first_of_several(&name)
            && self.names.find_declared(&name).is_none()
        {
            name.truncate(length);
        }
        let kept = name.trim_end_matches('_').len();
        name.truncate(kept);
        self.position += match self.rest().starts_with(&*name) {
            true => name.len(),
            false => self.rest().chars().take(name.chars().count()).map(char::len_utf8).sum(),
        };
        self.in_pure_function |= name == "Root" && self.at_pure_function();
        let kind = match self.header_colon() {
            false if self.at_product_sign(&name) => Ok(Some(Kind::Product)),
            true => Ok(Some(Kind::Header)),
            false => self.finish_name(&mut name, start),
        };
        self.buffer = name;
        kind
    }

    /// The length of the first name, where LaTeX or the paper runs several together.
    fn first_of_several(&self, run: &str) -> Option<usize> {
        if run.starts_with('σ') {
            return Some('σ'.len_utf8());
        }
        let is_script = matches!(self.previous, Kind::Caret | Kind::Underscore);
        if is_script || !self.names.glued.is_empty() {
            let stem = run.split('_').next().unwrap_or_default();
            if let Some(index) = self.names.glued.get(stem) {
                return Some(*index);
            }
            let mut letters = run.chars();
            let (first, second) = (letters.next()?, letters.next()?);
            // `(a)_nb_n`, `y^xz`, `2^nn!` and `u^pv_n`; in `q^alpha` the word is the exponent.
            let is_one_letter = self.previous == Kind::Underscore
                || first == 'x'
                || (first == 'n' && stem.len() == 2)
                || (stem != run && stem.chars().count() <= 3);
            if is_script && is_one_letter && is_letter(second) {
                return Some(first.len_utf8());
            }
        }
        let (stem, lowered) = run.split_once('_')?;
        let without_digits = |text| str::trim_start_matches(text, |c: char| c.is_ascii_digit());
        let mut after = without_digits(lowered);
        if after.len() == lowered.len() {
            after = lowered
                .strip_prefix(['n', 'k', 'm', 't', 'j'])
                .filter(|_| stem.chars().count() <= 2)?;
        }
        without_digits(after.strip_prefix(is_letter)?)
            .starts_with('_')
            .then_some(run.len() - after.len())
    }

    /// The OEIS's `Product_{k=1..n}`.
    fn at_product_sign(&self, word: &str) -> bool {
        let subscript = || self.rest().strip_prefix("_{");
        matches!(word, "Product" | "product" | "Prod" | "prod")
            && subscript().is_some_and(|rest| rest.matches(['=', '}']).next() == Some("="))
    }

    /// Whether brackets start here whose first argument ends in `&`.
    fn at_pure_function(&self) -> bool {
        self.rest().starts_with('[') && self.rest().matches(['&', ',', ']']).next() == Some("&")
    }

    fn header_colon(&mut self) -> bool {
        if self.declaring || !self.at_statement_start() {
            return false;
        }
        let rest = self.rest().trim_start_matches(is_blank);
        let Some(after) = rest.strip_prefix([':', '：']).filter(|after| !after.starts_with('='))
        else {
            return false;
        };
        self.position = self.text.len() - after.len();
        true
    }

    /// Adds the subscripts that belong to the name, and tells names from keywords.
    pub(super) fn finish_name(&mut self, name: &mut String, start: usize) -> Parsed<Option<Kind>> {
        let indexed = self.braced_subscript(name);
        self.lowered_characters(name);
        if name.len() > limits::NAME_LENGTH && name.chars().count() > limits::NAME_LENGTH {
            return Err(Fault::exceed(self.since(start), Limit::NameLength));
        }
        // Mathematica's pattern `a[n_]`.
        if self.rest().starts_with("_]") {
            self.position += 1;
        }
        let kind = self.keyword(name, start)?.unwrap_or_else(|| {
            Kind::Name(if self.declaring {
                self.names.intern(name)
            } else {
                self.names.resolve(name)
            })
        });
        if !indexed {
            return Ok(Some(kind));
        }
        self.push(kind, start);
        self.push(Kind::Underscore, self.position);
        self.push(Kind::Open(Bracket::Curly), self.position);
        Ok(None)
    }

    /// Takes `_{12}`, `_{1,2}` and `_{n}` into the name. Of `_{1,n+1}` it takes `_{1,`, and says
    /// that an index follows.
    fn braced_subscript(&mut self, name: &mut String) -> bool {
        let Some(mut rest) = self.rest().strip_prefix("_{") else { return false };
        let mut taken = false;
        while name.len() <= 4 * limits::NAME_LENGTH {
            let piece = rest.trim_start_matches(' ');
            let length = piece.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(piece.len());
            let (piece, after) = (&piece[..length], piece[length..].trim_start_matches(' '));
            let is_number = !piece.is_empty() && piece.bytes().all(|b| b.is_ascii_digit());
            let closes = after.starts_with('}') && (is_number || piece.starts_with(is_letter));
            let goes_on = is_number && after.starts_with(',');
            if !closes && !goes_on {
                break;
            }
            name.extend(["_", piece]);
            rest = &after[1..];
            self.position = self.text.len() - rest.len();
            taken = !closes;
            if closes {
                break;
            }
        }
        taken
    }

    /// Takes `₁₂` or `ₙ` into the name, but leaves `ₙ₊₁` to be an index.
    fn lowered_characters(&mut self, name: &mut String) {
        if self.peek().and_then(subscript).is_none() {
            return;
        }
        let run: String = self.rest().chars().map_while(subscript).collected();
        let digits = run.bytes().take_while(u8::is_ascii_digit).count();
        let is_letter = run.len() == 1 && run.starts_with(is_letter);
        if is_letter || digits == run.len() {
            self.skip_while(|c| subscript(c).is_some());
            name.extend(["_", &run]);
        }
    }
}
